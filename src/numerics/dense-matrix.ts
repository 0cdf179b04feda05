// Gaussian elimination of the first k columns of a rectangular matrix, with pivots from any row:
//
//   P [M11 M12]   [L11  0] [U11 U12]
//     [M21 M22] = [L21  I] [ 0   S ] = L U.
//
// The factors and the Schur complement S overwrite M. The condition estimate is that of Hager (1984).
import type { Pausable } from './pausable';
import type { Table } from './polynomials';
import { type Address, DOUBLE, Workspace } from './workspace';

export interface Rectangle {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** Columns eliminated between pauses: deep enough for the product kernel, and within its cache block. */
const PANEL = 64;
const HAGER_STEPS = 5;

export class SingularMatrix extends Error {}

/** The memory that some matrices share, and an account of the work done on them. */
export class Ledger {
  readonly workspace = new Workspace();
  /** Additions and multiplications in factorisations and matrix products. */
  operations = 0;
  /** Matrix entries. */
  stored = 0;

  /** Gives up every matrix. */
  clear(): void {
    this.workspace.release();
    this.operations = this.stored = 0;
  }
}

/** The largest sum of magnitudes along a row. */
export function normOf({ rows, columns, entries }: Table): number {
  let largest = 0;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = i * columns; k < (i + 1) * columns; k++) sum += Math.abs(entries[k]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

function exchange(v: Float64Array, i: number, j: number): void {
  const held = v[i];
  v[i] = v[j];
  v[j] = held;
}

export class DenseMatrix implements Table {
  /** The k of the elimination. */
  pivots = 0;
  private readonly address: Address;
  private readonly swaps: Address;

  /** It starts as zeros. */
  constructor(
    private readonly ledger: Ledger,
    readonly rows: number,
    readonly columns: number,
  ) {
    this.address = ledger.workspace.reserve(rows * columns);
    this.swaps = ledger.workspace.reserve(Math.ceil(rows / 2));
    ledger.stored += rows * columns;
    this.entries.fill(0);
  }

  /** A view, valid until the next matrix is made. */
  get entries(): Float64Array {
    return this.ledger.workspace.doubles(this.address, this.rows * this.columns);
  }

  /** Where S lies. */
  get complement(): Rectangle {
    const { pivots, rows, columns } = this;
    return { row: pivots, column: pivots, rows: rows - pivots, columns: columns - pivots };
  }

  /** Copies part of `source`, to start at this row and column. */
  place(row: number, column: number, source: Table, part: Rectangle): void {
    const [target, from] = [this.entries, source.entries];
    for (let i = 0; i < part.rows; i++) {
      const start = (part.row + i) * source.columns + part.column;
      target.set(from.subarray(start, start + part.columns), (row + i) * this.columns + column);
    }
  }

  placeTransposed(row: number, column: number, source: Table, part: Rectangle): void {
    const [target, from, stride] = [this.entries, source.entries, source.columns];
    for (let j = 0; j < part.columns; j++) {
      const [to, start] = [(row + j) * this.columns + column, part.row * stride + part.column + j];
      for (let i = 0; i < part.rows; i++) target[to + i] = from[start + i * stride];
    }
  }

  /** Subtracts, from this row and column on, the product of the whole of `left` and part of `right`. */
  subtractProduct(row: number, column: number, left: DenseMatrix, right: DenseMatrix, part: Rectangle): void {
    this.ledger.workspace.kernels.multiplyAdd(
      this.at(row, column),
      this.columns,
      left.address,
      left.columns,
      1,
      right.at(part.row, part.column),
      right.columns,
      left.rows,
      part.columns,
      part.rows,
      -1,
    );
    this.ledger.operations += 2 * left.rows * part.rows * part.columns;
  }

  /** Throws a SingularMatrix if a column has no pivot. */
  *eliminate(pivots: number): Pausable<void> {
    const { ledger, address, swaps, rows, columns } = this;
    this.pivots = pivots;
    for (let from = 0; from < pivots; from += PANEL) {
      const to = Math.min(from + PANEL, pivots);
      if (!ledger.workspace.kernels.eliminateColumns(address, rows, columns, rows, swaps, from, to))
        throw new SingularMatrix();
      for (let k = from + 1; k <= to; k++) ledger.operations += (rows - k) * (1 + 2 * (columns - k));
      yield;
    }
  }

  /** Overwrites U12 with U11⁻¹ U12, which is M11⁻¹ M12 if every row was a pivot. */
  *solveForRest(): Pausable<void> {
    for (let to = this.pivots; to > 0; to -= PANEL) {
      const from = Math.max(0, to - PANEL);
      this.solveRows(from, to);
      this.takeSolved(0, from, to);
      yield;
    }
    this.ledger.operations += this.pivots ** 2 * (this.columns - this.pivots);
  }

  /** v ← L⁻¹ P v */
  divideByLower(v: Float64Array): void {
    const { entries, rows, columns, pivots } = this;
    const swaps = this.ledger.workspace.integers(this.swaps, pivots);
    for (let k = 0; k < pivots; k++) exchange(v, k, swaps[k]);
    for (let i = 1; i < rows; i++) {
      let sum = v[i];
      for (let j = 0, end = Math.min(i, pivots); j < end; j++) sum -= entries[i * columns + j] * v[j];
      v[i] = sum;
    }
  }

  /** v ← Pᵀ L⁻ᵀ v */
  divideByLowerTransposed(v: Float64Array): void {
    const { entries, rows, columns, pivots } = this;
    for (let i = rows - 1; i > 0; i--) {
      const known = v[i];
      for (let j = 0, end = Math.min(i, pivots); j < end; j++) v[j] -= entries[i * columns + j] * known;
    }
    const swaps = this.ledger.workspace.integers(this.swaps, pivots);
    for (let k = pivots - 1; k >= 0; k--) exchange(v, k, swaps[k]);
  }

  /** v₁ ← U11⁻¹ (v₁ − U12 v₂) */
  divideByUpper(v: Float64Array): void {
    const { entries, columns, pivots } = this;
    for (let i = pivots - 1; i >= 0; i--) {
      let sum = v[i];
      for (let j = i + 1; j < columns; j++) sum -= entries[i * columns + j] * v[j];
      v[i] = sum / entries[i * columns + i];
    }
  }

  /** v₁ ← U11⁻ᵀ v₁, and then v₂ ← v₂ − U12ᵀ v₁ */
  divideByUpperTransposed(v: Float64Array): void {
    const { entries, columns, pivots } = this;
    for (let i = 0; i < pivots; i++) {
      const known = v[i] / entries[i * columns + i];
      v[i] = known;
      for (let j = i + 1; j < columns; j++) v[j] -= entries[i * columns + j] * known;
    }
  }

  /** v ← M⁻¹ v, for a square M that is wholly eliminated. */
  solve(v: Float64Array): void {
    this.divideByLower(v);
    this.divideByUpper(v);
  }

  /** A lower bound on ‖M⁻¹‖∞ of the same, which is nearly always its value. It climbs from row to row of M⁻¹. */
  *inverseNorm(): Pausable<number> {
    const row = new Float64Array(this.rows).fill(1 / this.rows);
    let largest = 0;
    for (let step = 0; step < HAGER_STEPS; step++) {
      this.divideByUpperTransposed(row);
      this.divideByLowerTransposed(row);
      const sum = row.reduce((total, entry) => total + Math.abs(entry), 0);
      if (sum <= largest) break;
      largest = sum;
      const slopes = row.map((entry) => (entry < 0 ? -1 : 1));
      this.solve(slopes);
      const steepest = slopes.reduce((best, slope, i) => (Math.abs(slope) > Math.abs(slopes[best]) ? i : best), 0);
      row.fill(0)[steepest] = 1;
      yield;
    }
    return largest;
  }

  private at(row: number, column: number): Address {
    return this.address + DOUBLE * (row * this.columns + column);
  }

  /** By halves, so that all the work is in products. */
  private solveRows(from: number, to: number): void {
    const { workspace } = this.ledger;
    if (to - from === 1) {
      const [diagonal] = workspace.doubles(this.at(from, from), 1);
      workspace.kernels.scale(this.at(from, this.pivots), 1 / diagonal, this.columns - this.pivots);
      return;
    }
    const middle = (from + to) >> 1;
    this.solveRows(middle, to);
    this.takeSolved(from, middle, to);
    this.solveRows(from, middle);
  }

  /** Takes the solved rows from `middle` to `to` out of those from `from` to `middle`. */
  private takeSolved(from: number, middle: number, to: number): void {
    const { columns, pivots } = this;
    this.ledger.workspace.kernels.multiplyAdd(
      this.at(from, pivots),
      columns,
      this.at(from, middle),
      columns,
      1,
      this.at(middle, pivots),
      columns,
      middle - from,
      columns - pivots,
      to - middle,
      -1,
    );
  }
}
