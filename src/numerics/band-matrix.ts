// A matrix whose entries lie within a few diagonals of the main one.

/** Entries below this share of their row's largest are the round-off of a quadrature. */
const ROUND_OFF = 1e-11;

export class BandMatrix {
  /** How many diagonals it has on each side of the main one. */
  readonly reach: number = 0;
  private readonly entries: Float64Array;

  /** From a dense one, row-major. */
  constructor(
    dense: Float64Array,
    readonly rows: number,
    readonly columns: number,
  ) {
    for (let i = 0; i < rows; i++) {
      const row = dense.subarray(i * columns, (i + 1) * columns).map(Math.abs);
      const floor = ROUND_OFF * Math.max(...row);
      for (let j = 0; j < columns; j++) if (row[j] > floor) this.reach = Math.max(this.reach, Math.abs(i - j));
    }
    this.entries = dense.slice();
  }

  /** out += factor · A x */
  addProduct(out: Float64Array, to: number, x: Float64Array, from: number, factor: number): void {
    const { entries, rows, columns, reach } = this;
    for (let i = 0; factor !== 0 && i < rows; i++) {
      let sum = 0;
      for (let j = Math.max(0, i - reach), end = Math.min(columns, i + reach + 1); j < end; j++)
        sum += entries[i * columns + j] * x[from + j];
      out[to + i] += factor * sum;
    }
  }

  /** Becomes its own LU factors. There is no pivoting, so it must be square and about definite. */
  factor(): this {
    const { entries, rows: n, reach } = this;
    for (let k = 0; k < n; k++) {
      const end = Math.min(n, k + reach + 1);
      for (let i = k + 1; i < end; i++) {
        entries[i * n + k] /= entries[k * n + k];
        for (let j = k + 1; j < end; j++) entries[i * n + j] -= entries[i * n + k] * entries[k * n + j];
      }
    }
    return this;
  }

  /** With its factors, in place. */
  solve(x: Float64Array, at: number): void {
    const { entries, rows: n, reach } = this;
    for (let i = 1; i < n; i++) {
      let left = x[at + i];
      for (let j = Math.max(0, i - reach); j < i; j++) left -= entries[i * n + j] * x[at + j];
      x[at + i] = left;
    }
    for (let i = n - 1; i >= 0; i--) {
      let left = x[at + i];
      for (let j = i + 1, end = Math.min(n, i + reach + 1); j < end; j++) left -= entries[i * n + j] * x[at + j];
      x[at + i] = left / entries[i * n + i];
    }
  }
}
