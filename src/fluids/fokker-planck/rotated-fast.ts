// The fast solver of Lozinski and Chauvière (2003). A planar gradient is a strain rate k along an axis
// at the angle φ, and a spin k_a. Each site's density is turned into those axes and through half the
// spin, strained, and turned back and through the other half.
//
// In the paper, each half multiplies the harmonic l by exp(iϑ), with ϑ = l k_a Δt. That shifts a steady
// state by O(Δt²), and shear is very sensitive to it. The balanced step takes 1 + iϑ and then
// 1/(1 − iϑ), which is as accurate in time and whose steady state does not depend on Δt.
import { toFigures } from '../../numerics/figures';
import { type Address, Workspace } from '../../numerics/workspace';
import { GRADIENT } from '../brownian/spring-batch';
import { type ExpansionSize, RotatedExpansion } from './rotated-expansion';
import { PANEL, StrainStep } from './rotated-strain';
import type { DensityScheme, DensityStep } from './scheme';

export class FastScheme extends RotatedExpansion implements DensityScheme {
  private readonly workspace = new Workspace();
  private readonly blocks: StrainStep[];
  private readonly rows: Address;
  private readonly panel: Address;
  private readonly inward: Address;
  private readonly outward: Address;
  private readonly strains: Address;
  private readonly squares: Address;
  private prepared: number | undefined;

  constructor(
    size: ExpansionSize,
    private readonly isBalanced: boolean,
  ) {
    super(size);
    const { workspace } = this;
    this.blocks = [false, true].map((isSine) => new StrainStep(workspace, this, isSine));
    [this.rows, this.panel] = [0, 1].map(() => workspace.reserve(this.size * PANEL));
    [this.inward, this.outward] = [0, 1].map(() => workspace.reserve(2 * this.angular * PANEL));
    [this.strains, this.squares] = [0, 1].map(() => workspace.reserve(PANEL));
  }

  step(rows: Float64Array, stride: number, step: DensityStep): void {
    const { workspace, size, radial, angular, panel } = this;
    // Steps that differ by round-off share a decomposition.
    const length = toFigures(step.length / step.Wi, 11);
    if (length !== this.prepared) for (const block of this.blocks) block.prepare(length);
    this.prepared = length;
    const own = workspace.doubles(this.rows, size * PANEL);
    for (let first = 0; first < rows.length / stride; first += PANEL) {
      const count = Math.min(PANEL, rows.length / stride - first);
      const width = count + (count % 2);
      const rowOf = (j: number): Float64Array => rows.subarray((first + j) * stride, (first + j) * stride + size);
      for (let j = 0; j < count; j++) own.set(rowOf(j), j * size);
      own.fill(0, count * size, width * size);
      this.resolveGradients(step, first, count, width);
      workspace.kernels.turnIntoPanel(panel, this.rows, size, this.inward, radial, angular, width);
      for (const block of this.blocks) block.apply(panel, this.strains, this.squares, width);
      workspace.kernels.turnIntoRows(this.rows, size, panel, this.outward, radial, angular, width);
      for (let j = 0; j < count; j++) rowOf(j).set(own.subarray(j * size, (j + 1) * size));
    }
  }

  /** Each site's strain in a step, and its factors on the way into its axes and out of them. */
  private resolveGradients({ length, before, after }: DensityStep, first: number, count: number, width: number): void {
    const { workspace, angular, isBalanced } = this;
    const [inward, outward] = [this.inward, this.outward].map((at) => workspace.doubles(at, 2 * angular * width));
    const [strains, squares] = [this.strains, this.squares].map((at) => workspace.doubles(at, width));
    for (let j = 0; j < count; j++) {
      const at = (first + j) * GRADIENT;
      const mean = (component: number): number => (length * (before[at + component] + after[at + component])) / 2;
      const [normal, shear, spin] = [(mean(0) - mean(3)) / 2, (mean(1) + mean(2)) / 2, (mean(1) - mean(2)) / 2];
      squares[j] = normal * normal + shear * shear;
      strains[j] = Math.sqrt(squares[j]);
      // exp(2iφ), without the paper's arctangent, which swaps the axes where κ₁₁ < 0.
      const [axisCos, axisSin] = strains[j] > 0 ? [normal / strains[j], shear / strains[j]] : [1, 0];
      let [cos, sin] = [1, 0];
      for (let l = 1; l <= angular; l++) {
        const held = cos;
        cos = held * axisCos - sin * axisSin;
        sin = held * axisSin + sin * axisCos;
        const real = isBalanced ? 1 : Math.cos(l * spin);
        const imaginary = isBalanced ? l * spin : Math.sin(l * spin);
        const norm = isBalanced ? 1 + imaginary * imaginary : 1;
        const row = 2 * (l - 1) * width + j;
        inward[row] = cos * real - sin * imaginary;
        inward[row + width] = cos * imaginary + sin * real;
        outward[row] = (cos * real + sin * imaginary) / norm;
        outward[row + width] = (cos * imaginary - sin * real) / norm;
      }
    }
  }
}
