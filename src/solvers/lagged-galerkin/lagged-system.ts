// The stabilised discontinuous Galerkin equations of Verbeeten (1996), R(state; Wi) = 0, in the spaces
//
//   (τ_k, u, D̄, p) ∈ (Q_{N−1} discontinuous, Q_N, Q_N or Q_{N−1}, Q_{N−2} discontinuous).
//
// The state is that of `state-layout.ts`, followed by D̄. Only u, p and D̄ reach the global LU: the
// modes are eliminated in their elements, and their neighbours are lagged.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { NonlinearSystem } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import { type Address, Workspace } from '../../numerics/workspace';
import { type FlowState, STEADY } from '../implicit/discrete-flow';
import type { Grid } from '../spectral/grid';
import { inletsOf, Prescribed } from '../spectral/prescribed';
import { P, StateLayout } from '../spectral/state-layout';
import type { Law } from '../spectral/weak-form';
import { EliminatedModes } from './eliminated-modes';
import { LaggedInflow, ROUGH_STEP } from './lagged-inflow';
import { ModeEquations } from './mode-equations';
import { Momentum, type Stabilisation } from './momentum';

/** Creeping flow sheds no vortices. */
const MAY_SHED = false;

interface Modes {
  equations: ModeEquations;
  eliminated: EliminatedModes;
  inflow: LaggedInflow;
}

export class LaggedSystem implements NonlinearSystem {
  readonly size: number;
  readonly layout: StateLayout;
  readonly lu: MultifrontalLU;
  moment = STEADY;
  protected readonly prescribed: Prescribed;
  private readonly workspace = new Workspace();
  private readonly momentum: Momentum;
  private readonly modes: Modes | undefined;
  /** Left out if the last Jacobian was Newtonian. */
  private factoredModes: Modes | undefined;
  private readonly state: Address;
  private readonly vector: Address;
  private readonly matrix: Address;

  constructor(
    readonly grid: Grid,
    readonly shape: Shape,
    public polymer: Polymer,
    stabilisation: Stabilisation,
  ) {
    const { workspace } = this;
    const layout = new StateLayout(grid, polymer.arrays, inletsOf(grid, shape, MAY_SHED), {
      isDriven: shape.periodic !== undefined,
    });
    this.layout = layout;
    this.prescribed = new Prescribed(grid, layout, shape, polymer, MAY_SHED);
    this.momentum = new Momentum(grid, layout, shape, stabilisation, workspace);
    const { form, stateSize } = this.momentum;
    this.size = stateSize;
    if (polymer.arrays > 0) {
      const equations = new ModeEquations(grid, layout, polymer.components, this.momentum, workspace);
      const eliminated = new EliminatedModes(equations, polymer.fluid.modes.length, grid.cells.count, workspace);
      this.modes = { equations, eliminated, inflow: new LaggedInflow(grid, layout, workspace) };
    }
    this.state = workspace.reserve(this.size);
    this.vector = workspace.reserve(this.size);
    this.matrix = workspace.reserve(form.cellSize ** 2);

    // The modes are in none of these elements, so a solve passes them through.
    const elements = grid.mesh.elements.map((_, element) => form.unknownsOf(element));
    this.lu = new MultifrontalLU({
      size: this.size,
      elements,
      dissection: grid.dissection,
      floating: elements.map((unknowns) => unknowns[form.rowOf(P)]),
      fixed: this.prescribed.indices,
    });
  }

  impose({ state, Wi }: FlowState): void {
    this.prescribed.impose(state, Wi, this.moment);
  }

  /** The stress itself is the unknown, and no change of it is too long to take. */
  nonlinearity(): { first: number; reach: number } {
    return { first: this.layout.polymerStart, reach: Infinity };
  }

  residual(out: Float64Array, state: Float64Array, Wi: number): void {
    const { imposed, law } = this.prepare(state, Wi);
    const balance = this.workspace.doubles(this.vector, this.size).fill(0);
    this.momentum.form.addResidual(this.vector, law);
    this.activeModes?.equations.addResidual(balance, imposed, this.polymer.fluid.modes, Wi);
    out.set(balance);
  }

  /** Other states may be evaluated while this is paused. */
  *factor(state: Float64Array, Wi: number): Pausable<boolean> {
    const { matrix, activeModes: modes } = this;
    const { form } = this.momentum;
    const { imposed, law } = this.prepare(state, Wi);
    this.factoredModes = modes;
    form.linearise(law);
    modes?.inflow.linearise(imposed, Wi);
    if (modes && !(yield* modes.eliminated.factor(imposed.slice(), this.polymer.fluid.modes, Wi))) return false;
    return yield* this.lu.factor((element) => {
      const entries = this.workspace.doubles(matrix, form.cellSize ** 2).fill(0);
      form.addMatrix(matrix, form.cellSize, element);
      modes?.eliminated.addMatrix(matrix, form.cellSize, element);
      return entries;
    });
  }

  /** `tolerance` is the relative change in the lagged values at which their iteration stops. */
  solve(values: Float64Array, tolerance = ROUGH_STEP): void {
    const { vector, factoredModes: modes } = this;
    if (!modes) return this.lu.solve(values);
    const step = this.workspace.doubles(vector, this.size);
    const solveLocal = (): void => {
      modes.eliminated.condense(vector);
      this.lu.solve(step);
      modes.eliminated.recover(vector);
    };
    modes.inflow.iterate(vector, values, solveLocal, tolerance);
    values.set(step);
  }

  private get activeModes(): Modes | undefined {
    return this.moment.isNewtonian ? undefined : this.modes;
  }

  /** Evaluates a state, with its prescribed values, at the points. */
  private prepare(state: Float64Array, Wi: number): { imposed: Float64Array; law: Law } {
    const imposed = this.workspace.doubles(this.state, this.size);
    imposed.set(state);
    this.impose({ state: imposed, Wi });
    this.momentum.form.interpolate(this.state);
    return { imposed, law: this.momentum.lawAt(this.polymer, Wi, this.moment) };
  }
}
