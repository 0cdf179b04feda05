import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edited } from '../../src/lab/edits';
import { decodeLink, encodeFragment } from '../../src/lab/link';
import { readScenario, withSetting } from '../../src/lab/scenario';
import { sensitivityOf } from '../../src/lab/sensitivity';
import { Session } from '../../src/lab/session';
import { bodiesOf } from '../../src/solvers/two-phase/census';
import { advanceCircuit } from '../../src/solvers/two-phase/circuit';
import { Godunov } from '../../src/solvers/two-phase/godunov';
import { PhaseGrid } from '../../src/solvers/two-phase/grid';
import { NodalProjection } from '../../src/solvers/two-phase/nodal-projection';
import { BAND, Redistancer } from '../../src/solvers/two-phase/redistance';
import { PhaseState } from '../../src/solvers/two-phase/state';
import { Surface } from '../../src/solvers/two-phase/surface';
import { scenarioWith } from '../scenarios';

const JET = { geometry: { kind: 'nozzle' }, fluid: { model: 'oldroyd-b', beta: 0.5 }, method: { cells: 8 } };

const jetWith = (settings = {}) =>
  readScenario(Object.entries(settings).reduce((document, [path, value]) => withSetting(document, path, value), JET));

async function run(settings) {
  const simulation = await new Session().follow(jetWith(settings));
  const outcome = simulation.advance(Infinity);
  return { simulation, outcome, ...outcome.result?.measures };
}

const gridOf = (cells) => new PhaseGrid({ left: -1, right: 1, radius: 1, weber: 10, densityRatio: 873.5 }, cells);

function sampled(grid, valueAt, values = grid.blank()) {
  for (const k of grid.cells) values[k] = valueAt(grid.xOf(k), grid.yOf(k));
  return values;
}

function sphereIn(grid, radius, centre = 0) {
  const state = new PhaseState(grid);
  sampled(grid, (x, y) => Math.max(-BAND, Math.min(BAND, (radius - Math.hypot(x - centre, y)) / grid.h)), state.level);
  return state;
}

test('the Godunov scheme carries a smooth field to second order', () => {
  const [u, v, end] = [0.8, 0.3, 0.25];
  const hill = (x, y) => Math.exp(-60 * ((x + 0.1) ** 2 + (y - 0.45) ** 2));
  const [coarse, fine] = [32, 64].map((cells) => {
    const grid = gridOf(cells);
    const [scheme, values] = [new Godunov(grid, false), sampled(grid, hill)];
    const velocity = [u, v].map((speed) => grid.blank().fill(speed));
    for (let n = 0; n < cells / 2; n++) {
      scheme.predict(values, velocity, (2 * end) / cells);
      scheme.addTransport(values, velocity, (-2 * end) / cells);
    }
    const exact = sampled(grid, (x, y) => hill(x - u * end, y - v * end));
    return values.reduce((sum, value, k) => sum + Math.abs(value - exact[k]), 0) / cells ** 2;
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.9);
});

test('a distorted level set becomes the distance to its sphere, which many resets do not shrink', () => {
  const grid = gridOf(24);
  const redistancer = new Redistancer(grid);
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(0.35, 0.6), between(-0.1, 0.1), (radius, centre) => {
      const [exact, state] = [sphereIn(grid, radius, centre), sphereIn(grid, radius, centre)];
      for (const k of grid.cells) state.level[k] *= 1.3 + 0.4 * grid.xOf(k);
      for (let n = 0; n < 20; n++) redistancer.reset(state.level);
      const errors = Array.from(grid.cells, (k) => Math.abs(state.level[k] - exact.level[k]));
      expect(Math.max(...errors)).toBeLessThan(0.03);
      expect(bodiesOf(grid, state)[0].volume / bodiesOf(grid, exact)[0].volume).toBeCloseTo(1, 2);
    }),
    { numRuns: 8 },
  );
});

test('at a density ratio of 870 the projection finds the Laplace pressure, in iterations that do not grow', () => {
  const iterations = [16, 128].map((cells) => {
    const grid = gridOf(cells);
    const [state, surface] = [sphereIn(grid, 0.5), new Surface(grid)];
    surface.read(state.level);
    const count = new NodalProjection(grid).project(state, surface, 1, true, { reduction: 1e-8, mostCycles: 100 });
    expect(state.pressure[grid.cells[cells]] / 0.4).toBeCloseTo(1, 2);
    return count;
  });
  expect(iterations[1]).toBeLessThan(1.3 * iterations[0]);
});

test('with its nozzle shut, the circuit rings at 1/√(MC) after a step in voltage', () => {
  const drive = { stroke: 0.1, compliance: 0.04, inertance: 4, resistance: 0, voltageAt: (time) => Number(time > 0) };
  const numbers = { time: 0, inletPressure: 0, supplyRate: 0 };
  for (let n = 0; n < 1000; n++, numbers.time += 0.001) advanceCircuit(numbers, drive, 0, 0.001);
  expect(numbers.inletPressure).toBeCloseTo(2.5 * Math.cos(2.5), 2);
});

