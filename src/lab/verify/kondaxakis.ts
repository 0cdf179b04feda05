import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { type ExactFlow, hamel, kovasznay, wannier } from './kondaxakis-flows';

const paper = 'kondaxakis-2003';
const SOURCE = 'Kondaxakis and Tsangaris 2003';

/** The solver loads only when a check runs. */
const loadRuns = () => import('./kondaxakis-runs');

/** Table 1. The longest step feels the unstated details of the start, and the shortest feels round-off. */
const TAYLOR_GREEN = [
  { step: 1e-1, errors: { u: 5.15e-4, v: 5.17e-4, p: 3.59e-3 }, share: 0.05 },
  { step: 1e-2, errors: { u: 1.67e-6, v: 1.67e-6, p: 4.21e-5 }, share: 0.02 },
  { step: 1e-3, errors: { u: 1.36e-8, v: 1.35e-8, p: 4.42e-7 }, share: 0.02 },
  { step: 1e-4, errors: { u: 1.32e-10, v: 1.32e-10, p: 4.44e-9 }, share: 0.05 },
];

async function* againstTaylorGreen(rows: typeof TAYLOR_GREEN): AsyncIterable<Comparison> {
  const { taylorGreenErrors } = await loadRuns();
  for (const { step, errors, share } of rows) {
    const found = taylorGreenErrors(step);
    for (const field of ['u', 'v', 'p'] as const) {
      yield {
        quantity: `${field} error at Δt = ${step}`,
        expected: errors[field],
        actual: found?.[field] ?? null,
        tolerance: share * errors[field],
        source: `${SOURCE}, Table 1`,
      };
    }
  }
}

const CAVITY = [
  { table: 2, Re: 100, mesh: '2x2', degree: 8, timeStep: 0.05, peak: 13.613, place: 0.616 },
  { table: 2, Re: 100, mesh: '2x2', degree: 10, timeStep: 0.05, peak: 13.4752, place: 0.621 },
  { table: 2, Re: 100, mesh: '2x2', degree: 12, timeStep: 0.02, peak: 13.45, place: 0.621 },
  { table: 2, Re: 100, mesh: '2x2', degree: 16, timeStep: 0.02, peak: 13.444, place: 0.621 },
  { table: 3, Re: 400, mesh: '2x2', degree: 8, timeStep: 0.02, peak: 25.7757, place: 0.601 },
  { table: 3, Re: 400, mesh: '2x2', degree: 10, timeStep: 0.02, peak: 25.5905, place: 0.616 },
  { table: 3, Re: 400, mesh: '2x2', degree: 12, timeStep: 0.02, peak: 25.1141, place: 0.626 },
  { table: 3, Re: 400, mesh: '2x2', degree: 16, timeStep: 0.01, peak: 24.9279, place: 0.626 },
  { table: 4, Re: 100, mesh: '1x1', degree: 32, timeStep: 0.05, peak: 13.4447, place: 0.62 },
  { table: 4, Re: 400, mesh: '1x1', degree: 32, timeStep: 0.027, peak: 24.9107, place: 0.63 },
];

/** The paper does not say which of its runs average the interface velocities. One element has none. */
const SHARE_ON_FOUR = 1e-3;
const ON_ONE = 5e-4;
/** The printed places are not on the stated grid of 201 points. */
const IN_PLACE = 0.01;

async function* againstCavity(rows: typeof CAVITY): AsyncIterable<Comparison> {
  for (const { table, Re, peak, place, ...method } of rows) {
    const outcome = await new Session().solve(
      readScenario({
        geometry: { kind: 'cavity' },
        fluid: { model: 'newtonian' },
        flow: { Re },
        method: { flow: 'projection', ...method },
      }),
    );
    const measures = outcome.status === 'failed' ? undefined : outcome.result.measures;
    const setting = `at Re = ${Re}, ${method.mesh}, N = ${method.degree}`;
    const source = `${SOURCE}, Table ${table}`;
    const tolerance = method.mesh === '1x1' ? ON_ONE : SHARE_ON_FOUR * peak;
    yield {
      quantity: `lid vorticity ${setting}`,
      expected: peak,
      actual: measures?.lidVorticity ?? null,
      tolerance,
      source,
    };
    // The paper's lid moves along −x, which mirrors the flow.
    const mirrored = measures ? 1 - measures.lidVorticityX : null;
    yield { quantity: `its place ${setting}`, expected: place, actual: mirrored, tolerance: IN_PLACE, source };
  }
}

