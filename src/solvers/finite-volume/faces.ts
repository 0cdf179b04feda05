// Where the velocity lives: each component at the middle of the open part of the faces across it.
// A vector of velocities is u, then v, then the driving's amplitude, which carries the walls' motion.
import type { Point } from '../../geometry/block-mesh';
import { AXES, type Axis } from '../../geometry/cut-grid';
import type { Boundary } from '../../geometry/shape';
import type { CellSpace } from './cell-space';

export const velocityOn = (boundary: Boundary | undefined, [x, y]: Point): Point =>
  ((boundary?.type === 'wall' || boundary?.type === 'stream') && boundary.velocity?.(x, y)) || [0, 0];

export class Faces {
  /** The faces whose velocity is solved for, and a mark on each. */
  readonly unknowns: readonly [number[], number[]] = [[], []];
  readonly isUnknown: readonly Uint8Array[];
  readonly amplitudeIndex: number;
  private readonly hasMovingWalls: boolean;

  constructor(readonly space: CellSpace) {
    const { grid, size, hasOutlet, shape } = space;
    this.amplitudeIndex = 2 * size;
    this.hasMovingWalls = Object.values(shape.boundaries).some(
      (boundary) => boundary.type === 'wall' && 'velocity' in boundary,
    );
    this.isUnknown = AXES.map(() => new Uint8Array(size));
    for (const axis of AXES) {
      for (const k of grid.cells) {
        const place = grid.placeOf(k, axis);
        if (grid.isOpen(axis, k) && (place > 0 || (axis === 0 && grid.isPeriodic))) this.unknowns[axis].push(k);
        if (axis === 0 && hasOutlet && place === grid.counts[0] - 1 && grid.isOpen(0, k + 1))
          this.unknowns[0].push(k + 1);
      }
      for (const k of this.unknowns[axis]) this.isUnknown[axis][k] = 1;
    }
  }

  indexOf(axis: Axis, face: number): number {
    return axis * this.space.size + face;
  }

  /** At full amplitude. */
  wallVelocity(point: Point): Point {
    const { shape, grid } = this.space;
    return this.hasMovingWalls ? velocityOn(shape.boundaries[grid.wallAt(point)], point) : [0, 0];
  }

  /** The distance between the centres of the cells on the two sides. At an outlet, it is to the face itself. */
  gapOf(axis: Axis, face: number): number {
    const { grid } = this.space;
    const before = grid.widthOf(grid.next(face, axis, -1), axis);
    return (before + (this.space.isInside(face, axis) ? grid.widthOf(face, axis) : 0)) / 2;
  }
}
