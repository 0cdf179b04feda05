// The law of `fluid.ts` for ψ = log c (Fattal and Kupferman 2004), which keeps c positive definite.
//
// The unknown is s = ψ/Wi, so that nothing is singular at Wi = 0, where s = 2D. Write
// ψ = [[h + γ, b], [b, h − γ]] with d² = γ² + b², and split the trace-free velocity gradient into
// a = (u_x − v_y)/2, ε = (u_y + v_x)/2 and ω = (u_y − v_x)/2. With f = (d coth d − 1)/d²,
// t = 2f (γε − ba) and R = −P c⁻¹:
//
//   Wi Ds_xx/Dt =  2a + (2ω − t) b + R_xx
//   Wi Ds_xy/Dt =  2ε − (2ω − t) γ + R_xy
//   Wi Ds_yy/Dt = −2a − (2ω − t) b + R_yy
//
// No eigenvector appears, so the law is smooth at rest.
import type { DifferentialFluid, Tensor } from './fluid';

/** The components xx, xy and yy of a tensor at many points. */
export type Tensors = readonly Float64Array[];

export interface VelocityGradients {
  ux: Float64Array;
  uy: Float64Array;
  vx: Float64Array;
  vy: Float64Array;
}

/** Material points: the first two members are read, and the last two written. */
export interface PolymerBatch {
  state: Tensors;
  gradient: VelocityGradients;
  stress: Tensors;
  /** The right-hand sides above. */
  rate: Tensors;
}

/** Below this d, the series for f is exact to round-off and the closed form is not. */
const SERIES_LIMIT = 0.02;
/** Added to divisors that may be zero. It is lost in any other sum, and spares a branch. */
const TINY = 1e-100;

export function respond(batch: PolymerBatch, fluid: DifferentialFluid, Wi: number): void {
  const nonZeroWi = Wi + TINY;
  for (let q = 0; q < batch.state[0].length; q++) respondAt(q, batch, fluid, nonZeroWi);
}

function respondAt(
  q: number,
  { state, gradient, stress, rate }: PolymerBatch,
  fluid: DifferentialFluid,
  Wi: number,
): void {
  const mean = (state[0][q] + state[2][q]) / 2;
  const normal = (state[0][q] - state[2][q]) / 2;
  const shear = state[1][q];
  const radius = Math.sqrt(normal * normal + shear * shear) + TINY;
  const major = Math.expm1(Wi * (mean + radius)) / Wi;
  const minor = Math.expm1(Wi * (mean - radius)) / Wi;
  // A tensor with these axes is I times the mean of its principal values, plus their difference
  // times [[alongNormal, alongShear], [alongShear, −alongNormal]].
  const alongNormal = normal / (2 * radius);
  const alongShear = shear / (2 * radius);

  const majorStress = fluid.polymerViscosity * fluid.stress(major, minor, Wi);
  const minorStress = fluid.polymerViscosity * fluid.stress(minor, major, Wi);
  const meanStress = (majorStress + minorStress) / 2;
  stress[0][q] = meanStress + (majorStress - minorStress) * alongNormal;
  stress[1][q] = (majorStress - minorStress) * alongShear;
  stress[2][q] = meanStress - (majorStress - minorStress) * alongNormal;

  const dSquared = Wi * radius * Wi * radius;
  const series = 1 / 3 - dSquared / 45 + (2 * dSquared * dSquared) / 945;
  const closedForm = (((2 + Wi * (major + minor)) * radius) / (major - minor) - 1) / dSquared;
  const f = Wi * radius < SERIES_LIMIT ? series : closedForm;
  const twiceExtension = gradient.ux[q] - gradient.vy[q];
  const twiceShear = gradient.uy[q] + gradient.vx[q];
  const twist = f * Wi * (normal * twiceShear - shear * twiceExtension);
  const spin = Wi * (gradient.uy[q] - gradient.vx[q] - twist);

  const majorDecay = fluid.relaxation(major, minor, Wi) / (1 + Wi * major);
  const minorDecay = fluid.relaxation(minor, major, Wi) / (1 + Wi * minor);
  const meanDecay = (majorDecay + minorDecay) / 2;
  const normalRate = twiceExtension + spin * shear - (majorDecay - minorDecay) * alongNormal;
  rate[0][q] = normalRate - meanDecay;
  rate[1][q] = twiceShear - spin * normal - (majorDecay - minorDecay) * alongShear;
  rate[2][q] = -normalRate - meanDecay;
}

/** Applies a function to the principal values of a tensor. */
function mapPrincipal(tensor: Tensor, apply: (value: number) => number): Tensor {
  const mean = (tensor[0] + tensor[2]) / 2;
  const normal = (tensor[0] - tensor[2]) / 2;
  const radius = Math.sqrt(normal * normal + tensor[1] * tensor[1]) + TINY;
  const major = apply(mean + radius);
  const minor = apply(mean - radius);
  const ratio = (major - minor) / (2 * radius);
  return [(major + minor) / 2 + ratio * normal, ratio * tensor[1], (major + minor) / 2 - ratio * normal];
}

/** s from e. */
export function stateOfStrain(strain: Tensor, Wi: number): Tensor {
  return mapPrincipal(strain, (value) => Math.log1p((Wi + TINY) * value) / (Wi + TINY));
}

/** c from s. */
export function conformations(state: Tensors, Wi: number): Tensors {
  const conformation = state.map((component) => new Float64Array(component.length));
  for (let q = 0; q < state[0].length; q++) {
    const tensor = mapPrincipal([Wi * state[0][q], Wi * state[1][q], Wi * state[2][q]], Math.exp);
    for (let c = 0; c < tensor.length; c++) conformation[c][q] = tensor[c];
  }
  return conformation;
}

/** The smallest eigenvalue of c over all the points. */
export function smallestEigenvalue([xx, xy, yy]: Tensors, Wi: number): number {
  let smallest = Infinity;
  for (let q = 0; q < xx.length; q++) {
    smallest = Math.min(smallest, (xx[q] + yy[q] - Math.sqrt((xx[q] - yy[q]) ** 2 + 4 * xy[q] ** 2)) / 2);
  }
  return Math.exp(Wi * smallest);
}

/**
 * A first guess at s from the local velocity gradient alone: c = ⟨F Fᵀ⟩ over an exponential memory
 * with F = I + tL. It is positive definite at any Wi, and exact for Oldroyd-B in steady shear.
 */
export function guessState(state: Tensors, { ux, uy, vx, vy }: VelocityGradients, Wi: number): void {
  for (let q = 0; q < ux.length; q++) {
    const guess = stateOfStrain(
      [
        2 * ux[q] + 2 * Wi * (ux[q] * ux[q] + uy[q] * uy[q]),
        uy[q] + vx[q] + 2 * Wi * (ux[q] * vx[q] + uy[q] * vy[q]),
        2 * vy[q] + 2 * Wi * (vx[q] * vx[q] + vy[q] * vy[q]),
      ],
      Wi,
    );
    for (let c = 0; c < guess.length; c++) state[c][q] = guess[c];
  }
}
