import type { Preset } from './preset';

export const BERGAMASCO_CYLINDER = {
  geometry: { kind: 'cylinder', periodic: true, period: 16 },
  fluid: { model: 'fene', beta: 0.59, b: 10, dimension: 2 },
  flow: { Wi: 0.6 },
  method: { flow: 'finite-volume', polymer: 'lattice-boltzmann' },
};

const view = { field: 'stressXX', probes: [[0.3, 1.1]] };

export const BERGAMASCO_PRESETS: readonly Preset[] = [
  {
    name: 'bergamasco-cylinder',
    title: 'A lattice of dumbbells in every cell, and the drag in its three parts',
    paper: 'bergamasco-2013',
    document: { ...BERGAMASCO_CYLINDER, method: { ...BERGAMASCO_CYLINDER.method, resolution: 'draft' }, view },
  },
  {
    name: 'bergamasco-cylinder-full',
    title: 'Lattices around the cylinder, on the paper’s 15,000 cells',
    paper: 'bergamasco-2013',
    document: { ...BERGAMASCO_CYLINDER, method: { ...BERGAMASCO_CYLINDER.method, cells: 44 }, view },
  },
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
