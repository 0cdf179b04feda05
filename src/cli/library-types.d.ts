// The library's whole public surface. It is shipped as it is, so it imports nothing.

/** A scenario as in a file. Anything but `geometry.kind` and `fluid.model` may be left out. */
export interface Scenario {
  geometry: { kind: string; [setting: string]: unknown };
  fluid: { model: string; [setting: string]: unknown };
  [section: string]: unknown;
}

export interface RunOptions {
  /** Settings to change, in order, such as `{ 'flow.Wi': 0.8 }`. Null removes one. */
  set?: Readonly<Record<string, unknown>>;
  /** How many threads share an ensemble. The result is the same. By default, one for each core, up to 8. */
  jobs?: number;
  /** Also estimate the error, from a second resolution, as `trust`. */
  estimate?: boolean;
  /** Also solve on a ladder of resolutions, as `convergence`. */
  convergence?: boolean;
}

/** What `wlab run --json` prints. */
export interface Report {
  status: 'converged' | 'finished' | 'failed';
  /** Why it failed. */
  reason?: string;
  /** Empty after a failure. */
  measures: Record<string, number>;
  /** The standard error of each stochastic measure. */
  uncertainty: Record<string, number>;
  /** After a failure, the last state that was reached. */
  lastGood?: { Wi: number; time?: number; measures: Record<string, number> };
  /** The time reached, in a run in time. */
  time?: number;
  /** Reasons not to trust the state. */
  warnings: string[];
  health?: { unknowns: number; smallestEigenvalue: number; stretchJump: number };
  /** d/dWi of each measure, if `view.sensitivity` is set. */
  slopes?: Record<string, number>;
  trust?: { verdict: string; reason: string; measures: Record<string, { error: number }> };
  convergence?: object;
  race?: object;
  /** The second scenario of a comparison, and A − B. */
  compare?: Report & { difference: Record<string, number> };
  seconds: number;
  /** With its defaults filled in. It can be run again. */
  scenario: Scenario;
}

/** A source, setting or option cannot be used. The message names it, and says what can be. */
export declare class InputError extends Error {
  readonly name: 'InputError';
}

/**
 * Solves a scenario, or the one that a file's path, a preset's name or a share link gives. Bad input
 * rejects with an `InputError`. A solver that fails gives a report whose `status` is `failed`.
 */
export declare function run(source: string | Scenario, options?: RunOptions): Promise<Report>;
