// The fields and their derivatives at one kind of place, and the hyperbolic terms that follow from them:
//
//   −u·∇u,      H = −u·∇τ + L (τ + a² I) + (τ + a² I) Lᵀ,      L_ij = ∂u_i/∂x_j.
import { AXES } from '../../geometry/cut-grid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import { type Piece, piecesOf } from './pieces';
import { FIELDS, STRESSES, stressOf, XY } from './rim';

/** An array for each field. */
export type Fields = readonly Address[];

/** They lie one after another. */
export function reserveFields(space: CellSpace): Fields {
  const first = space.reserve(FIELDS);
  return Array.from({ length: FIELDS }, (_, field) => space.part(first, field));
}

export class Slopes {
  readonly values: Fields;
  /** By the axis of the derivative. */
  readonly along: readonly Fields[];
  private readonly pieces: readonly Piece[];

  constructor(private readonly space: CellSpace) {
    this.pieces = piecesOf(space);
    this.values = reserveFields(space);
    this.along = AXES.map(() => reserveFields(space));
  }

  /** Adds `factor` times −u·∇ of a field. */
  addAdvection(out: Address, field: number, factor: number): void {
    for (const piece of this.pieces) this.advect(piece, out, field, factor);
  }

  /** Adds `factor` times 2D to the stresses. */
  addStrainRate(out: Fields, factor: number): void {
    for (const piece of this.pieces) this.strain(piece, out, factor);
  }

  /** Adds `factor` times H to the stresses. */
  addElasticRate(out: Fields, modulus: number, factor: number): void {
    for (const piece of this.pieces) {
      for (const field of STRESSES) this.advect(piece, out[field], field, factor);
      this.strain(piece, out, factor * modulus);
      this.stretch(piece, out, factor);
    }
  }

  private advect({ at, length }: Piece, out: Address, field: number, factor: number): void {
    const { space, values, along } = this;
    for (const way of AXES)
      space.kernels.addProduct(out + at, values[way] + at, along[way][field] + at, -factor, length);
  }

  private strain({ at, length }: Piece, out: Fields, factor: number): void {
    const { space, along } = this;
    for (const axis of AXES)
      for (const way of AXES)
        space.kernels.addScaled(
          out[stressOf(axis, way)] + at,
          along[way][axis] + at,
          axis === way ? 2 * factor : factor,
          length,
        );
  }

  /** L τ + τ Lᵀ */
  private stretch({ at, length }: Piece, out: Fields, factor: number): void {
    const { space, values, along } = this;
    for (const i of AXES) {
      for (const j of AXES) {
        const field = stressOf(i, j);
        const weight = field === XY ? factor : 2 * factor;
        for (const k of AXES)
          space.kernels.addProduct(out[field] + at, along[k][i] + at, values[stressOf(k, j)] + at, weight, length);
      }
    }
  }
}
