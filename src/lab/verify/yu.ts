// Yu, Sakai and Sethian (2007). The circuit was fitted to the drop at Wi = 0.4 on their finest grid, so `yu-fit` shows
// only that the fit holds. Every other Wi and voltage is a prediction.
import type { Measures, Result } from '../../solvers/simulation';
import type { Document } from '../readers';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { hysteresis, oscillatingDrop, pipeFlow, staticDrop, within } from './yu-exact';

const PAPER = 'Yu, Sakai and Sethian (2007)';
const INK = { model: 'oldroyd-b', beta: 0.5 };

const histories = new Map<string, readonly Result[]>();

/** Several checks read one run. */
async function historyOf(document: Document): Promise<readonly Result[]> {
  const key = JSON.stringify(document);
  if (!histories.has(key)) {
    const simulation = await new Session().follow(readScenario(document));
    simulation.advance(Infinity);
    histories.set(key, simulation.history());
  }
  return histories.get(key) as readonly Result[];
}

const shot = (Wi: number, { end = 12, cells = 24, voltage = 11.15 } = {}) =>
  historyOf({ geometry: { kind: 'nozzle', voltage }, fluid: INK, flow: { Wi }, method: { cells }, time: { end } });

/** Empty if the run failed before then. */
const at = (history: readonly Result[], time: number): Partial<Measures> =>
  history.find((record) => Math.abs((record.time ?? 0) - time) < 1e-6)?.measures ?? {};

const ratioOf = (a: number | undefined, b: number | undefined): number | null => (a && b ? a / b : null);

/** 1 if the numbers are all there and each exceeds the one before. */
function rising(quantity: string, values: (number | undefined)[], source: string): Comparison {
  const isRising = values.every((value, i) => value !== undefined && (i === 0 || value > (values[i - 1] as number)));
  const listed = values.map((value) => value?.toFixed(3) ?? 'none').join(' < ');
  return { quantity: `${quantity}: ${listed}`, expected: 1, actual: Number(isRising), tolerance: 0, source };
}

const HEAD_SPEEDS = [
  [4.8, 1.272],
  [6.4, 1.094],
  [8, 1.05],
  [9.6, 1.062],
];
const LOSS_WINDOW = [9.24, 10.52];

/** `published` is the share of the volume that the paper loses on this grid. */
async function* fitOn(cells: number, end: number, published: number): AsyncIterable<Comparison> {
  const history = await shot(0.4, { cells, end });
  const source = (table: number) => `${PAPER}, Table ${table}, 100 by 1400 cells; a fit, to 10%`;
  yield within('time of pinch-off', 9.0356, at(history, end).pinchOffTime, 0.1, source(1));
  for (const [time, speed] of HEAD_SPEEDS)
    yield within(`speed of the head at t = ${time}`, speed, at(history, time).headSpeed, 0.1, source(2));
  const [before, after] = LOSS_WINDOW.map((time) => at(history, time).ejectedVolume);
  yield within(`volume at t = ${LOSS_WINDOW[0]}`, 0.711, before, 0.1, source(3));
  const kept = ratioOf(after, before);
  yield {
    quantity: `share of the volume lost from t = ${LOSS_WINDOW.join(' to ')}`,
    expected: 0,
    actual: kept && 1 - kept,
    tolerance: 1.5 * published,
    source: `${PAPER}, Table 3; 1.5 times their loss on this grid`,
  };
}

async function* predictions(): AsyncIterable<Comparison> {
  const source = `${PAPER}, section 4.2; a prediction`;
  const drops = [at(await shot(0), 12), at(await shot(0.4), 12), at(await shot(1, { end: 14 }), 14)];
  for (const [Wi, drop, picolitres] of [
    [0.4, drops[1], 10.98],
    [1, drops[2], 7.66],
  ] as const) {
    yield {
      quantity: `volume at pinch-off at Wi = ${Wi}, over the Newtonian`,
      expected: picolitres / 11.89,
      actual: ratioOf(drop.dropVolume, drops[0].dropVolume),
      tolerance: 0.15,
      source,
    };
  }
  // Here the head comes off first at Wi = 1, and the thread follows it. The paper may have counted both.
  yield {
    quantity: 'all the ink that comes off at Wi = 1, over the Newtonian',
    expected: 7.66 / 11.89,
    actual: ratioOf(drops[2].detachedVolume, drops[0].detachedVolume),
    tolerance: 0.15,
    source,
  };
  const listed = (measure: string) => drops.map((drop) => drop[measure]);
  yield rising('pinch-off at Wi = 0, 0.4 and 1', listed('pinchOffTime'), source);
  yield rising('speed of the drop at Wi = 1, 0.4 and 0', listed('dropSpeed').toReversed(), source);
  yield rising('volume of the drop at Wi = 1, 0.4 and 0', listed('dropVolume').toReversed(), source);

  const history = await shot(3, { end: 16 });
  const { headSpeed, headPosition, detachedVolume = null } = at(history, 16);
  const furthest = Math.max(...history.map(({ measures }) => measures.headPosition));
  yield rising('at Wi = 3 the head is coming back at t = 16', [headSpeed, 0], source);
  yield rising('it went further before', [headPosition, furthest], source);
  yield { quantity: 'volume that has come off by then', expected: 0, actual: detachedVolume, tolerance: 0, source };
}

