// The discrete steady flow, R(state; Wi) = 0: element integrals, DEVSS and upwind fluxes, with the
// Jacobian factored by the multifrontal LU.
import { guessState } from '../../fluids/differential/log-conformation';
import type { Point } from '../../geometry/block-mesh';
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { NonlinearSystem } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import { lagrangeBasis } from '../../numerics/polynomials';
import { lobattoPoints } from '../../numerics/quadrature';
import { VectorOps } from '../../numerics/vector-ops';
import type { Address } from '../../numerics/workspace';
import { Devss } from './devss';
import { flowLaw, gradientsOf, P, type Physics, S, S_COMPONENTS, U, V } from './flow-law';
import { type Grid, nodesOn } from './grid';
import { Sampler, tabulateOnSquare } from './sampler';
import { discontinuousSpace } from './space';
import { StateLayout } from './state-layout';
import { type Inflow, Upwind, WEAK_SHARE } from './upwind';
import { type Law, WeakForm } from './weak-form';

export interface Condition {
  /** A component given as null is left free, without traction. */
  velocity(x: number, y: number): readonly [u: number | null, v: number | null];
  inflow?: Inflow;
}

export class FlowSystem implements NonlinearSystem {
  readonly size: number;
  readonly layout: StateLayout;
  lu: MultifrontalLU | undefined;
  private readonly form: WeakForm;
  private readonly ops: VectorOps;
  private readonly devss: Devss;
  private readonly upwind: Upwind;
  /** The prescribed entries of the state. */
  private readonly fixed = new Map<number, number>();
  private readonly state: Address;
  private readonly balance: Address;
  private readonly matrix: Address;
  private matrixSizes: number[] = [];

  constructor(
    readonly grid: Grid,
    conditions: Readonly<Record<string, Condition>>,
    public physics: Physics,
    weakShare = WEAK_SHARE,
  ) {
    const layout = new StateLayout(grid);
    this.layout = layout;
    this.size = layout.size;
    const velocity = { tables: grid.tables, fluxes: 3 } as const;
    const pressure = {
      tables: tabulateOnSquare(layout.fields[P].space.basis, grid.rule.points).slice(0, 1),
      fluxes: 1,
    } as const;
    const stress = { tables: tabulateOnSquare(layout.fields[S].space.basis, grid.rule.points), fluxes: 1 } as const;
    const fields = [velocity, velocity, pressure, stress, stress, stress];
    this.form = new WeakForm(
      grid.cells,
      fields.map((field, index) => ({ ...field, unknowns: layout.unknownsOf(index) })),
    );
    const { workspace } = this.form;
    this.ops = new VectorOps(workspace);
    this.devss = new Devss(grid, this.form);
    const inlets = Object.keys(conditions).filter((name) => conditions[name].inflow);
    this.upwind = new Upwind(grid, layout, this.form, inlets, weakShare);
    this.state = workspace.reserve(this.size);
    this.balance = workspace.reserve(this.size);
    this.matrix = workspace.reserve((this.form.cellSize + this.upwind.spareRows) ** 2);
    this.pose(conditions, physics);
  }

  /** Changes the values in the conditions, though not their kinds, and the fluid. */
  pose(conditions: Readonly<Record<string, Condition>>, physics: Physics): void {
    const { grid, layout } = this;
    this.physics = physics;
    this.upwind.setInflows((name) => conditions[name].inflow);
    for (const [name, condition] of Object.entries(conditions)) {
      for (const node of nodesOn(grid, name)) {
        const velocity = condition.velocity(grid.x[node], grid.y[node]);
        for (const field of [U, V]) {
          const value = velocity[field];
          if (value !== null) this.fixed.set(layout.fields[field].offset + node, value);
        }
      }
    }
    // The normal velocity is given all round, which leaves the level of the pressure open.
    this.fixed.set(layout.fields[P].offset, 0);
  }

  /** The fluid at rest, but for the boundary values. */
  initialState(): Float64Array {
    const state = new Float64Array(this.size);
    for (const [index, value] of this.fixed) state[index] = value;
    return state;
  }

