// The three rectangles of Karageorghis and Phillips (1990), section 3, in the lab's units. On each,
//
//   ψ = G(y/H) + Σ a_mn W_m(x) P_n(y),      G(s) = s (3 − s²)/2,
//
// where G is the developed flow in a channel of half-height H. The bases meet every boundary condition but those on
// the step's face. I lies before that face, II below I, and III in the narrow channel; they meet at the corner (0, 1).
import { ChebyshevBasis, type EndCondition } from '../../numerics/chebyshev';
import type { Table } from '../../numerics/polynomials';
import type { Layout } from './settings';

export interface Element {
  alongX: ChebyshevBasis;
  alongY: ChebyshevBasis;
  halfHeight: number;
}

/** The orders of a derivative in x and in y. */
export type Orders = readonly [number, number];

/** The points of a tensor grid. Values on it have x running fastest, as coefficients do. */
export interface Lattice {
  x: readonly number[];
  y: readonly number[];
}

const clampedAt = (end: -1 | 1): EndCondition[] => [
  [end, 0],
  [end, 1],
];
const ON_AXIS: EndCondition[] = [
  [-1, 0],
  [-1, 2],
];

export function elementsOf({
  ratio,
  upstream,
  downstream,
  wideDegree,
  narrowDegree,
  stepDegree,
  coreDegree,
}: Layout): Element[] {
  const wide = new ChebyshevBasis(-upstream, 0, wideDegree, clampedAt(-1));
  return [
    { alongX: wide, alongY: new ChebyshevBasis(1, ratio, stepDegree, clampedAt(1)), halfHeight: ratio },
    // T_1 has no second derivative to cancel another with.
    { alongX: wide, alongY: new ChebyshevBasis(0, 1, coreDegree, ON_AXIS, [0, 2]), halfHeight: ratio },
    {
      alongX: new ChebyshevBasis(0, downstream, narrowDegree, clampedAt(1)),
      alongY: new ChebyshevBasis(0, 1, coreDegree, [...ON_AXIS, ...clampedAt(1)]),
      halfHeight: 1,
    },
  ];
}

/** A derivative of G(y/H). */
export function developedAt(halfHeight: number, y: number, [inX, inY]: Orders): number {
  const s = y / halfHeight;
  return inX > 0 || inY > 3 ? 0 : [(s * (3 - s * s)) / 2, 1.5 * (1 - s * s), -3 * s, -3][inY] / halfHeight ** inY;
}

/** The tensor product of two tables times a vector, one direction after the other. */
export function applyTables(alongX: Table, alongY: Table, vector: Float64Array): Float64Array {
  const [width, depth] = [alongX.rows, alongX.columns];
  const values = new Float64Array(width * alongY.rows);
  const line = new Float64Array(width);
  for (let n = 0; n < alongY.columns; n++) {
    for (let q = 0; q < width; q++) {
      let sum = 0;
      for (let m = 0; m < depth; m++) sum += alongX.entries[q * depth + m] * vector[n * depth + m];
      line[q] = sum;
    }
    for (let r = 0; r < alongY.rows; r++) {
      const factor = alongY.entries[r * alongY.columns + n];
      for (let q = 0; q < width; q++) values[r * width + q] += factor * line[q];
    }
  }
  return values;
}

export interface SolvedElement extends Element {
  coefficients: Float64Array;
}

export function solvedElements(elements: readonly Element[], unknowns: Float64Array): SolvedElement[] {
  let end = 0;
  return elements.map((element) => {
    const start = end;
    end += element.alongX.size * element.alongY.size;
    return { ...element, coefficients: unknowns.subarray(start, end) };
  });
}

/** A derivative of ψ. */
export function streamOn(
  { alongX, alongY, halfHeight, coefficients }: SolvedElement,
  { x, y }: Lattice,
  orders: Orders = [0, 0],
): Float64Array {
  const values = applyTables(alongX.tabulate(x, orders[0]), alongY.tabulate(y, orders[1]), coefficients);
  for (let r = 0; r < y.length; r++) {
    const developed = developedAt(halfHeight, y[r], orders);
    for (let q = r * x.length; q < (r + 1) * x.length; q++) values[q] += developed;
  }
  return values;
}
