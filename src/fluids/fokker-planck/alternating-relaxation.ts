// The inverse of method I's matrix, I + Δt S/2λ. It is diagonal with the paper's weight, and with a
// broader one it has a block for each degree.
import { invert } from '../../numerics/small-matrix';
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import { DegreeBlocks } from './alternating-blocks';
import type { Harmonics } from './alternating-harmonics';
import type { RadialModes } from './alternating-radial';

export class Relaxation {
  private readonly size: number;
  private readonly diagonal: Address;
  private readonly blocks: DegreeBlocks;
  private readonly packed: Address;
  private readonly products: Address;
  private stiffnesses: Float64Array[] | undefined;
  private time = Number.NaN;

  constructor(
    private readonly workspace: Workspace,
    private readonly harmonics: Harmonics,
    private readonly modes: RadialModes,
    capacity: number,
  ) {
    this.size = harmonics.list.length * modes.count;
    this.diagonal = workspace.reserve(this.size);
    this.blocks = new DegreeBlocks(workspace, harmonics.starts, modes.count, 1);
    [this.packed, this.products] = [0, 1].map(() => workspace.reserve(capacity * this.size));
  }

  /** For this Δt/2λ. */
  factor(time: number): void {
    if (time === this.time) return;
    this.time = time;
    const { modes } = this;
    if (modes.isDiagonal) {
      const eigenvalues = this.harmonics.list.flatMap(({ degree }) => modes.degrees[degree / 2].eigenvalues);
      this.workspace.doubles(this.diagonal, this.size).set(eigenvalues.map((value) => 1 / (1 + time * value)));
      return;
    }
    this.stiffnesses ??= modes.degrees.map((_, i) => modes.stiffness(2 * i));
    for (const [i, stiffness] of this.stiffnesses.entries()) {
      const block = stiffness.map((value, k) => time * value + Number(k % (modes.count + 1) === 0));
      invert(block, modes.count);
      // The total probability stays as it is, whatever round-off the pivoting left.
      for (let k = 0; i === 0 && k < modes.count; k++) block[k * modes.count] = Number(k === 0);
      this.blocks.of(i).set(block);
    }
  }

  /** To the listed rows, in place. */
  apply(values: Address, rows: readonly number[]): void {
    const { workspace, size } = this;
    if (this.modes.isDiagonal) {
      for (const row of rows) workspace.kernels.multiply(values + row * size * DOUBLE, this.diagonal, size);
      return;
    }
    const views = rows.map((row) => workspace.doubles(values + row * size * DOUBLE, size));
    const packed = workspace.doubles(this.packed, rows.length * size);
    const products = workspace.doubles(this.products, rows.length * size).fill(0);
    for (const [i, view] of views.entries()) packed.set(view, i * size);
    this.blocks.multiplyAdd(this.products, this.packed, rows.length, 1);
    for (const [i, view] of views.entries()) view.set(products.subarray(i * size, (i + 1) * size));
  }
}
