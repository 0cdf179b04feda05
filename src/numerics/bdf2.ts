// The second-order backward differentiation formula with variable steps (Hairer, Nørsett and Wanner
// 1993). With h the new step and w its ratio to the last,
//
//   dx/dt = ((1 + 2w)/(1 + w) x − (1 + w) x₋₁ + w²/(1 + w) x₋₂)/h.
//
// The parabola through the last three states predicts x. The distance from there to the solution
// measures the step's error, which sets the next step.
import type { NewtonFailure } from './newton';
import type { Pausable } from './pausable';

/** dx/dt = rate · x − history */
export interface TimeDerivative {
  rate: number;
  history: Float64Array;
}

export interface ImplicitProblem {
  solve(guess: Float64Array, time: number, derivative: TimeDerivative): Pausable<Float64Array | NewtonFailure>;
  /** The size of a change of state, over the error that a step may make. */
  errorOf(change: Float64Array, state: Float64Array): number;
}

export type StepControl = { fixed: number } | { first: number; longest: number };

export interface Instant {
  time: number;
  state: Float64Array;
}

/** Above 1 + √2 the formula is unstable. */
const MOST_GROWTH = 2;
/** A step that could only grow by less than this is kept, and with it the factored Jacobian. */
const LEAST_GROWTH = 1.25;
const APPROACHES = 5;
const SAFETY = 0.85;
/** As a share of the first step. */
const SHORTEST = 1e-5;

function combination(instants: readonly Instant[], weights: readonly number[]): Float64Array {
  const sum = new Float64Array(instants[0].state.length);
  weights.forEach((weight, k) => {
    const { state } = instants[k];
    for (let i = 0; i < sum.length; i++) sum[i] += weight * state[i];
  });
  return sum;
}

export class Bdf2 {
  /** The newest first. */
  private past: Instant[];
  private step: number;
  private isStarting = true;

  constructor(
    start: Instant,
    private readonly control: StepControl,
  ) {
    this.past = [start];
    this.step = 'fixed' in control ? control.fixed : control.first;
  }

  get now(): Instant {
    return this.past[0];
  }

  /** Takes one step that does not pass `end`. Returns the cause if no step, however short, can be taken. */
  *advance(problem: ImplicitProblem, end: number): Pausable<NewtonFailure | undefined> {
    const { control } = this;
    for (;;) {
      const left = end - this.now.time;
      // Two equal steps to the end are better than a whole one and a sliver.
      const isLast = left <= this.step * 1.001;
      const step = isLast ? left : 'fixed' in control ? this.step : Math.min(this.step, left / 2);
      const time = isLast ? end : this.now.time + step;
      const guess = this.extrapolate(time);
      const derivative = this.derivativeOver(step);
      const state = yield* problem.solve(guess, time, derivative);
      if ('fixed' in control) {
        const solved = typeof state === 'string' ? yield* this.approach(problem, step, APPROACHES) : state;
        if (typeof solved === 'string') return solved;
        this.accept({ time, state: solved });
        return undefined;
      }

      const error = typeof state === 'string' ? Infinity : this.errorOf(problem, { time, state }, guess, derivative);
      const growth = Math.max(0.25, Math.min(MOST_GROWTH, SAFETY / Math.cbrt(error)));
      if (typeof state !== 'string' && error <= 1) {
        if (growth >= LEAST_GROWTH || error > SAFETY) this.step = Math.min(control.longest, step * growth);
        // A sudden start makes the velocity jump, so the state before it is no guide to what follows.
        if (this.isStarting) this.past = [];
        this.accept({ time, state });
        return undefined;
      }
      this.step = step * growth;
      if (!(this.step > SHORTEST * control.first)) return typeof state === 'string' ? state : 'diverged';
    }
  }

  /** Solves a step that is too long to guess, by way of the same step at half the length. */
  private *approach(problem: ImplicitProblem, step: number, halvings: number): Pausable<Float64Array | NewtonFailure> {
    const guess = halvings === 0 ? this.now.state : yield* this.approach(problem, step / 2, halvings - 1);
    return typeof guess === 'string'
      ? guess
      : yield* problem.solve(guess, this.now.time + step, this.derivativeOver(step));
  }

  private accept(instant: Instant): void {
    this.past = [instant, ...this.past.slice(0, 2)];
    this.isStarting = false;
  }

  private extrapolate(time: number): Float64Array {
    const { past } = this;
    const weightOf = (own: Instant): number =>
      past.reduce(
        (product, other) => (other === own ? product : (product * (time - other.time)) / (own.time - other.time)),
        1,
      );
    return combination(past, past.map(weightOf));
  }

  private derivativeOver(step: number): TimeDerivative {
    const { past } = this;
    if (past.length === 1) return { rate: 1 / step, history: combination(past, [1 / step]) };
    const w = step / (past[0].time - past[1].time);
    return {
      rate: (1 + 2 * w) / (1 + w) / step,
      history: combination(past, [(1 + w) / step, (-w * w) / (1 + w) / step]),
    };
  }

  private errorOf(
    problem: ImplicitProblem,
    { time, state }: Instant,
    guess: Float64Array,
    { rate }: TimeDerivative,
  ): number {
    // Until there are three states to compare with, the step stays as it is.
    if (this.past.length < 3) return SAFETY ** 3;
    const miss = guess.map((value, i) => value - state[i]);
    return problem.errorOf(miss, state) / (1 + rate * (time - this.past[2].time));
  }
}
