// A cut grid with arrays over it in WebAssembly memory, and what lies at its sides.
import { AXES, type Axis, CutGrid } from '../../geometry/cut-grid';
import type { Outline } from '../../geometry/outline';
import type { Boundary, Shape } from '../../geometry/shape';
import type { Kernels } from '../../numerics/kernel-types';
import { RowList, SparseRows } from '../../numerics/sparse-rows';
import { type Address, DOUBLE, Workspace } from '../../numerics/workspace';

/** A cell near another, and how far along x its image lies if the way leads round a periodic join. */
export interface Neighbour {
  cell: number;
  shift: number;
}

export class CellSpace {
  readonly workspace = new Workspace();
  readonly kernels: Kernels = this.workspace.kernels;
  readonly grid: CutGrid;
  readonly size: number;
  /** The entries in the rows that are not ghosts, which start a stride in. */
  readonly inner: number;
  /** Whether fluid leaves freely on the right, where the pressure is then 0. */
  readonly hasOutlet: boolean;
  /** Marks whole cells whose four neighbours are whole too, or are ghosts. */
  readonly isRegular: Uint8Array;
  /** 1 in the cells that hold fluid. */
  readonly isCell: Address;
  private readonly ghostRows: Record<number, SparseRows>;

  /** `mayShed` opens an outlet that lies in a wake. */
  constructor(
    readonly shape: Shape,
    lines: readonly [number[], number[]],
    mayShed: boolean,
  ) {
    const grid = new CutGrid(shape.outline as Outline, lines, shape.periodic !== undefined, shape.axisymmetric);
    this.grid = grid;
    this.size = grid.size;
    this.inner = grid.stride * grid.counts[1];
    const right = this.sideOf(0, 1);
    this.hasOutlet = right?.type === 'developed' && (right.isOpen === true || (mayShed && right.isInWake === true));
    this.isRegular = new Uint8Array(grid.size);
    const isWhole = (k: number, axis: Axis, sign: number): boolean => {
      const beyond = grid.next(k, axis, sign);
      return (
        grid.isOpen(axis, sign < 0 ? k : k + grid.steps[axis]) &&
        (grid.fractions[beyond] === 1 || !this.isInside(beyond, axis))
      );
    };
    for (const k of grid.cells)
      this.isRegular[k] = Number(
        grid.fractions[k] === 1 && isWhole(k, 0, -1) && isWhole(k, 0, 1) && isWhole(k, 1, -1) && isWhole(k, 1, 1),
      );
    this.isCell = this.tabulate(grid.cells, () => 1);
    this.ghostRows = { 1: this.ghostsOf(1), [-1]: this.ghostsOf(-1) };
  }

  /** So many arrays, one after another. */
  reserve(count = 1): Address {
    return this.workspace.reserve(count * this.size);
  }

  /** An array with these values at these indices, and 0 elsewhere. */
  tabulate(indices: Iterable<number>, valueAt: (k: number) => number): Address {
    const address = this.reserve();
    const values = this.view(address);
    for (const k of indices) values[k] = valueAt(k);
    return address;
  }

  /** The array that is so many on from another. */
  part(address: Address, index: number): Address {
    return address + index * this.size * DOUBLE;
  }

  /** Where an array's inner rows start, moved on by some entries. */
  rows(address: Address, offset = 0): Address {
    return address + (this.grid.stride + offset) * DOUBLE;
  }

  /** Valid until the next reservation. */
  view(address: Address, count = 1): Float64Array {
    return this.workspace.doubles(address, count * this.size);
  }

  copy(to: Address, from: Address, count = 1): void {
    this.view(to, count).set(this.view(from, count));
  }

  /** out = weight · (p · a[k + first] + q · a[k + second]), or that added to it. */
  pair(
    out: Address,
    weight: Address,
    a: Address,
    [p, first]: readonly [number, number],
    [q, second]: readonly [number, number],
    isAdded = false,
  ): void {
    this.kernels.addPairs(
      this.rows(out),
      Number(isAdded),
      this.rows(weight),
      p,
      this.rows(a, first),
      q,
      this.rows(a, second),
      this.inner,
    );
  }

  /** Fills the ghosts beyond periodic ends, if there are any. */
  join(address: Address): void {
    const { isPeriodic, counts, stride } = this.grid;
    if (isPeriodic) this.kernels.joinEnds(address, counts[0], stride, counts[1]);
  }

  /** Fills all ghost cells from those inside. `parity` is the factor across a plane of symmetry. */
  fillGhosts(address: Address, parity: 1 | -1): void {
    this.ghostRows[parity].set(address, address);
  }

  /** The boundary at the low or the high side of an axis. Undefined at a wall or a join. */
  sideOf(axis: Axis, sign: number): Boundary | undefined {
    const name = this.grid.outline.sides[axis === 0 ? 2 - sign : 1 + sign];
    return name === null ? undefined : this.shape.boundaries[name];
  }

  isInside(k: number, axis: Axis): boolean {
    const place = this.grid.placeOf(k, axis);
    return place >= 0 && place < this.grid.counts[axis];
  }

  /** Calls back for each open face on the sides of the box, with the cell inside it and the ghost outside. */
  forEachSideFace(visit: (axis: Axis, sign: number, face: number, cell: number, ghost: number) => void): void {
    const { grid } = this;
    for (const axis of AXES) {
      for (const sign of [-1, 1]) {
        const edge = sign < 0 ? 0 : grid.counts[axis] - 1;
        for (let n = 0; n < grid.counts[1 - axis]; n++) {
          const cell = axis === 0 ? grid.index(edge, n) : grid.index(n, edge);
          const ghost = cell + sign * grid.steps[axis];
          const face = Math.max(cell, ghost);
          if (grid.isOpen(axis, face)) visit(axis, sign, face, cell, ghost);
        }
      }
    }
  }

  /** These cells, and those within so many steps through open faces. So none lies behind a wall. */
  around(cells: readonly number[], steps: number): Neighbour[] {
    const { grid } = this;
    const period = this.shape.periodic?.length ?? 0;
    const found: Neighbour[] = cells.map((cell) => ({ cell, shift: 0 }));
    for (let step = 0, from = 0; step < steps; step++) {
      for (const end = found.length; from < end; from++) {
        const { cell, shift } = found[from];
        for (let side = 0; side < 4; side++) {
          const [axis, sign] = [(side & 1) as Axis, side < 2 ? -1 : 1];
          const beyond = grid.next(cell, axis, sign);
          if (!grid.isOpen(axis, sign < 0 ? cell : cell + grid.steps[axis]) || !this.isInside(beyond, axis)) continue;
          if (found.some((known) => known.cell === beyond)) continue;
          found.push({ cell: beyond, shift: shift + (beyond === cell + sign * grid.steps[axis] ? 0 : sign * period) });
        }
      }
    }
    return found;
  }

  private ghostsOf(parity: number): SparseRows {
    const list = new RowList();
    this.forEachSideFace((axis, sign, _, cell, ghost) => {
      const side = this.sideOf(axis, sign);
      list.add(side ? cell : this.grid.next(cell, axis, sign), side?.type === 'symmetry' ? parity : 1);
      list.close(ghost);
    });
    return new SparseRows(this.workspace, list);
  }
}
