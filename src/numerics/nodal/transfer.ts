// Between a level and the one of twice its spacing (McCorquodale, Colella, Grote and Vay 2004, appendix A). Averaging
// is full weighting, and interpolation the mean of the coarse corners. Neither reaches through a solid: a node counts
// only if a path along open edges leads to it without turning back.
import { RowList, SparseRows } from '../sparse-rows';
import { type Address, DOUBLE, type Workspace } from '../workspace';
import { interfaceRows } from './interface-rows';
import type { Level } from './level';
import { COVERED, KIND, NEAR, type NodeGrid, UNKNOWN } from './node-grid';

/** A way from a node, with at most one step along each axis. */
type Path = readonly number[];

/** Every choice of one of each axis's `options`, where an empty one stays put. */
const pathsOf = (options: readonly (readonly Path[])[]): Path[] =>
  options.reduce<Path[]>((paths, own) => paths.flatMap((path) => own.map((step) => [...path, ...step])), [[]]);

/** To the whole neighbourhood that these axes span, and to its corners only. */
const around = (axes: number[]): Path[] => pathsOf(axes.map((axis) => [[], [2 * axis], [2 * axis + 1]]));
const toCorners = (axes: number[]): Path[] => pathsOf(axes.map((axis) => [[2 * axis], [2 * axis + 1]]));

const offsetOf = (grid: NodeGrid, path: Path): number => path.reduce((sum, step) => sum + grid.steps[step], 0);

/** `taken` has a bit for each step of the path that is behind. */
function isReachable(grid: NodeGrid, node: number, path: Path, taken = 0): boolean {
  if (taken === (1 << path.length) - 1) return true;
  for (let i = 0; i < path.length; i++) {
    if (taken & (1 << i) || !grid.isOpen(node, path[i])) continue;
    if (isReachable(grid, node + grid.steps[path[i]], path, taken | (1 << i))) return true;
  }
  return false;
}

/** A bit for each axis along which a node lies between coarse ones. */
function oddAxesOf(grid: NodeGrid, node: number): number {
  const [i, j, k] = grid.indices(node);
  return (i & 1) | ((j & 1) << 1) | ((k & 1) << 2);
}

const AXES_BY_BITS = Array.from({ length: 8 }, (_, bits) => [0, 1, 2].filter((axis) => bits & (1 << axis)));
const CORNERS_BY_BITS = AXES_BY_BITS.map(toCorners);

/** Marks the coarse nodes that lie under the fine level's unknowns. */
export function cover(fine: NodeGrid, coarse: NodeGrid): void {
  const segments = fine.segments(KIND, UNKNOWN);
  for (let s = 0; s < segments.length; s += 2) {
    const odd = oddAxesOf(fine, segments[s]);
    if (odd > 1) continue;
    const first = fine.below(segments[s], coarse);
    for (let i = odd; 2 * i - odd < segments[s + 1]; i++) coarse.flags[first + i] |= COVERED;
  }
}

/** Of each stretch of a row: its first node, its length, the other level's node there, and the first's odd axes. */
function stretchesOf(grid: NodeGrid, mask: number, wanted: number, partner: (node: number) => number): Int32Array {
  const segments = grid.segments(mask, wanted);
  const stretches = new Int32Array(2 * segments.length);
  for (let s = 0; s < segments.length; s += 2)
    stretches.set([segments[s], segments[s + 1], partner(segments[s]), oddAxesOf(grid, segments[s])], 2 * s);
  return stretches;
}

function weighed(values: Float64Array, half: number, node: number, offsets: Int32Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < offsets.length; i++) {
    const other = node + offsets[i];
    sum += weights[i] * values[(other >> 1) + (other & 1) * half];
  }
  return sum;
}

interface Sum {
  offsets: Int32Array;
  weights: Float64Array;
}

export class Transfer {
  private readonly covered: Int32Array;
  private readonly clearCovered: Int32Array;
  private readonly clearFine: Int32Array;
  /** Full weighting across a row, and the mean of the coarse rows round a fine one, by its odd axes. */
  private readonly acrossRow: Sum;
  private readonly coarseRows: Sum[];
  private readonly wallAverages: SparseRows;
  private readonly wallMeans: SparseRows;
  private readonly fromCoarse: SparseRows;
  private readonly onFaces: SparseRows;

  constructor(
    workspace: Workspace,
    private readonly fine: Level,
    private readonly coarse: Level,
  ) {
    const [f, c] = [fine.grid, coarse.grid];
    this.covered = stretchesOf(c, COVERED, COVERED, (node) => c.above(node, f));
    this.clearCovered = stretchesOf(c, COVERED | NEAR, COVERED, (node) => c.above(node, f));
    this.clearFine = stretchesOf(f, KIND | NEAR, UNKNOWN, (node) => f.below(node, c));
    const { dimension } = f.problem;
    const across = around(dimension === 3 ? [1, 2] : [1]);
    this.acrossRow = {
      offsets: Int32Array.from(across, (path) => offsetOf(f, path)),
      weights: Float64Array.from(across, (path) => 2 ** (1 - dimension - path.length)),
    };
    const [, up, deep] = c.strides;
    this.coarseRows = [[0], [0, up], [0, deep], [0, up, deep, up + deep]].map((offsets) => ({
      offsets: Int32Array.from(offsets),
      weights: new Float64Array(offsets.length).fill(1 / offsets.length),
    }));
    this.wallAverages = new SparseRows(workspace, this.averagesByWalls());
    this.wallMeans = new SparseRows(workspace, this.meansByWalls());
    const { fromCoarse, onFaces } = interfaceRows(f, c);
    this.fromCoarse = new SparseRows(workspace, fromCoarse);
    this.onFaces = new SparseRows(workspace, onFaces);
  }

