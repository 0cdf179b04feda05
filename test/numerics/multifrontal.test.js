import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dissect } from '../../src/numerics/dissection';
import { MultifrontalLU } from '../../src/numerics/multifrontal';
import { finish } from '../../src/numerics/pausable';
import { largestDifference, randomNumbers } from '../random';
import { solveDense } from './oracles';

function lattice(columns, rows) {
  const cells = Array.from({ length: columns * rows }, (_, cell) => [cell % columns, Math.floor(cell / columns)]);
  const corners = cells.map(([i, j]) => [0, 1, columns + 1, columns + 2].map((step) => j * (columns + 1) + i + step));
  const neighbours = cells.map(([i, j]) =>
    cells.flatMap(([k, l], other) => (Math.abs(i - k) + Math.abs(j - l) === 1 ? [other] : [])),
  );
  return { corners, neighbours, vertices: (columns + 1) * (rows + 1) };
}

function compareWithDense(pattern, matrices, right, storage) {
  const dense = Array.from({ length: pattern.size }, () => Array(pattern.size).fill(0));
  for (const [e, unknowns] of pattern.elements.entries()) {
    for (const [k, entry] of matrices[e].entries())
      dense[unknowns[Math.floor(k / unknowns.length)]][unknowns[k % unknowns.length]] += entry;
  }
  for (const unknown of pattern.fixed) dense[unknown] = dense[unknown].map((_, j) => (j === unknown ? 1 : 0));
  const expected = solveDense(
    dense,
    right.map((value, i) => (pattern.fixed.includes(i) ? 0 : value)),
  );
  const lu = new MultifrontalLU(pattern, undefined, storage);
  expect(finish(lu.factor((e) => matrices[e]))).toBe(true);
  const actual = right.slice();
  lu.solve(actual);
  return largestDifference(actual, expected) / Math.max(...expected.map(Math.abs));
}

test('a sum of unsymmetric element matrices is solved as by dense elimination', () => {
  const side = fc.integer({ min: 1, max: 6 });
  fc.assert(
    fc.property(side, side, fc.nat(), (columns, rows, seed) => {
      const random = randomNumbers(seed);
      const { corners, neighbours, vertices } = lattice(columns, rows);
      const elements = corners.map((shared, e) => Int32Array.of(...shared, vertices + 2 * e, vertices + 2 * e + 1));
      const pattern = {
        size: vertices + 2 * elements.length,
        elements,
        dissection: dissect(neighbours),
        fixed: [0, vertices],
      };
      expect(
        compareWithDense(
          pattern,
          elements.map(() => random(36)),
          random(pattern.size),
        ),
      ).toBeLessThan(1e-8);
    }),
    { numRuns: 40 },
  );
});

test('mean pressures, whose pivots are zero, are passed up the tree', () => {
  // Flow along a row of cells: a velocity on each face, and a pressure that balances the two.
  const count = 9;
  const elements = Array.from({ length: count }, (_, e) => Int32Array.of(e, e + 1, count + 1 + e));
  const matrices = elements.map(() => Float64Array.of(2, -1, 1, -1, 2, -1, 1, -1, 0));
  const pattern = { size: 2 * count + 1, elements, dissection: dissect(lattice(count, 1).neighbours), fixed: [0] };
  expect(finish(new MultifrontalLU(pattern).factor((e) => matrices[e]))).toBe(false);
  const floating = elements.map((unknowns) => unknowns[2]);
  expect(compareWithDense({ ...pattern, floating }, matrices, randomNumbers(1)(pattern.size))).toBeLessThan(1e-12);
});

test('single-precision factors solve to six digits, and the determinant has its sign', () => {
  const { corners, neighbours, vertices } = lattice(4, 3);
  const pattern = {
    size: vertices,
    elements: corners.map((list) => Int32Array.from(list)),
    dissection: dissect(neighbours),
    fixed: [0],
  };
  const random = randomNumbers(5);
  const dominant = (diagonal) => corners.map(() => random(16).map((entry, k) => entry + (k % 5 === 0 ? diagonal : 0)));
  expect(compareWithDense(pattern, dominant(5), random(vertices), 'single')).toBeLessThan(1e-6);
  const lu = new MultifrontalLU(pattern);
  // There are 19 free unknowns, and a dominant diagonal fixes the sign of each eigenvalue.
  for (const sign of [1, -1]) {
    const matrices = dominant(5 * sign);
    finish(lu.factor((e) => matrices[e]));
    expect(lu.determinantSign()).toBe(sign);
  }
});

test('dissection gives connected parts, and work that grows as the 3/2 power', () => {
  const flopsOf = (side) => {
    const { corners, neighbours, vertices } = lattice(side, side);
    const check = (part) => {
      if (typeof part === 'number') return [part];
      const [first, second] = part.map(check);
      expect(first.some((cell) => neighbours[cell].some((other) => second.includes(other)))).toBe(true);
      return [...first, ...second];
    };
    const dissection = dissect(neighbours);
    expect(new Set(check(dissection)).size).toBe(side * side);
    return new MultifrontalLU({ size: vertices, elements: corners.map((list) => Int32Array.from(list)), dissection })
      .flops;
  };
  // Four times the cells: 8 for nested dissection, and 16 for a band.
  expect(flopsOf(40) / flopsOf(20)).toBeLessThan(10);
});
