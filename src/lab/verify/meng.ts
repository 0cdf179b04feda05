import type { Point } from '../../geometry/block-mesh';
import type { Measures, Reading, Simulation } from '../../solvers/simulation';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';

const PAPER = 'meng-2003';
const BETA = 1 / 9;
const CONTRACTION = { geometry: { kind: 'contraction' }, fluid: { model: 'oldroyd-b', beta: BETA } };
const decoupled = (options: object) => ({ flow: 'decoupled', ...options });

/** Two discrete solutions, or one and a polynomial that its spaces hold, differ by the march's error alone. */
const SAME = 1e-8;
const TIGHTEST = { tolerance: 1e-10 };

/** Undefined if the solver failed. */
async function solved(
  document: unknown,
  session = new Session(),
): Promise<{ simulation: Simulation; measures: Measures } | undefined> {
  const scenario = readScenario(document);
  const outcome = await session.solve(scenario);
  if (outcome.status === 'failed') return undefined;
  return { simulation: await session.follow(scenario), measures: outcome.result.measures };
}

async function readingsOf(document: unknown, points: readonly Point[]): Promise<(Reading | undefined)[]> {
  const run = await solved(document);
  run?.simulation.frame();
  return points.map((point) => run?.simulation.probe(point));
}

/** In a channel of half-height 1, u′ = −3y. */
async function* againstPoiseuille(
  document: { flow: { Wi: number } },
  point: Point,
  label: string,
  toleranceOf: (expected: number) => number,
): AsyncIterable<Comparison> {
  const [reading] = await readingsOf(document, [point]);
  const rate = -3 * point[1];
  const exact = { stressXY: (1 - BETA) * rate, stressXX: 2 * document.flow.Wi * (1 - BETA) * rate ** 2 };
  for (const field of ['stressXY', 'stressXX'] as const) {
    yield {
      quantity: `${field} at (${point.join(', ')}), ${label}`,
      expected: exact[field],
      actual: reading?.[field] ?? null,
      tolerance: toleranceOf(exact[field]),
      source: 'exact: Poiseuille flow',
    };
  }
}

async function* straightChannel(): AsyncIterable<Comparison> {
  const cases: [degree: number, Point][] = [
    [3, [2, 1]],
    [4, [0.7, 0.4]],
  ];
  for (const [degree, point] of cases) {
    const document = {
      ...CONTRACTION,
      geometry: { kind: 'channel', periodic: false },
      flow: { Wi: 0.5, Re: 1 },
      method: decoupled({ resolution: 'draft', degree, ...TIGHTEST }),
    };
    yield* againstPoiseuille(document, point, `degree ${degree}`, () => SAME);
  }
}

/** Three quarters of the way along the paper's narrow channel. */
const FAR_DOWNSTREAM: Point = [12, 1];

async function* farDownstream(meshes: readonly string[], Wi: number): AsyncIterable<Comparison> {
  for (const mesh of meshes) {
    const document = { ...CONTRACTION, flow: { Wi, Re: 1 }, method: decoupled({ mesh }) };
    yield* againstPoiseuille(document, FAR_DOWNSTREAM, `mesh ${mesh}, Wi = ${Wi}`, (value) => 0.01 * Math.abs(value));
  }
}

const NEWTONIAN_VORTICES = [
  { Re: 0, vortexLength: 1.5, vortexIntensity: 1.177e-3 },
  { Re: 1, vortexLength: 1.21, vortexIntensity: 0.434e-3 },
];
const VORTEX_SHARES = { vortexLength: 0.01, vortexIntensity: 0.03 };

async function* newtonianVortex(): AsyncIterable<Comparison> {
  const session = new Session();
  for (const { Re, ...expected } of NEWTONIAN_VORTICES) {
    const document = { ...CONTRACTION, fluid: { model: 'newtonian' }, flow: { Re }, method: decoupled({}) };
    for (const measure of ['vortexLength', 'vortexIntensity'] as const) {
      yield {
        quantity: `${measure} at Re = ${Re}`,
        expected: expected[measure],
        actual: await measureOf(session, document, measure),
        tolerance: VORTEX_SHARES[measure] * expected[measure],
        source: 'computed: a separate spectral-element code, 8,857 graded nodes',
      };
    }
  }
}

