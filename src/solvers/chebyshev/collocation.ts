// The collocation equations of Karageorghis and Phillips (1990), section 3, in the order of their matrix 4.2:
//
//   A   ψ = 1 and ψ_x = 0 on the step's face, and ∇⁴ψ = 0 in I
//   B   ψ and its first three derivatives in y agree between I and II
//   C   ψ = 1 and ψ_x = ψ_y = ψ_xy = 0 at the corner, and ∇⁴ψ = 0 in II
//   D   ψ and its first three derivatives in x agree between II and III
//   E   ∇⁴ψ = 0 in III
//
// The points are Chebyshev extrema, less two at each end. With the corner's conditions they are enough to make the
// jumps in ψ and its normal derivative vanish identically, so the elements conform.
import { type ChebyshevBasis, chebyshevPoints } from '../../numerics/chebyshev';
import type { Pausable } from '../../numerics/pausable';
import { orderOf, type Staircase, type Strip, type StripShape, scaleRows, shapesOf } from './direct/staircase';
import { developedAt, type Element, type Lattice, type Orders } from './elements';

/** At each point of a lattice, a sum of derivatives of ψ has a value. */
interface Condition extends Lattice {
  terms: readonly (readonly [factor: number, orders: Orders])[];
  value: number;
}

export const DROPPED_POINTS = 2;
const BIHARMONIC: Condition['terms'] = [
  [1, [4, 0]],
  [2, [2, 2]],
  [1, [0, 4]],
];
const MATCHED_ORDERS = [0, 1, 2, 3];

const extremaOf = ({ from, to, degree }: ChebyshevBasis): number[] => chebyshevPoints(from, to, degree);
const innerOf = (basis: ChebyshevBasis): number[] => extremaOf(basis).slice(DROPPED_POINTS, -DROPPED_POINTS);

const inside = ({ alongX, alongY }: Element): Condition => ({
  x: innerOf(alongX),
  y: innerOf(alongY),
  terms: BIHARMONIC,
  value: 0,
});

/** The wall is the streamline ψ = 1. */
const onWall = (lattice: Lattice, orders: Orders): Condition => ({
  ...lattice,
  terms: [[1, orders]],
  value: orders[0] + orders[1] === 0 ? 1 : 0,
});

/** Each element's own conditions, and each interface's, which hold for the jump across it. */
function conditionsOf([first, second, third]: readonly Element[]): Record<'own' | 'shared', Condition[][]> {
  // The basis already meets both conditions at the top of the face.
  const face = { x: [0], y: extremaOf(first.alongY).slice(0, -2) };
  const corner = { x: [0], y: [1] };
  return {
    own: [
      [onWall(face, [0, 0]), onWall(face, [1, 0]), inside(first)],
      [onWall(corner, [0, 0]), onWall(corner, [1, 0]), onWall(corner, [0, 1]), onWall(corner, [1, 1]), inside(second)],
      [inside(third)],
    ],
    shared: [
      MATCHED_ORDERS.map((k) => ({ x: innerOf(first.alongX), y: [1], terms: [[1, [0, k]]], value: 0 })),
      MATCHED_ORDERS.map((k) => ({ x: [0], y: innerOf(third.alongY), terms: [[1, [k, 0]]], value: 0 })),
    ],
  };
}

const countOf = (conditions: readonly Condition[]): number =>
  conditions.reduce((sum, { x, y }) => sum + x.length * y.length, 0);

export function stripShapesOf(elements: readonly Element[]): StripShape[] {
  const { own, shared } = conditionsOf(elements);
  return shapesOf(own.map(countOf), shared.map(countOf));
}

/** Adds an element's side of a condition to its strip, from a row on, and to the right side of those rows. */
function impose(
  { entries, columns }: Strip,
  right: Float64Array,
  firstRow: number,
  { alongX, alongY, halfHeight }: Element,
  { x, y, terms, value }: Condition,
  sign: number,
): void {
  const width = alongX.size;
  for (const [factor, orders] of terms) {
    const [inX, inY] = [alongX.tabulate(x, orders[0]).entries, alongY.tabulate(y, orders[1]).entries];
    for (let r = 0, row = firstRow; r < y.length; r++) {
      for (let q = 0; q < x.length; q++, row++) {
        right[row] -= sign * factor * developedAt(halfHeight, y[r], orders);
        for (let n = 0; n < alongY.size; n++) {
          const [start, scale] = [row * columns + n * width, sign * factor * inY[r * alongY.size + n]];
          for (let m = 0; m < width; m++) entries[start + m] += scale * inX[q * width + m];
        }
      }
    }
  }
  for (let row = firstRow; row < firstRow + x.length * y.length; row++) right[row] += value;
}

/** Rows are scaled, which lowers the condition number by orders of magnitude. */
export function* collocate(elements: readonly Element[]): Pausable<Staircase> {
  const { own, shared } = conditionsOf(elements);
  const strips = stripShapesOf(elements).map((shape) => ({
    ...shape,
    entries: new Float64Array(shape.rows * shape.columns),
  }));
  const right = new Float64Array(orderOf(strips));
  for (const [e, strip] of strips.entries()) {
    let row = 0;
    for (const [conditions = [], sign] of [
      [shared[e - 1], -1],
      [own[e], 1],
      [shared[e], 1],
    ] as const) {
      for (const condition of conditions) {
        impose(strip, right.subarray(strip.row), row, elements[e], condition, sign);
        row += countOf([condition]);
      }
    }
    yield;
  }
  scaleRows({ strips, right });
  return { strips, right };
}
