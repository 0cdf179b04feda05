// A finished run as one plain object: what `wlab run --json` prints.
import type { Race } from '../solvers/race';
import type { Health, Measures, Outcome } from '../solvers/simulation';
import { type Scenario, withoutDefaults } from './scenario';
import type { Convergence } from './trust/convergence';
import type { Estimate } from './trust/estimate';

/**
 * On the benchmark, a jump of this size comes with an error of about a fifth in the wake's stress,
 * while the drag is still good to 0.03%.
 */
const DOUBTFUL_JUMP = 0.05;

export const hasMesh = ({ elements, cells }: Health): boolean => (elements ?? cells) !== undefined;

/** A sign that a state is under-resolved, which needs no second resolution. */
export function hintOf({ stretchJump, smallestEigenvalue, doubt }: Health): string | undefined {
  if (doubt) return doubt;
  if (smallestEigenvalue <= 0)
    return 'The conformation is no longer positive definite, which no polymer can be. Use the log-conformation.';
  if (stretchJump <= DOUBTFUL_JUMP) return undefined;
  const percent = Math.round(100 * stretchJump);
  return `The stress is under-resolved: the polymer stretch jumps by ${percent}% of its peak between elements. Compare a finer resolution.`;
}

export const UNSTABLE =
  'This steady state is unstable, and no stable one was found near it. Run in time to see where the flow goes.';

export const SEALED = 'The walls seal off a pocket of fluid. Nothing flows there, so it is filled in as solid.';

/** Reasons not to trust a converged state. */
export function warningsOf(health: Health): string[] {
  const warning = health.isUnstable ? UNSTABLE : hintOf(health);
  return warning ? [warning] : [];
}

export interface Report {
  status: 'converged' | 'finished' | 'failed';
  reason?: string;
  /** Empty after a failure: `lastGood` says which Wi its measures belong to. */
  measures: Measures;
  /** The standard error of each stochastic measure. */
  uncertainty: Measures;
  lastGood?: { Wi: number; time?: number; measures: Measures };
  /** The time reached, in a run in time. */
  time?: number;
  warnings: string[];
  health?: Health;
  /** The error estimate, if one was asked for. */
  trust?: Estimate;
  convergence?: Convergence;
  /** d/dWi of each measure, if the view asks for the derivative. */
  slopes?: Measures;
  /** Of a method that compares direct solvers. */
  race?: Race;
  /** The second scenario of a comparison, and A − B. */
  compare?: Report & { difference: Measures };
  seconds: number;
  scenario: object;
}

export function reportOf(
  scenario: Scenario,
  outcome: Exclude<Outcome, { status: 'running' }>,
  seconds: number,
): Report {
  const result = outcome.status === 'failed' ? outcome.lastGood : outcome.result;
  const failure = outcome.status === 'failed' && {
    reason: outcome.reason,
    lastGood: result && { Wi: result.Wi, time: result.time, measures: result.measures },
  };
  return {
    status: outcome.status,
    ...failure,
    measures: outcome.status === 'failed' ? {} : outcome.result.measures,
    uncertainty: (outcome.status === 'failed' ? undefined : outcome.result.uncertainty) ?? {},
    time: outcome.status === 'finished' ? outcome.result.time : undefined,
    warnings: result ? [...warningsOf(result.health), ...(result.health.sealedCells ? [SEALED] : [])] : [],
    health: result?.health,
    seconds,
    scenario: { ...scenario, view: withoutDefaults(scenario).view },
  };
}
