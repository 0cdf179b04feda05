import type { Pausable } from '../../numerics/pausable';
import type { Snapshot } from '../album';
import type { Frame, Measures, Outcome, Problem } from '../simulation';

/** A state to picture. Its array is only worked out if it is wanted. */
export interface Subject extends Pick<Frame, 'Wi' | 'time' | 'isPrediction' | 'measures'> {
  /** With Wi, this tells one subject from another. */
  source: object;
  amplitude?: number;
  state(): Float64Array;
  /** d/dWi of the state and of its measures, once they are known. */
  heading?(): { tangent: Float64Array; slopes: Measures } | undefined;
}

/** The search for steady states, or the march in time. */
export interface Run {
  /** `isNewFluid` covers Re too. */
  update(problem: Problem<unknown>, isNewFluid: boolean): void;
  /** A small piece of work toward the outcome. */
  work(): void;
  outcome(): Outcome;
  subject(): Subject | undefined;
  /** The states that it has passed through. */
  snapshots(): readonly Snapshot[];
}

/** Holds one pausable computation, which can be dropped part way. */
export class Task {
  private steps: Pausable<unknown> | undefined;

  get isBusy(): boolean {
    return this.steps !== undefined;
  }

  /** Goes on with the computation in hand, or else begins one. */
  resume(begin: () => Pausable<unknown>): void {
    this.steps ??= begin();
    if (this.steps.next().done) this.drop();
  }

  drop(): void {
    this.steps = undefined;
  }
}
