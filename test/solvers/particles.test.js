import { expect, test } from 'vitest';
import { locate } from '../../src/geometry/locate';
import { problemOf } from '../../src/lab/problem';
import { Session } from '../../src/lab/session';
import { coverageOf } from '../../src/lab/verify/stochastic';
import { finish } from '../../src/numerics/pausable';
import { createStressedFlow } from '../../src/solvers/closures/coupled-system';
import { STEADY } from '../../src/solvers/implicit/discrete-flow';
import { CellMesh } from '../../src/solvers/particles/cell-mesh';
import { censusOf } from '../../src/solvers/particles/census';
import { Characteristics } from '../../src/solvers/particles/characteristics';
import { Currents } from '../../src/solvers/particles/currents';
import { particles } from '../../src/solvers/particles/method';
import { Swarm } from '../../src/solvers/particles/swarm';
import { MESHED_GEOMETRIES, scenarioWith } from '../scenarios.js';
import { expectSameOnThreads } from '../threads.js';

const PARTICLES = { 'method.polymer': 'particles', 'method.resolution': 'draft' };
const CHANNEL = { ...PARTICLES, geometry: { kind: 'channel' }, 'flow.Wi': 0.5 };
const inTime = (end, more) => ({ mode: 'transient', end, ...more });
const solve = async (settings, crew) => (await new Session(crew).solve(scenarioWith(settings))).result;

/** The error over what is allowed: 3.5 standard errors, and a share for the mesh and the step. */
const missOf = ({ measures, uncertainty }, name, exact, share) =>
  Math.abs(measures[name] - exact) / (3.5 * uncertainty[name] + share * Math.abs(exact));

/** Particles that ride the Newtonian flow of a scenario, without acting on it. */
function riding(settings, length) {
  const problem = problemOf(scenarioWith({ ...PARTICLES, ...settings }));
  const flow = createStressedFlow(problem);
  const velocity = finish(flow.solveFrom(new Float64Array(flow.size), 0, { ...STEADY, inertia: 0 }));
  const mesh = new CellMesh(flow.sites, flow.shape, censusOf(problem).divisions);
  const swarm = new Swarm(problem, flow, mesh);
  const [before, currents] = [
    mesh.gradientsOf(velocity),
    new Currents(flow.grid, flow.layout, flow.shape).of(velocity),
  ];
  const order = (step) => ({ step, length, currents, before, after: before });
  const advance = (step) => ({ groups: finish(swarm.advance(order(step))), ...swarm.molecules() });
  return { flow, velocity, mesh, swarm, order, advance };
}

const pointsOf = (places) => Array.from({ length: places.length / 2 }, (_, i) => [places[2 * i], places[2 * i + 1]]);

test.each([
  ...MESHED_GEOMETRIES.map((kind) => [{ kind }, 0]),
  [{ kind: 'cylinder', periodic: true, period: 4 }, 2],
  [{ kind: 'constriction', axisymmetric: true }, 2],
])('Hookean particles start up as Oldroyd-B does in %j at Re = %d', async (geometry, Re) => {
  const time = inTime(geometry.kind === 'cavity' ? 1 : 0.3, { step: 0.02 });
  const run = { geometry, flow: { Wi: 0.2, Re }, 'method.resolution': 'draft', time };
  const [exact, result] = [await solve(run), await solve({ ...run, ...PARTICLES })];
  const name = geometry.kind === 'cross-slot' ? 'pressureDrop' : Object.keys(exact.measures)[0];
  expect(missOf(result, name, exact.measures[name], 0.005)).toBeLessThan(1);
});

test('Hookean particles give the benchmark’s drag', async () => {
  expect(
    missOf(await solve({ ...PARTICLES, 'flow.Wi': 0.3, 'method.members': 32_000 }), 'drag', 123.193, 0.003),
  ).toBeLessThan(1);
});

test.each([false, true])(
  'particles enter with the stress of developed flow; about an axis: %s',
  async (axisymmetric) => {
    const session = new Session();
    const scenario = scenarioWith({
      ...PARTICLES,
      geometry: { kind: 'channel', periodic: false, axisymmetric },
      'flow.Wi': 1,
    });
    expect(
      missOf((await session.solve(scenario)).result, 'pressureGradient', axisymmetric ? 8 : 3, 0.003),
    ).toBeLessThan(1);
    const simulation = await session.follow(scenario);
    simulation.frame();
    const rate = (axisymmetric ? 4 : 3) * 0.6;
    const ratios = [-2.9, -2.5, -2].map((x) => simulation.probe([x, 0.6]).stressXX / (2 * 0.41 * rate ** 2));
    expect(Math.abs(ratios.reduce((a, b) => a + b) / 3 - 1)).toBeLessThan(0.1);
  },
);

