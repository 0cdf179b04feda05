// What a hand does to a wall: draws it, finds it, moves it and resizes it. Lengths come out in
// hundredths, which is finer than any grid and keeps links short.
import type { Point } from '../../geometry/block-mesh';
import { boundsOf, type Posts, piecesOf, type Stroke, WALLS, type Wall } from '../../geometry/drawing-figures';
import { nearestOf } from '../../geometry/outline';
import type { Box } from '../../geometry/shape';
import { simplified } from './simplify';

export { centresOf, type Wall } from '../../geometry/drawing-figures';

const { circle, box, stroke, posts } = WALLS.shapes;
const STROKE_TOLERANCE = 0.01;
/** A shorter drag is a click, which gives a wall of the usual size. */
const CLICK = 0.06;
const USUAL = { radius: 0.2, side: 0.4, posts: { columns: 3, rows: 3, pitch: 0.5, radius: 0.1 } };
/** Of an arrow key. */
export const KEY_STEP = 0.05;
const FINE_KEY_STEP = 0.01;
const ROUND_OFF = 1e-9;

/** Adding zero turns −0 into 0. */
const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;
const clamped = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));
const sized = (value: number, { min, max }: { min: number; max: number }): number => rounded(clamped(value, min, max));
const between = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

export function centreOf(wall: Wall): Point {
  const { left, right, bottom, top } = boundsOf(wall);
  return [(left + right) / 2, (bottom + top) / 2];
}

function shifted(wall: Wall, [dx, dy]: Point): Wall {
  if (wall.shape !== 'stroke') return { ...wall, x: rounded(wall.x + dx), y: rounded(wall.y + dy) };
  return { ...wall, points: wall.points.map(([x, y]) => [rounded(x + dx), rounded(y + dy)]) };
}

/** Clear of both ends of the area, and with its centre between the sides, where it can be taken hold of. */
function fitted(wall: Wall, area: Box): Wall {
  const { left, right } = boundsOf(wall);
  const excess = (length: number): number => Math.max(0, Math.ceil(100 * (length - ROUND_OFF)) / 100);
  const [, y] = centreOf(wall);
  return shifted(wall, [excess(area.left - left) - excess(right - area.right), clamped(y, area.bottom, area.top) - y]);
}

export const moved = (wall: Wall, [dx, dy]: Point, area: Box): Wall =>
  fitted(shifted(wall, [rounded(dx), rounded(dy)]), area);

/** A stroke's ends may just pass the sides, so that it meets them squarely. */
function strokeThrough(points: readonly Point[], thickness: number, { left, right, bottom, top }: Box): Stroke {
  const radius = Math.ceil(50 * thickness - ROUND_OFF) / 100;
  const inside = ([x, y]: Point): Point => [
    rounded(clamped(x, left + radius, right - radius)),
    rounded(clamped(y, bottom - radius, top + radius)),
  ];
  return { shape: 'stroke', thickness, points: points.map(inside) };
}

function boxBetween(from: Point, to: Point, area: Box): Wall {
  const reach = [clamped(to[0], area.left, area.right) - from[0], to[1] - from[1]];
  // Even hundredths keep the centre a hundredth, and so the far corner still.
  const [width, height] = [box.parameters.width, box.parameters.height].map((range, axis) =>
    sized(2 * rounded(Math.abs(reach[axis]) / 2), range),
  );
  const [x, y] = [width, height].map((side, axis) => from[axis] + (reach[axis] < 0 ? -side : side) / 2);
  return { shape: 'box', x, y, width, height };
}

/** With one corner post at `from`, and as many more as reach to `to`. */
function postsBetween(wall: Posts, from: Point, to: Point, area: Box): Wall {
  const { pitch, radius } = wall;
  const mostColumns = Math.min(
    posts.parameters.columns.max,
    1 + Math.floor((area.right - area.left - 2 * radius) / pitch),
  );
  const mostRows = Math.min(posts.parameters.rows.max, 2 + Math.floor((area.top - area.bottom) / pitch));
  const [columns, rows] = [mostColumns, mostRows].map((most, axis) =>
    clamped(1 + Math.round(Math.abs(to[axis] - from[axis]) / pitch), 1, most),
  );
  const [x, y] = [columns, rows].map(
    (count, axis) => from[axis] + (Math.sign(to[axis] - from[axis]) * (count - 1) * pitch) / 2,
  );
  return { ...wall, x, y, columns, rows };
}

function sketched(shape: Wall['shape'], trail: readonly Point[], area: Box): Wall {
  const from: Point = [rounded(clamped(trail[0][0], area.left, area.right)), rounded(trail[0][1])];
  const to = trail[trail.length - 1];
  const [x, y] = from;
  const isClick = trail.every((point) => between(trail[0], point) < CLICK);
  switch (shape) {
    case 'circle':
      return { shape, x, y, radius: isClick ? USUAL.radius : sized(between(from, to), circle.parameters.radius) };
    case 'box':
      return isClick ? { shape, x, y, width: USUAL.side, height: USUAL.side } : boxBetween(from, to, area);
    case 'stroke': {
      const dash = [-1, 1].map((way): Point => [x, y + (way * USUAL.side) / 2]);
      return strokeThrough(
        isClick ? dash : simplified(trail, STROKE_TOLERANCE),
        stroke.parameters.thickness.default,
        area,
      );
    }
    case 'posts': {
      const { columns, rows, pitch, radius } = USUAL.posts;
      const usual = { shape, x, y, columns, rows, pitch, radius, staggered: false };
      return isClick ? usual : postsBetween(usual, from, to, area);
    }
  }
}

