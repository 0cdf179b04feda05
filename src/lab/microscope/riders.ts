// Bead-spring molecules that feel a flow and do not act on it. The scheme is `SpringBatch`'s.
//
// A relaxation time λ below the shortest, λ′, that can be followed is replaced by λ′, and the gradient κ by
// κλ/λ′. That keeps the local Wi, on which alone so quick a molecule depends.
import { type ChainScales, scalesOf } from '../../fluids/brownian/chain-scales';
import { SpringBatch } from '../../fluids/brownian/spring-batch';
import { loadShapes, shapesOf } from '../../fluids/brownian/spring-shapes';
import { type Address, Workspace } from '../../numerics/workspace';
import type { Molecules } from '../../solvers/simulation';
import type { Breed } from './breed';
import { type Conformation, type Course, type Gradient, STILL } from './course';

/** A step's most, in a spring's relaxation times and in strain. */
const STRIDE = { time: 0.2, strain: 0.1 };
/** At Wi = 0 the flow does nothing, and any time will do for the coils' own motion. */
const IDLE_TIME = 0.4;
/** Hookean springs can stretch for ever. They are left at this mean square, which single precision still holds. */
const RUNAWAY = 1e24;
const GAIN_HALVINGS = 14;
const LARGEST_LOG_GAIN = 12;

const rateOf = ([xx, xy, yx, yy, zz]: Gradient): number =>
  Math.sqrt((xx * xx + xy * xy + yx * yx + yy * yy + zz * zz) / 2);

/** The symmetric square root, laid out as a gradient. Rough solutions can make c indefinite. */
function rootOf([cxx, cxy, cyy, zz]: Conformation): Gradient {
  const [xx, yy] = [Math.max(cxx, 1e-6), Math.max(cyy, 1e-6)];
  const xy = Math.sign(cxy) * Math.min(Math.abs(cxy), Math.sqrt(xx * yy));
  const area = Math.sqrt(Math.max(0, xx * yy - xy * xy));
  const scale = 1 / Math.sqrt(xx + yy + 2 * area);
  return [scale * (xx + area), scale * xy, scale * xy, scale * (yy + area), Math.sqrt(Math.max(zz, 0))];
}

/** The most strain that one molecule's step may take, as it could at a corner. */
const LARGEST_STRAIN = 2;

/** exp(κt) */
function deformationOf(gradient: Gradient, duration: number): Gradient {
  const [xx, xy, yx, yy, zz] = gradient;
  const t = Math.min(duration, LARGEST_STRAIN / rateOf(gradient));
  const half = (xx - yy) / 2;
  const squared = (half * half + xy * yx) * t * t;
  const angle = Math.sqrt(Math.abs(squared)) || 1e-9;
  const swelling = Math.exp(((xx + yy) / 2) * t);
  const even = swelling * (squared > 0 ? Math.cosh(angle) : Math.cos(angle));
  const odd = (swelling * t * (squared > 0 ? Math.sinh(angle) : Math.sin(angle))) / angle;
  return [even + odd * half, odd * xy, odd * yx, even - odd * half, Math.exp(zz * t)];
}

export class Riders {
  /** Where they have come to on their course. */
  time = 0;
  Wi = 0;
  private readonly batch: SpringBatch;
  private readonly state: Address;
  private readonly resting: Float64Array;
  private readonly gradient = new Float64Array(STILL.length);
  private steps = 0;
  private hasRunAway = false;

  /** `members` must be even. */
  constructor(
    readonly breed: Breed,
    readonly members: number,
    private readonly shortestTime: number,
  ) {
    this.batch = new SpringBatch(new Workspace(), breed.chain, members, 1);
    this.state = this.batch.reserveState();
    this.batch.rest(this.state, breed.seed, 0);
    this.resting = this.viewOf(this.state).slice();
  }

  get relaxationTime(): number {
    return this.Wi > 0 ? Math.max(this.Wi, this.shortestTime) : IDLE_TIME;
  }

  get scales(): ChainScales {
    return scalesOf(this.breed.chain, this.relaxationTime, 1);
  }

  molecules(): Molecules {
    const { chain, fullSpan } = this.breed;
    return { beads: chain.springs + 1, shapes: shapesOf(this.batch, this.state, this.members, this.scales), fullSpan };
  }

  rest(): void {
    this.viewOf(this.state).set(this.resting);
    this.hasRunAway = false;
  }

  /** Goes on from the solver's molecules, which must be of the same chain. */
  takeOver({ shapes }: Molecules): void {
    loadShapes(this.batch, this.state, shapes, this.scales);
    this.hasRunAway = false;
  }

  /**
   * Gives them a conformation, for want of their history. That is all there is to know of Hookean dumbbells, whose
   * distribution is Gaussian. Others get the right mean square length.
   */
  conform(conformation: Conformation): void {
    const [root, wanted] = [rootOf(conformation), this.meanSquareOf(conformation)];
    const values = this.viewOf(this.state);
    const deform = (gain: number): number => {
      let sum = 0;
      for (let member = 0; member < this.members; member++) sum += this.deform(values, member, member, root, gain);
      return sum / (this.members * this.breed.chain.dimension * this.scales.restingSpan);
    };
    this.hasRunAway = false;
    let [low, high] = [-1, this.breed.fullSpan ? LARGEST_LOG_GAIN : 1];
    for (let k = 0; this.breed.fullSpan && k < GAIN_HALVINGS; k++) {
      const middle = (low + high) / 2;
      [low, high] = deform(Math.exp(middle)) < wanted ? [middle, high] : [low, middle];
    }
    deform(Math.exp((low + high) / 2));
  }

