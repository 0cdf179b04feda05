import type { Preset } from './preset';

const paper = 'karageorghis-1990';
const flow = 'chebyshev';
const contraction = (ratio: number) => ({ geometry: { kind: 'contraction', ratio }, fluid: { model: 'newtonian' } });

export const KARAGEORGHIS_PRESETS: readonly Preset[] = [
  {
    name: 'karageorghis-contraction',
    title: 'Three Chebyshev elements beside the spectral ones',
    paper,
    document: {
      ...contraction(4),
      method: { flow },
      compare: { layout: 'halves', method: { flow: 'spectral' } },
      view: { field: 'speed', layers: ['tracers', 'streamlines'] },
      note: 'One flow by two methods. Raise the resolution of A, and its corner eddy closes in on that of B.',
    },
  },
  {
    name: 'karageorghis-solvers',
    title: 'Four direct solvers, one matrix',
    paper,
    document: {
      ...contraction(2),
      method: { flow, solver: 'capacitance', degree: 17, upstream: 2, downstream: 1 },
      view: { field: 'speed', layers: ['tracers', 'mesh'] },
      note: 'The largest case that the paper times. Choose a solver to see its blocks, and raise the degree.',
    },
  },
  {
    name: 'karageorghis-eddy',
    title: 'The paper’s 4:1 eddy, twice too strong',
    paper,
    document: {
      ...contraction(4),
      method: { flow, resolution: 'draft' },
      compare: { layout: 'halves', method: { resolution: 'fine' } },
      view: { field: 'vorticity', layers: ['tracers', 'streamlines'], measure: 'vortexIntensity' },
      note: 'A has the paper’s 715 unknowns, and B has 2,087. The sharp corner slows convergence: the true intensity is 0.00118.',
    },
  },
];
