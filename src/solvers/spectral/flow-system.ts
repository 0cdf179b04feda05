// The discrete equations R(state; Wi) = 0 at one moment: element integrals, DEVSS and upwind fluxes,
// with the Jacobian factored by the multifrontal LU.

import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { type Polymer, zeros } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import type { TimeDerivative } from '../../numerics/bdf2';
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { NonlinearSystem } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import { lagrangeBasis } from '../../numerics/polynomials';
import { lobattoPoints } from '../../numerics/quadrature';
import { VectorOps } from '../../numerics/vector-ops';
import type { Address } from '../../numerics/workspace';
import { mayShed } from '../common-parameters';
import { type FlowState, STEADY } from '../implicit/discrete-flow';
import { Devss } from './devss';
import { FlowLaw } from './flow-law';
import type { Grid } from './grid';
import { inletsOf, Prescribed } from './prescribed';
import { Sampler, tabulateOnSquare } from './sampler';
import { discontinuousSpace } from './space';
import { P, StateLayout, U, V } from './state-layout';
import { Upwind, WEAK_SHARE } from './upwind';
import { type Field, type Law, VALUE, WeakForm } from './weak-form';

export class FlowSystem implements NonlinearSystem {
  readonly size: number;
  readonly layout: StateLayout;
  moment = STEADY;
  /** Whether a moment's history is taken along the fluid's paths, which makes inertia linear. */
  tracesHistory = false;
  lu: MultifrontalLU | undefined;
  protected readonly form: WeakForm;
  protected readonly prescribed: Prescribed;
  private readonly law: FlowLaw;
  private readonly devss: Devss | undefined;
  private readonly upwind: Upwind | undefined;
  private readonly state: Address;
  private readonly balance: Address;
  private readonly matrix: Address;
  private readonly volume: number;
  private matrixSizes: number[] = [];
  private isPlannedNewtonian = false;
  private loadedDerivative: TimeDerivative | undefined;
  private forceLoad: Float64Array | undefined;
  private nudgeLoad: Float64Array | undefined;

  constructor(
    readonly grid: Grid,
    readonly shape: Shape,
    public polymer: Polymer,
    public Re: number,
    weakShare = WEAK_SHARE,
  ) {
    const layout = new StateLayout(grid, polymer.arrays, inletsOf(grid, shape, mayShed(Re)), {
      isDriven: shape.periodic !== undefined,
    });
    this.layout = layout;
    this.size = layout.size;
    const polymerTables = tabulateOnSquare(layout.polymerSpace.basis, grid.rule.points);
    const fields = layout.fields.map(({ space }, field): Field => {
      const unknowns = layout.unknownsOf(field);
      if (field === U || field === V) return { unknowns, tables: grid.tables, fluxes: 3 };
      return {
        unknowns,
        tables:
          space === layout.polymerSpace ? polymerTables : tabulateOnSquare(space.basis, grid.rule.points).slice(0, 1),
        fluxes: 1,
      };
    });
    this.form = new WeakForm(grid.cells, fields);
    const { workspace } = this.form;
    this.law = new FlowLaw(grid, layout, workspace);
    this.devss = polymer.arrays > 0 ? new Devss(grid, this.form) : undefined;
    this.upwind = polymer.arrays > 0 ? new Upwind(grid, layout, this.form, weakShare) : undefined;
    this.prescribed = new Prescribed(grid, layout, shape, polymer, mayShed(Re));
    this.state = workspace.reserve(this.size);
    this.balance = workspace.reserve(this.size);
    this.matrix = workspace.reserve((this.form.cellSize + (this.upwind?.spareRows ?? 0)) ** 2);
    this.volume = shape.periodic ? grid.cells.weight.reduce((sum, weight) => sum + weight) : 0;
  }

  impose({ state, Wi }: FlowState): void {
    this.prescribed.impose(state, Wi, this.moment);
  }

  guessPolymer(state: Float64Array, Wi: number): Float64Array {
    const { mesh, rule, degree, cells } = this.grid;
    const atPoints = zeros(this.polymer.arrays, cells.weight.length);
    this.polymer.guess(atPoints, this.gradientsOf(state), Wi);
    const gauss = discontinuousSpace(mesh, lagrangeBasis(rule.points));
    const toNodes = new Sampler(gauss, tabulateOnSquare(gauss.basis, lobattoPoints(degree - 1)).slice(0, 1));
    const guess = state.slice();
    atPoints.forEach((values, i) => {
      this.layout.part(guess, this.layout.polymer[i]).set(toNodes.sample(values));
    });
    return guess;
  }

  fastestRate(state: Float64Array): number {
    const ops = new VectorOps(this.form.workspace);
    const { ux, uy, vx } = this.gradientsOf(state);
    const times = this.polymer.fluid.modes.map(({ time }) => time);
    return (
      Math.max(...[ux, uy, vx].map((part) => ops.clamp(part, Infinity))) * (times.length > 0 ? Math.max(...times) : 1)
    );
  }

  /** The equations are close to linear while log c changes by less than 1. */
  nonlinearity(Wi: number): { first: number; reach: number } {
    return { first: this.layout.polymerStart, reach: this.polymer.isLogarithm ? 1 / Wi : Infinity };
  }

