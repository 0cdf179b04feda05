import { describe, expect, test, vi } from 'vitest';
import { describeConvergence, describeEstimate } from '../../src/cli/trust';
import { PRESETS } from '../../src/lab/presets';
import { problemOf } from '../../src/lab/problem';
import { METHODS } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { convergenceOf, estimateRun } from '../../src/lab/trust';
import { measureErrors } from '../../src/lab/trust/estimate';
import { rungOf, settingsOf } from '../../src/lab/trust/ladder';
import { stressDifference } from '../../src/lab/trust/stress-difference';
import { findingsOf, roundedUp, worstOf } from '../../src/lab/trust/verdict';
import { latticeTriangles } from '../../src/solvers/lattice';
import { discretisation } from '../../src/solvers/spectral/method';
import { scenarioWith } from '../scenarios.js';

/** As the CLI does it. */
async function estimated(settings) {
  const scenario = scenarioWith(settings);
  const session = new Session();
  const outcome = await session.solve(scenario);
  const frame = (await session.follow(scenario)).frame();
  return { outcome, ...(await estimateRun(scenario, outcome, frame)) };
}

const RHEOMETER = { 'geometry.kind': 'rheometer', 'flow.Wi': 1 };
const DRAFT = { 'method.resolution': 'draft' };

describe('the second resolution', () => {
  const changes = (settings, steps) => {
    const scenario = scenarioWith(settings);
    const rung = rungOf(scenario, steps);
    return rung && settingsOf(rung, scenario);
  };

  test.each([
    [{}, 1, { 'method.resolution': 'fine' }],
    [{ 'method.resolution': 'fine' }, 1, { 'method.degree': 7, 'method.refinement': 1.25 }],
    [{ 'method.degree': 4 }, 1, { 'method.resolution': 'fine', 'method.degree': 5 }],
    [{ 'method.degree': 8 }, 1, undefined],
    [{ 'time.mode': 'transient', 'time.step': 0.1 }, 1, { 'method.resolution': 'fine', 'time.step': 0.05 }],
    [{ 'time.mode': 'transient', 'method.resolution': 'fine' }, 1, undefined],
    [{ 'time.mode': 'transient', 'method.resolution': 'fine' }, -1, { 'method.resolution': 'normal' }],
    [{ 'geometry.kind': 'contraction', 'method.flow': 'decoupled', 'method.mesh': 'I' }, 1, undefined],
  ])('of %j, %i finer, is %j', (settings, steps, expected) => {
    expect(changes(settings, steps)).toEqual(expected);
  });

  test.each(['cylinder', 'contraction', 'cavity'])('raises the degree by one at every step round the %s', (kind) => {
    const degrees = [-1, 0, 1, 2].map((steps) => {
      const { domain, options } = problemOf(rungOf(scenarioWith({ 'geometry.kind': kind }), steps));
      return discretisation(domain, 0, options).degree - steps;
    });
    expect(new Set(degrees).size).toBe(1);
  });

  test('exists for every preset with a mesh, unless that is fixed by a paper', () => {
    const lacking = PRESETS.map(({ document }) => readScenario(document)).filter(
      (scenario) => !rungOf(scenario, 1) && !rungOf(scenario, -1) && scenario.geometry.kind !== 'rheometer',
    );
    expect(lacking.filter(({ method }) => !['I', 'II'].includes(method.mesh))).toEqual([]);
  });

  test('is not believed if a setting made it the same run', async () => {
    const refined = vi.spyOn(METHODS.jacobi, 'refined').mockReturnValue({ basis: 'legendre' });
    const settings = {
      'geometry.kind': 'sphere',
      fluid: { model: 'newtonian' },
      method: { flow: 'jacobi', mesh: 'five-element' },
    };
    const estimate = await estimated(settings).finally(() => refined.mockRestore());
    expect(estimate).toMatchObject({ verdict: 'unknown', measures: {} });
  });
});

describe('the difference in stress', () => {
  const focus = { left: -2, right: 2, bottom: -2, top: 2 };
  function picture(count, stressAt) {
    const points = Array.from({ length: count ** 2 }, (_, i) =>
      [i % count, Math.floor(i / count)].map((k) => (4 * k) / (count - 1) - 2),
    );
    const xx = Float32Array.from(points, ([x, y]) => stressAt(x, y));
    const mesh = { positions: Float32Array.from(points.flat()), triangles: latticeTriangles(1, count), focus };
    return { mesh, kind: 'polymer', components: [xx, ...[1, 2, 3].map(() => xx.map(() => 0))] };
  }
  const bump = (x, y) => Math.exp(-25 * (x * x + y * y));
  const flat = picture(81, () => 10);
  const bumpy = picture(161, (x, y) => 10 + 2 * bump(x - 1, y) + bump(x + 1, y - 1));
  const fluid = { solventViscosity: 0.5 };

  test('finds each bump, its height and its mean', () => {
    const { largest, at, rootMeanSquare, regions } = stressDifference(flat, bumpy, { domain: {}, fluid }, 0.05);
    expect(largest).toBeCloseTo(0.2, 5);
    expect(at).toEqual([1, 0]);
    expect(rootMeanSquare).toBeCloseTo(Math.sqrt((5 * Math.PI) / 50 / 16) / 10, 4);
    expect(regions.map(({ left, right }) => Math.round((left + right) / 2))).toEqual([1, -1]);
  });

  test('reports a singular corner apart', () => {
    const { largest, at, corners } = stressDifference(flat, bumpy, { domain: { singularities: [[1, 0]] }, fluid });
    expect(largest).toBeCloseTo(0.1, 5);
    expect(at).toEqual([-1, 1]);
    expect(corners[0].difference).toBeCloseTo(0.2, 5);
  });
});

