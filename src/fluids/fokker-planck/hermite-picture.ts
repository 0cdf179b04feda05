// The density that a Hermite expansion stands for, on a lattice. The series converges only while
// the variance of q stays below 1/a² in every direction.
import type { HermiteBasis } from './hermite';

/** The share of the coefficients' norm that the highest degree may hold. The picture's error is about as large. */
const LARGEST_TAIL = 0.05;

export function isConverged({ orders, degree }: HermiteBasis, rows: ArrayLike<number>, at = 0): boolean {
  let [tail, whole] = [0, 0];
  for (let i = 0; i < orders.length; i++) {
    const square = rows[at + i] ** 2;
    whole += square;
    if (orders[i][0] + orders[i][1] + orders[i][2] === degree) tail += square;
  }
  return tail < LARGEST_TAIL ** 2 * whole;
}

/** φ₀ to φ_N at a point. */
function functionsAt({ degree, scale }: HermiteBasis, r: number): Float64Array {
  const values = new Float64Array(degree + 1);
  const x = Math.SQRT2 * scale * r;
  values[0] = (scale / Math.sqrt(Math.PI)) * Math.exp((-x * x) / 2);
  for (let m = 1; m <= degree; m++)
    values[m] = (x * values[m - 1] - (m > 1 ? Math.sqrt(m - 1) * values[m - 2] : 0)) / Math.sqrt(m);
  return values;
}

const normal = (r: number, variance: number): number =>
  Math.exp((-r * r) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);

/**
 * At every pair of these places, x running fastest: at a height z, or else summed over z. A basis
 * in the plane serves space too, where z stays at rest.
 */
export function seriesOn(basis: HermiteBasis, coefficients: Float64Array, places: number[], z?: number): number[] {
  const across =
    z !== undefined && basis.dimension === 3 ? functionsAt(basis, z) : [z === undefined ? 1 : normal(z, 1)];
  const tables = places.map((r) => functionsAt(basis, r));
  return tables.flatMap((alongY) => {
    const line = new Float64Array(basis.degree + 1);
    for (const [i, [m, n, k]] of basis.orders.entries())
      if (k < across.length) line[m] += coefficients[i] * alongY[n] * across[k];
    return tables.map((alongX) => line.reduce((sum, value, m) => sum + value * alongX[m], 0));
  });
}

/** The same for the Gaussian of these second moments. No variance is drawn as less than `thinnest`. */
export function gaussianOn([xx, xy, yy, zz]: number[], thinnest: number, places: number[], z?: number): number[] {
  const [mean, spread, angle] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy), Math.atan2(2 * xy, xx - yy) / 2];
  const [long, short, deep] = [mean + spread, mean - spread, zz].map((variance) => Math.max(thinnest, variance));
  const [cos, sin, across] = [Math.cos(angle), Math.sin(angle), z === undefined ? 1 : normal(z, deep)];
  return places.flatMap((y) =>
    places.map((x) => across * normal(x * cos + y * sin, long) * normal(y * cos - x * sin, short)),
  );
}
