import { expect, test } from 'vitest';
import { meltStartUp } from '../../src/lab/presets/wapperom';
import { problemOf } from '../../src/lab/problem';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { createStressedFlow } from '../../src/solvers/closures/coupled-system';
import { BackTracker } from '../../src/solvers/melt/back-tracker';
import { ParticleNodes } from '../../src/solvers/melt/particle-nodes';
import { interpolate } from '../../src/solvers/melt/tubes';
import { U, V } from '../../src/solvers/spectral/state-layout';

const MODELS = ['mgi', 'mgi-differential'];
const rheometer = { kind: 'rheometer' };
const draft = { resolution: 'draft' };
const solve = (document) => new Session().solve(readScenario(document));
const measuresOf = async (document) => (await solve(document)).result.measures;
const inTime = (end, rest) => ({ mode: 'transient', end, ...rest });

test.each(MODELS)('%s is a Maxwell fluid in small oscillations', async (model) => {
  const time = inTime(0.12, { drive: 'oscillation', frequency: 200 });
  const { storageModulus, lossModulus } = await measuresOf({
    geometry: rheometer,
    fluid: { model },
    flow: { Wi: 0.01 },
    time,
  });
  expect(storageModulus / 80).toBeCloseTo(1, 2);
  expect(lossModulus / 40).toBeCloseTo(1, 2);
});

test.each(MODELS)('%s has Trouton’s ratios and N2/N1 = −1/4 in slow flow, and relaxes as e^(−t/Wi)', async (model) => {
  const slow = { fluid: { model }, flow: { Wi: 1e-3 } };
  const { N1, N2 } = await measuresOf({ ...slow, geometry: rheometer });
  expect(N2 / N1).toBeCloseTo(-0.25, 3);
  for (const [motion, ratio] of [
    ['uniaxial-extension', 3],
    ['biaxial-extension', 6],
  ])
    expect((await measuresOf({ ...slow, geometry: { ...rheometer, motion } })).viscosity / ratio).toBeCloseTo(1, 2);
  const fast = { geometry: rheometer, fluid: { model }, flow: { Wi: 3 } };
  const stopped = await measuresOf({ ...fast, time: inTime(3, { drive: 'cessation' }) });
  expect(stopped.N1 / (await measuresOf(fast)).N1).toBeCloseTo(1 / Math.E, 4);
});

test.each(MODELS)('the steps of %s are of second order', async (model) => {
  const stresses = [];
  for (const step of [0.1, 0.05, 0.025])
    stresses.push(
      (await measuresOf({ geometry: rheometer, fluid: { model }, flow: { Wi: 3 }, time: inTime(2, { step }) })).N1,
    );
  expect(Math.log2((stresses[0] - stresses[1]) / (stresses[1] - stresses[2]))).toBeCloseTo(2, 0);
});

test.each(MODELS)('the inlets’ flow curve is that of %s itself', async (model) => {
  const document = { geometry: rheometer, fluid: { model, beta: 0.1, ccr: 5 }, flow: { Wi: 2 } };
  expect((await measuresOf(document)).viscosity).toBeCloseTo(problemOf(readScenario(document)).fluid.thinning(4), 4);
});

test('in steady shear, memory fades as e^(−age/τ), with any number of fields', async () => {
  const document = { geometry: rheometer, fluid: { model: 'mgi' }, flow: { Wi: 3 }, method: { deformationFields: 61 } };
  const simulation = await new Session().follow(readScenario(document));
  const { relaxationRate, shearStress } = simulation.advance(Infinity).result.measures;
  expect(relaxationRate).toBeCloseTo(1 + (3.8 * 9 * shearStress) / 6, 9);
  const { x, series } = simulation.interiorAt([0, 0]).charts()[1];
  expect(x).toHaveLength(60);
  for (const [i, age] of x.entries()) expect(series[0].y[i]).toBeCloseTo(Math.exp(-age * relaxationRate), 3);
});

test('particles are tracked back across curved elements, to where a rotation had them', () => {
  const { grid, sites, layout, size } = createStressedFlow(
    problemOf(readScenario({ geometry: { kind: 'cylinder' }, fluid: { model: 'mgi' } })),
  );
  const nodes = new ParticleNodes(sites);
  const flow = new Float64Array(size);
  layout.part(flow, U).set(grid.y.map((y) => -y));
  layout.part(flow, V).set(grid.x);
  const places = Array.from({ length: nodes.space.size }, (_, node) => nodes.placeOf(node));
  const angle = 0.5;
  const feet = interpolate(
    new BackTracker(sites, nodes.space).feetOf(flow, angle),
    Float64Array.from(places.flat()),
    2,
  );
  const errors = places.flatMap(([x, y], node) => {
    const [radius, from] = [Math.hypot(x, y), Math.atan2(y, x) - angle];
    const staysInside = radius < 1.9 && from > 0.01;
    return staysInside
      ? [Math.hypot(feet[2 * node] - radius * Math.cos(from), feet[2 * node + 1] - radius * Math.sin(from))]
      : [];
  });
  expect(errors.length).toBeGreaterThan(100);
  expect(Math.max(...errors)).toBeLessThan(2e-3);
});

