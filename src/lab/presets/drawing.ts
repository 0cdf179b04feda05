import { preset } from './preset';

const FIN = [
  [2.3, -1],
  [2.38, -0.8],
  [2.5, -0.63],
  [2.66, -0.49],
  [2.85, -0.39],
  [3.06, -0.33],
  [3.3, -0.3],
];

export const DRAWING_PRESETS = [
  preset('drawing', 'Draw your own: add and drag walls while it flows', {
    geometry: {
      kind: 'drawing',
      walls: [
        { shape: 'circle', x: 1, y: 0.1, radius: 0.35 },
        { shape: 'stroke', thickness: 0.24, points: FIN },
        { shape: 'box', x: 4.7, y: 0.8, width: 0.5, height: 0.5 },
      ],
    },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.2 },
    time: { mode: 'transient', end: 200 },
  }),
  preset('drawing-posts', 'A staggered array of posts: a model porous medium', {
    geometry: {
      kind: 'drawing',
      length: 4,
      walls: [{ shape: 'posts', x: 2, y: 0, columns: 5, rows: 3, pitch: 0.67, radius: 0.15, staggered: true }],
    },
    fluid: { model: 'fene-p' },
    flow: { Wi: 0.05 },
    method: { resolution: 'fine' },
  }),
];
