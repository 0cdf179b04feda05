// The Laplacian on one level (McCorquodale, Colella, Grote and Vay 2004, sections 2.2, 3.1 and 3.3). With L and R the
// distances to the next node or wall along an axis, that axis adds
//
//   Shortley–Weller   2/(L + R) · [(φ_L − φ)/L + (φ_R − φ)/R]        (17)
//   linear                  1/h · [(φ_L − φ)/L + (φ_R − φ)/R]        (18)
//
// and with either the derivative is [L (φ_R − φ)/R − R (φ_L − φ)/L]/(L + R), their (19).
import { RowList, SparseRows } from '../sparse-rows';
import { type Address, DOUBLE, type Workspace } from '../workspace';
import { COVERED, CUT, FIXED, KIND, type NodeGrid, UNKNOWN } from './node-grid';

/** The first slot and the length of each run of nodes, for the red nodes and for the black. */
function runsOf(grid: NodeGrid, mask: number, wanted: number): [number[], number[]] {
  const segments = grid.segments(mask, wanted);
  const runs: [number[], number[]] = [[], []];
  for (let s = 0; s < segments.length; s += 2) {
    for (let skip = 0; skip < Math.min(2, segments[s + 1]); skip++) {
      const first = segments[s] + skip;
      runs[first & 1].push(grid.slot(first), (segments[s + 1] + 1 - skip) >> 1);
    }
  }
  return runs;
}

/** The flag that INTERFACE and UNKNOWN share. */
const VARIES = 2;

export class Level {
  /** Each is followed by its right-hand side: the solution by ρ, and the correction by the residual. */
  readonly solution: Address;
  readonly correction: Address;
  readonly size: number;
  /** How many valid nodes it has. */
  readonly count: number;
  private readonly colours: { runs: Address; count: number; offsets: Address; walls: SparseRows }[];
  private readonly wallResiduals: SparseRows;
  private readonly wallScales: SparseRows;
  private readonly varying: Int32Array;
  private readonly valid: Int32Array;

  /** The grid must know which of its nodes are covered. */
  constructor(
    private readonly workspace: Workspace,
    readonly grid: NodeGrid,
  ) {
    this.size = 2 * grid.half;
    this.solution = workspace.reserve(2 * this.size);
    this.correction = workspace.reserve(2 * this.size);
    this.varying = Int32Array.from(runsOf(grid, VARIES, VARIES).flat());
    this.valid = Int32Array.from(runsOf(grid, KIND | COVERED, UNKNOWN).flat());
    this.count = this.valid.reduce((sum, value, i) => sum + (i & 1) * value, 0);

    const [red, black, residuals, scales] = [0, 1, 2, 3].map(() => new RowList());
    grid.forEach(KIND | CUT, UNKNOWN | CUT, (node) =>
      this.addWallRows(node, node & 1 ? black : red, residuals, scales),
    );
    this.wallResiduals = new SparseRows(workspace, residuals);
    this.wallScales = new SparseRows(workspace, scales);
    this.colours = runsOf(grid, KIND | CUT, UNKNOWN).map((runs, colour) => ({
      runs: workspace.storeIntegers(runs),
      count: runs.length / 2,
      offsets: workspace.storeIntegers(grid.steps.map((step) => ((colour + step) >> 1) + (1 - 2 * colour) * grid.half)),
      walls: new SparseRows(workspace, colour ? black : red),
    }));
  }

  values(address: Address): Float64Array {
    return this.workspace.doubles(address, this.size);
  }

  sideOf(unknown: Address): Address {
    return unknown + DOUBLE * this.size;
  }

  /** Sets the boundary values and ρ, to which the walls' known values are moved. */
  pose(): void {
    const { grid } = this;
    const { source, boundary } = grid.problem;
    const [phi, rho] = [this.values(this.solution), this.values(this.sideOf(this.solution))];
    grid.forEach(KIND, FIXED, (node) => {
      phi[grid.slot(node)] = boundary(...grid.point(node));
    });
    const segments = grid.segments(KIND | COVERED, UNKNOWN);
    for (let s = 0; s < segments.length; s += 2) {
      const [x, y, z] = grid.point(segments[s]);
      for (let i = 0; i < segments[s + 1]; i++) rho[grid.slot(segments[s] + i)] = source(x + i * grid.spacing, y, z);
    }
    grid.forEach(KIND | COVERED | CUT, UNKNOWN | CUT, (node) => {
      for (const [direction, weight] of this.weightsAt(node).entries()) {
        if (grid.arm(node, direction) !== undefined) rho[grid.slot(node)] -= weight * this.beside(phi, node, direction);
      }
    });
  }

