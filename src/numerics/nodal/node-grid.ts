// The nodes of one level: which are solved for, and how far each is from the walls. They are numbered over the box
// round its patches, x fastest, with a ring to spare. Every stride is odd, so a node's colour is its number's parity.
import type { Patch, PoissonProblem, Vector } from './problem';

/** In a solid, or in no patch. */
const OUTSIDE = 0;
/** On the box or on a wall. */
export const FIXED = 1;
/** On the edge of the patches, where values come from the coarser level. */
export const INTERFACE = 2;
export const UNKNOWN = 3;
export const KIND = 3;
/** A wall may pass between it and a node that is diagonally next to it. */
export const NEAR = 4;
/** A wall does pass between it and a neighbour. */
export const CUT = 8;
/** An unknown of the finer level lies on it. The other unknowns are the valid nodes. */
export const COVERED = 16;
/** The cell of which it is the lowest corner is in a patch. */
const HAS_CELL = 32;

/** In cells. It is above √3. */
const NEAR_CELLS = 2;
/** A node within this share of the box from a wall is on it. */
const ON_WALL = 1e-11;
/** In cells. It starts small enough to enter the thinnest solid, and doubles while an edge runs along a wall. */
const LEAST_STRIDE = { first: 1e-7, last: 1 / 32 };
const ROOT_STEPS = 60;

