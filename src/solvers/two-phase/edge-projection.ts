// The marker-and-cell projection of the velocities on the faces (Yu, Sakai and Sethian 2007, equations 30 to 33):
//
//   ∇·(∇q/ρ) = ∇·u,      u ← u − ∇q/ρ.
//
// The predictor has the pressure of the step before, so q = 0 on every open side.
import { Multigrid } from '../../numerics/multigrid';
import { type Conductances, noConductances } from '../../numerics/multigrid-level';
import { type Address, Workspace } from '../../numerics/workspace';
import { AXES, type Pair, type PhaseGrid } from './grid';

/** The predictor is nearly free of divergence already, and what is left is not handed on to the next step. */
const GOAL = { reduction: 1e-2, floor: 1e-10, mostCycles: 100 };

export class EdgeProjection {
  private readonly multigrid: Multigrid;
  private readonly workspace = new Workspace();
  private readonly conductances: Conductances;
  private readonly potential: Address;
  private readonly source: Address;

  constructor(private readonly grid: PhaseGrid) {
    this.multigrid = new Multigrid(this.workspace, grid.layout);
    [this.potential, this.source] = [this.workspace.reserve(grid.size), this.workspace.reserve(grid.size)];
    this.conductances = noConductances(grid.size);
  }

  /** The coarse grids keep their last densities unless `isRenewed`. False if the iterations stall. */
  project(crossing: Pair<Float64Array>, density: Float64Array, isRenewed: boolean): boolean {
    const { cells, radii, stride, size, openings, isInner, steps } = this.grid;
    const { links, walls } = this.conductances;
    const [u, v] = crossing;
    const [across, up] = links;
    const source = this.workspace.doubles(this.source, size);
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const r = radii[k];
      across[k] = (isInner[0][k] * 2 * r) / (density[k] + density[k - 1]);
      up[k] = (isInner[1][k] * (2 * r - 1)) / (density[k] + density[k - stride]);
      source[k] = r * (u[k] - u[k + 1]) + (r - 0.5) * v[k] - (r + 0.5) * v[k + stride];
    }
    for (const { cell, axis } of openings) walls[axis][cell] = (2 * radii[cell] + axis) / density[cell];
    if (isRenewed) this.multigrid.setOperator(this.conductances);
    else this.multigrid.finest.set(this.conductances);
    if (!this.multigrid.solve(this.potential, this.source, GOAL)) return false;

    const q = this.workspace.doubles(this.potential, size);
    for (const axis of AXES) {
      const [step, speed, isOpen] = [steps[axis], crossing[axis], isInner[axis]];
      for (let n = 0; n < cells.length; n++) {
        const k = cells[n];
        speed[k] -= (isOpen[k] * 2 * (q[k] - q[k - step])) / (density[k] + density[k - step]);
      }
    }
    for (const { cell, face, axis, side } of openings) crossing[axis][face] += (side * 2 * q[cell]) / density[cell];
    return true;
  }
}