test.each([
  ['mgi', false],
  ['mgi-differential', true],
])('%s in a channel (round: %s) needs the pressure gradient of its flow curve', async (model, axisymmetric) => {
  const document = { geometry: { kind: 'channel', axisymmetric }, fluid: { model }, flow: { Wi: 0.5 } };
  const { pressureGradient } = await measuresOf({ ...document, method: draft });
  // The mean speed is ∫ y^k γ̇ dy, where the stress at y is y times the wall's.
  const { thinning } = problemOf(readScenario(document)).fluid;
  const power = axisymmetric ? 2 : 1;
  const speedAt = (wall) => {
    let [speed, y] = [0, 0];
    for (let rate = 0.02; y < 1 && rate < 50; rate += 0.02) {
      const next = Math.min(1, (rate * thinning((0.5 * rate) ** 2)) / wall);
      speed += ((rate - 0.01) * (next ** (power + 1) - y ** (power + 1))) / (power + 1);
      y = next;
    }
    return y < 1 ? Infinity : speed;
  };
  // The flow curve is nearly level, so it is the stress that is compared: within 2%.
  expect(speedAt((0.98 * pressureGradient) / power)).toBeLessThan(1);
  expect(speedAt((1.02 * pressureGradient) / power)).toBeGreaterThan(1);
});

test('what enters by an inlet has the history of its shear', async () => {
  const scenario = readScenario({ ...meltStartUp({ model: 'mgi' }, 1, 1), method: draft });
  const simulation = await new Session().follow(scenario);
  simulation.advance(Infinity);
  simulation.frame();
  const { stressXY, N1, gradientXY } = simulation.probe([-20.5, 3]);
  const rate = Math.abs(gradientXY);
  const alone = await measuresOf({
    geometry: rheometer,
    fluid: { model: 'mgi' },
    flow: { Wi: rate },
    time: inTime(rate),
  });
  expect(stressXY / (gradientXY * alone.shearStress)).toBeCloseTo(1, 1);
  expect(N1 / (rate * alone.N1)).toBeCloseTo(1, 1);
  // Tubes are born at the rate 1/τ = 1/Wi + β* w, on the mirrored side too.
  const here = simulation.probe([0, -0.9]);
  const work = (here.gradientXX * here.N1 + (here.gradientXY + here.gradientYX) * here.stressXY) / 6;
  const [memory] = simulation.interiorAt([0, -0.9]).charts();
  expect(memory.series[0].y[0] / (1 + 3.8 * work)).toBeCloseTo(1, 0);
  expect(memory.series[0].y[0]).toBeGreaterThan(memory.series[1].y[0]);
});

test('a negative relaxation time is reported with its place, and clipping prevents it', async () => {
  const run = async (clipping) =>
    (await solve({ ...meltStartUp({ model: 'mgi-differential', clipping }, 3, 2), method: draft })).result;
  const [free, clipped] = [await run(false), await run(true)];
  expect(free.measures.leastRelaxationRate).toBeLessThan(0);
  expect(free.health.doubt).toMatch(/negative at \(\d.*fluid\.clipping/);
  expect(clipped.measures.leastRelease).toBeLessThan(0);
  expect(clipped.measures.leastRelaxationRate).toBe(1);
  expect(clipped.health.doubt).toBeUndefined();
});

test.each([
  [
    { geometry: rheometer, fluid: { model: 'ucm' }, method: { polymer: 'deformation-fields' } },
    /method\.polymer .*needs an entangled melt/,
  ],
  [
    { geometry: rheometer, fluid: { model: 'mgi' }, method: { polymer: 'tracked-stress' } },
    /must be deformation-fields/,
  ],
  [{ geometry: rheometer, fluid: { model: 'mgi' }, method: { auxiliaryViscosity: 2 } }, /no effect in the rheometer/],
  [
    { ...meltStartUp({ model: 'mgi' }, 1, 1), method: { refinement: 3, deformationFields: 2000 } },
    /deformationFields must be at most/,
  ],
])('settings that cannot work are refused: %#', (document, message) => {
  expect(() => readScenario(document)).toThrow(message);
});

test('a fixed pressure drives a slow melt at the Newtonian speed', async () => {
  const geometry = { kind: 'channel', drive: 'pressure' };
  const document = { geometry, fluid: { model: 'mgi' }, flow: { Wi: 0.02 }, method: draft, time: inTime(0.4) };
  expect((await measuresOf(document)).meanSpeed).toBeCloseTo(1, 1);
});
