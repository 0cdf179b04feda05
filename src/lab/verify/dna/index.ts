// The acceptance cases of Trebotich and others (2004, 2008) and Kallemov and others (2011). None of the three prints a
// number, so these are exact results, claimed orders, and what their figures show.
import { ROD_TOLERANCE } from '../../../fluids/brownian/rod-constraints';
import { potentialAt } from '../../../fluids/brownian/rod-repulsion';
import { TGA } from '../../../solvers/chain/solvent';
import type { Measures } from '../../../solvers/simulation';
import { DNA_PRESETS } from '../../presets/dna';
import { readScenario, withSetting } from '../../scenario';
import { Session } from '../../session';
import type { Check, Comparison } from '../check';
import { diffusion, equilibrium, equipartition, exact, noise, ordersOf, rodInShear, swelling } from './chains';
import { cutPoissonError } from './cut-poisson';
import { coupledOrder, solventSpaceOrder, solventTimeOrder } from './flows';

const CLAIM = 'the paper’s claim';

/** The measures at each step of a preset; none if it failed. */
async function historyOf(name: string, settings: Record<string, unknown> = {}): Promise<Measures[]> {
  const document = { ...DNA_PRESETS.find((preset) => preset.name === name)?.document, compare: undefined };
  const scenario = readScenario(
    Object.entries(settings).reduce<unknown>((sum, [path, value]) => withSetting(sum, path, value), document),
  );
  const simulation = await new Session().follow(scenario);
  return simulation.advance(Infinity).status === 'failed' ? [] : simulation.history().map(({ measures }) => measures);
}

const holds = (quantity: string, isSo: boolean, source: string): Comparison =>
  exact(quantity, 1, Number(isSo), 0, source);
const rodsOf = (history: Measures[]): Comparison =>
  exact('worst error of a rod’s length', 0, history.at(-1)?.rodError ?? null, ROD_TOLERANCE);

async function* hook(): AsyncIterable<Comparison> {
  const history = await historyOf('trebotich-hook');
  const { holdUpTime = 0, position = 0 } = history.at(-1) ?? {};
  yield holds(
    'folds in two on the first post',
    history.some((now) => now.extension < 0.6 && Math.abs(now.position) < 1),
    'Figs. 1 to 4',
  );
  yield holds('is held for longer than the flow takes to pass its length', holdUpTime > 25 * 0.227, 'Figs. 1 to 4');
  yield holds('escapes', position > 5, 'Fig. 4');
  yield rodsOf(history);
}

async function* crossing(coupling: string, end: number): AsyncIterable<Comparison> {
  const settings = { 'method.coupling': coupling, 'time.end': end };
  const repelled = await historyOf('trebotich-crossing', { ...settings, 'fluid.repulsion': true });
  const free = await historyOf('trebotich-crossing', settings);
  yield exact('crossings with repulsion', 0, repelled.at(-1)?.mostCrossings ?? null, 0, 'Fig. 4');
  yield holds('crosses without it', (free.at(-1)?.mostCrossings ?? 0) > 0, 'Fig. 4');
  yield rodsOf(repelled);
}

function* wallAndPotential(): Iterable<Comparison> {
  const law = { strength: 1e-17 / (1.380649e-16 * 300 * 1e-5), screening: 0.1 };
  for (const [r, expected] of [
    [10, 88.8],
    [20, 16.3],
    [40.8, 1],
    [50, 0.325],
  ])
    yield exact(
      `U/kT at ${r} nm`,
      expected,
      potentialAt(r / 100, law),
      0.005 * expected,
      'the paper’s A and Debye length',
    );
  const wave = (x: number, y: number): number => Math.sin(2 * x) * Math.exp(y);
  const [coarse, fine] = [20, 80].map((cells) => cutPoissonError(cells, wave, (x, y) => -3 * wave(x, y)));
  yield exact('order of the cut-cell Poisson solution', 2, Math.log2(coarse / fine) / 2, 0.3, CLAIM);
}

async function* array(): AsyncIterable<Comparison> {
  const history = await historyOf('trebotich-array', { 'time.end': 1 });
  const { pressureSpread = 0, pressureDrop = 1 } = history.at(-1) ?? {};
  yield holds(
    'the pressure varies across by over a tenth of a column’s drop',
    pressureSpread > pressureDrop / 60,
    'Fig. 3',
  );
}

