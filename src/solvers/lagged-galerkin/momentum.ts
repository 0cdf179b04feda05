// The equations of the global unknowns (Verbeeten 1996, 3.20 to 3.22), without the modes' stress:
//
//   momentum:      ∫ ∇w : (−p I + 2 η_s D + 2 θ η_p (D − D̄)) − w · f = 0
//   strain rate:   ∫ G : (D̄ − D) = 0
//   mass:          ∫ −q ∇·u = 0
//
// D̄ is continuous, η_p is the sum of the modes' viscosities, and θ is the thesis's β. The rest is
// `flow-law.ts`. In D − D̄, D is without its trace, so D̄ is held as the projections of u_x − v_y,
// of u_y + v_x and, about an axis, of the hoop rate.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import { VectorOps } from '../../numerics/vector-ops';
import type { Address, Workspace } from '../../numerics/workspace';
import type { Moment } from '../implicit/discrete-flow';
import { FlowLaw } from '../spectral/flow-law';
import type { Grid } from '../spectral/grid';
import { tabulateOnSquare } from '../spectral/sampler';
import { continuousSpace } from '../spectral/space';
import { StateLayout, U, V } from '../spectral/state-layout';
import { DX, DY, type Field, type Law, type PointValues, VALUE, WeakForm } from '../spectral/weak-form';

export interface Stabilisation {
  /** Of D̄. */
  degree: number;
  /** θ */
  weight: number;
}

/** The velocity, the pressure and any driving force, as the first fields of a weak form. */
export function flowFields(grid: Grid, layout: StateLayout, scalarFluxes: 0 | 1): Field[] {
  return layout.fields.slice(0, layout.fields.length - layout.polymer.length).map(({ space }, field) => {
    const unknowns = layout.unknownsOf(field);
    if (field === U || field === V) return { unknowns, tables: grid.tables, fluxes: 3 };
    return { unknowns, tables: tabulateOnSquare(space.basis, grid.rule.points).slice(0, 1), fluxes: scalarFluxes };
  });
}

export class Momentum {
  readonly form: WeakForm;
  /** D̄ follows the layout's fields in the state, and ends here. */
  readonly stateSize: number;
  readonly flowLaw: FlowLaw;
  readonly inverseRadius: Address;
  private readonly ops: VectorOps;
  private readonly strainRateFields: number[];
  private readonly bodyForce: Address[];
  private readonly volume: number;

  constructor(
    private readonly grid: Grid,
    layout: StateLayout,
    private readonly shape: Shape,
    private readonly stabilisation: Stabilisation,
    private readonly workspace: Workspace,
  ) {
    const { x, y } = grid.cells.metric;
    const fields = flowFields(grid, layout, 1);
    const space = continuousSpace(grid.mesh, stabilisation.degree);
    const tables = tabulateOnSquare(space.basis, grid.rule.points).slice(0, 1);
    const components = layout.polymer.length === 0 ? 0 : grid.axisymmetric ? 3 : 2;
    this.strainRateFields = Array.from({ length: components }, (_, c) => fields.length + c);
    for (let c = 0; c < components; c++)
      fields.push({ tables, unknowns: space.numbers.map((node) => layout.size + c * space.size + node), fluxes: 1 });
    this.stateSize = layout.size + components * space.size;
    this.form = new WeakForm(grid.cells, fields, workspace);
    this.flowLaw = new FlowLaw(grid, new StateLayout(grid, 0, [], { isDriven: layout.drive !== undefined }), workspace);
    this.ops = new VectorOps(workspace);
    this.inverseRadius = workspace.storeDoubles(y.map((radius) => (grid.axisymmetric ? 1 / radius : 0)));
    this.bodyForce = [U, V].map((c) => workspace.storeDoubles(x.map((_, q) => shape.nudge?.(x[q], y[q])[c] ?? 0)));
    this.volume = grid.cells.weight.reduce((sum, weight) => sum + weight);
  }

  lawAt({ fluid }: Polymer, Wi: number, { amplitude, nudge, isNewtonian }: Moment): Law {
    const { periodic, axisymmetric } = this.shape;
    const solvent = this.flowLaw.for({
      polymer: isNewtonian ? undefined : new Polymer({ ...fluid, modes: [] }, 'conformation', axisymmetric),
      Wi,
      Re: 0,
      meanVelocity:
        periodic && 'flowRate' in periodic ? (amplitude * periodic.flowRate * periodic.length) / this.volume : 0,
      timeRate: 0,
    });
    const viscosity = isNewtonian ? 0 : this.stabilisation.weight * polymerViscosityOf(fluid);
    return (fluxes, inputs) => {
      solvent(fluxes, inputs);
      for (const field of [U, V]) this.ops.addScaled(fluxes[field][VALUE], this.view(this.bodyForce[field]), -nudge);
      if (this.strainRateFields.length > 0) this.stabilise(fluxes, inputs, viscosity);
    };
  }

  private stabilise(fluxes: PointValues, inputs: PointValues, viscosity: number): void {
    const { ops } = this;
    const { ux, uy, vx, vy, hoop } = this.flowLaw.gradientsOf(inputs);
    // The flux of each component of D̄ is D̄ − D, which momentum then uses too.
    for (const field of this.strainRateFields) fluxes[field][VALUE].set(inputs[field][VALUE]);
    const [extensionGap, shearGap, hoopGap] = this.strainRateFields.map((field) => fluxes[field][VALUE]);
    ops.addScaled(extensionGap, ux, -1);
    ops.addScaled(extensionGap, vy, 1);
    ops.addScaled(fluxes[U][DX], extensionGap, -viscosity);
    ops.addScaled(fluxes[V][DY], extensionGap, viscosity);
    for (const rate of [uy, vx]) ops.addScaled(shearGap, rate, -1);
    for (const flux of [fluxes[U][DY], fluxes[V][DX]]) ops.addScaled(flux, shearGap, -viscosity);
    if (!hoop) return;
    ops.addScaled(hoopGap, hoop, -1);
    for (const flux of [fluxes[U][DX], fluxes[V][DY]]) ops.addScaled(flux, hoopGap, viscosity);
    ops.addProduct(fluxes[V][VALUE], hoopGap, this.view(this.inverseRadius), -2 * viscosity);
  }

  private view(address: Address): Float64Array {
    return this.workspace.doubles(address, this.grid.cells.weight.length);
  }
}
