import { expect, test } from 'vitest';
import { FastScheme } from '../../src/fluids/fokker-planck/rotated-fast';
import { SlowScheme } from '../../src/fluids/fokker-planck/rotated-slow';
import { extensionMoments } from '../../src/lab/verify/fene-density';

const SOLVERS = {
  balanced: (size) => new FastScheme(size, true),
  fast: (size) => new FastScheme(size, false),
  slow: (size) => new SlowScheme(size),
};
const NAMES = Object.keys(SOLVERS);
const SMALL = { b: 20, angular: 6, radial: 12 };

/** S = ⟨q F⟩ − I and the probability, from rest. Times are in units of λ. */
function after(scheme, gradient, length, end) {
  const [values, rates] = [scheme.rest(), Float64Array.of(...gradient, 0)];
  for (let n = 0; n < Math.round(end / length); n++)
    scheme.step(values, values.length, { length, Wi: 1, before: rates, after: rates, isFirst: n === 0 });
  const row = (k) => values.reduce((sum, value, i) => sum + value * scheme.functionals[k * scheme.size + i], 0);
  return { xx: row(0) - 1, xy: row(1), yy: row(2) - 1, probability: row(8), values };
}

test.each([4, 5, 20, 33.3, 100])('rest stays rest, without stress, at b = %d', (b) => {
  for (const name of NAMES) {
    const { xx, xy, yy, probability } = after(SOLVERS[name]({ b, angular: 3, radial: 20 }), [0, 0, 0, 0], 0.05, 1);
    expect(Math.hypot(xx, xy, yy, probability - 1)).toBeLessThan(1e-9);
  }
});

test.each(NAMES)('%s conserves probability in shear, and has its steady stress', (name) => {
  const { xx, xy, yy, probability } = after(SOLVERS[name](SMALL), [0, 1, 0, 0], 0.01, 20);
  expect(probability).toBeCloseTo(1, 10);
  expect(Math.max(...[xx - 1.084216, xy - 0.773279, yy].map(Math.abs))).toBeLessThan(1e-4);
});

test.each(NAMES)('%s has the exact moments and density in extension along any axis', (name) => {
  const exact = extensionMoments(10, 2, 1);
  const scheme = SOLVERS[name]({ b: 10, angular: 12, radial: 14 });
  for (const angle of [0, 0.4, Math.PI / 2, 2.5]) {
    const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
    const { xx, xy, yy, values } = after(scheme, [cos, sin, sin, -cos], 0.04, 24);
    expect(xx + yy).toBeCloseTo(exact.xx + exact.yy, 5);
    expect((xx - yy) * cos + 2 * xy * sin).toBeCloseTo(exact.xx - exact.yy, 5);
    const densityAt = (x, y) => {
      const basis = new Float64Array(scheme.size);
      scheme.basisAt(basis, x, y);
      return basis.reduce((sum, value, i) => sum + value * values[i], 0);
    };
    const exactRatio = (0.5 / 0.9) ** 5 * Math.exp(2 * cos + 4 * sin);
    expect(densityAt(2, 1) / densityAt(1, 0) / exactRatio).toBeCloseTo(1, 2);
  }
});

test('in time, the fast solvers are of second order and the slow one of first, toward one answer', () => {
  const stressBy = (name, length) => after(SOLVERS[name](SMALL), [-0.3, 3, -0.5, 0.3], length, 1).xy;
  const limit = stressBy('fast', 0.0005);
  for (const name of NAMES) {
    const gain = (stressBy(name, 0.01) - limit) / (stressBy(name, 0.005) - limit);
    expect(Math.log2(gain)).toBeCloseTo(name === 'slow' ? 1 : 2, 1);
  }
});

test('the balanced steady state does not depend on the step, and is that of a direct solve', () => {
  const size = { b: 20, angular: 10, radial: 20 };
  const direct = after(SOLVERS.slow(size), [0, 12, 0, 0], 1, 40);
  for (const length of [0.02, 0.04])
    expect(after(SOLVERS.balanced(size), [0, 12, 0, 0], length, 20).xx / direct.xx).toBeCloseTo(1, 8);
});

test.each(NAMES)('with %s, a site gets the same bits alone as among others', (name) => {
  const scheme = SOLVERS[name]({ b: 12, angular: 3, radial: 7 });
  const [count, stride] = [37, scheme.size + 1];
  const rates = Float64Array.from({ length: 5 * count }, (_, i) => 3 * Math.sin(i * i));
  const rows = Float64Array.from({ length: count * stride }, (_, i) => Math.cos(i));
  const stepped = (from, to) => {
    const [own, gradients] = [rows.slice(from * stride, to * stride), rates.slice(5 * from, 5 * to)];
    scheme.step(own, stride, { length: 0.03, Wi: 0.7, before: gradients, after: gradients, isFirst: true });
    return [...own];
  };
  expect(Array.from({ length: count }, (_, site) => stepped(site, site + 1)).flat()).toEqual(stepped(0, count));
});