function* fluidSteps(): Iterable<Comparison> {
  const stage = (start: number, source: number): number => (start + TGA.share * source) / (1 + TGA.share);
  const stepped = (start: number, source: number): number =>
    stage(TGA.weight * stage(start, source) + (1 - TGA.weight) * start, source);
  yield exact('TGA: the share of φ₀', 0.35044, stepped(1, 0), 1e-6, 'exact: eq. 19');
  yield exact('TGA: the share of the source', 0.64956, stepped(0, 1), 1e-6, 'exact: eq. 19');
  yield exact('order of the fluid in time', 2, solventTimeOrder(true), 0.2, CLAIM);
}

function* constrainedOrders(): Iterable<Comparison> {
  const warm = ordersOf('constrained', 4, 0.3, 2000);
  yield exact('order of the fluid in space', 2, solventSpaceOrder(), 0.2, CLAIM);
  yield exact('order of a cold chain', 2, ordersOf('constrained', 4, 0, 1).strong, 0.3, CLAIM);
  yield exact('order of a cold chain with γh ≫ 1', 2, ordersOf('constrained', 1e9, 0, 1).strong, 0.3, CLAIM);
  yield exact('weak order', 2, warm.weak, 0.3, CLAIM);
  yield exact(
    'strong order',
    2,
    ordersOf('constrained', 4, 0.3, 200, 1024).strong,
    0.3,
    `${CLAIM}, for the expansion that is substituted here`,
  );
  yield exact('order of the coupled step at Re = 2', 2, coupledOrder('constrained', 2, 20), 0.3, CLAIM);
  yield exact('the same at the paper’s Re', 2, coupledOrder('constrained', 0.02, 20), 0.3, CLAIM);
}

function* correctedOrders(): Iterable<Comparison> {
  yield exact('order of the fluid in time', 1, solventTimeOrder(false), 0.3, CLAIM);
  yield exact('order of the fluid in space', 2, solventSpaceOrder(), 0.3, CLAIM);
  yield exact('order of the coupled step', 1, coupledOrder('predictor-corrector', 2, 20), 0.3, CLAIM);
}

async function* threading(): AsyncIterable<Comparison> {
  for (const [figure, faster] of [
    [2, 1],
    [3, 100],
  ]) {
    const history = await historyOf('kallemov-threading', {
      'flow.Wi': 38_900 * faster,
      'flow.Re': 0.01875 * faster,
      'fluid.damping': 1.17e7 / faster,
    });
    const isStretched = history.some(({ position, extension }) => position > 0 && extension > 3 * history[0].extension);
    yield holds(`Fig. ${figure}: the chains are drawn out threefold in the throat`, isStretched, `Fig. ${figure}`);
    yield rodsOf(history);
  }
}

const checksOf = (paper: string, runs: Record<string, Check['run']>): Check[] =>
  Object.entries(runs).map(([name, run], index) => ({ name, paper, quick: index === 0, run }));

/** The first of each paper is its quick one. */
export const DNA_CHECKS: readonly Check[] = [
  ...checksOf('trebotich-2004', {
    *'trebotich-beads'() {
      yield* noise();
      yield* rodInShear('predictor-corrector');
    },
    *'trebotich-rest'() {
      yield* diffusion('predictor-corrector');
      yield* equilibrium('predictor-corrector');
    },
    'trebotich-orders': correctedOrders,
    'trebotich-hook': hook,
  }),
  ...checksOf('trebotich-2008', {
    async *'trebotich-repulsion'() {
      yield* wallAndPotential();
      yield* crossing('frozen', 0.4);
    },
    'trebotich-crossing': () => crossing('momentum', 3),
    'trebotich-swelling': swelling,
    'trebotich-array': array,
  }),
  ...checksOf('kallemov-2011', {
    *'kallemov-steps'() {
      yield* fluidSteps();
      yield* equipartition();
    },
    *'kallemov-rest'() {
      yield* diffusion('constrained');
      yield* equilibrium('constrained');
    },
    'kallemov-orders': constrainedOrders,
    'kallemov-threading': threading,
  }),
];
