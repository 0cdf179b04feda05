import { expect, test } from 'vitest';
import { Lattice, latticeStep } from '../../src/fluids/fokker-planck/lattice';
import { edited } from '../../src/lab/edits';
import { problemOf } from '../../src/lab/problem';
import { METHODS } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { extensionMoments } from '../../src/lab/verify/fene-density';
import { resultOf } from '../../src/lab/verify/stochastic';
import { solverOf } from '../../src/solvers/closures/with-closures';
import { createHand } from '../../src/solvers/crew/jobs';

const fluid = { model: 'fene', beta: 0.59, b: 10, dimension: 2 };
const method = { flow: 'finite-volume', polymer: 'lattice-boltzmann', resolution: 'draft', lattice: 31, cells: 10 };
const cylinder = { geometry: { kind: 'cylinder', periodic: true }, fluid, flow: { Wi: 0.3 }, method };
const sumOf = ({ pressureDrag, viscousDrag, polymerDrag }) => pressureDrag + viscousDrag + polymerDrag;
const expectNear = (actual, expected, share) => expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

async function solved(document, crew) {
  const { solver, posed } = solverOf(METHODS['finite-volume'], problemOf(readScenario(document)));
  const simulation = await solver.start(posed, crew);
  while (simulation.advance(1000).status === 'running') await simulation.pending();
  return simulation;
}

test.each([
  ['D2Q5', 31],
  ['D2Q9', 32],
])('a uniform density on %s relaxes to Boltzmann’s, and keeps its probability', (stencil, side) => {
  const lattice = new Lattice(10, side, stencil);
  const step = latticeStep(lattice.spacing, 0.6);
  lattice.fill(() => 1);
  lattice.drive(step, 0, 0, 0);
  for (let n = 0; n < 10 / step; n++) lattice.step();
  const sums = lattice.integrals();
  expectNear(sums[4] + sums[6], 20 / 14, 0.01);
  expect(sums[8]).toBeCloseTo(1, 11);
});

test('the rheometer converges to the exact stress in planar extension', async () => {
  const { xx, yy } = extensionMoments(10, 2, 0.5);
  const errorAt = async (lattice) => {
    const { measures } = await resultOf({
      geometry: { kind: 'rheometer', motion: 'planar-extension' },
      fluid: { ...fluid, beta: 0 },
      flow: { Wi: 0.5 },
      method: { polymer: 'lattice-boltzmann', lattice, collision: 0.65 },
    });
    return Math.abs((0.5 * measures.N1) / (1.4 * (xx - yy)) - 1);
  };
  expect(await errorAt(61)).toBeLessThan(Math.min(0.001, (await errorAt(31)) / 2));
});

test('threads fill the table, and each point has the steady stress and density of its own shear', async () => {
  const hand = createHand();
  const crew = { hands: 1, ask: (_, request) => hand(request), dismiss() {} };
  const document = { geometry: { kind: 'channel' }, fluid, flow: { Wi: 0.5 }, method: { ...method, lattice: 33 } };
  const simulation = await solved(document, crew);
  simulation.frame();
  const { localWi, N1, stressXY } = simulation.probe([0, 0.65]);
  const { measures } = await resultOf({
    geometry: { kind: 'rheometer' },
    fluid: { ...fluid, beta: 0 },
    flow: { Wi: localWi },
    method: { polymer: 'weighted-jacobi' },
  });
  const scale = (0.41 * localWi) / 0.5;
  expectNear(N1, scale * measures.N1, 0.02);
  expectNear(stressXY, -scale * measures.shearStress, 0.01);
  for (const sign of [1, -1]) {
    const { values, reach } = simulation.interiorAt([0, 0.65 * sign]).density(40, 2);
    const integral = (f) =>
      values.reduce((sum, value, i) => sum + value * f((i % 40) - 19.5, Math.floor(i / 40) - 19.5), 0) *
      (reach / 20) ** 2;
    expectNear(
      integral(() => 1),
      1,
      0.03,
    );
    expect(-sign * integral((x, y) => x * y)).toBeGreaterThan(5);
    expect(integral((x, y) => x * x - y * y)).toBeGreaterThan(5);
  }
});

test('slow flow has the Newtonian drag, and the advection step takes effect in a faster one', async () => {
  const at = async (Wi, more) =>
    (await resultOf({ ...cylinder, flow: { Wi }, method: { ...method, ...more } })).measures;
  expectNear((await at(0.01)).drag, (await at(0)).drag, 0.015);
  const [usual, short] = [await at(0.3), await at(0.3, { advectionStep: 0.2 })];
  expectNear(sumOf(usual), usual.drag, 0.03);
  expect(Math.abs(short.polymerDrag / usual.polymerDrag - 1)).toBeGreaterThan(0.01);
});

test.each([
  ['cylinder', 132.358],
  ['sphere', 5.9474],
])('the parts of the drag on a %s converge to the whole at second order', async (kind, drag) => {
  const errorAt = async (cells) => {
    const document = { geometry: { kind }, fluid: { model: 'newtonian' }, method: { flow: 'finite-volume', cells } };
    return Math.abs(sumOf((await resultOf(document)).measures) / drag - 1);
  };
  expect(await errorAt(24)).toBeLessThan(Math.min(0.005, (await errorAt(12)) / 3.5));
});

test('refusals name their remedies', () => {
  expect(() => readScenario({ ...cylinder, method: { polymer: 'lattice-boltzmann' } })).toThrow(/to finite-volume/);
  expect(() => readScenario({ ...cylinder, time: { mode: 'transient' } })).toThrow(/time.mode must be steady/);
  expect(() => readScenario({ ...cylinder, fluid: { model: 'fene' } })).toThrow(/fluid.dimension must be 2/);
});

test('choosing fene on a grid takes the lattice, and leaving it keeps the grid', () => {
  const plain = readScenario({ ...cylinder, fluid: { model: 'oldroyd-b' }, method: { flow: 'finite-volume' } });
  const molecular = readScenario(edited(plain, 'fluid.model', 'fene'));
  expect(molecular.method).toMatchObject({ flow: 'finite-volume', polymer: 'lattice-boltzmann' });
  expect(readScenario(edited(molecular, 'fluid.model', 'oldroyd-b')).method).toEqual(plain.method);
});
