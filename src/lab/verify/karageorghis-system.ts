// The Chebyshev contraction's linear system and solution, reached directly.
import { Ledger } from '../../numerics/dense-matrix';
import { finish } from '../../numerics/pausable';
import { Discretisation } from '../../solvers/chebyshev/discretisation';
import { type SolvedElement, streamOn } from '../../solvers/chebyshev/elements';
import type { Layout, SolverName } from '../../solvers/chebyshev/settings';
import type { Entrant } from '../../solvers/race';

export const raceOf = (layout: Layout): Entrant[] => finish(new Discretisation(layout, new Ledger()).race());

/** Evenly spaced, so that none but by chance is a collocation point. */
const pointsOn = (from: number, to: number): number[] =>
  Array.from({ length: 102 }, (_, i) => from + ((to - from) * i) / 101);

const largestGap = (a: Float64Array, b: ArrayLike<number>): number =>
  Math.max(...a.map((value, q) => Math.abs(value - b[q])));

function jumpsOf([first, second, third]: readonly SolvedElement[], order: number): number[] {
  const level = { x: pointsOn(first.alongX.from, 0), y: [1] };
  const throat = { x: [0], y: pointsOn(0, 1) };
  const face = { x: [0], y: pointsOn(1, first.alongY.to) };
  return [
    largestGap(streamOn(first, level, [0, order]), streamOn(second, level, [0, order])),
    largestGap(streamOn(second, throat, [order, 0]), streamOn(third, throat, [order, 0])),
    largestGap(
      streamOn(first, face, [order, 0]),
      face.y.map(() => (order === 0 ? 1 : 0)),
    ),
  ];
}

/** The largest jump in ψ, and in its normal derivative, across either interface or against the step's face. */
export function conformityOf(layout: Layout, solver: SolverName): (number | null)[] {
  const elements = finish(new Discretisation(layout, new Ledger()).solve(solver));
  return [0, 1].map((order) => (typeof elements === 'string' ? null : Math.max(...jumpsOf(elements, order))));
}