test('a shot pinches off, and its picture is of the ink alone, with a surface that holds its volume', async () => {
  const { simulation, ...shot } = await run({ 'flow.Wi': 0.4, 'method.cells': 12, 'time.end': 8 });
  expect(shot.pinchOffTime).toBeLessThan(8);
  expect(shot.detachedVolume / shot.dropVolume).toBeCloseTo(1, 1);
  const { mesh, fields } = simulation.frame();
  expect(Object.values(fields).every((field) => field.every(Number.isFinite))).toBe(true);
  let enclosed = 0;
  for (let n = 0; n < mesh.surfaceEdges.length; n += 2) {
    const [[x0, y0], [x1, y1]] = [n, n + 1].map((end) => mesh.positions.subarray(2 * mesh.surfaceEdges[end]));
    if (x0 > 0) enclosed += (Math.PI * (x0 - x1) * (y0 * y0 + y0 * y1 + y1 * y1)) / 3;
  }
  // On so coarse a grid, the cut through the corners of the cells lies a little inside.
  expect(Math.abs(enclosed / shot.ejectedVolume - 1)).toBeLessThan(0.15);
  expect(simulation.probe([shot.headPosition - 0.3, -0.1]).velocityX).toBeCloseTo(shot.headSpeed, 0);
  expect([simulation.probe([3, 0.9]), simulation.probe([-0.5, 0.7])]).toEqual([undefined, undefined]);
});

test('every setting of the nozzle takes effect, the main ones in the sense expected', async () => {
  const reach = async (settings) => (await run({ 'time.end': 5.6, ...settings })).headPosition;
  const usual = await reach({});
  expect(await reach({ 'geometry.voltage': 13 })).toBeGreaterThan(usual);
  expect(await reach({ 'geometry.pulse': 10 })).toBeLessThan(usual);
  expect(await reach({ 'flow.Wi': 0 })).toBeGreaterThan(usual);
  for (const settings of [
    { 'geometry.weber': 10 },
    { 'geometry.advancing': 30 },
    { 'geometry.receding': 70 },
    { 'geometry.densityRatio': 50 },
    { 'geometry.airReynolds': 2 },
    { 'method.stressForce': 'as-printed' },
  ])
    expect(Math.abs((await reach(settings)) - usual), JSON.stringify(settings)).toBeGreaterThan(1e-4);
});

test('two drops merge, and keep their volume', async () => {
  const { simulation, drops, volume } = await run({
    geometry: { kind: 'collision' },
    'method.cells': 16,
    'time.end': 2.4,
  });
  const [{ measures: first }] = simulation.history();
  expect([first.drops, drops]).toEqual([2, 1]);
  expect(Math.abs(volume / first.volume - 1)).toBeLessThan(0.02);
});

test('a drive that empties the nozzle stops with the cause and the last good state', async () => {
  const { simulation, outcome } = await run({ 'geometry.voltage': 60 });
  expect(outcome.reason).toMatch(/emptied the nozzle.*geometry\.voltage/);
  const { time, fields } = simulation.frame();
  expect(time).toBe(outcome.lastGood.time);
  expect(fields.pressure.every(Number.isFinite)).toBe(true);
  expect((await run({ 'time.step': 0.1 })).outcome.reason).toMatch(/stable only.*time\.step/);
});

test('another Wi fires again from rest, and the fields have a derivative on the mesh that is shown', async () => {
  const session = new Session();
  (await session.follow(jetWith({ 'flow.Wi': 2, 'time.end': 5 }))).advance(Infinity, 1);
  const scenario = jetWith({ 'time.end': 5 });
  const simulation = await session.follow(scenario);
  expect(simulation.advance(Infinity)).toEqual((await run({ 'time.end': 5 })).outcome);
  const { fields, measures } = await sensitivityOf(scenario, simulation);
  expect(fields.stretch).toHaveLength(simulation.frame().fields.stretch.length);
  expect(measures.headPosition).toBeLessThan(0);
});

test.each([
  [{ 'fluid.model': 'giesekus' }, 'fluid.model must be oldroyd-b or newtonian'],
  [{ 'fluid.beta': 0 }, 'fluid.beta must be at least'],
  [{ 'flow.Re': 0 }, 'flow.Re must be at least 1'],
  [{ 'method.cells': 25 }, 'method.cells must be even'],
  [{ 'method.cells': 192 }, /method.cells gives about \d+ cells/],
  [{ 'time.mode': 'steady' }, 'time.mode must be transient'],
  [{ 'time.drive': 'oscillation' }, 'time.drive must be start-up'],
  [{ 'geometry.receding': 90 }, 'geometry.receding must be at most'],
  [{ geometry: { kind: 'cylinder' }, method: { flow: 'level-set' } }, 'needs a liquid in air'],
])('%j is refused by name', (settings, message) => {
  expect(() => jetWith(settings)).toThrow(message);
});

test('choosing the nozzle brings its inertia and its time, and a link keeps whatever differs', () => {
  const chosen = readScenario(edited(scenarioWith(), 'geometry.kind', 'nozzle'));
  expect(chosen).toMatchObject({
    flow: { Re: 45 },
    method: { flow: 'level-set' },
    time: { mode: 'transient', end: 12 },
  });
  const changed = jetWith({ 'time.end': 10, 'flow.Re': 20 });
  expect(readScenario(decodeLink(encodeFragment(changed)))).toEqual(changed);
});
