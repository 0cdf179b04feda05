import { expect, test } from 'vitest';
import { realSchur } from '../../src/numerics/real-schur';

const matrixOf = (n, entry) => Float64Array.from({ length: n * n }, (_, at) => entry(Math.floor(at / n), at % n));
const transposed = (a, n) => matrixOf(n, (i, j) => a[j * n + i]);
const product = (a, b, n) =>
  matrixOf(n, (i, j) => a.subarray(i * n, (i + 1) * n).reduce((sum, value, k) => sum + value * b[k * n + j], 0));
const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

const MATRICES = {
  full: (i, j) => Math.sin(1 + i * i + 7 * j + i * j * j),
  zero: () => 0,
  'cyclic, on which plain shifts stall': (i, j, n) => Number(i === (j + 1) % n),
  defective: (i, j) => Number(i === j || i === j + 1),
  graded: (i, j) => Math.cos(i + 3 * j * j) * 2 ** -(i + j),
};

test.each(Object.keys(MATRICES))('the Schur form is an orthogonal similarity to a block triangle: %s', (name) => {
  for (const n of [1, 2, 3, 4, 7, 30]) {
    const matrix = matrixOf(n, (i, j) => MATRICES[name](i, j, n));
    const { triangle, vectors } = realSchur(matrix, n);
    const q = transposed(vectors, n);
    const identity = matrixOf(n, (i, j) => Number(i === j));
    expect(distance(product(vectors, q, n), identity)).toBeLessThan(1e-13);
    expect(distance(product(q, product(triangle, vectors, n), n), matrix)).toBeLessThan(1e-13);
    for (let i = 2; i < n; i++) {
      expect(triangle.subarray(i * n, i * n + i - 1).every((value) => value === 0)).toBe(true);
      expect(triangle[i * n + i - 1] === 0 || triangle[(i - 1) * n + i - 2] === 0).toBe(true);
    }
  }
});
