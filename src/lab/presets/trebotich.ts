import type { Preset } from './preset';

const paper = 'trebotich-2005';
const method = { flow: 'lax-wendroff' };

/** So far toward the elastic limit only the Mach number matters, and the paper's is kept at a Wi that the slider has. */
const shearWaves = (ratio: number, Re: number, end: number, reach: number) => ({
  geometry: { kind: 'short-contraction', ratio },
  fluid: { model: 'ucm' },
  flow: { Wi: 96, Re },
  method,
  time: { mode: 'transient', end },
  view: { field: 'vorticity', range: [-reach, reach], layers: [] },
});

export const TREBOTICH_PRESETS: readonly Preset[] = [
  {
    name: 'trebotich-waves',
    title: 'Shear waves leave the corners of a 2:1 contraction, at Ma = 0.31',
    paper,
    document: shearWaves(2, 0.001, 0.5, 6),
  },
  {
    name: 'trebotich-fast-waves',
    title: 'Shear waves swept into a 4:1 contraction, at Ma = 0.62',
    paper,
    document: shearWaves(4, 0.004, 1.5, 3),
  },
  {
    name: 'trebotich-benchmark',
    title: 'The 4:1 contraction at Wi = 1 and Re = 1 (a long run)',
    paper,
    document: {
      geometry: { kind: 'short-contraction', inflow: 'developed' },
      fluid: { model: 'oldroyd-b', beta: 0.1111 },
      flow: { Wi: 1, Re: 1 },
      method: { ...method, cells: 32 },
      time: { mode: 'transient', end: 8 },
      view: { field: 'stressXX', layers: ['streamlines'] },
    },
  },
];
