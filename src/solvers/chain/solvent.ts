// Steps of the solvent under a force f. Each is made of implicit stages of length μ, in which the core finds the
// velocity and the pressure together:
//
//   y = R(w):      Re (y − w)/μ − Δy + ∇p = s,      ∇·y = 0,      s = f − Re u·∇u.
//
// Backward Euler is R(uⁿ), with μ = Δt. The scheme of Twizell, Gumel and Arigu (1996),
//
//   (I − μL)² uⁿ⁺¹ = (I + (√2 − 1) Δt L) uⁿ + Δt (I + (√2 − 3/2) Δt L) s,      μ = (1 − 1/√2) Δt,
//
// is, in partial fractions, R((1 + √2) R(uⁿ) − √2 uⁿ), which never applies L to a rough field.
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import { MomentumAdvection } from '../finite-volume/momentum-advection';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';

/** μ/Δt, and the weight of the first stage in the start of the second. */
export const TGA = { share: 1 - Math.SQRT1_2, weight: 1 + Math.SQRT2 };
const MOST_PASSES = 200;

/** The share of the driving, at a share of the step. */
export type Amplitude = (share: number) => number;

export class Solvent {
  private readonly advection: MomentumAdvection;
  /** uⁿ, −u·∇u and w. */
  private readonly start: Address;
  private readonly carried: Address;
  private readonly known: Address;
  private readonly pushed: Address;
  private length = 0;
  private rate = 0;
  private amplitudeAt: Amplitude = () => 1;

  constructor(
    private readonly flow: StaggeredFlow,
    public Re: number,
    /** Of the last pass of a stage. */
    private readonly tolerance: number,
  ) {
    this.advection = new MomentumAdvection(flow.faces);
    [this.start, this.carried, this.known, this.pushed] = [0, 1, 2, 3].map(() => flow.space.reserve(2));
  }

  /** f at the faces, for the caller to set. */
  get force(): Float64Array {
    return this.flow.space.view(this.pushed, 2);
  }

  /** From the flow as it is. */
  begin(length: number, amplitudeAt: Amplitude): void {
    [this.length, this.amplitudeAt] = [length, amplitudeAt];
    this.flow.space.copy(this.start, this.flow.velocity, 2);
    if (this.Re > 0) this.advection.find(this.carried, this.start);
  }

  /** Backward Euler from uⁿ over a share of the step. */
  *euler(share: number): Pausable<void> {
    yield* this.stage(share, 0, share);
  }

  /** Takes the advection at the middle of the step, from uⁿ and the flow as it is at this share of it. */
  centreAdvection(share: number): void {
    if (this.Re === 0) return;
    this.blend(0.5 / share);
    this.advection.find(this.carried, this.known);
  }

  *tga(): Pausable<void> {
    // Without inertia, a stage does not depend on its start.
    if (this.Re > 0) yield* this.euler(TGA.share);
    yield* this.stage(TGA.share, TGA.weight, 1);
  }

  /** Re Du/Dt − f at the faces, after a step. */
  imbalance(): Float64Array {
    const { flow, known } = this;
    flow.space.kernels.setSum(known, this.rate, flow.velocity, -1, flow.force, 2 * flow.space.size);
    return flow.space.view(known, 2).slice();
  }

  private blend(weight: number): void {
    const { space, velocity } = this.flow;
    space.kernels.setSum(this.known, weight, velocity, 1 - weight, this.start, 2 * space.size);
  }

  private *stage(share: number, weight: number, end: number): Pausable<void> {
    const { flow, Re } = this;
    const { kernels, size } = flow.space;
    this.rate = Re / (share * this.length);
    this.blend(weight);
    kernels.setSum(flow.force, this.rate, this.known, Re, this.carried, 2 * size);
    kernels.addScaled(flow.force, this.pushed, 1, 2 * size);
    flow.setOperator(1, this.rate);
    flow.impose(this.amplitudeAt(end));
    for (let pass = 0; pass < MOST_PASSES && flow.pass() > this.tolerance; pass++) yield;
  }
}
