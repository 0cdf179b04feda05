// The steady equations inside the elements, as a law for `weak-form.ts`:
//
//   momentum:    ∫ w · Re (u·∇u) + ∇w : (−p I + 2 η_s D + τ) = 0
//   mass:        ∫ −q ∇·u = 0
//   polymer:     ∫ φ (rate(s, ∇u) − Wi u·∇s) = 0,     τ and the rate from `log-conformation.ts`.
//
// The polymer is given ∇u without its trace: the discrete ∇·u is small but not zero, and would
// otherwise pump the conformation up or down along every streamline. Momentum gets the missing
// η_p (∇·u) I directly, so that at Wi = 0 the split of the viscosity changes nothing.
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { respond, type VelocityGradients } from '../../fluids/differential/log-conformation';
import type { VectorOps } from '../../numerics/vector-ops';
import { DX, DY, type PointValues, VALUE } from './weak-form';

/** The fields, in their order in the state. */
export const U = 0;
export const V = 1;
export const P = 2;
export const S = 3;
export const S_COMPONENTS = 3;

export interface Physics {
  fluid: DifferentialFluid;
  Re: number;
}

export const valuesOf = (fields: PointValues, first: number): Float64Array[] =>
  fields.slice(first, first + S_COMPONENTS).map((parts) => parts[VALUE]);

export const gradientsOf = (inputs: PointValues): VelocityGradients => ({
  ux: inputs[U][DX],
  uy: inputs[U][DY],
  vx: inputs[V][DX],
  vy: inputs[V][DY],
});

/** `ops` works on the arrays of the form that calls the law. */
export function flowLaw(
  fluxes: PointValues,
  inputs: PointValues,
  ops: VectorOps,
  { fluid, Re }: Physics,
  Wi: number,
): void {
  const gradient = gradientsOf(inputs);
  const { ux, uy, vx, vy } = gradient;
  const stress = [fluxes[U][DX], fluxes[U][DY], fluxes[V][DY]];
  const [xx, xy, yy] = stress;
  respond({ state: valuesOf(inputs, S), gradient, stress, rate: valuesOf(fluxes, S) }, fluid, Wi);

  const solvent = fluid.solventViscosity;
  ops.addScaled(xx, ux, 2 * solvent);
  ops.addScaled(yy, vy, 2 * solvent);
  ops.addScaled(xy, uy, solvent);
  ops.addScaled(xy, vx, solvent);
  ops.addScaled(xx, inputs[P][VALUE], -1);
  ops.addScaled(yy, inputs[P][VALUE], -1);
  fluxes[V][DX].set(xy);

  const mass = fluxes[P][VALUE].fill(0);
  ops.addScaled(mass, ux, -1);
  ops.addScaled(mass, vy, -1);
  ops.addScaled(xx, mass, -fluid.polymerViscosity);
  ops.addScaled(yy, mass, -fluid.polymerViscosity);

  const advect = (field: number, factor: number): void => {
    ops.addProduct(fluxes[field][VALUE], inputs[U][VALUE], inputs[field][DX], factor);
    ops.addProduct(fluxes[field][VALUE], inputs[V][VALUE], inputs[field][DY], factor);
  };
  for (const field of [U, V]) {
    fluxes[field][VALUE].fill(0);
    if (Re > 0) advect(field, Re);
  }
  for (let c = 0; c < S_COMPONENTS; c++) advect(S + c, -Wi);
}
