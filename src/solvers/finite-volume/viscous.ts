// The implicit part of one component's momentum: H u = (−Δ + m) u, times each face's volume.
import type { Axis } from '../../geometry/cut-grid';
import { type Goal, Multigrid } from '../../numerics/multigrid';
import type { Conductances } from '../../numerics/multigrid-level';
import { SparseRows } from '../../numerics/sparse-rows';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import type { Faces } from './faces';
import { viscousRows } from './viscous-rows';

export class Viscous {
  readonly multigrid: Multigrid;
  /** 0 at faces that are not unknowns. */
  readonly volumes: Address;
  /** That of −Δ alone. */
  readonly diagonal: Float64Array;
  private readonly space: CellSpace;
  private readonly symmetric: Conductances;
  private readonly irregular: SparseRows;
  private mass = 0;

  constructor(
    faces: Faces,
    private readonly axis: Axis,
  ) {
    const { space } = faces;
    const { workspace, grid } = space;
    const { symmetric, irregular, volumes } = viscousRows(faces, axis);
    [this.space, this.symmetric] = [space, symmetric];
    this.irregular = new SparseRows(workspace, irregular);
    this.volumes = workspace.storeDoubles(volumes);
    const [columns, rows] = grid.widths;
    const widths = [axis === 0 && space.hasOutlet ? [...columns, ...columns.slice(-1)] : columns, rows] as const;
    this.multigrid = new Multigrid(workspace, { widths, stride: grid.stride, isPeriodic: grid.isPeriodic });
    this.multigrid.finest.set(symmetric);
    this.diagonal = space.view(this.multigrid.finest.diagonal).slice();
  }

  setMass(mass: number): void {
    const { symmetric } = this;
    const volumes = this.space.view(this.volumes);
    this.mass = mass;
    this.multigrid.setOperator({ ...symmetric, mass: symmetric.mass.map((own, k) => own + mass * volumes[k]) });
  }

  /** out = H u, from a vector of velocities. */
  apply(out: Address, velocity: Address): void {
    const { space, mass, volumes } = this;
    const own = space.part(velocity, this.axis);
    this.multigrid.finest.apply(out, own);
    space.join(own);
    if (mass > 0) space.kernels.addProduct(out, volumes, own, -mass, space.size);
    this.irregular.set(out, velocity);
    if (mass > 0) space.kernels.addProduct(out, volumes, own, mass, space.size);
  }

  /** About H⁻¹ of a residual, which is spent. */
  correct(out: Address, residual: Address, goal: Goal): void {
    this.multigrid.solve(out, residual, goal);
  }
}
