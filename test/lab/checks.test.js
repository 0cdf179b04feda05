import { expect, test } from 'vitest';
import { CHECKS } from '../../src/lab/verify';
import { passes } from '../../src/lab/verify/check';

// These take seconds each, and other tests cover their solvers. `wlab verify --quick` runs them.
const SLOWER =
  /^(trust-draft|fields-extension|lozinski-cylinder|prieto-|knezevic-|verbeeten-drag|meng-uzawa|wapperom-slow|montesi-)/;

test.each(CHECKS.filter(({ quick, name }) => quick && !SLOWER.test(name)))('the check $name passes', async (check) => {
  const comparisons = [];
  for await (const comparison of check.run()) comparisons.push(comparison);
  expect(comparisons).not.toEqual([]);
  expect(comparisons.filter((comparison) => !passes(comparison))).toEqual([]);
});

test('a miss, a failure and a NaN do not pass', () => {
  for (const actual of [1.2, null, Number.NaN]) expect(passes({ expected: 1, tolerance: 0.1, actual })).toBe(false);
});