/** The same factor for every two degrees is exponential decay: that of an algebraic rate would tend to 1. */
const LEAST_GAIN = 5;

async function* decayOf(
  name: string,
  flow: ExactFlow,
  step: number,
  degrees: readonly number[],
): AsyncIterable<Comparison> {
  const { steadyError } = await loadRuns();
  const errors = degrees.map((degree) => steadyError(flow, degree, step));
  for (let i = 1; i < errors.length; i++) {
    const gain = LEAST_GAIN ** ((degrees[i] - degrees[i - 1]) / 2);
    yield {
      quantity: `velocity error at degree ${degrees[i]}`,
      expected: 0,
      actual: errors[i],
      tolerance: (errors[i - 1] ?? 0) / gain,
      source: `exact: ${name}; 1/${gain} of the error at degree ${degrees[i - 1]}`,
    };
  }
}

async function* againstHamel(): AsyncIterable<Comparison> {
  for (const angle of [5, 20]) yield* decayOf(`Hamel flow at ${angle}°`, hamel(angle), 0.001, [4, 6, 8, 10]);
}

const STATIONS = [2.43, 3.87, 5.3, 6.98];
/** The least of the differences in Table 5, between the paper's two codes. Two degrees of one should agree better. */
const BETWEEN_CODES = { u: 1.38e-3, v: 1.88e-4, p: 2.73e-3 };
/** ∫ (1 − y²) y dy */
const INFLOW = 1 / 4;
const LEAKAGE = 1e-4;

async function* againstRefinedStenosis(): AsyncIterable<Comparison> {
  const { stenosisSections } = await loadRuns();
  // The lowest degree only gives the next a start.
  const [, coarse, fine] = stenosisSections([10, 16, 20], STATIONS);
  for (const [i, x] of STATIONS.entries()) {
    yield {
      quantity: `flux at x = ${x}, N = 20`,
      expected: INFLOW,
      actual: fine?.[i].flux ?? null,
      tolerance: LEAKAGE * INFLOW,
      source: 'exact: the inflow, in our own stenosis',
    };
    for (const field of ['u', 'v', 'p'] as const) {
      const gaps = fine && coarse?.[i][field].map((value, q) => Math.abs(value - fine[i][field][q]));
      yield {
        quantity: `largest change in ${field} at x = ${x}, from N = 16 to 20`,
        expected: 0,
        actual: gaps ? Math.max(...gaps) : null,
        tolerance: BETWEEN_CODES[field],
        source: 'computed: our own stenosis',
      };
    }
  }
}

export const KONDAXAKIS_CHECKS: readonly Check[] = [
  { name: 'kondaxakis-taylor-green', paper, quick: true, run: () => againstTaylorGreen(TAYLOR_GREEN.slice(0, 3)) },
  { name: 'kondaxakis-taylor-green-fine', paper, quick: false, run: () => againstTaylorGreen(TAYLOR_GREEN.slice(3)) },
  { name: 'kondaxakis-cavity', paper, quick: true, run: () => againstCavity(CAVITY.slice(0, 2)) },
  { name: 'kondaxakis-cavity-tables', paper, quick: false, run: () => againstCavity(CAVITY.slice(2)) },
  { name: 'kondaxakis-hamel', paper, quick: true, run: againstHamel },
  {
    name: 'kondaxakis-wannier',
    paper,
    quick: false,
    run: () => decayOf('Wannier flow', wannier(), 0.01, [4, 8, 12, 16]),
  },
  {
    name: 'kondaxakis-kovasznay',
    paper,
    quick: false,
    run: () => decayOf('Kovasznay flow', kovasznay(), 0.005, [4, 6, 8, 10]),
  },
  { name: 'kondaxakis-stenosis', paper, quick: false, run: againstRefinedStenosis },
];
