// The fields and their derivatives at one kind of place, and the hyperbolic terms that follow from them:
//
//   −u·∇u,      H = −u·∇τ + L (τ + a² I) + (τ + a² I) Lᵀ,      L_ij = ∂u_i/∂x_j.
import { AXES } from '../../geometry/cut-grid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import { FIELDS, stressOf } from './rim';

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

  constructor(private readonly space: CellSpace) {
    this.values = reserveFields(space);
    this.along = AXES.map(() => reserveFields(space));
  }

  /** Adds `factor` times −u·∇ of a field. */
  addAdvection(out: Address, field: number, factor: number): void {
    const { kernels, size } = this.space;
    for (const way of AXES) kernels.addProduct(out, this.values[way], this.along[way][field], -factor, size);
  }

  /** Adds `factor` times 2D to the stresses. */
  addStrainRate(out: Fields, factor: number): void {
    const { kernels, size } = this.space;
    for (const axis of AXES)
      for (const way of AXES)
        kernels.addScaled(out[stressOf(axis, way)], this.along[way][axis], axis === way ? 2 * factor : factor, size);
  }

  /** Adds `factor` times H to the stresses. */
  addElasticRate(out: Fields, modulus: number, factor: number): void {
    const { space, values, along } = this;
    space.kernels.addElasticRates(out[0], values[0], along[0][0], along[1][0], modulus, factor, space.size);
  }
}
