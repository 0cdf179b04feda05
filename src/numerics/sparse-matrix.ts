// A matrix in compressed rows, for the products that an iteration repeats.

export class SparseMatrix {
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly entries: Float64Array;
  /** Where each row's diagonal entry is, if it has one. */
  private readonly diagonals: Int32Array;

  /** Each row maps its columns to its entries. */
  constructor(rows: readonly ReadonlyMap<number, number>[]) {
    const count = rows.reduce((sum, row) => sum + row.size, 0);
    this.starts = new Int32Array(rows.length + 1);
    this.columns = new Int32Array(count);
    this.entries = new Float64Array(count);
    this.diagonals = new Int32Array(rows.length);
    let next = 0;
    rows.forEach((row, i) => {
      for (const [column, entry] of [...row].sort(([a], [b]) => a - b)) {
        if (column === i) this.diagonals[i] = next;
        this.columns[next] = column;
        this.entries[next++] = entry;
      }
      this.starts[i + 1] = next;
    });
  }

  /** out = A x */
  multiply(out: Float64Array, x: Float64Array): void {
    const { starts, columns, entries } = this;
    for (let i = 0; i < out.length; i++) {
      let sum = 0;
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += entries[k] * x[columns[k]];
      out[i] = sum;
    }
  }

  /** out = Aᵀ x */
  multiplyTransposed(out: Float64Array, x: Float64Array): void {
    const { starts, columns, entries } = this;
    out.fill(0);
    for (let i = 0; i < x.length; i++) {
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) out[columns[k]] += entries[k] * x[i];
    }
  }

  /** A Gauss-Seidel sweep from zero, down and back up: out = (D + U)⁻¹ D (D + L)⁻¹ r. */
  sweep(out: Float64Array, r: Float64Array): void {
    const { starts, columns, entries, diagonals } = this;
    for (let i = 0; i < out.length; i++) {
      let sum = r[i];
      for (let k = starts[i], end = diagonals[i]; k < end; k++) sum -= entries[k] * out[columns[k]];
      out[i] = sum / entries[diagonals[i]];
    }
    for (let i = out.length - 1; i >= 0; i--) {
      let sum = 0;
      for (let k = diagonals[i] + 1, end = starts[i + 1]; k < end; k++) sum += entries[k] * out[columns[k]];
      out[i] -= sum / entries[diagonals[i]];
    }
  }
}
