// One backward-Euler step of Park (2012). From the old fields it repeats, until they stop changing:
//
//   1. the local solve for τ, under the last pass's velocity;
//   2. a pass of the Newtonian solver on   Re ((u − uⁿ)/Δt + u·∇u) = −∇p + β Δu + ∇·τ,   ∇·u = 0.
//
// The polymer may answer a strain more stiffly than the solvent does, and the passes would then diverge.
// So they are under-relaxed, by a viscous term on both sides that cancels as they converge.
//
// With EVSS, (2.18), the viscosity is 1 and the source ∇·Σ. In time, less is split off: only about what
// the polymer shows within a step. The rest would have to cancel pass by pass, and at Re = 0 never does.
import { AXES } from '../../geometry/cut-grid';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import { pseudoStep } from '../finite-volume/cell-march';
import type { CellSpace } from '../finite-volume/cell-space';
import { KINEMATICS, Kinematics } from '../finite-volume/kinematics';
import { MomentumAdvection } from '../finite-volume/momentum-advection';
import { StaggeredFlow } from '../finite-volume/staggered-flow';
import { StressDivergence } from '../finite-volume/stress-divergence';
import { Transport } from '../finite-volume/transport';
import { COMPONENTS, COURANT, LocalStress, STRETCH } from './local-stress';
import { LEAST_SOLVENT } from './settings';

const MOST_PASSES = 200;
/** The most viscosity that the polymer may show within a step in time. More would need many passes. */
const MOST_VISCOSITY = 1;
/** A step toward a steady state has converged once a pass changes this share of what its first did. */
const PSEUDO_SHARE = 0.3;
const MOST_PSEUDO_PASSES = 6;
const ROUGHLY = 1e-3;

export class Iteration {
  readonly flow: StaggeredFlow;
  readonly kinematics: Kinematics;
  readonly local: LocalStress;
  readonly gradient: Address;
  /** The flow's state, and then τ. */
  readonly length: number;
  Re = 0;
  /** What each pass of the last step changed. */
  changes: { stress: number; flow: number }[] = [];
  private readonly transport: Transport;
  private readonly divergence: StressDivergence;
  private readonly advection: MomentumAdvection;
  private readonly perVolume: readonly Address[];
  /** uⁿ */
  private readonly before: Address;
  private readonly spare: Address;
  /** Re/Δt */
  private inertia = 0;
  private fastest = 0;

  constructor(readonly space: CellSpace) {
    const flow = new StaggeredFlow(space);
    this.flow = flow;
    this.kinematics = new Kinematics(flow.faces);
    this.divergence = new StressDivergence(flow.faces, this.kinematics);
    this.transport = new Transport(flow, 'minmodSlopes');
    this.advection = new MomentumAdvection(flow.faces);
    [this.gradient, this.before, this.spare] = [KINEMATICS, 2, COMPONENTS].map((count) => space.reserve(count));
    this.local = new LocalStress(space, this.transport, this.gradient, flow.projector.fluxes);
    this.perVolume = AXES.map((axis) =>
      space.tabulate(flow.faces.unknowns[axis], (k) => 1 / space.view(flow.viscous[axis].volumes)[k]),
    );
    this.length = flow.length + COMPONENTS * space.size;
  }

  private get isElastic(): boolean {
    return this.local.material.memory > 0;
  }

  load(state: Float64Array): void {
    this.flow.state.set(state.subarray(0, this.flow.length));
    this.space.view(this.local.stress, COMPONENTS).set(state.subarray(this.flow.length));
    this.takeUpFlow();
  }

  save(): Float64Array {
    const { flow, local } = this;
    if (!this.isElastic) local.setViscousStress(local.stress);
    const state = new Float64Array(this.length);
    state.set(flow.state);
    state.set(this.space.view(local.stress, COMPONENTS), flow.length);
    return state;
  }

  /** Within the Courant limit, well short of a singular matrix, and not too stiff to iterate. */
  longestStep(): number {
    if (!this.isElastic) return this.Re > 0 ? COURANT.plain / this.fastest : Infinity;
    const { stretching, modulus } = this.local.extremes();
    const elastic = modulus / MOST_VISCOSITY - 1 / this.local.material.memory;
    return 1 / Math.max(this.fastest / this.local.courant, stretching / STRETCH, elastic);
  }

  /** Lets the flow answer a sudden change of its driving or walls, under the present stress. Only creeping flow does so at once. */
  *settleFlow(amplitude: number, tolerance: number, viscosity = this.relaxedViscosity(0)): Pausable<void> {
    const { flow } = this;
    this.beginFlow(viscosity, 0);
    this.setForce(false);
    flow.impose(amplitude);
    for (let pass = 0; pass < MOST_PASSES && flow.pass() > tolerance; pass++) yield;
    this.takeUpFlow();
  }

