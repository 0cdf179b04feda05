// The log-conformation of every mode in every cell, with s = (log c)/Wi and ∂s/∂t = R(s, u).
//
// A step is the W-method of Verwer and others (1999), with the flow solved between its two stages:
//
//   e₁ = g Δt R(s),      s* = s + e₁,      e₂ = g (Δt R(s*) − 2 e₁),      s ← s* + (e₁ + e₂)/2.
//
// It is second order for any g = 1/(1 + γ σ Δt), and at σ = 0 it is Heun's. σ is what a cell's own rates
// have beyond what an explicit step can take. So neither a tiny cut cell nor a stiff spring limits Δt.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import { ModeCells, squaredRateAt } from './mode-cells';
import type { Transport } from './transport';

const GAMMA = 1 + Math.SQRT1_2;
/** The most that an explicit step takes of a rate. */
const EXPLICIT = 1.6;
/** Of the time in which a cell is flushed. */
export const COURANT = 0.7;
/** The most viscosity that the polymer may show within a step, over that which the flow takes implicitly. */
export const ELASTIC_SHARE = 0.7;
/** In relaxation times, on the way to a steady state. */
const LONGEST_LOCAL_STEP = 2;

/** Of log c, from one cell to the next. */
const SLIGHT = 0.05;

export class PolymerCells {
  readonly state: Address;
  readonly arrays: number;
  /** The cells that hold fluid, and the ghosts beyond the ends. */
  readonly live: Int32Array;
  private readonly modes: ModeCells[];
  private readonly components: number;
  private readonly rates: Address;
  private readonly first: Address;
  /** g Δt, and g. */
  private readonly gains: Address;
  private readonly dampings: Address;
  private readonly stiffness: Address;
  private readonly tension: Address;
  private readonly isLive: Address;
  private Wi = 1;

  constructor(
    private readonly space: CellSpace,
    private readonly transport: Transport,
    private readonly gradient: Address,
    { arrays, components, fluid }: Polymer,
  ) {
    const live = [...space.grid.cells];
    space.forEachSideFace((axis, sign, _face, _cell, ghost) => {
      const side = space.sideOf(axis, sign);
      // An outlet's ghosts are copies of its cells. A step of their own would never settle.
      const isOutlet = space.hasOutlet && axis === 0 && sign > 0;
      if (side && side.type !== 'symmetry' && !isOutlet) live.push(ghost);
    });
    this.live = Int32Array.from(live);
    [this.arrays, this.components] = [arrays, components];
    [this.state, this.first] = [space.reserve(arrays), space.reserve(arrays)];
    this.rates = space.reserve(components);
    [this.gains, this.dampings] = [space.reserve(), space.reserve()];
    [this.stiffness, this.tension] = [space.reserve(), space.reserve()];
    this.isLive = space.tabulate(live, () => 1);
    this.modes = fluid.modes.map(
      (_, k) => new ModeCells(space, this.live, space.part(this.state, k * components), components),
    );
  }

  /** The polymer must have as many modes and components as the first. */
  adopt({ fluid }: Polymer, Wi: number): void {
    this.Wi = Wi;
    for (const [k, own] of this.modes.entries()) own.adopt(fluid.modes[k], Wi);
  }

  /** Begins a step. Returns the largest viscosity that the polymer would show within one of this length. */
  prepare(): (length: number) => number {
    const { space, live } = this;
    const [stiffness, tension] = [space.view(this.stiffness).fill(0), space.view(this.tension).fill(0)];
    for (const own of this.modes) {
      own.findAxes();
      own.respond(this.gradient);
      own.gauge(this.stiffness, this.tension, this.gradient);
    }
    const { fractions } = space.grid;
    let [modulus, rate] = [0, 0];
    for (let n = 0; n < live.length; n++) {
      const k = live[n];
      if (tension[k] * fractions[k] <= modulus) continue;
      modulus = tension[k] * fractions[k];
      rate = stiffness[k];
    }
    return (length) => (length * modulus) / (1 + length * rate);
  }

  /** Takes the first stage. Without a `length`, each cell takes the longest step that it can, at this viscosity. */
  predict(length: number | undefined, viscosity: number): void {
    const { space, gains, stiffness, gradient } = this;
    const { size } = space;
    if (length === undefined) this.setLocalSteps(gains, viscosity);
    else space.kernels.setSum(gains, length, this.isLive, 0, this.isLive, size);
    space.kernels.dampStages(
      gains,
      this.dampings,
      gains,
      this.transport.flushing,
      stiffness,
      gradient,
      GAMMA,
      EXPLICIT,
      size,
    );
    this.forEachRate((state, first, rate) => {
      space.kernels.setProduct(first, gains, rate, 1, size);
      space.kernels.addScaled(state, first, 1, size);
    });
    for (const own of this.modes) {
      own.findAxes();
      own.respond(this.gradient);
    }
  }

  /** That of the stage last reached. */
  addStress(stress: Address): void {
    for (const own of this.modes) own.addStress(stress);
  }

  /** Takes the second stage, under the new flow. */
  correct(): void {
    const { kernels, size } = this.space;
    for (const own of this.modes) own.respond(this.gradient);
    this.forEachRate((state, first, rate) => {
      kernels.addScaled(state, first, 0.5, size);
      kernels.addProduct(state, this.dampings, first, -1, size);
      kernels.addProduct(state, this.gains, rate, 0.5, size);
    });
  }

  private setLocalSteps(out: Address, viscosity: number): void {
    const { space, live } = this;
    const [steps, flushing, stiffness, tension] = [out, this.transport.flushing, this.stiffness, this.tension].map(
      (at) => space.view(at),
    );
    const gradient = space.view(this.gradient, 5);
    const slowest = 1 / (LONGEST_LOCAL_STEP * this.Wi);
    for (let n = 0; n < live.length; n++) {
      const k = live[n];
      const carried = flushing[k] / COURANT + Math.sqrt(squaredRateAt(gradient, k, space.size));
      steps[k] = 1 / Math.max(carried, tension[k] / (ELASTIC_SHARE * viscosity) - stiffness[k], slowest);
    }
  }

  private forEachRate(apply: (state: Address, first: Address, rate: Address) => void): void {
    const { space, components } = this;
    for (const [k, own] of this.modes.entries()) {
      own.setRates(this.rates, this.gradient);
      for (let c = 0; c < components; c++) {
        const [state, first] = [this.state, this.first].map((all) => space.part(all, k * components + c));
        this.transport.add(space.part(this.rates, c), state, c === 1 ? -1 : 1, SLIGHT / this.Wi);
        apply(state, first, space.part(this.rates, c));
      }
    }
  }
}