  /** Gives the covered nodes the fine solution, with this share of its correction. */
  project(share: 0 | 1): void {
    const { fine, coarse, covered } = this;
    const [phi, e, out] = [fine.values(fine.solution), fine.values(fine.correction), coarse.values(coarse.solution)];
    for (let s = 0; s < covered.length; s += 4) {
      for (let i = 0, slot = fine.grid.slot(covered[s + 2]); i < covered[s + 1]; i++, slot++)
        out[coarse.grid.slot(covered[s] + i)] = phi[slot] + share * e[slot];
    }
  }

  fillInterface(of: 'solution' | 'correction'): void {
    this.fromCoarse.set(this.fine[of], this.coarse[of]);
    this.onFaces.set(this.fine[of], this.fine[of]);
  }

  /** Sets the coarse residual at the covered nodes from a fine one. */
  average(residual: Address): void {
    const { fine, coarse, clearCovered: stretches } = this;
    const side = coarse.sideOf(coarse.correction);
    const [values, out] = [fine.values(residual), coarse.values(side)];
    const { offsets, weights } = this.acrossRow;
    const { half } = fine.grid;
    for (let s = 0; s < stretches.length; s += 4) {
      let node = stretches[s + 2];
      let before = weighed(values, half, node - 1, offsets, weights);
      for (let i = 0; i < stretches[s + 1]; i++, node += 2) {
        const after = weighed(values, half, node + 1, offsets, weights);
        out[coarse.grid.slot(stretches[s] + i)] =
          (before + after) / 4 + weighed(values, half, node, offsets, weights) / 2;
        before = after;
      }
    }
    this.wallAverages.set(side, residual);
  }

  /** Adds the coarse correction to the fine one. */
  interpolate(): void {
    const { fine, coarse, clearFine: stretches } = this;
    const [values, out] = [coarse.values(coarse.correction), fine.values(fine.correction)];
    const { half } = coarse.grid;
    for (let s = 0; s < stretches.length; s += 4) {
      const odd = stretches[s + 3];
      const { offsets, weights } = this.coarseRows[odd >> 1];
      let under = stretches[s + 2];
      let last = weighed(values, half, under, offsets, weights);
      for (let i = 0; i < stretches[s + 1]; i++) {
        const before = last;
        if ((i + odd) & 1) last = weighed(values, half, ++under, offsets, weights);
        out[fine.grid.slot(stretches[s] + i)] += (before + last) / 2;
      }
    }
    this.wallMeans.set(fine.correction, coarse.correction);
  }

  /** (A.3): the weight of a node that cannot be reached goes to the centre. */
  private averagesByWalls(): RowList {
    const [fine, coarse] = [this.fine.grid, this.coarse.grid];
    const { dimension } = fine.problem;
    const paths = around([0, 1, 2].slice(0, dimension)).slice(1);
    const offsets = paths.map((path) => offsetOf(fine, path));
    const rows = new RowList();
    coarse.forEach(COVERED | NEAR, COVERED | NEAR, (node) => {
      const centre = coarse.above(node, fine);
      const isClear = !(fine.flags[centre] & NEAR);
      let rest = 1;
      paths.forEach((path, p) => {
        if (!isClear && !isReachable(fine, centre, path)) return;
        const weight = 1 / (1 << (dimension + path.length));
        rest -= weight;
        if (fine.kind(centre + offsets[p]) === UNKNOWN) rows.add(fine.slot(centre + offsets[p]), weight);
      });
      rows.add(fine.slot(centre), rest);
      rows.close(coarse.slot(node));
    });
    return rows;
  }

  /** Section A.2.2: the corners that can be reached count equally. */
  private meansByWalls(): RowList {
    const [fine, coarse] = [this.fine.grid, this.coarse.grid];
    // Columns count from the coarse correction, and a row also needs the fine value that it adds to.
    const own = (this.fine.correction - this.coarse.correction) / DOUBLE;
    const rows = new RowList();
    fine.forEach(KIND | NEAR, UNKNOWN | NEAR, (node) => {
      const corners = CORNERS_BY_BITS[oddAxesOf(fine, node)].filter((path) => isReachable(fine, node, path));
      for (const path of corners)
        rows.add(coarse.slot(fine.below(node + offsetOf(fine, path), coarse)), 1 / corners.length);
      rows.add(own + fine.slot(node), 1);
      rows.close(fine.slot(node));
    });
    return rows;
  }
}
