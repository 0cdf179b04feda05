// A shape as a Cartesian grid sees it: a box, with walls cut out of it by their signed distances.
import type { Objection } from '../numerics/parameter';
import type { FourSides } from './block-mesh';
import type { Box } from './shape';

/** Positive in the fluid. Far from the wall, and inside it, only the sign need be right. */
export type Distance = (x: number, y: number) => number;

export interface Outline {
  /** By the boundary's name. Where a side of the box is a wall, it is among them too. */
  walls: Readonly<Record<string, Distance>>;
  /** The boundary where fluid meets each side of the box; null at a wall, and at ends that are joined. */
  sides: FourSides<string | null>;
  /** The cells in a unit of length, where they are smallest, at `normal` resolution. */
  cells: number;
  /** The grid's lines along x and y, from side to side of the box, where the smallest cells have this width.
   * Where each cell takes a step of its own, a few may be smaller yet. */
  lines(width: number, hasLocalSteps?: boolean): [x: number[], y: number[]];
  /** Why the grid of this width cannot hold the walls. */
  objection?(width: number): Objection | undefined;
}

export const outsideDisc =
  (x0: number, y0: number, radius: number): Distance =>
  (x, y) =>
    Math.sqrt((x - x0) ** 2 + (y - y0) ** 2) - radius;

/** A side may be infinitely far off. */
export function outsideBox({ left, right, bottom, top }: Box, cornerRadius = 0): Distance {
  return (x, y) => {
    const dx = Math.max(left - x, x - right) + cornerRadius;
    const dy = Math.max(bottom - y, y - top) + cornerRadius;
    return (dx > 0 && dy > 0 ? Math.sqrt(dx * dx + dy * dy) : Math.max(dx, dy)) - cornerRadius;
  };
}

/** Between two level walls. */
export const betweenLevels =
  (bottom: number, top: number): Distance =>
  (_, y) =>
    Math.min(y - bottom, top - y);

export function nearestOf(distances: readonly Distance[]): Distance {
  return (x, y) => {
    let least = Infinity;
    for (const distance of distances) least = Math.min(least, distance(x, y));
    return least;
  };
}

const SAMPLES = 16;

/** Lines through every one of the ascending `stops`, about `width(x)` apart, and as smoothly spaced as that is. */
export function gradedLines(stops: readonly number[], width: (x: number) => number): number[] {
  const lines = [stops[0]];
  for (const to of stops.slice(1)) {
    const marks = [lines[lines.length - 1]];
    if (to <= marks[0]) continue;
    for (let x = marks[0]; x < to; marks.push(x)) x += width(x + width(x) / (2 * SAMPLES)) / SAMPLES;
    const [before, last] = marks.slice(-2);
    const steps = marks.length - 1 - (last - to) / (last - before);
    const count = Math.max(1, Math.round(steps / SAMPLES));
    for (let i = 1; i < count; i++) {
      const place = (i * steps) / count;
      const whole = Math.floor(place);
      lines.push(marks[whole] + (place - whole) * (marks[whole + 1] - marks[whole]));
    }
    lines.push(to);
  }
  return lines;
}

/** How far x lies outside an interval. */
export const beyond = (x: number, from: number, to: number): number => Math.max(0, from - x, x - to);
