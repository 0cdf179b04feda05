// Multifrontal LU (Duff and Reid 1983) of A = Σ_e A_e, which is never assembled. Each front sums
// the Schur complements of its children, eliminates the unknowns that are complete, and leaves its
// own complement on a stack. All arithmetic is in `kernels/front.ts`.
import { type Pattern, planFronts } from './frontal-plan';
import type { Pausable } from './pausable';
import { type Address, DOUBLE, Workspace } from './workspace';

interface Front {
  size: number;
  pivots: number;
  element: number | undefined;
  unknowns: Address;
  swaps: Address;
  factors: Address;
  /** Offsets into the stack, in doubles: of this front's complement, and of each block it sums. */
  schur: number;
  blocks: { offset: number; size: number; places: Address }[];
}

export class MultifrontalLU {
  /** Floating-point operations in one factorisation. */
  readonly flops: number = 0;
  private readonly size: number;
  private readonly end: number;
  /** The bytes in an entry of the factors. */
  private readonly width: number;
  private sign = 1;
  private readonly fronts: Front[] = [];
  private readonly fixed: readonly number[];
  private readonly stack: Address;
  private readonly scratch: Address;
  private readonly vector: Address;

  /**
   * Passing the workspace of an LU that is no longer needed reuses its memory. Factors stored in
   * single precision solve to about six digits, which suits an iteration that corrects itself.
   */
  constructor(
    pattern: Pattern,
    readonly workspace = new Workspace(),
    storage: 'double' | 'single' = 'double',
  ) {
    this.width = storage === 'double' ? DOUBLE : DOUBLE / 2;
    this.size = pattern.size;
    this.fixed = pattern.fixed ?? [];
    this.end = pattern.end ?? pattern.size;
    let top = 0;
    let stackSize = 0;
    let largest = 0;
    for (const { unknowns, pivots, element, places } of planFronts(pattern, workspace)) {
      const size = unknowns.length;
      const rest = size - pivots;
      // A leaf's element matrix is put on the stack just before it is summed.
      if (element !== undefined) top += places[0].length ** 2;
      stackSize = Math.max(stackSize, top);
      const blocks = places.toReversed().map((list) => {
        top -= list.length ** 2;
        return { offset: top, size: list.length, places: workspace.storeIntegers(list) };
      });
      this.fronts.push({
        size,
        pivots,
        element,
        blocks,
        schur: top,
        unknowns: workspace.storeIntegers(unknowns),
        swaps: workspace.reserve(Math.ceil(pivots / 2)),
        factors: workspace.reserve(Math.ceil(((size ** 2 - rest ** 2) * this.width) / DOUBLE)),
      });
      top += rest ** 2;
      largest = Math.max(largest, size);
      this.flops += (2 / 3) * (size ** 3 - rest ** 3);
    }
    this.stack = workspace.reserve(stackSize);
    this.scratch = workspace.reserve(largest ** 2);
    this.vector = workspace.reserve(pattern.size);
  }

  /** Asks for each element's matrix, row-major, once. False if the sum is singular. */
  *factor(elementMatrix: (element: number) => Float64Array): Pausable<boolean> {
    const { workspace, scratch, stack } = this;
    const { kernels } = workspace;
    this.sign = 1;
    for (const { size, pivots, element, blocks, swaps, factors, schur } of this.fronts) {
      if (element !== undefined) {
        const [block] = blocks;
        workspace.doubles(stack + block.offset * DOUBLE, block.size ** 2).set(elementMatrix(element));
      }
      workspace.doubles(scratch, size ** 2).fill(0);
      for (const block of blocks) {
        kernels.extendAdd(scratch, size, stack + block.offset * DOUBLE, block.size, block.places);
      }
      const sign = kernels.factorFront(scratch, size, pivots, swaps);
      if (sign === 0) return false;
      this.sign *= sign;
      kernels.splitFront(scratch, size, pivots, factors, stack + schur * DOUBLE, this.width);
      if (element === undefined) yield;
    }
    return true;
  }

  /** Of the matrix last factored, without its fixed unknowns. */
  determinantSign(): number {
    return this.sign;
  }

  /** Replaces a right-hand side by the solution. */
  solve(values: Float64Array): void {
    const { fronts, scratch, vector } = this;
    const { kernels } = this.workspace;
    const view = this.workspace.doubles(vector, this.size);
    view.set(values);
    for (const { factors, size, pivots, unknowns, swaps } of fronts) {
      kernels.forwardSubstitute(vector, scratch, factors, size, pivots, unknowns, swaps, this.width);
    }
    for (let f = fronts.length - 1; f >= 0; f--) {
      const { factors, size, pivots, unknowns } = fronts[f];
      kernels.backSubstitute(vector, scratch, factors, size, pivots, unknowns, this.width);
    }
    for (const unknown of this.fixed) view[unknown] = 0;
    values.set(view.subarray(0, this.end));
    values.fill(0, this.end);
  }
}
