// Freely jointed chains of beads with mass, in 2 or 3 dimensions: their state, and what confines it.
import type { ChainModel } from './chain-model';
import type { Kicks } from './langevin';
import { RodConstraints } from './rod-constraints';
import { RodPairs } from './rod-repulsion';

export interface Surroundings {
  /** The fluid's velocity at each bead. */
  velocities(out: Float64Array, x: Float64Array, time: number): void;
  /** To the nearest wall, and negative within one. */
  distance(x: number, y: number, z: number): number;
}

/** One way to take a step. */
export interface ChainScheme {
  /** The normal numbers of its kicks are held within ± this. */
  readonly limit: number;
  /** The fluid's mean velocity at each bead in the last step. */
  readonly carried: Float64Array;
  /** What drag and noise added to each bead's velocity in it. */
  readonly gained: Float64Array;
  /** False if the rods and the walls could not both be satisfied. A `rough` step leaves out the corrector. */
  move(time: number, h: number, kicks: Kicks, isRough: boolean): boolean;
}

/** A pair of rods moves apart by at most this share of the Debye length in a step. */
const MOST_PUSH = 0.5;
const MOST_ROUNDS = 30;
const BISECTIONS = 12;
/** Of a rod, for a wall's normal. */
const DIFFERENCE = 1e-5;

export class BeadChains {
  readonly rods: RodConstraints;
  readonly pairs: RodPairs;
  /** The positions, and then the velocities. */
  readonly state: Float64Array;
  readonly x: Float64Array;
  readonly v: Float64Array;
  /** For each bead, the share of the last step that had passed when it met a wall, or else −1; and the normal there. */
  readonly contacts: Float64Array;
  readonly normals: Float64Array;
  private readonly safe: Float64Array;
  private readonly normal = new Float64Array(3);

  constructor(
    readonly model: ChainModel,
    readonly surroundings: Surroundings,
  ) {
    this.rods = new RodConstraints(model.counts, model.rodLength);
    this.pairs = new RodPairs(model.counts, model.rodLength);
    const beads = this.rods.isRod.length;
    this.state = new Float64Array(6 * beads);
    [this.x, this.v] = [this.state.subarray(0, 3 * beads), this.state.subarray(3 * beads)];
    this.contacts = new Float64Array(beads);
    [this.normals, this.safe] = [this.vector(), this.vector()];
  }

  vector(): Float64Array {
    return new Float64Array(this.x.length);
  }

  /** The positions of each chain, as views. */
  each(of = this.x): Float64Array[] {
    let end = 0;
    return this.model.counts.map((count) => of.subarray(end, (end += 3 * count)));
  }

  /** Adds `scale` times the speed that the repulsion gives each bead, as limited for a step h. */
  addRepulsion(out: Float64Array, scale: number, h: number): void {
    const { repulsion, diffusivity, rodLength } = this.model;
    if (repulsion)
      this.pairs.repel(
        out,
        this.x,
        repulsion,
        scale * diffusivity,
        (scale * MOST_PUSH * repulsion.screening * rodLength) / h,
      );
  }

  /** A bounce spoils the rods' lengths, so the two are put right in turn. The beads came straight `from` the fluid. */
  bounce(from: Float64Array): boolean {
    const { x, safe, contacts, surroundings } = this;
    safe.set(from);
    contacts.fill(-1);
    this.normals.fill(0);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let isClear = true;
      for (let i = 0; i < x.length; i += 3) {
        if (surroundings.distance(x[i], x[i + 1], x[i + 2]) > 0) continue;
        this.reflect(i, round === 0);
        isClear = false;
      }
      if (isClear) return true;
      safe.set(x);
      if (!this.rods.restore(x, this.normals)) return false;
    }
    return false;
  }

  /** The rest of the way is mirrored. The velocity is mostly thermal, and would throw the bead far off. */
  private reflect(i: number, isFirst: boolean): void {
    const { x, v, safe, normal, surroundings } = this;
    const [dx, dy, dz] = [x[i] - safe[i], x[i + 1] - safe[i + 1], x[i + 2] - safe[i + 2]];
    let share = 0;
    for (let n = 0, part = 0.5; n < BISECTIONS; n++, part /= 2) {
      const tried = share + part;
      if (surroundings.distance(safe[i] + tried * dx, safe[i + 1] + tried * dy, safe[i + 2] + tried * dz) > 0)
        share = tried;
    }
    const [px, py, pz] = [safe[i] + share * dx, safe[i + 1] + share * dy, safe[i + 2] + share * dz];
    const step = DIFFERENCE * this.model.rodLength;
    const here = surroundings.distance(px, py, pz);
    normal[0] = surroundings.distance(px + step, py, pz) - here;
    normal[1] = surroundings.distance(px, py + step, pz) - here;
    normal[2] = this.model.dimension === 3 ? surroundings.distance(px, py, pz + step) - here : 0;
    const size = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) || 1;
    for (let c = 0; c < 3; c++) normal[c] /= size;
    const depth = (1 - share) * (dx * normal[0] + dy * normal[1] + dz * normal[2]);
    const speed = this.contacts[i / 3] < 0 ? v[i] * normal[0] + v[i + 1] * normal[1] + v[i + 2] * normal[2] : 0;
    for (let c = 0; c < 3; c++) {
      x[i + c] -= 2 * depth * normal[c];
      v[i + c] -= 2 * speed * normal[c];
    }
    // In a corner, the mirror image lies in the other wall.
    if (!(surroundings.distance(x[i], x[i + 1], x[i + 2]) > 0)) x.set([px, py, pz], i);
    if (this.contacts[i / 3] < 0) this.contacts[i / 3] = isFirst ? share : 1;
    this.normals.set(normal, i);
  }
}
