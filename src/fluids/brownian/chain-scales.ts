// Chains of N springs are matched to the dumbbell of the same full length (Koppol, Sureshkumar and
// Khomami 2007): they share its zero-shear viscosity η_p and its Ψ₁/2η_p. In d dimensions,
//
//   λ_H = λ/D,    D = (Nb + 7)/(15Nb) · b/(b + 5) · [2(N + 1)² + 7 − 12((N + 1)² + 1)/((N + 1)(b + 7))],
//   τ = G Σ (⟨F Q⟩ − I),    G = (η_p/λ_H) · 3(1 + (d + 2)/b)/((N + 1)² − 1),
//
// with λ the dumbbell's ζ/4H and λ_H a spring's. D is 1 for a dumbbell. Longer chains have d = 3.
import type { SpringChain } from '../molecule';

export interface ChainScales {
  /** λ_H */
  springTime: number;
  modulus: number;
  /** A diagonal component of the end-to-end ⟨R R⟩ at rest. */
  restingSpan: number;
}

/** Times are in the units of the flow, in which λ is Wi. */
export function scalesOf({ springs, b, dimension }: SpringChain, Wi: number, polymerViscosity: number): ChainScales {
  const beads = springs + 1;
  const swelling = 1 + (dimension + 2) / b;
  const bracket = 2 * beads ** 2 + 7 - (12 * (beads ** 2 + 1)) / (beads * (b + 7));
  const springTime = springs === 1 ? Wi : (Wi * 15 * swelling) / ((1 + 7 / (springs * b)) * bracket);
  return {
    springTime,
    modulus: (3 * polymerViscosity * swelling) / (springTime * (beads ** 2 - 1)),
    restingSpan: springs / swelling,
  };
}
