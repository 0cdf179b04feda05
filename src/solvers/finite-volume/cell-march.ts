// One step of flow and polymer together. The flow takes a viscosity η implicitly, and the rest of the
// stress as a force:
//
//   Re Du/Dt − η Δu + ∇p = ∇·(τ + 2 (η_s − η) D̄),      D̄ at the centroids, from the step's start.
//
// On the way to a steady state η is the whole viscosity. In time it is the solvent's, unless that is too
// little to steady the polymer's answer within a step. The excess is then of order Δt, and its lag Δt².
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { Polymer } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import { AXES } from '../../geometry/cut-grid';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import { Inertia } from './inertia';
import { HOOP, KINEMATICS, Kinematics, UX, UY, VX, VY } from './kinematics';
import { squaredRateAt } from './mode-cells';
import { COURANT, ELASTIC_SHARE, PolymerCells } from './polymer-cells';
import { StaggeredFlow } from './staggered-flow';
import { StressDivergence } from './stress-divergence';
import { Transport } from './transport';

/** Extrapolated advection allows less than the polymer's two stages do. */
const INERTIAL_COURANT = 0.5;
/** With less, the wide differences of the polymer's stress would let a chequerboard through. */
const LEAST_VISCOSITY = 0.1;
const MOST_VISCOSITY = 1.4;
const MOST_PASSES = 200;

export interface Driving {
  amplitude: number;
  /** The share of the shape's nudge. */
  nudge: number;
}

/** Explicit advection is stable within a cell's transit, or while viscosity outruns it. It moves in steps, to keep the operator. */
export function pseudoStep({ space, velocity }: StaggeredFlow, Re: number, solvent: number, fastest: number): number {
  const speed = Math.max(1, space.kernels.clamp(velocity, Infinity, 2 * space.size));
  const viscous = (0.7 * Math.max(LEAST_VISCOSITY, solvent)) / (Re * speed ** 2);
  const longest = Math.max(viscous, INERTIAL_COURANT / Math.max(fastest, 1 / space.grid.widths[0][0]));
  return 1.3 ** Math.floor(Math.log(longest) / Math.log(1.3));
}

export class CellMarch {
  readonly flow: StaggeredFlow;
  readonly kinematics: Kinematics;
  readonly inertia: Inertia;
  readonly cells: PolymerCells;
  polymer: Polymer;
  /** The flow's state, and then the polymer's. */
  readonly length: number;
  readonly transport: Transport;
  readonly gradient: Address;
  /** Adds a stress that the caller keeps, beside the fluid's own. */
  addOtherStress?: (stress: Address) => void;
  private readonly divergence: StressDivergence;
  private readonly stress: Address;
  private readonly pushes: Partial<Record<keyof Driving, Address>>;
  private Wi = 0;
  private Re = 0;
  private fastest = 0;
  private viscosityWithin = (_length: number): number => 0;

  constructor(
    readonly space: CellSpace,
    fluid: DifferentialFluid,
  ) {
    const flow = new StaggeredFlow(space);
    this.flow = flow;
    this.kinematics = new Kinematics(flow.faces);
    this.divergence = new StressDivergence(flow.faces, this.kinematics);
    this.transport = new Transport(flow);
    this.inertia = new Inertia(flow);
    [this.gradient, this.stress] = [space.reserve(KINEMATICS), space.reserve(4)];
    this.polymer = new Polymer(fluid, 'log-conformation', space.grid.axisymmetric);
    this.cells = new PolymerCells(space, this.transport, this.gradient, this.polymer);
    this.length = flow.length + this.polymer.arrays * space.size;
    const { force, nudge } = space.shape;
    this.pushes = { amplitude: force && this.atFaces(force), nudge: nudge && this.atFaces(nudge) };
  }

  private get isElastic(): boolean {
    return this.Wi > 0 && this.polymer.arrays > 0;
  }