  /** The same for one of them, with Peterlin's estimate of what finite springs need. */
  conformOne(member: number, conformation: Conformation): void {
    const limit = (this.breed.fullSpan ?? Infinity) ** 2;
    const gain = (1 - 1 / limit) / Math.max(0.01, 1 - this.meanSquareOf(conformation) / limit);
    const model = (member + this.steps) % this.members;
    this.deform(this.viewOf(this.state), member, model, rootOf(conformation), gain);
  }

  /** Takes at most so many steps toward a time, and returns how many are left over. */
  follow(course: Course, until: number, mostSteps = Infinity): number {
    const { batch, gradient } = this;
    const { springTime, restingSpan } = this.scales;
    const share = this.Wi / this.relaxationTime;
    const limitAt = (time: number): number => STRIDE.strain / (share * rateOf(course.gradientAt(time)));
    let left = mostSteps;
    for (; left > 0 && this.time < until && !this.hasRunAway; left--) {
      const { time } = this;
      const longest = Math.min(until - time, STRIDE.time * springTime, course.stepFrom(time), limitAt(time));
      const length = Math.min(longest, limitAt(time + longest / 2));
      gradient.set(course.gradientAt(time + length / 2).map((rate) => share * rate));
      batch.prepare({ length, springTime, before: gradient, after: gradient });
      batch.begin(this.state);
      batch.finish(this.state, this.breed.seed, 0, this.steps++);
      // A step too short to change the time ends at a station, up to round-off.
      this.time = length === until - time ? until : time + Math.max(length, 1e-15 * Math.abs(time));
      const sums = batch.sums();
      this.hasRunAway = !(sums[4] + sums[6] + sums[7] < RUNAWAY * restingSpan * this.members);
    }
    if (this.hasRunAway) this.time = until;
    return left;
  }

  /** Each under a gradient of its own, which acts between the halves of a step. That is of first order, for drawing. */
  scatter(gradients: readonly Gradient[], duration: number, mostSteps: number): void {
    const { batch, members } = this;
    const { springs, dimension } = this.breed.chain;
    const { springTime } = this.scales;
    const count = Math.min(mostSteps, Math.ceil(duration / (STRIDE.time * springTime)));
    const length = duration / count;
    const maps = gradients.map((gradient) => deformationOf(gradient, (length * this.Wi) / this.relaxationTime));
    const w = this.viewOf(batch.halfway);
    batch.prepare({ length, springTime, before: this.gradient.fill(0), after: this.gradient });
    for (let n = 0; n < count; n++) {
      batch.begin(this.state);
      for (let member = 0; member < maps.length; member++) {
        const map = maps[member];
        for (let s = 0, at = member; s < springs; s++, at += dimension * members) {
          const x = w[at];
          const y = w[at + members];
          w[at] = map[0] * x + map[1] * y;
          w[at + members] = map[2] * x + map[3] * y;
          if (dimension === 3) w[at + 2 * members] *= map[4];
        }
      }
      batch.finish(this.state, this.breed.seed, 0, this.steps++);
    }
  }

  private viewOf(address: Address): Float64Array {
    return this.batch.workspace.doubles(address, this.batch.width);
  }

  private meanSquareOf([xx, , yy, zz]: Conformation): number {
    return this.breed.chain.dimension === 3 ? (xx + yy + zz) / 3 : (xx + yy) / 2;
  }

  /**
   * Makes a member a deformed copy of a resting one, and returns its squared span. What is deformed is
   * Q/√(1 − Q²/b), so that no spring passes its limit.
   */
  private deform(values: Float64Array, member: number, model: number, root: Gradient, gain: number): number {
    const { members, resting } = this;
    const { springs, dimension, b } = this.breed.chain;
    let [spanX, spanY, spanZ] = [0, 0, 0];
    for (let s = 0, row = 0; s < springs; s++, row += dimension * members) {
      const x = resting[row + model];
      const y = resting[row + members + model];
      const z = dimension === 3 ? resting[row + 2 * members + model] : 0;
      const opening = gain / (1 - (x * x + y * y + z * z) / b);
      const px = root[0] * x + root[1] * y;
      const py = root[2] * x + root[3] * y;
      const pz = root[4] * z;
      const scale = Math.sqrt(opening / (1 + (opening * (px * px + py * py + pz * pz)) / b));
      values[row + member] = scale * px;
      values[row + members + member] = scale * py;
      if (dimension === 3) values[row + 2 * members + member] = scale * pz;
      spanX += scale * px;
      spanY += scale * py;
      spanZ += scale * pz;
    }
    return spanX * spanX + spanY * spanY + spanZ * spanZ;
  }
}
