// What a drawing is made of. These tables are part of the scenario format.
import type { FiguresParameter, NumberParameter } from '../numerics/parameter';
import type { Point } from './block-mesh';
import { type Distance, outsideBox, outsideDisc } from './outline';
import type { Box } from './shape';

export type Circle = { shape: 'circle'; x: number; y: number; radius: number };
export type Rectangle = { shape: 'box'; x: number; y: number; width: number; height: number };
export type Stroke = { shape: 'stroke'; thickness: number; points: readonly Point[] };
export type Posts = Omit<Circle, 'shape'> & {
  shape: 'posts';
  columns: number;
  rows: number;
  pitch: number;
  staggered: boolean;
};
export type Wall = Circle | Rectangle | Stroke | Posts;

/** The draft grid can hold a wall this thin. */
export const THINNEST = 0.1;
export const LONGEST_CHANNEL = 16;

const length = (label: string, help: string, min: number, max: number) =>
  ({ type: 'number', label, help, min, max, step: 0.01 }) as const satisfies NumberParameter;
const count = (label: string, help: string, max: number) =>
  ({ type: 'number', label, help, min: 1, max, step: 1, integer: true }) as const satisfies NumberParameter;

const x = {
  ...length('Centre along', 'From the start of the drawing, in half-widths.', 0, LONGEST_CHANNEL),
  symbol: 'x',
};
const y = { ...length('Centre across', 'From the centre line. The channel’s walls are at ±1.', -3, 3), symbol: 'y' };
const radius = length('Radius', 'In half-widths of the channel.', THINNEST / 2, 2);

export const WALLS = {
  type: 'figures',
  label: 'Walls',
  help: 'What is drawn in the channel. Walls may overlap each other and the channel’s sides.',
  default: [],
  mostFigures: 100,
  mostPoints: 800,
  coordinates: [x, y],
  shapes: {
    circle: { label: 'Circle', parameters: { x, y, radius } },
    box: {
      label: 'Box',
      parameters: {
        x,
        y,
        width: length('Width', 'Along the channel.', THINNEST, LONGEST_CHANNEL),
        height: length('Height', 'Across the channel.', THINNEST, 4),
      },
    },
    stroke: {
      label: 'Freehand wall',
      hasPoints: true,
      parameters: {
        thickness: { ...length('Thickness', 'Its ends and bends are round.', THINNEST, 1), default: 0.12 },
      },
    },
    posts: {
      label: 'Post array',
      parameters: {
        x,
        y,
        columns: count('Columns', 'Along the channel.', 60),
        rows: count('Rows', 'Across the channel.', 15),
        pitch: length('Pitch', 'Between the centres of neighbouring columns, and of rows.', 0.15, 3),
        radius: { ...radius, max: 1 },
        staggered: {
          type: 'switch',
          label: 'Staggered',
          help: 'Every second column has one more post, so that its posts face the gaps.',
          default: false,
        },
      },
    },
  },
} as const satisfies FiguresParameter;

export function centresOf({ x, y, columns, rows, pitch, staggered }: Posts): Point[] {
  return Array.from({ length: columns }, (_, i) => {
    const posts = rows + (staggered ? i % 2 : 0);
    return Array.from(
      { length: posts },
      (_, j): Point => [x + (i - (columns - 1) / 2) * pitch, y + (j - (posts - 1) / 2) * pitch],
    );
  }).flat();
}

function boxAround(points: readonly Point[], [dx, dy]: Point): Box {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return {
    left: Math.min(...xs) - dx,
    right: Math.max(...xs) + dx,
    bottom: Math.min(...ys) - dy,
    top: Math.max(...ys) + dy,
  };
}

export function boundsOf(wall: Wall): Box {
  if (wall.shape === 'box') return boxAround([[wall.x, wall.y]], [wall.width / 2, wall.height / 2]);
  if (wall.shape === 'stroke') return boxAround(wall.points, [wall.thickness / 2, wall.thickness / 2]);
  return boxAround(wall.shape === 'posts' ? centresOf(wall) : [[wall.x, wall.y]], [wall.radius, wall.radius]);
}

export function sharpCornersOf(wall: Wall): Point[] {
  if (wall.shape !== 'box') return [];
  const { left, right, bottom, top } = boundsOf(wall);
  return [left, right].flatMap((x) => [bottom, top].map((y): Point => [x, y]));
}

export function thicknessOf(wall: Wall): number {
  if (wall.shape === 'box') return Math.min(wall.width, wall.height);
  return wall.shape === 'stroke' ? wall.thickness : 2 * wall.radius;
}

/** Outside all points within `radius` of a segment. */
export function outsideSegment([x0, y0]: Point, [x1, y1]: Point, radius: number): Distance {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const squared = dx * dx + dy * dy || 1;
  return (x, y) => {
    const share = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / squared));
    return Math.sqrt((x - x0 - share * dx) ** 2 + (y - y0 - share * dy) ** 2) - radius;
  };
}

/** The convex pieces of a wall, each with its exact signed distance. */
export function piecesOf(wall: Wall): Distance[] {
  switch (wall.shape) {
    case 'circle':
      return [outsideDisc(wall.x, wall.y, wall.radius)];
    case 'box':
      return [outsideBox(boundsOf(wall))];
    case 'stroke':
      return wall.points.slice(1).map((point, i) => outsideSegment(wall.points[i], point, wall.thickness / 2));
    case 'posts':
      return centresOf(wall).map((centre) => outsideDisc(...centre, wall.radius));
  }
}
