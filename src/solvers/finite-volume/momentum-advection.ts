// −u·∇u at the faces, upwind with limited slopes. Every face has the width of a whole cell for this, so
// a small one does not shorten the step. Beside a wall that costs little, since the flow is slow there.
import { AXES, otherAxis } from '../../geometry/cut-grid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import type { Faces } from './faces';

/** In units of U, from one face to the next. */
const SLIGHT = 0.01;

export class MomentumAdvection {
  private readonly space: CellSpace;
  /** By the component, and then by the direction. */
  private readonly perWidth: Address[][];
  private readonly ones: Address;
  private readonly carried: Address;
  private readonly speeds: Address;
  private readonly slopes: Address;
  /** For each component, the ghosts that copy a face within: in a mirror, and past an outlet. */
  private readonly images: [ghost: number, face: number][][] = [[], []];

  constructor(faces: Faces) {
    const { space } = faces;
    const { grid } = space;
    this.space = space;
    this.perWidth = AXES.map((axis) =>
      AXES.map((way) =>
        space.tabulate(
          faces.unknowns[axis],
          (k) => 1 / (way === axis && space.isInside(k, axis) ? faces.gapOf(axis, k) : grid.widthOf(k, way)),
        ),
      ),
    );
    [this.ones, this.speeds, this.slopes] = [0, 1, 2].map(() => space.reserve());
    this.carried = space.reserve(2);
    space.view(this.ones).fill(1);
    for (let i = 0; space.sideOf(1, -1)?.type === 'symmetry' && i <= grid.counts[0]; i++)
      this.images[0].push([grid.index(i, -1), grid.index(i, 0)]);
    for (let j = 0; space.hasOutlet && j < grid.counts[1]; j++) {
      const last = grid.index(grid.counts[0], j);
      this.images[0].push([last + 1, last]);
      this.images[1].push([last, last - 1], [last + 1, last - 1]);
    }
  }

  /** Sets an array for each axis. */
  find(out: Address, velocity: Address): void {
    const { space, carried, speeds, slopes, ones } = this;
    const { kernels, grid, inner, size } = space;
    space.copy(carried, velocity, 2);
    space.view(out, 2).fill(0);
    for (const axis of AXES) {
      const values = space.view(space.part(carried, axis));
      for (const [ghost, face] of this.images[axis]) values[ghost] = values[face];
    }
    for (const axis of AXES) {
      const own = space.part(carried, axis);
      for (const way of [axis, otherAxis(axis)]) {
        // The speed at the lower side of a face's volume, up to the ghosts of the top row.
        const [speed, behind] = [space.part(carried, way), -grid.steps[axis]];
        kernels.setSum(space.rows(speeds), 0.5, space.rows(speed), 0.5, space.rows(speed, behind), size - grid.stride);
        kernels.limitSlopes(space.rows(slopes), space.rows(own), space.rows(ones), grid.steps[way], inner, SLIGHT);
        space.join(slopes);
        const [rate, weight] = [space.part(out, axis), this.perWidth[axis][way]].map((address) => space.rows(address));
        kernels.addUpwind(
          rate,
          space.rows(own),
          space.rows(slopes),
          space.rows(speeds),
          weight,
          grid.steps[way],
          inner,
        );
      }
    }
  }
}
