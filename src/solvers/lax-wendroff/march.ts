// The scheme with its state, its clock and the stress that enters at a developed inlet. Steps obey the one
// condition of Trebotich, Colella and Miller (2005, equations 67 and 68), along each axis:
//
//   (|u| + √(2 (τ_xx + a²)/ρ)) Δt ≤ σ Δx.
import { AXES } from '../../geometry/cut-grid';
import type { Pausable } from '../../numerics/pausable';
import type { Address } from '../../numerics/workspace';
import { U } from '../finite-volume/kinematics';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';
import { stressOf, XX, YY } from './rim';
import { type Material, type Scales, Scheme } from './scheme';
import { type Split, splitOf } from './split';

/** A state ends with these: the inlet's two memories, and the last step's Δt and α. */
const [SHEAR, TENSION, LENGTH, SHARE] = [0, 1, 2, 3];
const NUMBERS = 4;
/** Any a² is consistent. One is kept while it is this near the formula's, since a new one needs new operators. */
const DRIFT = 0.02;

export class March {
  readonly scheme: Scheme;
  /** The flow's state, then τ/η_p and the velocity at the centres, and then a few numbers. */
  readonly length: number;
  /** Where the velocity at the centres starts in a state. */
  readonly centres: number;
  readonly narrowest: number;
  private readonly numbers = new Float64Array(NUMBERS);
  private readonly shown: Address;
  private split: Split | undefined;

  constructor(
    readonly flow: StaggeredFlow,
    wallsSlip: boolean,
    public material: Material,
  ) {
    const { space } = flow;
    this.scheme = new Scheme(flow, wallsSlip);
    this.centres = flow.length + 3 * space.size;
    this.length = this.centres + 2 * space.size + NUMBERS;
    this.narrowest = Math.min(...space.grid.widths.flat());
    this.shown = space.reserve(2);
  }

  get amplitude(): number {
    return this.flow.state[this.flow.faces.amplitudeIndex];
  }

  load(state: Float64Array): void {
    const { flow, scheme, centres } = this;
    flow.state.set(state.subarray(0, flow.length));
    flow.space.view(scheme.fields[XX], 3).set(state.subarray(flow.length, centres));
    flow.space.view(scheme.fields[0], 2).set(state.subarray(centres, -NUMBERS));
    this.numbers.set(state.subarray(-NUMBERS));
    this.split = undefined;
    scheme.forget();
  }

  save(): Float64Array {
    const { flow, scheme } = this;
    const state = new Float64Array(this.length);
    state.set(flow.state);
    state.set(flow.space.view(scheme.fields[XX], 3), flow.length);
    state.set(flow.space.view(scheme.fields[0], 2), this.centres);
    state.set(this.numbers, this.length - NUMBERS);
    return state;
  }

  /** Of the step that led to a state. */
  lastStepOf(state: Float64Array): Pick<Split, 'length' | 'share'> {
    const numbers = state.subarray(-NUMBERS);
    return { length: numbers[LENGTH], share: numbers[SHARE] };
  }

  /** A state's kinematics, as `CellReader` wants them. */
  find(out: Address, _velocity: Address, state: Float64Array): void {
    const { space, faces } = this.flow;
    const amplitude = state[faces.amplitudeIndex];
    space.view(this.shown, 2).set(state.subarray(this.centres, -NUMBERS));
    const velocity = AXES.map((axis) => space.part(this.shown, axis));
    const along = this.scheme.differentiate(velocity, [amplitude, amplitude], AXES.length);
    for (const axis of AXES) {
      space.copy(space.part(out, U + axis), velocity[axis]);
      for (const way of AXES) space.copy(space.part(out, 2 * axis + way), along[way][axis]);
    }
  }

  jolt(amplitude: number): void {
    this.scheme.jolt(amplitude);
    this.flow.state[this.flow.faces.amplitudeIndex] = amplitude;
  }

  /** Splits the modulus for the steps to come. `choose` makes their length from the Δt at which σ would be 1. */
  plan(choose: (limit: number) => number): number {
    const { space } = this.flow;
    const { Wi, Re, solvent } = this.material;
    const { cells } = space.grid;
    const fields = this.scheme.fields.map((field) => space.view(field));
    const perWidth = this.scheme.edges.map((edges) => space.view(edges.perWidth));
    // At rest t_adv would be infinite, so no flow counts as slower than U.
    let [crossing, least] = [1 / this.narrowest, 0];
    for (const k of cells) {
      crossing = Math.max(crossing, Math.abs(fields[0][k]) * perWidth[0][k], Math.abs(fields[1][k]) * perWidth[1][k]);
      least = Math.min(least, fields[XX][k], fields[YY][k]);
    }
    // a² and Δt depend on each other. So Δt lags, and at first is short, which overrates a².
    const { modulus } = splitOf(Wi, this.numbers[LENGTH] || 1e-6 / crossing, 1 / crossing, least);
    const compliance = Wi > 0 ? (2 * (1 - solvent)) / Re : 0;
    let fastest = crossing;
    for (const axis of AXES) {
      const [speed, stress, weight] = [fields[axis], fields[stressOf(axis, axis)], perWidth[axis]];
      for (const k of cells)
        fastest = Math.max(
          fastest,
          (Math.abs(speed[k]) + Math.sqrt(compliance * Math.max(0, stress[k] + modulus))) * weight[k],
        );
    }
    const fresh = splitOf(Wi, choose(1 / fastest), 1 / crossing, least);
    const { split } = this;
    const isNear =
      split &&
      Math.abs(split.length - fresh.length) <= 1e-10 * fresh.length &&
      Math.abs(split.modulus - fresh.modulus) <= DRIFT * fresh.modulus;
    if (!isNear) this.split = fresh;
    [this.numbers[LENGTH], this.numbers[SHARE]] = [fresh.length, fresh.share];
    return fresh.length;
  }

  /** After `plan`. The amplitudes are the driving's at the step's middle and end. */
  *step(middle: number, end: number): Pausable<void> {
    const split = this.split as Split;
    const scales = [this.scalesAt(this.amplitude)];
    for (const amplitude of [middle, end]) {
      this.shearInlet(middle, split.length / 2);
      scales.push(this.scalesAt(amplitude));
    }
    yield* this.scheme.step(this.material, split, scales);
    this.flow.state[this.flow.faces.amplitudeIndex] = end;
  }

  /** The entering polymer has lived in the inlet's shear since the start. This is exact for a constant amplitude. */
  private shearInlet(amplitude: number, length: number): void {
    const { numbers } = this;
    const elapsed = Math.min(1e3, length / this.material.Wi);
    const [lack, fading] = [numbers[SHEAR] - amplitude, Math.exp(-elapsed)];
    numbers[TENSION] = amplitude ** 2 + (numbers[TENSION] - amplitude ** 2 + amplitude * lack * elapsed) * fading;
    numbers[SHEAR] = amplitude + lack * fading;
  }

  private scalesAt(amplitude: number): Scales {
    const tension = this.material.Wi * this.numbers[TENSION];
    return [amplitude, amplitude, tension, this.numbers[SHEAR], tension];
  }
}
