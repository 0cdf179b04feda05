// The slow solver of Lozinski and Chauvière (2003), their equation 19: backward Euler under the whole
// gradient, by a dense LU factorisation at each site and step.
//
//   (I − Δt [L₀/λ + κ₁₁ (cos 2θ L₁ + sin 2θ ∂_θ) + ε₁₂ (sin 2θ L₁ − cos 2θ ∂_θ) + k_a ∂_θ]) α′ = α,
//
// where ε₁₂ and k_a are half the sum and half the difference of κ₁₂ and κ₂₁.
import { type Address, Workspace } from '../../numerics/workspace';
import { GRADIENT } from '../brownian/spring-batch';
import { type ExpansionSize, RotatedExpansion } from './rotated-expansion';
import type { DensityScheme, DensityStep } from './scheme';

export class SlowScheme extends RotatedExpansion implements DensityScheme {
  private readonly workspace = new Workspace();
  private readonly couplings: { to: number; from: number; block: Float64Array }[] = [];
  private readonly matrix: Address;
  private readonly vector: Address;
  private readonly local: Address;
  private readonly swaps: Address;
  private readonly unknowns: Address;
  private relaxation: { length: number; blocks: Float64Array[] } | undefined;
  /** What the factors are for. In the rheometer they serve step after step. */
  private factored: number[] | undefined;

  constructor(expansion: ExpansionSize) {
    super(expansion);
    const { workspace, size, angular } = this;
    for (let l = 0; l < angular; l++) {
      this.couplings.push({ to: l, from: l + 1, block: this.straining(l, l + 1) });
      this.couplings.push({ to: l + 1, from: l, block: this.straining(l + 1, l) });
    }
    this.matrix = workspace.reserve(size * size);
    [this.vector, this.local, this.swaps] = [0, 1, 2].map(() => workspace.reserve(size));
    this.unknowns = workspace.storeIntegers(Array.from({ length: size }, (_, i) => i));
  }

  step(rows: Float64Array, stride: number, { length, Wi, after }: DensityStep): void {
    const { workspace, size, matrix, vector, local, unknowns } = this;
    const { kernels } = workspace;
    const own = workspace.doubles(vector, size);
    for (let site = 0; site < rows.length / stride; site++) {
      const [xx, xy, yx, yy] = after
        .subarray(site * GRADIENT)
        .subarray(0, 4)
        .map((rate) => rate * length);
      const wanted = [length / Wi, (xx - yy) / 2, (xy + yx) / 2, (xy - yx) / 2] as const;
      if (!this.factored?.every((value, i) => value === wanted[i])) {
        this.assemble(...wanted);
        kernels.factorFront(matrix, size, size, this.swaps);
        this.factored = [...wanted];
      }
      own.set(rows.subarray(site * stride, site * stride + size));
      kernels.forwardSubstitute(vector, local, matrix, size, size, unknowns, this.swaps, 8);
      kernels.backSubstitute(vector, local, matrix, size, size, unknowns, 8);
      rows.set(own, site * stride);
    }
  }

  /** For a step of `length` relaxation times, in which the fluid strains and spins by so much. */
  private assemble(length: number, normal: number, shear: number, spin: number): void {
    const { size, radial, angular } = this;
    const matrix = this.workspace.doubles(this.matrix, size * size).fill(0);
    const place = (block: Float64Array, factor: number, row: number, column: number): void => {
      for (let i = 0; i < radial; i++)
        for (let j = 0; j < radial; j++) matrix[(row + i) * size + column + j] = factor * block[i * radial + j];
    };
    if (this.relaxation?.length !== length) {
      const blocks = Array.from({ length: angular + 1 }, (_, l) => this.implicitRelaxation(l, length));
      this.relaxation = { length, blocks };
    }
    const [cosine, sine] = [false, true].map((isSine) => (l: number) => this.offsetOf(l, isSine));
    for (const [l, block] of this.relaxation.blocks.entries()) {
      place(block, 1, cosine(l), cosine(l));
      if (l === 0) continue;
      place(block, 1, sine(l), sine(l));
      for (let i = 0; i < radial; i++) {
        matrix[(cosine(l) + i) * size + sine(l) + i] = -2 * l * spin;
        matrix[(sine(l) + i) * size + cosine(l) + i] = 2 * l * spin;
      }
    }
    for (const { to, from, block } of this.couplings) {
      place(block, -normal, cosine(to), cosine(from));
      if (to > 0) place(block, (from - to) * shear, sine(to), cosine(from));
      if (from > 0) place(block, (to - from) * shear, cosine(to), sine(from));
      if (to > 0 && from > 0) place(block, -normal, sine(to), sine(from));
    }
  }
}
