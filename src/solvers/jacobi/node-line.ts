// The nodes along one direction of an element, and the polynomials through them.
import { jacobiLobattoRule } from '../../numerics/jacobi';
import { lagrangeBasis, type Table, tabulate } from '../../numerics/polynomials';
import { lobattoRule, type Rule } from '../../numerics/quadrature';

export type Family = 'jacobi' | 'legendre';

export interface NodeLine extends Rule {
  family: Family;
  /** The pressure's nodes. */
  interior: Float64Array;
  /** D_ij = h_j′(x_i) */
  derivative: Table;
  /** The pressure's polynomials, at all the nodes. */
  pressure: Table;
}

export const interpolation = (from: Float64Array, to: Float64Array): Table =>
  tabulate(lagrangeBasis(from), to, 'value');

export function nodeLine(family: Family, degree: number): NodeLine {
  const { points, weights } = family === 'jacobi' ? jacobiLobattoRule(degree) : lobattoRule(degree);
  const interior = points.subarray(1, degree);
  const derivative = tabulate(lagrangeBasis(points), points, 'slope');
  return { family, points, weights, interior, derivative, pressure: interpolation(interior, points) };
}

/** What is left of the radius at the node s once a family's weights have taken their share. `slope` is ∂r/∂s. */
export function scaledRadius(family: Family, s: number, radius: number, slope: number): number {
  if (family === 'legendre') return radius;
  return s === -1 ? slope : radius / (1 + s);
}

/** Multiplies the entries of `source` at `places` by a square table, into the same places of `target`. */
export function transformAt(target: Float64Array, source: Float64Array, places: Int32Array, table: Table): void {
  const values = Float64Array.from(places, (place) => source[place]);
  places.forEach((place, i) => {
    let sum = 0;
    for (let j = 0; j < values.length; j++) sum += table.entries[i * values.length + j] * values[j];
    target[place] = sum;
  });
}
