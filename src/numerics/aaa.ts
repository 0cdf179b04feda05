// The AAA algorithm (Nakatsukasa, Sète and Trefethen 2018), for real samples and relative error:
//
//   r(z) = Σ w_j f_j/(z − z_j) / Σ w_j/(z − z_j).
//
// Each round makes the worst sample a support point z_j, and takes for w the smallest singular
// vector of the Loewner matrix (1 − f_j/f_i)/(z_i − z_j) over the other samples.
import { dot } from './arrays';

export interface Barycentric {
  support: number[];
  values: number[];
  weights: number[];
}

const INVERSE_ITERATIONS = 12;

/** Of the columns once scaled to unit length, which samples over many decades need. By Gram-Schmidt and inverse iteration. */
function smallestSingularVector(columns: Float64Array[]): number[] {
  const n = columns.length;
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const r = columns.map(() => new Float64Array(n));
  for (const [j, column] of columns.entries()) {
    for (let i = 0; i < j; i++) {
      const share = dot(columns[i], column);
      r[i][j] = share / lengths[j];
      for (let k = 0; k < column.length; k++) column[k] -= share * columns[i][k];
    }
    const rest = Math.max(Math.sqrt(dot(column, column)), Number.EPSILON * lengths[j]);
    r[j][j] = rest / lengths[j];
    for (let k = 0; k < column.length; k++) column[k] /= rest;
  }
  const x = new Float64Array(n);
  x[n - 1] = 1;
  for (let round = 0; round < INVERSE_ITERATIONS; round++) {
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < j; i++) x[j] -= r[i][j] * x[i];
      x[j] /= r[j][j];
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) x[i] -= r[i][j] * x[j];
      x[i] /= r[i][i];
    }
    const length = Math.sqrt(dot(x, x));
    for (let i = 0; i < n; i++) x[i] /= length;
  }
  return lengths.map((length, j) => x[j] / length);
}

/** The two sums of r at a point that is not a support point, and the slope of the second. */
function sumsAt({ support, values, weights }: Barycentric, z: number) {
  let [above, below, slope] = [0, 0, 0];
  for (let j = 0; j < support.length; j++) {
    const term = weights[j] / (z - support[j]);
    above += term * values[j];
    below += term;
    slope -= term / (z - support[j]);
  }
  return { above, below, slope };
}

export function valueAt(fit: Barycentric, z: number): number {
  const { above, below } = sumsAt(fit, z);
  return above / below;
}

/** Fits with 1, 2, 3, … poles. No value may be 0. */
export function* rationalFits(points: readonly number[], values: readonly number[]): Generator<Barycentric> {
  let others = points.map((_, i) => i).slice(1);
  const chosen = [0];
  let fit: Barycentric = { support: [points[0]], values: [values[0]], weights: [1] };
  while (others.length > chosen.length + 1) {
    const errors = others.map((i) => Math.abs(valueAt(fit, points[i]) / values[i] - 1));
    const worst = errors.indexOf(Math.max(...errors));
    if (worst < 0) return;
    chosen.push(others[worst]);
    others = others.toSpliced(worst, 1);
    const loewner = chosen.map((j) =>
      Float64Array.from(others, (i) => (1 - values[j] / values[i]) / (points[i] - points[j])),
    );
    fit = {
      support: chosen.map((j) => points[j]),
      values: chosen.map((j) => values[j]),
      weights: smallestSingularVector(loewner),
    };
    yield fit;
  }
}

/** How far beyond the support poles are sought, and the ratio between the points that bracket them. */
const BEYOND = 1e12;
const BRACKET = 1.2;
const BISECTIONS = 52;

/** The poles on the negative axis, for positive support points. Bisection finds each to its own precision, however far apart they lie. */
export function negativePoles(fit: Barycentric): { pole: number; residue: number }[] {
  const isPositive = (z: number): boolean => sumsAt(fit, z).below > 0;
  const found = [];
  const farthest = -Math.max(...fit.support) * BEYOND;
  for (let z = -Math.min(...fit.support) / BEYOND; z > farthest; z *= BRACKET) {
    const side = isPositive(z);
    if (side === isPositive(z * BRACKET)) continue;
    let [pole, other] = [z, z * BRACKET];
    for (let n = 0; n < BISECTIONS; n++) {
      const middle = (pole + other) / 2;
      if (isPositive(middle) === side) pole = middle;
      else other = middle;
    }
    const { above, slope } = sumsAt(fit, pole);
    found.push({ pole, residue: above / slope });
  }
  return found;
}
