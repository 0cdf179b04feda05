import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scalesOf } from '../../src/fluids/brownian/chain-scales';
import { SpringBatch } from '../../src/fluids/brownian/spring-batch';
import { INCREMENTS, threefry } from '../../src/numerics/random';
import { Workspace } from '../../src/numerics/workspace';
import { stepDumbbells } from './scalar-springs';

const meanOf = (values, f) => values.reduce((sum, value, i) => sum + f(value, i), 0) / values.length;

function batchOf(chain, members, length, gradient) {
  const batch = new SpringBatch(new Workspace(), { kind: 'springs', ...chain }, members, 1);
  const state = batch.reserveState();
  const rates = Float64Array.from(gradient);
  batch.rest(state, 7, 0);
  batch.prepare({ length, springTime: 1, before: rates, after: rates });
  const step = (n) => {
    batch.begin(state);
    batch.finish(state, 7, 0, n);
  };
  return { batch, step, values: batch.workspace.doubles(state, batch.width) };
}

test('Threefry gives the known answer of Random123, and the kernel draws the same numbers', () => {
  expect(threefry([0, 0], [0, 0]).map((word) => (word >>> 0).toString(16))).toEqual(['9d1c5ec6', '8bd50731']);
  const workspace = new Workspace();
  const out = workspace.reserve(3 * 6 + 1);
  workspace.kernels.fillNoise(out, 3, 6, 40, 2 ** 32 - 1, 9, 1, 0);
  const expected = [0, 1, 2].flatMap((row) =>
    [0, 1, 2, 3, 4, 5].map((i) => (threefry([-1, row >> 1], [40 + i, 9])[row % 2] + 0.5) / 2 ** 32),
  );
  expect([...workspace.doubles(out, 19)]).toEqual([...expected, 0]);
});

test('increments have a Gaussian’s first four moments, and neighbours are uncorrelated', () => {
  const [workspace, count] = [new Workspace(), 400_000];
  const out = workspace.reserve(count);
  workspace.kernels.fillNoise(out, 2, count / 2, 0, 1, 0, ...INCREMENTS.nearlyGaussian);
  const values = workspace.doubles(out, count);
  const standardError = 1 / Math.sqrt(count);
  [0, 1, 0, 3].forEach((moment, k) => {
    expect(Math.abs(meanOf(values, (x) => x ** (k + 1)) - moment)).toBeLessThan(
      4 * standardError * Math.sqrt([1, 2, 15, 96][k]),
    );
  });
  for (const lag of [1, count / 2])
    expect(Math.abs(meanOf(values, (x, i) => x * values[(i + lag) % count]))).toBeLessThan(6 * standardError);
});

test('the SIMD step of dumbbells is the plain one', () => {
  const [length, gradient] = [0.05, [0.8, 2, -0.5, -0.8, 0]];
  const { batch, step, values } = batchOf({ springs: 1, b: 12, dimension: 3 }, 34, length, gradient);
  const [plain, sums] = [values.slice(), new Float64Array(8)];
  for (let n = 0; n < 50; n++) {
    step(n);
    stepDumbbells(
      plain,
      sums,
      gradient.map((rate) => (rate * length) / 2),
      length / 4,
      12,
      7,
      n,
    );
  }
  expect([...values, ...batch.sums()]).toEqual([...plain, ...sums].map((value) => expect.closeTo(value, 9)));
});

test('no spring passes its limit, whatever the flow and the step', () => {
  const rate = fc.double({ min: -1000, max: 1000, noNaN: true });
  const cases = fc.tuple(
    fc.integer({ min: 1, max: 6 }),
    fc.integer({ min: 4, max: 500 }),
    fc.integer({ min: -8, max: 1 }),
    rate,
    rate,
    rate,
  );
  fc.assert(
    fc.property(cases, ([springs, b, power, stretch, shear, spin]) => {
      const { step, values } = batchOf({ springs, b, dimension: 3 }, 8, 10 ** power, [
        stretch,
        shear,
        spin,
        -stretch / 2,
        -stretch / 2,
      ]);
      for (let n = 0; n < 30; n++) step(n);
      for (let s = 0; s < springs; s++) {
        for (let i = 24 * s; i < 24 * s + 8; i++)
          expect(values[i] ** 2 + values[i + 8] ** 2 + values[i + 16] ** 2).toBeLessThan(b);
      }
    }),
  );
});

test.each([1, 4])('chains of %d springs start in Boltzmann’s distribution and stay in it', (springs) => {
  const [members, b] = [4000, 10];
  const { batch, step, values } = batchOf({ springs, b, dimension: 3 }, members, 0.05, [0, 0, 0, 0, 0]);
  expect(meanOf(values, (x) => x * x) / (b / (b + 5))).toBeCloseTo(1, 1.2);
  const totals = [0, 0];
  for (let n = 0; n < 800; n++) {
    step(n);
    const sums = batch.sums();
    totals[0] += (sums[0] + sums[2] + sums[3]) / (2400 * members * springs);
    totals[1] += (sums[4] + sums[6] + sums[7]) / (2400 * members * springs * (b / (b + 5)));
  }
  expect(totals).toEqual([expect.closeTo(1, 1.7), expect.closeTo(1, 1.5)]);
});

test('chains are matched to the dumbbell as in Koppol, Sureshkumar and Khomami (2007)', () => {
  const ratios = [1, 3, 6].map((springs) => 1 / scalesOf({ springs, b: 900 / springs, dimension: 3 }, 1, 1).springTime);
  expect(ratios).toEqual([1, expect.closeTo(2.5663, 4), expect.closeTo(6.7914, 4)]);
});
