// Polynomials orthonormal on [0, 1] with the weight (1 − x)^α x^β, from their three-term recurrence
//
//   c_{n+1} p_{n+1} = (x − a_n) p_n − c_n p_{n−1},
//
// and their Gauss rule (Golub and Welsch 1969). The weight is scaled to a total of 1.
import type { Rule } from './quadrature';
import { symmetricEigen } from './symmetric-eigen';

function centre(n: number, alpha: number, beta: number): number {
  const sum = 2 * n + alpha + beta;
  return n === 0 ? (beta + 1) / (sum + 2) : (1 + (beta * beta - alpha * alpha) / (sum * (sum + 2))) / 2;
}

function coupling(n: number, alpha: number, beta: number): number {
  const sum = 2 * n + alpha + beta;
  return n === 0 ? 0 : Math.sqrt((n * (n + alpha) * (n + beta) * (n + alpha + beta)) / ((sum - 1) * (sum + 1))) / sum;
}

/** The first `count` of them at a point, with their slopes. α + β must be above −1. */
export function orthonormalJacobi(
  count: number,
  alpha: number,
  beta: number,
  x: number,
): { values: Float64Array; slopes: Float64Array } {
  const [values, slopes] = [new Float64Array(count).fill(1), new Float64Array(count)];
  for (let n = 0; n + 1 < count; n++) {
    const [shifted, below, above] = [
      x - centre(n, alpha, beta),
      coupling(n, alpha, beta),
      coupling(n + 1, alpha, beta),
    ];
    const last = Math.max(0, n - 1);
    values[n + 1] = (shifted * values[n] - below * values[last]) / above;
    slopes[n + 1] = (shifted * slopes[n] + values[n] - below * slopes[last]) / above;
  }
  return { values, slopes };
}

/** For the weight (1 − x)^α itself, whose total is 1/(α + 1). */
export function gaussJacobiRule(count: number, alpha: number): Rule {
  const matrix = new Float64Array(count * count);
  for (let n = 0; n < count; n++) {
    matrix[n * count + n] = centre(n, alpha, 0);
    if (n > 0) matrix[n * count + n - 1] = matrix[(n - 1) * count + n] = coupling(n, alpha, 0);
  }
  // Eigenvectors would lose the small weights, which the polynomials' values keep.
  const points = symmetricEigen(matrix, count).values.map((x) => {
    const { values, slopes } = orthonormalJacobi(count + 1, alpha, 0, x);
    return x - values[count] / slopes[count];
  });
  const weights = points.map(
    (x) =>
      1 / ((alpha + 1) * orthonormalJacobi(count, alpha, 0, x).values.reduce((sum, value) => sum + value * value, 0)),
  );
  return { points, weights };
}
