// The density of planar FENE dumbbells as Lozinski and Chauvière (2003) expand it. With q² = b(1 + η)/2,
//
//   ψ = ((1 − η)/2)² α,      α = Σ_l (a_l(η) cos 2lθ + b_l(η) sin 2lθ),
//
// and a_l and b_l are held at the Gauss points of η, which need no boundary conditions. With θ measured
// from the axis of a strain rate k, and a spin k_a,
//
//   ∂α/∂t = L₀α/λ + k (cos 2θ L₁ + sin 2θ ∂_θ) α + k_a ∂_θ α,
//   b L₀ = −4(b − 4)η/(1 − η)² + (2(b − 8)(1 + η)/(1 − η) + 4) ∂_η + 4(1 + η) ∂_η² + ∂_θ²/(1 + η),
//   L₁ = 4(1 + η)/(1 − η) − 2(1 + η) ∂_η.
//
// The paper's (35), (40) and (50) have the opposite sign of L₁, which does not conserve probability.
import { type Basis, lagrangeBasis, tabulate } from '../../numerics/polynomials';
import { gaussRule, type Rule } from '../../numerics/quadrature';
import { invert } from '../../numerics/small-matrix';

export interface ExpansionSize {
  b: number;
  /** The paper's N_R and N_F. */
  radial: number;
  angular: number;
}

/** Its coefficients are the values of a_0 to a_N, and then of b_1 to b_N. Its blocks are row-major, and act on one of those. */
export class RotatedExpansion {
  readonly dimension = 2;
  readonly b: number;
  readonly radial: number;
  readonly angular: number;
  readonly size: number;
  readonly functionals: Float64Array;
  private readonly rule: Rule;
  private readonly basis: Basis;
  private readonly slopes: Float64Array;
  /** L₀ without its angular part. */
  private readonly radialRelaxation: Float64Array;

  constructor({ b, radial, angular }: ExpansionSize) {
    this.b = b;
    this.radial = radial;
    this.angular = angular;
    this.size = radial * (2 * angular + 1);
    this.rule = gaussRule(radial);
    this.basis = lagrangeBasis(this.rule.points);
    const slopes = tabulate(this.basis, this.rule.points, 'slope').entries;
    this.slopes = slopes;
    this.radialRelaxation = this.block((eta, i, j) => {
      let curvature = 0;
      for (let k = 0; k < radial; k++) curvature += slopes[i * radial + k] * slopes[k * radial + j];
      const drift = (2 * (b - 8) * (1 + eta)) / (1 - eta) + 4;
      const source = i === j ? (-4 * (b - 4) * eta) / (1 - eta) ** 2 : 0;
      return (source + drift * slopes[i * radial + j] + 4 * (1 + eta) * curvature) / b;
    });
    this.functionals = this.tabulateFunctionals();
  }

  /** Where the values of a_l, or of b_l, start. */
  offsetOf(harmonic: number, isSine: boolean): number {
    return this.radial * (harmonic + (isSine ? this.angular : 0));
  }

  /** I − share L₀, for one harmonic. */
  implicitRelaxation(harmonic: number, share: number): Float64Array {
    return this.block((eta, i, j) => {
      const own = i === j ? 1 + (share * 4 * harmonic ** 2) / (this.b * (1 + eta)) : 0;
      return own - share * this.radialRelaxation[i * this.radial + j];
    });
  }

  /** What cos 2θ L₁ + sin 2θ ∂_θ takes from a harmonic to one of its two neighbours. */
  straining(to: number, from: number): Float64Array {
    const share = from === 0 ? 1 : 0.5;
    return this.block((eta, i, j) => {
      const own = i === j ? (share * 4 * (1 + eta)) / (1 - eta) + (to - from) * from : 0;
      return own - share * 2 * (1 + eta) * this.slopes[i * this.radial + j];
    });
  }

  /** The null vector of the discrete L₀. Unlike samples of Boltzmann's density, it has no stress at any b. */
  rest(): Float64Array {
    const { radial, size } = this;
    const probability = this.functionals.subarray(8 * size);
    // L₀ conserves probability, so adding that to each equation makes them regular and fixes it at 1.
    const matrix = this.block((_, i, j) => this.radialRelaxation[i * radial + j] + probability[j]);
    invert(matrix, radial);
    const coefficients = new Float64Array(size);
    for (let i = 0; i < radial; i++) for (let j = 0; j < radial; j++) coefficients[i] += matrix[i * radial + j];
    return coefficients;
  }

  basisAt(out: Float64Array, x: number, y: number): void {
    const reach = (x * x + y * y) / this.b;
    const angle = 2 * Math.atan2(y, x);
    for (let i = 0; i < this.radial; i++) out[i] = (1 - reach) ** 2 * this.basis.evaluate(i, 2 * reach - 1).value;
    for (let l = 1; l <= this.angular; l++) {
      const [cosine, sine] = [Math.cos(l * angle), Math.sin(l * angle)];
      for (let i = 0; i < this.radial; i++) {
        out[this.offsetOf(l, false) + i] = cosine * out[i];
        out[this.offsetOf(l, true) + i] = sine * out[i];
      }
    }
  }

  private block(entry: (eta: number, row: number, column: number) => number): Float64Array {
    const { radial } = this;
    return Float64Array.from({ length: radial * radial }, (_, at) => {
      const row = Math.floor(at / radial);
      return entry(this.rule.points[row], row, at % radial);
    });
  }

  /** The paper's (57) to (59), and their like. An element of the disc is b dη dθ/4. */
  private tabulateFunctionals(): Float64Array {
    const { b, size, rule } = this;
    const functionals = new Float64Array(9 * size);
    const [cosine, sine] = [this.offsetOf(1, false), this.offsetOf(1, true)];
    for (const [i, eta] of rule.points.entries()) {
      const slack = (1 - eta) / 2;
      const probability = (Math.PI / 2) * b * rule.weights[i] * slack ** 2;
      const span = (probability * b * (1 + eta)) / 4;
      for (const [row, moment] of [
        [0, span / slack],
        [4, span],
      ]) {
        const [xx, xy, yy] = [0, 1, 2].map((component) => (row + component) * size + i);
        functionals[xx] = functionals[yy] = moment;
        functionals[xx + cosine] = functionals[xy + sine] = moment / 2;
        functionals[yy + cosine] = -moment / 2;
      }
      functionals[8 * size + i] = probability;
    }
    return functionals;
  }
}
