import { expect, test } from 'vitest';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { conjugateGradients } from '../../src/numerics/conjugate-gradients';
import { finish } from '../../src/numerics/pausable';

const channel = { kind: 'channel', periodic: false };
const contraction = { kind: 'contraction' };
const beta = 1 / 9;

const scenarioOf = ({ method, ...document }) =>
  readScenario({ fluid: { model: 'oldroyd-b', beta }, ...document, method: { flow: 'decoupled', ...method } });

async function run(document, session = new Session()) {
  const simulation = await session.follow(scenarioOf(document));
  const outcome = simulation.advance(Infinity);
  return { simulation, outcome, frame: simulation.frame() };
}

const secondDifference = {
  multiply(out, x) {
    out.set(x.map((value, i) => 2 * value - (x[i - 1] ?? 0) - (x[i + 1] ?? 0)));
    return true;
  },
  precondition: (out, r) => out.set(r),
};

test('conjugate gradients find a parabola from its second difference, or say that they have not', () => {
  const values = new Float64Array(9).fill(2);
  expect(finish(conjugateGradients(values.slice(), secondDifference, { reduction: 1e-12, mostIterations: 2 }))).toBe(
    undefined,
  );
  expect(finish(conjugateGradients(values, secondDifference, { reduction: 1e-12, mostIterations: 9 }))).toBe(5);
  for (const [i, value] of values.entries()) expect(value).toBeCloseTo((i + 1) * (9 - i), 10);
});

test.each([
  { drive: 'start-up', devss: true, share: 1 - Math.exp(-1) },
  { drive: 'start-up', devss: false, share: 1 - Math.exp(-1) },
  { drive: 'cessation', devss: true, share: Math.exp(-1) },
])('stress in $drive is of first order in time, with DEVSS $devss', async ({ drive, devss, share }) => {
  const errorAt = async (step) => {
    const { simulation, outcome } = await run({
      geometry: channel,
      flow: { Wi: 0.5 },
      time: { mode: 'transient', drive, end: 0.5, step },
      method: { resolution: 'draft', devss },
    });
    expect(outcome.status).toBe('finished');
    expect(simulation.history()).toHaveLength(0.5 / step);
    return simulation.probe([1, 1]).stressXY + 3 * (1 - beta) * share;
  };
  expect((await errorAt(0.02)) / (await errorAt(0.01))).toBeCloseTo(2, 1);
});

test('a mode’s own time scales its normal stress', async () => {
  const { simulation } = await run({
    geometry: channel,
    fluid: { model: 'oldroyd-b', beta, modes: [{ time: 2 }] },
    flow: { Wi: 0.1 },
    method: { resolution: 'draft', tolerance: 1e-9 },
  });
  expect(simulation.probe([1, 1]).stressXX).toBeCloseTo(16 * 0.2, 7);
});

test.each(['direct', 'uzawa'])('the Couette torque converges exponentially with the %s solver', async (pressure) => {
  const errorAt = async (degree) => {
    const { outcome } = await run({
      geometry: { kind: 'couette' },
      fluid: { model: 'newtonian' },
      method: { resolution: 'draft', degree, pressure, tolerance: 1e-9 },
    });
    return Math.abs(outcome.result.measures.torque - (16 * Math.PI) / 3);
  };
  expect(await errorAt(5)).toBeLessThan((await errorAt(3)) / 100);
});

test.each([
  ['I', 281, 165],
  ['II', 373, 255],
])('mesh %s has the nodes of the paper’s Table III', async (mesh, velocity, pressure) => {
  const { outcome } = await run({ geometry: contraction, fluid: { model: 'newtonian' }, method: { mesh } });
  expect(outcome.result.health.unknowns).toBe(2 * velocity + pressure);
});

test('DEVSS changes a flow whose strain rate the projection cannot hold', async () => {
  const lengthWith = async (devss) =>
    (await run({ geometry: contraction, flow: { Wi: 0.3 }, method: { mesh: 'I', devss } })).outcome.result.measures
      .vortexLength;
  expect(Math.abs((await lengthWith(true)) - (await lengthWith(false)))).toBeGreaterThan(1e-3);
});

test.each([true, false])('the lagged stress settles at Wi = 0, with DEVSS %s', async (devss) => {
  const { simulation, outcome } = await run({ geometry: contraction, flow: { Wi: 0 }, method: { mesh: 'I', devss } });
  expect(outcome.status).toBe('converged');
  expect(simulation.probe([10, 0]).velocityX).toBeCloseTo(1.5, 1);
});

test('Uzawa’s iteration follows a flow that has come to rest', async () => {
  const { outcome } = await run({
    geometry: channel,
    fluid: { model: 'newtonian' },
    time: { mode: 'transient', drive: 'cessation', end: 1 },
    method: { resolution: 'draft', degree: 3, pressure: 'uzawa' },
  });
  expect(outcome.status).toBe('finished');
  expect(outcome.result.measures.centreSpeed).toBeCloseTo(0, 12);
});

test('a march that runs away keeps the last steady state, but not as another fluid’s', async () => {
  const session = new Session();
  const at = (Wi, Re) => run({ geometry: contraction, flow: { Wi, Re }, method: { mesh: 'I' } }, session);
  const good = await at(0.2, 1);
  const { outcome, frame, simulation } = await at(8, 1);
  expect(outcome).toMatchObject({ status: 'failed', lastGood: good.outcome.result });
  expect(frame).toBe(undefined);
  expect(simulation.curve()).toEqual([good.outcome.result]);
  expect((await at(8, 2)).outcome).toMatchObject({ status: 'failed', lastGood: undefined });
});

test.each([
  [{ geometry: { kind: 'channel' } }, 'geometry.periodic'],
  [{ geometry: { ...contraction, axisymmetric: true } }, 'geometry.axisymmetric'],
  [{ geometry: channel, fluid: { model: 'giesekus' } }, 'fluid.model'],
  [{ geometry: channel, fluid: { model: 'oldroyd-b', modes: [{}, { time: 2 }] } }, 'fluid.modes'],
  [{ geometry: channel, fluid: { model: 'ucm' }, method: { devss: false } }, 'method.devss'],
  [{ geometry: { ...contraction, cornerRadius: 0.2 }, method: { mesh: 'I' } }, 'method.mesh'],
  [{ geometry: channel, time: { mode: 'transient', drive: 'oscillation' } }, 'time.drive'],
  [{ geometry: channel, time: { mode: 'transient', step: 0.1 }, method: { step: 0.1 } }, 'method.step'],
])('%j is refused, naming %s', (document, setting) => {
  expect(() => scenarioOf(document)).toThrow(setting);
});
