import { preset } from './preset';

const planar = { model: 'fene', b: 20, dimension: 2 };
const method = { polymer: 'fokker-planck' };

export const DENSITY_PRESETS = [
  preset('four-ways', 'One FENE fluid four ways, and what each costs', {
    geometry: { kind: 'rheometer' },
    fluid: { ...planar, beta: 0 },
    flow: { Wi: 3 },
    method: { ...method, resolution: 'draft' },
    sweep: {
      vary: ['flow.Wi=0.5,1,2,3,4.5,6', 'method.polymer=peterlin,configuration-fields,particles,fokker-planck'],
    },
    view: { layers: ['ellipses'], measure: 'viscosity' },
    note: 'The two Brownian methods scatter about the density’s curve. FENE-P is the cheapest, and thins too little.',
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
    fluid: { ...planar, b: 10 },
    flow: { Wi: 0.6 },
    method: { ...method, resolution: 'draft' },
    view: { layers: ['densities'], probes: [[0, 1.1]], camera: { x: 0.8, y: 0, width: 8 } },
    note: 'Each disc shows where a dumbbell’s end is likely to be. Click anywhere for a larger one.',
  }),
];
