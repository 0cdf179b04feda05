import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Polymer } from '../../src/fluids/differential/polymer';
import { CutGrid } from '../../src/geometry/cut-grid';
import { gradedLines, nearestOf, outsideBox, outsideDisc } from '../../src/geometry/outline';
import { problemOf } from '../../src/lab/problem';
import { Session } from '../../src/lab/session';
import { CellSpace } from '../../src/solvers/finite-volume/cell-space';
import { manufacturedErrors } from '../../src/solvers/finite-volume/manufactured';
import { ModeCells } from '../../src/solvers/finite-volume/mode-cells';
import { VolumeStepper } from '../../src/solvers/finite-volume/volume-stepper';
import { MarchingSimulation } from '../../src/solvers/marching-simulation';
import { CONTINUUM_FLUIDS, scenarioWith } from '../scenarios.js';

const onGrid = (cells) => ({ flow: 'finite-volume', cells });
const inTime = (end, more) => ({ mode: 'transient', end, ...more });
const solve = async (settings) => (await new Session().solve(scenarioWith(settings))).result;
const between = (min, max) => fc.double({ min, max, noNaN: true });

const squareWith = (wall, cells) => {
  const lines = gradedLines([-1, 1], () => 1 / cells);
  return new CutGrid({ walls: { wall }, sides: [] }, [lines, lines], false, false);
};
const volumeOf = ({ cells, volumes }) => cells.reduce((sum, k) => sum + volumes[k], 0);

test('cut cells add up to the area outside a disc, wherever it lies', () => {
  fc.assert(
    fc.property(between(-0.3, 0.3), between(-0.3, 0.3), between(0.2, 0.6), (x, y, radius) => {
      expect(volumeOf(squareWith(outsideDisc(x, y, radius), 24))).toBeCloseTo(4 - Math.PI * radius ** 2, 2);
    }),
    { numRuns: 20 },
  );
});

test('walls that follow the grid cut nothing, and a sealed pocket is solid', () => {
  const box = squareWith(outsideBox({ left: -0.5, right: 0.25, bottom: -0.25, top: 0.5 }), 8);
  expect([volumeOf(box), ...new Set(box.cells.map((k) => box.fractions[k]))]).toEqual([
    expect.closeTo(4 - 0.75 ** 2, 12),
    1,
  ]);
  const ring = squareWith(nearestOf([(x, y) => Math.abs(Math.hypot(x, y) - 0.5) - 0.1]), 24);
  expect(ring.sealed).toBeGreaterThan(0);
  expect(volumeOf(ring)).toBeCloseTo(4 - Math.PI * 0.36, 2);
});

test.each([false, true])('the flow between curved walls is found on every grid; about an axis: %s', (axisymmetric) => {
  for (let cells = 12; cells <= 24; cells++) {
    const { largest, divergence } = manufacturedErrors(cells, axisymmetric, 0);
    expect(largest * cells ** 2, `${cells} cells`).toBeLessThan(15);
    expect(divergence).toBeLessThan(1e-7);
  }
});

test.each(CONTINUUM_FLUIDS.slice(2))('the kernels give the rates and the stress of %s', (model) => {
  const { domain, fluid } = problemOf(scenarioWith({ geometry: { kind: 'cavity' }, fluid: { model } }));
  const space = new CellSpace(domain, domain.outline.lines(1 / 4), false);
  const { size } = space;
  const [state, rates, stress, gradient] = [4, 4, 4, 5].map((count) => space.reserve(count));
  const cells = new ModeCells(
    space,
    Int32Array.from({ length: size }, (_, k) => k),
    state,
    4,
  );
  const arraysAt = (address, count) => Array.from({ length: count }, (_, i) => space.view(space.part(address, i)));
  for (const Wi of [1e-6, 0.01, 1.3]) {
    for (const [n, values] of [...arraysAt(state, 4), ...arraysAt(gradient, 5)].entries())
      values.set(values.map((_, k) => (k === 0 ? 0 : 1.2 * Math.sin(k * (n + 1.3)))));
    space.view(stress, 4).fill(0);
    cells.adopt(fluid.modes[0], Wi);
    cells.findAxes();
    cells.respond(gradient);
    cells.addStress(stress);
    cells.setRates(rates, gradient);
    const [ux, uy, vx, vy, hoop] = arraysAt(gradient, 5);
    const [wantedStress, wantedRates] = [0, 1].map(() => [0, 1, 2, 3].map(() => new Float64Array(size)));
    new Polymer(fluid, 'log-conformation', true).respond(
      wantedStress,
      wantedRates,
      arraysAt(state, 4),
      { ux, uy, vx, vy, hoop },
      Wi,
    );
    const gap = (found, wanted, scale) =>
      Math.max(
        ...found.flatMap((values, c) =>
          [...values].map((value, k) => Math.abs(scale * value - wanted[c][k]) / (1 + Math.abs(wanted[c][k]))),
        ),
      );
    expect(gap(arraysAt(stress, 4), wantedStress, 1)).toBeLessThan(1e-10);
    expect(gap(arraysAt(rates, 4), wantedRates, Wi)).toBeLessThan(1e-10);
  }
});

