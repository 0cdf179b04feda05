// What is known of a bead-rod chain without following it, in units of a = kT = ζ⊥ = 1. At rest its
// joints are independent, with P(cos θ) ∝ exp(K cos θ), so ⟨u_i·u_j⟩ = ⟨cos θ⟩^|i−j|.
//
//   τ_r = N(N² − 1)/72,      τ₀ = Σ ⟨|R_i − R_centre|²⟩/6,      η_p = n kT τ₀ (3 + 2ζ∥/ζ⊥)/5.
//
// τ_r is the time in which a straight chain forgets its direction, and τ₀ equals it for such a chain.
// η_p is exact at any stiffness with isotropic friction (Kramers), and at any friction for a straight
// chain. Elsewhere it is an estimate.
import type { RodChain } from '../molecule';

export interface RodScales {
  /** τ_r */
  rotationTime: number;
  /** τ₀, which is about the chain's longest time. */
  relaxationTime: number;
  /** η_p/n kT */
  viscosity: number;
  /** ⟨R²⟩ from end to end. */
  squaredSpan: number;
}

/** Below this, a joint is free to within the round-off of the general forms. */
const NEARLY_FREE = 1e-5;

/** Langevin's function. */
const meanCosineOf = (stiffness: number): number =>
  stiffness < NEARLY_FREE ? stiffness / 3 : 1 / Math.tanh(stiffness) - 1 / stiffness;

/** The share of joints at rest whose 1 − cos θ is less than `bend`. */
export const shareWithin = (stiffness: number, bend: number): number =>
  stiffness < NEARLY_FREE ? bend / 2 : Math.expm1(-stiffness * bend) / Math.expm1(-2 * stiffness);

/** The inverse of `shareWithin`. */
export const bendAt = (stiffness: number, share: number): number =>
  stiffness < NEARLY_FREE ? 2 * share : -Math.log1p(share * Math.expm1(-2 * stiffness)) / stiffness;

export function rodScalesOf({ beads, stiffness, frictionRatio }: RodChain): RodScales {
  const cosine = meanCosineOf(stiffness);
  let [squaredSpan, correlation, pairs] = [0, 0, 0];
  for (let rods = 1; rods < beads; rods++) {
    squaredSpan += 1 + 2 * correlation;
    correlation = cosine * (1 + correlation);
    pairs += (beads - rods) * squaredSpan;
  }
  const relaxationTime = pairs / (6 * beads);
  return {
    rotationTime: (beads * (beads ** 2 - 1)) / 72,
    relaxationTime,
    viscosity: (relaxationTime * (3 + 2 / frictionRatio)) / 5,
    squaredSpan,
  };
}

/** A joint's random turn in a step must be small. At a step of 1 over this, times ζ∥/ζ⊥, ⟨cos θ⟩ is about 0.006 too high. */
const THERMAL_RATE = 250;
/** However short the chain, a step's strain must be small too. */
const STRAIN_RATE = 20;
/** Steps with so many times the thermal rate's turn still follow the chain, if badly. */
const ROUGHEST = 8;

/** That of the shortest bending wave, under the tension of a flow of this `rate`. */
const waveRateOf = ({ beads, stiffness }: RodChain, rate: number): number =>
  stiffness * (16 - 90 / beads ** 2) + rate * (beads ** 2 + STRAIN_RATE);

/** The fastest rate that a step must resolve. */
export const fastestRateOf = (chain: RodChain, rate: number): number =>
  Math.hypot(waveRateOf(chain, rate), THERMAL_RATE * chain.frictionRatio);

/** The midpoint rule is unstable beyond 2 over a rate. */
export const longestStepOf = (chain: RodChain, rate: number): number =>
  Math.min(2 / waveRateOf(chain, rate), ROUGHEST / (THERMAL_RATE * chain.frictionRatio));
