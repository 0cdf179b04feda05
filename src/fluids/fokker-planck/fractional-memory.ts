// Backward Euler for ∂ψ/∂t = F ∂_t^(1−α) ψ, with the kernel's modes ψ_k (Beddrich, Süli and
// Wohlmuth 2024, §4.1). In terms of g = Δt ∂_t^(1−α) ψ = B ψⁿ⁺¹ + h, a step is one implicit solve:
//
//   γ_k = 1/(1 + Δt λ_k),      B = Δt Σ γ_k w_k + w_∞,      h = Σ (γ_k − 1) ψ_kⁿ − w_∞ ψⁿ,
//   (I − B F) g = B ψⁿ + h,    ψⁿ⁺¹ = (g − h)/B,            ψ_kⁿ⁺¹ = γ_k (ψ_kⁿ + Δt w_k ψⁿ⁺¹).
//
// The first step has no w_∞ in h. The modes move once a step: the paper prints two updates.
import type { MemoryKernel } from './fractional-kernel';

/** B, the paper's β. It is about Δt^α. */
export const effectiveStep = ({ modes, instant }: MemoryKernel, length: number): number =>
  modes.reduce((sum, { rate, weight }) => sum + (length * weight) / (1 + length * rate), instant);

/** Any number of unknowns, with their past. */
export class Memory {
  /** ψⁿ */
  readonly values: Float64Array;
  /** B ψⁿ + h, for the step last opened. */
  readonly load: Float64Array;
  /** B, for the step last opened. */
  effectiveStep = 0;
  private readonly modes: Float64Array;
  private readonly decays: Float64Array;
  private readonly gains: Float64Array;
  private length = 0;
  private hasPast = false;

  constructor(
    private readonly kernel: MemoryKernel,
    size: number,
  ) {
    const count = kernel.modes.length;
    [this.values, this.load, this.modes, this.decays, this.gains] = [size, size, size * count, count, count].map(
      (length) => new Float64Array(length),
    );
  }

  /** Time begins now, at the present values. */
  forget(): void {
    this.modes.fill(0);
    this.hasPast = false;
  }

  open(length: number): void {
    const { values, load, modes, decays, kernel } = this;
    if (length !== this.length) {
      this.length = length;
      this.effectiveStep = effectiveStep(kernel, length);
      for (const [k, { rate, weight }] of kernel.modes.entries()) {
        decays[k] = (length * rate) / (1 + length * rate);
        this.gains[k] = (length * weight) / (1 + length * rate);
      }
    }
    const own = this.effectiveStep - (this.hasPast ? kernel.instant : 0);
    for (let i = 0, at = 0; i < values.length; i++) {
      let sum = own * values[i];
      for (let k = 0; k < decays.length; k++) sum -= decays[k] * modes[at++];
      load[i] = sum;
    }
  }

  /** ψⁿ⁺¹ of one unknown, if its g is this. */
  next(i: number, solved: number): number {
    return this.values[i] + (solved - this.load[i]) / this.effectiveStep;
  }

  /** Ends the step with its g. */
  close(solved: Float64Array): void {
    const { values, modes, decays, gains } = this;
    for (let i = 0, at = 0; i < values.length; i++) {
      const value = this.next(i, solved[i]);
      values[i] = value;
      for (let k = 0; k < decays.length; k++, at++) modes[at] += gains[k] * value - decays[k] * modes[at];
    }
    this.hasPast = true;
  }
}
