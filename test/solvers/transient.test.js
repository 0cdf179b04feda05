import { expect, test } from 'vitest';
import { Session } from '../../src/lab/session';
import { scenarioWith } from '../scenarios';

const PLATES = { geometry: { kind: 'couette', form: 'plane' } };
const inTime = (end, more = {}) => ({ time: { mode: 'transient', end, ...more } });
const measuresOf = async (settings) => (await new Session().solve(scenarioWith(settings))).result.measures;

test('a long run ends on the steady state, whatever its step', async () => {
  const settings = { 'method.resolution': 'draft', 'flow.Wi': 0.3 };
  const { drag } = await measuresOf(settings);
  for (const step of [undefined, 0.5])
    expect((await measuresOf({ ...settings, ...inTime(15, { step }) })).drag / drag).toBeCloseTo(1, 4);
});

test('between plates, stress builds up and ceases as Maxwell’s does', async () => {
  expect((await measuresOf({ ...PLATES, ...inTime(1) })).wallShearStress).toBeCloseTo(1 - 0.41 * Math.exp(-1 / 0.6), 3);
  expect((await measuresOf({ ...PLATES, ...inTime(1, { drive: 'cessation' }) })).wallShearStress).toBeCloseTo(
    0.41 * Math.exp(-1 / 0.6),
    3,
  );
});

test('an inlet follows an oscillating flow rate as the periodic channel does', async () => {
  const settings = (periodic) => ({
    geometry: { kind: 'channel', periodic },
    'method.resolution': 'draft',
    ...inTime(3, { drive: 'oscillation', frequency: 2 }),
  });
  // The stress answers cos ωt with the Maxwell transient.
  const [wt, De] = [6, 1.2];
  const exact =
    3 * (0.59 * Math.cos(wt) + (0.41 * (Math.cos(wt) + De * Math.sin(wt) - Math.exp(-3 / 0.6))) / (1 + De * De));
  for (const periodic of [true, false])
    expect((await measuresOf(settings(periodic))).pressureGradient).toBeCloseTo(exact, 2);
});

test('Wi changes while the flow runs, and the polymer keeps its stretch', async () => {
  const session = new Session();
  const simulation = await session.follow(scenarioWith({ ...PLATES, 'flow.Wi': 1, ...inTime(3) }));
  const { time } = simulation.advance(Infinity, 1).result;
  await session.follow(scenarioWith({ ...PLATES, 'flow.Wi': 2, ...inTime(3) }));
  // c_xy relaxes from where it was toward the new Wi, and the stress is c_xy/Wi.
  const shear = 2 + (1 - Math.exp(-time) - 2) * Math.exp(-(3 - time) / 2);
  expect(simulation.advance(Infinity).result.measures.wallShearStress).toBeCloseTo(0.59 + (0.41 * shear) / 2, 3);
  simulation.rewind();
  expect(simulation.advance(Infinity).result.measures.wallShearStress).toBeCloseTo(1 - 0.41 * Math.exp(-1.5), 3);
});

test('the plain conformation loses positive definiteness and fails, where its logarithm goes on', async () => {
  const solve = (polymer) =>
    new Session().solve(scenarioWith({ 'flow.Wi': 2, method: { resolution: 'draft', polymer }, ...inTime(8) }));
  const plain = await solve('conformation');
  expect(plain).toMatchObject({ status: 'failed', reason: expect.stringContaining('at t = ') });
  expect(plain.lastGood.health.smallestEigenvalue).toBeLessThan(0);
  expect((await solve('log-conformation')).result.health.smallestEigenvalue).toBeGreaterThan(0);
});