  residual(out: Float64Array, state: Float64Array, Wi: number): void {
    const { amplitude, nudge, isNewtonian } = this.moment;
    const law = this.prepare(state, Wi);
    const balance = this.form.workspace.doubles(this.balance, this.size).fill(0);
    this.form.addResidual(this.balance, law);
    if (!isNewtonian) this.devss?.addResidual(this.balance, this.state, polymerViscosityOf(this.polymer.fluid));
    if (Wi > 0) this.upwind?.addResidual(this.balance, Wi);
    out.set(balance);
    if (this.shape.force) {
      this.forceLoad ??= this.loadOf(this.shape.force);
      for (let i = 0; i < this.forceLoad.length; i++) out[i] -= amplitude * this.forceLoad[i];
    }
    if (nudge === 0 || !this.shape.nudge) return;
    this.nudgeLoad ??= this.loadOf(this.shape.nudge);
    for (let i = 0; i < this.nudgeLoad.length; i++) out[i] -= nudge * this.nudgeLoad[i];
  }

  /** Other states may be evaluated while this is paused. */
  *factor(state: Float64Array, Wi: number): Pausable<boolean> {
    const { form, matrix } = this;
    const { isNewtonian = false } = this.moment;
    const upwind = Wi > 0 ? this.upwind : undefined;
    const devss = isNewtonian ? undefined : this.devss;
    const law = this.prepare(state, Wi);
    if (upwind?.updateCouplings() || !this.lu || isNewtonian !== this.isPlannedNewtonian)
      this.lu = this.plan(isNewtonian);
    form.linearise(law);
    upwind?.linearise(Wi);
    return yield* this.lu.factor((element) => {
      const size = this.matrixSizes[element];
      const entries = form.workspace.doubles(matrix, size * size).fill(0);
      form.addMatrix(matrix, size, element);
      devss?.addMatrix(matrix, size, element, polymerViscosityOf(this.polymer.fluid));
      upwind?.addMatrix(matrix, size, element);
      return entries;
    });
  }

  solve(values: Float64Array): void {
    this.lu?.solve(values);
  }

  /** ∫ φ f for each field's test functions, where `source` lists the f of the first fields. */
  loadOf(source: (x: number, y: number) => readonly number[]): Float64Array {
    const { x, y } = this.grid.cells.metric;
    const load = this.form.workspace.doubles(this.balance, this.size).fill(0);
    this.form.addResidual(this.balance, (fluxes) => {
      for (const flux of fluxes.flat()) flux.fill(0);
      for (let q = 0; q < x.length; q++)
        for (const [field, value] of source(x[q], y[q]).entries()) fluxes[field][VALUE][q] = value;
    });
    return load.slice();
  }

  private gradientsOf(state: Float64Array) {
    this.form.workspace.doubles(this.state, this.size).set(state);
    this.form.interpolate(this.state);
    return this.law.gradientsOf(this.form.inputs());
  }

  /** Evaluates a state at the points, and returns the law of this moment. */
  private prepare(state: Float64Array, Wi: number): Law {
    const { derivative, amplitude, inertia, isNewtonian } = this.moment;
    const copy = this.form.workspace.doubles(this.state, this.size);
    if (derivative && derivative !== this.loadedDerivative) {
      copy.set(derivative.history);
      this.form.interpolate(this.state);
      this.law.setHistory(this.form.inputs());
    }
    this.loadedDerivative = derivative;
    copy.set(state);
    this.impose({ state: copy, Wi });
    this.form.interpolate(this.state);
    if (Wi > 0) this.upwind?.interpolate(this.state);
    const { periodic } = this.shape;
    return this.law.for({
      polymer: isNewtonian ? undefined : this.polymer,
      Wi,
      Re: inertia * this.Re,
      meanVelocity:
        periodic && 'flowRate' in periodic ? (amplitude * periodic.flowRate * periodic.length) / this.volume : 0,
      timeRate: derivative?.rate ?? 0,
      isHistoryTraced: this.tracesHistory && derivative !== undefined,
    });
  }

  /** A Newtonian plan leaves out the polymer, whose rows come last in each element. */
  private plan(isNewtonian: boolean): MultifrontalLU {
    const { form, grid, layout } = this;
    this.isPlannedNewtonian = isNewtonian;
    const withoutPolymer = form.cellSize - layout.polymer.length * layout.polymerSpace.perElement;
    const elements = grid.mesh.elements.map((_, element) =>
      this.upwind && !isNewtonian
        ? this.upwind.placeNeighbours(element)
        : form.unknownsOf(element).subarray(0, withoutPolymer),
    );
    this.matrixSizes = elements.map((unknowns) => unknowns.length);
    const floating = elements.map((unknowns) => unknowns[form.rowOf(P)]);
    const end = isNewtonian ? layout.polymerStart : this.size;
    const pattern = {
      size: this.size,
      end,
      elements,
      dissection: grid.dissection,
      floating,
      fixed: this.prescribed.indices,
    };
    return new MultifrontalLU(pattern, this.lu?.workspace, 'single');
  }
}
