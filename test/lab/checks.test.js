import { expect, test } from 'vitest';
import { PRESETS } from '../../src/lab/presets';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { CHECKS } from '../../src/lab/verify';
import { passes } from '../../src/lab/verify/check';

test.each(CHECKS.filter(({ quick }) => quick))('the check $name passes', async (check) => {
  const comparisons = [];
  for await (const comparison of check.run()) comparisons.push(comparison);
  expect(comparisons).not.toEqual([]);
  expect(comparisons.filter((comparison) => !passes(comparison))).toEqual([]);
});

test('a miss, a failure and a NaN do not pass', () => {
  for (const actual of [1.2, null, Number.NaN]) expect(passes({ expected: 1, tolerance: 0.1, actual })).toBe(false);
});

test.each(PRESETS)('the preset $name advances with finite fields', async ({ document }) => {
  const simulation = await new Session().follow(readScenario(document));
  const { status, result } = simulation.advance(Infinity, 0.2);
  expect(status).not.toBe('failed');
  expect(Object.values(result.measures).every(Number.isFinite)).toBe(true);
  expect(Object.values(simulation.frame().fields).every((field) => field.every(Number.isFinite))).toBe(true);
});