  /** A search for a steady state starts from the creeping flow without memory, whose stress and pressure balance. */
  *startNewtonian(): Pausable<void> {
    this.load(new Float64Array(this.length));
    yield* this.settleFlow(1, ROUGHLY, 1);
    this.local.setViscousStress(this.local.stress);
  }

  /** A step in time. False if its passes do not converge. */
  *step(length: number, amplitude: number, tolerance: number): Pausable<boolean> {
    if (this.isElastic) this.local.begin(length);
    this.beginFlow(this.relaxedViscosity(length), this.Re / length);
    for (let pass = 1; pass <= MOST_PASSES; pass++) {
      const change = this.pass(amplitude);
      if (pass > 1 && change < tolerance) return true;
      if (!Number.isFinite(change)) break;
      yield;
    }
    return false;
  }

  /** A step toward a steady state, in which each cell takes this share of its own longest. */
  pseudoStep(tolerance: number, caution: number): void {
    const { flow, local, Re } = this;
    if (this.isElastic) local.beginLocally(caution);
    this.beginFlow(1, Re > 0 ? Re / pseudoStep(flow, Re, local.material.solvent, this.fastest) : 0);
    const goal = Math.max(tolerance, PSEUDO_SHARE * this.pass(1));
    for (let pass = 2; pass <= MOST_PSEUDO_PASSES; pass++) if (this.pass(1) < goal) break;
  }

  /** Re Du/Dt at the faces, in the last step. */
  inertialForce(): Float64Array {
    const { space, flow, spare } = this;
    this.advection.find(spare, flow.velocity);
    space.kernels.setSum(spare, -this.Re, spare, this.inertia, flow.velocity, 2 * space.size);
    space.kernels.addScaled(spare, this.before, -this.inertia, 2 * space.size);
    return space.view(spare, 2).slice();
  }

  /** It moves by factors, since a new one needs a new operator when there is inertia. */
  private relaxedViscosity(length: number): number {
    const { local } = this;
    const { solvent, memory, isSplit } = local.material;
    if (!this.isElastic) return 1;
    const least = isSplit ? Math.max(solvent, LEAST_SOLVENT) : solvent;
    const elastic = local.extremes().modulus / (1 / length + 1 / memory);
    return least * 1.25 ** Math.round(Math.log(1 + ((isSplit ? 1 : 0.7) * elastic) / least) / Math.log(1.25));
  }

  private beginFlow(viscosity: number, inertia: number): void {
    this.inertia = inertia;
    this.changes = [];
    this.space.copy(this.before, this.flow.velocity, 2);
    this.flow.setOperator(viscosity, inertia);
  }

  private pass(amplitude: number): number {
    const stress = this.isElastic ? this.local.pass() : 0;
    this.setForce(this.Re > 0);
    this.flow.impose(amplitude);
    const flow = this.flow.pass();
    this.takeUpFlow();
    this.changes.push({ stress, flow });
    return Math.max(stress, flow);
  }

  private setForce(hasInertia: boolean): void {
    const { space, flow, local, spare, inertia } = this;
    const { kernels, size } = space;
    const { isSplit, solvent } = local.material;
    const excess = this.isElastic ? flow.viscosity - solvent : 0;
    if (this.isElastic) {
      if (isSplit) {
        local.setViscousStress(spare, excess);
        kernels.setSum(spare, 1, local.stress, -1, spare, COMPONENTS * size);
      } else space.copy(spare, local.stress, COMPONENTS);
      this.divergence.find(flow.force, spare);
    } else space.view(flow.force, 2).fill(0);
    for (const axis of excess > 0 && !isSplit ? AXES : []) {
      // The solver's operator has the inertia in it, which is not to be relaxed.
      const force = space.part(flow.force, axis);
      flow.viscous[axis].apply(spare, flow.velocity);
      kernels.addProduct(force, this.perVolume[axis], spare, excess, size);
      kernels.addScaled(force, space.part(flow.velocity, axis), (-excess * inertia) / flow.viscosity, size);
    }
    if (!hasInertia) return;
    this.advection.find(spare, flow.velocity);
    kernels.addScaled(flow.force, spare, this.Re, 2 * size);
    kernels.addScaled(flow.force, this.before, inertia, 2 * size);
  }

  private takeUpFlow(): void {
    this.kinematics.findWithInlets(this.gradient, this.flow);
    this.fastest = this.transport.follow();
  }
}
