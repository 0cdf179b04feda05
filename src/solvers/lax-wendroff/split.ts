// The split of the polymer's modulus η_p/λ (Trebotich, Colella and Miller 2005, equations 38 to 48). A part
// a² is explicit and carries waves. The rest is implicit, as the viscosity m = η_p − λ a²:
//
//   a² = α η_p/λ + (1 − α) a₀²,      α = (λ/Δt) (1 − exp(−λ/t_adv)) (1 − exp(−Δt/λ)).
//
// a₀² offsets the most negative normal stress, so that the explicit part stays hyperbolic. The paper takes
// that stress's absolute value, which would add stiffness even where every normal stress is positive.

/** Stresses and moduli are per unit of η_p. */
export interface Split {
  /** Δt */
  length: number;
  /** α: 0 for a viscous fluid and 1 for an elastic solid. */
  share: number;
  /** a² */
  modulus: number;
  /** m */
  viscosity: number;
}

/** `transit` is t_adv, the least time in which fluid crosses a cell. */
export function splitOf(Wi: number, length: number, transit: number, leastNormalStress: number): Split {
  if (Wi === 0) return { length, share: 0, modulus: 0, viscosity: 1 };
  const share = Math.min(1, (Wi / length) * Math.expm1(-Wi / transit) * Math.expm1(-length / Wi));
  const elastic = share + (1 - share) * Math.min(1, Math.max(0, -Wi * leastNormalStress));
  return { length, share, modulus: elastic / Wi, viscosity: 1 - elastic };
}
