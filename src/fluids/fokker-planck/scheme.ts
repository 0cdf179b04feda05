// The density ψ(q, t) of FENE dumbbells at a material point obeys the Fokker-Planck equation
//
//   ∂ψ/∂t + ∇_q·[(κq − F/2λ) ψ] = Δ_q ψ/2λ,      F = q/(1 − q²/b),
//
// with q in thermal lengths. A scheme holds ψ as coefficients on which it depends linearly, so that
// a flow can carry them like any other fields.
import type { Gradients } from '../brownian/spring-batch';

export interface DensityStep {
  length: number;
  /** λ, in the same units. */
  Wi: number;
  /** Five for each row, at the step's start and at its end. */
  before: Gradients;
  after: Gradients;
  /** The steps before it, if any, are no guide to this one. */
  isFirst: boolean;
}

export interface DensityScheme {
  readonly b: number;
  readonly dimension: 2 | 3;
  /** The coefficients at one point. */
  readonly size: number;
  /** Nine rows of `size`, whose products with the coefficients are ⟨F q⟩ and ⟨q q⟩, each as xx, xy, yy, zz, and ∫ψ. */
  readonly functionals: Float64Array;
  /** Boltzmann's density. */
  rest(): Float64Array;
  /** Advances rows of coefficients in place, `stride` apart. What a row gets must not depend on the others. */
  step(rows: Float64Array, stride: number, step: DensityStep): void;
  /** Sets what each coefficient adds to ψ at a connector shorter than √b. */
  basisAt(out: Float64Array, x: number, y: number, z: number): void;
  /** About the relative error that cutting the expansion short leaves in the stress, if the scheme can tell. */
  truncation?(coefficients: Float64Array): number;
}
