// A = Q Λ Qᵀ for a small symmetric matrix, by the cyclic method of Jacobi (1846): each plane
// rotation zeroes one entry off the diagonal, and sweeps over all of them converge quadratically.

/** About ten reach round-off, at any size that suits this method. */
const MOST_SWEEPS = 40;

/** Both matrices are row-major. The eigenvectors are orthonormal columns, in the order of the values. */
export function symmetricEigen(matrix: Float64Array, n: number): { values: Float64Array; vectors: Float64Array } {
  const a = matrix.slice();
  const vectors = new Float64Array(n * n);
  for (let i = 0; i < n; i++) vectors[i * n + i] = 1;

  for (let sweep = 0, isDiagonal = false; sweep < MOST_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const [first, coupling, second] = [a[p * n + p], a[p * n + q], a[q * n + q]];
        if (Math.abs(coupling) <= Number.EPSILON * Math.sqrt(Math.abs(first * second))) continue;
        isDiagonal = false;
        const angle = Math.atan((2 * coupling) / (second - first)) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const rotate = (entries: Float64Array, one: number, other: number, stride: number): void => {
          for (let k = 0; k < n * stride; k += stride) {
            const held = entries[one + k];
            entries[one + k] = cos * held - sin * entries[other + k];
            entries[other + k] = sin * held + cos * entries[other + k];
          }
        };
        rotate(a, p, q, n);
        rotate(a, p * n, q * n, 1);
        rotate(vectors, p, q, n);
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  return { values: Float64Array.from({ length: n }, (_, i) => a[i * n + i]), vectors };
}
