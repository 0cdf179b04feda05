// Weighted least squares for a polynomial through scattered points of a plane, as weights on the data.
import { invert } from './small-matrix';

/** Relative to the place of the fit, in units of about the points' spacing. */
export interface Scatter {
  x: number;
  y: number;
  weight: number;
}

/** Keeps terms that the points cannot tell apart at zero. */
const RIDGE = 1e-9;

/** What each datum adds to the value, to ∂/∂x and to ∂/∂y at the origin, for a fit of this degree. */
export function fitWeights(points: readonly Scatter[], degree: 1 | 2): [Float64Array, Float64Array, Float64Array] {
  const n = 3 * degree;
  const terms = new Float64Array(6 * points.length);
  const normal = new Float64Array(n * n);
  for (let p = 0; p < points.length; p++) {
    const { x, y, weight } = points[p];
    const at = 6 * p;
    [terms[at], terms[at + 1], terms[at + 2]] = [1, x, y];
    [terms[at + 3], terms[at + 4], terms[at + 5]] = [x * x, x * y, y * y];
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) normal[i * n + j] += weight * terms[at + i] * terms[at + j];
  }
  for (let i = 1; i < n; i++) normal[i * (n + 1)] += RIDGE * (i < 3 ? 1 : 100) * normal[0];
  invert(normal, n);
  const rowOf = (i: number): Float64Array => {
    const row = new Float64Array(points.length);
    for (let p = 0; p < points.length; p++)
      for (let j = 0; j < n; j++) row[p] += points[p].weight * normal[i * n + j] * terms[6 * p + j];
    return row;
  };
  return [rowOf(0), rowOf(1), rowOf(2)];
}
