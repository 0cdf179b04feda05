import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createVectors } from '../../src/numerics/vector-ops';
import { Workspace } from '../../src/numerics/workspace';
import { largestDifference, randomNumbers } from '../random';
import { eliminate, product, toMatrix, transposed } from './oracles';

const upTo = (max) => fc.integer({ min: 1, max });
const workspace = new Workspace();

test('the product equals the plain one for any shape, and leaves the rest of C alone', () => {
  fc.assert(
    fc.property(upTo(11), upTo(70), upTo(260), fc.boolean(), fc.nat(), (rows, columns, depth, isTransposed, seed) => {
      const random = randomNumbers(seed);
      const stride = columns + 3;
      const [a, b, c] = [rows * depth, depth * columns, (rows + 1) * stride].map(random);
      workspace.release();
      const [aAt, bAt, cAt] = [a, b, c].map((entries) => workspace.storeDoubles(entries));
      workspace.kernels.multiplyAdd(
        cAt,
        stride,
        aAt,
        ...(isTransposed ? [1, rows] : [depth, 1]),
        bAt,
        columns,
        rows,
        columns,
        depth,
        -0.5,
      );
      const ab = product(
        isTransposed ? transposed(toMatrix(a, depth, rows)) : toMatrix(a, rows, depth),
        toMatrix(b, depth, columns),
      );
      const expected = c.map((entry, i) => entry - 0.5 * (ab[Math.floor(i / stride)]?.[i % stride] ?? 0));
      expect(largestDifference(workspace.doubles(cAt, c.length), expected)).toBeLessThan(1e-12);
    }),
  );
});

test('a factored front equals plain elimination with the same pivoting', () => {
  fc.assert(
    fc.property(fc.nat(30), upTo(20), fc.nat(), (pivots, rest, seed) => {
      const size = pivots + rest;
      const entries = randomNumbers(seed)(size * size + 5).slice(5);
      workspace.release();
      const front = workspace.storeDoubles(entries);
      expect(workspace.kernels.factorFront(front, size, pivots, workspace.reserve(size))).not.toBe(0);
      const expected = eliminate(toMatrix(entries, size, size), pivots).flat();
      const scale = Math.max(...expected.map(Math.abs));
      expect(largestDifference(workspace.doubles(front, size * size), expected) / scale).toBeLessThan(1e-10);
    }),
  );
});

test.each([0, Number.NaN, Infinity])('a front whose only pivot is %s is reported as singular', (pivot) => {
  workspace.release();
  expect(workspace.kernels.factorFront(workspace.storeDoubles([pivot, 1, 1, 1]), 2, 1, workspace.reserve(1))).toBe(0);
});

test('vector operations equal plain loops at odd and even lengths', () => {
  for (let length = 1; length < 10; length++) {
    const { vectors, ops } = createVectors(3, length);
    const [x, y, z] = vectors;
    const random = randomNumbers(length);
    for (const vector of vectors) vector.set(random(length));
    const expected = z.map((value, i) => Math.max(-1, Math.min(1, 3 * (value + 2 * x[i] - x[i] * y[i]))));
    ops.addScaled(z, x, 2);
    ops.addProduct(z, x, y, -1);
    ops.scale(z, 3);
    ops.clamp(z, 1);
    expect(largestDifference(z, expected)).toBeLessThan(1e-14);
    expect(ops.dot(x, y)).toBeCloseTo(
      x.reduce((sum, value, i) => sum + value * y[i], 0),
      14,
    );
  }
});
