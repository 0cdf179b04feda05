// Square cells over a box about the x axis. A cell whose centre lies in the tube's wall is solid, which makes the
// wall a staircase. Arrays have the layout of `numerics/multigrid-level.ts`. Index k is a cell, its face toward −x or
// toward the axis, and its corner between those two.
import { boreAt, type Phases } from '../../geometry/phases';
import { type CellLayout, sizeOf } from '../../numerics/multigrid-level';

export type Pair<T> = readonly [T, T];

export const AXES = [0, 1] as const;

/** A face between a cell and a wall, or the outside. */
export interface RimFace {
  cell: number;
  face: number;
  axis: 0 | 1;
  /** 1 if the face is on the cell's far side along its axis, and otherwise −1. */
  side: number;
}

/** x = 0 is a line of the grid. */
function extentOf({ left, right, radius }: Phases, cells: number) {
  const first = Math.round(left * cells);
  return { first, columns: Math.round(right * cells) - first, rows: Math.ceil(radius * cells - 1e-9) };
}

export class PhaseGrid {
  readonly h: number;
  readonly left: number;
  readonly columns: number;
  readonly rows: number;
  readonly stride: number;
  readonly size: number;
  readonly layout: CellLayout;
  /** From a cell to the next, along each axis. */
  readonly steps: Pair<number>;
  /** Those that are not solid, ascending. */
  readonly cells: Int32Array;
  readonly isFluid: Uint8Array;
  /** 1 for a face between two such cells. */
  readonly isInner: Pair<Uint8Array>;
  /** Of each cell's centre from the axis, in cells. */
  readonly radii: Float64Array;
  readonly walls: RimFace[] = [];
  readonly openings: RimFace[] = [];

  constructor(
    readonly phases: Phases,
    cellsInLength: number,
  ) {
    const { first, columns, rows } = extentOf(phases, cellsInLength);
    [this.h, this.left, this.columns, this.rows] = [1 / cellsInLength, first / cellsInLength, columns, rows];
    const stride = 2 * Math.ceil(columns / 2) + 2;
    this.layout = { widths: [Array(columns).fill(1), Array(rows).fill(1)], stride, isPeriodic: false };
    [this.stride, this.size, this.steps] = [stride, sizeOf(this.layout), [1, stride]];
    this.radii = this.blank().map((_, k) => this.rowOf(k) + 0.5);
    const isInBox = (k: number): boolean =>
      this.columnOf(k) >= 0 && this.columnOf(k) < columns && this.rowOf(k) >= 0 && this.rowOf(k) < rows;
    const isSolid = (k: number): boolean =>
      phases.tube !== undefined && this.xOf(k) < 0 && this.yOf(k) > boreAt(phases.tube, this.xOf(k));
    const isFluid = new Uint8Array(this.size).map((_, k) => Number(isInBox(k) && !isSolid(k)));
    const innerBy = (step: number) => isFluid.map((own, k) => own && isFluid[k - step]);
    [this.isFluid, this.isInner] = [isFluid, [innerBy(1), innerBy(stride)]];
    this.cells = Int32Array.from(isFluid.keys()).filter((k) => isFluid[k]);
    for (const cell of this.cells) {
      for (const axis of AXES) {
        for (let side = -1; side <= 1; side += 2) {
          const beyond = cell + side * this.steps[axis];
          if (isFluid[beyond] || beyond < stride) continue;
          (isInBox(beyond) ? this.walls : this.openings).push({ cell, face: Math.max(cell, beyond), axis, side });
        }
      }
    }
  }

  columnOf(k: number): number {
    return (k % this.stride) - 1;
  }

  rowOf(k: number): number {
    return Math.floor(k / this.stride) - 1;
  }

  xOf(k: number): number {
    return this.left + (this.columnOf(k) + 0.5) * this.h;
  }

  yOf(k: number): number {
    return (this.rowOf(k) + 0.5) * this.h;
  }

  volumeOf(k: number): number {
    return 2 * Math.PI * this.radii[k] * this.h ** 3;
  }

  blank(): Float64Array {
    return new Float64Array(this.size);
  }

  blankPair(): Pair<Float64Array> {
    return [this.blank(), this.blank()];
  }
}
