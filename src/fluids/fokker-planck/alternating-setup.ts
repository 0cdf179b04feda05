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

export type Expansion = Omit<AlternatingSetup, 'method' | 'isExtrapolated'>;

export const coefficientCount = ({ dimension, radial, angular }: Omit<Expansion, 'b' | 'exponent'>): number =>
  radial * (dimension === 2 ? 2 * angular + 1 : (angular + 1) ** 2);

/**
 * A step at which method I is stable. Explicit drift at the speed v is held by implicit diffusion D
 * while Δt v² < 2D. Here D = 1/2λ, and v² is about q² κ:κ/2 for the longest q that the expansion reaches.
 */
export function explicitLimit({ b, radial, exponent }: Expansion, Wi: number, gradient: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < gradient.length; i++) squares += gradient[i] ** 2;
  return 2 / (Wi * b * Math.min(1, (4 * radial) / exponent) * squares);
}
