import type { Preset } from './preset';

export const BERGAMASCO_PRESETS: readonly Preset[] = [
  {
    name: 'bergamasco-shear',
    title: 'The density on a lattice, as shear starts',
    paper: 'bergamasco-2013',
    document: {
      geometry: { kind: 'rheometer' },
      fluid: { model: 'fene', beta: 0, b: 10, dimension: 2 },
      flow: { Wi: 5 },
      method: { polymer: 'lattice-boltzmann' },
      time: { mode: 'transient', end: 20 },
      view: { layers: ['ellipses'] },
    },
  },
];
