// The equations inside the elements, as a law for `weak-form.ts`:
//
//   momentum:    ∫ w · (Re Du/Dt − G x̂) + ∇w : (−p I + 2 η_s D + τ) = 0
//   mass:        ∫ −q ∇·u = 0
//   flow rate:   ∫ (ū − u) = 0,                    which sets the force G of a periodic flow
//   polymer:     ∫ φ (rate(s, ∇u) − Wi Ds/Dt) = 0,  with τ and the rate from `evolution.ts`.
//
// About an axis, integrals carry the radius y, and ∇u and ∇w gain the hoop component v/y.
//
// The polymer is given ∇u without its trace: the discrete ∇·u is small but not zero, and would
// otherwise pump the conformation up or down along every streamline. Momentum gets the missing
// part directly, so that at Wi = 0 the split of the viscosity changes nothing.
import type { VelocityGradients } from '../../fluids/differential/evolution';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Polymer } from '../../fluids/differential/polymer';
import { VectorOps } from '../../numerics/vector-ops';
import type { Address, Workspace } from '../../numerics/workspace';
import type { Grid } from './grid';
import { P, type StateLayout, U, V } from './state-layout';
import { DX, DY, type Law, type PointValues, VALUE } from './weak-form';

export interface Physics {
  /** Left out, the fluid is Newtonian whatever the state holds. */
  polymer?: Polymer;
  Wi: number;
  Re: number;
  /** ū, for a periodic flow. */
  meanVelocity: number;
  /** The factor of each field in its own time derivative; 0 in a steady flow. */
  timeRate: number;
  /** The history was taken along the fluid's paths, and so holds the convection already. */
  isHistoryTraced?: boolean;
}

/** With inertia, errors in the pressure are no longer held back by viscosity, so ∇·u is penalised (Olshanskii and Reusken 2004). */
const GRAD_DIV = 0.2;

const ARRAYS = ['inverseRadius', 'hoopRate', 'hoop', 'hoopStress', 'viscosity', 'shear'] as const;

export class FlowLaw {
  private readonly ops: VectorOps;
  private readonly length: number;
  private readonly scratch: Address[];
  /** The rest of each field's time derivative, at the points. */
  private readonly history: Address[];

  constructor(
    private readonly grid: Grid,
    private readonly layout: StateLayout,
    private readonly workspace: Workspace,
  ) {
    this.ops = new VectorOps(workspace);
    this.length = grid.cells.weight.length;
    this.scratch = ARRAYS.map(() => workspace.reserve(this.length));
    this.history = layout.fields.map(() => workspace.reserve(this.length));
    if (grid.axisymmetric) this.arrays().inverseRadius.set(grid.cells.metric.y.map((y) => 1 / y));
  }

  setHistory(values: PointValues): void {
    values.forEach((parts, field) => {
      this.workspace.doubles(this.history[field], this.length).set(parts[VALUE]);
    });
  }

  /** The gradients that the polymer feels. They last until the law is next called. */
  gradientsOf(inputs: PointValues): VelocityGradients {
    const inPlane = { ux: inputs[U][DX], uy: inputs[U][DY], vx: inputs[V][DX], vy: inputs[V][DY] };
    if (!this.grid.axisymmetric) return inPlane;
    const { inverseRadius, hoopRate, hoop } = this.arrays();
    this.ops.addProduct(hoopRate.fill(0), inputs[V][VALUE], inverseRadius, 1);
    this.ops.addScaled(hoop.fill(0), hoopRate, 2 / 3);
    this.ops.addScaled(hoop, inPlane.ux, -1 / 3);
    this.ops.addScaled(hoop, inPlane.vy, -1 / 3);
    return { ...inPlane, hoop };
  }

