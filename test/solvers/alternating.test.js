import { expect, test } from 'vitest';
import { AlternatingScheme } from '../../src/fluids/fokker-planck/alternating-scheme';
import { createHand, crewOf } from '../../src/lab/crew';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { extensionMoments } from '../../src/lab/verify/fene-density';

const SHEAR = [0, 1, 0, 0, 0];
const [XX, XY, YY, ZZ] = [0, 1, 2, 3];

const schemeOf = ({ b = 12, ...setup }) =>
  new AlternatingScheme({
    b,
    dimension: 2,
    radial: 12,
    angular: 6,
    exponent: b / 2,
    method: 'I',
    isExtrapolated: false,
    ...setup,
  });

function march(scheme, gradient, Wi, length, steps) {
  const [rows, rates] = [scheme.rest(), Float64Array.from(gradient)];
  for (let n = 0; n < steps; n++) scheme.step(rows, scheme.size, { length, Wi, before: rates, after: rates });
  return rows;
}

const read = ({ functionals, size }, rows, row) =>
  rows.reduce((sum, value, i) => sum + value * functionals[row * size + i], 0);
const stressAfter = (scheme, ...rest) => {
  const rows = march(scheme, ...rest);
  return [XX, XY, YY, ZZ].map((row) => read(scheme, rows, row));
};

const scenarioOf = ({ motion = 'shear', fluid, Wi = 1, method, ...rest }) =>
  readScenario({
    geometry: { kind: 'rheometer', motion },
    fluid: { model: 'fene', beta: 0, b: 12, ...fluid },
    flow: { Wi },
    method: { polymer: 'alternating-direction', ...method },
    ...rest,
  });
const solve = async (settings, crew) => (await new Session(crew).solve(scenarioOf(settings))).result;

test.each([
  [2, 20, 2],
  [2, 10.5, 0.5],
  [3, 11, 1],
  [3, 19, 0.5],
])('steady extension has the exact moments: d = %d, b = %d, Wi = %d', async (dimension, b, Wi) => {
  const { measures, health } = await solve({ motion: 'planar-extension', fluid: { b, dimension }, Wi });
  const exact = extensionMoments(b, dimension, Wi);
  expect(measures.meanSquareLength / exact.meanSquareLength).toBeCloseTo(1, 4);
  expect((measures.N1 * Wi) / ((1 + (dimension + 2) / b) * (exact.xx - exact.yy))).toBeCloseTo(1, 4);
  expect(health.doubt).toBeUndefined();
});

test('method II takes steps at which method I blows up, and so does the automatic choice', () => {
  const stressBy = (method, length) =>
    stressAfter(schemeOf({ radial: 10, angular: 10, method }), SHEAR, 5, length, 60 / length)[XX];
  expect(stressBy('I', 0.05) / 8.50765).toBeCloseTo(1, 2);
  expect(Math.abs(stressBy('I', 0.15))).toBeGreaterThan(1e3);
  for (const method of ['II', 'automatic']) expect(stressBy(method, 1.5)).toBeCloseTo(stressBy('I', 0.05), 4);
});

test.each([
  ['I', false, 1],
  ['II', false, 1],
  ['I', true, 2],
  ['II', true, 2],
])('method %s, extrapolated %s, is of order %d in time', (method, isExtrapolated, order) => {
  const scheme = schemeOf({ method, isExtrapolated });
  const [a, b, c] = [160, 320, 640].map((steps) => stressAfter(scheme, SHEAR, 1, 1 / steps, steps)[XY]);
  expect(Math.abs(Math.log2((a - b) / (b - c)) - order)).toBeLessThan(0.1);
});

test('the ball prefers no direction', () => {
  const scheme = schemeOf({ dimension: 3, b: 13 });
  const [alongX, alongZ, diagonal] = [
    [1, 0, 0, -0.5, -0.5],
    [-0.5, 0, 0, -0.5, 1],
    [0.25, 0.75, 0.75, 0.25, -0.5],
  ].map((gradient) => stressAfter(scheme, gradient, 0.6, 0.05, 30));
  expect(alongX[XX]).toBeGreaterThan(2);
  expect(alongZ[ZZ]).toBeCloseTo(alongX[XX], 9);
  expect(alongX[ZZ]).toBeCloseTo(alongX[YY], 9);
  expect(diagonal[XX] + diagonal[XY]).toBeCloseTo(alongX[XX], 9);
});

