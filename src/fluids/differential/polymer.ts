// A fluid's modes in one formulation: the shape of their state, and what can be read from it.
import { type Formulation, respond, type Tensors, TINY, type VelocityGradients } from './evolution';
import type { DifferentialFluid, Mode, Tensor } from './fluid';

/** Applies a function to the principal values of a tensor. */
function mapPrincipal(tensor: Tensor, apply: (value: number) => number): Tensor {
  const mean = (tensor[0] + tensor[2]) / 2;
  const normal = (tensor[0] - tensor[2]) / 2;
  const radius = Math.sqrt(normal * normal + tensor[1] * tensor[1]) + TINY;
  const major = apply(mean + radius);
  const minor = apply(mean - radius);
  const ratio = (major - minor) / (2 * radius);
  return [(major + minor) / 2 + ratio * normal, ratio * tensor[1], (major + minor) / 2 - ratio * normal];
}

export const zeros = (count: number, length: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(length));

/** A guess is kept within this share of a spring's limit. */
const SLACK_GUESS = 0.7;

/** A state is a list of arrays over points: the components of the first mode, then of the next. */
export class Polymer {
  /** 4 if zz is among them, and otherwise 3. */
  readonly components: number;
  readonly arrays: number;
  readonly isLogarithm: boolean;

  constructor(
    readonly fluid: DifferentialFluid,
    readonly formulation: Formulation,
    isStretchedAcross: boolean,
  ) {
    this.components = isStretchedAcross || fluid.modes.some(({ law }) => law.stirsThirdAxis) ? 4 : 3;
    this.arrays = this.components * fluid.modes.length;
    this.isLogarithm = formulation === 'log-conformation';
  }

  ofMode(state: Tensors, mode: number): Tensors {
    return state.slice(mode * this.components, (mode + 1) * this.components);
  }

  /** Adds the polymer's stress to `stress`, and sets `rate` to Wi Ds/Dt. */
  respond(stress: Tensors, rate: Tensors, state: Tensors, gradient: VelocityGradients, Wi: number): void {
    this.fluid.modes.forEach((mode, k) => {
      respond(
        { state: this.ofMode(state, k), gradient, stress, rate: this.ofMode(rate, k) },
        mode,
        this.formulation,
        Wi,
      );
    });
  }

  /** τ, with four components. No law's stress depends on the velocity gradient. */
  stress(state: Tensors, length: number, Wi: number): Float64Array[] {
    const stress = zeros(4, length);
    const [still, unused] = zeros(2, length);
    this.respond(
      stress,
      state.map(() => unused),
      state,
      { ux: still, uy: still, vx: still, vy: still },
      Wi,
    );
    return stress;
  }

  /** c, with four components: the mean of the modes', weighted by their viscosities. */
  conformation(state: Tensors, length: number, Wi: number): Float64Array[] {
    const { modes } = this.fluid;
    const mean = zeros(4, length);
    const total = modes.reduce((sum, { viscosity }) => sum + viscosity + TINY, 0);
    const excessOf = (value: number): number => this.principalConformation(value, Wi) - 1;
    modes.forEach(({ viscosity }, k) => {
      const [xx, xy, yy, zz] = this.ofMode(state, k);
      const share = (viscosity + TINY) / total;
      for (let q = 0; q < length; q++) {
        const excess = mapPrincipal([xx[q], xy[q], yy[q]], excessOf);
        for (let c = 0; c < excess.length; c++) mean[c][q] += share * excess[c];
        if (zz) mean[3][q] += share * excessOf(zz[q]);
      }
    });
    for (const diagonal of [mean[0], mean[2], mean[3]]) for (let q = 0; q < length; q++) diagonal[q] += 1;
    return mean;
  }

  /** A principal value of c from the same of s. */
  principalConformation(value: number, Wi: number): number {
    return this.isLogarithm ? Math.exp(Wi * value) : 1 + Wi * value;
  }

  /** The least eigenvalue of c over all modes and points. */
  smallestEigenvalue(state: Tensors, Wi: number): number {
    let smallest = state.length > 0 ? Infinity : 0;
    for (let k = 0; k < this.fluid.modes.length; k++) {
      const [xx, xy, yy, zz] = this.ofMode(state, k);
      for (let q = 0; q < xx.length; q++) {
        const minor = (xx[q] + yy[q] - Math.sqrt((xx[q] - yy[q]) ** 2 + 4 * xy[q] ** 2)) / 2;
        smallest = Math.min(smallest, minor, zz ? zz[q] : minor);
      }
    }
    return this.principalConformation(smallest, Wi);
  }

  /** Sets one point of a mode's state from its strain e in the plane and across it. */
  setStrain(state: Tensors, q: number, { time }: Mode, strain: Tensor, across: number, Wi: number): void {
    const stateOf = (value: number): number =>
      this.isLogarithm ? Math.log1p((Wi + TINY) * time * value) / (Wi + TINY) : time * value;
    const inPlane = mapPrincipal(strain, stateOf);
    for (let c = 0; c < inPlane.length; c++) state[c][q] = inPlane[c];
    if (state.length > 3) state[3][q] = stateOf(across);
  }

  /**
   * A first guess from the local velocity gradient alone: c = ⟨F Fᵀ⟩ over an exponential memory with
   * F = I + tL. It is positive definite at any Wi, and exact for Oldroyd-B in steady shear.
   */
  guess(state: Tensors, { ux, uy, vx, vy, hoop }: VelocityGradients, Wi: number): void {
    this.fluid.modes.forEach((mode, k) => {
      const own = this.ofMode(state, k);
      const memory = Wi * mode.time;
      const longest = SLACK_GUESS * (mode.law.largestTrace ?? Infinity);
      for (let q = 0; q < ux.length; q++) {
        const h = hoop ? hoop[q] : 0;
        const xx = 2 * ux[q] + 2 * memory * (ux[q] * ux[q] + uy[q] * uy[q]);
        const xy = uy[q] + vx[q] + 2 * memory * (ux[q] * vx[q] + uy[q] * vy[q]);
        const yy = 2 * vy[q] + 2 * memory * (vx[q] * vx[q] + vy[q] * vy[q]);
        const zz = 2 * h + 2 * memory * h * h;
        const scale = 1 / (1 + Math.max(0, memory * (xx + yy + zz)) / longest);
        this.setStrain(own, q, mode, [scale * xx, scale * xy, scale * yy], scale * zz, Wi);
      }
    });
  }
}
