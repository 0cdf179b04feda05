import { describe, expect, test } from 'vitest';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { CONTINUUM_FLUIDS } from '../scenarios.js';
import { GRADIENTS, textbookMeasures } from './textbook';

const VARIANTS = [
  ...CONTINUUM_FLUIDS.map((model) => ({ model })),
  { model: 'ptt', form: 'exponential', xi: 0.2 },
  { model: 'fene-p', b: 10, dimension: 2 },
  { model: 'white-metzner', n: 0.3, a: 1.5 },
];

const inRheometer = (fluid, motion, Wi, more = {}) =>
  readScenario({
    geometry: { kind: 'rheometer', motion },
    fluid,
    flow: { Wi: fluid.model === 'newtonian' ? 0 : Wi },
    ...more,
  });
const measuresOf = async (scenario) => (await new Session().solve(scenario)).result.measures;

function expectAgreement(actual, expected, digits) {
  const scale = Math.max(...Object.values(expected).map(Math.abs));
  for (const [name, value] of Object.entries(expected))
    expect(actual[name] / scale, name).toBeCloseTo(value / scale, digits);
}

describe.each(VARIANTS)('%j', (fluid) => {
  const motions = Object.keys(GRADIENTS).slice(0, fluid.dimension === 2 ? 3 : 5);

  test('comes to rest without stress', async () => {
    const time = { mode: 'transient', drive: 'cessation', end: 30 };
    const { shearStress, N1, N2 } = await measuresOf(
      inRheometer(fluid, 'shear', 1, { time, method: { resolution: 'draft' } }),
    );
    expect(Math.hypot(shearStress, N1, N2)).toBeLessThan(1e-5);
  });

  test('is Newtonian at small Wi', async () => {
    for (const Wi of [0, 1e-6]) {
      expect((await measuresOf(inRheometer(fluid, 'shear', Wi))).viscosity).toBeCloseTo(1, 4);
      expect((await measuresOf(inRheometer(fluid, 'planar-extension', Wi))).viscosity).toBeCloseTo(4, 4);
    }
  });

  test.each(['log-conformation', 'conformation'])(
    'starts up as the textbook equations do, in the %s',
    async (polymer) => {
      expect.hasAssertions();
      for (const motion of motions) {
        const scenario = inRheometer(fluid, motion, 1.5, { time: { mode: 'transient', end: 2 }, method: { polymer } });
        expectAgreement(await measuresOf(scenario), textbookMeasures(scenario.fluid, scenario.flow.Wi, motion, 2), 4);
      }
    },
  );

  test('has the steady states that they tend to', async () => {
    expect.hasAssertions();
    for (const motion of motions) {
      const scenario = inRheometer(fluid, motion, motion === 'shear' ? 1.5 : 0.3);
      expectAgreement(await measuresOf(scenario), textbookMeasures(scenario.fluid, scenario.flow.Wi, motion, 30), 6);
    }
  });

  test('gives the rheometer’s stress between plates', async () => {
    const scenario = inRheometer(fluid, 'shear', 1.5);
    const plates = readScenario({
      ...scenario,
      geometry: { kind: 'couette', form: 'plane' },
      method: { resolution: 'draft' },
    });
    expect((await measuresOf(plates)).wallShearStress).toBeCloseTo((await measuresOf(scenario)).shearStress, 5);
  });
});

test('modes add, each with its own time and parameters', async () => {
  const modes = [
    { weight: 3, time: 2, alpha: 0.4 },
    { weight: 1, time: 0.25 },
  ];
  const measures = await measuresOf(
    inRheometer({ model: 'giesekus', beta: 0, modes }, 'shear', 1, { time: { mode: 'transient', end: 3 } }),
  );
  const [slow, fast] = [
    [0.4, 2],
    [0.1, 0.25],
  ].map(([alpha, Wi]) => textbookMeasures({ model: 'giesekus', alpha }, Wi, 'shear', 3));
  for (const name of Object.keys(slow)) expect(measures[name]).toBeCloseTo(0.75 * slow[name] + 0.25 * fast[name], 4);
});

test('FENE-P runs at any extensibility, and tends to Oldroyd-B', async () => {
  const dragOf = async (fluid) =>
    (await measuresOf(readScenario({ geometry: { kind: 'cylinder' }, fluid, method: { resolution: 'draft' } }))).drag;
  const hookean = await dragOf({ model: 'oldroyd-b' });
  const [far, near] = [await dragOf({ model: 'fene-p', b: 1e4 }), await dragOf({ model: 'fene-p', b: 1e5 })].map(
    (drag) => drag - hookean,
  );
  expect(Math.abs(far) / hookean).toBeLessThan(2e-3);
  expect(far / near).toBeCloseTo(10, 0);
  const taut = await measuresOf(inRheometer({ model: 'fene-p', b: 1e4 }, 'uniaxial-extension', 50));
  expect(taut.meanSquareLength / 1e4).toBeCloseTo(1 - 1 / (2 * 50), 3);
});
