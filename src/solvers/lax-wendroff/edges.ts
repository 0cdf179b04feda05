// Means and differences between the centres of cells and the edges across one axis.
import type { Axis } from '../../geometry/cut-grid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';
import { type RimEdge, rimOf } from './rim';

/** Each method's `field` chooses the conditions on the rim, and `scale` multiplies the values that are given there. */
export class Edges {
  readonly rim: readonly RimEdge[];
  /** The edges between two cells. */
  readonly inner: readonly number[];
  readonly perGap: Address;
  readonly perWidth: Address;
  readonly step: number;
  private readonly space: CellSpace;
  private readonly isInner: Address;

  constructor(
    flow: StaggeredFlow,
    readonly axis: Axis,
    wallsSlip: boolean,
  ) {
    const { space, faces } = flow;
    this.space = space;
    this.step = space.grid.steps[axis];
    this.rim = rimOf(flow, axis, wallsSlip);
    this.inner = faces.unknowns[axis].filter((k) => space.isInside(k, axis));
    this.isInner = space.tabulate(this.inner, () => 1);
    this.join(this.isInner);
    this.perGap = space.tabulate(this.inner, (k) => 1 / faces.gapOf(axis, k));
    this.perWidth = space.tabulate(space.grid.cells, (k) => 1 / space.grid.widthOf(k, axis));
  }

  /** On the edges, the mean of the two neighbours. */
  mean(out: Address, cells: Address, field: number, scale: number): void {
    const { space } = this;
    space.join(cells);
    space.pair(out, this.isInner, cells, [0.5, 0], [0.5, -this.step]);
    const [to, from] = [space.view(out), space.view(cells)];
    for (const { edge, cell, given } of this.rim) {
      const value = given[field];
      to[edge] = value === undefined ? from[cell] : scale * value;
    }
    this.join(out);
  }

  /** On the edges, the derivative across them. */
  slope(out: Address, cells: Address, field: number, scale: number): void {
    const { space } = this;
    space.join(cells);
    space.pair(out, this.perGap, cells, [1, 0], [-1, -this.step]);
    const [to, from] = [space.view(out), space.view(cells)];
    for (const { edge, cell, sign, distance, given } of this.rim) {
      const value = given[field];
      to[edge] = value === undefined ? 0 : (sign * (scale * value - from[cell])) / distance;
    }
    this.join(out);
  }

  /** At the centres, the `difference` of the `mean`. */
  derivative(out: Address, cells: Address, field: number, scale: number): void {
    const { space, isInner, perWidth } = this;
    space.join(cells);
    space.kernels.differenceMeans(
      space.rows(out),
      space.rows(cells),
      space.rows(isInner),
      space.rows(perWidth),
      this.step,
      space.inner,
    );
    const [to, from, weights] = [space.view(out), space.view(cells), space.view(perWidth)];
    for (const { cell, sign, given } of this.rim) {
      const value = given[field];
      to[cell] += sign * weights[cell] * (value === undefined ? from[cell] : scale * value);
    }
  }

  /** Puts back the values that are given. */
  impose(edges: Address, field: number, scale: number): void {
    const values = this.space.view(edges);
    for (const { edge, given } of this.rim) {
      const value = given[field];
      if (value !== undefined) values[edge] = scale * value;
    }
  }

  /** At the centres, `factor` times the derivative along the axis. */
  difference(out: Address, edges: Address, factor = 1, isAdded = false): void {
    this.space.pair(out, this.perWidth, edges, [factor, this.step], [-factor, 0], isAdded);
  }

  /** At the centres, the mean of the two edges. */
  centre(out: Address, edges: Address): void {
    this.space.pair(out, this.space.isCell, edges, [0.5, this.step], [0.5, 0]);
  }

  private join(edges: Address): void {
    if (this.axis === 0) this.space.join(edges);
  }
}