async function* uzawaAgainstDirect(time: object, label: string): AsyncIterable<Comparison> {
  const points = [-15, -4, -1, -0.2, 0.2, 1, 8, 15].flatMap((x) =>
    (x < 0 ? [0.3, 0.9, 1.4, 3.5] : [0.3, 0.9]).map((y): Point => [x, y]),
  );
  const readingsWith = (pressure: string) =>
    readingsOf(
      { ...CONTRACTION, flow: { Wi: 0.3, Re: 1 }, time, method: decoupled({ mesh: 'I', pressure, ...TIGHTEST }) },
      points,
    );
  const [uzawa, direct] = [await readingsWith('uzawa'), await readingsWith('direct')];
  for (const field of ['velocityX', 'velocityY', 'pressure'] as const) {
    const gap = Math.max(...points.map((_, i) => Math.abs((uzawa[i]?.[field] ?? NaN) - (direct[i]?.[field] ?? NaN))));
    yield {
      quantity: `largest difference in ${field}, ${label}`,
      expected: 0,
      actual: Number.isNaN(gap) ? null : gap,
      tolerance: SAME,
      source: 'computed: the direct solver',
    };
  }
}

/** Table IV, for Wi = 0.1, 0.2, … 1.2. */
const PRINTED_LENGTHS = [1.3093, 1.3093, 1.3093, 1.3093, 1.3093, 1.3093, 1.229, 1.229, 1.229, 1.229, 1.176, 1.176];
/** The printed lengths are positions of nodes, on a mesh that is far from converged. */
const PRINTED_SHARE = 0.2;

/** A trend holds if nothing is left of its `shortfall`. */
const trend = (quantity: string, shortfall: number): Comparison => ({
  quantity,
  expected: 0,
  actual: Number.isNaN(shortfall) ? null : Math.max(0, shortfall),
  tolerance: 0,
  source: 'Meng, Li and Evans 2003, section 5',
});

async function* printedTrends(): AsyncIterable<Comparison> {
  const session = new Session();
  const lengths: number[] = [];
  const peaks = new Map<number, number[] | undefined>();
  for (const [row, expected] of PRINTED_LENGTHS.entries()) {
    const Wi = (row + 1) / 10;
    const run = await solved({ ...CONTRACTION, flow: { Wi, Re: 1 }, method: decoupled({ mesh: 'I' }) }, session);
    const series = run?.simulation.charts()[0].series;
    peaks.set(
      Wi,
      series?.map(({ y }) => Math.max(...y.map((value) => Math.abs(value ?? 0)))),
    );
    lengths.push(run?.measures.vortexLength ?? NaN);
    yield {
      quantity: `vortexLength at Wi = ${Wi}`,
      expected,
      actual: run?.measures.vortexLength ?? null,
      tolerance: PRINTED_SHARE * expected,
      source: 'Meng, Li and Evans 2003, Table IV',
    };
  }
  yield trend(
    'largest rise of vortexLength with Wi',
    Math.max(...lengths.slice(1).map((next, i) => next - lengths[i])),
  );
  const [xx, xy, yy] = [0, 1, 2].map((k) => (peaks.get(1)?.[k] ?? NaN) / (peaks.get(0.1)?.[k] ?? NaN));
  yield trend('growth of peak stressXX from Wi = 0.1 to 1, short of tenfold', 10 - xx);
  yield trend('growth of peak stressXY, beyond twofold', xy - 2);
  yield trend('growth of peak stressYY, beyond twofold', yy - 2);
}

export const MENG_CHECKS: readonly Check[] = [
  { name: 'meng-channel', paper: PAPER, quick: true, run: straightChannel },
  { name: 'meng-newtonian', paper: PAPER, quick: true, run: newtonianVortex },
  {
    name: 'meng-uzawa',
    paper: PAPER,
    quick: true,
    run: () => uzawaAgainstDirect({ mode: 'transient', end: 0.2 }, 'in start-up'),
  },
  { name: 'meng-uzawa-steady', paper: PAPER, quick: false, run: () => uzawaAgainstDirect({}, 'steady') },
  { name: 'meng-downstream', paper: PAPER, quick: false, run: () => farDownstream(['graded'], 0.3) },
  { name: 'meng-downstream-paper-meshes', paper: PAPER, quick: false, run: () => farDownstream(['I', 'II'], 1) },
  { name: 'meng-table-iv', paper: PAPER, quick: false, run: printedTrends },
];