  /** Red–black Gauss–Seidel on the correction, with λ = −1/c⁰. Values on the interface are held. */
  relax(sweeps: number): void {
    const { correction: e, grid } = this;
    const { dimension } = grid.problem;
    const [side, share] = [this.sideOf(e), 1 / (2 * dimension)];
    const ofSide = -share * grid.spacing ** 2;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (const { runs, count, offsets, walls } of this.colours) {
        this.workspace.kernels.stencilOnRuns(e, e, side, runs, count, offsets, dimension, share, ofSide, 0);
        walls.set(e, e);
      }
    }
  }

  /** The right-hand side less the Laplacian, of the solution or of the correction, at every unknown. */
  residual(out: Address, x: Address): void {
    const { dimension } = this.grid.problem;
    const [side, link] = [this.sideOf(x), this.grid.spacing ** -2];
    for (const { runs, count, offsets } of this.colours)
      this.workspace.kernels.stencilOnRuns(
        out,
        x,
        side,
        runs,
        count,
        offsets,
        dimension,
        -link,
        1,
        2 * dimension * link,
      );
    this.wallResiduals.set(out, x);
  }

  /** L1, over the valid nodes. Rows at walls are scaled to the regular diagonal, or one short arm would outweigh all else. */
  residualNorm(scratch: Address): number {
    this.residual(scratch, this.solution);
    this.wallScales.set(scratch, scratch);
    return this.normOf(scratch, this.valid);
  }

  /** Of the correction, on a level without an interface. */
  defectNorm(scratch: Address): number {
    this.residual(scratch, this.correction);
    return this.normOf(scratch, this.varying);
  }

  clearCorrection(): void {
    const { varying } = this;
    const e = this.values(this.correction);
    for (let r = 0; r < varying.length; r += 2) {
      for (let k = varying[r], end = k + varying[r + 1]; k < end; k++) e[k] = 0;
    }
  }

  correct(): void {
    const { valid } = this;
    const [phi, e] = [this.values(this.solution), this.values(this.correction)];
    for (let r = 0; r < valid.length; r += 2) {
      for (let k = valid[r], end = k + valid[r + 1]; k < end; k++) phi[k] += e[k];
    }
  }

  /** Of `phi`, this level's solution, at an unknown. */
  derivative(phi: Float64Array, node: number, axis: number): number {
    const { grid } = this;
    const own = phi[grid.slot(node)];
    const left = grid.arm(node, 2 * axis) ?? 1;
    const right = grid.arm(node, 2 * axis + 1) ?? 1;
    const before = (own - this.beside(phi, node, 2 * axis)) / left;
    const after = (this.beside(phi, node, 2 * axis + 1) - own) / right;
    return (left * after + right * before) / ((left + right) * grid.spacing);
  }

  private beside(phi: Float64Array, node: number, direction: number): number {
    const { grid } = this;
    const arm = grid.arm(node, direction);
    if (arm === undefined) return phi[grid.slot(node + grid.steps[direction])];
    return grid.problem.boundary(...grid.point(node, direction, arm));
  }

  private normOf(address: Address, runs: Int32Array): number {
    const values = this.values(address);
    let sum = 0;
    for (let r = 0; r < runs.length; r += 2) {
      for (let k = runs[r], end = k + runs[r + 1]; k < end; k++) sum += Math.abs(values[k]);
    }
    return sum * this.grid.spacing ** this.grid.problem.dimension;
  }

  /** Of the next node or wall in each direction. The node's own is minus their sum. */
  private weightsAt(node: number): number[] {
    const { grid } = this;
    const arms = grid.steps.map((_, direction) => grid.arm(node, direction) ?? 1);
    const isLinear = grid.problem.stencil === 'linear';
    return arms.map((arm, direction) => (isLinear ? 1 : 2 / (arm + arms[direction ^ 1])) / (arm * grid.spacing ** 2));
  }

  private addWallRows(node: number, sweep: RowList, residuals: RowList, scales: RowList): void {
    const { grid, size } = this;
    const slot = grid.slot(node);
    const weights = this.weightsAt(node);
    const diagonal = weights.reduce((sum, weight) => sum + weight);
    weights.forEach((weight, direction) => {
      if (grid.arm(node, direction) !== undefined) return;
      sweep.add(grid.slot(node + grid.steps[direction]), weight / diagonal);
      residuals.add(grid.slot(node + grid.steps[direction]), -weight);
    });
    sweep.add(size + slot, -1 / diagonal);
    residuals.add(size + slot, 1);
    residuals.add(slot, diagonal);
    scales.add(slot, weights.length / (diagonal * grid.spacing ** 2));
    for (const rows of [sweep, residuals, scales]) rows.close(slot);
  }
}
