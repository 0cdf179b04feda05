import { preset } from './preset';

const planar = { model: 'fene', b: 10, dimension: 2 };
const method = { polymer: 'fokker-planck' };

export const DENSITY_PRESETS = [
  preset('four-ways', 'One FENE fluid four ways, and what each costs', {
    geometry: { kind: 'cylinder', periodic: true, period: 6 },
    fluid: { ...planar, beta: 0.3 },
    flow: { Wi: 0.35 },
    method: { ...method, resolution: 'draft' },
    sweep: { vary: ['flow.Wi=0.2,0.35,0.5', 'method.polymer=peterlin,fokker-planck,particles,configuration-fields'] },
    note: 'The Brownian methods scatter about the density’s drag, and cost more. FENE-P is the cheapest, and is too low.',
  }),
  preset('density-ball', 'The density in space: extension pulls it to two poles', {
    geometry: { kind: 'rheometer', motion: 'uniaxial-extension' },
    fluid: { model: 'fene', beta: 0, b: 12 },
    flow: { Wi: 1 },
    method,
    time: { mode: 'transient', end: 8 },
    view: { layers: ['ellipses'] },
  }),
  preset('density-glyphs', 'The whole distribution, everywhere around a cylinder', {
    geometry: { kind: 'cylinder' },
    fluid: planar,
    flow: { Wi: 0.4 },
    method,
    view: { layers: ['densities'], probes: [[0, 1.15]], camera: { x: 0.8, y: 0, width: 8 } },
    note: 'Each disc shows where a dumbbell’s end is likely to be. Click anywhere for a larger one.',
  }),
];
