import { expect, test } from 'vitest';
import { Newton } from '../../src/numerics/newton';
import { finish } from '../../src/numerics/pausable';

/** x_i² = i + 1 − λ, which folds at λ = 1. */
function squareRoots(size) {
  let diagonal;
  return {
    size,
    residual: (out, x, lambda) => out.set(x.map((value, i) => value * value - (i + 1 - lambda))),
    *factor(x) {
      yield;
      diagonal = x.map((value) => 2 * value);
      return !diagonal.includes(0);
    },
    solve: (values) => values.set(values.map((value, i) => value / diagonal[i])),
    nonlinearity: () => ({ first: 0, reach: 1 }),
  };
}

test('old factors serve for a nearby solution and for its exact tangent', () => {
  const newton = new Newton(squareRoots(5));
  const first = finish(newton.solve(new Float64Array(5).fill(1.5), 0, 1e-10));
  const { factorisations } = newton;
  const second = finish(newton.solve(first, 0.2, 1e-10));
  const tangent = finish(newton.tangent(second, 0.2, 1e-7));
  expect(newton.factorisations).toBe(factorisations);
  for (let i = 0; i < 5; i++) {
    expect(second[i]).toBeCloseTo(Math.sqrt(i + 0.8), 9);
    expect(tangent[i]).toBeCloseTo(-0.5 / Math.sqrt(i + 0.8), 5);
  }
});

test('failure is a value with a cause', () => {
  const solve = (guess, lambda) => finish(new Newton(squareRoots(1)).solve(Float64Array.of(guess), lambda, 1e-10));
  expect(solve(0, 0)).toBe('singular');
  expect(solve(Number.NaN, 0)).toBe('diverged');
  expect(['diverged', 'stalled']).toContain(solve(0.7, 2));
});
