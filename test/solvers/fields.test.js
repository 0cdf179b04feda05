import { expect, test } from 'vitest';
import { edited } from '../../src/lab/edits';
import { problemOf } from '../../src/lab/problem';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { extensionMoments } from '../../src/lab/verify/fene-density';
import { coverageOf } from '../../src/lab/verify/stochastic';
import { finish } from '../../src/numerics/pausable';
import { Workspace } from '../../src/numerics/workspace';
import { createStressedFlow } from '../../src/solvers/closures/coupled-system';
import { TransportPlanner } from '../../src/solvers/closures/transport-plan';
import { TransportSweep } from '../../src/solvers/closures/transport-sweep';
import { STEADY } from '../../src/solvers/implicit/discrete-flow';
import { MESHED_GEOMETRIES, scenarioWith } from '../scenarios.js';
import { expectSameOnThreads } from '../threads.js';

const FIELDS = { 'method.polymer': 'configuration-fields', 'method.resolution': 'draft' };
const RHEOMETER = { ...FIELDS, geometry: { kind: 'rheometer' } };
const solve = async (settings, crew) => (await new Session(crew).solve(scenarioWith(settings))).result;
const errorsOff = ({ measures, uncertainty }, name, exact) => Math.abs(measures[name] - exact) / uncertainty[name];

test('the exact density has the moments that Shen and Yu (2012) print', () => {
  expect(1.4 * extensionMoments(10, 2, 1).xx).toBeCloseTo(9.37242277773, 9);
});

test('FENE dumbbells in planar extension have the moments of the exact density', async () => {
  const exact = extensionMoments(50, 3, 1);
  const result = await solve({
    geometry: { kind: 'rheometer', motion: 'planar-extension' },
    fluid: { model: 'fene', beta: 0 },
    'flow.Wi': 1,
  });
  expect(errorsOff(result, 'meanSquareLength', exact.meanSquareLength)).toBeLessThan(3.5);
  expect(errorsOff(result, 'N1', 1.1 * (exact.xx - exact.yy))).toBeLessThan(3.5);
});

test('standard errors are honest over many seeds, in the rheometer and in a flow', async () => {
  const { geometry, fluid, method } = scenarioWith({ ...RHEOMETER, 'method.members': 512 });
  const shear = await coverageOf({ geometry, fluid, method, flow: { Wi: 0.5 } }, 'N1', 0.41, 80);
  const channel = await coverageOf(
    { geometry: { kind: 'channel' }, fluid, flow: { Wi: 0.2 }, method: { ...method, flow: 'spectral', members: 64 } },
    'pressureGradient',
    3,
    25,
  );
  expect(Math.abs(shear.spread - 1)).toBeLessThan(3 / Math.sqrt(160));
  expect(Math.abs(channel.spread - 1)).toBeLessThan(3 / Math.sqrt(50));
});

test('control variates cut the noise of a weak flow, and more members that of any', async () => {
  const noise = async (more) =>
    (await solve({ ...RHEOMETER, 'flow.Wi': 0.05, 'method.members': 512, ...more })).uncertainty.viscosity;
  const [usual, without, larger] = [
    await noise(),
    await noise({ 'method.controlVariates': false }),
    await noise({ 'method.members': 8192 }),
  ];
  expect(without / usual).toBeGreaterThan(8);
  expect(Math.abs(Math.log(usual / larger / 4))).toBeLessThan(0.4);
});

test.each([
  {
    ...FIELDS,
    geometry: { kind: 'cavity' },
    fluid: { model: 'fene', springs: 2 },
    'method.members': 32,
    time: { mode: 'transient', end: 0.6 },
  },
  { ...RHEOMETER, 'method.members': 32_000, time: { mode: 'transient', end: 1 } },
])('one thread or several give the same bits, and another seed does not: %j', async (settings) => {
  expect(await expectSameOnThreads(solve, settings)).toBeGreaterThan(100);
});

test.each(['oscillation', 'cessation', 'step-strain'])(
  'Hookean dumbbells follow Oldroyd-B through %s',
  async (drive) => {
    const run = { geometry: { kind: 'rheometer' }, 'flow.Wi': 1, time: { mode: 'transient', drive, end: 1.2 } };
    const exact = await solve(run);
    expect(
      errorsOff(await solve({ ...run, ...FIELDS, 'method.members': 20_000 }), 'N1', exact.measures.N1),
    ).toBeLessThan(3.5);
  },
);