/** The wall that a pointer's trail stands for. */
export const drawn = (shape: Wall['shape'], trail: readonly Point[], area: Box): Wall =>
  fitted(sketched(shape, trail, area), area);

/** The index of the last wall under a point, or else of the last within reach of it; −1 if there is none. */
export function wallAt(walls: readonly Wall[], point: Point, reach: number): number {
  const distances = walls.map((wall) => nearestOf(piecesOf(wall))(...point));
  const under = distances.findLastIndex((distance) => distance <= 0);
  return under >= 0 ? under : distances.findLastIndex((distance) => distance <= reach);
}

/** A point of a wall that resizes it. */
export interface Grip {
  label: string;
  at: Point;
  /** The way in which its handle stands off, so as not to cover a small wall. */
  outward: Point;
  /** Of an arrow key. */
  step: number;
  draggedTo: (to: Point) => Wall;
}

function postGrips(wall: Posts, area: Box): Grip[] {
  const { x, y, columns, rows, pitch, radius } = wall;
  const corner = (across: number, up: number): Point => [
    x + (across * (columns - 1) * pitch) / 2,
    y + (up * (rows - 1) * pitch) / 2,
  ];
  const [first, upper] = [corner(-1, -1), corner(-1, 1)];
  const spacing: Grip = {
    label: 'pitch',
    at: corner(1, -1),
    outward: [1, -1],
    step: FINE_KEY_STEP * Math.max(1, (columns - 1) / 2),
    draggedTo: (to) => ({ ...wall, pitch: sized((2 * (to[0] - x)) / (columns - 1), posts.parameters.pitch) }),
  };
  return [
    {
      label: 'columns and rows',
      at: corner(1, 1),
      outward: [1, 1],
      step: pitch,
      draggedTo: (to) => postsBetween(wall, first, [Math.max(to[0], first[0]), Math.max(to[1], first[1])], area),
    },
    {
      label: 'radius',
      at: [upper[0] - radius, upper[1]],
      outward: [-1, 0],
      step: FINE_KEY_STEP,
      draggedTo: (to) => ({ ...wall, radius: sized(upper[0] - to[0], posts.parameters.radius) }),
    },
    ...(columns > 1 ? [spacing] : []),
  ];
}

/** Turns and stretches a stroke about its first point, by the point that is furthest from that. */
function strokeGrip({ points, thickness }: Stroke, area: Box): Grip {
  const [[x0, y0]] = points;
  const at = points.reduce((best, point) => (between(points[0], point) > between(points[0], best) ? point : best));
  const [dx, dy] = [at[0] - x0, at[1] - y0];
  const length = Math.hypot(dx, dy);
  return {
    label: 'length and direction',
    at,
    outward: length > 0 ? [dx / length, dy / length] : [1, 0],
    step: KEY_STEP,
    draggedTo(to) {
      if (length === 0) return strokeThrough([at, to], thickness, area);
      const [ex, ey] = [to[0] - x0, to[1] - y0];
      const [cos, sin] = [(dx * ex + dy * ey) / length ** 2, (dx * ey - dy * ex) / length ** 2];
      const turned = points.map(
        ([x, y]): Point => [x0 + cos * (x - x0) - sin * (y - y0), y0 + sin * (x - x0) + cos * (y - y0)],
      );
      return strokeThrough(turned, thickness, area);
    },
  };
}

const CORNERS: Record<string, Point> = {
  'upper right corner': [1, 1],
  'lower right corner': [1, -1],
  'lower left corner': [-1, -1],
  'upper left corner': [-1, 1],
};

function freeGrips(wall: Wall, area: Box): Grip[] {
  if (wall.shape === 'posts') return postGrips(wall, area);
  if (wall.shape === 'stroke') return [strokeGrip(wall, area)];
  const { x, y } = wall;
  if (wall.shape === 'circle') {
    const draggedTo = (to: Point): Wall => ({ ...wall, radius: sized(to[0] - x, circle.parameters.radius) });
    return [{ label: 'radius', at: [x + wall.radius, y], outward: [1, 0], step: FINE_KEY_STEP, draggedTo }];
  }
  return Object.entries(CORNERS).map(([label, outward]) => {
    const corner = (way: number): Point => [
      x + (way * outward[0] * wall.width) / 2,
      y + (way * outward[1] * wall.height) / 2,
    ];
    return {
      label,
      at: corner(1),
      outward,
      step: 4 * FINE_KEY_STEP,
      draggedTo: (to) => boxBetween(corner(-1), to, area),
    };
  });
}

const HOLDING_STEPS = 50;

/** A grip goes only so far toward the pointer that its wall still fits between the ends. */
function heldBack({ at, draggedTo }: Grip, to: Point, area: Box): Wall | undefined {
  for (let step = HOLDING_STEPS; step > 0; step--) {
    const [x, y] = at.map((start, axis) => start + (step / HOLDING_STEPS) * (to[axis] - start));
    const wall = fitted(draggedTo([x, y]), area);
    const { left, right } = boundsOf(wall);
    if (left > area.left - ROUND_OFF && right < area.right + ROUND_OFF) return wall;
  }
  return undefined;
}

export const gripsOf = (wall: Wall, area: Box): Grip[] =>
  freeGrips(wall, area).map((grip) => ({ ...grip, draggedTo: (to) => heldBack(grip, to, area) ?? wall }));
