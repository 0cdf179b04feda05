// Carries values at the centroids along with the flow: −u·∇q, from the fluxes through the open faces
// and upwind values on them, with limited slopes. It is second order, but first in cells at a wall.
import { AXES } from '../../geometry/cut-grid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import type { StaggeredFlow } from './staggered-flow';

export class Transport {
  /** How fast each cell's fluid is replaced. */
  readonly flushing: Address;
  private readonly space: CellSpace;
  private readonly perVolume: Address;
  private readonly fractions: Address;
  private readonly isOpen: readonly Address[];
  private readonly slopes: Address;
  /** The ghosts on a plane of symmetry and at an outlet, each with the cell that it copies. */
  private readonly images: [ghost: number, cell: number, isMirror: boolean][] = [];

  constructor(private readonly flow: StaggeredFlow) {
    const { space, faces } = flow;
    const { grid } = space;
    this.space = space;
    this.perVolume = space.tabulate(grid.cells, (k) => 1 / grid.volumes[k]);
    this.fractions = space.workspace.storeDoubles(grid.fractions);
    this.isOpen = AXES.map((axis) => space.tabulate(faces.unknowns[axis], (k) => Number(space.isInside(k, axis))));
    [this.flushing, this.slopes] = [space.reserve(), space.reserve()];
    space.join(this.isOpen[0]);
    space.forEachSideFace((axis, sign, face, cell, ghost) => {
      const isMirror = space.sideOf(axis, sign)?.type === 'symmetry';
      if (isMirror) space.view(this.isOpen[axis])[face] = 1;
      if (isMirror || (space.hasOutlet && axis === 0 && sign > 0)) this.images.push([ghost, cell, isMirror]);
    });
  }

  /** Takes up the flow's present velocity. Returns the fastest flushing that a cell would have if it were whole. */
  follow(): number {
    const { space, flow } = this;
    const { fluxes } = flow.projector;
    flow.projector.findFluxes(flow.velocity);
    const [out, across, up, weight, share] = [
      this.flushing,
      fluxes,
      space.part(fluxes, 1),
      this.perVolume,
      this.fractions,
    ].map((address) => space.rows(address));
    return space.kernels.inflowRates(out, across, up, weight, share, space.grid.stride, space.inner);
  }

  /** Adds −u·∇q. What enters at an end is the ghosts' q, which is the caller's to set. `parity` is q's in a
   * mirror, and changes as `slight` as this are not limited. */
  add(rate: Address, q: Address, parity: 1 | -1, slight = 0): void {
    const { space, slopes } = this;
    const { kernels, grid, inner } = space;
    const values = space.view(q);
    for (const [ghost, cell, isMirror] of this.images) values[ghost] = isMirror ? parity * values[cell] : values[cell];
    space.join(q);
    for (const axis of AXES) {
      const flux = space.part(this.flow.projector.fluxes, axis);
      kernels.limitSlopes(
        space.rows(slopes),
        space.rows(q),
        space.rows(this.isOpen[axis]),
        grid.steps[axis],
        inner,
        slight,
      );
      space.join(slopes);
      kernels.addUpwind(
        space.rows(rate),
        space.rows(q),
        space.rows(slopes),
        space.rows(flux),
        space.rows(this.perVolume),
        grid.steps[axis],
        inner,
      );
    }
  }
}
