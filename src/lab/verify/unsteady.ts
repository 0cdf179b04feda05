// Benchmarks of the spectral core in time, and of its instabilities.
import type { Result } from '../../solvers/simulation';
import { SCHAFER_TUREK } from '../presets/flows';
import type { Document } from '../readers';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';

/** Every step, as far as the run got. */
async function historyOf(document: Document, end: number, step?: number): Promise<readonly Result[]> {
  const simulation = await new Session().follow(readScenario({ ...document, time: { mode: 'transient', end, step } }));
  simulation.advance(Infinity);
  return simulation.history();
}

const timeOf = (result: Result | undefined): number => result?.time ?? 0;

/** The local maxima of a measure, each from the parabola through three steps. */
function peaksOf(history: readonly Result[], measure: string): { time: number; value: number }[] {
  return history.slice(2).flatMap((_, i) => {
    const [[t0, y0], [t1, y1], [t2, y2]] = history
      .slice(i, i + 3)
      .map((result) => [timeOf(result), result.measures[measure]]);
    if (!(y1 > y0 && y1 >= y2)) return [];
    const slope = (y1 - y0) / (t1 - t0);
    const curvature = ((y2 - y1) / (t2 - t1) - slope) / (t2 - t0);
    const time = (t0 + t1) / 2 - slope / (2 * curvature);
    return [{ time, value: y0 + (time - t0) * (slope + curvature * (time - t1)) }];
  });
}

/** The centre speed of Oldroyd-B flow started by a pressure gradient (Waters and King 1970). T = t/Wi and E = Wi/Re. */
function watersKing(T: number, E: number, beta: number): number {
  let speed = 1.5;
  for (let k = 1; k <= 2000; k++) {
    const n = (2 * k - 1) * Math.PI;
    const a = 1 + (beta * E * n * n) / 4;
    const c = 1 - ((2 - beta) * E * n * n) / 4;
    const squared = a * a - E * n * n;
    const b = Math.sqrt(Math.abs(squared));
    const decay =
      squared < 0
        ? Math.exp((-a * T) / 2) * (Math.cos((b * T) / 2) + (c / b) * Math.sin((b * T) / 2))
        : ((1 + c / b) * Math.exp(((b - a) * T) / 2) + (1 - c / b) * Math.exp((-(b + a) * T) / 2)) / 2;
    speed -= (48 * Math.sin(n / 2) * decay) / n ** 3;
  }
  return speed;
}

async function* channelStartUp(): AsyncIterable<Comparison> {
  const [Wi, Re, beta, end] = [0.5, 1, 1 / 9, 2];
  const document = {
    geometry: { kind: 'channel', drive: 'pressure' },
    fluid: { model: 'oldroyd-b', beta },
    flow: { Wi, Re },
  };
  const errorWith = async (step?: number): Promise<number | null> => {
    const history = await historyOf(document, end, step);
    const errors = history.map((result) =>
      Math.abs(result.measures.centreSpeed - watersKing(timeOf(result) / Wi, Wi / Re, beta)),
    );
    return timeOf(history.at(-1)) === end ? Math.max(...errors) : null;
  };
  const source = 'exact: Waters and King 1970';
  const [long, short] = [await errorWith(0.02), await errorWith(0.01)];
  yield {
    quantity: 'order in time, from steps of 0.02 and 0.01',
    expected: 2,
    actual: long && short && Math.log2(long / short),
    tolerance: 0.1,
    source,
  };
  yield {
    quantity: 'largest error in centre speed, automatic steps',
    expected: 0,
    actual: await errorWith(),
    tolerance: 1e-3,
    source,
  };
}

async function* cavityStartUp(): AsyncIterable<Comparison> {
  const history = await historyOf(
    { geometry: { kind: 'cavity' }, fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi: 1 } },
    8,
  );
  const peak = peaksOf(history, 'kineticEnergy').find(({ time }) => time > 0.1);
  const last = history.findLast((result) => timeOf(result) === 8);
  const rows = [
    ['peak kinetic energy', 0.0178, peak?.value],
    ['time of the peak', 0.82, peak?.time],
    ['kinetic energy at t = 8', 0.0116, last?.measures.kineticEnergy],
  ] as const;
  for (const [quantity, expected, actual = null] of rows) {
    yield { quantity, expected, actual, tolerance: 0.03 * expected, source: 'Fattal and Kupferman 2005, digitised' };
  }
}

async function* vortexStreet(): AsyncIterable<Comparison> {
  const Re = 50;
  const history = await historyOf({ geometry: SCHAFER_TUREK, fluid: { model: 'newtonian' }, flow: { Re } }, 180);
  const [before, last] = peaksOf(history, 'lift').slice(-2);
  const drags = peaksOf(history, 'drag').slice(-2);
  const source = 'Schäfer and Turek 1996';
  yield {
    quantity: 'peak drag coefficient',
    expected: 3.23,
    actual: last ? Math.max(...drags.map(({ value }) => value)) / Re : null,
    tolerance: 0.01,
    source,
  };
  yield {
    quantity: 'Strouhal number',
    expected: 0.3,
    actual: last ? 2 / (last.time - before.time) : null,
    tolerance: 0.005,
    source,
  };
}

async function* crossSlot(): AsyncIterable<Comparison> {
  const session = new Session();
  const document = (Wi: number) => ({ geometry: { kind: 'cross-slot' }, fluid: { model: 'ucm' }, flow: { Wi } });
  const source = 'Cruz and others 2014';
  const below = await measureOf(session, document(0.25), 'asymmetry');
  yield {
    quantity: 'asymmetry at Wi = 0.25',
    expected: 0,
    actual: below,
    tolerance: 1e-6,
    source: 'exact: by symmetry',
  };
  const steady = await measureOf(session, document(0.33), 'asymmetry');
  yield {
    quantity: 'asymmetric at Wi = 0.33 (1 if over 10%)',
    expected: 1,
    actual: steady && Number(steady > 0.1),
    tolerance: 0,
    source,
  };
  const marched = (await historyOf(document(0.33), 25)).at(-1)?.measures.asymmetry ?? null;
  yield {
    quantity: 'asymmetry reached in time from rest',
    expected: steady ?? 0,
    actual: marched,
    tolerance: 0.005,
    source: 'computed: the steady state',
  };
}

async function* highWi(): AsyncIterable<Comparison> {
  for (const [kind, beta] of [
    ['cylinder', 0.59],
    ['contraction', 1 / 9],
  ] as const) {
    const history = await historyOf({ geometry: { kind }, fluid: { model: 'oldroyd-b', beta }, flow: { Wi: 5 } }, 25);
    const lost = history.findIndex(({ health }) => !(health.smallestEigenvalue > 0));
    const quantity = `time that the ${kind} reaches at Wi = 5, bounded and positive definite`;
    yield {
      quantity,
      expected: 25,
      actual: timeOf(history.at(lost)),
      tolerance: 0,
      source: 'exact: the end of the run',
    };
  }
}

export const UNSTEADY_CHECKS: readonly Check[] = [
  { name: 'waters-king', paper: null, quick: true, run: channelStartUp },
  { name: 'cavity-start-up', paper: null, quick: true, run: cavityStartUp },
  { name: 'cross-slot-symmetry', paper: null, quick: false, run: crossSlot },
  { name: 'schafer-turek-street', paper: null, quick: false, run: vortexStreet },
  { name: 'high-wi', paper: null, quick: false, run: highWi },
];
