// The backward Euler step of one component of the velocity, for its change δ:
//
//   (ρ/Δt − μ Δ) δ = f + μ Δu.
import type { Axis } from '../../geometry/cut-grid';
import { type Goal, Multigrid } from '../../numerics/multigrid';
import type { Conductances } from '../../numerics/multigrid-level';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import type { Edges } from './edges';
import { laplacianOf } from './projection';
import { VISCOUS } from './rim';

const GOAL: Goal = { reduction: 1e-3, mostCycles: 30 };

export class Diffusion {
  readonly multigrid: Multigrid;
  private readonly laplacian: Conductances;
  /** No eigenvalue of −Δ is larger. */
  private readonly stiffest: number;
  private readonly volumes: Address;
  private readonly work: Address;
  /** ρ/(μ Δt), as the multigrid has it. */
  private mass = Number.NaN;

  constructor(
    private readonly space: CellSpace,
    private readonly edges: readonly Edges[],
    private readonly axis: Axis,
  ) {
    const { workspace, grid } = space;
    this.laplacian = laplacianOf(space, edges, VISCOUS + axis);
    this.stiffest = grid.widths.reduce((sum, widths) => sum + 4 / Math.min(...widths) ** 2, 0);
    [this.volumes, this.work] = [workspace.storeDoubles(grid.volumes), space.reserve()];
    this.multigrid = new Multigrid(workspace, grid);
  }

  /** Adds μ Δu, at this share of the driving. */
  addForce(force: Address, velocity: Address, viscosity: number, amplitude: number): void {
    for (const edges of this.edges) {
      edges.slope(this.work, velocity, VISCOUS + this.axis, amplitude);
      edges.difference(force, this.work, viscosity, true);
    }
  }

  /** Sets δ. `inertia` is ρ/Δt. */
  solve(change: Address, force: Address, inertia: number, viscosity: number): void {
    const { space, work, multigrid } = this;
    const { kernels, size, grid } = space;
    // Toward the elastic limit the operator is the identity, to within the goal.
    if (viscosity * this.stiffest < GOAL.reduction * inertia) {
      kernels.setProduct(change, force, space.isCell, 1 / inertia, size);
      return;
    }
    const mass = inertia / viscosity;
    if (!(Math.abs(mass - this.mass) < 1e-9 * mass)) {
      multigrid.setOperator({ ...this.laplacian, mass: grid.volumes.map((volume) => mass * volume) });
      this.mass = mass;
    }
    kernels.setProduct(work, force, this.volumes, 1 / viscosity, size);
    multigrid.solve(change, work, GOAL);
  }
}
