import type { Preset } from './preset';

const paper = 'kondaxakis-2003';
const fluid = { model: 'newtonian' };
const view = { field: 'vorticity', layers: ['tracers', 'streamlines'] };

export const KONDAXAKIS_PRESETS: readonly Preset[] = [
  {
    name: 'kondaxakis-cavity',
    title: 'The regularised cavity at Re = 400, on four elements',
    paper,
    document: {
      geometry: { kind: 'cavity' },
      fluid,
      flow: { Re: 400 },
      method: { flow: 'projection', mesh: '2x2', timeStep: 0.02 },
      view,
    },
  },
  {
    name: 'kondaxakis-stenosis',
    title: 'A jet through a stenosed pipe (our own shape)',
    paper,
    document: {
      geometry: { kind: 'constriction', axisymmetric: true, ratio: 2, cornerRadius: 0.8 },
      fluid,
      flow: { Re: 25 },
      method: { flow: 'projection', resolution: 'draft' },
      view,
    },
  },
];
