// The capacitance matrix method (Karageorghis and Phillips 1990, section 4.1). Each element's own rows [A₁ A₂]
// eliminate as many of its unknowns, which leaves a system for the rest in the rows [B₁ B₂] of the interfaces:
//
//   F = B₂ − B₁ A₁⁻¹ A₂,   of order 2(n₂ + n₄).
//
// The paper does not say which unknowns go, and the first n₁ make A₁ singular. So they are chosen by pivoting:
// eliminating the first columns of [Aᵀ Bᵀ] chooses and factors A₁, and leaves the element's part of Fᵀ.
import { DenseMatrix } from '../../../numerics/dense-matrix';
import { solveLast } from './last-system';
import { blockAt, type DirectSolver, rowsOf, squareAt } from './staircase';

const OWN_BLOCKS = ['A_1', 'C_3', 'E_5'];

export const capacitance: DirectSolver = {
  title: 'Capacitance',
  summary: 'Eliminates each element by its own rows, which leaves a small system F on the interfaces.',
  blocks(strips) {
    const interfaces = strips.slice(1).map(({ row, before }) => ({ row, rows: before }));
    return [
      ...strips.map((strip) => blockAt('', 'coupling', strip)),
      ...strips.map(({ row, before, own }, e) => blockAt(OWN_BLOCKS[e], 'eliminated', squareAt(row + before, own))),
      ...interfaces.flatMap((band, i) =>
        interfaces.map(({ row, rows }, j) =>
          blockAt(`F_${i + 1}${j + 1}`, 'last', { ...band, column: row, columns: rows }),
        ),
      ),
    ];
  },
  *solve({ strips, right }, ledger) {
    const reducedRight = Float64Array.from(strips.flatMap(({ row, before }) => [...right.subarray(row, row + before)]));
    const reduced = new DenseMatrix(ledger, reducedRight.length, reducedRight.length);
    const parts = [];
    let [firstRow, firstKept] = [0, 0];
    for (const strip of strips) {
      const { row, rows, columns, before, own, after } = strip;
      const matrix = new DenseMatrix(ledger, columns, rows);
      matrix.placeTransposed(0, 0, strip, rowsOf(strip, before, own));
      matrix.placeTransposed(0, own, strip, rowsOf(strip, 0, before));
      matrix.placeTransposed(0, own + before, strip, rowsOf(strip, before + own, after));
      yield* matrix.eliminate(own);
      reduced.placeTransposed(firstRow, firstKept, matrix, matrix.complement);

      const forward = new Float64Array(rows);
      forward.set(right.subarray(row + before, row + before + own));
      matrix.divideByUpperTransposed(forward);
      for (let i = own; i < rows; i++) reducedRight[firstRow + i - own] += forward[i];
      parts.push({ matrix, forward, kept: reducedRight.subarray(firstKept, firstKept + columns - own) });
      firstRow += before;
      firstKept += columns - own;
    }
    const last = yield* solveLast('F', reduced, reducedRight);

    const unknowns = new Float64Array(right.length);
    for (const [e, { matrix, forward, kept }] of parts.entries()) {
      const { column, columns, own } = strips[e];
      unknowns.set(forward.subarray(0, own), column);
      unknowns.set(kept, column + own);
      matrix.divideByLowerTransposed(unknowns.subarray(column, column + columns));
    }
    return { unknowns, last };
  },
};