/** Where `f` falls through zero between two ends, by the Illinois rule. */
function rootOf(f: (t: number) => number, from: number, to: number): number {
  let [a, fa, b, fb] = [from, f(from), to, f(to)];
  for (let step = 0; step < ROOT_STEPS && fb !== 0 && Math.abs(b - a) > Number.EPSILON; step++) {
    const c = b - (fb * (b - a)) / (fb - fa);
    if (c === b) break;
    const fc = f(c);
    if (fc * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [c, fc];
  }
  return b;
}

/** A direction is twice its axis, plus 1 if it points up that axis. */
export class NodeGrid {
  readonly spacing: number;
  readonly strides: Vector;
  /** From a node to its neighbour, by direction. */
  readonly steps: number[];
  /** Where the black nodes' values start. An array of values is twice as long. */
  readonly half: number;
  readonly flags: Uint8Array;
  private readonly low: number[];
  private readonly counts: number[];
  private readonly onWall: number;
  private readonly arms = new Map<number, (number | undefined)[]>();

  /** It has `scale` cells to one of the base level, and the patches are in its own indices. */
  constructor(
    readonly problem: PoissonProblem,
    private readonly scale: number,
    readonly patches: readonly Patch[],
  ) {
    const { dimension, spacing, cells } = problem;
    this.spacing = spacing / scale;
    this.onWall = ON_WALL * spacing * Math.max(...cells);
    this.low = [0, 1, 2].map((d) =>
      d < dimension ? patches.reduce((least, { low }) => Math.min(least, low[d]), Infinity) - 1 : 0,
    );
    this.counts = this.low.map((first, d) =>
      d < dimension ? (patches.reduce((most, { high }) => Math.max(most, high[d]), 0) + 2 - first) | 1 : 1,
    );
    const [across, up, deep] = this.counts;
    this.strides = [1, across, across * up];
    this.steps = this.strides.slice(0, dimension).flatMap((stride) => [-stride, stride]);
    this.flags = new Uint8Array(across * up * deep);
    this.half = (this.flags.length + 1) / 2;
    for (const patch of patches) this.markCells(patch);
    for (const patch of patches) this.classify(patch);
  }

  node(i: number, j: number, k = 0): number {
    const { low, strides } = this;
    return i - low[0] + strides[1] * (j - low[1]) + strides[2] * (k - low[2]);
  }

  indices(node: number): Vector {
    const { low, counts, strides } = this;
    return [
      low[0] + (node % counts[0]),
      low[1] + (Math.floor(node / counts[0]) % counts[1]),
      low[2] + Math.floor(node / strides[2]),
    ];
  }

  /** The node in the same place on the grid of half this spacing, which must reach it. */
  above(node: number, fine: NodeGrid): number {
    const [i, j, k] = this.indices(node);
    return fine.node(2 * i, 2 * j, 2 * k);
  }

  /** The node in the same place on the grid of twice this spacing, or else the lowest of those round it. */
  below(node: number, coarse: NodeGrid): number {
    const [i, j, k] = this.indices(node);
    return coarse.node(i >> 1, j >> 1, k >> 1);
  }

  /** Of a node, or of the place that is `share` of a cell from it in a direction. */
  point(node: number, direction = 0, share = 0): Vector {
    const { origin } = this.problem;
    const h = this.spacing;
    const [i, j, k] = this.indices(node);
    const point: [number, number, number] = [origin[0] + h * i, origin[1] + h * j, origin[2] + h * k];
    point[direction >> 1] += (direction & 1 ? h : -h) * share;
    return point;
  }

  /** Where a node's value is kept. */
  slot(node: number): number {
    return (node >> 1) + (node & 1) * this.half;
  }

  kind(node: number): number {
    return this.flags[node] & KIND;
  }

  /** The share of a cell from a node to the wall, if that comes before its neighbour. */
  arm(node: number, direction: number): number | undefined {
    return this.flags[node] & CUT ? this.arms.get(node)?.[direction] : undefined;
  }

  isOpen(node: number, direction: number): boolean {
    return this.kind(node + this.steps[direction]) !== OUTSIDE && this.arm(node, direction) === undefined;
  }

  /** In the plane. */
  hasCell(i: number, j: number): boolean {
    const { low, counts } = this;
    return i >= low[0] && i < low[0] + counts[0] && (this.flags[this.node(i, j)] & HAS_CELL) !== 0;
  }

  /** The first node and the length of each stretch of a row whose flags, under `mask`, are `wanted`. */
  segments(mask: number, wanted: number): number[] {
    const { flags } = this;
    const found: number[] = [];
    for (let node = 0; node < flags.length; node++) {
      if ((flags[node] & mask) !== wanted) continue;
      const first = node;
      while ((flags[node] & mask) === wanted) node++;
      found.push(first, node - first);
    }
    return found;
  }

  forEach(mask: number, wanted: number, visit: (node: number) => void): void {
    const { flags } = this;
    for (let node = 0; node < flags.length; node++) if ((flags[node] & mask) === wanted) visit(node);
  }

  private markCells({ low, high }: Patch): void {
    for (let k = low[2]; k < Math.max(1, high[2]); k++) {
      for (let j = low[1]; j < high[1]; j++)
        this.flags.fill(HAS_CELL, this.node(low[0], j, k), this.node(high[0], j, k));
    }
  }

  private classify({ low, high }: Patch): void {
    const { flags, spacing: h, strides, onWall } = this;
    const { dimension, origin, cells, distance } = this.problem;
    const last = cells.map((count) => count * this.scale);
    const isInSpace = dimension === 3;
    const plane = [0, 1, strides[1], strides[1] + 1];
    const corners = isInSpace ? [...plane, ...plane.map((offset) => offset + strides[2])] : plane;
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        const isBoxRow = j === 0 || j === last[1] || (isInSpace && (k === 0 || k === last[2]));
        const isRimRow = j === low[1] || j === high[1] || (isInSpace && (k === low[2] || k === high[2]));
        // A bound on the distance carries along the row, and spares most of its evaluations.
        let clearance = 0;
        for (let i = low[0], node = this.node(i, j, k); i <= high[0]; i++, node++) {
          clearance =
            Math.abs(clearance) > (NEAR_CELLS + 1) * h
              ? clearance - Math.sign(clearance) * h
              : distance(origin[0] + h * i, origin[1] + h * j, origin[2] + h * k);
          if (clearance < -onWall || flags[node] & KIND) continue;
          const isRim = isRimRow || i === low[0] || i === high[0];
          if (isBoxRow || i === 0 || i === last[0] || clearance <= onWall) flags[node] |= FIXED;
          else flags[node] |= isRim && !this.isSurrounded(node, corners) ? INTERFACE : UNKNOWN;
          if (clearance < NEAR_CELLS * h) flags[node] |= NEAR;
          if (clearance < h && clearance > onWall) this.findWalls(node, clearance);
        }
      }
    }
  }

  private isSurrounded(node: number, corners: readonly number[]): boolean {
    return corners.every((offset) => this.flags[node - offset] & HAS_CELL);
  }

  /** Walks each edge in strides that cannot pass a wall, so that one between two nodes of the domain is found too. */
  private findWalls(node: number, clearance: number): void {
    const h = this.spacing;
    const { distance } = this.problem;
    const [x, y, z] = this.point(node);
    const arms = this.steps.map((_, direction) => {
      const [axis, reach] = [direction >> 1, direction & 1 ? h : -h];
      const [dx, dy, dz] = [axis === 0 ? reach : 0, axis === 1 ? reach : 0, axis === 2 ? reach : 0];
      const along = (t: number): number => distance(x + t * dx, y + t * dy, z + t * dz);
      const end = along(1);
      for (let t = 0, here = clearance, least = LEAST_STRIDE.first; t < 1 && here + end < (1 - t) * h; ) {
        const next = Math.min(1, t + Math.max(here / h, least));
        if (here / h < least) least = Math.min(2 * least, LEAST_STRIDE.last);
        const there = along(next);
        if (there < -this.onWall) return here > 0 ? rootOf(along, t, next) : t;
        t = next;
        here = there;
      }
      return undefined;
    });
    if (arms.every((arm) => arm === undefined)) return;
    this.flags[node] |= CUT;
    this.arms.set(node, arms);
  }
}