  /** The velocity and pressure of `state`, with a polymer state guessed from its gradients. */
  guessPolymer(state: Float64Array, Wi: number): Float64Array {
    const { mesh, rule, degree, cells } = this.grid;
    this.interpolate(state);
    const atPoints = Array.from({ length: S_COMPONENTS }, () => new Float64Array(cells.weight.length));
    guessState(atPoints, gradientsOf(this.form.inputs()), Wi);
    const gauss = discontinuousSpace(mesh, lagrangeBasis(rule.points));
    const toNodes = new Sampler(gauss, tabulateOnSquare(gauss.basis, lobattoPoints(degree - 1)).slice(0, 1));
    const guess = state.slice();
    atPoints.forEach((values, c) => {
      this.layout.part(guess, S + c).set(toNodes.sample(values));
    });
    return guess;
  }

  /** The largest component of ∇u anywhere. */
  fastestRate(state: Float64Array): number {
    this.interpolate(state);
    return Math.max(...Object.values(gradientsOf(this.form.inputs())).map((part) => this.ops.clamp(part, Infinity)));
  }

  /** The equations are close to linear while log c changes by less than 1. */
  nonlinearity(Wi: number): { first: number; reach: number } {
    return { first: this.layout.fields[S].offset, reach: 1 / Wi };
  }

  residual(out: Float64Array, state: Float64Array, Wi: number): void {
    this.interpolate(state);
    const balance = this.form.workspace.doubles(this.balance, this.size).fill(0);
    this.form.addResidual(this.balance, this.lawAt(Wi));
    this.devss.addResidual(this.balance, this.state, this.physics.fluid.polymerViscosity);
    if (Wi > 0) this.upwind.addResidual(this.balance, Wi);
    out.set(balance);
  }

  /** Other states may be evaluated while this is paused. */
  *factor(state: Float64Array, Wi: number): Pausable<boolean> {
    const { form, upwind, matrix } = this;
    this.interpolate(state);
    const isRecoupled = Wi > 0 && upwind.updateCouplings();
    if (isRecoupled || !this.lu) this.lu = this.analyse();
    form.linearise(this.lawAt(Wi));
    if (Wi > 0) upwind.linearise(Wi);
    return yield* this.lu.factor((element) => {
      const size = this.matrixSizes[element];
      const entries = form.workspace.doubles(matrix, size * size).fill(0);
      form.addMatrix(matrix, size, element);
      this.devss.addMatrix(matrix, size, element, this.physics.fluid.polymerViscosity);
      if (Wi > 0) upwind.addMatrix(matrix, size, element);
      return entries;
    });
  }

  solve(values: Float64Array): void {
    this.lu?.solve(values);
  }

  /** The force of the fluid on a wall: the momentum residual that holding it still leaves over. */
  force(state: Float64Array, Wi: number, boundary: string): Point {
    const residual = new Float64Array(this.size);
    this.residual(residual, state, Wi);
    const nodes = nodesOn(this.grid, boundary);
    const reaction = (field: number): number => {
      const part = this.layout.part(residual, field);
      return -nodes.reduce((sum, node) => sum + part[node], 0);
    };
    return [reaction(U), reaction(V)];
  }

  private interpolate(state: Float64Array): void {
    this.form.workspace.doubles(this.state, this.size).set(state);
    this.form.interpolate(this.state);
    this.upwind.interpolate(this.state);
  }

  private lawAt(Wi: number): Law {
    return (fluxes, inputs) => flowLaw(fluxes, inputs, this.ops, this.physics, Wi);
  }

  private analyse(): MultifrontalLU {
    const { form, grid, size } = this;
    const elements = grid.mesh.elements.map((_, element) => this.upwind.placeNeighbours(element));
    this.matrixSizes = elements.map((unknowns) => unknowns.length);
    const floating = elements.map((unknowns) => unknowns[form.rowOf(P)]);
    const pattern = { size, elements, dissection: grid.dissection, floating, fixed: [...this.fixed.keys()] };
    return new MultifrontalLU(pattern, this.lu?.workspace);
  }
}