test.each([
  [2, 13.3, 6.65],
  [3, 10, 5],
  [3, 50, 2],
])('the density itself sums to 1 after shear: d = %d, b = %d, exponent %d', (dimension, b, exponent) => {
  const scheme = schemeOf({ dimension, b, exponent, angular: 4 });
  const rows = march(scheme, SHEAR, 1, 0.02, 50);
  const [cells, basis] = [28, new Float64Array(scheme.size)];
  const side = (2 * Math.sqrt(b)) / cells;
  let total = 0;
  for (let cell = 0; cell < cells ** dimension; cell++) {
    const q = [0, 1, 2].map((axis) =>
      axis < dimension ? ((Math.floor(cell / cells ** axis) % cells) + 0.5 - cells / 2) * side : 0,
    );
    if (Math.hypot(...q) ** 2 >= b) continue;
    scheme.basisAt(basis, ...q);
    total += side ** dimension * basis.reduce((sum, value, i) => sum + value * rows[i], 0);
  }
  expect(total).toBeCloseTo(1, 4);
});

test('a row gets the same in a batch as alone', () => {
  const scheme = schemeOf({
    dimension: 3,
    radial: 7,
    angular: 2,
    exponent: 2,
    method: 'automatic',
    isExtrapolated: true,
  });
  const gradients = Array.from({ length: 37 }, (_, i) => [0.02 * i, 0.1 * i, -0.2, -0.03 * i, 0.01 * i]);
  const stride = scheme.size + 1;
  const rows = Float64Array.from(gradients.flatMap(() => [...scheme.rest(), 0]));
  const rates = Float64Array.from(gradients.flat());
  scheme.step(rows, stride, { length: 0.1, Wi: 1, before: rates, after: rates });
  for (const [i, gradient] of gradients.entries())
    expect(rows.slice(i * stride, i * stride + scheme.size)).toEqual(march(scheme, gradient, 1, 0.1, 1));
});

test('very long springs start up in shear like Hookean ones', async () => {
  const { measures } = await solve({ fluid: { b: 1e6 }, time: { mode: 'transient', end: 1.5 } });
  expect(measures.shearStress / (1 - Math.exp(-1.5))).toBeCloseTo(1, 3);
  expect(measures.N1 / (2 * (1 - 2.5 * Math.exp(-1.5)))).toBeCloseTo(1, 3);
});

test('a sudden strain moves long springs affinely', async () => {
  const time = { mode: 'transient', drive: 'step-strain', strain: 1, end: 0.5 };
  const { measures } = await solve({ fluid: { b: 1e5, dimension: 2 }, time });
  expect(measures.shearStress).toBeCloseTo(Math.exp(-0.5), 3);
  expect(measures.N1).toBeCloseTo(Math.exp(-0.5), 3);
});

test('too few terms are doubted, and a hopeless case is refused', async () => {
  const { health } = await solve({ motion: 'planar-extension', method: { radial: 8, angular: 4 } });
  expect(health.doubt).toMatch(/under-resolved.*method\.radial/);
  expect(() => scenarioOf({ motion: 'planar-extension', fluid: { b: 900 }, Wi: 5 })).toThrow(
    /flow\.Wi.*configuration-fields/,
  );
  expect(() => scenarioOf({ method: { radial: 60, angular: 60 } })).toThrow(/method\.angular/);
});

test('a slow flow in a pipe is Newtonian, on any number of threads', async () => {
  const pipe = {
    geometry: { kind: 'channel', axisymmetric: true },
    fluid: { beta: 0.5 },
    Wi: 0.005,
    method: { resolution: 'draft', refinement: 0.5, radial: 6, angular: 2 },
  };
  const { measures } = await solve(pipe);
  expect(measures.pressureGradient).toBeCloseTo(8, 2);
  const crew = crewOf(3, () => {
    const hand = createHand();
    return { ask: (request) => hand(structuredClone(request)), close() {} };
  });
  expect((await solve(pipe, crew)).measures).toEqual(measures);
});

test('the stirred cavity has the speed of an independent computation', async () => {
  const session = new Session();
  const scenario = readScenario({
    geometry: { kind: 'cavity', lid: 'still' },
    fluid: { model: 'newtonian' },
    flow: { Re: 1 },
  });
  await session.solve(scenario);
  expect(Math.max(...(await session.follow(scenario)).frame().fields.speed)).toBeCloseTo(0.122, 2);
});
