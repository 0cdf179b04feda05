// Plain TypeScript versions of the WebAssembly kernels, written for clarity and not for speed.

export type Matrix = number[][];

export const toMatrix = (entries: ArrayLike<number>, rows: number, columns: number): Matrix =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entries[i * columns + j]));

export const transposed = (a: Matrix): Matrix => a[0].map((_, j) => a.map((row) => row[j]));

export const product = (a: Matrix, b: Matrix): Matrix =>
  a.map((row) => b[0].map((_, j) => row.reduce((sum, entry, k) => sum + entry * b[k][j], 0)));

/** Gaussian elimination of the first `pivots` columns, with pivots from as many rows. L is left in place. */
export function eliminate(matrix: Matrix, pivots: number): Matrix {
  const a = matrix.map((row) => [...row]);
  for (let k = 0; k < pivots; k++) {
    let best = k;
    for (let i = k; i < pivots; i++) if (Math.abs(a[i][k]) > Math.abs(a[best][k])) best = i;
    [a[k], a[best]] = [a[best], a[k]];
    for (let i = k + 1; i < a.length; i++) {
      a[i][k] /= a[k][k];
      for (let j = k + 1; j < a[i].length; j++) a[i][j] -= a[i][k] * a[k][j];
    }
  }
  return a;
}

export function solveDense(matrix: Matrix, right: ArrayLike<number>): number[] {
  const size = matrix.length;
  const a = eliminate(
    matrix.map((row, i) => [...row, right[i]]),
    size,
  );
  const x = a.map((row) => row[size]);
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) x[i] -= a[i][j] * x[j];
    x[i] /= a[i][i];
  }
  return x;
}
