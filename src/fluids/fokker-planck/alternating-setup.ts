// What defines a scheme of Knezevic and Süli (2009), apart from the scheme so that settings load without it.

export interface AlternatingSetup {
  b: number;
  /** `automatic` is method I wherever that is stable, and method II elsewhere. */
  method: 'automatic' | 'I' | 'II';
  isExtrapolated: boolean;
  dimension: 2 | 3;
  /** N_r. */
  radial: number;
  /** The harmonics go up to twice this degree. It is the paper's N_θ, and half its N_sph. */
  angular: number;
  /** The unknown is ψ over the root of (1 − q²/b) to this power, at least 2. The paper's is b/2. */
  exponent: number;
}

export const coefficientCount = ({ dimension, radial, angular }: AlternatingSetup): number =>
  radial * (dimension === 2 ? 2 * angular + 1 : (angular + 1) ** 2);

/** The expansions do not reach connectors whose square is much longer than this, whatever b is. */
const FARTHEST = 200;

/**
 * A step at which method I is stable. Explicit drift at the speed v is held by implicit diffusion D
 * while Δt v² < 2D, on any basis. Here D = 1/2λ, and v² is about b κ:κ/2.
 */
export function explicitLimit(b: number, Wi: number, gradient: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < gradient.length; i++) squares += gradient[i] ** 2;
  return 2 / (Wi * Math.min(b, FARTHEST) * squares);
}
