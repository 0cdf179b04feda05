import type { Preset } from './preset';

const paperCase = {
  geometry: { kind: 'contraction', axisymmetric: true },
  fluid: { model: 'oldroyd-b', beta: 1 / 9 },
  method: { flow: 'grid-by-grid', resolution: 'draft' },
};
const layers = ['tracers', 'streamlines'];

export const PARK_PRESETS: readonly Preset[] = [
  {
    name: 'park-contraction',
    title: 'In a pipe, elasticity makes the corner vortex grow',
    paper: 'park-2012',
    document: {
      ...paperCase,
      flow: { Wi: 1 },
      time: { mode: 'transient', end: 5 },
      view: { layers, revolved: [-25, 35] },
    },
  },
  {
    name: 'park-steady',
    title: 'Stress overshoots at the corner and on the axis',
    paper: 'park-2012',
    document: { ...paperCase, flow: { Wi: 1 }, view: { field: 'stressXX', layers } },
  },
  {
    name: 'park-zero-solvent',
    title: 'A pipe’s contraction with no solvent, by EVSS',
    paper: 'park-2012',
    document: { ...paperCase, fluid: { model: 'ucm' }, flow: { Wi: 0.5 }, view: { layers, probes: [[-0.3, 0.6]] } },
  },
];
