// The pressure of a stream function, which the paper does not need. Stokes flow has ∇p = g = ∇²u, but a collocated ψ
// makes g a gradient only roughly near an element's sides, and not at all at the corner. So on each element g_x is
// integrated along x and g_y along y, to give X and Y in Legendre polynomials, and each mode is taken mostly from the
// direction in which it varies faster:
//
//   p_ij = (k_i² X_ij + k_j² Y_ij)/(k_i² + k_j²),      k_i = i (i + 1)/length.
//
// That is exact if g is a gradient. The levels come from the balance of energy, which a conforming ψ gives to second
// order in its error: with a flow rate of 1, the drop from inlet to outlet is the dissipation ∫(∇²ψ)².
import type { Box } from '../../geometry/shape';
import type { ChebyshevBasis } from '../../numerics/chebyshev';
import { legendreBasis, type Table, tabulate, transpose } from '../../numerics/polynomials';
import { gaussRule } from '../../numerics/quadrature';
import { applyTables, type Lattice, type Orders, type SolvedElement, streamOn } from './elements';

/** Legendre coefficients on a box: a row for each degree in y. */
export type Pressure = Table;

/** A rule that is exact for products of the basis, and the table from values at its points to Legendre coefficients. */
function ruleOf({ from, to, degree }: ChebyshevBasis) {
  const { points, weights } = gaussRule(degree + 1);
  const analysis = transpose(tabulate(legendreBasis(degree), points, 'value'));
  analysis.entries.forEach((entry, k, entries) => {
    entries[k] = entry * weights[k % points.length] * (Math.floor(k / points.length) + 0.5);
  });
  const half = (to - from) / 2;
  return {
    half,
    analysis,
    points: [...points].map((s) => from + half * (s + 1)),
    weights: weights.map((w) => half * w),
  };
}

/** Coefficient i of an integral, from those of its integrand on either side. */
const integrated = (i: number, below: number, above: number): number => below / (2 * i - 1) - above / (2 * i + 3);

/** The pressure has zero mean. */
function recover(element: SolvedElement): { pressure: Pressure; dissipation: number } {
  const [inX, inY] = [element.alongX, element.alongY].map(ruleOf);
  const [columns, rows] = [inX.points.length, inY.points.length];
  const laplacianOf = ([i, j]: Orders): Float64Array => {
    const lattice = { x: inX.points, y: inY.points };
    const across = streamOn(element, lattice, [i, j + 2]);
    return streamOn(element, lattice, [i + 2, j]).map((along, q) => along + across[q]);
  };
  const [ofU, ofMinusV] = [laplacianOf([0, 1]), laplacianOf([1, 0])].map((g) =>
    applyTables(inX.analysis, inY.analysis, g),
  );
  const entries = ofU.map((_, k) => {
    const [i, j] = [k % columns, Math.floor(k / columns)];
    const X = i > 0 ? inX.half * integrated(i, ofU[k - 1], i + 1 < columns ? ofU[k + 1] : 0) : 0;
    const Y = j > 0 ? -inY.half * integrated(j, ofMinusV[k - columns], j + 1 < rows ? ofMinusV[k + columns] : 0) : 0;
    const [shareX, shareY] = [((i * (i + 1)) / inX.half) ** 2, ((j * (j + 1)) / inY.half) ** 2];
    return k === 0 ? 0 : (shareX * X + shareY * Y) / (shareX + shareY);
  });
  const dissipation = laplacianOf([0, 0]).reduce(
    (sum, value, q) => sum + value * value * inX.weights[q % columns] * inY.weights[Math.floor(q / columns)],
    0,
  );
  return { pressure: { rows, columns, entries }, dissipation };
}

/** Sets the mean over the left side, or the right. */
function setLevel({ columns, entries }: Pressure, side: -1 | 1, level: number): void {
  entries[0] += level - entries.subarray(0, columns).reduce((sum, entry, i) => sum + entry * side ** i, 0);
}

/** Of the three elements, with a mean of 0 on the inlet and of −`drop` on the outlet. */
export function pressuresOf(elements: readonly SolvedElement[]): { pressures: Pressure[]; drop: number } {
  const recovered = elements.map(recover);
  const drop = recovered.reduce((sum, { dissipation }) => sum + dissipation, 0);
  const pressures = recovered.map(({ pressure }) => pressure);
  setLevel(pressures[0], -1, 0);
  setLevel(pressures[1], -1, 0);
  setLevel(pressures[2], 1, -drop);
  return { pressures, drop };
}

export const linearPressure = (onLeft: number, onRight: number): Pressure => ({
  rows: 1,
  columns: 2,
  entries: Float64Array.of((onLeft + onRight) / 2, (onRight - onLeft) / 2),
});

export function pressureOn({ rows, columns, entries }: Pressure, box: Box, { x, y }: Lattice): Float64Array {
  const tableOf = (size: number, points: readonly number[], from: number, to: number): Table =>
    tabulate(
      legendreBasis(size - 1),
      points.map((point) => (2 * (point - from)) / (to - from) - 1),
      'value',
    );
  return applyTables(tableOf(columns, x, box.left, box.right), tableOf(rows, y, box.bottom, box.top), entries);
}