async function* linearity(): AsyncIterable<Comparison> {
  const voltages = [11.15, 12.65, 14.15];
  const source = `${PAPER}, Fig. 11; a prediction`;
  for (const Wi of [0, 0.4]) {
    const volumes: (number | undefined)[] = [];
    for (const voltage of voltages) volumes.push(at(await shot(Wi, { voltage }), 12).detachedVolume);
    const [low = 0, middle, high = 0] = volumes;
    yield rising(`volume at ${voltages.join(', ')} V and Wi = ${Wi}`, volumes, source);
    yield within('the middle one, against the line through the others', (low + high) / 2, middle, 0.02, source);
  }
}

/** The polymer's stress has a wider stencil than the solvent's, so the two agree only as the grid resolves the flow. */
async function* newtonianLimit(): AsyncIterable<Comparison> {
  const end = 4.8;
  const inkOf = async (fluid: Document, Wi: number) =>
    at(await historyOf({ geometry: { kind: 'nozzle' }, fluid, flow: { Wi }, time: { end } }), end);
  const newtonian = await inkOf({ model: 'newtonian' }, 0);
  const inks = [
    [0, at(await shot(0), end), 1e-6],
    [0.001, await inkOf(INK, 0.001), 0.02],
  ] as const;
  for (const [Wi, ink, share] of inks)
    for (const measure of ['headPosition', 'ejectedVolume'])
      yield within(
        `${measure} at Wi = ${Wi}`,
        newtonian[measure] ?? 0,
        ink[measure],
        share,
        'a Newtonian ink at Re = 45',
      );
}

/** The paper's 29.6 and 47.6 µs. */
const RETREAT = [7.12, 11.44];

async function* collisions(): AsyncIterable<Comparison> {
  const collide = (geometry: Document, end: number) =>
    historyOf({ geometry: { kind: 'collision', ...geometry }, fluid: INK, flow: { Wi: 0.4 }, time: { end } });
  const source = (figure: number) => `${PAPER}, Fig. ${figure}; qualitative`;
  const usual = await collide({ satellites: true }, RETREAT[1]);
  yield within('bodies: the merged drop and two whole satellites', 3, at(usual, RETREAT[1]).drops, 0, source(12));
  const heads = usual.filter(({ time = 0 }) => time > RETREAT[0]).map(({ measures }) => measures.satelliteHead);
  yield rising('a satellite’s head retreats after 29.6 µs', [heads[0], Math.max(...heads)], source(12));
  const dimpleOf = (history: readonly Result[]): number =>
    Math.min(...history.map(({ measures }) => measures.waist / measures.length));
  const doubled = await collide({ speed: 1.067 }, 4);
  yield rising(
    'a doughnut at twice the speed only: middle over rim',
    [dimpleOf(doubled), 0.25, dimpleOf(usual)],
    source(13),
  );
}

const check = (name: string, quick: boolean, run: Check['run']): Check => ({
  name: `yu-${name}`,
  paper: 'yu-2007',
  quick,
  run,
});

export const YU_CHECKS: readonly Check[] = [
  check('static-drop', true, staticDrop),
  check('oscillating-drop', true, oscillatingDrop),
  check('pipe', true, pipeFlow),
  check('hysteresis', false, hysteresis),
  check('fit', false, () => fitOn(24, 12, 0.071)),
  check('predictions', false, predictions),
  check('voltage', false, linearity),
  check('newtonian', false, newtonianLimit),
  check('collision', false, collisions),
  check('fit-fine', false, () => fitOn(48, LOSS_WINDOW[1], 0.01)),
];
