// Park (2012) prints no numbers, so its statements are checked as trends, beside other solvers' values.
import type { Chart } from '../../solvers/simulation';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { atOnePoint, BETA, developedPipe, inversion, OLDROYD_B, orderInTime, solved, within } from './park-exact';

const PAPER = 'park-2012';
const CONTRACTION = { geometry: { kind: 'contraction', axisymmetric: true }, fluid: OLDROYD_B };
const DRAFT = inversion({ resolution: 'draft' });
const SPECTRAL = 'computed: the spectral solver';

async function* inlet(): AsyncIterable<Comparison> {
  const Wi = 0.5;
  const { at } = await solved({ ...CONTRACTION, flow: { Wi }, method: inversion() });
  for (const r of [2, 3, 4]) {
    const source = 'exact: Poiseuille flow';
    yield within(0.01, `stressXY at r = ${r}`, (-(1 - BETA) * r) / 64, at('stressXY', -20, r), source);
    yield within(0.01, `stressXX at r = ${r}`, 2 * Wi * (1 - BETA) * (r / 64) ** 2, at('stressXX', -20, r), source);
  }
}

/** Re = 2 is the paper's Re = 1 if its inlet profile is taken as printed. */
const NEWTONIAN_VORTICES = [
  { Re: 0, length: 1.31, intensity: 1.84e-3 },
  { Re: 1, length: 1.09, intensity: 0.8e-3 },
  { Re: 2, length: 0.94, intensity: 0.43e-3 },
];

async function* newtonianVortex(): AsyncIterable<Comparison> {
  const session = new Session();
  const source = 'computed: a separate spectral-element code, on two graded meshes';
  for (const { Re, length, intensity } of NEWTONIAN_VORTICES) {
    const { measures } = await solved({ ...CONTRACTION, flow: { Wi: 0, Re }, method: inversion() }, session);
    yield within(0.03, `vortexLength at Re = ${Re}`, length, measures.vortexLength, source);
    yield within(0.1, `vortexIntensity at Re = ${Re}`, intensity, measures.vortexIntensity, source);
  }
}

/** It holds if each value is above the one before. */
function rising(quantity: string, values: readonly number[]): Comparison {
  const rises = values.slice(1).filter((value, i) => value > values[i]).length;
  const shown = values.map((value) => value.toPrecision(3)).join(' < ');
  return within(0, `${quantity}: rises in ${shown}`, values.length - 1, rises, 'Park 2012, section 4');
}

/** A trace's peak, and how far behind it half of its excess over the last value is gone. */
function overshootOf(chart: Chart | undefined): { peak: number; decay: number } {
  if (!chart) return { peak: Number.NaN, decay: Number.NaN };
  const values = chart.series[0].y.map((value) => value ?? 0);
  const peak = Math.max(...values);
  const top = values.indexOf(peak);
  const half = values.findIndex((value, i) => i > top && value < (peak + values[values.length - 1]) / 2);
  return { peak, decay: chart.x[half] - chart.x[top] };
}

const DEBORAH_NUMBERS = [0, 0.5, 1, 1.5];

async function* trends(): AsyncIterable<Comparison> {
  const runsAt = async (Re: number) => {
    const [session, runs] = [new Session(), [] as Awaited<ReturnType<typeof solved>>[]];
    for (const Wi of DEBORAH_NUMBERS)
      runs.push(await solved({ ...CONTRACTION, flow: { Wi, Re }, method: DRAFT }, session));
    return runs;
  };
  const [creeping, inertial] = [await runsAt(0), await runsAt(1)];
  const lengthOf = ({ measures }: (typeof creeping)[number]): number => measures.vortexLength ?? Number.NaN;
  yield rising('vortexLength with Wi', creeping.map(lengthOf));
  for (const [n, Wi] of DEBORAH_NUMBERS.entries())
    yield rising(`vortexLength from Re = 1 to 0, Wi = ${Wi}`, [inertial[n], creeping[n]].map(lengthOf));
  const [corner, axis] = [0, 1].map((line) => creeping.slice(1).map(({ charts }) => overshootOf(charts[line])));
  for (const [where, overshoots] of Object.entries({ 'at the corner': corner, 'near the axis': axis }))
    yield rising(
      `peak stressXX ${where} with Wi`,
      overshoots.map(({ peak }) => peak),
    );
  for (const [n, Wi] of DEBORAH_NUMBERS.slice(1).entries()) {
    yield rising(`peak from axis to corner, Wi = ${Wi}`, [axis[n].peak, corner[n].peak]);
    yield rising(`decay length from corner to axis, Wi = ${Wi}`, [corner[n].decay, axis[n].decay]);
  }
}

/** In the ratio of the paper's grids B and C, at half their fineness. */
const GRIDS = [48, 64];
/** None is within half a radius of the corner. */
const PLACES = [-3, -2, -1, -0.5, 0.5, 1, 2, 3, 5, 8];

async function* twoGrids(): AsyncIterable<Comparison> {
  const runOn = (cells: number) => solved({ ...CONTRACTION, flow: { Wi: 1 }, method: inversion({ cells }) });
  const runs = [await runOn(GRIDS[0]), await runOn(GRIDS[1])];
  for (const r of [1, 0.064]) {
    const [coarse, fine] = runs.map(({ at }) => PLACES.map((x) => at('stressXX', x, r)));
    const gap = Math.max(...fine.map((value, i) => Math.abs(value - coarse[i]))) / Math.max(...fine);
    const quantity = `largest change of stressXX along r = ${r}, over its largest value`;
    yield { ...within(0, quantity, 0, gap, 'Park 2012, Figure 2'), tolerance: 0.02 };
  }
}

async function* againstSpectral(
  document: object,
  numbers: readonly number[],
  shares: Record<string, number>,
): AsyncIterable<Comparison> {
  const sessions = [new Session(), new Session()];
  for (const Wi of numbers) {
    const reference = await solved({ ...document, flow: { Wi } }, sessions[0]);
    const own = await solved({ ...document, flow: { Wi }, method: inversion() }, sessions[1]);
    for (const [measure, share] of Object.entries(shares))
      yield within(share, `${measure} at Wi = ${Wi}`, reference.measures[measure], own.measures[measure], SPECTRAL);
  }
}

/** Those of the Newtonian vortex, and of the developed pipe. */
const SHARES = { vortexLength: 0.03, vortexIntensity: 0.1, pressureDrop: 0.01 };
const CYLINDER = { geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' } };

const check = (name: string, quick: boolean, run: Check['run']): Check => ({ name, paper: PAPER, quick, run });

export const PARK_CHECKS: readonly Check[] = [
  check('park-point', true, atOnePoint),
  check('park-pipe', true, () => developedPipe(BETA)),
  check('park-inlet', false, inlet),
  check('park-pipe-evss', false, () => developedPipe(0)),
  check('park-time', false, orderInTime),
  check('park-newtonian', false, newtonianVortex),
  check('park-trends', false, trends),
  check('park-grids', false, twoGrids),
  check('park-spectral', false, () => againstSpectral(CONTRACTION, [0.5, 1], SHARES)),
  check('park-spectral-evss', false, () => againstSpectral({ ...CONTRACTION, fluid: { model: 'ucm' } }, [0.5], SHARES)),
  check('park-cylinder', false, () => againstSpectral(CYLINDER, [0.3], { drag: 0.02 })),
];
