// The error of a result, from the same problem at a second resolution. If each step of refinement leaves
// at most the share ρ of the error, and the two results differ by d, the triangle inequality bounds it:
//
//   |e| ≤ d/(1 − ρ) against a finer result,      |e| ≤ d ρ/(1 − ρ) against a coarser one.
//
// Two resolutions cannot measure ρ. It is taken as 2/3, which gives the factor of 3 that is usual in a
// study on two grids (Roache 1994). Smooth flows do far better, and flows with corners not much.
import { median } from 'd3-array';
import type { Measures, Result } from '../../solvers/simulation';
import { problemOf } from '../problem';
import { hintOf } from '../report';
import { isSame, type Scenario } from '../scenario';
import { rungOf, settingsOf } from './ladder';
import { type StressDifference, stressDifference } from './stress-difference';
import { type OnProgress, stateOf, type Trial, Trials } from './trial';
import { type Finding, findingsOf, LIMITS, type Verdict, worstOf } from './verdict';

export interface MeasureError {
  /** At the second resolution. */
  second: number;
  /** The bound on the error of discretisation. */
  error: number;
  /** That over the measure's size. */
  relativeError: number;
  /** The standard error of a stochastic measure, which `error` leaves out. */
  noise?: number;
}

export interface Estimate {
  verdict: Verdict;
  /** Why, in a sentence or two. */
  reason: string;
  /** What was compared with. Left out, with all that follows, if nothing could be. */
  second?: { isFiner: boolean; settings: Record<string, string | number>; unknowns: number };
  /** The state that the errors belong to: after a failure, the last good one. */
  state?: { Wi: number; time?: number };
  measures: Record<string, MeasureError>;
  /** `error` bounds the error at the worst place, and `meanError` its root mean square, as shares of the peak. */
  stress?: StressDifference & { error: number; meanError: number };
}

type Comparison = Omit<Estimate, 'verdict' | 'reason'>;

interface Candidate {
  rung: Scenario;
  isFiner: boolean;
}

const SAFETY = { finer: 3, coarser: 2 };
/** Newton's method stops at this relative step, so no error is known to be smaller. */
const ITERATION_ERROR = 1e-6;
/** A measure that symmetry makes zero is judged against this. */
const LEAST_SIZE = 0.01;
/** A difference within this many standard errors may be chance. */
const NOISE_WIDTH = 2;
/** Past this many unknowns, the next resolution would take minutes and a gigabyte. */
export const MOST_REFINED = 40_000;
/** Two runs that fail within this share of each other fail at the same place. */
const SAME_END = 0.02;

const noiseOf = (result: Result): Measures => result.uncertainty ?? {};

/** `history` gives the size of a measure that happens to end near zero. */
export function measureErrors(
  first: Result,
  second: Result,
  safety: number,
  history: readonly Result[] = [],
): Estimate['measures'] {
  const shared = Object.entries(first.measures).filter(([name, value]) =>
    Number.isFinite(value - second.measures[name]),
  );
  return Object.fromEntries(
    shared.map(([name, value]) => {
      const noise = noiseOf(first)[name] as number | undefined;
      const chance = NOISE_WIDTH * Math.hypot(noise ?? 0, noiseOf(second)[name] ?? 0);
      const difference = Math.max(0, Math.abs(value - second.measures[name]) - chance);
      const usual = median(history, ({ measures }) => Math.abs(measures[name])) ?? 0;
      const size = Math.max(Math.abs(value), usual, LEAST_SIZE);
      const error = safety * difference + ITERATION_ERROR * size;
      return [name, { second: second.measures[name], error, relativeError: error / size, ...(noise && { noise }) }];
    }),
  );
}

/** Undefined if the second run turns out to be the first again, because some setting overrides its resolution. */
function compare(first: Trial, second: Trial, isFiner: boolean, history: readonly Result[]): Comparison | undefined {
  const [own, other] = [first, second].map(({ outcome }) => stateOf(outcome));
  if (!own || !other) return undefined;
  const hasMesh = (own.health.elements ?? own.health.cells) !== undefined;
  if (hasMesh ? own.health.unknowns === other.health.unknowns : isSame(own.measures, other.measures)) return undefined;
  const safety = isFiner ? SAFETY.finer : SAFETY.coarser;
  const notable = LIMITS.stress.resolved / safety;
  const stress =
    first.picture &&
    second.picture &&
    stressDifference(first.picture, second.picture, problemOf(first.scenario), notable);
  return {
    second: { isFiner, settings: settingsOf(second.scenario, first.scenario), unknowns: other.health.unknowns },
    state: { Wi: own.Wi, time: own.time },
    measures: measureErrors(own, other, safety, history),
    stress: stress && { ...stress, error: safety * stress.largest, meanError: safety * stress.rootMeanSquare },
  };
}

