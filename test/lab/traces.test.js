// Probes, profiles, pathlines and differences, against flows that are known exactly.
import { expect, test } from 'vitest';
import { compose } from '../../src/lab/composition';
import { steadyPath } from '../../src/lab/pathline';
import { twinOf } from '../../src/lab/scenario';
import { Study } from '../../src/lab/study';
import { scenarioWith } from '../scenarios';

async function observe(settings) {
  const scenario = scenarioWith(settings);
  const [study, twin] = [scenario, twinOf(scenario)].map((each) => each && new Study(each));
  for (const each of [study, twin]) await each?.solve(true);
  return { scenario, study, twin, charts: Object.fromEntries(study.charts(twin).map((chart) => [chart.name, chart])) };
}

const worstError = ({ x, series }, exact, index = 0) =>
  Math.max(...x.map((at, i) => Math.abs(series[index].y[i] - exact(at))));
const CHANNEL = { geometry: { kind: 'channel' }, 'flow.Wi': 0.5 };
const ACROSS = [
  [0, -1],
  [0, 1],
];

test.each([
  ['velocityX', (y) => 1.5 * (1 - y * y)],
  ['stressXY', (y) => -3 * 0.41 * y],
  ['localWi', (y) => 1.5 * Math.abs(y)],
  ['birefringence', (y) => 2 * 0.41 * Math.abs(3 * y) * Math.hypot(1, 1.5 * y)],
])('the profile of %s across a channel is Poiseuille’s', async (field, exact) => {
  const { charts } = await observe({ ...CHANNEL, view: { field, line: ACROSS } });
  expect(charts.profile.xAxis.label).toBe('y');
  expect(worstError(charts.profile, exact)).toBeLessThan(2e-3);
});

test.each([-1, -0.3, 0, 0.4])('the flow type of u = y, v = χx is χ = %d', async (flowType) => {
  const { study } = await observe({ geometry: { kind: 'rheometer', motion: 'mixed', flowType }, 'flow.Wi': 0.1 });
  expect(study.look().picture.fields.flowType[7]).toBeCloseTo(flowType, 6);
});

test('a profile has a gap where it crosses the cylinder', async () => {
  const { charts } = await observe({
    'method.resolution': 'draft',
    'flow.Wi': 0,
    'view.line': [
      [-2, 0],
      [2, 0],
    ],
  });
  const gap = charts.profile.x.filter((_, i) => charts.profile.series[0].y[i] === null);
  expect([gap[0], gap.at(-1)]).toEqual([expect.closeTo(-1, 1), expect.closeTo(1, 1)]);
});

test('a probe’s history follows start-up in time, and the steady curve in Wi', async () => {
  const settings = { geometry: { kind: 'rheometer' }, 'flow.Wi': 2, view: { field: 'stressXY', probes: [[0.3, 0.2]] } };
  const inTime = (await observe({ ...settings, time: { mode: 'transient' } })).charts.probes;
  expect(inTime.x.length).toBeGreaterThan(100);
  expect(inTime.x.at(-1)).toBe(10);
  expect(worstError(inTime, (t) => 0.41 * (1 - Math.exp(-t / 2)))).toBeLessThan(1e-4);
  const steady = (await observe({ ...settings, 'view.field': 'N1' })).charts.probes;
  expect([steady.xAxis.label, steady.x[0], steady.x.at(-1)]).toEqual(['Wi', 0, 2]);
  expect(worstError(steady, (Wi) => 0.82 * Wi)).toBeLessThan(1e-6);
});

test('a path in a Couette cell is a circle, gone round once in 2πr/u', async () => {
  const { study } = await observe({ geometry: { kind: 'couette' } });
  const path = steadyPath(study.look().picture, [1.5, 0]);
  expect(Math.max(...path.map(({ point }) => Math.abs(Math.hypot(...point) - 1.5)))).toBeLessThan(2e-3);
  expect(path.at(-1).time / ((2 * Math.PI * 1.5) / ((4 / 1.5 - 1.5) / 3))).toBeCloseTo(1, 2);
});

test('in oscillating shear, a particle feels u = y cos ωt', async () => {
  const { charts } = await observe({
    geometry: { kind: 'rheometer' },
    time: { mode: 'transient', drive: 'oscillation', frequency: 2, end: 4 },
    view: { field: 'velocityX', pathline: [0, 0.5] },
  });
  expect(charts.pathline.x.at(-1)).toBeCloseTo(4, 8);
  expect(worstError(charts.pathline, (t) => 0.5 * Math.cos(2 * t))).toBeLessThan(1e-3);
});

test.each([{}, { method: { degree: 7 } }])(
  'the difference from the Newtonian twin %j is the elastic stress',
  async (more) => {
    const { charts } = await observe({
      ...CHANNEL,
      compare: { layout: 'difference', flow: { Wi: 0 }, ...more },
      view: { field: 'stressXX', line: ACROSS },
    });
    expect(worstError(charts.profile, (y) => 0.41 * 9 * y * y)).toBeLessThan(5e-3);
  },
);

test('half a cylinder differs from a whole one by nothing, below the axis too', async () => {
  const { scenario, study, twin } = await observe({
    'method.resolution': 'draft',
    'flow.Wi': 0.1,
    compare: { layout: 'difference', geometry: { whole: true } },
    'view.field': 'velocityY',
  });
  const [{ mesh, values }] = compose(scenario, [study.side(), twin.side()]).panes;
  expect(mesh.mirrored).toBe(false);
  expect(values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0)).toBeLessThan(0.01);
});
