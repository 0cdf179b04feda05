// A channel of half-width 1 with whatever is drawn in it, between x = 0 and its length. A clear stretch
// at each end keeps walls off the inlet and the outlet. The grid does not depend on the walls, so a flow
// can go on while they move.
import type { Objection, ParameterTable } from '../numerics/parameter';
import { nearestOfMany } from './drawing-distance';
import {
  boundsOf,
  centresOf,
  LONGEST_CHANNEL,
  piecesOf,
  sharpCornersOf,
  thicknessOf,
  WALLS,
  type Wall,
} from './drawing-figures';
import { deadEndOf } from './drawing-passage';
import { ALONG_X, ALONG_Y, type Instruments } from './instruments';
import { betweenLevels, beyond, type Distance, gradedLines, nearestOf } from './outline';
import type { DevelopedEnd, Geometry, Shape } from './shape';

const parameters = {
  length: {
    type: 'number',
    label: 'Length',
    help: 'Of the part of the channel that can be drawn in, in half-widths.',
    min: 2,
    max: LONGEST_CHANNEL,
    step: 0.5,
    default: 6,
  },
  walls: WALLS,
} as const satisfies ParameterTable;

const CLEAR_END = 1;
/** The pressure is taken this far outside the drawing. */
const TAP = 0.5;
const TAP_POINTS = 16;
/** −dp/dx of a Newtonian fluid in the empty channel. */
const POISEUILLE = 3;
const MOST_POSTS = 600;
const ROUND_OFF = 1e-9;
/** In cells. Over √2, so that the nodes inside a wall at any angle form an unbroken chain. */
const LEAST_THICKNESS = 1.5;
/** In cells. A gap of this width always holds a chain of nodes that are a cell from both its sides. */
const AMPLE_GAP = 3.5;

const short = (value: number): number => Number(value.toFixed(2));

function meanPressure(instruments: Instruments, x: number): number {
  let sum = 0;
  for (let n = 0; n < TAP_POINTS; n++) sum += instruments.at([x, (2 * n + 1) / TAP_POINTS - 1]).p;
  return sum / TAP_POINTS;
}

function objectionOnGrid(walls: readonly Wall[], distance: Distance, lines: number[][], width: number) {
  const thinnest = Math.min(...walls.map(thicknessOf));
  if (thinnest < LEAST_THICKNESS * width - ROUND_OFF) {
    const cells = Math.ceil(LEAST_THICKNESS / thinnest - ROUND_OFF);
    return { path: 'method.cells', message: `must be at least ${cells}, or a wall ${thinnest} thick would leak.` };
  }
  const narrows = deadEndOf(distance, lines, width);
  if (narrows === undefined) return undefined;
  const gap = Math.ceil(100 * AMPLE_GAP * width) / 100;
  const closes = deadEndOf(distance, lines, 0);
  return {
    path: 'geometry.walls',
    message:
      closes === undefined
        ? `leave only a gap too narrow for the grid, near x = ${narrows.toFixed(1)}. Widen it to ${gap}, or raise the resolution.`
        : `block the channel near x = ${closes.toFixed(1)}. Move or erase one, to open a gap of ${gap} or more.`,
  };
}

export const drawing: Geometry<typeof parameters> = {
  title: 'Draw your own',
  parameters,
  equations: [],
  scaling: 'Wi = λU/L, with U the mean speed at the inlet and L the channel’s half-width.',
  measures: {
    pressureDrop: { label: 'Pressure drop', definition: 'ΔpL/(ηU)' },
    resistance: { label: 'Relative resistance', definition: 'Δp/Δp_0' },
    drag: { label: 'Drag', definition: 'F/(ηU)' },
    lift: { label: 'Lift', definition: 'F_y/(ηU)' },
  },
  typicalWi: 0.6,
  defaultMethod: 'finite-volume',
  canvas: ({ length }) => ({ key: 'walls', area: { left: 0, right: length, bottom: -1, top: 1 } }),
  objection(values): Objection | undefined {
    const walls = values.walls as readonly Wall[];
    const posts = walls.reduce((sum, wall) => sum + (wall.shape === 'posts' ? centresOf(wall).length : 0), 0);
    if (posts > MOST_POSTS)
      return { path: 'geometry.walls', message: `hold ${posts} posts, and the limit is ${MOST_POSTS}. Remove some.` };
    for (const [index, { left, right }] of walls.map(boundsOf).entries()) {
      const path = `geometry.walls[${index}]`;
      if (left < -ROUND_OFF)
        return { path, message: `reaches x = ${short(left)}, into the inlet. Keep it at x = 0 or beyond.` };
      if (right > values.length + ROUND_OFF)
        return {
          path,
          message: `reaches x = ${short(right)}, into the outlet. Keep it within x = ${values.length}, or raise geometry.length.`,
        };
    }
    return undefined;
  },
  shape({ length, walls: figures }): Shape {
    const walls = figures as readonly Wall[];
    const box = { left: -CLEAR_END, right: length + CLEAR_END, bottom: -1, top: 1 };
    const solids = {
      wall: betweenLevels(-1, 1),
      ...(walls.length > 0 && { body: nearestOfMany(walls.flatMap(piecesOf), box) }),
    };
    const lines = (width: number): [number[], number[]] => [
      gradedLines([box.left, 0, length, box.right], (x) => width * (1 + 2 * beyond(x, 0, length))),
      gradedLines([-1, 1], () => width),
    ];
    const end: DevelopedEnd = { type: 'developed', along: 'x', centre: 0, halfWidth: 1, meanSpeed: 1 };
    return {
      blocks: () => [],
      needsGrid: true,
      outline: {
        walls: solids,
        sides: [null, 'outlet', null, 'inlet'],
        cells: 24,
        lines,
        objection: (width) => objectionOnGrid(walls, nearestOf(Object.values(solids)), lines(width), width),
      },
      boundaries: { inlet: end, outlet: { ...end, isOpen: true }, wall: { type: 'wall' }, body: { type: 'wall' } },
      mirrored: false,
      axisymmetric: false,
      // A stroke that is to meet a side must be able to start beyond it.
      focus: { left: -TAP / 2, right: length + TAP / 2, bottom: -1.05, top: 1.05 },
      singularities: walls.flatMap(sharpCornersOf),
      measure(instruments) {
        const pressureDrop = meanPressure(instruments, -TAP) - meanPressure(instruments, length + TAP);
        const [drag, lift] = [ALONG_X, ALONG_Y].map((along) => (solids.body ? instruments.force('body', along) : 0));
        return { pressureDrop, resistance: pressureDrop / (POISEUILLE * (length + 2 * TAP)), drag, lift };
      },
    };
  },
};
