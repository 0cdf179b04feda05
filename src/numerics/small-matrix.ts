/** Inverts a row-major matrix in place, by Gauss-Jordan elimination with row pivoting. False if it is singular. */
export function invert(a: Float64Array, n: number): boolean {
  const swap = (i: number, j: number, stride: number): void => {
    for (let k = 0; k < n; k++) {
      const held = a[i + k * stride];
      a[i + k * stride] = a[j + k * stride];
      a[j + k * stride] = held;
    }
  };
  const pivotRows: number[] = [];
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    pivotRows.push(best);
    swap(k * n, best * n, 1);
    const inverse = 1 / a[k * n + k];
    if (!Number.isFinite(inverse)) return false;
    a[k * n + k] = 1;
    for (let j = 0; j < n; j++) a[k * n + j] *= inverse;
    for (let i = 0; i < n; i++) {
      if (i === k) continue;
      const multiplier = a[i * n + k];
      a[i * n + k] = 0;
      for (let j = 0; j < n; j++) a[i * n + j] -= multiplier * a[k * n + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) swap(k, pivotRows[k], n);
  return true;
}
