// Brownian dynamics of bead-spring chains, for batches of members at one or more sites:
//
//   dQ_i = [κ Q_i − (2F_i − F_{i−1} − F_{i+1})/4λ_H] dt + (dW_{i+1} − dW_i)/√(2λ_H).
//
// A step is the trapezoidal rule in two halves, between which a flow may carry the chains along:
//
//   begin:    W = (I + κΔt/2) [Q − a (F_i − F_{i−1}/2 − F_{i+1}/2)],        a = Δt/4λ_H
//   finish:   Q + a (F_i − F_{i−1}/2 − F_{i+1}/2) = (I − κΔt/2)⁻¹ (W + noise)
//
// The length of Q is then the root of a cubic (Öttinger 1996), and lies within the spring's limit
// whatever W is. The weak order is 2, and a balance of flow and spring is kept exactly.
import { INCREMENTS, KeyedRandom } from '../../numerics/random';
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import type { SpringChain } from '../molecule';

/** ∂u/∂x, ∂u/∂y, ∂v/∂x, ∂v/∂y and the rate across the plane, for one site after another. */
export type Gradients = Float64Array;
export const GRADIENT = 5;
/** Σ F Q and then R R, each as xx, xy, yy, zz. */
export const MOMENTS = 8;

export interface SpringStep {
  length: number;
  springTime: number;
  /** The gradients at its start and at its end. */
  before: Gradients;
  after: Gradients;
}

/** The rule breaks down where κΔt/2 has an eigenvalue of 1, as it can at a corner. */
const LARGEST_HALF_STRAIN = 0.5;

/** Sets κΔt/2 at one site. */
function setHalfStrain(out: Float64Array, gradients: Gradients, at: number, length: number): void {
  const xx = gradients[at];
  const yy = gradients[at + 3];
  const discriminant = ((xx - yy) / 2) ** 2 + gradients[at + 1] * gradients[at + 2];
  const stretching = Math.abs(xx + yy) / 2 + Math.sqrt(Math.max(0, discriminant));
  const half = Math.min(length / 2, LARGEST_HALF_STRAIN / Math.max(stretching, Math.abs(gradients[at + 4])));
  for (let k = at; k < at + GRADIENT; k++) out[k] = half * gradients[k];
}

/** One connector from the Boltzmann distribution, in which Q²/b is a Beta variate. */
export function restingConnector({ b, dimension }: SpringChain, random: KeyedRandom): number[] {
  const direction = Array.from({ length: dimension }, () => random.gaussian());
  if (b === Infinity) return direction;
  const scale = Math.sqrt(b / direction.reduce((sum, part) => sum + part * part, 2 * random.gamma(b / 2 + 1)));
  return direction.map((part) => scale * part);
}

/** A state has, for each site, a row of `members` for each component of each spring. */
export class SpringBatch {
  /** Doubles in one site of a state. */
  readonly width: number;
  /** W, between the halves of a step. */
  readonly halfway: Address;
  private readonly noise: Address;
  private readonly maps: [begin: Address, finish: Address];
  private readonly moments: Address;
  private readonly scratch: Address;
  private share = 0;

  /** `members` must be even. */
  constructor(
    readonly workspace: Workspace,
    readonly chain: SpringChain,
    readonly members: number,
    readonly sites: number,
  ) {
    const spring = chain.dimension * members;
    this.width = chain.springs * spring;
    this.halfway = this.reserveState();
    this.noise = workspace.reserve(this.width + spring);
    this.maps = [workspace.reserve(GRADIENT * sites), workspace.reserve(GRADIENT * sites)];
    this.moments = workspace.reserve(MOMENTS * sites);
    this.scratch = workspace.reserve(this.width + 3 * spring + 2 * members);
  }

  reserveState(): Address {
    return this.workspace.reserve(this.sites * this.width);
  }

  /** Gives each member, numbered from `first`, the same resting shape at every site. */
  rest(state: Address, seed: number, first: number): void {
    const { chain, members, width } = this;
    const values = this.workspace.doubles(state, this.sites * width);
    for (let member = 0; member < members; member++) {
      const random = new KeyedRandom(seed, first + member);
      for (let row = 0; row < chain.springs * chain.dimension; )
        for (const part of restingConnector(chain, random)) values[row++ * members + member] = part;
    }
    for (let site = 1; site < this.sites; site++) values.copyWithin(site * width, 0, width);
  }

  /** Holds for every state until it is called again. */
  prepare({ length, springTime, before, after }: SpringStep): void {
    this.share = length / (4 * springTime);
    const [forward, backward] = this.maps.map((address) => this.workspace.doubles(address, GRADIENT * this.sites));
    for (let at = 0; at < forward.length; at += GRADIENT) {
      setHalfStrain(forward, before, at, length);
      forward[at] += 1;
      forward[at + 3] += 1;
      forward[at + 4] += 1;
      setHalfStrain(backward, after, at, length);
      const xx = 1 - backward[at];
      const yy = 1 - backward[at + 3];
      const inverse = 1 / (xx * yy - backward[at + 1] * backward[at + 2]);
      backward[at] = yy * inverse;
      backward[at + 1] *= inverse;
      backward[at + 2] *= inverse;
      backward[at + 3] = xx * inverse;
      backward[at + 4] = 1 / (1 - backward[at + 4]);
    }
  }

  begin(state: Address): void {
    const { springs, dimension, b } = this.chain;
    this.workspace.kernels.beginSprings(
      this.halfway,
      state,
      this.maps[0],
      this.sites,
      this.members,
      springs,
      dimension,
      this.share,
      1 / b,
    );
  }

  /** Writes the new state, with the noise of these members at this step. */
  finish(state: Address, seed: number, first: number, step: number): void {
    const {
      workspace: { kernels },
      members,
      noise,
      share,
    } = this;
    const { springs, dimension, b } = this.chain;
    // A dumbbell's two beads need only one increment between them.
    const [beads, variance] = springs === 1 ? [1, 4 * share] : [springs + 1, 2 * share];
    const [linear, cubic] = INCREMENTS.nearlyGaussian;
    const deviation = Math.sqrt(variance);
    kernels.fillNoise(noise, beads * dimension, members, first, seed, step, deviation * linear, deviation * cubic);
    if (springs > 1) kernels.addScaled(noise, noise + dimension * members * DOUBLE, -1, this.width);
    kernels.finishSprings(
      state,
      this.halfway,
      noise,
      this.maps[1],
      this.moments,
      this.sites,
      members,
      springs,
      dimension,
      share,
      1 / b,
      this.scratch,
    );
  }

  /** A view of the sums over the members that `finish` last took, site after site. */
  sums(): Float64Array {
    return this.workspace.doubles(this.moments, MOMENTS * this.sites);
  }
}
