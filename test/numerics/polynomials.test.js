import { expect, test } from 'vitest';
import { lagrangeBasis } from '../../src/numerics/polynomials';
import { gaussRule, lobattoPoints } from '../../src/numerics/quadrature';
import { largestDifference } from '../random';

test.each([1, 2, 5, 9, 20])('the Gauss rule of %i points is exact to degree 2n − 1', (count) => {
  const { points, weights } = gaussRule(count);
  for (let power = 0; power < 2 * count; power++) {
    expect(points.reduce((sum, x, i) => sum + weights[i] * x ** power, 0)).toBeCloseTo(
      power % 2 ? 0 : 2 / (power + 1),
      13,
    );
  }
});

test('the Lobatto points of degree 4 are 0, ±√(3/7) and ±1', () => {
  expect(largestDifference(lobattoPoints(4), [-1, -Math.sqrt(3 / 7), 0, Math.sqrt(3 / 7), 1])).toBeLessThan(1e-15);
});

test('a Lagrange basis reproduces a polynomial and its slope, on and between its nodes', () => {
  const nodes = lobattoPoints(6);
  const basis = lagrangeBasis(nodes);
  for (const x of [-1, 0.37, nodes[2]]) {
    const interpolate = (part) => nodes.reduce((sum, node, j) => sum + node ** 6 * basis.evaluate(j, x)[part], 0);
    expect(interpolate('value')).toBeCloseTo(x ** 6, 13);
    expect(interpolate('slope')).toBeCloseTo(6 * x ** 5, 12);
  }
});