test.each(MESHED_GEOMETRIES)('Hookean fields start up as Oldroyd-B does in the %s', async (kind) => {
  const run = {
    geometry: { kind },
    'flow.Wi': 0.2,
    'method.resolution': 'draft',
    time: { mode: 'transient', end: kind === 'cavity' ? 1 : 0.3 },
  };
  const [exact, fields] = [await solve(run), await solve({ ...run, ...FIELDS, 'method.members': 128 })];
  const name = kind === 'cross-slot' ? 'pressureDrop' : Object.keys(exact.measures)[0];
  expect(Math.abs(fields.measures[name] - exact.measures[name])).toBeLessThan(
    3.5 * fields.uncertainty[name] + 0.005 * exact.measures[name],
  );
});

test('transport is of second order in time, round a Couette cell that closes on itself', () => {
  const flow = createStressedFlow(problemOf(scenarioWith({ geometry: { kind: 'couette' }, 'method.degree': 7 })));
  const velocity = finish(flow.solveFrom(new Float64Array(flow.size), 0, STEADY));
  const { x, y } = flow.sites.site.metric;
  const exact = (q, time) => Math.cos(2 * (Math.atan2(y[q], x[q]) - (time * (4 / (x[q] ** 2 + y[q] ** 2) - 1)) / 3));
  const errorWith = (steps) => {
    const workspace = new Workspace();
    const sweep = new TransportSweep(workspace, flow.grid.cells.count, 7, 2);
    const fields = workspace.storeDoubles(
      Array.from({ length: 2 * x.length }, (_, i) => (i % 2 === 0 ? exact(i / 2, 0) : 1)),
    );
    sweep.adopt(new TransportPlanner(flow.sites).plan(velocity, 1 / steps, 0.5));
    for (let n = 0; n < steps; n++) sweep.carry(fields);
    const values = workspace.doubles(fields, 2 * x.length);
    expect(values[1]).toBeCloseTo(1, 10);
    return Math.sqrt(
      flow.sites.weights.reduce((sum, weight, q) => sum + weight * (values[2 * q] - exact(q, 1)) ** 2, 0),
    );
  };
  const [coarse, fine] = [errorWith(5), errorWith(10)];
  expect(fine).toBeLessThan(2e-3);
  expect(coarse / fine).toBeGreaterThan(3);
});

test('Hookean dumbbells past the coil-stretch transition have no steady state, and the lab says so', async () => {
  const outcome = await new Session().solve(
    scenarioWith({ ...RHEOMETER, 'geometry.motion': 'planar-extension', 'flow.Wi': 0.7, 'method.members': 256 }),
  );
  expect(outcome).toMatchObject({ status: 'failed', reason: expect.stringContaining('stretch without limit') });
});

test('at Wi = 0 molecules are Newtonian, and have no noise', async () => {
  const { measures, uncertainty } = await solve({
    fluid: { model: 'fene' },
    'flow.Wi': 0,
    'method.resolution': 'draft',
  });
  expect([measures.drag / 132.36, uncertainty]).toEqual([expect.closeTo(1, 2.5), undefined]);
});

test.each([
  [{ ...FIELDS, 'method.members': 1e6 }, /method.members would need \d+ GB.*at most \d+/],
  [{ ...FIELDS, fluid: { model: 'giesekus' } }, 'needs a fluid of springs'],
  [{ fluid: { model: 'fene' }, 'method.polymer': 'conformation' }, 'Set it to configuration-fields'],
  [{ fluid: { model: 'fene' }, 'method.flow': 'decoupled' }, 'must follow molecules'],
  [{ fluid: { model: 'fene', b: 10, springs: 6 } }, 'fluid.b must be at least 24'],
  [{ 'method.members': 100 }, 'has no effect unless method.polymer is'],
  [{ ...FIELDS, 'method.averaging': 5, 'time.mode': 'transient' }, 'has no effect in a run in time'],
])('%j is refused before any work', (settings, message) => {
  expect(() => scenarioWith(settings)).toThrow(message);
});

test('choosing a fluid brings a method that can follow it', () => {
  const choose = (from, model) => readScenario(edited(from, 'fluid.model', model));
  const molecular = choose(scenarioWith(), 'fene');
  const polymers = [molecular, choose(molecular, 'oldroyd-b'), choose(molecular, 'giesekus')].map(
    ({ method }) => method.polymer,
  );
  expect(polymers).toEqual(['configuration-fields', 'configuration-fields', 'log-conformation']);
});

test('a periodic channel, with one site at each height, starts as one whose fields are carried from an inlet', async () => {
  const [joined, open] = await Promise.all(
    [true, false].map((periodic) =>
      solve({
        ...FIELDS,
        geometry: { kind: 'channel', periodic },
        'flow.Wi': 0.5,
        'method.members': 32,
        time: { mode: 'transient', end: 0.3 },
      }),
    ),
  );
  expect(joined.health.unknowns).toBeLessThan(open.health.unknowns / 5);
  expect(joined.measures.pressureGradient / open.measures.pressureGradient).toBeCloseTo(1, 2);
});
