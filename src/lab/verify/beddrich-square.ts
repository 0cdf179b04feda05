// The exact solution of Beddrich, Süli and Wohlmuth (2024, §6.2.1). In a still unit square with
// ξ = χ = 1 and ε = 0.01, each term of
//
//   ψ₀ ∝ exp(−q²/2) (1 + q₁q₂) (1 + cos 2πx cos 4πy)
//
// decays as E_α(θ t^α), with θ = 0, −2, −0.2π² and −2 − 0.2π².
import { GRADIENT } from '../../fluids/brownian/spring-batch';
import { compressedKernel } from '../../fluids/fokker-planck/fractional-kernel';
import { HermiteBasis } from '../../fluids/fokker-planck/hermite';
import { rectangle } from '../../geometry/block-mesh';
import { evenBreaks } from '../../geometry/grading';
import type { Shape } from '../../geometry/shape';
import { finish } from '../../numerics/pausable';
import { Sites } from '../../solvers/closures/sites';
import { SplitMarch, strideOf } from '../../solvers/fractional/split-march';
import { Spreading } from '../../solvers/fractional/spreading';
import { createGrid } from '../../solvers/spectral/grid';
import { StateLayout } from '../../solvers/spectral/state-layout';

const SHAPE = { axisymmetric: false, boundaries: { wall: { type: 'wall' } } } as unknown as Shape;
const basis = new HermiteBasis(2, 2, 0.5);
const stride = strideOf(basis);

export class Square {
  private readonly sites: Sites;
  private readonly march: SplitMarch;
  private readonly wave: Float64Array;
  private steps = 0;

  /** With so many elements each way, of this degree. */
  constructor(
    alpha: number,
    private readonly length: number,
    end: number,
    { elements, degree } = { elements: 3, degree: 7 },
  ) {
    const breaks = evenBreaks(0, 1, elements);
    const grid = createGrid([rectangle(breaks, breaks, ['wall', 'wall', 'wall', 'wall'])], degree + 1, SHAPE);
    this.sites = new Sites(grid, new StateLayout(grid, 0, [], { isDriven: false }), SHAPE);
    const { nodes, site } = this.sites;
    const spreading = new Spreading(this.sites, 0.01);
    const areOdd = basis.orders.map(() => false);
    this.march = new SplitMarch(basis, compressedKernel(alpha, length, end), nodes, (rows) =>
      spreading.carry(rows, stride, areOdd),
    );
    this.wave = site.metric.x.map((x, q) => Math.cos(2 * Math.PI * x) * Math.cos(4 * Math.PI * site.metric.y[q]));
    const { memory } = this.march;
    // ⟨q₁q₂⟩ = 1
    const skewed = basis.rest().with(2, 2 * basis.scale ** 2);
    for (const [q, wave] of this.wave.entries())
      memory.values.set(
        skewed.map((value) => value * (1 + wave)),
        q * stride,
      );
    memory.open(length);
    finish(spreading.factor(memory.effectiveStep, [new Float64Array(nodes), new Float64Array(nodes)]));
  }

  advanceTo(time: number, corrections = 3): this {
    const still = new Float64Array(GRADIENT * this.sites.nodes);
    for (; this.steps < Math.round(time / this.length); this.steps++) {
      this.march.open(this.length);
      finish(this.march.solve(still, 0.5, corrections));
      this.march.close();
    }
    return this;
  }

  /** What is left of each term. */
  terms(): Record<'mass' | 'spring' | 'diffusion' | 'mixed', number> {
    const { values } = this.march.memory;
    const [mass, skew] = [(q: number) => values[q * stride], (q: number) => basis.moment(values, q * stride, 1)];
    return {
      mass: this.mean(mass),
      spring: this.mean(skew),
      diffusion: 4 * this.mean((q) => mass(q) * this.wave[q]),
      mixed: 4 * this.mean((q) => skew(q) * this.wave[q]),
    };
  }

  /** The L² error of the number density, whose wave should have this amplitude. */
  errorOfDensity(amplitude: number): number {
    return Math.sqrt(this.mean((q) => (this.march.memory.values[q * stride] - 1 - amplitude * this.wave[q]) ** 2));
  }

  private mean(valueAt: (site: number) => number): number {
    return this.sites.weights.reduce((sum, weight, q) => sum + weight * valueAt(q), 0);
  }
}
