// Starts an error estimate whenever a result has settled, and drops it when the result goes.
import { type Cancel, startConvergence, startEstimate } from '../../../workers/trust-client';
import { essenceOf, isSame, isSameProblem, type Scenario } from '../../lab/scenario';
import type { Estimate } from '../../lab/trust';
import { stressPictureOf } from '../../lab/trust/stress-picture';
import { pictures } from '../solver-link';
import { type LabState, useLab } from '../store';
import { useTrust } from './trust-store';

/** A hand that only pauses on the slider starts nothing. */
const SETTLING_MILLISECONDS = 400;
/** Estimates are small, and going back to a recent scenario should not cost another. */
const MOST_REMEMBERED = 32;
/** A change this early in a run leaves it as good as a fresh one. */
const EARLY_SHARE = 0.01;

const unknown = (reason: string): Estimate => ({ verdict: 'unknown', reason, measures: {} });
const CRASHED = unknown('The solve at a second resolution stopped, perhaps for lack of memory.');
const ALTERED = unknown(
  'The settings changed during this run, so no second run can repeat it. Replay it for an estimate.',
);

const remembered = new Map<string, Estimate>();
let cancelEstimate: Cancel | undefined;
let cancelStudy: Cancel | undefined;
/** The time that the run had reached when last heard of, and whether its problem has changed on the way. */
const run = { time: 0, isAltered: false };

function isSettled({ outcome, shown }: LabState): boolean {
  if (outcome.status === 'running') return false;
  if (outcome.status === 'failed') return true;
  const { Wi, time } = outcome.result;
  return shown !== undefined && !shown.isPrediction && shown.Wi === Wi && shown.time === time;
}

function followRun({ scenario, outcome }: LabState, previous: Scenario): void {
  const time = (outcome.status === 'failed' ? outcome.lastGood : outcome.result)?.time ?? run.time;
  if (time < run.time) run.isAltered = false;
  run.time = time;
  if (scenario === previous || isSameProblem(scenario, previous)) return;
  const goesOn = (['geometry', 'method'] as const).every((section) => isSame(scenario[section], previous[section]));
  if (!goesOn || previous.time.mode !== 'transient') Object.assign(run, { time: 0, isAltered: false });
  // Moving the end alters nothing that has happened.
  else if (!isSameProblem({ ...scenario, time: { ...scenario.time, end: previous.time.end } }, previous))
    run.isAltered ||= run.time > EARLY_SHARE * (previous.time.end as number);
}

function beginEstimate(): void {
  const { scenario, outcome } = useLab.getState();
  if (outcome.status === 'running') return;
  // Where a steady solve fails depends on the path to it, so such a result is not the scenario's alone.
  const key = outcome.status === 'failed' || outcome.steadyFailure ? '' : JSON.stringify(essenceOf(scenario));
  const known = scenario.time.mode === 'transient' && run.isAltered ? ALTERED : remembered.get(key);
  if (known) return useTrust.setState({ estimate: known, progress: undefined });
  cancelEstimate = startEstimate(
    { scenario, outcome, picture: pictures.current && stressPictureOf(pictures.current) },
    {
      onProgress: (progress) => useTrust.setState({ progress }),
      onDone(estimate) {
        if (estimate && key) remembered.set(key, estimate);
        if (remembered.size > MOST_REMEMBERED) remembered.delete([...remembered.keys()][0]);
        useTrust.setState({ estimate: estimate ?? CRASHED, progress: undefined });
      },
    },
  );
}

export function startTrust(): void {
  let followed = useLab.getState().scenario;
  useLab.subscribe(() => {
    const state = useLab.getState();
    const isNewProblem = state.scenario !== followed && !isSameProblem(state.scenario, followed);
    followRun(state, followed);
    followed = state.scenario;
    if (isNewProblem) closeConvergence();
    if (cancelEstimate && (isNewProblem || !isSettled(state))) {
      cancelEstimate();
      cancelEstimate = undefined;
      useTrust.setState({ estimate: undefined, progress: undefined, isPointing: false });
    }
    if (cancelEstimate || !isSettled(state)) return;
    const timer = setTimeout(beginEstimate, SETTLING_MILLISECONDS);
    cancelEstimate = () => clearTimeout(timer);
    useTrust.setState({ progress: 0 });
  });
}

export function openConvergence(): void {
  cancelStudy?.();
  useTrust.setState({ convergence: { study: { rungs: [], charts: [] }, progress: 0, status: 'running' } });
  cancelStudy = startConvergence(useLab.getState().scenario, {
    onProgress: (study, progress) => useTrust.setState({ convergence: { study, progress, status: 'running' } }),
    onDone: (study) =>
      study ? useTrust.setState({ convergence: { study, progress: 1, status: 'done' } }) : stopConvergence('crashed'),
  });
}

/** Keeps the resolutions that are finished. */
export function stopConvergence(status: 'cancelled' | 'crashed' = 'cancelled'): void {
  cancelStudy?.();
  useTrust.setState(({ convergence }) => ({ convergence: convergence && { ...convergence, status } }));
}

export function closeConvergence(): void {
  cancelStudy?.();
  if (useTrust.getState().convergence) useTrust.setState({ convergence: undefined });
}
