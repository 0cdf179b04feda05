import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problemOf } from '../../src/lab/problem';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { Workspace } from '../../src/numerics/workspace';
import { determinantChart } from '../../src/solvers/grid-by-grid/charts';
import { stretchRateAt } from '../../src/solvers/grid-by-grid/local-stress';
import { InversionStepper } from '../../src/solvers/grid-by-grid/stepper';

const beta = 1 / 9;
const contraction = { kind: 'contraction', axisymmetric: true };
const inTime = (end, more) => ({ mode: 'transient', end, ...more });

const scenarioOf = ({ method, ...document }) =>
  readScenario({
    geometry: contraction,
    fluid: { model: 'oldroyd-b', beta },
    ...document,
    method: { flow: 'grid-by-grid', resolution: 'draft', cells: 8, ...method },
  });

async function run(document, session = new Session()) {
  const simulation = await session.follow(scenarioOf(document));
  const outcome = simulation.advance(Infinity);
  simulation.frame();
  return { simulation, outcome, measures: outcome.result?.measures };
}

const numbers = (count, bound) =>
  fc.array(
    fc.integer({ min: -1000, max: 1000 }).map((n) => (n * bound) / 1000),
    { minLength: count, maxLength: count },
  );

test('the local solve satisfies the equations (3.7) and (3.8) under any gradient', () => {
  const workspace = new Workspace();
  const pairsOf = (values) => workspace.storeDoubles(Float64Array.from(values.flatMap((value) => [value, value])));
  const [memory, viscosity, rate] = [0.7, 0.8, 20];
  fc.assert(
    fc.property(numbers(4, 2), numbers(4, 50), ([ux, uy, vx, vy], known) => {
      const hoop = -ux - vy;
      const [out, ...inputs] = [[0, 0, 0, 0], known, [rate], [ux, uy, vx, vy, hoop]].map(pairsOf);
      workspace.kernels.invertPoints(out, ...inputs, memory, viscosity, 2);
      const stress = workspace.doubles(out, 8).filter((_, i) => i % 2 === 1);
      const [xx, xy, yy, zz] = stress;
      const stretching = [
        2 * (ux * xx + uy * xy),
        vx * xx + (ux + vy) * xy + uy * yy,
        2 * (vx * xy + vy * yy),
        2 * hoop * zz,
      ];
      for (const [c, strain] of [2 * ux, uy + vx, 2 * vy, 2 * hoop].entries())
        expect(stress[c] + memory * (rate * stress[c] - known[c] - stretching[c])).toBeCloseTo(viscosity * strain, 11);
    }),
  );
});

test('MinMod takes the gentler slope, and none at an extreme or a wall', () => {
  const workspace = new Workspace();
  const [q, open] = [
    [0, 1, 4, 6, 3, 2, 1, 0],
    [1, 1, 1, 1, 1, 1, 1, 0],
  ].map((values) => workspace.storeDoubles(Float64Array.from(values)));
  const out = workspace.reserve(6);
  workspace.kernels.minmodSlopes(out, q + 8, open + 8, 1, 6);
  expect([...workspace.doubles(out, 6)].map((half) => 2 * half + 0)).toEqual([1, 2, 0, -1, -1, 0]);
});

test('the determinant shown vanishes where 2λ times the stretching equals 1 + λ/Δt', () => {
  const { iteration } = new InversionStepper(problemOf(scenarioOf({ flow: { Wi: 1 } })));
  const { space, local } = iteration;
  const [k] = space.grid.cells;
  for (const [part, value] of [3, 1, 1, -2, -1].entries()) space.view(space.part(iteration.gradient, part))[k] = value;
  const largestEigenvalue = (1 + Math.sqrt(29)) / 2;
  expect(stretchRateAt(space.view(iteration.gradient, 5), k, space.size)).toBeCloseTo(largestEigenvalue, 12);
  local.begin(0.1 / (2 * largestEigenvalue - 1));
  const [{ x, series }] = determinantChart(iteration, k);
  expect(series[0].y[x.findIndex((step) => step > 9.9 * x[0])]).toBeCloseTo(0, 12);
  expect(series[0].y[0]).toBeGreaterThan(0.5);
});

test.each([
  ['plain', { model: 'oldroyd-b', beta }, 1 - beta],
  ['EVSS', { model: 'ucm' }, 1],
])('%s: an inlet that is given no stress finds the developed one', async (_, fluid, viscosity) => {
  const geometry = { kind: 'channel', periodic: false };
  const { simulation } = await run({ geometry, fluid, flow: { Wi: 0.5 }, method: { cells: 20 } });
  const { stressXX, stressXY } = simulation.probe([-3, 0.8]);
  expect(stressXY / (-2.4 * viscosity)).toBeCloseTo(1, 2);
  expect(stressXX / (2.4 ** 2 * viscosity)).toBeCloseTo(1, 1);
});

test('a run in time ends at the steady state, which local steps therefore leave as it is', async () => {
  const flow = { Wi: 0.3, Re: 1 };
  const [steady, marched] = [await run({ flow }), await run({ flow, time: inTime(8) })];
  for (const measure of ['vortexLength', 'pressureDrop'])
    expect(marched.measures[measure] / steady.measures[measure]).toBeCloseTo(1, 2);
});

test('the vortex grows when Wi is raised in a running session', async () => {
  const session = new Session();
  const [low, high] = [await run({ flow: { Wi: 0 } }, session), await run({ flow: { Wi: 1.5 } }, session)];
  expect(high.measures.vortexLength).toBeGreaterThan(1.2 * low.measures.vortexLength);
});

test('a step in time is iterated until its passes change nothing', async () => {
  const { simulation } = await run({ flow: { Wi: 1 }, time: inTime(0.3) });
  const { x, series } = simulation.charts().find(({ name }) => name === 'passes');
  expect(x.length).toBeGreaterThan(1);
  for (const { y } of series) expect(y.at(-1)).toBeLessThan(1e-4);
});

test('a fixed step far beyond the Courant limit fails and says so', async () => {
  const { outcome } = await run({ flow: { Wi: 1 }, time: inTime(2, { step: 0.5 }) });
  expect(outcome.reason).toMatch(/did not converge.*Δt = .*time\.step/);
});

test('stress relaxes as exp(−t/λ) between plates that have stopped', async () => {
  const { measures } = await run({
    geometry: { kind: 'couette', form: 'plane' },
    flow: { Wi: 1 },
    time: inTime(1, { drive: 'cessation' }),
  });
  expect(Math.abs(measures.wallShearStress)).toBeCloseTo((1 - beta) / Math.E, 2);
});

test.each([
  [{ fluid: { model: 'giesekus' } }, /fluid\.model.*finite-volume/],
  [{ fluid: { model: 'oldroyd-b', modes: [{ time: 1 }, { time: 0.1 }] } }, /fluid\.modes.*one row/],
  [{ fluid: { model: 'ucm' }, method: { evss: 'off' } }, /method\.evss.*on or automatic/],
  [{ geometry: { kind: 'cross-slot' } }, /method\.flow.*symmetry/],
  [{ geometry: { kind: 'rheometer' } }, /method\.flow.*homogeneous/],
  [{ geometry: { kind: 'channel', drive: 'pressure' }, fluid: { model: 'ucm' }, time: inTime(1) }, /flow\.Re.*above 0/],
])('%j is refused with a remedy', async (document, message) => {
  await expect(run(document)).rejects.toThrow(message);
});
