// Solves a sweep, a chain at a time, on whatever workers the caller has.
import { messageOf } from '../input-error';
import { type Report, reportOf } from '../report';
import { essenceOf, readScenario, type Scenario } from '../scenario';
import { Session } from '../session';
import { pathsOf, type SweepPlan } from './plan';
import type { SweepValue } from './syntax';
import { tryVaried } from './variables';

/** The result at one point. */
export interface SweepRow extends Pick<Report, 'status' | 'reason' | 'measures' | 'uncertainty' | 'warnings'> {
  index: number;
  /** How long it took, where methods are compared. It differs from run to run, so it is in no table. */
  seconds?: number;
}

export type SweepRows = ReadonlyMap<number, SweepRow>;

/** All that a worker is told. */
export interface ChainTask {
  base: Scenario;
  paths: string[];
  isTimed?: boolean;
  /** A point that is known is solved only to lead to the next. */
  points: { index: number; values: SweepValue[]; isKnown: boolean }[];
}

export type ChainSolver = (task: ChainTask, onRow: (row: SweepRow) => void) => Promise<void>;

export const comparesMethods = ({ axes }: SweepPlan): boolean =>
  axes.length === 2 && axes[1].path.startsWith('method.');

export const failedRow = (index: number, reason: string): SweepRow => ({
  index,
  status: 'failed',
  reason,
  measures: {},
  uncertainty: {},
  warnings: [],
});

async function solvePoint(session: Session, index: number, point: Scenario): Promise<SweepRow> {
  const scenario = readScenario(essenceOf(point));
  // A run in time would go on from where the last one was.
  const outcome = await (scenario.time.mode === 'steady' ? session : new Session()).solve(scenario);
  const { status, reason = '', measures, uncertainty, warnings } = reportOf(scenario, outcome, 0);
  return status === 'failed' ? failedRow(index, reason) : { index, status, measures, uncertainty, warnings };
}

export const solveChain: ChainSolver = async ({ base, paths, points, isTimed }, onRow) => {
  let session = new Session();
  for (const { index, values, isKnown } of points) {
    const start = performance.now();
    let row: SweepRow;
    try {
      const point = tryVaried(base, paths, values);
      row = typeof point === 'string' ? failedRow(index, point) : await solvePoint(session, index, point);
    } catch (error) {
      session = new Session();
      row = failedRow(index, `The solver stopped: ${messageOf(error)}. Try a coarser resolution.`);
    }
    if (!isKnown) onRow(isTimed ? { ...row, seconds: (performance.now() - start) / 1000 } : row);
  }
};

/** What is left of these chains, given the rows that are known. */
export function tasksOf(plan: SweepPlan, chains: readonly number[][], known: SweepRows): ChainTask[] {
  return chains
    .map((chain) => chain.slice(0, chain.findLastIndex((index) => !known.has(index)) + 1))
    .filter((chain) => chain.length > 0)
    .map((chain) => ({
      base: plan.base,
      paths: pathsOf(plan),
      isTimed: comparesMethods(plan),
      points: chain.map((index) => ({ index, values: plan.points[index], isKnown: known.has(index) })),
    }));
}
