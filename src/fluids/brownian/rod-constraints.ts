// Holds the rods q_j = x_(j+1) − x_j to their length by Lagrange multipliers (Ciccotti and others 1982).
// A multiplier λ_j adds λ_j q_j to bead j and takes it from bead j + 1, so every correction is one
// tridiagonal solve:
//
//   2 q_j·q_j λ_j − q_j·q_(j−1) λ_(j−1) − q_j·q_(j+1) λ_(j+1) = what rod j has too much of.

/** Of a rod's length. */
export const ROD_TOLERANCE = 1e-10;
const MOST_ITERATIONS = 20;
/** How much of a pull along its wall's normal a bead resists. With all of it, a wedged rod would have no answer. */
const FIRMNESS = 0.999;

export class RodConstraints {
  /** 1 where a bead is joined to the next. */
  readonly isRod: Uint8Array;
  /** The sum of the multipliers that have moved beads, since the caller last cleared it. */
  readonly tension: Float64Array;
  private readonly rods: Float64Array;
  /** How a multiplier moves the rod's first and second bead, while walls hold some. */
  private readonly held: Float64Array[];
  private isHeld = false;
  private readonly inversePivots: Float64Array;
  private readonly factors: Float64Array;
  private readonly multipliers: Float64Array;

  constructor(
    counts: readonly number[],
    private readonly length: number,
  ) {
    this.isRod = Uint8Array.from(
      counts.flatMap((count) => Array.from({ length: count }, (_, i) => Number(i < count - 1))),
    );
    const beads = this.isRod.length;
    [this.rods, ...this.held] = [0, 1, 2].map(() => new Float64Array(3 * beads));
    [this.tension, this.inversePivots, this.factors, this.multipliers] = [0, 1, 2, 3].map(
      () => new Float64Array(beads),
    );
  }

  /** Takes up the rods between these beads, and returns the largest relative error of a length. */
  align(x: Float64Array): number {
    const { rods, isRod, inversePivots, factors, multipliers } = this;
    const wanted = this.length ** 2;
    let [worst, px, py, pz, inverse] = [0, 0, 0, 0, 0];
    for (let j = 0, i = 0; j < isRod.length; j++, i += 3) {
      if (isRod[j] === 0) {
        px = py = pz = 0;
        continue;
      }
      const qx = x[i + 3] - x[i];
      const qy = x[i + 4] - x[i + 1];
      const qz = x[i + 5] - x[i + 2];
      const squared = qx * qx + qy * qy + qz * qz;
      const link = qx * px + qy * py + qz * pz;
      factors[j] = link * inverse;
      inversePivots[j] = inverse = 1 / (2 * squared - factors[j] * link);
      multipliers[j] = (squared - wanted) / 2;
      worst = Math.max(worst, Math.abs(multipliers[j]));
      rods[i] = px = qx;
      rods[i + 1] = py = qy;
      rods[i + 2] = pz = qz;
    }
    this.isHeld = false;
    return worst / wanted;
  }

  /**
   * Sets x to `free`, pulled along the rods as they lie at the end of the step. A first pull finds where that is.
   * Were it kept, its directions would bias the chain's angles at any step.
   */
  restoreFrom(x: Float64Array, free: Float64Array): boolean {
    const { rods, isRod, multipliers } = this;
    this.align(free);
    x.set(free);
    this.pull(x, 0);
    this.align(x);
    for (let j = 0; j < isRod.length; j++)
      for (let i = 3 * j; isRod[j] && i < 3 * j + 3; i++) multipliers[j] += rods[i] * (free[i + 3] - free[i] - rods[i]);
    x.set(free);
    this.pull(x, 1);
    return this.restore(x);
  }

  /**
   * Each correction pulls along the rods as they then lie. False if it does not converge.
   * A bead with one of `normals` slides along its wall. Otherwise a taut chain would drag it straight back in.
   */
  restore(x: Float64Array, normals?: Float64Array): boolean {
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (this.align(x) < ROD_TOLERANCE) return true;
      if (normals) this.hold(normals);
      this.pull(x, 1);
    }
    return false;
  }

  /**
   * Makes q·Δw = −|Δv|²/γ on the rods last aligned: 0 for a velocity, and the centripetal term for what drives one.
   * `time` is how long w will move the beads.
   */
  project(w: Float64Array, time = 0, turning?: { velocity: Float64Array; damping: number }): void {
    const { rods, isRod, multipliers } = this;
    for (let j = 0, i = 0; j < isRod.length; j++, i += 3) {
      if (isRod[j] === 0) continue;
      multipliers[j] =
        rods[i] * (w[i + 3] - w[i]) + rods[i + 1] * (w[i + 4] - w[i + 1]) + rods[i + 2] * (w[i + 5] - w[i + 2]);
      if (!turning) continue;
      const v = turning.velocity;
      multipliers[j] +=
        ((v[i + 3] - v[i]) ** 2 + (v[i + 4] - v[i + 1]) ** 2 + (v[i + 5] - v[i + 2]) ** 2) / turning.damping;
    }
    this.pull(w, time);
  }

  private hold(normals: Float64Array): void {
    const { rods, isRod, inversePivots, factors, held } = this;
    const dot = (a: Float64Array, i: number, b: Float64Array, k: number): number =>
      a[i] * b[k] + a[i + 1] * b[k + 1] + a[i + 2] * b[k + 2];
    for (let j = 0, i = 0; j < isRod.length; j++, i += 3) {
      if (isRod[j] === 0) continue;
      for (let end = 0, bead = i; end < 2; end++, bead += 3) {
        const resisted = FIRMNESS * dot(rods, i, normals, bead);
        for (let c = 0; c < 3; c++) held[end][i + c] = rods[i + c] - resisted * normals[bead + c];
      }
      const link = j > 0 && isRod[j - 1] ? dot(rods, i - 3, held[0], i) : 0;
      factors[j] = link && link * inversePivots[j - 1];
      inversePivots[j] = 1 / (dot(rods, i, held[0], i) + dot(rods, i, held[1], i) - factors[j] * link);
    }
    this.isHeld = true;
  }

  /** Solves for the multipliers in place, and applies them. */
  private pull(target: Float64Array, time: number): void {
    const { rods, isRod, inversePivots, factors, multipliers, tension } = this;
    const first = this.isHeld ? this.held[0] : rods;
    const second = this.isHeld ? this.held[1] : rods;
    const last = isRod.length - 1;
    for (let j = 1; j < last; j++) multipliers[j] = isRod[j] * (multipliers[j] + factors[j] * multipliers[j - 1]);
    for (let j = last - 1, after = 0; j >= 0; j--) {
      after = multipliers[j] * inversePivots[j] + factors[j + 1] * after;
      if (isRod[j] === 0) continue;
      tension[j] += time * after;
      for (let i = 3 * j; i < 3 * j + 3; i++) {
        target[i] += after * first[i];
        target[i + 3] -= after * second[i];
      }
    }
  }
}
