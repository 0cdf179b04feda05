import type { Layout } from '../../solvers/chebyshev/settings';
import type { Entrant } from '../../solvers/race';
import { CONTRACTION_VORTEX } from '../reference';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { conformityOf, raceOf } from './karageorghis-system';

const paper = 'karageorghis-1990';
const PAPER = 'Karageorghis and Phillips 1990';
const RECOMPUTED = `computed independently from ${PAPER}, section 3`;

/** From the paper's 1/α, its h₁ and h₂ in wide half-heights, and its M^I, M^III, N^I and N^II. */
const inPaper = (
  ratio: number,
  [h1, h2]: number[],
  [wideDegree, narrowDegree, stepDegree, coreDegree]: number[],
): Layout => ({
  ratio,
  upstream: h1 * ratio,
  downstream: h2 * ratio,
  wideDegree,
  narrowDegree,
  stepDegree,
  coreDegree,
});

/** The paper's tables give no lengths, so they are those of its figure 4. */
const TABLES = [
  { N: 9, unknowns: 176, condition: 1.175e7 },
  { N: 11, unknowns: 280, condition: 6.903e7 },
  { N: 13, unknowns: 408, condition: 2.981e8 },
  { N: 15, unknowns: 560 },
  { N: 17, unknowns: 736, condition: 8.2e9, source: RECOMPUTED },
].map((row) => ({ ...row, layout: inPaper(2, [1, 0.5], [row.N, row.N, row.N, row.N]) }));

/** `separation` is in wide half-heights. */
const EDDIES = [
  {
    name: 'figure 4',
    layout: inPaper(2, [1, 0.5], [20, 8, 10, 14]),
    unknowns: 495,
    strength: 5.8e-4,
    separation: 0.286,
  },
  {
    name: 'figure 5',
    layout: inPaper(4, [1.5, 1], [26, 14, 20, 8]),
    unknowns: 715,
    strength: 2.39e-3,
    separation: 0.427,
  },
  {
    name: 'figure 6',
    layout: inPaper(8, [1.5, 1], [26, 14, 20, 8]),
    unknowns: 715,
    strength: 1.94e-3,
    separation: 0.427,
  },
  {
    name: '4:1, finer',
    layout: inPaper(4, [1.5, 1], [28, 20, 24, 16]),
    unknowns: 1273,
    strength: 1.4e-3,
    separation: 0.389,
  },
  {
    name: '4:1, finest',
    layout: inPaper(4, [1.5, 1], [34, 24, 30, 22]),
    unknowns: 2087,
    strength: 1.29e-3,
    separation: 0.383,
  },
];

/** The recomputed eddies were read off a grid of points. */
const EDDY = { strengthShare: 0.03, separation: 0.005 };
/** The lengths of the paper's tables are unknown, and so are its points on the step's face. */
const CONDITION_FACTOR = 3;
/** Round-off, in systems whose condition is 10⁷ and more. */
const ROUND_OFF = { jump: 1e-9, betweenSolvers: 1e-6 };
/** The corner makes convergence algebraic, and 2,087 unknowns give the eddy's strength only to about this. */
const UNCONVERGED_SHARE = 0.1;

async function solve({ ratio, ...method }: Layout, flow: object = { flow: 'chebyshev', ...method }) {
  const document = { geometry: { kind: 'contraction', ratio }, fluid: { model: 'newtonian' }, method: flow };
  const outcome = await new Session().solve(readScenario(document));
  return outcome.status === 'failed' ? undefined : outcome.result;
}

function* solversAt(N: number, [full, ...structured]: Entrant[]): Iterable<Comparison> {
  const operationsOf = ({ finish }: Entrant): number => finish?.operations ?? Number.NaN;
  for (const entrant of structured) {
    const actual = entrant.finish?.difference ?? null;
    const source = 'exact: one system';
    yield {
      quantity: `ψ by ${entrant.name}, less full LU’s, at N = ${N}`,
      expected: 0,
      actual,
      tolerance: ROUND_OFF.betweenSolvers,
      source,
    };
  }
  const [splitting, ...quickest] = structured;
  for (const [cheaper, dearer] of [[splitting, full], ...quickest.map((entrant) => [entrant, splitting])]) {
    const share = operationsOf(cheaper) / operationsOf(dearer);
    yield {
      quantity: `operations of ${cheaper.name} over ${dearer.name}’s, at N = ${N}`,
      expected: 0,
      actual: Number.isFinite(share) ? share : null,
      tolerance: 1,
      source: `${PAPER}, section 4.4: fewer`,
    };
  }
}

