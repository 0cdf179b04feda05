import type { Preset } from './preset';

const paper = 'shen-2012';
const extension = { kind: 'rheometer', motion: 'planar-extension' };
const planar = (b: number) => ({ model: 'fene', beta: 0, b, dimension: 2 });
const polymer = 'weighted-jacobi';
const view = { layers: ['ellipses'] };

export const SHEN_PRESETS: readonly Preset[] = [
  {
    name: 'shen-extension',
    title: 'Extension splits the density into two peaks',
    paper,
    document: {
      geometry: extension,
      fluid: planar(12),
      flow: { Wi: 1 },
      method: { polymer },
      time: { mode: 'transient', end: 10 },
      view,
    },
  },
  {
    name: 'shen-shear',
    title: 'Shear tilts the density, and the stress overshoots',
    paper,
    document: {
      geometry: { kind: 'rheometer' },
      fluid: planar(10),
      flow: { Wi: 5 },
      method: { polymer },
      time: { mode: 'transient', end: 20 },
      view,
    },
  },
  {
    name: 'shen-too-few',
    title: 'Too few terms: the density turns negative before the stress goes wrong',
    paper,
    document: {
      geometry: extension,
      fluid: planar(20),
      flow: { Wi: 1 },
      method: { polymer, radial: 8, exponent: 2 },
      view,
    },
  },
];
