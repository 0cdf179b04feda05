// Solves A x = b, where A links each cell of a Cartesian grid to its four neighbours and is symmetric
// and definite, or has only constants as its null space. The method is conjugate gradients, with one
// multigrid V-cycle as the preconditioner. Transfers are sums and copies, so a narrow passage is never
// lost on a coarse grid. The smoother is two Chebyshev sweeps, which need no ordering and so suit SIMD.
import { BandMatrix } from './band-matrix';
import {
  type CellLayout,
  type Coarsening,
  type Conductances,
  coarseConductances,
  coarsened,
  Level,
} from './multigrid-level';
import type { Address, Workspace } from './workspace';

/** The inverse roots of Chebyshev's quadratic on [½, 2], which holds the rough part of Jacobi's spectrum. */
const WEIGHTS = [-1, 1].map((sign) => 1 / (1.25 + sign * 0.75 * Math.SQRT1_2));
/** With so much mass, the smoother reaches the whole spectrum, and coarser grids have nothing to add. */
const DOMINANT = 0.45;
/** A grid of this many cells is solved directly. */
const COARSEST = 160;
/** Cells up to this many times the narrowest are merged along with it. */
const LEEWAY = 1.6;

export interface Goal {
  /** The residual's length must fall to this share of b's, or else to `floor`. */
  reduction: number;
  floor?: number;
  mostCycles: number;
}

export class Multigrid {
  /** Since it was made. */
  cycles = 0;
  solves = 0;
  private readonly levels: Level[];
  private readonly transfers: (Coarsening & { columnOf: Address; rowOf: Address })[] = [];
  private readonly direction: Address;
  private direct!: { cells: number[]; factors: BandMatrix };

  constructor(
    private readonly workspace: Workspace,
    layout: CellLayout,
  ) {
    let level = new Level(workspace, layout);
    this.levels = [level];
    this.direction = workspace.reserve(level.size);
    const narrowest = Math.min(...layout.widths.flatMap((widths) => Array.from(widths)));
    for (let widest = 2 * LEEWAY * narrowest; level.columns * level.rows > COARSEST; widest *= 2) {
      const next = coarsened(level.layout, widest);
      if (!next) continue;
      // Columns are read in pairs.
      const columnOf = workspace.storeIntegers([...next.owners[0], 0]);
      const rowOf = workspace.storeIntegers(next.owners[1].map((row) => (row + 1) * next.layout.stride + 1));
      this.transfers.push({ ...next, columnOf, rowOf });
      level = new Level(workspace, next.layout);
      this.levels.push(level);
    }
  }

  get finest(): Level {
    return this.levels[0];
  }

  setOperator(finest: Conductances): void {
    let conductances = finest;
    for (const [depth, level] of this.levels.entries()) {
      level.set(conductances);
      if (depth < this.transfers.length)
        conductances = coarseConductances(conductances, level.layout, this.transfers[depth]);
    }
    this.factorCoarsest(
      [...conductances.walls, conductances.mass].every((values) => values.every((value) => value === 0)),
    );
  }

  /**
   * Sets x, and leaves the residual in b, which must be 0 where there is no unknown. False if the goal was missed.
   * With a `correction`, which adds C x to `image`, the system is A + C, and the cycle for A its preconditioner.
   */
  solve(
    x: Address,
    b: Address,
    { reduction, floor = 0, mostCycles }: Goal,
    correction?: (image: Address, x: Address) => void,
  ): boolean {
    const { finest, direction } = this;
    const { kernels } = this.workspace;
    const { size, x: smoothed, spare: image } = finest;
    finest.view(x).fill(0);
    this.solves++;
    let left = kernels.dot(b, b, size);
    const target = Math.max(reduction ** 2 * left, floor ** 2, 1e-250);
    for (let cycle = 0, energy = Infinity; left > target && cycle < mostCycles; cycle++) {
      this.cycle(0, b);
      this.cycles++;
      const previous = energy;
      energy = kernels.dot(b, smoothed, size);
      if (cycle === 0) finest.view(direction).set(finest.view(smoothed));
      else kernels.setSum(direction, 1, smoothed, energy / previous, direction, size);
      finest.apply(image, direction);
      correction?.(image, direction);
      const stride = energy / kernels.dot(direction, image, size);
      if (!(stride > 0 && stride < Infinity)) break;
      kernels.addScaled(x, direction, stride, size);
      kernels.addScaled(b, image, -stride, size);
      left = kernels.dot(b, b, size);
    }
    return left <= target;
  }

  /** Leaves its answer in the level's x. */
  private cycle(depth: number, b: Address): void {
    const level = this.levels[depth];
    if (depth === this.transfers.length) return this.solveCoarsest(b);
    const { kernels } = this.workspace;
    const { x, spare, inverse, columns, stride, rows } = level;
    const [coarse, { columnOf, rowOf }] = [this.levels[depth + 1], this.transfers[depth]];
    kernels.setProduct(spare, inverse, b, WEIGHTS[0], level.size);
    level.smooth(x, spare, b, WEIGHTS[1]);
    if (level.dominance < DOMINANT) {
      level.apply(spare, x);
      coarse.view(coarse.b).fill(0);
      kernels.restrictCells(coarse.b, b, spare, columnOf, rowOf, columns, stride, rows);
      this.cycle(depth + 1, coarse.b);
      kernels.prolongCells(x, coarse.x, inverse, columnOf, rowOf, columns, stride, rows);
    }
    level.smooth(spare, x, b, WEIGHTS[1]);
    level.smooth(x, spare, b, WEIGHTS[0]);
  }

  private factorCoarsest(isSingular: boolean): void {
    const level = this.levels[this.transfers.length];
    const { columns, rows, stride } = level;
    const [diagonal, across, up] = [level.diagonal, level.across, level.up].map((address) => level.view(address));
    // By columns, since flows are longer than they are wide and the band is then narrow.
    const cells = Array.from(
      { length: columns * rows },
      (_, n) => ((n % rows) + 1) * stride + Math.floor(n / rows) + 1,
    );
    const count = cells.length;
    const dense = new Float64Array(count * count);
    const link = (first: number, second: number, conductance: number): void => {
      dense[first * count + second] -= conductance;
      dense[second * count + first] -= conductance;
    };
    for (const [n, k] of cells.entries()) {
      dense[n * (count + 1)] += diagonal[k] || 1;
      link(n, (n + count - rows) % count, across[k]);
      if (n > 0) link(n, n - 1, up[k]);
    }
    if (isSingular)
      dense[cells.reduce((best, k, n) => (diagonal[k] > diagonal[cells[best]] ? n : best), 0) * (count + 1)] *= 2;
    this.direct = { cells, factors: new BandMatrix(dense, count, count).factor() };
  }

  private solveCoarsest(right: Address): void {
    const level = this.levels[this.transfers.length];
    const { cells, factors } = this.direct;
    const [b, x] = [level.view(right), level.view(level.x)];
    const values = new Float64Array(cells.length);
    for (let n = 0; n < cells.length; n++) values[n] = b[cells[n]];
    factors.solve(values, 0);
    for (let n = 0; n < cells.length; n++) x[cells[n]] = values[n];
  }
}
