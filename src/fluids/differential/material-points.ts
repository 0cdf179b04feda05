// Material points under given velocity gradients, with nothing carried between them:
//
//   rate(s, ∇u) − Wi ∂s/∂t = 0,      ∂s/∂t = σ s − history      (σ = 0 for a steady state).
//
// The rheometer is one such point, and an inlet is a row of them. Each mode of each point is a
// system of 3 or 4 equations, whose Jacobian is differenced and inverted on its own.
import type { TimeDerivative } from '../../numerics/bdf2';
import { invert } from '../../numerics/small-matrix';
import type { Tensors, VelocityGradients } from './evolution';
import { type Polymer, zeros } from './polymer';

const DIFFERENCE_STEP = 1e-7;
const SETTLED = 1e-13;
const MOST_ITERATIONS = 150;

/** The state is one vector: the arrays of `Polymer`, end to end. */
export class MaterialPoints {
  readonly size: number;
  readonly count: number;
  derivative: TimeDerivative | undefined;
  private readonly inverses: Float64Array;
  private readonly unusedStress: Tensors;

  constructor(
    public polymer: Polymer,
    readonly gradient: VelocityGradients,
  ) {
    this.count = gradient.ux.length;
    this.size = polymer.arrays * this.count;
    this.inverses = new Float64Array(this.size * polymer.components);
    this.unusedStress = zeros(3, this.count);
  }

  arraysOf(state: Float64Array): Float64Array[] {
    return Array.from({ length: this.polymer.arrays }, (_, i) => state.subarray(i * this.count, (i + 1) * this.count));
  }

  residual(out: Float64Array, state: Float64Array, Wi: number): void {
    const { derivative } = this;
    this.polymer.respond(this.unusedStress, this.arraysOf(out), this.arraysOf(state), this.gradient, Wi);
    for (let i = 0; derivative && i < out.length; i++)
      out[i] -= Wi * (derivative.rate * state[i] - derivative.history[i]);
  }

  /** `damping` is taken off the diagonal, which turns a Newton step into a step in pseudo-time. */
  factor(state: Float64Array, Wi: number, damping = 0): boolean {
    const { count, size, inverses } = this;
    const n = this.polymer.components;
    const blockOf = (i: number): number => Math.floor(i / (n * count)) * count + (i % count);
    const rowOf = (i: number): number => Math.floor(i / count) % n;
    const [base, shifted, steps] = zeros(3, size);
    this.residual(base, state, Wi);
    for (let column = 0; column < n; column++) {
      const moved = state.slice();
      for (let i = 0; i < size; i++) {
        if (rowOf(i) !== column) continue;
        steps[blockOf(i)] = DIFFERENCE_STEP * (1 / (1 + Wi) + Math.abs(state[i]));
        moved[i] += steps[blockOf(i)];
      }
      this.residual(shifted, moved, Wi);
      for (let i = 0; i < size; i++) {
        const slope = (shifted[i] - base[i]) / steps[blockOf(i)];
        inverses[(blockOf(i) * n + rowOf(i)) * n + column] = rowOf(i) === column ? slope - damping : slope;
      }
    }
    for (let first = 0; first < inverses.length; first += n * n) {
      if (!invert(inverses.subarray(first, first + n * n), n)) return false;
    }
    return true;
  }

  solve(values: Float64Array): void {
    const { count, inverses } = this;
    const n = this.polymer.components;
    const right = values.slice();
    for (let block = 0; block < this.size / n; block++) {
      const first = Math.floor(block / count) * n * count + (block % count);
      for (let i = 0; i < n; i++) {
        let sum = 0;
        for (let j = 0; j < n; j++) sum += inverses[(block * n + i) * n + j] * right[first + j * count];
        values[first + i * count] = sum;
      }
    }
  }

  /**
   * Solves in place to round-off. Newton's method is damped for as long as its steps are long, which
   * leads it to the state that time would. False if there is none.
   */
  settle(state: Float64Array, Wi: number): boolean {
    const step = new Float64Array(this.size);
    const longest = this.polymer.isLogarithm ? 1 / Wi : Infinity;
    let damping = 0;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (!this.factor(state, Wi, damping)) return false;
      this.residual(step, state, Wi);
      this.solve(step);
      const length = step.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
      if (!(length <= longest)) {
        damping = 4 * damping + 1;
        continue;
      }
      for (let i = 0; i < state.length; i++) state[i] -= step[i];
      const isSettled = step.every((value, i) => value ** 2 <= SETTLED * (1 / (1 + Wi) + Math.abs(state[i])) ** 2);
      // Newton's method squares the error, so a step of √SETTLED leaves SETTLED.
      if (isSettled && damping === 0) return true;
      damping = damping < 0.01 ? 0 : damping / 3;
    }
    return false;
  }

  /** The steady state, or undefined if there is none. */
  steadyState(Wi: number, guess?: Float64Array): Float64Array | undefined {
    const state = guess?.slice() ?? new Float64Array(this.size);
    if (!guess) this.polymer.guess(this.arraysOf(state), this.gradient, Wi);
    return this.settle(state, Wi) && this.polymer.smallestEigenvalue(this.arraysOf(state), Wi) > 0 ? state : undefined;
  }
}

/** Points in simple shear, u = rate · y. */
export function shearedPoints(polymer: Polymer, rates: Float64Array): MaterialPoints {
  const still = new Float64Array(rates.length);
  return new MaterialPoints(polymer, { ux: still, uy: rates, vx: still, vy: still });
}
