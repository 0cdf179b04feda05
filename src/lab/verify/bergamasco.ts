// The lattice of Bergamasco, Izquierdo and Ammar (2013), at b = 10.
import { Lattice, latticeStep, type Stencil } from '../../fluids/fokker-planck/lattice';
import { BERGAMASCO_CYLINDER } from '../presets/bergamasco';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { extensionMoments } from './fene-density';
import { resultOf } from './stochastic';

const paper = 'bergamasco-2013';
const B = 10;
const STENCILS = ['D2Q5', 'D2Q9'] as const;

/** The xx − yy and the xy of ⟨q F⟩ in steady flow. */
async function stressOf(Wi: number, method: object, motion = 'shear'): Promise<(number | null)[]> {
  const result = await resultOf({
    geometry: { kind: 'rheometer', motion },
    fluid: { model: 'fene', beta: 0, b: B, dimension: 2 },
    flow: { Wi },
    method,
  });
  return ['N1', 'shearStress'].map((name) => (result ? (result.measures[name] * Wi * B) / (B + 4) : null));
}

const onLattice = (more: object) => ({ polymer: 'lattice-boltzmann', ...more });

/** The integrals after twelve relaxation times, from a uniform density. */
function relaxed(side: number, stencil: Stencil): Float64Array {
  const lattice = new Lattice(B, side, stencil);
  const step = latticeStep(lattice.spacing, 0.55);
  lattice.fill(() => 1);
  lattice.drive(step, 0, 0, 0);
  for (let n = 0; n < 12 / step; n++) lattice.step();
  return lattice.integrals();
}

function* rest(): Iterable<Comparison> {
  const source = 'exact';
  for (const stencil of STENCILS) {
    const [coarse, usual] = [27, 41].map((side) => relaxed(side, stencil));
    const errorOf = (sums: Float64Array): number => sums[4] + sums[6] - (2 * B) / (B + 4);
    const order = Math.log(errorOf(coarse) / errorOf(usual)) / Math.log(41 / 27);
    const what = `from a uniform density, ${stencil}`;
    yield { quantity: `S xx at rest, ${what}`, expected: 0, actual: usual[0] - 1, tolerance: 1e-3, source };
    yield { quantity: `order of ⟨q²⟩ at rest, ${what}`, expected: 2, actual: order, tolerance: 0.3, source };
    yield { quantity: `probability, ${what}`, expected: 1, actual: usual[8], tolerance: 1e-11, source };
  }
}

const SHEAR_CASES = [
  [1, 'D2Q5', 0.003],
  [1, 'D2Q9', 0.003],
  [5, 'D2Q5', 0.005],
  [5, 'D2Q9', 0.02],
  [9, 'D2Q5', 0.015],
] as const;

async function* shear(): AsyncIterable<Comparison> {
  for (const [Wi, stencil, share] of SHEAR_CASES) {
    const spectral = await stressOf(Wi, { polymer: 'weighted-jacobi' });
    const found = await stressOf(Wi, onLattice({ stencil, lattice: 41, collision: 0.55 }));
    for (const [c, name] of ['xx', 'xy'].entries()) {
      const expected = spectral[c] ?? 0;
      yield {
        quantity: `S ${name} at Wi = ${Wi}, ${stencil}, N = 41`,
        expected,
        actual: found[c],
        tolerance: share * expected,
        source: 'weighted-jacobi',
      };
    }
  }
  const { xx, yy } = extensionMoments(B, 2, 1);
  const [stretched] = await stressOf(1, onLattice({}), 'planar-extension');
  yield {
    quantity: 'S xx − yy in planar extension at Wi = 1',
    expected: xx - yy,
    actual: stretched,
    tolerance: 0.005 * (xx - yy),
    source: 'exact density',
  };
}

/** The paper's table 1 raises τ to its limit of stability, which it only plots. Ours is the τ that the lab chooses. */
async function* collisionTime(): AsyncIterable<Comparison> {
  for (const stencil of STENCILS) {
    for (const lattice of [61, 81, 101]) {
      const [, slow] = await stressOf(5, onLattice({ stencil, lattice, collision: 0.55 }));
      const [, quick] = await stressOf(5, onLattice({ stencil, lattice }));
      const source = 'τ = 0.55; Bergamasco, Izquierdo and Ammar 2013, table 1';
      yield {
        quantity: `S xy at Wi = 5 with a larger τ, ${stencil}, N = ${lattice}`,
        expected: slow ?? 0,
        actual: quick,
        tolerance: 0.01 * (slow ?? 0),
        source,
      };
    }
  }
}

const PARTS = ['pressureDrag', 'viscousDrag', 'polymerDrag'];
/** Table 2, over 4π. `full` is the total with the whole density. Δt_x is unknown, so the shares allowed are wide. */
const TABLE = [
  { Wi: 0.6, parts: [6.2103, 1.9342, 0.6769], total: 8.8216, full: 8.8925, share: 0.02, largestWi: 9 },
  { Wi: 0.9, parts: [5.8497, 1.9061, 0.5915], total: 8.3474, full: 8.5521, share: 0.04 },
];
const PAPER = 'Bergamasco, Izquierdo and Ammar 2013';

function near(
  quantity: string,
  expected: number,
  actual: number | undefined,
  share: number,
  source: string,
): Comparison {
  return { quantity, expected, actual: actual ?? null, tolerance: share * expected, source };
}

async function* cylinder(): AsyncIterable<Comparison> {
  const session = new Session();
  for (const { Wi, parts, total, full, share, largestWi } of TABLE) {
    const document = { ...BERGAMASCO_CYLINDER, flow: { Wi } };
    const scenario = readScenario(document);
    const outcome = await session.solve(scenario);
    const measures = outcome.status === 'failed' ? undefined : outcome.result.measures;
    const factor = (name: string): number | undefined => measures && measures[name] / (4 * Math.PI);
    const [at, table] = [`/4π at Wi = ${Wi}`, `${PAPER}, table 2`];
    for (const [n, name] of PARTS.entries()) yield near(name + at, parts[n], factor(name), 0.1, table);
    yield near(`drag${at}`, total, factor('drag'), share, table);
    const sum = measures && PARTS.reduce((all, name) => all + measures[name], 0);
    yield near(`sum of the parts at Wi = ${Wi}`, measures?.drag ?? 0, sum, 0.01, 'the balance of momentum');
    if (largestWi) {
      const localWi = measures && (await session.follow(scenario)).frame()?.fields.localWi.toSorted();
      const source = `${PAPER}, figure 10`;
      yield near(`largest local Wi at Wi = ${Wi}`, largestWi, localWi?.at(-1), 0.15, source);
      yield near(`median local Wi, between 0 and 2, at Wi = ${Wi}`, 1, localWi?.[localWi.length >> 1], 1, source);
    }
    const rival = await resultOf({ ...document, method: { polymer: 'rotated-collocation', resolution: 'draft' } });
    const carried = rival && rival.measures.drag / (4 * Math.PI);
    yield near(`drag${at}, by rotated-collocation`, full, carried, 0.015, `Chauvière and Lozinski, in ${table}`);
    yield near(`drag${at}, against the full density`, carried ?? 0, factor('drag'), share, 'rotated-collocation');
  }
}

export const BERGAMASCO_CHECKS: readonly Check[] = [
  { name: 'bergamasco-rest', paper, quick: true, run: rest },
  { name: 'bergamasco-shear', paper, quick: false, run: shear },
  { name: 'bergamasco-collision', paper, quick: false, run: collisionTime },
  { name: 'bergamasco-cylinder', paper, quick: false, run: cylinder },
];