test.each(CONTINUUM_FLUIDS.slice(1))('%s flows through a pipe as it does on spectral elements', async (model) => {
  const run = { geometry: { kind: 'channel', axisymmetric: true, periodic: false }, fluid: { model }, 'flow.Wi': 0.4 };
  const [exact, found] = [
    await solve({ ...run, 'method.resolution': 'draft' }),
    await solve({ ...run, method: onGrid(24) }),
  ];
  for (const name of ['pressureGradient', 'centreSpeed'])
    expect(found.measures[name] / exact.measures[name], name).toBeCloseTo(1, 2);
});

test.each([
  [{ kind: 'cylinder' }, 12],
  [{ kind: 'cylinder', offset: 0.3 }, 12],
  [{ kind: 'cylinder', periodic: true, period: 4 }, 12],
  [{ kind: 'sphere' }, 12],
  [{ kind: 'couette' }, 12],
  [{ kind: 'couette', form: 'plane' }, 12],
  [{ kind: 'contraction', cornerRadius: 0.3, ratio: 2.5 }, 24],
  [{ kind: 'constriction', axisymmetric: true }, 24],
  [{ kind: 'cavity' }, 32],
  [{ kind: 'cavity', lid: 'still' }, 48],
  [{ kind: 'cross-slot' }, 24],
  [{ kind: 'bump' }, 32],
])('%j gives the spectral core’s measure, with finite fields', async (geometry, cells) => {
  const run = { geometry, flow: { Wi: 0.1, Re: 1 } };
  const [session, scenario] = [new Session(), scenarioWith({ ...run, method: onGrid(cells) })];
  const [{ result }, exact] = [await session.solve(scenario), await solve({ ...run, 'method.resolution': 'draft' })];
  const name = 'pressureDrop' in exact.measures ? 'pressureDrop' : Object.keys(exact.measures)[0];
  expect(Math.abs(result.measures[name] / exact.measures[name] - 1)).toBeLessThan(0.02);
  const { fields } = (await session.follow(scenario)).frame();
  expect(Object.values(fields).every((field) => field.every(Number.isFinite))).toBe(true);
});

test.each([
  [0.59, 1],
  [0.59, 0],
])('steps are second order at β = %d, Re = %d', async (beta, Re) => {
  const run = {
    geometry: { kind: 'channel', drive: 'pressure' },
    'fluid.beta': beta,
    flow: { Wi: 1, Re },
    method: { ...onGrid(8), resolution: 'fine' },
  };
  const speeds = [];
  for (const step of [0.04, 0.02, 0.01]) {
    const simulation = await new Session().follow(scenarioWith({ ...run, time: inTime(1, { step }) }));
    simulation.advance(Infinity);
    const history = simulation.history();
    speeds.push([0.2, 0.4, 0.6, 0.8, 1].map((time) => history[Math.round(time / step) - 1].measures.centreSpeed));
  }
  const gap = (n) => Math.hypot(...speeds[n].map((speed, i) => speed - speeds[n + 1][i]));
  expect(Math.log2(gap(0) / gap(1))).toBeCloseTo(2, 0.3);
});

test('a tiny cut cell does not shorten the step', () => {
  const runWith = (radius) => {
    const problem = problemOf(scenarioWith({ 'flow.Wi': 0.3, method: onGrid(10), time: inTime(0.5) }));
    const { outline } = problem.domain;
    problem.domain = {
      ...problem.domain,
      outline: { ...outline, walls: { ...outline.walls, body: outsideDisc(0, 0, radius) } },
    };
    let stepper;
    const { status } = new MarchingSimulation(problem, (posed) => (stepper = new VolumeStepper(posed))).advance(
      Infinity,
    );
    const { cells, fractions, lines } = stepper.march.space.grid;
    return { status, steps: stepper.substeps, least: Math.min(...cells.map((k) => fractions[k])), lines };
  };
  const usual = runWith(1);
  const [x, y] = [usual.lines[0].find((line) => line > 0.58), usual.lines[1].find((line) => line > 0.75)];
  const grazing = runWith(Math.hypot(x, y) - 2e-4);
  expect(grazing).toMatchObject({ status: 'finished' });
  expect(grazing.least).toBeLessThan(1e-5);
  expect(grazing.steps).toBeLessThan(1.1 * usual.steps);
});

test('a run that blows up keeps its last good state, and says so', async () => {
  const settings = { 'flow.Wi': 1, method: onGrid(10), time: inTime(50, { step: 1 }), 'flow.Re': 50 };
  const { status, reason, lastGood } = await new Session().solve(scenarioWith(settings));
  expect([status, reason]).toEqual(['failed', expect.stringMatching(/without bound.*time\.step/)]);
  expect(Object.values(lastGood.measures).every(Number.isFinite)).toBe(true);
});
