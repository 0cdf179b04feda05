import { preset } from './preset';

const method = { flow: 'finite-volume' };

export const VOLUME_PRESETS = [
  preset('two-engines', 'Two engines, one flow: cut cells against spectral elements', {
    geometry: { kind: 'cylinder' },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.5 },
    method: { ...method, resolution: 'draft' },
    compare: { layout: 'halves', method: { flow: 'spectral' } },
    view: { layers: ['mesh'], camera: { x: 0.7, y: 0, width: 7 } },
    note: 'Above, a Cartesian grid with the cylinder cut out of it. Below, a few curved elements of high degree.',
  }),
];
