// Coefficient splitting (Karageorghis and Phillips 1990, section 4.2). Each interface's rows are halved between its
// two elements, so that the diagonal blocks P, R and T are square. Then, in the four steps of the paper:
//
//   (1)  P [J₁ | w₁] = [Q₂ | t₁],      T [J₂ | w₂] = [S₁ | t₃]
//   (2)  R̃ = R − Q₁ J₁ − S₂ J₂,        t̃₂ = t₂ − Q₁ w₁ − S₂ w₂
//   (3)  R̃ a^II = t̃₂
//   (4)  a^I = w₁ − J₁ a^II,           a^III = w₂ − J₂ a^II
import { DenseMatrix, type Rectangle } from '../../../numerics/dense-matrix';
import { solveLast } from './last-system';
import { blockAt, type DirectSolver, rowsOf, type Strip, type StripShape, squareAt } from './staircase';

/** The part of one strip that lies in the rows of another's diagonal block. */
function overlapOf(strip: StripShape, other: StripShape): Rectangle {
  const row = Math.max(strip.row, other.column);
  const rows = Math.min(strip.row + strip.rows, other.column + other.columns) - row;
  return { row, rows, column: strip.column, columns: strip.columns };
}

/** Copies that part into the equations of the other's block, from this column on. */
function placeOverlap(target: DenseMatrix, column: number, strip: Strip, other: Strip): void {
  const { row, rows } = overlapOf(strip, other);
  target.place(row - other.column, column, strip, rowsOf(strip, row - strip.row, rows));
}

/** target[first + i] −= Σ_j matrix[i, column + j] v[j] */
function subtractApplied(
  target: Float64Array,
  first: number,
  { rows, columns, entries }: DenseMatrix,
  column: number,
  v: Float64Array,
): void {
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < v.length; j++) sum += entries[i * columns + column + j] * v[j];
    target[first + i] -= sum;
  }
}

export const splitting: DirectSolver = {
  title: 'Splitting',
  summary: 'Eliminates the whole of the outer elements, by P and T, which leaves a reduced R for the middle one.',
  blocks: ([first, middle, third]) => [
    blockAt('P', 'eliminated', squareAt(first.column, first.columns)),
    blockAt('R', 'last', squareAt(middle.column, middle.columns)),
    blockAt('T', 'eliminated', squareAt(third.column, third.columns)),
    blockAt('Q_1', 'coupling', overlapOf(first, middle)),
    blockAt('Q_2', 'coupling', overlapOf(middle, first)),
    blockAt('S_1', 'coupling', overlapOf(middle, third)),
    blockAt('S_2', 'coupling', overlapOf(third, middle)),
  ],
  *solve({ strips: [first, middle, third], right }, ledger) {
    const unknowns = right.slice();
    const partOf = ({ column, columns }: Strip): Float64Array => unknowns.subarray(column, column + columns);
    const reduced = new DenseMatrix(ledger, middle.columns, middle.columns);
    placeOverlap(reduced, 0, middle, middle);
    const solved = [];
    for (const outer of [first, third]) {
      // (1)
      const order = outer.columns;
      const matrix = new DenseMatrix(ledger, order, order + middle.columns);
      placeOverlap(matrix, 0, outer, outer);
      placeOverlap(matrix, order, middle, outer);
      yield* matrix.eliminate(order);
      const w = new Float64Array(matrix.columns);
      w.set(partOf(outer));
      matrix.solve(w);
      partOf(outer).set(w.subarray(0, order));
      yield* matrix.solveForRest();
      solved.push({ outer, matrix });

      // (2)
      const { row, rows } = overlapOf(outer, middle);
      const link = new DenseMatrix(ledger, rows, order);
      link.place(0, 0, outer, rowsOf(outer, row - outer.row, rows));
      reduced.subtractProduct(row - middle.column, 0, link, matrix, {
        row: 0,
        column: order,
        rows: order,
        columns: middle.columns,
      });
      subtractApplied(unknowns, row, link, 0, partOf(outer));
    }
    // (3)
    const last = yield* solveLast('R', reduced, partOf(middle));
    // (4)
    for (const { outer, matrix } of solved)
      subtractApplied(unknowns, outer.column, matrix, outer.columns, partOf(middle));
    return { unknowns, last };
  },
};
