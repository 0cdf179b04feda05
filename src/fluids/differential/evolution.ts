// The law of `fluid.ts` for a batch of points, in either of two unknowns s:
//
//   log-conformation (Fattal and Kupferman 2004):   s = (log c)/Wi,   which keeps c positive definite;
//   conformation:                                   s = (c − I)/Wi,   which does not.
//
// Dividing by the flow's Wi leaves nothing singular at Wi = 0. Write Wi s = [[m + n, b], [b, m − n]]
// in the plane and z across it. Split the trace-free A = L − ξD into a = (A_xx − A_yy)/2,
// ε = (A_xy + A_yx)/2, ω = (A_xy − A_yx)/2 and h = A_zz. For the logarithm, with d² = n² + b²,
// f = (d coth d − 1)/d², t = 2f (nε − ba) and R = P c⁻¹:
//
//   Dm/Dt = −h − R_m     Dn/Dt = 2a + (2ω − t) b − R_n     Db/Dt = 2ε − (2ω − t) n − R_b
//   Dz/Dt = 2h − R_z
//
// No eigenvector appears, so the law is smooth at rest.
import type { Mode, PrincipalPoint } from './fluid';

export const FORMULATIONS = ['log-conformation', 'conformation'] as const;
export type Formulation = (typeof FORMULATIONS)[number];

/** The components xx, xy, yy and perhaps zz of a tensor at many points. */
export type Tensors = readonly Float64Array[];

export interface VelocityGradients {
  ux: Float64Array;
  uy: Float64Array;
  vx: Float64Array;
  vy: Float64Array;
  /** The trace-free rate of stretching across the plane; none in a planar flow. */
  hoop?: Float64Array;
}

export interface PolymerBatch {
  state: Tensors;
  gradient: VelocityGradients;
  /** The mode's stress is added to this. */
  stress: Tensors;
  /** Is set to Wi Ds/Dt. */
  rate: Tensors;
}

/** Below this d, the series for f is exact to round-off and the closed form is not. */
const SERIES_LIMIT = 0.02;
/** Added to divisors that may be zero. It is lost in any other sum, and spares a branch. */
export const TINY = 1e-100;

const point: PrincipalPoint = {
  strain: new Float64Array(3),
  Wi: TINY,
  rateSquared: TINY,
  stress: new Float64Array(3),
  relaxation: new Float64Array(3),
};

export function respond(batch: PolymerBatch, mode: Mode, formulation: Formulation, Wi: number): void {
  const isLogarithm = formulation === 'log-conformation';
  const nonZeroWi = Wi + TINY;
  point.Wi = nonZeroWi * mode.time;
  for (let q = 0; q < batch.state[0].length; q++) respondAt(q, batch, mode, isLogarithm, nonZeroWi);
}

function respondAt(q: number, batch: PolymerBatch, { viscosity, law }: Mode, isLogarithm: boolean, Wi: number): void {
  const { state, gradient, stress, rate } = batch;
  const hasThird = state.length > 3;
  const m = (Wi * (state[0][q] + state[2][q])) / 2;
  const n = (Wi * (state[0][q] - state[2][q])) / 2;
  const b = Wi * state[1][q];
  const z = hasThird ? Wi * state[3][q] : 0;
  const d = Math.sqrt(n * n + b * b) + TINY * TINY;
  // The principal values of c − I.
  const major = isLogarithm ? Math.expm1(m + d) : m + d;
  const minor = isLogarithm ? Math.expm1(m - d) : m - d;
  const third = isLogarithm && hasThird ? Math.expm1(z) : z;
  // A tensor with these axes is I times the mean of its principal values in the plane, plus their
  // difference times [[alongN, alongB], [alongB, −alongN]].
  const alongN = n / (2 * d);
  const alongB = b / (2 * d);

  const extension = gradient.ux[q] - gradient.vy[q];
  const shear = gradient.uy[q] + gradient.vx[q];
  const hoop = gradient.hoop ? gradient.hoop[q] : 0;
  point.strain[0] = major / point.Wi;
  point.strain[1] = minor / point.Wi;
  point.strain[2] = third / point.Wi;
  point.rateSquared = extension * extension + shear * shear + 3 * hoop * hoop;
  law.respond(point);

  const meanStress = (viscosity * (point.stress[0] + point.stress[1])) / 2;
  const stressGap = viscosity * (point.stress[0] - point.stress[1]);
  stress[0][q] += meanStress + stressGap * alongN;
  stress[1][q] += stressGap * alongB;
  stress[2][q] += meanStress - stressGap * alongN;
  if (stress.length > 3) stress[3][q] += viscosity * point.stress[2];

  const grip = 1 - (law.slip ?? 0);
  const twiceA = grip * extension;
  const twiceEpsilon = grip * shear;
  const h = grip * hoop;
  let spin = gradient.uy[q] - gradient.vx[q];
  let majorDecay = point.relaxation[0];
  let minorDecay = point.relaxation[1];
  let mRate = -h;
  let nRate = twiceA;
  let bRate = twiceEpsilon;
  if (isLogarithm) {
    const series = 1 / 3 - (d * d) / 45 + (2 * d * d * d * d) / 945;
    const closedForm = (((2 + major + minor) * d) / (major - minor) - 1) / (d * d);
    spin -= (d < SERIES_LIMIT ? series : closedForm) * (n * twiceEpsilon - b * twiceA);
    majorDecay /= 1 + major;
    minorDecay /= 1 + minor;
    if (hasThird) rate[3][q] = 2 * h - point.relaxation[2] / (1 + third);
  } else {
    mRate += twiceA * n + twiceEpsilon * b - h * m;
    nRate += twiceA * m - h * n;
    bRate += twiceEpsilon * m - h * b;
    if (hasThird) rate[3][q] = 2 * h * (1 + third) - point.relaxation[2];
  }
  mRate -= (majorDecay + minorDecay) / 2;
  nRate += spin * b - (majorDecay - minorDecay) * alongN;
  rate[0][q] = mRate + nRate;
  rate[1][q] = bRate - spin * n - (majorDecay - minorDecay) * alongB;
  rate[2][q] = mRate - nRate;
}
