// Reads a state anywhere in the fluid: bilinearly between whole cells, and from a fitted plane near a wall.
import type { Point } from '../../geometry/block-mesh';
import { AXES, otherAxis } from '../../geometry/cut-grid';
import { fitWeights } from '../../numerics/least-squares';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import { KINEMATICS, nearness } from './kinematics';
import type { StaggeredFlow } from './staggered-flow';

export type Stencil = [cell: number, weight: number][];

/** The arrays that follow the kinematics in `CellReader.values`. */
export const [PRESSURE, POLYMER] = [KINEMATICS, KINEMATICS + 1];

export class CellReader {
  readonly space: CellSpace;
  /** At the centroids, for the state last read: the kinematics, the pressure about its mean, and the polymer. */
  readonly values: Address;
  readonly velocity: Address;
  private state: Float64Array | undefined;
  private stream: Float64Array | undefined;

  /** A state is the flow's, and then so many arrays. */
  constructor(
    readonly flow: StaggeredFlow,
    private readonly kinematics: { find(out: Address, velocity: Address, state: Float64Array): void },
    readonly arrays: number,
  ) {
    this.space = flow.space;
    this.values = this.space.reserve(POLYMER + arrays);
    this.velocity = this.space.workspace.reserve(flow.length);
  }

  read(state: Float64Array): void {
    if (state === this.state) return;
    const { space, flow } = this;
    const { cells, volumes } = space.grid;
    [this.state, this.stream] = [state, undefined];
    space.workspace.doubles(this.velocity, flow.length).set(state.subarray(0, flow.length));
    this.kinematics.find(this.values, this.velocity, state);
    space
      .view(space.part(this.values, POLYMER), this.arrays)
      .set(state.subarray(flow.length, flow.length + this.arrays * space.size));
    const [pressure, own] = [this.array(PRESSURE), state.subarray(flow.length - space.size)];
    let [sum, volume] = [0, 0];
    for (const k of cells) {
      sum += volumes[k] * own[k];
      volume += volumes[k];
    }
    for (const k of cells) pressure[k] = own[k] - sum / volume;
  }

  array(index: number): Float64Array {
    return this.space.view(this.space.part(this.values, index));
  }

  valueAt(stencil: Stencil, index: number): number {
    const values = this.array(index);
    return stencil.reduce((sum, [cell, weight]) => sum + weight * values[cell], 0);
  }

  /** For a point in or beside cell k. */
  stencilAt(point: Point, k: number): Stencil {
    const { space } = this;
    const { grid } = space;
    const { fractions, centroids, steps } = grid;
    const signs = AXES.map((axis) => (point[axis] < centroids[axis][k] ? -1 : 1));
    const [aside, above] = AXES.map((axis) => k + signs[axis] * steps[axis]);
    const across = aside + above - k;
    const node = k + Number(signs[0] > 0) + Number(signs[1] > 0) * grid.stride;
    if (grid.signs[node] > 0 && fractions[k] + fractions[aside] + fractions[above] + fractions[across] === 4) {
      const [s, t] = AXES.map(
        (axis) => (point[axis] - centroids[axis][k]) / (centroids[axis][across] - centroids[axis][k]),
      );
      return [
        [k, (1 - s) * (1 - t)],
        [aside, s * (1 - t)],
        [above, (1 - s) * t],
        [across, s * t],
      ];
    }
    const near = space.around([k], 2);
    const points = near.map(({ cell, shift }) => {
      const [x, y] = [
        (centroids[0][cell] + shift - point[0]) / grid.widthOf(k, 0),
        (centroids[1][cell] - point[1]) / grid.widthOf(k, 1),
      ];
      return { x, y, weight: fractions[cell] * nearness(x, y) };
    });
    const [weights] = fitWeights(points, 1);
    return near.map(({ cell }, p) => [cell, weights[p]]);
  }

  /** At the corners of the cells, by their keys. It is exact for the fluxes, and 0 at the first corner. */
  streamFunction(): Float64Array {
    if (this.stream) return this.stream;
    const { space } = this;
    const { grid, size } = space;
    const { areas, signs, stride, steps } = grid;
    const velocity = space.view(this.velocity, 2);
    const stream = new Float64Array(3 * size);
    // A closed face passes nothing, so the sum can go straight through the solid.
    for (let j = 0; j <= grid.counts[1]; j++) {
      const first = grid.index(0, j);
      if (j > 0) stream[first] = stream[first - stride] + areas[0][first - stride] * velocity[first - stride];
      for (let k = first; k < first + grid.counts[0]; k++) stream[k + 1] = stream[k] - areas[1][k] * velocity[size + k];
    }
    for (const axis of AXES) {
      const step = steps[otherAxis(axis)];
      for (let k = 0; k + step < size; k++) stream[(axis + 1) * size + k] = stream[signs[k] < 0 ? k : k + step];
    }
    this.stream = stream;
    return stream;
  }

  streamFunctionAt([x, y]: Point, k: number): number {
    const { grid } = this.space;
    const stream = this.streamFunction();
    const [left, bottom] = grid.nodeAt(k);
    const [s, t] = [(x - left) / grid.widthOf(k, 0), (y - bottom) / grid.widthOf(k, 1)];
    const along = (node: number): number => (1 - s) * stream[node] + s * stream[node + 1];
    return (1 - t) * along(k) + t * along(k + grid.stride);
  }
}
