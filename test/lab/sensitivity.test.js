import { expect, test } from 'vitest';
import { LiveSession } from '../../src/lab/live-session';
import { Study } from '../../src/lab/study';
import { scenarioWith } from '../scenarios';

async function solved(settings) {
  const study = new Study(scenarioWith(settings));
  await study.solve(false);
  return study;
}

const norm = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));

test.each([
  { 'flow.Wi': 0.4 },
  { 'flow.Wi': 0.3, geometry: { kind: 'sphere' }, fluid: { model: 'giesekus' }, 'flow.Re': 1 },
  { 'flow.Wi': 0.8, geometry: { kind: 'constriction' }, fluid: { model: 'fene-p' } },
  { 'flow.Wi': 0.3, geometry: { kind: 'sphere' }, 'method.flow': 'lagged-galerkin' },
])(
  'the tangent of every field and measure matches central differences for %j',
  { timeout: 120_000 },
  async (settings) => {
    const step = 0.004;
    const at = (shift) => solved({ ...settings, 'method.resolution': 'draft', 'flow.Wi': settings['flow.Wi'] + shift });
    const slopes = await (await at(0)).sensitivity();
    const [below, above] = [(await at(-step)).look().frame, (await at(step)).look().frame];
    expect(slopes.source).toBe('tangent');
    for (const [name, slope] of Object.entries(slopes.measures)) {
      expect(slope / ((above.measures[name] - below.measures[name]) / (2 * step)), name).toBeCloseTo(1, 1.7);
    }
    // The flow type has kinks, across which a difference is no derivative.
    for (const [name, slope] of Object.entries(slopes.fields).filter(([field]) => field !== 'flowType')) {
      const differenced = above.fields[name].map((value, i) => (value - below.fields[name][i]) / (2 * step));
      expect(norm(slope.map((value, i) => value - differenced[i])), name).toBeLessThanOrEqual(0.01 * norm(differenced));
    }
  },
);

test('in steady shear, dN1/dWi = 2(1 − β), even at Wi = 0', async () => {
  for (const Wi of [0, 2]) {
    const { measures, fields } = await (await solved({ geometry: { kind: 'rheometer' }, 'flow.Wi': Wi })).sensitivity();
    expect(measures.N1).toBeCloseTo(0.82, 3);
    expect(fields.N1[100]).toBeCloseTo(0.82, 3);
  }
});

const START_UP = {
  geometry: { kind: 'rheometer' },
  'flow.Wi': 2,
  time: { mode: 'transient', end: 3 },
  'view.sensitivity': true,
};
/** Of τ_xy = (1 − β)(1 − exp(−t/Wi)). */
const EXACT = -0.41 * (3 / 4) * Math.exp(-3 / 2);

test('a run in time is differenced, and gives the exact derivative of start-up', async () => {
  const { source, measures } = await (await solved(START_UP)).sensitivity();
  expect(source).toBe('differences');
  expect(measures.shearStress / EXACT).toBeCloseTo(1, 2);
});

test('a marching method is differenced, and agrees with the spectral tangent', { timeout: 120_000 }, async () => {
  const channel = { geometry: { kind: 'channel', periodic: false }, 'flow.Wi': 0.2, 'method.resolution': 'draft' };
  const { source, fields } = await (await solved({ ...channel, 'method.flow': 'decoupled' })).sensitivity();
  expect(source).toBe('differences');
  // At the wall, τ_xx = 2(1 − β) Wi · 3².
  expect(Math.max(...fields.stressXX) / (18 * 0.41)).toBeCloseTo(1, 1);
});

test('a live session hands over the derivative when its run has ended', { timeout: 60_000 }, async () => {
  const session = new LiveSession();
  await session.show(scenarioWith(START_UP));
  const given = [];
  for (let isIdle = false; !isIdle; ) {
    isIdle = session.work() === 'idle';
    const { sensitivity, outcome } = session.report();
    if (sensitivity) given.push([outcome.status, sensitivity.measures.shearStress / EXACT]);
  }
  expect(given).toEqual([['finished', expect.closeTo(1, 2)]]);
});

test('a fluid without a relaxation time has no derivative to ask for', () => {
  expect(() => scenarioWith({ fluid: { model: 'newtonian' }, 'view.sensitivity': true })).toThrow(
    'view.sensitivity needs',
  );
});