/** Finer is the sharper test. Coarser comes first where finer costs too much, or would only confirm a lost run in time. */
function candidatesOf({ scenario, outcome }: Trial): Candidate[] {
  const state = stateOf(outcome);
  const isLarge = state !== undefined && state.health.unknowns > MOST_REFINED;
  const isLost = state?.time !== undefined && hintOf(state.health) !== undefined;
  return (isLarge ? [-1] : isLost ? [-1, 1] : [1, -1]).flatMap((steps) => {
    const rung = rungOf(scenario, steps);
    return rung ? [{ rung, isFiner: steps > 0 }] : [];
  });
}

const nameOf = (isFiner: boolean): string => `A ${isFiner ? 'finer' : 'coarser'} resolution`;

/** How far a failed run got, and that in words. */
function reachOf({ outcome }: Trial): { reach: number; words: string } {
  const state = stateOf(outcome);
  if (!state) return { reach: 0, words: 'finds no solution' };
  if (state.time !== undefined) return { reach: state.time, words: `breaks down at t = ${state.time.toPrecision(3)}` };
  return { reach: state.Wi, words: `finds no steady state beyond Wi = ${state.Wi.toPrecision(3)}` };
}

function concluded(findings: Finding[], comparison: Comparison = { measures: {} }): Estimate {
  const verdict = worstOf(findings);
  const telling = findings.filter((finding) => finding.verdict === verdict);
  return { verdict, reason: telling.map(({ reason }) => reason).join(' '), ...comparison };
}

const NO_SECOND: Finding = {
  verdict: 'unknown',
  reason: 'These settings have no second resolution to compare with, so the error is not known.',
};

const NOTHING_TO_REFINE: Finding = {
  verdict: 'unknown',
  reason: 'This flow has no mesh, and these settings leave no time step to refine, so there is no second resolution.',
};

const lackOf = (state: Result | undefined): Finding =>
  state && (state.health.elements ?? state.health.cells) === undefined ? NOTHING_TO_REFINE : NO_SECOND;

/** The errors of a failed search's last steady state, if the other resolution gets that far. */
async function compareLastGood(
  first: Trial,
  { rung, isFiner }: Candidate,
  trials: Trials,
): Promise<Comparison | undefined> {
  const last = stateOf(first.outcome);
  if (!last || last.time !== undefined) return undefined;
  const second = await trials.run({ ...rung, flow: { ...rung.flow, Wi: last.Wi } });
  return second.outcome.status === 'failed' ? undefined : compare(first, second, isFiner, []);
}

/** Whether a failure is the resolution's: it is, if another resolution fails elsewhere or not at all. */
async function examineFailure(first: Trial, onProgress?: OnProgress): Promise<Estimate> {
  const candidates = candidatesOf(first);
  const last = stateOf(first.outcome);
  if (candidates.length === 0) return concluded([lackOf(last)]);
  const [{ rung, isFiner }] = candidates;
  const trials = new Trials(onProgress);
  let comparison = await compareLastGood(first, candidates[0], trials);
  const second = await trials.run(rung, first.outcome.steadyFailure?.end);
  if (candidates.length > 1) comparison ??= await compareLastGood(first, candidates[1], new Trials(onProgress));

  const [own, other] = [first, second].map(reachOf);
  const hasFailed = second.outcome.status === 'failed';
  const isAlike = hasFailed && Math.abs(own.reach - other.reach) <= SAME_END * own.reach;
  const ending: Finding = isAlike
    ? { verdict: 'unknown', reason: `${nameOf(isFiner)} also ${other.words}, so the cause may lie in the equations.` }
    : {
        verdict: 'under-resolved',
        reason: `This resolution ${own.words}. ${nameOf(isFiner)} ${hasFailed ? other.words : 'does not fail'}, so the failure depends on the resolution.`,
      };
  const doubts = isAlike && comparison && last ? findingsOf(comparison, last) : [];
  return concluded([ending, ...doubts.filter(({ verdict }) => verdict === 'under-resolved')], comparison);
}

/** Solves at a second resolution, and judges the first by it. */
export async function estimateOf(first: Trial, onProgress?: OnProgress): Promise<Estimate> {
  const { outcome } = first;
  if (outcome.status === 'failed') return examineFailure(first, onProgress);
  const findings: Finding[] = [];
  for (const { rung, isFiner } of candidatesOf(first)) {
    const trials = new Trials(onProgress);
    const second = await trials.run(rung, outcome.steadyFailure?.end);
    if (second.outcome.status === 'failed') {
      // That a coarser mesh fails says little against this one.
      const reason = `${nameOf(isFiner)} ${reachOf(second).words}, so it does not confirm this result.`;
      findings.push({ verdict: isFiner ? 'under-resolved' : 'marginal', reason });
      continue;
    }
    const comparison = compare(first, second, isFiner, trials.history);
    if (!comparison) continue;
    if (outcome.steadyFailure && second.outcome.status === 'converged')
      findings.push({
        verdict: 'under-resolved',
        reason: `${nameOf(isFiner)} has a steady state here, and this one has none.`,
      });
    return concluded([...findings, ...findingsOf(comparison, outcome.result)], comparison);
  }
  const lack = findings.length > 0 ? findings : [lackOf(outcome.result)];
  return concluded([...lack, ...findingsOf({ measures: {} }, outcome.result)]);
}