  /** 'unfit' if the fluid's state has another shape, and 'undeveloped' if it has no flow for the ends. */
  adopt(fluid: DifferentialFluid, Wi: number, Re: number): 'unfit' | 'undeveloped' | undefined {
    const polymer = new Polymer(fluid, 'log-conformation', this.space.grid.axisymmetric);
    if (polymer.arrays !== this.polymer.arrays || polymer.components !== this.polymer.components) return 'unfit';
    [this.polymer, this.Wi, this.Re] = [polymer, Wi, Re];
    this.cells.adopt(polymer, Wi);
    return this.flow.setEnds(fluid, Wi) ? undefined : 'undeveloped';
  }

  load(state: Float64Array): void {
    const { flow, cells, space } = this;
    flow.state.set(state.subarray(0, flow.length));
    space.view(cells.state, cells.arrays).set(state.subarray(flow.length));
    this.inertia.forget();
    this.takeUpFlow();
  }

  save(): Float64Array {
    const { flow, cells, space, polymer } = this;
    if (!this.isElastic) {
      // Without memory, the polymer's strain is that of the moment.
      const [ux, uy, vx, vy, hoop] = [UX, UY, VX, VY, HOOP].map((part) => space.view(space.part(this.gradient, part)));
      const arrays = Array.from({ length: cells.arrays }, (_, i) => space.view(space.part(cells.state, i)));
      polymer.guess(arrays, { ux, uy, vx, vy, hoop }, 0);
    }
    const state = new Float64Array(this.length);
    state.set(flow.state);
    state.set(space.view(cells.state, cells.arrays), flow.length);
    return state;
  }

  /** Begins a step, and returns the longest that is stable. */
  prepare(): number {
    const carried = (this.Re > 0 ? INERTIAL_COURANT : this.isElastic ? COURANT : Infinity) / this.fastest;
    if (!this.isElastic) return carried;
    this.viscosityWithin = this.cells.prepare();
    // The implicit viscosity can follow the polymer's a long way, but its lag would then show.
    let length = Math.min(carried, 1e3);
    while (this.viscosityWithin(length) > MOST_VISCOSITY && length > 1e-9) length /= 1.2;
    return length;
  }

  /** The creeping flow under the present stress. */
  *settleFlow(driving: Driving, viscosity: number | undefined, tolerance: number): Pausable<boolean> {
    this.prepare();
    this.inertia.forget();
    this.flow.setOperator(viscosity ?? this.viscosityFor(0), 0);
    return yield* this.solve(driving, tolerance, viscosity === undefined, false);
  }

  /** A step in time, after `prepare`. False if the flow could not be found. */
  *step(length: number, driving: Driving, tolerance: number): Pausable<boolean> {
    const { cells, inertia, flow, isElastic } = this;
    const viscosity = this.viscosityFor(length);
    if (isElastic) cells.predict(length, viscosity);
    inertia.begin(length, this.Re);
    flow.setOperator(viscosity, inertia.rate);
    if (!(yield* this.solve(driving, tolerance, isElastic, this.Re > 0))) return false;
    if (isElastic) cells.correct();
    return true;
  }

  /** Toward a steady state: each cell's polymer takes its own step, and the flow one pass, whose change it returns. */
  sweep(driving: Driving): number {
    const { cells, inertia, flow, Re, isElastic } = this;
    if (isElastic) {
      cells.prepare();
      cells.predict(undefined, 1);
    }
    if (Re > 0) {
      inertia.forget();
      inertia.begin(pseudoStep(flow, Re, this.polymer.fluid.solventViscosity, this.fastest), Re);
    }
    flow.setOperator(1, Re > 0 ? inertia.rate : 0);
    flow.impose(driving.amplitude);
    this.setForce(driving, isElastic, Re > 0);
    const change = flow.pass();
    this.takeUpFlow();
    if (isElastic) cells.correct();
    return change;
  }

