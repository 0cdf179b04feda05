// The almost block diagonal method (Karageorghis and Phillips 1990, section 4.3). G's blocks overlap too much for it,
// but Gᵀ has one block for each element, and neighbours share only the columns of an interface. It is factored by
// alternate row and column elimination (Varah 1976; Diaz, Fairweather and Keast 1983):
//
//   rows      The columns that a block no longer shares are eliminated with row pivoting.
//   columns   Its remaining rows are eliminated with column pivoting among the shared columns.
//
// Each pivot is the largest in its whole column or row of Gᵀ, and nothing fills in. G a = r is then solved with the
// transposed factors. A column stage is held transposed, so that one kernel does both.
import { DenseMatrix } from '../../../numerics/dense-matrix';
import { blockAt, type DirectSolver, ELEMENTS, rowsOf, squareAt } from './staircase';

/** Its factors, and the right side as they leave it. */
interface Stage {
  matrix: DenseMatrix;
  right: Float64Array;
}

export const almostBlockDiagonal: DirectSolver = {
  title: 'Almost block diagonal',
  summary: 'Factors the transpose of G, pivoting on rows in each element and on columns between them.',
  blocks: (strips) => [
    ...strips.map(({ row, column, rows, columns }) =>
      blockAt('', 'coupling', { row: column, column: row, rows: columns, columns: rows }),
    ),
    ...strips.flatMap(({ column, columns, after }, e) => [
      blockAt(ELEMENTS[e], 'eliminated', squareAt(column, columns - after / 2)),
      ...(after > 0
        ? [
            blockAt(
              `${ELEMENTS[e]}–${ELEMENTS[e + 1]}`,
              'eliminated',
              squareAt(column + columns - after / 2, after / 2),
            ),
          ]
        : []),
    ]),
  ],
  *solve({ strips, right }, ledger) {
    const stages: { byRows: Stage; byColumns?: Stage }[] = [];
    for (const [e, strip] of strips.entries()) {
      const { row, columns, before, own, after } = strip;
      const carried = before / 2;
      const pivots = carried + own;
      const byRows = {
        matrix: new DenseMatrix(ledger, columns, pivots + after),
        right: new Float64Array(pivots + after),
      };
      const previous = stages.at(-1)?.byColumns;
      if (previous) {
        byRows.matrix.placeTransposed(0, 0, previous.matrix, previous.matrix.complement);
        byRows.right.set(previous.right.subarray(carried));
      }
      byRows.matrix.placeTransposed(0, carried, strip, rowsOf(strip, before, own + after));
      byRows.right.set(right.subarray(row + before, row + strip.rows), carried);
      yield* byRows.matrix.eliminate(pivots);
      byRows.matrix.divideByUpperTransposed(byRows.right);

      const next = strips.at(e + 1);
      const byColumns = next && {
        matrix: new DenseMatrix(ledger, after, after / 2 + next.columns),
        right: byRows.right.slice(pivots),
      };
      stages.push({ byRows, byColumns });
      if (!byColumns) break;
      byColumns.matrix.placeTransposed(0, 0, byRows.matrix, byRows.matrix.complement);
      byColumns.matrix.place(0, after / 2, next, rowsOf(next, 0, after));
      yield* byColumns.matrix.eliminate(after / 2);
      byColumns.matrix.divideByLower(byColumns.right);
    }

    const unknowns = new Float64Array(right.length);
    for (let e = strips.length - 1; e >= 0; e--) {
      const [{ column, columns }, { byRows, byColumns }] = [strips[e], stages[e]];
      const { pivots } = byRows.matrix;
      unknowns.set(byRows.right.subarray(0, pivots), column);
      if (byColumns) {
        // The stage's unknowns are this element's last, and all of the next one's, which are known.
        unknowns.set(byColumns.right.subarray(0, columns - pivots), column + pivots);
        byColumns.matrix.divideByUpper(unknowns.subarray(column + pivots));
      }
      byRows.matrix.divideByLowerTransposed(unknowns.subarray(column, column + columns));
    }
    return { unknowns };
  },
};
