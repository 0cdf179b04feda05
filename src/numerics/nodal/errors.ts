// The errors against an exact solution, in the norms of McCorquodale, Colella, Grote and Vay (2004, section 5): sums
// over the valid nodes, each weighted by its cell's volume, and not divided by the whole volume.
import type { Pausable } from '../pausable';
import type { Level } from './level';
import { Multilevel } from './multilevel';
import { COVERED, KIND, UNKNOWN } from './node-grid';
import type { Field, PoissonProblem, Vector } from './problem';

export interface ExactProblem extends PoissonProblem {
  /** It holds everywhere: it is the solution. */
  boundary: Field;
  gradient(x: number, y: number, z: number): Vector;
}

/** L∞, L1 and L2. */
export type Norms = [largest: number, sum: number, rootOfSquares: number];

export interface Errors {
  solution: Norms;
  truncation: Norms;
  gradient: Norms;
  cycles: number;
  unknowns: number;
}

type AtNode<T> = (node: number, x: number, y: number, z: number) => T;

function forEachValid({ grid }: Level, visit: AtNode<void>): void {
  const segments = grid.segments(KIND | COVERED, UNKNOWN);
  for (let s = 0; s < segments.length; s += 2) {
    const [x, y, z] = grid.point(segments[s]);
    for (let i = 0; i < segments[s + 1]; i++) visit(segments[s] + i, x + i * grid.spacing, y, z);
  }
}

function* normsOf(levels: readonly Level[], errorOn: (level: Level) => AtNode<number>): Pausable<Norms> {
  const sums = new Float64Array(3);
  for (const level of levels) {
    const errorAt = errorOn(level);
    const volume = level.grid.spacing ** level.grid.problem.dimension;
    forEachValid(level, (node, x, y, z) => {
      const error = Math.abs(errorAt(node, x, y, z));
      sums[0] = Math.max(sums[0], error);
      sums[1] += volume * error;
      sums[2] += volume * error * error;
    });
    yield;
  }
  return [sums[0], sums[1], Math.sqrt(sums[2])];
}

/** Undefined if multigrid does not converge. */
export function* errorsOf(problem: ExactProblem, tolerance?: number): Pausable<Errors | undefined> {
  const { boundary: exact, dimension } = problem;
  const solver = yield* Multilevel.build(problem);
  if (!(yield* solver.solve(tolerance))) return undefined;
  const levels = solver.levels.filter(({ count }) => count > 0);
  const solution = yield* normsOf(levels, (level) => {
    const phi = level.values(level.solution);
    return (node, x, y, z) => phi[level.grid.slot(node)] - exact(x, y, z);
  });
  const gradient = yield* normsOf(levels, (level) => {
    const phi = level.values(level.solution);
    return (node, x, y, z) => {
      const slopes = problem.gradient(x, y, z);
      let squares = 0;
      for (let axis = 0; axis < dimension; axis++) squares += (level.derivative(phi, node, axis) - slopes[axis]) ** 2;
      return Math.sqrt(squares);
    };
  });
  for (const level of levels) {
    const phi = level.values(level.solution);
    forEachValid(level, (node, x, y, z) => {
      phi[level.grid.slot(node)] = exact(x, y, z);
    });
  }
  solver.reconcile();
  const truncation = yield* normsOf(levels, (level) => {
    level.residual(solver.scratch, level.solution);
    const residual = level.values(solver.scratch);
    return (node) => residual[level.grid.slot(node)];
  });
  return { solution, truncation, gradient, cycles: solver.residuals.length - 1, unknowns: solver.unknowns };
}
