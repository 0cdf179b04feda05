// The system G a = r of a chain of elements (Karageorghis and Phillips 1990, equation 4.2). Each element's columns
// are a full strip, which shares the rows of an interface with the next:
//
//   [ A  0  0 ]   n₁ rows of element I
//   [ B  B  0 ]  2n₂ rows of its interface with II
//   [ 0  C  0 ]   n₃
//   [ 0  D  D ]  2n₄
//   [ 0  0  E ]   n₅
//
// An element has as many columns as its own rows and half of each interface's.
import type { Ledger, Rectangle } from '../../../numerics/dense-matrix';
import type { Pausable } from '../../../numerics/pausable';
import type { Table } from '../../../numerics/polynomials';
import type { MatrixBlock } from '../../race';

export const ELEMENTS = ['I', 'II', 'III'];

/** Its rows are those shared with the strip before, its own, and those shared with the strip after. */
export interface StripShape extends Rectangle {
  before: number;
  own: number;
  after: number;
}

export type Strip = StripShape & Table;

export interface Staircase {
  strips: readonly Strip[];
  right: Float64Array;
}

export interface Solution {
  unknowns: Float64Array;
  /** The system that was solved last. It must be asked before the ledger is cleared. */
  last?: { matrix: string; order: number; condition(): Pausable<number> };
}

export interface DirectSolver {
  title: string;
  summary: string;
  blocks(strips: readonly StripShape[]): MatrixBlock[];
  solve(system: Staircase, ledger: Ledger): Pausable<Solution>;
}

/** From the numbers of rows of each element, and of each interface. */
export function shapesOf(owns: readonly number[], shared: readonly number[]): StripShape[] {
  let [row, column] = [0, 0];
  return owns.map((own, e) => {
    const [before, after] = [shared[e - 1] ?? 0, shared[e] ?? 0];
    const shape = { row, column, rows: before + own + after, columns: own + (before + after) / 2, before, own, after };
    row += before + own;
    column += shape.columns;
    return shape;
  });
}

export const orderOf = (strips: readonly StripShape[]): number => strips.reduce((sum, { columns }) => sum + columns, 0);

/** Whole rows of a strip, counted from its first. */
export const rowsOf = ({ columns }: Table, row: number, rows: number): Rectangle => ({ row, column: 0, rows, columns });

export const blockAt = (
  label: string,
  role: MatrixBlock['role'],
  { row, column, rows, columns }: Rectangle,
): MatrixBlock => ({ label, role, row, column, rows, columns });

export const squareAt = (start: number, order: number): Rectangle => ({
  row: start,
  column: start,
  rows: order,
  columns: order,
});

/** For each row of G, the sum of `term` over its entries. */
function sumRows(strips: readonly Strip[], term: (entry: number, column: number) => number): Float64Array {
  const sums = new Float64Array(orderOf(strips));
  for (const { row, column, rows, columns, entries } of strips) {
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) sums[row + i] += term(entries[i * columns + j], column + j);
  }
  return sums;
}

/** ‖G‖∞ */
export const staircaseNorm = ({ strips }: Staircase): number => Math.max(...sumRows(strips, Math.abs));

/** ‖G a − r‖∞/‖r‖∞ */
export const residualOf = ({ strips, right }: Staircase, unknowns: Float64Array): number =>
  Math.max(...sumRows(strips, (entry, column) => entry * unknowns[column]).map((sum, i) => Math.abs(sum - right[i]))) /
  Math.max(...right.map(Math.abs));

/** Divides each equation by its largest entry. */
export function scaleRows({ strips, right }: Staircase): void {
  const largest = new Float64Array(right.length);
  for (const { row, rows, columns, entries } of strips) {
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++)
        largest[row + i] = Math.max(largest[row + i], Math.abs(entries[i * columns + j]));
  }
  for (const { row, rows, columns, entries } of strips) {
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) entries[i * columns + j] /= largest[row + i];
  }
  for (let i = 0; i < right.length; i++) right[i] /= largest[i];
}
