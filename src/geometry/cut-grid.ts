// A Cartesian grid with an outline cut out of it. Within a cell a wall is the straight line between
// the places where it crosses the cell's sides. Fluid that is sealed off from the rest counts as solid.
//
// Arrays have a ring of ghosts. A cell shares its index with its lower left node, and with the face
// on its lower side along each axis.
import type { Point } from './block-mesh';
import { type Distance, nearestOf, type Outline } from './outline';

export type Axis = 0 | 1;
export const AXES = [0, 1] as const;
export const otherAxis = (axis: Axis): Axis => (1 - axis) as Axis;

type Pair<T> = readonly [T, T];

export interface Corner {
  point: Point;
  /** The same for every cell that shares it: a node's index, or else a face's plus (axis + 1) sizes. */
  key: number;
  isOnWall: boolean;
}

/** A wall that passes within this share of a cell from a node is taken to pass through it. */
const SNAP = 1e-3;
const ROOT_STEPS = 30;

/** The share of the way from a point in the fluid to another at which a wall is met; 1 if it is not. */
export function wayToWall(distance: Distance, [x, y]: Point, [toX, toY]: Point): number {
  let [low, high] = [0, 1];
  if (distance(toX, toY) >= 0) return 1;
  for (let step = 0; step < ROOT_STEPS; step++) {
    const middle = (low + high) / 2;
    if (distance(x + middle * (toX - x), y + middle * (toY - y)) > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

export class CutGrid {
  readonly counts: Pair<number>;
  readonly widths: Pair<number[]>;
  readonly stride: number;
  /** From an index to the next along each axis. */
  readonly steps: Pair<number>;
  readonly size: number;
  readonly distance: Distance;
  /** At nodes: 1 in the fluid, 0 on a wall, and −1 in the solid. */
  readonly signs: Int8Array;
  /** The open part of each face runs between these values of the other coordinate. They are equal if it is closed. */
  readonly openFrom: Pair<Float64Array>;
  readonly openTo: Pair<Float64Array>;
  /** Of the open parts. About an axis, these and the volumes are per radian. */
  readonly areas: Pair<Float64Array>;
  readonly volumes: Float64Array;
  /** The share of each cell that is fluid. */
  readonly fractions: Float64Array;
  readonly centroids: Pair<Float64Array>;
  /** The indices of those that hold fluid. */
  readonly cells: number[];
  /** How many more cells were sealed off. */
  readonly sealed: number;

  constructor(
    readonly outline: Outline,
    readonly lines: Pair<readonly number[]>,
    readonly isPeriodic: boolean,
    readonly axisymmetric: boolean,
  ) {
    const perAxis = <T>(make: (axis: Axis) => T): Pair<T> => [make(0), make(1)];
    this.counts = perAxis((axis) => lines[axis].length - 1);
    this.widths = perAxis((axis) => lines[axis].slice(1).map((line, i) => line - lines[axis][i]));
    // An open outlet has one more column of faces, which needs a ghost too.
    this.stride = 2 * Math.ceil((this.counts[0] + 3) / 2);
    this.steps = [1, this.stride];
    this.size = this.stride * (this.counts[1] + 2) + 2;
    this.distance = nearestOf(Object.values(outline.walls));
    const blank = () => new Float64Array(this.size);
    [this.openFrom, this.openTo, this.areas, this.centroids] = [0, 1, 2, 3].map(() => perAxis(blank));
    [this.volumes, this.fractions] = [blank(), blank()];
    this.signs = this.signNodes();
    for (const axis of AXES) this.cutFaces(axis);
    const regions = this.regions();
    this.cells = regions[0]?.sort((a, b) => a - b) ?? [];
    const lost = regions.slice(1).flat();
    this.sealed = lost.length;
    for (const k of lost)
      for (const axis of AXES)
        for (const face of [k, k + this.steps[axis]])
          this.areas[axis][face] = this.openFrom[axis][face] = this.openTo[axis][face] = 0;
    for (const k of this.cells) this.measureCell(k);
  }

  index(i: number, j: number): number {
    return (j + 1) * this.stride + i + 1;
  }

  /** An index's column or row, which is −1 for a ghost before the first. */
  placeOf(k: number, axis: Axis): number {
    return (axis === 0 ? k % this.stride : Math.floor(k / this.stride)) - 1;
  }

  /** The next index along an axis, round the join if there is one. */
  next(k: number, axis: Axis, sign: number): number {
    const beyond = k + sign * this.steps[axis];
    if (axis === 1 || !this.isPeriodic) return beyond;
    const column = this.placeOf(beyond, 0);
    return column < 0 ? beyond + this.counts[0] : column >= this.counts[0] ? beyond - this.counts[0] : beyond;
  }

  widthOf(k: number, axis: Axis): number {
    return this.widths[axis][Math.max(0, Math.min(this.counts[axis] - 1, this.placeOf(k, axis)))];
  }

  nodeAt(k: number): Point {
    return [this.lines[0][this.placeOf(k, 0)], this.lines[1][this.placeOf(k, 1)]];
  }

  isOpen(axis: Axis, face: number): boolean {
    return this.openTo[axis][face] > this.openFrom[axis][face];
  }

  /** The middle of its open part. */
  faceCentre(axis: Axis, face: number): Point {
    const [line, middle] = [
      this.lines[axis][this.placeOf(face, axis)],
      (this.openFrom[axis][face] + this.openTo[axis][face]) / 2,
    ];
    return axis === 0 ? [line, middle] : [middle, line];
  }

  /** The weight of a place in integrals. */
  radiusAt(y: number): number {
    return this.axisymmetric ? y : 1;
  }

  /** The fluid cell that a point's rectangle belongs to, if it does. */
  cellAt(point: Point): number | undefined {
    const places = AXES.map((axis) => {
      const lines = this.lines[axis];
      const slack = SNAP * this.widths[axis][0];
      let [low, high] = [0, lines.length - 1];
      if (!(point[axis] >= lines[low] - slack && point[axis] <= lines[high] + slack)) return [];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (lines[middle] <= point[axis]) low = middle;
        else high = middle;
      }
      // A point on a wall that follows a line belongs to whichever side is fluid.
      return [
        low,
        ...(point[axis] - lines[low] < slack ? [low - 1] : []),
        ...(lines[high] - point[axis] < slack ? [high] : []),
      ];
    });
    return places[0].flatMap((i) => places[1].map((j) => this.index(i, j))).find((k) => this.fractions[k] > 0);
  }

  touchesWall(k: number): boolean {
    const { signs, stride } = this;
    return signs[k] + signs[k + 1] + signs[k + stride] + signs[k + stride + 1] < 4;
  }

  /** The fluid part of a cell, anticlockwise. */
  cornersOf(k: number): Corner[] {
    const { signs, stride, size } = this;
    const nodes = [k, k + 1, k + stride + 1, k + stride];
    return nodes.flatMap((node, side) => {
      const corners: Corner[] =
        signs[node] < 0 ? [] : [{ point: this.nodeAt(node), key: node, isOnWall: signs[node] === 0 }];
      const after = nodes[(side + 1) % 4];
      if (signs[node] * signs[after] >= 0) return corners;
      const [axis, face] = [otherAxis((side % 2) as Axis), Math.min(node, after)];
      const [line, crossing] = [this.nodeAt(face)[axis], (signs[face] > 0 ? this.openTo : this.openFrom)[axis][face]];
      return [
        ...corners,
        { point: axis === 0 ? [line, crossing] : [crossing, line], key: (axis + 1) * size + face, isOnWall: true },
      ];
    });
  }

  /** The name of the nearest wall. */
  wallAt([x, y]: Point): string {
    const walls = Object.entries(this.outline.walls);
    return walls.reduce((best, wall) => (Math.abs(wall[1](x, y)) < Math.abs(best[1](x, y)) ? wall : best))[0];
  }

  private signNodes(): Int8Array {
    const signs = new Int8Array(this.size).fill(-1);
    const snap = SNAP * Math.min(...this.widths[0], ...this.widths[1]);
    for (const [j, y] of this.lines[1].entries()) {
      for (const [i, x] of this.lines[0].entries()) {
        const distance = this.distance(x, y);
        signs[this.index(i, j)] = Math.abs(distance) < snap ? 0 : Math.sign(distance);
      }
    }
    return signs;
  }

  private cutFaces(axis: Axis): void {
    const { signs, counts } = this;
    const along = otherAxis(axis);
    const step = this.steps[along];
    for (let j = 0; j < counts[1] + axis; j++) {
      for (let i = 0; i < counts[0] + along; i++) {
        const k = this.index(i, j);
        if (signs[k] <= 0 && signs[k + step] <= 0) continue;
        const place = axis === 0 ? j : i;
        let from = this.lines[along][place];
        let to = this.lines[along][place + 1];
        if (signs[k + step] < 0)
          to = from + (to - from) * wayToWall(this.distance, this.nodeAt(k), this.nodeAt(k + step));
        if (signs[k] < 0) from = to + (from - to) * wayToWall(this.distance, this.nodeAt(k + step), this.nodeAt(k));
        this.openFrom[axis][k] = from;
        this.openTo[axis][k] = to;
        this.areas[axis][k] = (to - from) * this.radiusAt(axis === 0 ? (from + to) / 2 : this.lines[1][j]);
      }
    }
  }

  /** The connected bodies of fluid. The first is the one that reaches both ends, or else the largest. */
  private regions(): number[][] {
    const { counts, steps } = this;
    const isSeen = new Uint8Array(this.size).fill(1);
    for (let j = 0; j < counts[1]; j++) isSeen.fill(0, this.index(0, j), this.index(counts[0], j));
    const regions: number[][] = [];
    for (let first = 0; first < this.size; first++) {
      if (isSeen[first] || !AXES.some((axis) => this.isOpen(axis, first) || this.isOpen(axis, first + steps[axis])))
        continue;
      const region = [first];
      isSeen[first] = 1;
      for (const k of region) {
        for (let side = 0; side < 4; side++) {
          const axis = (side & 1) as Axis;
          const beyond = this.next(k, axis, side < 2 ? -1 : 1);
          if (isSeen[beyond] || !this.isOpen(axis, side < 2 ? k : k + steps[axis])) continue;
          isSeen[beyond] = 1;
          region.push(beyond);
        }
      }
      regions.push(region);
    }
    const reaches = (region: number[], column: number): boolean => region.some((k) => this.placeOf(k, 0) === column);
    const rankOf = (region: number[]): number =>
      region.length + (reaches(region, 0) && reaches(region, counts[0] - 1) ? this.size : 0);
    return regions.length === 1 ? regions : regions.sort((a, b) => rankOf(b) - rankOf(a));
  }

  private measureCell(k: number): void {
    const [width, height] = [this.widthOf(k, 0), this.widthOf(k, 1)];
    const [left, bottom] = this.nodeAt(k);
    let [area, x, y] = [width * height, width / 2, height / 2];
    if (this.touchesWall(k)) {
      const points = this.cornersOf(k).map(({ point }) => [point[0] - left, point[1] - bottom]);
      [area, x, y] = [0, 0, 0];
      for (const [n, a] of points.entries()) {
        const b = points[(n + 1) % points.length];
        const part = (a[0] * b[1] - b[0] * a[1]) / 2;
        [area, x, y] = [area + part, x + (part * (a[0] + b[0])) / 3, y + (part * (a[1] + b[1])) / 3];
      }
      [x, y] = [x / area, y / area];
    }
    this.fractions[k] = area > (1 - 1e-9) * width * height ? 1 : area / (width * height);
    this.centroids[0][k] = left + x;
    this.centroids[1][k] = bottom + y;
    this.volumes[k] = area * this.radiusAt(bottom + y);
  }
}