  private viscosityFor(length: number): number {
    if (!this.isElastic) return 1;
    const solvent = this.polymer.fluid.solventViscosity;
    const wanted = Math.max(LEAST_VISCOSITY, this.viscosityWithin(length) / ELASTIC_SHARE);
    return wanted <= solvent
      ? solvent
      : LEAST_VISCOSITY * Math.SQRT2 ** Math.ceil(2 * Math.log2(wanted / LEAST_VISCOSITY));
  }

  private *solve(driving: Driving, tolerance: number, hasPolymer: boolean, hasInertia: boolean): Pausable<boolean> {
    const { flow } = this;
    const thins = this.Wi > 0 && this.polymer.fluid.thinning !== undefined;
    flow.impose(driving.amplitude);
    for (let pass = 0, change = Infinity; change > tolerance && pass < MOST_PASSES; pass++) {
      if (pass === 0 || thins) this.setForce(driving, hasPolymer && this.isElastic, hasInertia);
      change = flow.pass();
      if (thins) this.takeUpFlow();
      if (pass % 2 === 1) yield;
    }
    const isConserved = flow.conserveMass();
    this.takeUpFlow();
    return isConserved;
  }

  private takeUpFlow(): void {
    this.kinematics.findWithInlets(this.gradient, this.flow);
    this.fastest = this.transport.follow();
  }

  private setForce(driving: Driving, hasPolymer: boolean, hasInertia: boolean): void {
    const { space, flow, stress } = this;
    const { thinning, solventViscosity } = this.polymer.fluid;
    const thins = this.Wi > 0 && thinning !== undefined;
    if (hasPolymer || thins || this.addOtherStress) {
      this.setViscousStress(thins ? 1 : solventViscosity - flow.viscosity);
      if (thins) this.thin(thinning);
      if (hasPolymer) this.cells.addStress(stress);
      this.addOtherStress?.(stress);
      this.divergence.find(flow.force, stress);
    } else space.view(flow.force, 2).fill(0);
    if (hasInertia) space.kernels.addScaled(flow.force, this.inertia.known, 1, 2 * space.size);
    for (const kind of ['amplitude', 'nudge'] as const) {
      const push = this.pushes[kind];
      if (push !== undefined && driving[kind] !== 0)
        space.kernels.addScaled(flow.force, push, driving[kind], 2 * space.size);
    }
  }

  /** 2 η D̄, without its trace. */
  private setViscousStress(viscosity: number): void {
    const { space } = this;
    const { kernels, size } = space;
    const [xx, xy, yy, zz] = [0, 1, 2, 3].map((part) => space.part(this.stress, part));
    const [ux, uy, vx, vy, hoop] = [UX, UY, VX, VY, HOOP].map((part) => space.part(this.gradient, part));
    kernels.setSum(xx, viscosity, ux, -viscosity, vy, size);
    kernels.setSum(xy, viscosity, uy, viscosity, vx, size);
    kernels.setSum(yy, -1, xx, -viscosity, hoop, size);
    kernels.setSum(zz, 2 * viscosity, hoop, 0, hoop, size);
    if (space.grid.axisymmetric) kernels.addScaled(xx, hoop, -viscosity, size);
  }

  private thin(viscosityAt: (squaredRate: number) => number): void {
    const { space, Wi } = this;
    const [stress, gradient] = [space.view(this.stress, 4), space.view(this.gradient, 5)];
    for (const k of space.grid.cells) {
      const excess = viscosityAt(Wi * Wi * squaredRateAt(gradient, k, space.size)) - this.flow.viscosity;
      for (let part = 0; part < 4; part++) stress[part * space.size + k] *= excess;
    }
  }

  private atFaces(force: (x: number, y: number) => Point): Address {
    const { space, flow } = this;
    const address = space.reserve(2);
    const values = space.view(address, 2);
    for (const axis of AXES)
      for (const k of flow.faces.unknowns[axis])
        values[flow.faces.indexOf(axis, k)] = force(...space.grid.faceCentre(axis, k))[axis];
    return address;
  }
}
