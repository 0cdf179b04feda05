// A differential fluid is a solvent and any number of polymer modes, each with a conformation c:
//
//   σ = −p I + 2 η_s D + Σ η_p S(e),      Dc/Dt − A c − c Aᵀ = −P(e),      e = (c − I)/Wi,
//
// with A = L − ξD, L_ij = ∂u_i/∂x_j, and Wi the mode's own. The strain e stays finite as Wi → 0.
// S and P share the axes of e, so a model is one function of its three principal values.

import type { Descriptor, Objection, ParameterTable, Values } from '../../numerics/parameter';
import type { Molecule } from '../molecule';

/** The components xx, xy, yy of a symmetric tensor. */
export type Tensor = readonly [xx: number, xy: number, yy: number];

/** A material point in its principal axes. The third is across the plane of the flow. */
export interface PrincipalPoint {
  readonly strain: Float64Array;
  Wi: number;
  /** γ̇² = 2 D:D */
  rateSquared: number;
  readonly stress: Float64Array;
  readonly relaxation: Float64Array;
}

export interface PolymerLaw {
  /** Sets the point's `stress` S and `relaxation` P. At Wi = 0 it must make S = 2D. */
  respond(point: PrincipalPoint): void;
  /** ξ; 0 if left out. */
  slip?: number;
  /** Whether c_zz leaves 1 in a planar flow. */
  stirsThirdAxis?: boolean;
  /** The value that tr(c − I) cannot reach. */
  largestTrace?: number;
  /** S = P = e, whose steady shear is known in closed form. */
  isHookean?: boolean;
  /** ⟨q²⟩ in thermal lengths from the principal values of c, if it is not their sum. */
  meanSquareLength?(first: number, second: number, third: number): number;
}

export interface Mode {
  /** Its share of the total zero-shear viscosity. */
  viscosity: number;
  /** Its relaxation time over the λ of Wi. */
  time: number;
  law: PolymerLaw;
}

export interface DifferentialFluid {
  /** At zero shear. */
  solventViscosity: number;
  /** The solvent's viscosity at (Wi γ̇)², if it thins. */
  thinning?: (squaredRate: number) => number;
  modes: readonly Mode[];
  /** Its molecules live in the plane, and cannot feel a third direction. */
  isFlat?: boolean;
  /** The molecule whose kinetic theory gives exactly this fluid. */
  molecule?: Molecule;
  /** The modes only approximate the molecule. They serve for inlet profiles and for Wi = 0. */
  needsMolecules?: boolean;
}

export interface FluidModel<Table extends ParameterTable = ParameterTable> extends Descriptor<Table> {
  /** The `method.polymer` that a scenario gets if it names none. */
  defaultPolymer?: string;
  /** That for a method on a grid, and settings of the fluid that suit it. */
  onGrid?: { polymer: string; values: Partial<Values<Table>> };
  /** The only `method.flow` that can take it, and only in time. A scenario that names neither gets both. */
  defaultMethod?: string;
  /** Those that it adds to the geometry's. A subscript in a definition follows an underscore. */
  measures?: Readonly<Record<string, { label: string; definition: string }>>;
  /** Its own range of Wi, if that is not the usual one. */
  Wi?: { default: number; max: number };
  objection?(values: Values<Table>): Objection | undefined;
  fluid(values: Values<Table>): DifferentialFluid;
}

export const polymerViscosityOf = ({ solventViscosity }: DifferentialFluid): number => 1 - solventViscosity;

/** False for a fluid that has no time of its own. */
export const feelsWi = ({ modes, thinning, molecule }: DifferentialFluid): boolean =>
  modes.length > 0 || thinning !== undefined || molecule?.kind === 'strands';
