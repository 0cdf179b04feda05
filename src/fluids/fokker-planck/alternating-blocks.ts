// A radial matrix for each degree, which all the harmonics of that degree share, in every row of coefficients.
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';

export class DegreeBlocks {
  private readonly blocks: Address[];

  /** Each harmonic has `count` results, and `stacked` times as many sources. */
  constructor(
    private readonly workspace: Workspace,
    private readonly starts: readonly number[],
    private readonly count: number,
    private readonly stacked: number,
  ) {
    this.blocks = starts.slice(1).map(() => workspace.reserve(stacked * count * count));
  }

  /** The matrix of the degree 2i, with a row for each source. It is a view into the workspace. */
  of(i: number): Float64Array {
    return this.workspace.doubles(this.blocks[i], this.stacked * this.count ** 2);
  }

  /** Only the first `used` of the stacked sources are read. */
  multiplyAdd(out: Address, sources: Address, rows: number, used: number): void {
    const { starts, count, stacked } = this;
    const { kernels } = this.workspace;
    const size = count * starts[this.blocks.length];
    for (const [i, block] of this.blocks.entries()) {
      // A product runs over the rows or over the harmonics, whichever are more. The sums are the same.
      const orders = starts[i + 1] - starts[i];
      const [calls, leap, length, stride] = rows > orders ? [orders, count, rows, size] : [rows, size, orders, count];
      for (let call = 0; call < calls; call++) {
        const at = (starts[i] * count + call * leap) * DOUBLE;
        const from = sources + stacked * at;
        kernels.multiplyAdd(out + at, stride, from, stacked * stride, 1, block, count, length, count, used * count, 1);
      }
    }
  }
}
