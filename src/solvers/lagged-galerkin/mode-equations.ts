// One polymer mode, discontinuous and of degree N − 1 (Verbeeten 1996, 3.19), and its share of momentum:
//
//   ∫ φ (rate(s, ∇u) − Wi u·∇s) + Wi ∮ max(0, −u·n) (s_upstream − s) φ = 0,       ∫ ∇w : τ(s).
//
// s = (c − I)/Wi is the stress τ over a constant, for each of the thesis's fluids. Modes do not act on
// each other, so all take turns in one form, on a state that holds the flow and a single mode.
import { respond } from '../../fluids/differential/evolution';
import type { Mode } from '../../fluids/differential/fluid';
import { VectorOps } from '../../numerics/vector-ops';
import type { Address, Workspace } from '../../numerics/workspace';
import type { Grid } from '../spectral/grid';
import { tabulateOnSquare } from '../spectral/sampler';
import { P, StateLayout, U, V } from '../spectral/state-layout';
import { Upwind } from '../spectral/upwind';
import { DX, DY, type Field, type Law, VALUE, WeakForm } from '../spectral/weak-form';
import { flowFields, type Momentum } from './momentum';

/** No neighbour supplies this share of the inflow, so the Jacobian couples none. */
const LAG_EVERY_NEIGHBOUR = Infinity;

export class ModeEquations {
  /** The rows of an element's matrix: the mode's come first, and then the velocity's. */
  readonly modeRows: number;
  readonly velocityRows: number;
  private readonly layout: StateLayout;
  /** The length of one mode in a state. */
  private readonly modeSize: number;
  private readonly form: WeakForm;
  private readonly upwind: Upwind;
  private readonly ops: VectorOps;
  private readonly state: Address;
  private readonly balance: Address;
  private readonly hoopStress: Address;
  /** An element's matrix in the form's order, and the row that each of its rows moves to. */
  private readonly unordered: Address;
  private readonly places: Address;

  constructor(
    private readonly grid: Grid,
    { inlets, drive }: StateLayout,
    components: number,
    private readonly momentum: Momentum,
    private readonly workspace: Workspace,
  ) {
    const layout = new StateLayout(grid, components, inlets, { isDriven: drive !== undefined });
    const tables = tabulateOnSquare(layout.polymerSpace.basis, grid.rule.points);
    const stressFields = layout.polymer.map(
      (field): Field => ({ tables, unknowns: layout.unknownsOf(field), fluxes: 1 }),
    );
    this.layout = layout;
    this.modeSize = layout.size - layout.polymerStart;
    this.form = new WeakForm(grid.cells, [...flowFields(grid, layout, 0), ...stressFields], workspace);
    this.upwind = new Upwind(grid, layout, this.form, LAG_EVERY_NEIGHBOUR);
    this.ops = new VectorOps(workspace);
    this.state = workspace.reserve(layout.size);
    this.balance = workspace.reserve(layout.size);
    this.hoopStress = workspace.reserve(grid.cells.weight.length);

    const { cellSize } = this.form;
    const firstModeRow = this.form.rowOf(layout.polymer[0]);
    this.modeRows = cellSize - firstModeRow;
    this.velocityRows = this.form.rowOf(P);
    const placeOf = (row: number): number => {
      if (row < this.velocityRows) return this.modeRows + row;
      return row < firstModeRow ? -1 : row - firstModeRow;
    };
    this.unordered = workspace.reserve(cellSize ** 2);
    this.places = workspace.storeIntegers(Array.from({ length: cellSize }, (_, row) => placeOf(row)));
  }

  /** Adds to the residual of a state with all its modes. */
  addResidual(residual: Float64Array, state: Float64Array, modes: readonly Mode[], Wi: number): void {
    const { polymerStart, size } = this.layout;
    const balance = this.workspace.doubles(this.balance, size).fill(0);
    modes.forEach((mode, index) => {
      this.load(state, index);
      this.form.addResidual(this.balance, this.lawOf(mode, Wi));
      this.upwind.addResidual(this.balance, Wi);
      residual.set(balance.subarray(polymerStart), polymerStart + index * this.modeSize);
      balance.fill(0, polymerStart);
    });
    for (let i = 0; i < polymerStart; i++) residual[i] += balance[i];
  }

  /** Makes this the mode that `writeMatrix` is about. */
  linearise(state: Float64Array, index: number, mode: Mode, Wi: number): void {
    this.load(state, index);
    this.form.linearise(this.lawOf(mode, Wi));
    this.upwind.linearise(Wi);
  }

  /** The Jacobian of an element, with its neighbours' stress held still. */
  writeMatrix(matrix: Address, element: number): void {
    const { workspace, unordered } = this;
    const { cellSize } = this.form;
    const size = this.modeRows + this.velocityRows;
    workspace.doubles(unordered, cellSize ** 2).fill(0);
    this.form.addMatrix(unordered, cellSize, element);
    this.upwind.addMatrix(unordered, cellSize, element);
    workspace.doubles(matrix, size ** 2).fill(0);
    workspace.kernels.extendAdd(matrix, size, unordered, cellSize, this.places);
  }

  /** The index, in a state with all its modes, of each row of that matrix. */
  unknownsOf(index: number, element: number): Int32Array {
    const rows = this.form.unknownsOf(element);
    const own = rows.subarray(-this.modeRows).map((unknown) => unknown + index * this.modeSize);
    return Int32Array.of(...own, ...rows.subarray(0, this.velocityRows));
  }

  private load(state: Float64Array, index: number): void {
    const { polymerStart, size } = this.layout;
    const first = polymerStart + index * this.modeSize;
    const copy = this.workspace.doubles(this.state, size);
    copy.set(state.subarray(0, polymerStart));
    copy.set(state.subarray(first, first + this.modeSize), polymerStart);
    this.form.interpolate(this.state);
    this.upwind.interpolate(this.state);
  }

  private lawOf(mode: Mode, Wi: number): Law {
    const { ops, layout, momentum } = this;
    const [hoopStress, inverseRadius] = [this.hoopStress, momentum.inverseRadius].map((address) =>
      this.workspace.doubles(address, this.grid.cells.weight.length),
    );
    return (fluxes, inputs) => {
      const stress = [fluxes[U][DX], fluxes[U][DY], fluxes[V][DY], hoopStress];
      for (const flux of [...stress, fluxes[U][VALUE], fluxes[V][VALUE]]) flux.fill(0);
      const [state, rate] = [inputs, fluxes].map((values) => layout.polymer.map((field) => values[field][VALUE]));
      respond({ state, rate, stress, gradient: momentum.flowLaw.gradientsOf(inputs) }, mode, 'conformation', Wi);
      fluxes[V][DX].set(fluxes[U][DY]);
      ops.addProduct(fluxes[V][VALUE], hoopStress, inverseRadius, 1);
      for (const field of layout.polymer) {
        ops.addProduct(fluxes[field][VALUE], inputs[U][VALUE], inputs[field][DX], -Wi);
        ops.addProduct(fluxes[field][VALUE], inputs[V][VALUE], inputs[field][DY], -Wi);
      }
    };
  }
}
