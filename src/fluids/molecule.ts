// What a polymer is made of, for the methods that follow molecules or their distribution.
import type { Strands } from './brownian/dna';
import type { FractionalDumbbell } from './fokker-planck/fractional-hookean';
import type { EntangledMelt } from './integral/mgi';

/** Beads joined by springs of force F = Q/(1 − Q²/b), with Q in thermal lengths √(kT/H). */
export interface SpringChain {
  kind: 'springs';
  springs: number;
  /** Of one spring. Infinity makes it Hookean. */
  b: number;
  dimension: number;
}

/** Beads joined by rods of length a, with an energy −K kT cos θ at each joint. */
export interface RodChain {
  kind: 'rods';
  beads: number;
  /** K = κ/(a kT), the persistence length in rods. */
  stiffness: number;
  /** ζ⊥/ζ∥ */
  frictionRatio: number;
}

export type Molecule = SpringChain | RodChain | FractionalDumbbell | EntangledMelt | Strands;
