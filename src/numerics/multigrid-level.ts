// One grid of `multigrid.ts`, and how a coarser one follows from it.
//
// Cells are merged in pairs, but only those that are among the narrowest. So on a stretched grid each
// cell is coarsened first in the direction in which it is strongly linked, and a point smoother will do.
// A coarse link is the sum of the fine ones that it replaces, scaled by the distance between centres.
import type { Address, Workspace } from './workspace';

type Pair<T> = readonly [T, T];

export interface CellLayout {
  /** The widths of the columns, and the heights of the rows. */
  widths: Pair<ArrayLike<number>>;
  /** Even, and at least two more than the columns. Cell (i, j) is at (j + 1) stride + i + 1. */
  stride: number;
  isPeriodic: boolean;
}

/** (A x) = Σ link (x − x of the neighbour) + (wall + mass) x. */
export interface Conductances {
  /** To the cell before, along x and along y. */
  links: Pair<Float64Array>;
  /** To places where x = 0, which lie along x and along y. */
  walls: Pair<Float64Array>;
  mass: Float64Array;
}

export const sizeOf = ({ stride, widths }: CellLayout): number => stride * (widths[1].length + 2) + 2;

export function noConductances(size: number): Conductances {
  const blank = () => new Float64Array(size);
  return { links: [blank(), blank()], walls: [blank(), blank()], mass: blank() };
}

/** For each cell, its coarse one; and the widths of those. */
function merged(widths: ArrayLike<number>, widest: number): { owners: number[]; widths: number[] } {
  const coarse = { owners: [] as number[], widths: [] as number[] };
  for (let i = 0; i < widths.length; i++) {
    const isPair = i + 1 < widths.length && widths[i] + widths[i + 1] <= widest;
    coarse.owners.push(...(isPair ? [coarse.widths.length, coarse.widths.length] : [coarse.widths.length]));
    coarse.widths.push(isPair ? widths[i] + widths[++i] : widths[i]);
  }
  return coarse;
}

export interface Coarsening {
  layout: CellLayout;
  owners: Pair<number[]>;
}

/** Undefined if no two cells together are as narrow as `widest`. */
export function coarsened({ widths, isPeriodic }: CellLayout, widest: number): Coarsening | undefined {
  const [x, y] = widths.map((own) => merged(own, widest));
  if (x.widths.length === widths[0].length && y.widths.length === widths[1].length) return undefined;
  const stride = 2 * Math.ceil(x.widths.length / 2) + 2;
  return { layout: { widths: [x.widths, y.widths], stride, isPeriodic }, owners: [x.owners, y.owners] };
}

export function coarseConductances(fine: Conductances, from: CellLayout, { layout, owners }: Coarsening): Conductances {
  const coarse = noConductances(sizeOf(layout));
  const gapBefore = (widths: ArrayLike<number>, i: number): number =>
    widths[i] + widths[(i + widths.length - 1) % widths.length];
  for (const axis of [0, 1]) {
    const [own, widths, coarseWidths] = [owners[axis], from.widths[axis], layout.widths[axis]];
    const linkScales = own.map((owner, i) =>
      coarseWidths.length === 1 || owner === own[i - 1] ? 0 : gapBefore(widths, i) / gapBefore(coarseWidths, owner),
    );
    const [links, walls, step] = [fine.links[axis], fine.walls[axis], axis === 0 ? 1 : from.stride];
    for (let j = 0; j < owners[1].length; j++) {
      for (let i = 0, k = (j + 1) * from.stride + 1; i < owners[0].length; i++, k++) {
        const target = (owners[1][j] + 1) * layout.stride + owners[0][i] + 1;
        const place = axis === 0 ? i : j;
        coarse.links[axis][target] += linkScales[place] * links[k];
        if (axis === 0) coarse.mass[target] += fine.mass[k];
        if (walls[k] === 0) continue;
        // The coarse centre is further from the wall, and the way there adds its resistance.
        const halfCell = 2 * Math.max(links[k], links[k + step]) || walls[k];
        coarse.walls[axis][target] += 1 / (1 / walls[k] + (coarseWidths[own[place]] / widths[place] - 1) / halfCell);
      }
    }
  }
  return coarse;
}

export class Level {
  readonly columns: number;
  readonly rows: number;
  readonly stride: number;
  readonly size: number;
  readonly diagonal: Address;
  readonly inverse: Address;
  readonly across: Address;
  readonly up: Address;
  readonly x: Address;
  readonly b: Address;
  readonly spare: Address;
  /** The least share of a diagonal entry that is not links. No eigenvalue of Jacobi's matrix is smaller. */
  dominance = 0;

  constructor(
    private readonly workspace: Workspace,
    readonly layout: CellLayout,
  ) {
    [this.columns, this.rows] = layout.widths.map(({ length }) => length);
    [this.stride, this.size] = [layout.stride, sizeOf(layout)];
    [this.diagonal, this.inverse, this.across, this.up, this.x, this.b, this.spare] = Array.from({ length: 7 }, () =>
      workspace.reserve(this.size),
    );
  }

  view(address: Address): Float64Array {
    return this.workspace.doubles(address, this.size);
  }

  set({ links, walls: [wallsX, wallsY], mass }: Conductances): void {
    const { columns, rows, stride } = this;
    const [diagonal, inverse, across, up] = [this.diagonal, this.inverse, this.across, this.up].map((at) =>
      this.view(at),
    );
    across.set(links[0]);
    up.set(links[1]);
    let linked = 0;
    for (let first = stride + 1; first < stride * (rows + 1); first += stride) {
      across[first + columns] = across[first];
      for (let k = first; k < first + columns; k++) {
        const sum = across[k] + across[k + 1] + up[k] + up[k + stride];
        diagonal[k] = sum + wallsX[k] + wallsY[k] + mass[k];
        inverse[k] = diagonal[k] > 0 ? 1 / diagonal[k] : 0;
        if (sum * inverse[k] > linked) linked = sum * inverse[k];
      }
    }
    this.dominance = 1 - linked;
  }

  join(x: Address): void {
    if (this.layout.isPeriodic) this.workspace.kernels.joinEnds(x, this.columns, this.stride, this.rows);
  }

  /** out = A x, with the ghosts of both left at 0 so that sums may run over them. */
  apply(out: Address, x: Address): void {
    this.join(x);
    this.workspace.kernels.applyLinks(out, x, this.diagonal, this.across, this.up, this.stride, this.rows);
    if (!this.layout.isPeriodic) return;
    for (const values of [this.view(out), this.view(x)])
      for (let k = 0; k < this.size - 2; k += this.stride) values[k] = values[k + this.columns + 1] = 0;
  }

  smooth(out: Address, x: Address, b: Address, weight: number): void {
    this.join(x);
    this.workspace.kernels.smoothLinks(out, x, b, this.inverse, this.across, this.up, this.stride, this.rows, weight);
  }
}
