import { preset } from './preset';

export const DRAWING_PRESETS = [
  preset('drawing', 'Draw your own: add and drag walls while it flows', {
    geometry: {
      kind: 'drawing',
      walls: [
        { shape: 'circle', x: 1, y: 0.1, radius: 0.3 },
        {
          shape: 'stroke',
          points: [
            [2.3, -1],
            [2.42, -0.68],
            [2.64, -0.42],
            [2.94, -0.26],
            [3.3, -0.2],
          ],
        },
        { shape: 'box', x: 4.5, y: 0.8, width: 0.5, height: 0.6 },
      ],
    },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.3 },
    time: { mode: 'transient', end: 100 },
  }),
  preset('drawing-posts', 'A staggered array of posts: a model porous medium', {
    geometry: {
      kind: 'drawing',
      length: 5,
      walls: [{ shape: 'posts', x: 2.3, y: 0, columns: 5, rows: 3, pitch: 0.67, radius: 0.15, staggered: true }],
    },
    fluid: { model: 'fene-p' },
    flow: { Wi: 0.2 },
  }),
];