describe('an estimate', () => {
  test('calls the cylinder resolved at Wi = 0.3, and covers the published drag', async () => {
    const estimate = await estimated({ 'flow.Wi': 0.3 });
    expect(estimate).toMatchObject({ verdict: 'resolved', second: { isFiner: true }, stress: { regions: [] } });
    const { error } = estimate.measures.drag;
    expect(Math.abs(estimate.outcome.result.measures.drag - 123.193)).toBeLessThan(error + 1e-4 * 123.193);
    expect(error).toBeLessThan(0.01);
    expect(describeEstimate(estimate)).toMatch(/resolved[\s\S]*resolution fine[\s\S]*drag error +± 0\.000/);
  });

  test('finds the wake under-resolved at Wi = 1, though the drag is good', async () => {
    const { verdict, measures, stress } = await estimated({ 'flow.Wi': 1, ...DRAFT });
    expect(verdict).toBe('under-resolved');
    expect(measures.drag.relativeError).toBeLessThan(0.01);
    expect(stress.at[0]).toBeGreaterThan(1);
    expect(Math.abs(stress.at[1])).toBeLessThan(0.1);
  });

  test('blames the resolution when steady states end at another Wi on another mesh', async () => {
    const estimate = await estimated({ 'flow.Wi': 5, ...DRAFT, 'method.degree': 3 });
    expect(estimate.outcome.status).toBe('failed');
    expect(estimate.verdict).toBe('under-resolved');
    expect(estimate.reason).toContain('depends on the resolution');
  });

  test('does not hold its corner against a contraction', async () => {
    const { verdict, stress } = await estimated({ 'geometry.kind': 'contraction', fluid: { model: 'newtonian' } });
    expect(verdict).toBe('resolved');
    expect(stress.kind).toBe('viscous');
    expect(stress.corners[0].difference).toBeGreaterThan(1);
  });

  test('covers the error of a fixed step, against the exact start-up of shear', async () => {
    const { outcome, measures } = await estimated({ ...RHEOMETER, time: { mode: 'transient', end: 1, step: 0.05 } });
    const error = Math.abs(outcome.result.measures.shearStress - (1 - 0.41 * Math.exp(-1)));
    expect(measures.shearStress.error).toBeGreaterThan(error);
    expect(measures.shearStress.error).toBeLessThan(3 * error);
  });

  test('says so where there is nothing to refine', async () => {
    const estimate = await estimated(RHEOMETER);
    expect(estimate).toMatchObject({ verdict: 'unknown', measures: {} });
    expect(describeEstimate(estimate)).toContain('no second resolution');
  });

  test('does not take sampling noise for an error of the mesh', () => {
    const noisy = (drag) => ({ measures: { drag }, uncertainty: { drag: 1 } });
    expect(measureErrors(noisy(100), noisy(102), 3).drag).toMatchObject({ error: expect.closeTo(0, 3), noise: 1 });
    expect(measureErrors(noisy(100), noisy(110), 3).drag.error).toBeCloseTo(3 * (10 - 2 * Math.SQRT2), 3);
  });

  test('overrules a jump between elements only with a finer resolution', () => {
    const verdictWith = (isFiner, health) =>
      worstOf(findingsOf({ second: { isFiner }, measures: { drag: { relativeError: 0 } } }, { health }));
    expect(verdictWith(true, { stretchJump: 0.06, smallestEigenvalue: 1 })).toBe('resolved');
    expect(verdictWith(false, { stretchJump: 0.06, smallestEigenvalue: 1 })).toBe('under-resolved');
    expect(verdictWith(true, { stretchJump: 0, smallestEigenvalue: -1 })).toBe('under-resolved');
  });

  test('is rounded up', () => {
    expect([0.00401, 0.004, 123, 0].map((error) => roundedUp(error))).toEqual([0.0041, 0.004, 130, 0]);
  });
});

describe('a convergence study', () => {
  test('shows the second order of the time steps', async () => {
    const shares = [];
    const scenario = scenarioWith({ ...RHEOMETER, time: { mode: 'transient', end: 1, step: 1 / 64 } });
    const study = await convergenceOf(scenario, (_, share) => shares.push(share));
    const { x, series } = study.charts.find(({ name }) => name === 'convergence-shearStress');
    expect(x).toEqual([16, 32, 64, 128, 256]);
    const errors = series[0].y.map((value) => value - (1 - 0.41 * Math.exp(-1)));
    expect(Math.log2(errors[3] / errors[4])).toBeCloseTo(2, 0);
    expect(shares.at(-1)).toBe(1);
    expect(describeConvergence(study)).toMatch(/step 0.0625 +16/);
  });

  test('shows the stress converging round the cylinder', async () => {
    const { charts } = await convergenceOf(scenarioWith({ 'flow.Wi': 0.1, ...DRAFT }));
    const worst = charts.at(-1).series[0].y;
    expect(worst).toHaveLength(4);
    expect(worst[0]).toBeGreaterThan(3 * worst[1]);
    expect(worst[1]).toBeGreaterThan(3 * worst[2]);
  });

  test('is empty where there is one resolution only', async () => {
    expect(describeConvergence(await convergenceOf(scenarioWith(RHEOMETER)))).toContain('no other resolution');
  });
});
