// The bead-rod chain of Montesi, Morse and Pasquali (2005) against exact answers and their figures.
import { rodScalesOf } from '../../fluids/brownian/rod-scales';
import { boltzmannShares } from '../../fluids/brownian/rod-shapes';
import type { Document } from '../readers';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { coverage, resultOf, withinNoise } from './stochastic';

const paper = 'montesi-2005';

/** Of nine beads, by stiffness. Their joints are independent, with P(cos θ) ∝ exp(K cos θ). */
const BOLTZMANN: Readonly<Record<number, Record<string, number>>> = {
  1: { meanCosine: 0.313, meanSquareCosine: 0.3739, meanSquareLength: 13.96 },
  4: { meanCosine: 0.7507, meanSquareCosine: 0.6247, meanSquareLength: 34.46 },
};
const EXACT = 'exact: Boltzmann’s distribution';

/** η/η₀ of rigid rods at each of these Wi, by friction ratio. */
const THINNING_WI = [1, 3, 10, 30, 100];
const RIGID_RODS = [
  { frictionRatio: 2, viscosities: [0.682, 0.397, 0.225, 0.144, 0.092] },
  { frictionRatio: 1, viscosities: [0.768, 0.525, 0.334, 0.224, 0.146] },
];

/** A rigid rotation strains nothing. */
const atRest = (fluid: Document, method: Document): Document => ({
  geometry: { kind: 'rheometer', motion: 'mixed', flowType: -1 },
  fluid: { model: 'semiflexible', beta: 0, ...fluid },
  flow: { Wi: 1 },
  method: { controlVariates: false, ...method },
});

/** Of three beads, which need the fewest steps. */
const sheared = (fluid: Document, Wi: number, method: Document): Document => ({
  geometry: { kind: 'rheometer' },
  fluid: { model: 'semiflexible', beta: 0, beads: 3, ...fluid },
  flow: { Wi },
  method: { resolution: 'draft', ...method },
});

const scalesAt = (stiffness: number) => rodScalesOf({ kind: 'rods', beads: 9, stiffness, frictionRatio: 2 });

/** A run with its histogram's departures in per cent, from the straightest joints on, and the mean of τ's diagonal. */
async function surveyOf(document: Document) {
  const [session, scenario] = [new Session(), readScenario(document)];
  const outcome = await session.solve(scenario);
  if (outcome.status === 'failed') return undefined;
  const simulation = await session.follow(scenario);
  simulation.frame();
  const [reading, chart] = [simulation.probe([0, 0]), simulation.charts().at(-1)];
  if (!reading || !chart) return undefined;
  return {
    ...outcome.result,
    departures: chart.series[0].y.toReversed().filter((departure) => departure !== null),
    normalStress: (reading.stressXX + reading.stressYY + reading.stressZZ) / 3,
  };
}

async function* angles(): AsyncIterable<Comparison> {
  const result = await resultOf(atRest({ stiffness: 1 }, { members: 100, averaging: 8 }));
  for (const [measure, exact] of Object.entries(BOLTZMANN[1]))
    yield withinNoise(result, measure, exact, 0.01, 'at K = 1', EXACT);
}

async function* equilibrium(): AsyncIterable<Comparison> {
  for (const stiffness of [1, 4]) {
    const { rotationTime, relaxationTime, viscosity } = scalesAt(stiffness);
    const averaging = Math.ceil((10 * rotationTime) / relaxationTime);
    const run = await surveyOf(atRest({ stiffness }, { resolution: 'fine', members: 200, settling: 4, averaging }));
    const exact = BOLTZMANN[stiffness];
    const tolerances = { meanCosine: 0.008, meanSquareCosine: 0.005, meanSquareLength: 0.03 * exact.meanSquareLength };
    for (const [measure, tolerance] of Object.entries(tolerances)) {
      const actual = run?.measures[measure] ?? null;
      yield { quantity: `${measure} at K = ${stiffness}`, expected: exact[measure], actual, tolerance, source: EXACT };
    }
    // The error of ⟨cos θ⟩ tells how many independent joints the run is worth.
    const joints = (exact.meanSquareCosine - exact.meanCosine ** 2) / (run?.uncertainty?.meanCosine ?? 0) ** 2;
    const shares = boltzmannShares(stiffness);
    const scores = run?.departures.map((percent, bin) => Math.abs(percent / 100) * Math.sqrt(joints * shares[bin]));
    yield {
      quantity: `histogram’s largest departure at K = ${stiffness}, in standard errors`,
      expected: 0,
      actual: scores ? Math.max(...scores) : null,
      tolerance: 3,
      source: EXACT,
    };
    yield {
      quantity: `normal stress of a chain at rest at K = ${stiffness}, in kT`,
      expected: -1,
      actual: run ? (run.normalStress * viscosity) / rotationTime - 1 : null,
      tolerance: 0.05,
      source: 'exact: the osmotic pressure',
    };
  }
}

