import type { Preset } from './preset';

const paper = 'verbeeten-1996';
const shared = { geometry: { kind: 'sphere' }, method: { flow: 'lagged-galerkin' } };

export const VERBEETEN_PRESETS: readonly Preset[] = [
  {
    name: 'verbeeten-sphere',
    title: 'A sphere falling through a Maxwell fluid',
    paper,
    document: { ...shared, fluid: { model: 'ucm' }, flow: { Wi: 0.6 }, view: { field: 'stressXX' } },
  },
  {
    name: 'verbeeten-modes',
    title: 'A sphere falling through a melt of four modes',
    paper,
    document: {
      ...shared,
      // An illustrative spectrum: the thesis only ever runs one mode.
      fluid: {
        model: 'ptt',
        form: 'exponential',
        beta: 0,
        epsilon: 0.1,
        modes: [
          { weight: 0.3, time: 1 },
          { weight: 0.4, time: 0.3 },
          { weight: 0.2, time: 0.1 },
          { weight: 0.1, time: 0.03 },
        ],
      },
      flow: { Wi: 0.8 },
      view: { field: 'stressXX' },
    },
  },
];