test('FENE particles between plates thin as they do in the rheometer', async () => {
  const sheared = { fluid: { model: 'fene', beta: 0.3, b: 10 }, 'flow.Wi': 3, ...PARTICLES };
  const exact = await solve({ ...sheared, geometry: { kind: 'rheometer' }, 'method.members': 12_000 });
  const plates = await solve({ ...sheared, geometry: { kind: 'couette', form: 'plane' } });
  expect(exact.measures.shearStress).toBeLessThan(0.9);
  expect(missOf(plates, 'wallShearStress', exact.measures.shearStress, 0.005)).toBeLessThan(1);
});

test('even in huge steps round a corner, no spring passes its limit and no particle leaves the fluid', () => {
  const { flow, advance } = riding(
    { geometry: { kind: 'contraction' }, fluid: { model: 'fene', b: 10 }, 'flow.Wi': 50, 'method.members': 13_000 },
    1,
  );
  const frames = Array.from({ length: 20 }, (_, step) => advance(step));
  const { places, shapes, fullSpan, groups } = frames.at(-1);
  const spans = Array.from(
    { length: shapes.length / 6 },
    (_, i) => 2 * Math.hypot(...shapes.subarray(6 * i, 6 * i + 3)),
  );
  expect(Math.max(...spans) / fullSpan).toBeGreaterThan(0.98);
  expect(Math.max(...spans) / fullSpan).toBeLessThan(1 + 1e-6);
  expect(groups.every((moments) => moments.every(Number.isFinite))).toBe(true);
  expect(pointsOf(places).filter((point) => !locate(flow.grid.mesh, point))).toEqual([]);
});

test.each([0.02, 0.5])('in a closed cavity, steps of %d lose no particle and leave none stuck', (length) => {
  const { advance } = riding({ geometry: { kind: 'cavity' } }, length);
  const frames = Array.from({ length: 30 }, (_, step) => pointsOf(advance(step).places));
  // A lost particle's tag would pass to another, far away.
  const hops = frames
    .slice(1)
    .flatMap((points, n) =>
      points.map(([x, y], i) => ({ x, y, hop: Math.hypot(x - frames[n][i][0], y - frames[n][i][1]) })),
    );
  expect(hops.filter(({ x, y, hop }) => hop > 1.01 * length || Math.min(x, y, 1 - x, 1 - y) < 0)).toEqual([]);
  expect(hops.filter(({ x, y, hop }) => hop === 0 && Math.min(x, y, 1 - x, 1 - y) > 0.05)).toEqual([]);
});

test('the drawn particles stay the same ones, and stay spread over the focus', () => {
  const { advance } = riding({}, 0.1);
  const [last, next] = Array.from({ length: 80 }, (_, step) => pointsOf(advance(step).places)).slice(-2);
  const kept = next.filter(([x, y], i) => Math.hypot(x - last[i][0], y - last[i][1]) < 0.35);
  expect([next.length, kept.length > 0.96 * next.length]).toEqual([2048, true]);
  const counts = [-3.5, -2.5, 1.5, 2.5, 3.5].map((from) => next.filter(([x]) => x > from && x < from + 1).length);
  expect(Math.min(...counts)).toBeGreaterThan(Math.max(120, 0.6 * Math.max(...counts)));
});

test('a step that is dropped part way and taken again changes nothing', () => {
  const [whole, dropped] = [0, 1].map(() => riding({ 'method.members': 4000 }, 0.05));
  for (const { advance } of [whole, dropped]) advance(0);
  const part = dropped.swarm.advance(dropped.order(1));
  for (let group = 0; group < 3; group++) part.next();
  expect(dropped.advance(1)).toEqual(whole.advance(1));
});

test('the projected gradient of Poiseuille flow is exact, and the dual cells fill the pipe', () => {
  const { flow, velocity, mesh } = riding({ geometry: { kind: 'channel', axisymmetric: true } }, 1);
  const shear = mesh.gradientsOf(velocity).subarray(mesh.space.size, 2 * mesh.space.size);
  const atSites = mesh.stressAtSites(
    Float64Array.from({ length: 4 * shear.length }, (_, i) => shear[i % shear.length]),
  );
  expect(Math.max(...flow.sites.site.metric.y.map((y, q) => Math.abs(atSites[q] + 4 * y)))).toBeLessThan(1e-3);
  expect(mesh.volumes.reduce((a, b) => a + b)).toBeCloseTo(3, 10);
});

