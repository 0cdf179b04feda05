import { Newton, type NewtonFailure } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import type { Result } from '../simulation';
import type { DiscreteFlow, FlowState, Moment } from './discrete-flow';

const CAUSES: Record<NewtonFailure, string> = {
  singular: 'the Jacobian is singular',
  diverged: 'Newton’s method diverges',
  stalled: 'Newton’s method stalls',
};

/** Pictures are drawn in single precision, which ends near 3e38. */
const LARGEST_MEASURE = 1e30;

/** Factors from a much shorter time step make every Newton step look small, and so look converged. */
const STALE_RATIO = 2.5;

/** A discrete flow with the Newton iteration that keeps its factors. */
export class FlowSolver<Options = unknown> {
  readonly newton: Newton;
  /** The 1/Δt of the factors in hand, about. */
  private factoredRate = 0;

  constructor(readonly flow: DiscreteFlow<Options>) {
    this.newton = new Newton(flow);
  }

  *solve(guess: Float64Array, Wi: number, moment: Moment, tolerance: number): Pausable<Float64Array | NewtonFailure> {
    this.flow.moment = moment;
    const start = guess.slice();
    this.flow.impose({ state: start, Wi });
    const rate = moment.derivative?.rate ?? 0;
    if (rate > STALE_RATIO * this.factoredRate || this.factoredRate > STALE_RATIO * rate) this.newton.discardFactors();
    const { factorisations } = this.newton;
    const result = yield* this.newton.solve(start, Wi, tolerance);
    if (this.newton.factorisations > factorisations) this.factoredRate = rate;
    return result;
  }

  /** Of a state just solved for. Undefined if its numbers have run away. */
  resultOf(subject: FlowState): Result | undefined {
    const { iterations, factorisations } = this.newton;
    const measures = this.flow.measure(subject);
    const health = { ...this.flow.health(subject), iterations, factorisations };
    const isFinite = [...Object.values(measures), ...Object.values(health)].every(
      (value) => Math.abs(value) < LARGEST_MEASURE,
    );
    return isFinite ? { Wi: subject.Wi, measures, health } : undefined;
  }

  explain(failure: NewtonFailure): string {
    return this.flow.trouble ?? CAUSES[failure];
  }
}
