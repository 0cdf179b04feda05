import { expect, test } from 'vitest';
import { errorsOf } from '../../src/numerics/nodal/errors';
import { interfaceRows } from '../../src/numerics/nodal/interface-rows';
import { Multilevel } from '../../src/numerics/nodal/multilevel';
import { alongWalls } from '../../src/numerics/nodal/wall-patches';
import { finish } from '../../src/numerics/pausable';

const QUADRATIC = {
  source: () => -2,
  boundary: (x, y) => x * x - 2 * y * y + x * y + x,
  gradient: (x, y) => [2 * x + y + 1, x - 4 * y, 0],
};
const WAVE = {
  source: (x, y) => -5 * Math.sin(3 * x) * Math.exp(2 * y),
  boundary: (x, y) => Math.sin(3 * x) * Math.exp(2 * y),
  gradient: (x, y) => [3 * Math.cos(3 * x) * Math.exp(2 * y), 2 * Math.sin(3 * x) * Math.exp(2 * y), 0],
};

/** The unit square, less a disc. */
const square = (n, more) => ({
  dimension: 2,
  origin: [0, 0, 0],
  cells: [n, n, 0],
  spacing: 1 / n,
  coarsenings: Math.log2(n) - 2,
  refinements: [],
  stencil: 'shortley-weller',
  distance: (x, y) => Math.hypot(x - 0.47, y - 0.52) - 0.19,
  ...QUADRATIC,
  ...more,
});
const patch = (left, bottom, right, top) => ({ low: [left, bottom, 0], high: [right, top, 0] });
const errors = (problem) => finish(errorsOf(problem, 1e-14));

test.each([
  ['one level', []],
  ['a patch that runs into the wall', [{ ratio: 2, patches: [patch(4, 6, 15, 28)] }]],
  ['an L of patches at ratio 4', [{ ratio: 4, patches: [patch(0, 2, 14, 16), patch(14, 2, 30, 6)] }]],
  ['three levels along the wall', alongWalls(square(32), 3, 2)],
])('Shortley–Weller is exact for a quadratic on %s, and the linear stencil is not', (_, refinements) => {
  const { solution, gradient } = errors(square(32, { refinements }));
  expect(solution[0]).toBeLessThan(1e-11);
  expect(gradient[0]).toBeLessThan(1e-9);
  expect(errors(square(32, { refinements, stencil: 'linear' })).solution[0]).toBeGreaterThan(1e-6);
});

test('both stencils give the solution to second order, only one the gradient, and neither needs more cycles', () => {
  for (const [stencil, order] of Object.entries({ 'shortley-weller': 2, linear: 1 })) {
    const [coarse, fine] = [32, 128].map((n) => {
      const refinements = [{ ratio: 2, patches: [patch(n / 8, n / 8, (7 * n) / 8, (7 * n) / 8)] }];
      return finish(errorsOf(square(n, { ...WAVE, stencil, refinements }), 1e-11));
    });
    const orderOf = (kind, norm) => Math.log2(coarse[kind][norm] / fine[kind][norm]) / 2;
    expect(Math.abs(orderOf('solution', 2) - 2)).toBeLessThan(0.15);
    expect(Math.abs(orderOf('gradient', 0) - order)).toBeLessThan(0.3);
    expect(fine.cycles).toBeLessThanOrEqual(coarse.cycles + 1);
  }
});

test('nodes on a wall, or all but on it, do no harm', () => {
  for (const gap of [0, 1e-13, 1e-9, -1e-9]) {
    const { solution, gradient } = errors(square(16, { distance: (x) => x - 0.25 + gap }));
    expect(solution[0]).toBeLessThan(1e-11);
    expect(gradient[0]).toBeLessThan(1e-5);
  }
});

test('nothing passes through a sheet far thinner than a cell, in any cycle', () => {
  const refinements = [{ ratio: 2, patches: [patch(8, 8, 24, 24)] }];
  const sheet = { distance: (x) => Math.abs(x - 0.51) - 1e-5, source: (x) => Number(x < 0.51), boundary: () => 0 };
  const solver = finish(Multilevel.build(square(32, { ...sheet, refinements })));
  expect(finish(solver.solve())).toBe(true);
  const level = solver.levels.at(-1);
  const valueAt = (i, j) => level.values(level.solution)[level.grid.slot(level.grid.node(i, j))];
  expect(valueAt(32, 32)).toBeLessThan(-1e-3);
  for (let j = 16; j <= 48; j++) expect(Math.abs(valueAt(33, j))).toBe(0);
});

test.each([
  [0, 1, [-1 / 16, -1 / 16, 9 / 16, 9 / 16]],
  [0, 0.57, [-1 / 8, 3 / 8, 6 / 8]],
  [0, 0.55, [-10 / 8, 3 / 8, 15 / 8]],
  [0.4, 0.55, [-1 / 2, 3 / 2]],
  [0.46, 0.55, [1]],
])('an interface node between walls at %d and %d has the paper’s weights', (from, to, expected) => {
  const refinements = [{ ratio: 2, patches: [patch(2, 4, 14, 12)] }];
  const problem = square(16, { refinements, distance: (x) => Math.min(x - from, to - x) });
  const [coarse, fine] = finish(Multilevel.build(problem)).levels.slice(-2);
  const { targets, ends, weights } = interfaceRows(fine.grid, coarse.grid).fromCoarse;
  const row = targets.indexOf(fine.grid.slot(fine.grid.node(17, 8)));
  expect(weights.slice(ends[row - 1] ?? 0, ends[row]).sort((a, b) => a - b)).toEqual(expected);
});
