import type { Picture } from '../lab/types';

/** Moves the point whose x is `points[at]` with the flow, by the midpoint rule. False if it is not in the fluid. */
export function carry(points: Float32Array, at: number, { lookup, fields }: Picture, time: number): boolean {
  const x = points[at];
  const y = points[at + 1];
  if (!lookup.moveTo(x, y)) return false;
  let u = lookup.read(fields.velocityX);
  let v = lookup.read(fields.velocityY, -1);
  // A point on its way out of the mesh has no midpoint there, and leaves by Euler's rule.
  if (lookup.moveTo(x + (time / 2) * u, y + (time / 2) * v)) {
    u = lookup.read(fields.velocityX);
    v = lookup.read(fields.velocityY, -1);
  }
  points[at] = x + time * u;
  points[at + 1] = y + time * v;
  return true;
}
