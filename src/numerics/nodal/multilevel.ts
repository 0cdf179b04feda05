// Node-centred multigrid over a hierarchy of refined patches, in residual-correction form (McCorquodale, Colella,
// Grote and Vay 2004, figures 8 and 9). The equations hold at the valid nodes: the unknowns that no finer level covers.
//
// Every level here has half the spacing of the one before. So the grids below the base, and the stage within a
// ratio of 4, are levels too: wholly covered ones, without valid nodes.
import type { Pausable } from '../pausable';
import { type Address, Workspace } from '../workspace';
import { Level } from './level';
import { NodeGrid } from './node-grid';
import { type Patch, type PoissonProblem, scaled } from './problem';
import { cover, Transfer } from './transfer';

const SWEEPS = { down: 4, up: 4, bottom: 8 };
/** The bottom grid may be too fine for one round of sweeps, so they go on until this share of its residual is left. */
const BOTTOM_SHARE = 0.01;
const MOST_BOTTOM_ROUNDS = 100;
/** Of the first residual. It leaves errors far below the discretisation's, and lies above round-off on any grid that fits. */
const TOLERANCE = 1e-9;
const MOST_CYCLES = 60;

function* gridsOf(problem: PoissonProblem): Generator<NodeGrid> {
  const { cells, coarsenings, refinements } = problem;
  for (let scale = 2 ** -coarsenings; scale <= 1; scale *= 2)
    yield new NodeGrid(problem, scale, [{ low: [0, 0, 0], high: scaled(cells, scale) }]);
  let scale = 1;
  for (const { ratio, patches } of refinements) {
    if (patches.length === 0) return;
    for (let stage = 2; stage <= ratio; stage *= 2) {
      const own = patches.map(({ low, high }): Patch => ({ low: scaled(low, stage), high: scaled(high, stage) }));
      yield new NodeGrid(problem, scale * stage, own);
    }
    scale *= ratio;
  }
}

export class Multilevel {
  /**
   * At the start and after each V-cycle, in L1. The largest residual would not serve: the first cycle leaves one of
   * order 1/h beside the walls, where the interpolation is flat.
   */
  readonly residuals: number[] = [];

  /** `transfers[l]` joins `levels[l]` to the next finer. */
  private constructor(
    readonly levels: readonly Level[],
    private readonly transfers: readonly Transfer[],
    readonly scratch: Address,
    private readonly base: number,
  ) {}

  static *build(problem: PoissonProblem): Pausable<Multilevel> {
    const workspace = new Workspace();
    const grids: NodeGrid[] = [];
    for (const grid of gridsOf(problem)) {
      if (grids.length > 0) cover(grid, grids[grids.length - 1]);
      grids.push(grid);
      yield;
    }
    const [levels, transfers]: [Level[], Transfer[]] = [[], []];
    for (const [l, grid] of grids.entries()) {
      levels.push(new Level(workspace, grid));
      if (l > 0) transfers.push(new Transfer(workspace, levels[l], levels[l - 1]));
      if (l >= problem.coarsenings) levels[l].pose();
      yield;
    }
    const scratch = workspace.reserve(Math.max(...levels.map(({ size }) => size)));
    return new Multilevel(levels, transfers, scratch, problem.coarsenings);
  }

  get unknowns(): number {
    return this.levels.reduce((sum, { count }) => sum + count, 0);
  }

  /** Whether it converged. */
  *solve(tolerance = TOLERANCE): Pausable<boolean> {
    const { residuals, levels } = this;
    for (;;) {
      this.reconcile();
      const residual = levels.reduce((sum, level) => sum + (level.count > 0 ? level.residualNorm(this.scratch) : 0), 0);
      residuals.push(residual);
      if (residual <= tolerance * residuals[0]) return true;
      if (!Number.isFinite(residual) || residuals.length > MOST_CYCLES) return false;
      yield;
      const top = levels[levels.length - 1];
      top.residual(top.sideOf(top.correction), top.solution);
      this.cycle(levels.length - 1);
    }
  }

  /** Sets the covered nodes and the interfaces from the valid nodes. */
  reconcile(): void {
    const refined = this.transfers.slice(this.base);
    for (const transfer of refined.toReversed()) transfer.project(0);
    for (const transfer of refined) transfer.fillInterface('solution');
  }

  private cycle(l: number): void {
    const level = this.levels[l];
    level.clearCorrection();
    if (l === 0) this.solveBottom();
    else {
      const [coarse, transfer] = [this.levels[l - 1], this.transfers[l - 1]];
      level.relax(SWEEPS.down);
      if (l > this.base) transfer.project(1);
      if (coarse.count > 0) coarse.residual(coarse.sideOf(coarse.correction), coarse.solution);
      level.residual(this.scratch, level.correction);
      transfer.average(this.scratch);
      this.cycle(l - 1);
      transfer.interpolate();
      transfer.fillInterface('correction');
      level.relax(SWEEPS.up);
    }
    level.correct();
  }

  private solveBottom(): void {
    const [bottom] = this.levels;
    const goal = BOTTOM_SHARE * bottom.defectNorm(this.scratch);
    for (let round = 0; round < MOST_BOTTOM_ROUNDS; round++) {
      bottom.relax(SWEEPS.bottom);
      if (bottom.defectNorm(this.scratch) <= goal) return;
    }
  }
}
