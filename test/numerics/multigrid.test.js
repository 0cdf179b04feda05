import { expect, test } from 'vitest';
import { gradedLines } from '../../src/geometry/outline';
import { Multigrid } from '../../src/numerics/multigrid';
import { noConductances, sizeOf } from '../../src/numerics/multigrid-level';
import { Workspace } from '../../src/numerics/workspace';

/** Poisson's equation on a stretched grid with a hole. Returns the cycles, and the error from a known answer. */
function solveWith(count, isPeriodic, hasWall, massShare = 0) {
  const widthsOf = (lines) => lines.slice(1).map((line, i) => line - lines[i]);
  const widths = [
    gradedLines([-4, 4], (x) => (1 + 2 * Math.abs(x)) / count),
    gradedLines([0, 1], (y) => (1 + y) / count),
  ].map(widthsOf);
  const [columns, rows] = widths.map(({ length }) => length);
  const layout = { widths, stride: 2 * Math.ceil(columns / 2) + 2, isPeriodic };
  const size = sizeOf(layout);
  const conductances = noConductances(size);
  const [wanted, right] = [new Float64Array(size), new Float64Array(size)];
  const indexOf = (i, j) => (j + 1) * layout.stride + i + 1;
  const isFluid = (i, j) => i >= 0 && j >= 0 && Math.hypot(i / columns - 0.5, j / rows - 0.4) > 0.2;
  const cells = [];
  for (let j = 0; j < rows; j++) for (let i = 0; i < columns; i++) if (isFluid(i, j)) cells.push([i, j, indexOf(i, j)]);
  for (const [i, j, k] of cells) wanted[k] = Math.sin((7 * i) / columns + (3 * j) / rows) + 0.1 * Math.sin(k * k);
  for (const [i, j, k] of cells) {
    for (const [axis, [a, b]] of [
      [isPeriodic ? (i + columns - 1) % columns : i - 1, j],
      [i, j - 1],
    ].entries()) {
      if (!isFluid(a, b)) continue;
      const link =
        axis === 0
          ? (2 * widths[1][j]) / (widths[0][i] + widths[0][a])
          : (2 * widths[0][i]) / (widths[1][j] + widths[1][b]);
      conductances.links[axis][k] = link;
      right[k] += link * (wanted[k] - wanted[indexOf(a, b)]);
      right[indexOf(a, b)] -= link * (wanted[k] - wanted[indexOf(a, b)]);
    }
    conductances.walls[1][k] = hasWall && j === 0 ? (2 * widths[0][i]) / widths[1][0] : 0;
    right[k] += conductances.walls[1][k] * wanted[k];
  }
  const [across, up] = conductances.links;
  for (const [, , k] of cells) {
    conductances.mass[k] = massShare * (across[k] + across[k + 1] + up[k] + up[k + layout.stride]);
    right[k] += conductances.mass[k] * wanted[k];
  }
  const workspace = new Workspace();
  const multigrid = new Multigrid(workspace, layout);
  const [x, b] = [workspace.reserve(size), workspace.storeDoubles(right)];
  multigrid.setOperator(conductances);
  expect(multigrid.solve(x, b, { reduction: 1e-10, mostCycles: 40 })).toBe(true);
  const found = workspace.doubles(x, size);
  const level = hasWall ? 0 : found[cells[0][2]] - wanted[cells[0][2]];
  return {
    cycles: multigrid.cycles,
    error: cells.reduce((most, [, , k]) => Math.max(most, Math.abs(found[k] - level - wanted[k])), 0),
  };
}

test.each([
  [false, true],
  [false, false],
  [true, true],
  [true, false],
])('multigrid finds the answer in as many cycles on 16 times the cells; periodic: %s, with a wall: %s', (...kind) => {
  const [coarse, fine] = [45, 180].map((count) => solveWith(count, ...kind));
  expect(Math.max(coarse.error, fine.error)).toBeLessThan(1e-7);
  expect(fine.cycles).toBeLessThanOrEqual(1.5 * coarse.cycles);
});

test.each([0.05, 1, 20])(
  'a mass of %s times the links needs no more cycles than none, though coarse grids drop out',
  (share) => {
    const [without, heavy] = [0, share].map((own) => solveWith(45, false, true, own));
    expect(heavy.error).toBeLessThan(1e-7);
    expect(heavy.cycles).toBeLessThanOrEqual(without.cycles);
  },
);
