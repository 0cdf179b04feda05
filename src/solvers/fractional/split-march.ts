// Solves a step of `fractional-memory.ts`, (I − B A − B X) g = b, at every site of a flow. A acts on
// the connector and X in space. Each round takes them in turn (Douglas and Rachford 1956):
//
//   (I − B A) g* = b + s,      (I − B X) g = g* − s,      s ← s + g − g*,  which is B X g.
//
// One round from s = 0 is the paper's splitting, whose error is of order B, and so of Δt^α. Any
// other round adds (I − B X)⁻¹ (I − B A)⁻¹ times the residual of the whole step. The first starts
// from the last step's s, so that a steady state has no splitting error at all.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import type { MemoryKernel } from '../../fluids/fokker-planck/fractional-kernel';
import { Memory } from '../../fluids/fokker-planck/fractional-memory';
import type { HermiteBasis } from '../../fluids/fokker-planck/hermite';
import type { Pausable } from '../../numerics/pausable';

/** Applies (I − B X)⁻¹ to rows of coefficients. */
export type Carrier = (rows: Float64Array) => void;

export const USUAL_CORRECTIONS = 3;
const MOST_CORRECTIONS = 40;
/** The two stages then agree within this share of the largest coefficient. */
const SETTLED = 1e-4;

/** The shared transport takes fields in pairs. */
export const strideOf = ({ size }: HermiteBasis): number => size + (size % 2);

export class SplitMarch {
  readonly stride: number;
  readonly memory: Memory;
  /** g */
  readonly solved: Float64Array;
  /** s */
  private readonly carried: Float64Array;
  private readonly staged: Float64Array;
  private length: number | undefined;

  constructor(
    readonly basis: HermiteBasis,
    kernel: MemoryKernel,
    private readonly sites: number,
    private readonly carry: Carrier,
  ) {
    this.stride = strideOf(basis);
    this.memory = new Memory(kernel, sites * this.stride);
    [this.solved, this.carried, this.staged] = [0, 1, 2].map(() => new Float64Array(sites * this.stride));
    this.restart();
  }

  restart(): void {
    const rest = this.basis.rest();
    for (let site = 0; site < this.sites; site++) this.memory.values.set(rest, site * this.stride);
    this.memory.forget();
    this.carried.fill(0);
    this.length = undefined;
  }

  open(length: number): void {
    const { memory, solved, carried, stride } = this;
    memory.open(length);
    // g grows with the step, and fades as the fluid ages. Its first coefficient, which no flow changes, tells by how much.
    const ratio = this.length === undefined ? 0 : memory.load[0] / solved[0];
    const stretch = length / (this.length ?? length);
    if (this.length === undefined) solved.set(memory.load);
    else {
      for (let i = 0; i < this.sites * stride; i++) {
        solved[i] *= ratio;
        carried[i] *= ratio * stretch;
      }
    }
    this.length = length;
  }

  /** Finds the open step's g, and gives the share by which its stages still differ. Without a count of `corrections`, it goes on until they agree. */
  *solve(gradients: Gradients, Wi: number, corrections?: number): Pausable<number> {
    const { memory, solved, carried, staged, stride, basis } = this;
    const isPlain = corrections === 0;
    for (let round = 1; ; round++) {
      if (isPlain) carried.fill(0);
      for (let i = 0; i < staged.length; i++) staged[i] = memory.load[i] + carried[i];
      for (let site = 0; site < this.sites; site++)
        basis.solve(
          staged,
          site * stride,
          gradients,
          site * GRADIENT,
          Wi,
          memory.effectiveStep,
          isPlain ? undefined : solved,
        );
      for (let i = 0; i < staged.length; i++) solved[i] = staged[i] - carried[i];
      this.carry(solved);
      let [gap, size] = [0, 0];
      for (let i = 0; i < staged.length; i++) {
        const change = solved[i] - staged[i];
        carried[i] += change;
        gap = Math.max(gap, Math.abs(change));
        size = Math.max(size, Math.abs(solved[i]));
      }
      const isSettled = round >= USUAL_CORRECTIONS && !(gap > SETTLED * size);
      if (round >= (corrections ?? (isSettled ? 0 : MOST_CORRECTIONS))) return gap / size;
      yield;
    }
  }

  close(): void {
    this.memory.close(this.solved);
  }
}
