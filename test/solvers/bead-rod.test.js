import { expect, test } from 'vitest';
import { Session } from '../../src/lab/session';
import { coverageOf } from '../../src/lab/verify/stochastic';
import { scenarioWith } from '../scenarios';
import { expectSameOnThreads } from '../threads.js';

const rods = (settings) =>
  scenarioWith({
    geometry: { kind: 'rheometer' },
    fluid: { model: 'semiflexible', beta: 0, beads: 3, stiffness: 1 },
    'flow.Wi': 1,
    'method.resolution': 'draft',
    'method.controlVariates': false,
    ...settings,
  });
const AT_REST = { 'geometry.motion': 'mixed', 'geometry.flowType': -1 };
const STIFF = { 'fluid.stiffness': 100 };
const solve = async (settings, crew) => (await new Session(crew).solve(rods(settings))).result;
const errorsOff = ({ measures, uncertainty }, name, exact) => Math.abs(measures[name] - exact) / uncertainty[name];

/** ⟨f(x)⟩ for x in (−1, 1) under a weight. */
function average(f, weight) {
  const points = Array.from({ length: 4000 }, (_, i) => (i + 0.5) / 2000 - 1);
  return points.reduce((sum, x) => sum + f(x) * weight(x), 0) / points.reduce((sum, x) => sum + weight(x), 0);
}

test('without the metric force, a free trimer has Kramers’s angles and not Boltzmann’s', async () => {
  const trimer = { ...AT_REST, 'fluid.stiffness': 0, 'method.members': 600, 'method.averaging': 30 };
  const [whole, without] = [await solve(trimer), await solve({ ...trimer, 'method.metricForce': false })];
  const kramers = average(
    (x) => x * x,
    (x) => Math.sqrt(4 - x * x),
  );
  expect(errorsOff(whole, 'meanSquareCosine', 1 / 3)).toBeLessThan(3.5);
  expect(errorsOff(without, 'meanSquareCosine', kramers)).toBeLessThan(3.5);
  expect(errorsOff(without, 'meanSquareCosine', 1 / 3)).toBeGreaterThan(7);
});

test('the projection matters with anisotropic friction only, and the histogram shows it', async () => {
  const largestDeparture = async (settings) => {
    const [session, scenario] = [new Session(), rods({ ...AT_REST, 'method.members': 400, ...settings })];
    await session.solve(scenario);
    const [{ x, series }, departure] = (await session.follow(scenario)).charts();
    for (const { y } of series) expect(y.reduce((sum, density) => sum + density * (x[1] - x[0]), 0)).toBeCloseTo(1, 10);
    return Math.max(...departure.series[0].y.map(Math.abs));
  };
  const unprojected = { 'method.projectedNoise': false };
  expect(await largestDeparture({ 'fluid.frictionRatio': 8 })).toBeLessThan(10);
  expect(await largestDeparture({ ...unprojected, 'fluid.frictionRatio': 8 })).toBeGreaterThan(15);
  expect(await largestDeparture({ ...unprojected, 'fluid.frictionRatio': 1, 'method.members': 1500 })).toBeLessThan(10);
});

test('a flexible chain with isotropic friction has Kramers’s viscosity, and twins cut its noise', async () => {
  const weak = { 'fluid.frictionRatio': 1, 'fluid.beta': 0.25, 'flow.Wi': 0.1, 'method.members': 1000 };
  const [plain, twinned] = [await solve(weak), await solve({ ...weak, 'method.controlVariates': true })];
  expect(errorsOff(twinned, 'viscosity', 1)).toBeLessThan(3.5);
  expect(plain.uncertainty.viscosity / twinned.uncertainty.viscosity).toBeGreaterThan(2);
});

test('the filter quietens a moment’s stress and an average of forces, but an average of drag is quieter without', async () => {
  const gain = async (settings) => {
    const run = { 'flow.Wi': 0.2, 'fluid.frictionRatio': 1, ...settings };
    const [filtered, plain] = [await solve(run), await solve({ ...run, 'method.filteredStress': false })];
    return plain.uncertainty.viscosity / filtered.uncertainty.viscosity;
  };
  expect(await gain({ time: { mode: 'transient', end: 0.2 } })).toBeGreaterThan(2);
  expect(await gain({ 'method.stressFrom': 'forces' })).toBeGreaterThan(1.5);
  expect(await gain({})).toBeLessThan(0.7);
});

test.each([1, 2])('stiff chains in uniaxial extension are rigid rods, at a friction ratio of %d', async (ratio) => {
  const Wi = 2;
  const weight = (x) => Math.exp(4.5 * Wi * x * x);
  const order = (x) => 1.5 * x * x - 0.5;
  // The stress of orientation, and that of the tension which keeps a rod from stretching.
  const stress = 3 * average(order, weight) + ((6 * Wi) / ratio) * average((x) => order(x) ** 2, weight);
  const exact = stress / (Wi * (0.6 + 0.4 / ratio));
  const motion = { 'geometry.motion': 'uniaxial-extension', 'flow.Wi': Wi };
  const { measures } = await solve({ ...STIFF, ...motion, 'fluid.frictionRatio': ratio });
  expect(Math.abs(measures.viscosity / exact - 1)).toBeLessThan(0.03);
});

