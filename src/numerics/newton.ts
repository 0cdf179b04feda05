// Newton's method for R(x; λ) = 0:  x ← x − J⁻¹ R. A factored Jacobian is kept for as long as it
// converges, across solves too, with Anderson acceleration making up for its age.
//
// The tangent t = dx/dλ solves J t = −∂R/∂λ. The same iteration finds it, on the directional
// difference (R(x + h t; λ + h) − R(x; λ))/h, so it is exact even when the factors are old.
import { Anderson } from './anderson';
import type { Pausable } from './pausable';
import { createVectors, type VectorOps } from './vector-ops';

export interface NonlinearSystem {
  readonly size: number;
  /** Factoring costs no more than a residual, so it is done at every step. */
  readonly isSmall?: boolean;
  residual(out: Float64Array, state: Float64Array, parameter: number): void;
  /** Factors the Jacobian at this state. False if it is singular. */
  factor(state: Float64Array, parameter: number): Pausable<boolean>;
  /** Applies the inverse of the Jacobian last factored. */
  solve(values: Float64Array): void;
  /** The entries from `first` on are nonlinear: a linearisation holds for changes up to `reach`. */
  nonlinearity(parameter: number): { first: number; reach: number };
}

export type NewtonFailure = 'singular' | 'diverged' | 'stalled';

/** Old factors are replaced once a step is more than this share of the one before. */
const SLOW_CONVERGENCE = 0.6;
/** Nonlinear entries move by at most this many reaches a step, which makes rough guesses safe. */
const LONGEST_MOVE = 2;
const MOST_FACTORISATIONS = 6;
const REMEMBERED_STEPS = 12;
const MOST_ITERATIONS = 60;
const TANGENT_SHIFT = 1e-6;

export class Newton {
  iterations = 0;
  factorisations = 0;
  private isFactored = false;
  private readonly ops: VectorOps;
  private readonly anderson: Anderson;
  private readonly iterate: Float64Array;
  private readonly step: Float64Array;
  private readonly base: Float64Array;
  private readonly shifted: Float64Array;

  constructor(private readonly system: NonlinearSystem) {
    const { vectors, ops } = createVectors(4 + 2 * (REMEMBERED_STEPS + 1), system.size);
    [this.iterate, this.step, this.base, this.shifted] = vectors;
    this.ops = ops;
    this.anderson = new Anderson(ops, vectors.slice(4));
  }

  /** Makes the next solve start with new factors. */
  discardFactors(): void {
    this.isFactored = false;
  }

  /** Iterates until a step, by `relativeSize`, is below `tolerance`. */
  *solve(guess: Float64Array, parameter: number, tolerance: number): Pausable<Float64Array | NewtonFailure> {
    const { system, ops, anderson, iterate, step } = this;
    const { first, reach } = system.nonlinearity(parameter);
    const lastFactorisation = this.factorisations + (system.isSmall ? MOST_ITERATIONS : MOST_FACTORISATIONS);
    let previous = Infinity;
    let smallestFresh = Infinity;
    let age = 0;
    iterate.set(guess);
    anderson.forget();
    for (let i = 0; i < MOST_ITERATIONS; i++) {
      const isFresh = !this.isFactored || system.isSmall;
      if (isFresh) {
        if (this.factorisations === lastFactorisation) break;
        if (!(yield* this.factor(iterate, parameter))) return 'singular';
        age = 0;
      }
      system.residual(step, iterate, parameter);
      const size = this.finishStep(-1);
      const change = ops.clamp(step.subarray(first), LONGEST_MOVE * reach) / reach;
      yield;

      if (isFresh) {
        if (!(size < 3 * smallestFresh)) return this.giveUp('diverged');
        smallestFresh = Math.min(smallestFresh, size);
      } else if (!(size < 1.5 * previous && change < LONGEST_MOVE)) {
        // Old factors gave a step that cannot be trusted: take it again with new ones.
        anderson.retreat(iterate);
        this.discardFactors();
        continue;
      }
      anderson.advance(iterate, step);
      if (size < tolerance) return iterate.slice();
      if (change > 1 || (age > 1 && size > SLOW_CONVERGENCE * previous)) this.discardFactors();
      previous = size;
      age++;
    }
    return this.giveUp('stalled');
  }

  /** dx/dλ at a solution, starting from `guess`. Undefined where the Jacobian is singular. */
  *tangent(
    state: Float64Array,
    parameter: number,
    tolerance: number,
    guess?: Float64Array,
  ): Pausable<Float64Array | undefined> {
    const { system, ops, anderson, iterate, step, base, shifted } = this;
    system.residual(base, state, parameter);
    for (let attempt = 0; attempt < 2; attempt++) {
      if ((!this.isFactored || system.isSmall) && !(yield* this.factor(state, parameter))) return undefined;
      if (guess) iterate.set(guess);
      else iterate.fill(0);
      anderson.forget();
      for (let i = 0; i < REMEMBERED_STEPS; i++) {
        shifted.set(state);
        ops.addScaled(shifted, iterate, TANGENT_SHIFT);
        system.residual(step, shifted, parameter + TANGENT_SHIFT);
        ops.addScaled(step, base, -1);
        const size = this.finishStep(-1 / TANGENT_SHIFT);
        anderson.advance(iterate, step);
        if (size < tolerance) return iterate.slice();
        yield;
      }
      this.discardFactors();
    }
    return undefined;
  }

  /** Factors the Jacobian at this very state. False if it is singular. */
  *factor(state: Float64Array, parameter: number): Pausable<boolean> {
    this.factorisations++;
    this.anderson.forget();
    this.isFactored = yield* this.system.factor(state, parameter);
    return this.isFactored;
  }

  /** Turns the residual in `step` into a step, and returns its size. */
  private finishStep(factor: number): number {
    this.iterations++;
    this.system.solve(this.step);
    this.ops.scale(this.step, factor);
    return this.ops.relativeSize(this.step, this.iterate);
  }

  private giveUp(failure: NewtonFailure): NewtonFailure {
    this.discardFactors();
    return failure;
  }
}