/** The paper does not say over which angles its largest error is taken, so there are two readings. */
async function* unprojected(): AsyncIterable<Comparison> {
  for (const [stiffness, frictionRatio, expected, tolerance, members] of [
    [1, 2, 15, 5, 300],
    [4, 2, 10, 5, 150],
    [1, 10, 30, 10, 100],
    [4, 10, 12, 4, 50],
  ]) {
    const method = { resolution: 'draft', projectedNoise: false, members, settling: 3 };
    const departures = (await surveyOf(atRest({ stiffness, frictionRatio }, method)))?.departures.map(Math.abs);
    const readings = { 'at its largest': departures && Math.max(...departures), 'at the peak of P': departures?.[0] };
    for (const [reading, actual = null] of Object.entries(readings)) {
      const quantity = `% error of P ${reading}, K = ${stiffness}, ζ⊥/ζ∥ = ${frictionRatio}`;
      yield { quantity, expected, actual, tolerance, source: 'Montesi et al. 2005, section V' };
    }
  }
}

/** The lab's scale of stress is undone. At Wi = 0.1, rods have thinned by less than 1%. A long average of the unfiltered drag is the quietest. */
async function* zeroShear(): AsyncIterable<Comparison> {
  for (const [frictionRatio, expected] of [
    [2, 0.8],
    [1, 1],
  ]) {
    const chain = { kind: 'rods', beads: 3, stiffness: 500, frictionRatio } as const;
    const { viscosity, rotationTime } = rodScalesOf(chain);
    const method = { controlVariates: false, filteredStress: false, members: 50, averaging: 500 };
    const result = await resultOf(sheared({ stiffness: chain.stiffness, frictionRatio }, 0.1, method));
    yield {
      quantity: `viscosity in n kT τ_r at L_p/L = 250, ζ⊥/ζ∥ = ${frictionRatio}`,
      expected,
      actual: result ? (result.measures.viscosity * viscosity) / rotationTime : null,
      tolerance: 0.05 * expected,
      source: 'Montesi et al. 2005, (56) and (57)',
    };
  }
}

async function* thinning(): AsyncIterable<Comparison> {
  for (const { frictionRatio, viscosities } of RIGID_RODS) {
    for (const [i, Wi] of THINNING_WI.entries()) {
      // A faster flow tumbles the rods more often, and so needs fewer.
      const method = { controlVariates: false, members: Wi < 3 ? 800 : Wi < 30 ? 300 : 100, averaging: 30 };
      const result = await resultOf(sheared({ stiffness: 500, frictionRatio }, Wi, method));
      yield {
        quantity: `η/η₀ at Wi = ${Wi}, L_p/L = 250, ζ⊥/ζ∥ = ${frictionRatio}`,
        expected: viscosities[i],
        actual: result?.measures.viscosity ?? null,
        tolerance: 0.05 * viscosities[i],
        source: 'rigid rods, by spherical harmonics',
      };
    }
  }
}

async function* weakOrder(): AsyncIterable<Comparison> {
  const [long, short] = [0.016, 0.004];
  for (const stiffness of [1, 4]) {
    const runWith = (chainStep: number) => resultOf(atRest({ stiffness }, { chainStep, members: 200, averaging: 40 }));
    const [coarse, fine] = [await runWith(long), await runWith(short)];
    for (const measure of ['meanCosine', 'meanSquareLength']) {
      const exact = BOLTZMANN[stiffness][measure];
      const gain = coarse && fine && Math.abs((coarse.measures[measure] - exact) / (fine.measures[measure] - exact));
      yield {
        quantity: `order of ${measure} at K = ${stiffness}, from Δt = ${long} to ${short}`,
        expected: 1,
        actual: gain ? Math.log(gain) / Math.log(long / short) : null,
        tolerance: 0.3,
        source: 'Montesi et al. 2005, Fig. 4',
      };
    }
  }
}

async function* honesty(): AsyncIterable<Comparison> {
  const few = { members: 50, averaging: 8 };
  yield* coverage('at rest', atRest({ beads: 3, stiffness: 1 }, few), 'meanCosine', BOLTZMANN[1].meanCosine, 100);
  const rods = sheared({ stiffness: 100 }, THINNING_WI[1], few);
  yield* coverage('in steady shear', rods, 'viscosity', RIGID_RODS[0].viscosities[1], 100);
}

export const MONTESI_CHECKS: readonly Check[] = [
  { name: 'montesi-angles', paper, quick: true, run: angles },
  { name: 'montesi-equilibrium', paper, quick: false, run: equilibrium },
  { name: 'montesi-unprojected', paper, quick: false, run: unprojected },
  { name: 'montesi-zero-shear', paper, quick: false, run: zeroShear },
  { name: 'montesi-thinning', paper, quick: false, run: thinning },
  { name: 'montesi-order', paper, quick: false, run: weakOrder },
  { name: 'montesi-coverage', paper, quick: false, run: honesty },
];