test('small oscillations give the moduli of rigid rods', async () => {
  const [Wi, frequency] = [0.3, 5];
  const time = { mode: 'transient', drive: 'oscillation', frequency, end: 2.2 };
  const run = { ...STIFF, time, 'flow.Wi': Wi, 'method.members': 800, 'method.controlVariates': true };
  const { measures } = await solve(run);
  const response = (0.75 * frequency) / (1 + (Wi * frequency) ** 2);
  expect(Math.abs(measures.storageModulus / (response * Wi * frequency) - 1)).toBeLessThan(0.1);
  expect(Math.abs(measures.lossModulus / (response + frequency / 4) - 1)).toBeLessThan(0.1);
});

test('a step strain turns rods with the fluid, and they relax in τ_r', async () => {
  const time = { mode: 'transient', drive: 'step-strain', strain: 1, end: 0.5 };
  const result = await solve({ ...STIFF, 'geometry.motion': 'uniaxial-extension', time, 'method.members': 4000 });
  const order = average(
    (x) => (1.5 * x * x) / (x * x + (1 - x * x) * Math.exp(-3)) - 0.5,
    () => 1,
  );
  expect(errorsOff(result, 'N1', (3 * order * Math.exp(-0.5)) / 0.8)).toBeLessThan(3.5);
});

test.each(['shear', 'planar-extension', 'biaxial-extension'])(
  'a chain stays smooth in the fastest %s, after it stops, and through the largest step strain',
  async (motion) => {
    const run = { 'geometry.motion': motion, 'fluid.stiffness': 20, 'flow.Wi': 100, 'method.members': 50 };
    for (const [beads, time] of [
      [12, { end: 4 }],
      [8, { drive: 'step-strain', strain: 10, end: 0.01 }],
      [3, { drive: 'cessation', end: 0.1 }],
    ]) {
      const { measures } = await solve({ ...run, 'fluid.beads': beads, time: { mode: 'transient', ...time } });
      // An unstable step would leave it a zigzag.
      expect(measures.meanCosine).toBeGreaterThan(0.6);
    }
  },
);

test('standard errors are honest over many seeds', async () => {
  const document = rods({ ...AT_REST, 'method.members': 50 });
  const { spread } = await coverageOf(document, 'meanCosine', 1 / Math.tanh(1) - 1, 80);
  expect(Math.abs(spread - 1)).toBeLessThan(3 / Math.sqrt(160));
});

test('one thread or several give the same bits, and another seed does not', async () => {
  const settings = { 'method.members': 250, 'method.controlVariates': true, time: { mode: 'transient', end: 1 } };
  expect(await expectSameOnThreads(solve, settings)).toBeGreaterThan(100);
});

test('a frame holds the chains themselves, and a new fluid takes effect without a new session', async () => {
  const session = new Session();
  const [before, after] = [1, 30].map((stiffness) => rods({ 'fluid.beads': 4, 'fluid.stiffness': stiffness }));
  await session.solve(before);
  const { result } = await session.solve(after);
  expect(result.measures).toEqual((await new Session().solve(after)).result.measures);
  const { beads, shapes, fullSpan } = (await session.follow(after)).frame().molecules;
  expect([beads, shapes.length]).toEqual([4, 100 * 4 * 3]);
  for (let k = 0; k < shapes.length; k += 12) {
    expect(Math.hypot(...[0, 1, 2].map((c) => shapes[k + 6 + c] - shapes[k + 3 + c]))).toBeCloseTo(fullSpan / 3, 5);
    expect(shapes[k] + shapes[k + 3] + shapes[k + 6] + shapes[k + 9]).toBeCloseTo(0, 5);
  }
});

test('at Wi = 0 the fluid is Newtonian, with the chain’s size at rest', async () => {
  const { measures } = await solve({ 'flow.Wi': 0, 'fluid.beads': 9 });
  expect(measures).toMatchObject({ viscosity: expect.closeTo(1, 9), meanSquareLength: expect.closeTo(13.96, 2) });
});

const HOURS = { 'fluid.beads': 40, 'fluid.stiffness': 1000 };

test.each([
  [{ geometry: { kind: 'cylinder' } }, 'geometry.kind must be rheometer'],
  [{ fluid: { model: 'fene' }, 'method.polymer': 'bead-rod' }, 'needs the semiflexible fluid'],
  [{ 'method.polymer': 'configuration-fields' }, 'needs a fluid of springs'],
  [HOURS, /method.allowHours must be on for a run of about [\d.]+ hours/],
  [{ 'fluid.beads': 256, 'fluid.stiffness': 1e4, 'method.allowHours': true }, 'more steps than'],
  [{ 'method.members': 1e8, 'method.allowHours': true }, /would need [\d.]+ GB/],
  [{ ...STIFF, 'method.chainStep': 0.01 }, 'method.chainStep must be at most 0.0029'],
  [{ time: { mode: 'transient', step: 1 } }, 'time.step must be at most'],
  [{ 'method.averaging': 5, 'time.mode': 'transient' }, 'has no effect in a run in time'],
])('%j is refused before any work', (settings, message) => {
  expect(() => rods(settings)).toThrow(message);
});

test('a run of hours can be asked for', () => {
  expect(rods({ ...HOURS, 'method.allowHours': true }).method.allowHours).toBe(true);
});
