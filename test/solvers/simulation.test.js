import { expect, test } from 'vitest';
import { warningsOf } from '../../src/lab/report';
import { Session } from '../../src/lab/session';
import { MarchingSimulation } from '../../src/solvers/marching-simulation';
import { largestDifference } from '../random';
import { scenarioWith } from '../scenarios';

const draft = (settings) => scenarioWith({ 'method.resolution': 'draft', ...settings });
const dragOf = async (scenario, session = new Session()) => (await session.solve(scenario)).result.measures.drag;

async function settled(scenario) {
  const session = new Session();
  await session.solve(scenario);
  const simulation = await session.follow(scenario);
  simulation.anticipate(Infinity, 10);
  return { session, simulation, frame: simulation.frame() };
}

test('far upstream every field is that of developed Oldroyd-B flow, on both sides of the axis', async () => {
  const { simulation } = await settled(scenarioWith({ 'flow.Wi': 0.4, 'fluid.beta': 0.3 }));
  for (const y of [0, 0.7, -1.6]) {
    const rate = -0.75 * y;
    const normalStress = 2 * 0.7 * 0.4 * rate ** 2;
    const speed = 1.5 * (1 - y ** 2 / 4);
    const exact = {
      speed,
      velocityX: speed,
      velocityY: 0,
      vorticity: -rate,
      stressXX: normalStress,
      stressXY: 0.7 * rate,
      stressYY: 0,
      N1: normalStress,
      stretch: Math.sqrt(1 + (2 * (0.4 * rate) ** 2) / 3),
      streamFunction: 1.5 * y - y ** 3 / 8,
    };
    const reading = simulation.probe([-14, y]);
    for (const [field, value] of Object.entries(exact)) expect(reading[field], field).toBeCloseTo(value, 2);
    expect(simulation.probe([-15, y]).pressure - reading.pressure).toBeCloseTo(0.75, 2);
  }
  expect(simulation.probe([0, 0.5])).toBeUndefined();
});

test('without elasticity or polymer, drag is Newtonian and the flow is the same fore and aft', async () => {
  const { simulation, frame } = await settled(draft({ 'flow.Wi': 0 }));
  for (const settings of [
    { 'flow.Wi': 0, 'fluid.beta': 0 },
    { 'flow.Wi': 1e-9 },
    { 'flow.Wi': 0.5, 'fluid.beta': 1 },
  ]) {
    expect(await dragOf(draft(settings))).toBeCloseTo(frame.measures.drag, 5);
  }
  expect(simulation.probe([-1.3, 0.8]).pressure / simulation.probe([1.3, 0.8]).pressure).toBeCloseTo(-1, 2);
});

test('an answer does not depend on the path that led to it', async () => {
  const session = new Session();
  const path = [
    { 'flow.Wi': 0.9 },
    { 'flow.Wi': 0.2, 'fluid.beta': 0.2 },
    { 'flow.Wi': 0.2, 'flow.Re': 5 },
    { 'flow.Wi': 0 },
    { 'geometry.blockage': 0.3 },
    { 'flow.Wi': 0.8 },
    {},
  ];
  for (const settings of path)
    expect((await dragOf(draft(settings), session)) / (await dragOf(draft(settings)))).toBeCloseTo(1, 6);
});

test.each([
  ['geometry.blockage', 0.45],
  ['fluid.beta', 0.5],
  ['flow.Wi', 0.5],
  ['flow.Re', 10],
  ['method.resolution', 'normal'],
  ['method.degree', 3],
  ['method.refinement', 1.5],
])('%s takes effect', async (path, value) => {
  expect(Math.abs((await dragOf(draft({ [path]: value }))) / (await dragOf(draft())) - 1)).toBeGreaterThan(1e-5);
});

test('a new Wi is predicted before any work is done, with an error of second order', async () => {
  const errorsAt = async (step) => {
    const { session, simulation, frame: before } = await settled(draft({ 'flow.Wi': 0.4 }));
    await session.follow(draft({ 'flow.Wi': 0.4 + step }));
    const predicted = simulation.frame();
    expect(predicted).toMatchObject({ isPrediction: true, Wi: 0.4 + step, mesh: undefined });
    simulation.advance(Infinity);
    const converged = simulation.frame();
    expect(converged.isPrediction).toBe(false);
    expect(simulation.frame()).toBeUndefined();
    const error = largestDifference(predicted.fields.stretch, converged.fields.stretch);
    expect(error).toBeLessThan(0.2 * largestDifference(before.fields.stretch, converged.fields.stretch));
    return [error, Math.abs(predicted.measures.drag - converged.measures.drag)];
  };
  const [long, short] = [await errorsAt(0.04), await errorsAt(0.02)];
  for (const i of [0, 1]) expect(Math.log2(long[i] / short[i])).toBeGreaterThan(1.7);
});

test('the newest request wins over work in hand', async () => {
  const session = new Session();
  for (const Wi of [0.9, 0.1, 3, 0.5, 0.55, 0.2]) (await session.follow(draft({ 'flow.Wi': Wi }))).advance(15);
  expect((await dragOf(draft({ 'flow.Wi': 0.35 }), session)) / (await dragOf(draft({ 'flow.Wi': 0.35 })))).toBeCloseTo(
    1,
    6,
  );
});

test('past the last steady state it says so, keeps that state, and carries on below it', async () => {
  const session = new Session();
  const { status, reason, lastGood } = await session.solve(draft({ 'flow.Wi': 50 }));
  expect(status).toBe('failed');
  expect(reason).toContain(`beyond Wi = ${lastGood.Wi.toPrecision(3)}`);
  expect(lastGood.Wi).toBeGreaterThan(1);
  expect(lastGood.health.smallestEigenvalue).toBeGreaterThan(0);
  expect(warningsOf(lastGood.health)).toEqual([expect.stringContaining('under-resolved')]);
  const frame = (await session.follow(draft({ 'flow.Wi': 60 }))).frame();
  expect(frame).toMatchObject({ Wi: lastGood.Wi, isPrediction: false, measures: lastGood.measures });
  expect(Object.values(frame.fields).every((field) => field.every(Number.isFinite))).toBe(true);
  const { result } = await session.solve(draft({ 'flow.Wi': 0.3 }));
  expect(result.measures.drag / 123.193).toBeCloseTo(1, 3);
  expect(warningsOf(result.health)).toEqual([]);
});

test('a march tells how far its residual has fallen from its peak, and ends when that only goes round', () => {
  const marchThrough = (residualAt) => {
    let count = 0;
    const simulation = new MarchingSimulation({ Wi: 1 }, () => ({
      timeStep: 1,
      steadiness: { tolerance: 1e-4, mostSteps: 1000, patience: 20 },
      remedy: 'Lower Wi.',
      rest: () => new Float64Array(1),
      *step(state) {
        shares.push(simulation.advance(0).progress);
        yield;
        return { state, residual: residualAt(count++) };
      },
      describe: () => ({ measures: {}, health: {} }),
    }));
    const shares = [];
    return { outcome: simulation.advance(Infinity), shares };
  };
  const falling = marchThrough((count) => [1, 100, 1, 1e-2, 1e-5][count]);
  expect(falling.outcome.status).toBe('converged');
  expect(falling.shares.slice(2)).toEqual([0, 1 / 3, 2 / 3].map((share) => expect.closeTo(share, 9)));
  const circling = marchThrough((count) => 2 + Math.cos(count));
  expect(circling.outcome.reason).toMatch(/keeps changing. Lower Wi/);
  expect(circling.shares.length).toBeLessThan(30);
});