async function* tables(rows: typeof TABLES): AsyncIterable<Comparison> {
  for (const { N, layout, unknowns, condition, source = `${PAPER}, table 2` } of rows) {
    const entrants = raceOf(layout);
    const whole = entrants[0].finish?.condition;
    yield {
      quantity: `unknowns at N = ${N}`,
      expected: unknowns,
      actual: whole?.order ?? null,
      tolerance: 0,
      source: `${PAPER}, table 1`,
    };
    if (condition) {
      const actual = whole ? Math.log10(whole.value) : null;
      yield {
        quantity: `log₁₀ cond G at N = ${N}`,
        expected: Math.log10(condition),
        actual,
        tolerance: Math.log10(CONDITION_FACTOR),
        source,
      };
    }
    yield* solversAt(N, entrants);
  }
}

async function* eddies(cases: typeof EDDIES): AsyncIterable<Comparison> {
  for (const { name, layout, unknowns, strength, separation } of cases) {
    const result = await solve(layout);
    const source = RECOMPUTED;
    yield {
      quantity: `unknowns, ${name}`,
      expected: unknowns,
      actual: result?.health.unknowns ?? null,
      tolerance: 0,
      source: `${PAPER}, section 4`,
    };
    yield {
      quantity: `eddy’s ψ − 1, ${name}`,
      expected: strength,
      actual: result?.measures.vortexIntensity ?? null,
      tolerance: EDDY.strengthShare * strength,
      source,
    };
    const actual = result ? result.measures.vortexLength / layout.ratio : null;
    yield { quantity: `separation, ${name}`, expected: separation, actual, tolerance: EDDY.separation, source };
  }
}

function* conformity(): Iterable<Comparison> {
  for (const { name, layout } of [{ name: 'N = 9', ...TABLES[0] }, ...EDDIES.slice(0, 3)]) {
    for (const [order, actual] of conformityOf(layout, 'almost-block-diagonal').entries()) {
      const quantity = `largest jump in ${['ψ', '∂ψ/∂n'][order]}, ${name}`;
      yield { quantity, expected: 0, actual, tolerance: ROUND_OFF.jump, source: 'exact: the elements conform' };
    }
  }
}

async function* benchmark(): AsyncIterable<Comparison> {
  const { layout } = EDDIES[EDDIES.length - 1];
  const [own, spectral] = [await solve(layout), await solve(layout, { flow: 'spectral' })];
  const compared = (measure: string, expected: number, source: string): Comparison => ({
    quantity: `${measure} from 2,087 unknowns`,
    expected,
    actual: own?.measures[measure] ?? null,
    tolerance: UNCONVERGED_SHARE * expected,
    source,
  });
  const [{ value, source }] = CONTRACTION_VORTEX.points;
  yield compared('vortexLength', value, source);
  for (const measure of ['vortexIntensity', 'couetteCorrection'])
    yield compared(measure, spectral?.measures[measure] ?? 0, 'the spectral-element method');
}

export const KARAGEORGHIS_CHECKS: readonly Check[] = [
  { name: 'karageorghis-solvers', paper, quick: true, run: () => tables(TABLES.slice(0, 3)) },
  { name: 'karageorghis-figures', paper, quick: true, run: () => eddies(EDDIES.slice(0, 3)) },
  { name: 'karageorghis-conformity', paper, quick: true, run: conformity },
  { name: 'karageorghis-solvers-largest', paper, quick: false, run: () => tables(TABLES.slice(3)) },
  { name: 'karageorghis-refined', paper, quick: false, run: () => eddies(EDDIES.slice(3)) },
  { name: 'karageorghis-benchmark', paper, quick: false, run: benchmark },
];
