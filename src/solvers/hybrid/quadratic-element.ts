// The six-node triangle, whose sides curve with its nodes, and the three-node line that is one of them.
import { gaussRule } from '../../numerics/quadrature';
import type { Places } from './triangle-mesh';

/** The basis at one point of the reference triangle. */
export interface BasisPoint {
  weight: number;
  linear: Float64Array;
  value: Float64Array;
  /** Along the sides from the first corner to the second, and to the third. */
  first: Float64Array;
  second: Float64Array;
}

function basisAt(b: number, c: number, weight = 0): BasisPoint {
  const a = 1 - b - c;
  return {
    weight,
    linear: Float64Array.of(a, b, c),
    value: Float64Array.of(a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a),
    first: Float64Array.of(1 - 4 * a, 4 * b - 1, 0, 4 * (a - b), 4 * c, -4 * c),
    second: Float64Array.of(1 - 4 * a, 0, 4 * c - 1, -4 * b, 4 * b, 4 * (a - c)),
  };
}

/** Radon's seven points, exact to degree 5. */
export const QUADRATURE: readonly BasisPoint[] = [
  basisAt(1 / 3, 1 / 3, 9 / 80),
  ...[-Math.sqrt(15), Math.sqrt(15)].flatMap((root) => {
    const [near, weight] = [(6 + root) / 21, (155 + root) / 2400];
    return [basisAt(near, near, weight), basisAt(near, 1 - 2 * near, weight), basisAt(1 - 2 * near, near, weight)];
  }),
];

export const AT_NODES: readonly BasisPoint[] = [
  basisAt(0, 0),
  basisAt(1, 0),
  basisAt(0, 1),
  basisAt(0.5, 0),
  basisAt(0.5, 0.5),
  basisAt(0, 0.5),
];

export function combine(weights: Float64Array, values: Float64Array, nodes: Int32Array): number {
  let sum = 0;
  for (let a = 0; a < weights.length; a++) sum += weights[a] * values[nodes[a]];
  return sum;
}

/** Sets the gradients of the basis, and returns the Jacobian's determinant. */
export function gradientsAt(
  alongX: Float64Array,
  alongY: Float64Array,
  { first, second }: BasisPoint,
  { x, y }: Places,
  nodes: Int32Array,
): number {
  const x1 = combine(first, x, nodes);
  const x2 = combine(second, x, nodes);
  const y1 = combine(first, y, nodes);
  const y2 = combine(second, y, nodes);
  const determinant = x1 * y2 - x2 * y1;
  for (let a = 0; a < 6; a++) {
    alongX[a] = (first[a] * y2 - second[a] * y1) / determinant;
    alongY[a] = (second[a] * x1 - first[a] * x2) / determinant;
  }
  return determinant;
}

const LINE_RULE = gaussRule(3);

export interface LinePoint {
  /** Three in a row, with the value and slope of the basis function of each. */
  nodes: Int32Array;
  value: Float64Array;
  slope: Float64Array;
  weight: number;
}

/** The Gauss points of a line of nodes, in which every second one is the middle of a side. */
export function pointsAlong(line: readonly number[]): LinePoint[] {
  return Array.from({ length: (line.length - 1) / 2 }).flatMap((_, side) =>
    Array.from(LINE_RULE.points, (s, q) => ({
      nodes: Int32Array.from(line.slice(2 * side, 2 * side + 3)),
      value: Float64Array.of((s * (s - 1)) / 2, 1 - s * s, (s * (s + 1)) / 2),
      slope: Float64Array.of(s - 0.5, -2 * s, s + 0.5),
      weight: LINE_RULE.weights[q],
    })),
  );
}
