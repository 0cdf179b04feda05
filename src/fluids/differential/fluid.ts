// A differential fluid is a Newtonian solvent and a polymer with conformation tensor c:
//
//   σ = −p I + 2 η_s D + η_p S(e),      Dc/Dt − L c − c Lᵀ = −P(e),      e = (c − I)/Wi,
//
// with L_ij = ∂u_i/∂x_j. The strain e stays finite as Wi → 0, where it tends to 2D. S and P share
// the axes of e, so a model is two functions of its principal values.
import type { Descriptor, ParameterTable, Values } from '../../numerics/parameter';

/** The components xx, xy, yy of a symmetric tensor. */
export type Tensor = readonly [xx: number, xy: number, yy: number];

export interface DifferentialFluid {
  solventViscosity: number;
  polymerViscosity: number;
  /** The principal value of S along the axis with strain `along`. */
  stress(along: number, across: number, Wi: number): number;
  /** The same for P. */
  relaxation(along: number, across: number, Wi: number): number;
  /** e in steady simple shear with ∂u/∂y = rate. */
  strainInShear(rate: number, Wi: number): Tensor;
}

export interface FluidModel<Table extends ParameterTable = ParameterTable> extends Descriptor<Table> {
  fluid(values: Values<Table>): DifferentialFluid;
}
