import { type DenseMatrix, normOf } from '../../../numerics/dense-matrix';
import type { Pausable } from '../../../numerics/pausable';
import type { Solution } from './staircase';

/** Solves a square system in place. Its norm is taken first, unless it can be had later from elsewhere. */
export function* solveLast(
  name: string,
  matrix: DenseMatrix,
  right: Float64Array,
  norm?: () => number,
): Pausable<Solution['last']> {
  const taken = norm ? 0 : normOf(matrix);
  yield* matrix.eliminate(matrix.rows);
  matrix.solve(right);
  return {
    matrix: name,
    order: matrix.rows,
    *condition() {
      return (norm?.() ?? taken) * (yield* matrix.inverseNorm());
    },
  };
}
