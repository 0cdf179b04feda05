// The matrix C(κ) = ∫ Y_l κq·∇_M Y_k dq of Knezevic and Süli (2009, eq. 3.13), applied to many rows
// of coefficients, each under its own κ. A row holds one harmonic's radial modes after another's.
//
// C is never formed. It joins a degree only to itself and its two neighbours, and each such block is
// a sparse angular matrix, which holds κ, times a radial one, which all rows and orders share. So the
// harmonics are mixed row by row, and the rest is one dense product for each degree.
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import { DegreeBlocks } from './alternating-blocks';
import { type Coupling, type Harmonics, RATES } from './alternating-harmonics';
import type { RadialModes } from './alternating-radial';

/** A degree's sources, in the order that they are stacked. */
const NEIGHBOURS = [-2, 2, 0];

interface Sparse {
  entries: Address;
  weights: Address;
  count: number;
}

export class Drift {
  private readonly size: number;
  private readonly straining: Sparse;
  private readonly turning: Sparse;
  private readonly blocks: DegreeBlocks;
  private readonly mixed: Address;
  private readonly products: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly harmonics: Harmonics,
    private readonly modes: RadialModes,
    capacity: number,
  ) {
    const { list } = harmonics;
    const { count, degrees } = modes;
    this.size = list.length * count;
    const store = (couplings: Coupling[], placeOf: (coupling: Coupling) => number): Sparse => ({
      entries: workspace.storeIntegers(couplings.flatMap((c) => [placeOf(c) * count, c.source * count, c.rate])),
      weights: workspace.storeDoubles(couplings.map(({ weight }) => weight)),
      count: couplings.length,
    });
    this.straining = store(
      harmonics.straining(),
      ({ target, source }) =>
        NEIGHBOURS.length * target + NEIGHBOURS.indexOf(list[source].degree - list[target].degree),
    );
    this.turning = store(harmonics.turning(), ({ target }) => target);
    this.blocks = new DegreeBlocks(workspace, harmonics.starts, count, NEIGHBOURS.length);
    for (const i of degrees.keys()) {
      const block = this.blocks.of(i);
      for (const [n, gap] of NEIGHBOURS.entries()) {
        if (!degrees[i + gap / 2]) continue;
        const rows = modes.straining(2 * i, 2 * i + gap);
        for (const [k, row] of rows.entries()) block.set(row, (n * count + k) * count);
      }
    }
    this.mixed = workspace.reserve(NEIGHBOURS.length * capacity * this.size);
    this.products = workspace.reserve(capacity * this.size);
  }

  /** Sets the listed rows of `out` to C times those of `source`. Each row has its four `rates`. */
  apply(out: Address, source: Address, rates: Address, rows: readonly number[]): void {
    const { workspace, size, mixed, products } = this;
    const wide = NEIGHBOURS.length * size;
    const packed = workspace.doubles(products, rows.length * size).fill(0);
    workspace.doubles(mixed, rows.length * wide).fill(0);
    for (let i = 0; i < rows.length; i++) {
      const [from, own] = [source + rows[i] * size * DOUBLE, rates + rows[i] * RATES * DOUBLE];
      this.mix(mixed + i * wide * DOUBLE, from, this.straining, own);
      this.mix(products + i * size * DOUBLE, from, this.turning, own);
    }
    // On the disc, no degree strains itself.
    this.blocks.multiplyAdd(products, mixed, rows.length, this.harmonics.dimension === 3 ? 3 : 2);
    for (const [i, row] of rows.entries())
      workspace.doubles(out + row * size * DOUBLE, size).set(packed.subarray(i * size, (i + 1) * size));
  }

  private mix(out: Address, source: Address, { entries, weights, count }: Sparse, rates: Address): void {
    this.workspace.kernels.addSparseRows(out, source, entries, weights, count, rates, this.modes.count);
  }
}
