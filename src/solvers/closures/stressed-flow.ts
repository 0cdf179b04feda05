// The flow under a given polymer stress τ, with DEVSS (Guénette and Fortin 1995):
//
//   Re Du/Dt = ∇·(−p I + 2 (η_s + η*) D + τ − 2 η* D̄),      ∇·u = 0,
//
// where D̄ is the rate of strain that the molecules were given, at the closure's nodes. The auxiliary
// viscosity η* is a multiple of the polymer's, usually 1. The operator is a Newtonian fluid's, so it is
// regular without a solvent, and in creeping flow it is factored once.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import { type DifferentialFluid, polymerViscosityOf } from '../../fluids/differential/fluid';
import { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import { Newton } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import { type Moment, STEADY } from '../implicit/discrete-flow';
import { FlowSystem } from '../spectral/flow-system';
import type { Grid } from '../spectral/grid';
import { Sampler, tabulateOnSquare } from '../spectral/sampler';
import { P, U, V } from '../spectral/state-layout';
import { DX, DY, VALUE } from '../spectral/weak-form';
import { Sites } from './sites';

const newtonianOf = (solventViscosity: number) =>
  new Polymer({ solventViscosity, modes: [] }, 'log-conformation', false);
/** η_s + η* */
const operatorViscosity = (fluid: DifferentialFluid, auxiliary: number): number =>
  1 + (auxiliary - 1) * polymerViscosityOf(fluid);
const TOLERANCE = 1e-6;

export class StressedFlow extends FlowSystem {
  readonly sites: Sites;
  readonly velocityEnd: number;
  readonly newton = new Newton(this);
  /** Added to the residual. */
  load: Float64Array | undefined;
  private auxiliaryViscosity = 0;
  private readonly newtonian: Polymer;
  private factoredRate: number | undefined;
  private readonly toPoints: Sampler;
  private readonly loading: Address;

  constructor(
    grid: Grid,
    shape: Shape,
    fluid: DifferentialFluid,
    Re: number,
    private readonly auxiliary = 1,
  ) {
    const newtonian = newtonianOf(operatorViscosity(fluid, auxiliary));
    super(grid, shape, newtonian, Re);
    this.newtonian = newtonian;
    this.sites = new Sites(grid, this.layout, shape);
    this.velocityEnd = this.layout.fields[P].offset;
    this.toPoints = new Sampler(
      this.sites.space,
      tabulateOnSquare(this.sites.space.basis, grid.rule.points).slice(0, 1),
    );
    this.loading = this.form.workspace.reserve(this.size);
    this.setFluid(fluid);
  }

  /** Whether the operator is the same for this fluid. */
  suits(fluid: DifferentialFluid): boolean {
    return operatorViscosity(fluid, this.auxiliary) === this.newtonian.fluid.solventViscosity;
  }

  /** Its differential modes give the inlets their profiles. */
  setFluid(fluid: DifferentialFluid): void {
    this.auxiliaryViscosity = this.auxiliary * polymerViscosityOf(fluid);
    this.prescribed.setPolymer(this.newtonian, fluid);
  }

  /** ∫ ∇w : (τ − 2 η* D̄), from moments at the nodes. Without `given`, of τ alone. */
  loadOfStress(moments: Float64Array, given?: Gradients): Float64Array {
    const { nodes } = this.sites;
    const viscosity = this.auxiliaryViscosity;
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
    const rate = this.Re * moment.inertia === 0 ? 0 : (moment.derivative?.rate ?? -1);
    if (rate !== this.factoredRate) {
      this.factoredRate = undefined;
      if (!(yield* this.newton.factor(state, Wi))) return 'the equations of the flow are singular';
      this.factoredRate = rate;
    }
    if (rate !== 0) {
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