test('the walk finds the feet of the paths across curved elements', () => {
  const { flow, velocity } = riding({ geometry: { kind: 'couette' }, 'method.degree': 7, 'method.members': 1000 }, 1);
  const { history } = new Characteristics(flow.grid, flow.layout, flow.shape).derivative(1, velocity);
  const { x, y, nodes } = flow.grid;
  const errors = x.map((_, node) => {
    const radius = Math.hypot(x[node], y[node]);
    const spin = (4 / radius ** 2 - 1) / 3;
    const angle = Math.atan2(y[node], x[node]) - spin;
    return Math.hypot(
      history[node] + spin * radius * Math.sin(angle),
      history[nodes.size + node] - spin * radius * Math.cos(angle),
    );
  });
  expect(Math.max(...errors)).toBeLessThan(1e-4);
});

test('with inertia, a steady search factors one operator for its first step and one for all the rest', async () => {
  const simulation = await new Session().follow(scenarioWith({ ...CHANNEL, 'flow.Re': 1, 'method.members': 3000 }));
  const { health } = simulation.advance(Infinity).result;
  // The third is the creeping flow that it starts from.
  expect([health.factorisations, health.iterations > 50]).toEqual([3, true]);
});

test('standard errors are honest over many seeds, in an average and in a run in time', async () => {
  const { geometry, fluid, method, flow } = scenarioWith({ ...CHANNEL, 'method.members': 2400 });
  const steady = await coverageOf(
    { geometry, fluid, flow, method: { ...method, averaging: 4 } },
    'pressureGradient',
    3,
    20,
  );
  const starting = {
    geometry: { kind: 'channel', drive: 'pressure' },
    fluid: { ...fluid, beta: 0.5 },
    flow,
    time: inTime(0.6, { step: 0.04 }),
  };
  const instant = await coverageOf({ ...starting, method }, 'meanSpeed', 1 + Math.exp(-2.4), 20);
  for (const { spread } of [steady, instant]) expect(Math.abs(spread - 1)).toBeLessThan(3 / Math.sqrt(40));
});

test('noise falls as the root of the ensemble, and control variates cut that of a weak flow', async () => {
  const noise = async (members, more) => {
    const results = [];
    for (const seed of [1, 2, 3, 4])
      results.push(
        await solve({
          ...CHANNEL,
          'flow.Wi': 0.02,
          time: inTime(0.06, { step: 0.006 }),
          'method.members': members,
          seed,
          ...more,
        }),
      );
    return Math.hypot(...results.map(({ uncertainty }) => uncertainty.pressureGradient));
  };
  const usual = await noise(5000);
  expect(Math.abs(Math.log(usual / (await noise(80_000)) / 4))).toBeLessThan(0.5);
  expect((await noise(5000, { 'method.controlVariates': false })) / usual).toBeGreaterThan(4);
});

test('one thread or several give the same bits, and another seed does not', async () => {
  const settings = {
    ...PARTICLES,
    fluid: { model: 'fene' },
    'flow.Re': 1,
    'method.members': 12_000,
    time: inTime(0.5, { step: 0.04 }),
  };
  expect(await expectSameOnThreads(solve, settings)).toBe(39);
});

test('taut springs at a sharp corner stay stable at the usual step', async () => {
  const { health } = await solve({
    ...PARTICLES,
    geometry: { kind: 'contraction', ratio: 10 },
    fluid: { model: 'fene', beta: 0.2 },
    'flow.Wi': 11,
    time: inTime(4),
  });
  expect(health.smallestEigenvalue).toBeGreaterThan(0);
});

test('a step far too long ends in a failure that says what to change', async () => {
  const outcome = await new Session().solve(
    scenarioWith({ ...PARTICLES, 'flow.Wi': 20, 'method.timeStep': 2, 'method.members': 4000 }),
  );
  expect(outcome).toMatchObject({ status: 'failed', reason: expect.stringContaining('method.timeStep') });
});

test('a finer resolution keeps the cells as full', () => {
  const problem = problemOf(scenarioWith({ ...PARTICLES, 'method.members': 40_000 }));
  const finer = { ...problem, options: { ...problem.options, ...particles.refined(problem, 1) } };
  expect([censusOf(problem).divisions, censusOf(finer).divisions]).toEqual([3, 4]);
});

test.each([
  [{ ...PARTICLES, 'method.members': 1e8 }, /method.members would need \d+ GB.*at most \d+/],
  [{ ...PARTICLES, 'method.members': 100 }, 'method.members must be at least 1760'],
  [{ ...PARTICLES, fluid: { model: 'fene', springs: 2 } }, 'Set fluid.springs to 1'],
  [{ ...PARTICLES, fluid: { model: 'giesekus' } }, 'needs a fluid of springs'],
])('%j is refused before any work', (settings, message) => {
  expect(() => scenarioWith(settings)).toThrow(message);
});
