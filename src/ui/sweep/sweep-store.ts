// The page's sweep: its results, and whether they still belong to the lab's scenario.
import { create } from 'zustand';
import { solveOnPool } from '../../../workers/pool';
import { InputError } from '../../lab/input-error';
import { isSame, type Scenario } from '../../lab/scenario';
import { isSweptBy, movedTo, planSweep, type SweepPlan } from '../../lab/sweep/plan';
import { type SweepRows, tasksOf } from '../../lab/sweep/solve';
import { readVariation } from '../../lab/sweep/syntax';
import { causesOf } from '../../lab/sweep/variables';
import { MOST_SERIES } from '../series';
import { open, useLab } from '../store';

/** More could not be told apart, or hit with a finger. */
const MOST_ON_AXIS = 101;
/** Points can come far faster than a large plot can be redrawn. */
const REDRAW_MILLISECONDS = 200;

interface SweepState {
  plan?: SweepPlan;
  rows: SweepRows;
  /** Why there is no plan. */
  problem?: string;
  isRunning: boolean;
  /** The scenario has changed in something that the sweep does not vary. */
  isOutdated: boolean;
}

const EMPTY: SweepState = { plan: undefined, rows: new Map(), problem: undefined, isRunning: false, isOutdated: false };

export const useSweep = create<SweepState>(() => EMPTY);

let stopPool = (): void => {};

export function cancel(): void {
  stopPool();
  useSweep.setState({ isRunning: false });
}

/** Solves the points that have no result yet. */
export function resume(): void {
  const { plan, rows: known } = useSweep.getState();
  if (!plan) return;
  stopPool();
  const rows = new Map(known);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const publish = (): void => {
    clearTimeout(timer);
    timer = undefined;
    useSweep.setState({ rows: new Map(rows), isRunning: rows.size < plan.points.length });
  };
  publish();
  const stop = solveOnPool(tasksOf(plan, plan.chains, known), (row) => {
    rows.set(row.index, row);
    if (rows.size === plan.points.length) publish();
    else timer ??= setTimeout(publish, REDRAW_MILLISECONDS);
  });
  stopPool = () => {
    stop();
    if (timer !== undefined) publish();
  };
}

/** Throws an InputError if the sweep does not suit the scenario, or is too large to draw. */
export function planForPage(scenario: Scenario): SweepPlan {
  const counts = (scenario.sweep?.vary ?? []).map((text) => readVariation(text).values.length);
  if (counts.length <= 2 && counts[0] <= MOST_ON_AXIS && (counts[1] ?? 1) <= MOST_SERIES) return planSweep(scenario);
  throw new InputError(
    `The page draws up to ${MOST_SERIES} curves of ${MOST_ON_AXIS} points, and this sweep has ${counts.join(' × ')}. Take fewer, or use wlab sweep.`,
  );
}

/** Starts afresh, on the scenario as it is now. */
export function restart(): void {
  stopPool();
  try {
    useSweep.setState({ ...EMPTY, plan: planForPage(useLab.getState().scenario) });
    resume();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    useSweep.setState({ ...EMPTY, problem: error.message });
  }
}

/** Tells a point of this sweep from a link or file, whose sweep runs afresh. */
let isShowingPoint = false;

/** Makes a point's scenario the lab's, unless its values cannot work together. */
export function showPoint(plan: SweepPlan, index: number): void {
  const document = movedTo(plan, index, useLab.getState().scenario);
  isShowingPoint = true;
  if (document) open(() => document);
  isShowingPoint = false;
}

/** Runs the lab's sweep, and keeps up with the lab until the function returned is called. */
export function followLab(): () => void {
  restart();
  const unsubscribe = useLab.subscribe(({ scenario, opened }, before) => {
    if (!scenario.sweep) return;
    const isOpened = opened !== before.opened && !isShowingPoint;
    if (isOpened || !isSame(scenario.sweep.vary, before.scenario.sweep?.vary)) return restart();
    if (isSame(causesOf(scenario), causesOf(before.scenario))) return;
    const { plan, isOutdated: wasOutdated } = useSweep.getState();
    if (!plan) return restart();
    const isOutdated = !isSweptBy(plan, scenario);

    if (isOutdated === wasOutdated) return;
    // A slider is seldom moved just once, so an edit stops the sweep and does not start another.
    if (isOutdated) cancel();
    useSweep.setState({ isOutdated });
  });
  return () => {
    unsubscribe();
    stopPool();
    useSweep.setState(EMPTY);
  };
}
