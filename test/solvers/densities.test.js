import { expect, test } from 'vitest';
import { densitiesOf, densityCsv, glyphsOf, interiorCharts } from '../../src/lab/interiors';
import { Session } from '../../src/lab/session';
import { extensionMoments } from '../../src/lab/verify/fene-density';
import { scenarioWith } from '../scenarios.js';

const planar = { model: 'fene', beta: 0, b: 10, dimension: 2 };
const extension = { kind: 'rheometer', motion: 'planar-extension' };

async function solved(settings) {
  const [session, scenario] = [new Session(), scenarioWith(settings)];
  const { result } = await session.solve(scenario);
  return { result, scenario, simulation: await session.follow(scenario) };
}

/** ∫ψ, ⟨q²⟩ and ⟨q_x q_y⟩, from the rows of the file that a user would get. */
function momentsOf(density) {
  const rows = densityCsv(density)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const cell = (density.dimension - 1) * ((2 * density.reach) / density.size) ** density.dimension;
  const mean = (of) => rows.reduce((sum, row) => sum + cell * row.at(-1) * of(row.slice(0, -1)), 0);
  return [mean(() => 1), mean((q) => Math.hypot(...q) ** 2), mean(([x, y]) => x * y)];
}

test.each([
  ['weighted-jacobi', 2],
  ['rotated-collocation', 2],
  ['lattice-boltzmann', 2],
  ['alternating-direction', 2],
  ['fokker-planck', 3],
])('the picture that %s gives in %d dimensions has the exact density’s moments', async (polymer, dimension) => {
  const { simulation, scenario } = await solved({
    geometry: extension,
    fluid: { ...planar, dimension },
    'flow.Wi': 0.5,
    method: { polymer },
  });
  const [density] = densitiesOf(simulation, scenario);
  expect(density.dimension).toBe(dimension);
  const [total, square] = momentsOf(density);
  expect(total).toBeCloseTo(1, 1);
  expect(square / total / extensionMoments(10, dimension, 0.5).meanSquareLength).toBeCloseTo(1, 1.5);
});

test('in a channel, the density leans with the shear on each side, and glyphs keep to the fluid', async () => {
  const { simulation, scenario } = await solved({
    geometry: { kind: 'channel' },
    fluid: { ...planar, beta: 0.5 },
    'flow.Wi': 0.3,
    method: { polymer: 'fokker-planck', resolution: 'draft' },
    'view.probes': [
      [0, 0.8],
      [0, -0.8],
      [0, 2],
    ],
  });
  const [above, below, outside] = densitiesOf(simulation, scenario);
  simulation.frame();
  const lean = (simulation.probe([0, 0.8]).conformationXY * 10) / 14;
  expect(lean).toBeLessThan(-0.1);
  expect([momentsOf(above)[2], momentsOf(below)[2], outside]).toEqual([
    expect.closeTo(lean, 3),
    expect.closeTo(-lean, 3),
    null,
  ]);
  const heights = glyphsOf(simulation, scenario).map(({ point }) => point[1]);
  expect(heights.length).toBeGreaterThan(50);
  expect(Math.max(...heights.map(Math.abs))).toBeLessThanOrEqual(1);
});

test('a density that turns negative is reported, with the remedy', async () => {
  const { result } = await solved({
    geometry: extension,
    fluid: { ...planar, b: 20 },
    'flow.Wi': 1,
    method: { polymer: 'weighted-jacobi', radial: 7, angular: 5, exponent: 2 },
  });
  expect(result.health.doubt).toMatch(/turns negative.*Raise method.radial/);
});

test('Peterlin’s closure of the FENE fluid is FENE-P', async () => {
  const run = (fluid, method) => solved({ geometry: extension, fluid, 'flow.Wi': 1, method });
  const [closed, named] = [await run(planar, { polymer: 'peterlin' }), await run({ ...planar, model: 'fene-p' }, {})];
  expect(closed.result.measures.N1).toBeCloseTo(named.result.measures.N1, 8);
});

test('a melt shows its memory against age, once', async () => {
  const { simulation, scenario } = await solved({
    geometry: { kind: 'rheometer' },
    fluid: { model: 'mgi' },
    method: { resolution: 'draft' },
  });
  const charts = [...simulation.charts(), ...interiorCharts(simulation, scenario)];
  expect(charts.filter(({ name }) => name === 'memory')).toHaveLength(1);
});
