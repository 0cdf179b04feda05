import { expect, test } from 'vitest';
import { finish } from '../../src/numerics/pausable';
import { manufacturedErrors, manufacturedSystem } from '../../src/solvers/spectral/manufactured';
import { largestDifference, randomNumbers } from '../random';

test.each([0, 0.7])('at Wi = %f the factored Jacobian inverts differences of the whole residual', (Wi) => {
  // With no weak neighbours left out, the Jacobian is the exact one.
  const system = manufacturedSystem(4, 3, 0);
  const random = randomNumbers(7);
  const state = random(system.size).map((value, i) => 0.2 * value + (i < system.layout.fields[2].offset ? 0.7 : 0));
  expect(finish(system.factor(state, Wi))).toBe(true);
  // A solve is zero at the prescribed entries, which makes it a direction that may be taken.
  const free = random(system.size);
  system.solve(free);
  const direction = random(system.size).map((value, i) => (free[i] === 0 ? 0 : value));
  const [ahead, behind] = [1e-6, -1e-6].map((step) => {
    const residual = new Float64Array(system.size);
    system.residual(
      residual,
      state.map((value, i) => value + step * direction[i]),
      Wi,
    );
    return residual;
  });
  const recovered = ahead.map((value, i) => (value - behind[i]) / 2e-6);
  system.solve(recovered);
  expect(largestDifference(recovered, direction)).toBeLessThan(1e-4);
});

test('halving curved elements of degree 4 gains at least the orders that theory gives', () => {
  const [coarse, fine] = [4, 8].map((cells) => manufacturedErrors(4, cells));
  const order = (field) => Math.log2(coarse[field] / fine[field]);
  // Pressure of degree N − 2 limits velocity to order N, and itself and the stress to N − 1.
  expect(order('velocity')).toBeGreaterThan(3.8);
  expect(order('pressure')).toBeGreaterThan(2.8);
  expect(order('polymer')).toBeGreaterThan(2.8);
});