  for(physics: Physics): Law {
    const arrays = this.arrays();
    const history = this.history.map((address) => this.workspace.doubles(address, this.length));
    const { ops, layout } = this;
    const { Wi, Re, timeRate, polymer, isHistoryTraced } = physics;
    return (fluxes, inputs) => {
      const addDerivative = (field: number, factor: number): void => {
        const flux = fluxes[field][VALUE];
        if (!isHistoryTraced) {
          ops.addProduct(flux, inputs[U][VALUE], inputs[field][DX], factor);
          ops.addProduct(flux, inputs[V][VALUE], inputs[field][DY], factor);
        }
        if (timeRate === 0) return;
        ops.addScaled(flux, inputs[field][VALUE], factor * timeRate);
        ops.addScaled(flux, history[field], -factor);
      };
      this.setStress(fluxes, inputs, physics, arrays);
      if (Re > 0) for (const field of [U, V]) addDerivative(field, Re);
      if (polymer) for (const field of layout.polymer) addDerivative(field, -Wi);
      if (layout.drive === undefined) return;
      ops.addScaled(fluxes[U][VALUE], inputs[layout.drive][VALUE], -1);
      ops.addScaled(fluxes[layout.drive][VALUE].fill(physics.meanVelocity), inputs[U][VALUE], -1);
    };
  }

  /** Sets every flux but for time derivatives and driving. */
  private setStress(
    fluxes: PointValues,
    inputs: PointValues,
    { polymer, Wi, Re }: Physics,
    arrays: ReturnType<FlowLaw['arrays']>,
  ): void {
    const { ops, layout } = this;
    const { axisymmetric } = this.grid;
    const { hoopRate, hoopStress, inverseRadius, viscosity, shear } = arrays;
    const gradient = this.gradientsOf(inputs);
    const { ux, uy, vx, vy } = gradient;
    const stress = [fluxes[U][DX], fluxes[U][DY], fluxes[V][DY], ...(axisymmetric ? [hoopStress] : [])];
    for (const flux of [...stress, fluxes[U][VALUE], fluxes[V][VALUE], fluxes[P][VALUE]]) flux.fill(0);
    const rates = layout.polymer.map((field) => fluxes[field][VALUE]);
    if (polymer)
      polymer.respond(
        stress,
        rates,
        layout.polymer.map((field) => inputs[field][VALUE]),
        gradient,
        Wi,
      );
    else for (const rate of rates) rate.fill(0);

    shear.set(uy);
    ops.addScaled(shear, vx, 1);
    const thinning = polymer?.fluid.thinning;
    if (thinning) {
      for (let q = 0; q < shear.length; q++) {
        viscosity[q] = thinning(Wi * Wi * (2 * (ux[q] ** 2 + vy[q] ** 2 + hoopRate[q] ** 2) + shear[q] ** 2));
      }
    } else viscosity.fill(polymer?.fluid.solventViscosity ?? 1);
    ops.addProduct(stress[1], viscosity, shear, 1);
    fluxes[V][DX].set(stress[1]);

    const diagonal = [[stress[0], ux], [stress[2], vy], ...(axisymmetric ? [[hoopStress, hoopRate]] : [])];
    const bulkViscosity = GRAD_DIV * Re + (polymer ? (2 * polymerViscosityOf(polymer.fluid)) / diagonal.length : 0);
    const mass = fluxes[P][VALUE];
    for (const [, rate] of diagonal) ops.addScaled(mass, rate, -1);
    for (const [normal, rate] of diagonal) {
      ops.addProduct(normal, viscosity, rate, 2);
      ops.addScaled(normal, inputs[P][VALUE], -1);
      ops.addScaled(normal, mass, -bulkViscosity);
    }
    if (axisymmetric) ops.addProduct(fluxes[V][VALUE], hoopStress, inverseRadius, 1);
  }

  private arrays(): Record<(typeof ARRAYS)[number], Float64Array> {
    const entries = ARRAYS.map((name, i) => [name, this.workspace.doubles(this.scratch[i], this.length)]);
    return Object.fromEntries(entries) as ReturnType<FlowLaw['arrays']>;
  }
}
