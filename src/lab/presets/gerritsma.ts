import type { Preset } from './preset';

const paper = 'gerritsma-2000';
const sphere = { geometry: { kind: 'sphere', length: 8 }, fluid: { model: 'newtonian' } };
const method = { flow: 'jacobi', mesh: 'five-element' };

export const GERRITSMA_PRESETS: readonly Preset[] = [
  {
    name: 'sphere-jacobi',
    title: 'The drag on a sphere from five elements',
    paper,
    document: {
      ...sphere,
      method: { ...method, resolution: 'fine' },
      view: { field: 'pressure', layers: ['streamlines', 'mesh'] },
    },
  },
  {
    name: 'sphere-jacobi-skew',
    title: 'Five elements that lean on the axis',
    paper,
    document: { ...sphere, method: { ...method, skew: 1 }, view: { field: 'vorticity', layers: ['tracers', 'mesh'] } },
  },
];
