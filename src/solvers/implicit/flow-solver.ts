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

/** A discrete flow with the Newton iteration that keeps its factors. */
export class FlowSolver<Options = unknown> {
  readonly newton: Newton;

  constructor(readonly flow: DiscreteFlow<Options>) {
    this.newton = new Newton(flow);
  }

  *solve(guess: Float64Array, Wi: number, moment: Moment, tolerance: number): Pausable<Float64Array | NewtonFailure> {
    this.flow.moment = moment;
    const start = guess.slice();
    this.flow.impose({ state: start, Wi });
    return yield* this.newton.solve(start, Wi, tolerance);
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
