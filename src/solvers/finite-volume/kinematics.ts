// The velocity and its gradient at the centroids of the cells.
//
// Regular cells take central differences. The rest fit a quadratic to the faces and the points of the
// wall around them. The wall is in the fit, so the gradient there is a shear with no false stretching.
import { AXES, type Axis, otherAxis } from '../../geometry/cut-grid';
import { fitWeights, type Scatter } from '../../numerics/least-squares';
import { RowList, SparseRows } from '../../numerics/sparse-rows';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import type { Faces } from './faces';
import type { StaggeredFlow } from './staggered-flow';

/** The arrays of a result. The first five are the gradient, as the polymer's kernels take it. */
export const [UX, UY, VX, VY, HOOP, U, V] = [0, 1, 2, 3, 4, 5, 6];
export const KINEMATICS = 7;

const WALL_WEIGHT = 2;

/** How much a datum counts in a fit, at this offset in cells. */
export const nearness = (x: number, y: number): number => 1 / (0.25 + x * x + y * y) ** 2;

function fittedRows(faces: Faces): RowList {
  const { space } = faces;
  const { grid, size, isRegular } = space;
  const list = new RowList();
  const onWalls = new Map(
    grid.cells
      .filter((k) => grid.touchesWall(k))
      .map((k) => [
        k,
        grid
          .cornersOf(k)
          .filter(({ isOnWall }) => isOnWall)
          .map((corner) => ({ ...corner, velocity: faces.wallVelocity(corner.point) })),
      ]),
  );
  for (const k of grid.cells) {
    if (isRegular[k]) continue;
    const near = space.around([k], 2);
    const widths = AXES.map((axis) => grid.widthOf(k, axis));
    for (const axis of AXES) {
      const data = new Map<number, Scatter & { index: number; factor: number }>();
      const add = (
        key: number,
        [x, y]: readonly number[],
        shift: number,
        index: number,
        factor: number,
        weight: number,
      ) => {
        const [dx, dy] = [(x + shift - grid.centroids[0][k]) / widths[0], (y - grid.centroids[1][k]) / widths[1]];
        data.set(key, { x: dx, y: dy, weight: weight * nearness(dx, dy), index, factor });
      };
      for (const { cell, shift } of near) {
        for (const face of [cell, cell + grid.steps[axis]])
          if (grid.isOpen(axis, face) && !data.has(face))
            add(face, grid.faceCentre(axis, face), shift, faces.indexOf(axis, face), 1, 1);
        for (const { key, point, velocity } of onWalls.get(cell) ?? [])
          add(size + key, point, shift, faces.amplitudeIndex, velocity[axis], WALL_WEIGHT);
      }
      const points = [...data.values()];
      for (const [order, weights] of fitWeights(points, 2).entries()) {
        for (const [p, { index, factor }] of points.entries())
          list.add(index, (factor * weights[p]) / (widths[order - 1] ?? 1));
        list.close((order === 0 ? U + axis : 2 * axis + order - 1) * size + k);
      }
    }
  }
  return list;
}

/** 1 over the distance between the centres of a cell's two neighbours. */
const inverseSpans = (space: CellSpace, axis: Axis): Address => {
  const { grid } = space;
  const widthBeside = (k: number, sign: number): number => grid.widthOf(grid.next(k, axis, sign), axis);
  return space.tabulate(grid.cells, (k) => 1 / (grid.widthOf(k, axis) + (widthBeside(k, -1) + widthBeside(k, 1)) / 2));
};

export class Kinematics {
  readonly perSpan: readonly Address[];
  /** 1/y, about an axis. */
  readonly perRadius: Address | undefined;
  private readonly space: CellSpace;
  private readonly perWidth: readonly Address[];
  private readonly fitted: SparseRows;

  constructor(faces: Faces) {
    const { space } = faces;
    const { grid } = space;
    this.space = space;
    this.perWidth = AXES.map((axis) => space.tabulate(grid.cells, (k) => 1 / grid.widthOf(k, axis)));
    this.perSpan = AXES.map((axis) => inverseSpans(space, axis));
    this.perRadius = grid.axisymmetric ? space.tabulate(grid.cells, (k) => 1 / grid.centroids[1][k]) : undefined;
    this.fitted = new SparseRows(space.workspace, fittedRows(faces));
  }

  /** With the developed shear in the ghosts of an inlet, where the polymer lives before it enters. */
  findWithInlets(out: Address, flow: StaggeredFlow): void {
    const { space } = this;
    this.find(out, flow.velocity);
    const [values, amplitude] = [space.view(out, 4), flow.state[flow.faces.amplitudeIndex]];
    for (const { ghost, axis, rate } of flow.given.shear)
      values[(axis === 0 ? UY : VX) * space.size + ghost] = amplitude * rate;
  }

  /** `HOOP` is the rate across the plane, less a third of the trace. */
  find(out: Address, velocity: Address): void {
    const { space, perRadius } = this;
    const { grid, kernels, size } = space;
    const part = (index: number): Address => space.part(out, index);
    for (const axis of AXES) {
      const [own, other] = [space.part(velocity, axis), otherAxis(axis)];
      const [step, aside] = [grid.steps[axis], grid.steps[other]];
      space.pair(part(3 * axis), this.perWidth[axis], own, [1, step], [-1, 0]);
      space.pair(part(U + axis), space.isCell, own, [0.5, step], [0.5, 0]);
      space.fillGhosts(part(U + axis), axis === 0 ? 1 : -1);
      space.pair(part(2 * axis + other), this.perSpan[other], part(U + axis), [1, aside], [-1, -aside]);
    }
    this.fitted.set(out, velocity);
    if (perRadius === undefined) return;
    kernels.setProduct(part(HOOP), part(V), perRadius, 2 / 3, size);
    for (const diagonal of [UX, VY]) kernels.addScaled(part(HOOP), part(diagonal), -1 / 3, size);
  }
}
