// The force on the faces from a stress at the centroids: ∇·Σ, with the hoop terms about an axis.
// Beside a wall each derivative is that of a plane fitted to the cells around the face.
import { AXES, otherAxis } from '../../geometry/cut-grid';
import { fitWeights } from '../../numerics/least-squares';
import { RowList, SparseRows } from '../../numerics/sparse-rows';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import type { Faces } from './faces';
import { type Kinematics, nearness } from './kinematics';

const [XY, YY, ZZ] = [1, 2, 3];

function fittedRows(faces: Faces): RowList {
  const { space } = faces;
  const { grid, size, isRegular } = space;
  const list = new RowList();
  for (const axis of AXES) {
    const other = otherAxis(axis);
    for (const k of faces.unknowns[axis]) {
      const before = grid.next(k, axis, -1);
      if (isRegular[k] && isRegular[before]) continue;
      // Nothing pulls across an outlet.
      const near = space.isInside(k, axis)
        ? space.around([k], 2).filter(({ cell }) => Math.abs(grid.placeOf(cell, other) - grid.placeOf(k, other)) < 2)
        : [];
      const centre = grid.faceCentre(axis, k);
      const widths = AXES.map((way) => grid.widthOf(k, way));
      const beside = near.filter(({ cell }) =>
        [k, before].some((own) => grid.placeOf(cell, axis) === grid.placeOf(own, axis)),
      );
      const points = beside.map(({ cell, shift }) => {
        const [x, y] = [
          (grid.centroids[0][cell] + shift - centre[0]) / widths[0],
          (grid.centroids[1][cell] - centre[1]) / widths[1],
        ];
        return { x, y, weight: grid.fractions[cell] * nearness(x, y) };
      });
      const [value, ...slopes] = fitWeights(points, 1);
      for (const [p, { cell }] of beside.entries()) {
        list.add(2 * axis * size + cell, slopes[axis][p] / widths[axis]);
        list.add(XY * size + cell, slopes[other][p] / widths[other]);
        if (!grid.axisymmetric) continue;
        list.add((XY + axis) * size + cell, value[p] / centre[1]);
        if (axis === 1) list.add(ZZ * size + cell, -value[p] / centre[1]);
      }
      list.close(faces.indexOf(axis, k));
    }
  }
  return list;
}

export class StressDivergence {
  private readonly space: CellSpace;
  private readonly perGap: readonly Address[];
  private readonly isUnknown: readonly Address[];
  private readonly fitted: SparseRows;
  private readonly sideways: Address;

  constructor(
    faces: Faces,
    private readonly kinematics: Kinematics,
  ) {
    const { space } = faces;
    this.space = space;
    this.perGap = AXES.map((axis) => space.tabulate(faces.unknowns[axis], (k) => 1 / faces.gapOf(axis, k)));
    this.isUnknown = AXES.map((axis) => space.tabulate(faces.unknowns[axis], () => 1));
    this.fitted = new SparseRows(space.workspace, fittedRows(faces));
    this.sideways = space.reserve();
  }

  /** Sets the force along each axis. The stress is xx, xy, yy and zz, and its ghosts are overwritten. */
  find(force: Address, stress: Address): void {
    const { space, sideways } = this;
    const { perSpan, perRadius } = this.kinematics;
    const { grid, kernels, size } = space;
    const shear = space.part(stress, XY);
    space.fillGhosts(shear, -1);
    space.join(stress);
    for (const axis of AXES) {
      const [step, aside] = [grid.steps[axis], grid.steps[otherAxis(axis)]];
      const own = space.part(force, axis);
      space.pair(sideways, perSpan[otherAxis(axis)], shear, [1, aside], [-1, -aside]);
      if (perRadius !== undefined) {
        kernels.addProduct(sideways, perRadius, space.part(stress, axis === 0 ? XY : YY), 1, size);
        if (axis === 1) kernels.addProduct(sideways, perRadius, space.part(stress, ZZ), -1, size);
      }
      space.join(sideways);
      space.pair(own, this.isUnknown[axis], sideways, [0.5, 0], [0.5, -step]);
      space.pair(own, this.perGap[axis], space.part(stress, 2 * axis), [1, 0], [-1, -step], true);
    }
    this.fitted.set(force, stress);
  }
}
