import { expect, test } from 'vitest';
import { Session } from '../../src/lab/session';
import { textbookMeasures } from '../fluids/textbook';
import { scenarioWith } from '../scenarios';

async function run(settings) {
  const simulation = await new Session().follow(scenarioWith({ 'geometry.kind': 'rheometer', ...settings }));
  return {
    outcome: simulation.advance(Infinity),
    charts: Object.fromEntries(simulation.charts().map((chart) => [chart.name, chart])),
  };
}

const inTime = (time) => ({ time: { mode: 'transient', ...time } });

test('a step strain relaxes exponentially, and obeys the Lodge-Meissner rule', async () => {
  const { outcome } = await run({ 'flow.Wi': 2, ...inTime({ drive: 'step-strain', strain: 3, end: 1 }) });
  const { shearStress, N1 } = outcome.result.measures;
  expect(shearStress).toBeCloseTo((0.41 / 2) * 3 * Math.exp(-0.5), 4);
  expect(N1 / shearStress).toBeCloseTo(3, 3);
});

test.each(['shear', 'uniaxial-extension'])(
  'small oscillations in %s give Maxwell’s moduli, as the chart does',
  async (motion) => {
    const [Wi, frequency] = [0.001, 1000];
    const { outcome, charts } = await run({
      'geometry.motion': motion,
      'flow.Wi': Wi,
      ...inTime({ drive: 'oscillation', frequency, end: 0.025 }),
    });
    const exact = [0.41 / 2, 0.59 + 0.41 / 2];
    const { storageModulus, lossModulus, thirdHarmonic } = outcome.result.measures;
    expect([Wi * storageModulus, Wi * lossModulus]).toEqual(exact.map((value) => expect.closeTo(value, 3)));
    expect(thirdHarmonic).toBeLessThan(1e-3);
    const { x, series } = charts['linear-moduli'];
    expect(series.map(({ y }) => y[x.indexOf(1)])).toEqual(exact.map((value) => expect.closeTo(value, 12)));
  },
);

test('large oscillations follow the textbook equations, and distort the loop', async () => {
  const fluid = { model: 'giesekus', beta: 0, alpha: 0.3 };
  const { outcome, charts } = await run({
    fluid,
    'flow.Wi': 5,
    ...inTime({ drive: 'oscillation', frequency: 0.2, end: 70 }),
  });
  const expected = textbookMeasures(fluid, 5, 'shear', 70, (t) => Math.cos(0.2 * t));
  expect(outcome.result.measures.shearStress).toBeCloseTo(expected.shearStress, 4);
  expect(outcome.result.measures.thirdHarmonic).toBeGreaterThan(0.05);
  expect(Math.max(...charts['lissajous-strain'].x)).toBeCloseTo(5, 3);
});

test.each(['log-conformation', 'conformation'])(
  'Oldroyd-B has no steady extension past Wi = 1/2, in the %s',
  async (polymer) => {
    const { outcome, charts } = await run({
      'geometry.motion': 'planar-extension',
      'flow.Wi': 0.8,
      'method.polymer': polymer,
    });
    expect(outcome.status).toBe('failed');
    expect(outcome.lastGood.Wi).toBeCloseTo(0.495, 2);
    const { x, series } = charts['flow-curve'];
    const exact = x.filter((Wi) => Wi < 0.5).map((Wi) => 4 * 0.59 + (4 * 0.41) / (1 - 4 * Wi * Wi));
    expect(series[0].y.filter((value) => value !== null)).toEqual(exact.map((value) => expect.closeTo(value, 6)));
  },
);

test('a stress that grows without bound stops the run at a finite state', async () => {
  const { outcome } = await run({ 'geometry.motion': 'planar-extension', 'flow.Wi': 5, ...inTime({ end: 1000 }) });
  expect(outcome).toMatchObject({ status: 'failed', reason: expect.stringContaining('without bound') });
  expect(Object.values(outcome.lastGood.measures).every(Number.isFinite)).toBe(true);
});
