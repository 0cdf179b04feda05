import { expect, test } from 'vitest';
import { problemOf } from '../../src/lab/problem';
import { Session } from '../../src/lab/session';
import { finish } from '../../src/numerics/pausable';
import { LaggedFlow } from '../../src/solvers/lagged-galerkin/lagged-flow';
import { stokesErrors } from '../../src/solvers/lagged-galerkin/stokes-problem';
import { largestDifference, randomNumbers } from '../random';
import { scenarioWith } from '../scenarios';

const METHOD = { flow: 'lagged-galerkin', resolution: 'draft' };
const TWO_MODES = [{ weight: 2 }, { time: 0.3, alpha: 0.3 }];

const sphereWith = (settings) =>
  scenarioWith({ 'geometry.kind': 'sphere', 'fluid.model': 'ucm', 'flow.Wi': 0.3, method: METHOD, ...settings });

const measuresOf = async (settings, session = new Session()) =>
  (await session.solve(sphereWith(settings))).result.measures;

test.each(['cylinder', 'sphere'])('on the %s, the lagged iteration ends at the exact Newton step', async (kind) => {
  const Wi = 0.05;
  const fluid = { model: 'giesekus', beta: 0, modes: TWO_MODES };
  const flow = new LaggedFlow(problemOf(sphereWith({ 'geometry.kind': kind, fluid, 'method.degree': 3 })));
  const random = randomNumbers(7);
  const state = random(flow.size).map((value, i) => 0.01 * value + (i < flow.velocityEnd / 2 ? 0.5 : 0));
  expect(finish(flow.factor(state, Wi))).toBe(true);
  // A solve is zero at the prescribed entries, which makes it a direction that may be taken.
  const free = random(flow.size);
  flow.solve(free);
  const direction = random(flow.size).map((value, i) => (free[i] === 0 ? 0 : value));
  const [ahead, behind] = [1e-7, -1e-7].map((step) => {
    const residual = new Float64Array(flow.size);
    const moved = state.map((value, i) => value + step * direction[i]);
    flow.residual(residual, moved, Wi);
    return residual;
  });
  const errorAt = (tolerance) => {
    const recovered = ahead.map((value, i) => (value - behind[i]) / 2e-7);
    flow.solve(recovered, tolerance);
    return largestDifference(recovered, direction);
  };
  expect(errorAt(1e-9)).toBeLessThan(5e-3);
  // A single pass, which leaves the neighbours out.
  expect(errorAt(Infinity)).toBeGreaterThan(0.1);
});

test('the global factorisation does not grow with the modes', () => {
  const [one, eight] = [1, 8].map(
    (count) => new LaggedFlow(problemOf(sphereWith({ 'fluid.modes': Array.from({ length: count }, () => ({})) }))),
  );
  expect(eight.size).toBeGreaterThan(3 * one.size);
  expect(eight.lu.flops).toBe(one.lu.flops);
});

test.each([
  ['drag', { kind: 'sphere' }],
  ['drag', { kind: 'cylinder' }],
  ['pressureGradient', { kind: 'channel', axisymmetric: true }],
  ['pressureGradient', { kind: 'channel', periodic: false }],
])('unlike modes give the %s that the spectral method gives in %j', async (measure, geometry) => {
  const settings = { geometry, fluid: { model: 'giesekus', beta: 0.1, modes: TWO_MODES } };
  const lagged = await measuresOf(settings);
  const spectral = await measuresOf({ ...settings, 'method.flow': 'spectral' });
  // Draft meshes are good to about 0.1%.
  expect(Math.abs(lagged[measure] / spectral[measure] - 1)).toBeLessThan(1e-3);
});

test('axisymmetric Stokes flow converges exponentially in the degree', () => {
  const [coarse, middle, fine] = [3, 5, 7].map((degree) =>
    stokesErrors({ degree, columns: 4, rows: 4, axisymmetric: true }),
  );
  for (const field of ['u', 'v', 'p']) {
    expect(middle[field]).toBeLessThan(coarse[field] / 30);
    expect(fine[field]).toBeLessThan(middle[field] / 30);
  }
});

test.each([
  ['strainRateDegree', 'N-1'],
  ['stabilisation', 3],
  ['degree', 5],
  ['refinement', 1.25],
  ['resolution', 'normal'],
])('method.%s changes the drag, by less than the mesh error', async (key, value) => {
  const change = Math.abs((await measuresOf({ [`method.${key}`]: value })).drag / (await measuresOf({})).drag - 1);
  expect(change).toBeGreaterThan(1e-7);
  expect(change).toBeLessThan(1e-3);
});

test('a running simulation follows a change of fluid', async () => {
  const session = new Session();
  for (const fluid of [{ model: 'ucm' }, { model: 'ptt', xi: 0.1 }, { model: 'giesekus', modes: TWO_MODES }])
    expect((await measuresOf({ fluid }, session)).drag).toBeCloseTo((await measuresOf({ fluid })).drag, 5);
});

test('past the last steady state it fails, keeps a finite picture, and does not go on in time', async () => {
  const simulation = await new Session().follow(sphereWith({ 'flow.Wi': 20, 'method.degree': 3 }));
  const { status, lastGood } = simulation.advance(Infinity);
  expect(status).toBe('failed');
  expect(lastGood.measures.drag).toBeGreaterThan(0);
  expect(Object.values(simulation.frame().fields).every((field) => field.every(Number.isFinite))).toBe(true);
  expect(simulation.carryOn({ drive: 'start-up', end: 1 })).toBe(false);
});

test.each([
  [{ 'flow.Re': 1 }, /^flow\.Re must be 0/],
  [{ 'time.mode': 'transient' }, /^time\.mode must be "steady"/],
  [{ 'geometry.kind': 'rheometer' }, /^method\.flow .* needs a geometry with walls/],
  [{ 'method.refinement': 5, 'method.degree': 8 }, /^method\.refinement .* Lower it/],
])('it objects to %j', (settings, message) => {
  expect(() => sphereWith(settings)).toThrow(message);
});
