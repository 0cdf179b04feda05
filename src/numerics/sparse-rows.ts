// Some rows of a matrix, which replace what a regular stencil gave.
import type { Address, Workspace } from './workspace';

export class RowList {
  readonly targets: number[] = [];
  readonly ends: number[] = [];
  readonly columns: number[] = [];
  readonly weights: number[] = [];

  /** To the row that is being made. */
  add(column: number, weight: number): void {
    if (weight === 0) return;
    this.columns.push(column);
    this.weights.push(weight);
  }

  close(target: number): void {
    this.targets.push(target);
    this.ends.push(this.columns.length);
  }
}

export class SparseRows {
  private readonly parts: [Address, Address, Address, Address, number];

  constructor(
    private readonly workspace: Workspace,
    { targets, ends, columns, weights }: RowList,
  ) {
    const [a, b, c] = [targets, ends, columns].map((list) => workspace.storeIntegers(list));
    this.parts = [a, b, c, workspace.storeDoubles(weights), targets.length];
  }

  /** Sets their entries of `out`, in order, and leaves the rest. */
  set(out: Address, x: Address): void {
    this.workspace.kernels.setRows(out, x, ...this.parts);
  }
}
