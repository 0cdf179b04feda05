// Takes a gradient from the velocity on the edges, so that no cell gains or loses fluid:
//
//   u ← u − ∇φ,      Δφ = ∇·u,      ∂φ/∂n = 0, but φ = 0 at an open outlet.
//
// That is exact on the edges. At the centres, which take the mean of the edges' ∇φ, it is approximate.
import { AXES } from '../../geometry/cut-grid';
import { type Goal, Multigrid } from '../../numerics/multigrid';
import { type Conductances, noConductances } from '../../numerics/multigrid-level';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import { MASS_TOLERANCE } from '../finite-volume/staggered-flow';
import type { Edges } from './edges';
import { PRESSURE } from './rim';

/** Each solve starts from the answer of the step before, so what one leaves is taken up by the next. */
export const IN_A_STEP: Goal = { reduction: 0.01, floor: MASS_TOLERANCE, mostCycles: 30 };
export const TIGHT: Goal = { reduction: 0, floor: MASS_TOLERANCE, mostCycles: 60 };

/** −Δ of a field under its conditions on the rim, times each cell's volume. */
export function laplacianOf(space: CellSpace, edges: readonly Edges[], field: number): Conductances {
  const conductances = noConductances(space.size);
  for (const { axis, inner, rim, perGap } of edges) {
    const gaps = space.view(perGap);
    for (const k of inner) conductances.links[axis][k] = space.grid.areas[axis][k] * gaps[k];
    for (const { cell, distance, given } of rim)
      if (given[field] !== undefined) conductances.walls[axis][cell] += space.grid.volumes[cell] / (2 * distance ** 2);
  }
  return conductances;
}

export class Projection {
  readonly multigrid: Multigrid;
  private readonly volumes: Address;
  private readonly areas: readonly Address[];
  private readonly residual: Address;
  private readonly change: Address;
  private readonly slopes: Address;

  constructor(
    private readonly space: CellSpace,
    private readonly edges: readonly Edges[],
  ) {
    const { workspace, grid } = space;
    this.volumes = workspace.storeDoubles(grid.volumes);
    this.areas = grid.areas.map((areas) => workspace.storeDoubles(areas));
    [this.residual, this.change, this.slopes] = [0, 1, 2].map(() => space.reserve());
    this.multigrid = new Multigrid(workspace, grid);
    this.multigrid.setOperator(laplacianOf(space, edges, PRESSURE));
  }

  /** `normal` is the velocity across the edges of each axis. `potential` is a guess at φ, and becomes it. */
  project(normal: readonly Address[], potential: Address, goal: Goal): boolean {
    const { space, residual, change, slopes } = this;
    const { kernels, size } = space;
    this.subtractSlopes(normal, potential);
    let squaredFlux = 0;
    for (const axis of AXES) {
      this.edges[axis].difference(residual, normal[axis], -1, axis > 0);
      kernels.setProduct(slopes, this.areas[axis], normal[axis], 1, size);
      squaredFlux += kernels.dot(slopes, slopes, size);
    }
    kernels.setProduct(residual, residual, this.volumes, 1, size);
    const isMet = this.multigrid.solve(change, residual, {
      ...goal,
      floor: (goal.floor ?? 0) * Math.sqrt(squaredFlux),
    });
    this.subtractSlopes(normal, change);
    kernels.addScaled(potential, change, 1, size);
    return isMet;
  }

  /** Sets ∇φ at the centres. Beside an end it is one-sided, since the pressure falls along a channel right up to there. */
  gradient(out: Address, potential: Address): void {
    const { space, slopes } = this;
    for (const edges of this.edges) {
      edges.slope(slopes, potential, PRESSURE, 0);
      const values = space.view(slopes);
      for (const { edge, sign, isEnd } of edges.rim) if (isEnd) values[edge] = values[edge - sign * edges.step];
      edges.centre(space.part(out, edges.axis), slopes);
    }
  }

  private subtractSlopes(normal: readonly Address[], potential: Address): void {
    const { space, slopes } = this;
    for (const edges of this.edges) {
      // The row of edges along the top is written only for its own axis.
      space.view(slopes).fill(0, space.inner + space.grid.stride);
      edges.slope(slopes, potential, PRESSURE, 0);
      space.kernels.addScaled(normal[edges.axis], slopes, -1, space.size);
    }
  }
}
