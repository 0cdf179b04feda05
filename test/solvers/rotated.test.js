import { expect, test } from 'vitest';
import { createHand, crewOf } from '../../src/lab/crew';
import { problemOf } from '../../src/lab/problem';
import { Session } from '../../src/lab/session';
import { rotatedCollocation, rotatedSetup } from '../../src/solvers/rotated/method';
import { MESHED_GEOMETRIES, scenarioWith } from '../scenarios.js';

const ROTATED = {
  fluid: { model: 'fene', b: 20, dimension: 2 },
  'method.polymer': 'rotated-collocation',
  'method.resolution': 'draft',
};
const RHEOMETER = { geometry: { kind: 'rheometer' } };
const scenarioOf = (settings) => scenarioWith({ ...ROTATED, ...settings });
const solve = (settings, crew) => new Session(crew).solve(scenarioOf(settings));
const PLANAR = MESHED_GEOMETRIES.filter((kind) => kind !== 'sphere');

test.each(PLANAR)('long dumbbells start up as FENE-P does in the %s', async (kind) => {
  const run = {
    geometry: { kind },
    'fluid.b': 200,
    'flow.Wi': 0.05,
    'method.refinement': 0.5,
    time: { mode: 'transient', end: 0.05, step: 0.0025 },
  };
  const { result } = await solve({ ...run, 'method.angular': 3, 'method.radial': 8 });
  const closed = await solve({ ...run, 'fluid.model': 'fene-p', 'method.polymer': 'log-conformation' });
  const [name] = Object.keys(closed.result.measures).filter((key) => Math.abs(closed.result.measures[key]) > 1e-3);
  expect(Math.abs(result.measures[name] / closed.result.measures[name] - 1)).toBeLessThan(0.01);
});

test.each(['balanced', 'fast', 'slow'])('a sheared cell has the rheometer’s stress: %s', async (densitySolver) => {
  const run = { 'flow.Wi': 1, method: { polymer: 'rotated-collocation', densitySolver, angular: 3, radial: 6 } };
  const cell = await solve({
    ...run,
    geometry: { kind: 'couette', form: 'plane' },
    'method.resolution': 'draft',
    'method.refinement': 0.5,
  });
  const { result } = await solve({ ...run, ...RHEOMETER });
  expect(cell.result.measures.wallShearStress / result.measures.shearStress).toBeCloseTo(1, 3);
});

const BRIEF = {
  'flow.Wi': 0.3,
  'method.refinement': 0.5,
  'method.angular': 5,
  'method.radial': 11,
  time: { mode: 'transient', end: 0.2, step: 0.02 },
};

test('one thread or several give the same bits', async () => {
  let asked = 0;
  const thread = () => {
    const hand = createHand();
    return { ask: (request) => hand(structuredClone(request)).finally(() => asked++), close() {} };
  };
  const { result } = await solve(BRIEF);
  for (const threads of [2, 3]) expect((await solve(BRIEF, crewOf(threads, thread))).result).toEqual(result);
  expect(asked).toBeGreaterThan(10);
});

test('a flow conserves the probability at each point', async () => {
  const [session, scenario] = [new Session(), scenarioOf(BRIEF)];
  await session.solve(scenario);
  const simulation = await session.follow(scenario);
  for (const point of [
    [1.3, 0],
    [0, 1.2],
    [-3, 1.9],
  ]) {
    const { values, size, reach } = simulation.interiorAt(point).density(64, 2);
    expect(values.reduce((sum, value) => sum + value) * ((2 * reach) / size) ** 2).toBeCloseTo(1, 5);
  }
});

test('too few terms are doubted, and far too few fail, each with the remedy', async () => {
  const run = { ...RHEOMETER, 'flow.Wi': 9 };
  expect((await solve(run)).result.health.doubt).toBeUndefined();
  expect((await solve({ ...run, 'method.angular': 8 })).result.health.doubt).toMatch(/negative.*method\.angular/);
  const failure = await solve({ ...run, 'fluid.b': 100, 'method.angular': 6 });
  expect(failure.status).toBe('failed');
  expect(failure.reason).toMatch(/method\.angular/);
});

test('a small step strain gives the modulus', async () => {
  const time = { mode: 'transient', drive: 'step-strain', strain: 0.01, end: 0.001 };
  const { result } = await solve({ ...RHEOMETER, 'fluid.beta': 0, 'flow.Wi': 1, time });
  // The affine modulus of the springs is ⟨q_y² ∂F_x/∂x + F_y q_y⟩ = b/(b − 2), in units of (b + 4)/b.
  expect(result.measures.shearStress / 0.01).toBeCloseTo(24 / 18, 2);
});

test('the expansion grows with Wi in few jumps, and with each refinement', () => {
  const problemAt = (settings) => problemOf(scenarioOf(settings));
  const sizes = Array.from(
    { length: 13 },
    (_, i) => rotatedSetup(problemAt({ 'flow.Wi': 0.3 + 0.075 * i }), 15).angular,
  );
  expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
  expect(new Set(sizes).size).toBe(3);
  for (const settings of [{}, { 'method.angular': 8, 'method.radial': 12 }]) {
    const problem = problemAt(settings);
    const finer = { ...problem, options: { ...problem.options, ...rotatedCollocation.refined(problem, 1) } };
    for (const key of ['angular', 'radial'])
      expect(rotatedSetup(finer, 15)[key]).toBeGreaterThan(rotatedSetup(problem, 15)[key]);
  }
});

test.each([
  [{ 'fluid.dimension': 3 }, /fluid\.dimension must be 2/],
  [{ geometry: { kind: 'sphere' } }, /fluid\.dimension/],
  [{ fluid: { model: 'oldroyd-b' } }, /needs FENE dumbbells/],
  [{ 'fluid.b': 5000 }, /fluid\.b must be at most 1000/],
  [{ 'method.angular': 60 }, /method\.angular gives \d+ terms/],
  [{ 'method.angular': 30, 'method.radial': 60, 'method.refinement': 2, 'method.degree': 8 }, /GB for the densities/],
])('%j is refused', (settings, message) => {
  expect(() => scenarioOf(settings)).toThrow(message);
});
