// The flow under a given polymer stress τ, with DEVSS (Guénette and Fortin 1995):
//
//   Re Du/Dt = ∇·(−p I + 2 D + τ − 2 η_p D̄),      ∇·u = 0,
//
// where D̄ is the rate of strain that the molecules were given, at the closure's nodes. The operator
// is a Newtonian fluid's of the whole viscosity, so it is regular without a solvent, and in
// creeping flow, or with a traced history, it is factored once. `elastic-split.ts` takes other
// viscosities than η_p.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import { type DifferentialFluid, polymerViscosityOf } from '../../fluids/differential/fluid';
import { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import { Newton } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import { type FlowState, type Moment, STEADY } from '../implicit/discrete-flow';
import { FlowSystem } from '../spectral/flow-system';
import type { Grid } from '../spectral/grid';
import { Sampler, tabulateOnSquare } from '../spectral/sampler';
import { P, U, V } from '../spectral/state-layout';
import { DX, DY, VALUE } from '../spectral/weak-form';
import { Sites } from './sites';

const NEWTONIAN = new Polymer({ solventViscosity: 1, modes: [] }, 'log-conformation', false);
/** The flow's law adds a bulk viscosity for the share that is not solvent. Here that cancels the trace of 2 D. */
const TRACELESS = new Polymer({ solventViscosity: 2, thinning: () => 1, modes: [] }, 'log-conformation', false);
const TOLERANCE = 1e-6;

export class StressedFlow extends FlowSystem {
  readonly sites: Sites;
  readonly velocityEnd: number;
  readonly newton = new Newton(this);
  /** Added to the residual. */
  load: Float64Array | undefined;
  private polymerViscosity = 0;
  private viscosity = 1;
  private factoredRate: number | undefined;
  private readonly toPoints: Sampler;
  private readonly loading: Address;

  constructor(grid: Grid, shape: Shape, fluid: DifferentialFluid, Re: number) {
    super(grid, shape, NEWTONIAN, Re);
    this.sites = new Sites(grid, this.layout, shape);
    this.velocityEnd = this.layout.fields[P].offset;
    this.toPoints = new Sampler(
      this.sites.space,
      tabulateOnSquare(this.sites.space.basis, grid.rule.points).slice(0, 1),
    );
    this.loading = this.form.workspace.reserve(this.size);
    this.setFluid(fluid);
  }

  /** Its differential modes give the inlets their profiles. */
  setFluid(fluid: DifferentialFluid): void {
    this.polymerViscosity = polymerViscosityOf(fluid);
    this.prescribed.setPolymer(NEWTONIAN, fluid);
  }

  /** The operator's, which is otherwise 1. */
  setViscosity(viscosity: number): void {
    if (viscosity === this.viscosity) return;
    this.viscosity = viscosity;
    // As a flow curve, since a solvent's share below 1 would bring a polymer's bulk viscosity with it.
    this.polymer = new Polymer({ ...NEWTONIAN.fluid, thinning: () => viscosity }, 'log-conformation', false);
    this.factoredRate = undefined;
  }

  /** A flow whose rate is being weighed keeps its own boundary values, and feels no driving. */
  override impose(subject: FlowState): void {
    if (this.polymer !== TRACELESS) super.impose(subject);
  }

  /** ∫ ∇w : 2 D of a flow, without the trace, which D̄ lacks too. */
  loadOfRate(flow: Float64Array): Float64Array {
    const { moment, polymer, velocityEnd } = this;
    const load = new Float64Array(this.size);
    this.moment = { ...STEADY, inertia: 0 };
    this.polymer = TRACELESS;
    super.residual(load, flow.slice().fill(0, velocityEnd), 0);
    Object.assign(this, { moment, polymer });
    return load.fill(0, velocityEnd);
  }

  /** ∫ ∇w : (τ − 2 η_p D̄), from moments at the nodes. Without `given`, of τ alone. */
  loadOfStress(moments: Float64Array, given?: Gradients, viscosity = this.polymerViscosity): Float64Array {
    const { nodes } = this.sites;
    const [xx, xy, yy, zz] = [
      [0, 0],
      [1, 2],
      [3, 3],
      [4, 4],
    ].map(([first, second], c) => {
      const stress = moments.slice(c * nodes, (c + 1) * nodes);
      for (let q = 0; given && q < nodes; q++)
        stress[q] -= viscosity * (given[GRADIENT * q + first] + given[GRADIENT * q + second]);
      return this.toPoints.sample(stress);
    });
    const { y } = this.grid.cells.metric;
    const load = this.form.workspace.doubles(this.loading, this.size).fill(0);
    this.form.addResidual(this.loading, (fluxes) => {
      for (const flux of fluxes.flat()) flux.fill(0);
      fluxes[U][DX].set(xx);
      fluxes[U][DY].set(xy);
      fluxes[V][DX].set(xy);
      fluxes[V][DY].set(yy);
      if (this.grid.axisymmetric) fluxes[V][VALUE].set(zz.map((hoop, q) => hoop / y[q]));
    });
    return load.slice();
  }

  override residual(out: Float64Array, state: Float64Array, Wi: number): void {
    super.residual(out, state, Wi);
    const { load } = this;
    for (let i = 0; load && i < this.velocityEnd; i++) out[i] += load[i];
  }

  /** The flow under the present load, or a clause that says why there is none. */
  *solveFrom(guess: Float64Array, Wi: number, moment: Moment): Pausable<Float64Array | string> {
    const state = guess.slice();
    this.moment = moment;
    this.impose({ state, Wi });
    if (this.prescribed.trouble) return this.prescribed.trouble;
    const rate = this.Re * moment.inertia * (moment.derivative?.rate ?? -1);
    if (rate !== this.factoredRate) {
      this.factoredRate = undefined;
      if (!(yield* this.newton.factor(state, Wi))) return 'the equations of the flow are singular';
      this.factoredRate = rate;
    }
    if (rate !== 0 && !(this.tracesHistory && moment.derivative)) {
      const solved = yield* this.newton.solve(state, Wi, TOLERANCE);
      return typeof solved === 'string' ? 'the flow’s inertia could not be solved for' : solved;
    }
    const correction = this.residualAt(state, Wi);
    this.solve(correction);
    return state.map((value, i) => value - correction[i]);
  }

  residualAt(state: Float64Array, Wi: number): Float64Array {
    const residual = new Float64Array(this.size);
    this.residual(residual, state, Wi);
    return residual;
  }

  /** How a flow and its residual would change in the long run, for each of some changes of the moments. */
  *respond(
    state: Float64Array,
    Wi: number,
    amplitude: number,
    changes: readonly Float64Array[],
  ): Pausable<{ flow: Float64Array; residual: Float64Array }[]> {
    const held = { moment: this.moment, load: this.load };
    this.moment = { ...STEADY, amplitude };
    this.load = undefined;
    if (this.Re > 0) {
      this.factoredRate = undefined;
      yield* this.newton.factor(state, Wi);
    }
    const base = this.residualAt(state, Wi);
    const responses = changes.map((change) => {
      this.load = this.loadOfStress(change);
      const flow = this.load.map((value) => -value);
      this.solve(flow);
      const residual = this.residualAt(
        state.map((value, i) => value + flow[i]),
        Wi,
      );
      return { flow, residual: residual.map((value, i) => value - base[i]) };
    });
    Object.assign(this, held);
    return responses;
  }
}
