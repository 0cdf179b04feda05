// The Fourier-Jacobi space of Shen and Yu (2012) on the unit disc, with ρ = q²/b:
//
//   ψ = (1 − ρ)^s h/b,      h = Σ_k h_k(ρ) e^(2ikθ),      h_{−k} the conjugate of h_k.
//
// JG1 expands h_k in ρ J^(s−2,0), and JGinf in ρ^k J^(s−2,2k−1); both expand h_0 in J^(s−2,0). With
// the weight w = (1 − ρ)^s, trial function φ and test function χ, a harmonic's matrices are
//
//   mass         ∫ w φ χ
//   relaxation   ∫ w [2(b − 2s) ρ φ χ′/(1 − ρ) + 4ρ φ′χ′ + 4k² φ χ/ρ]/2b
//   from below   ∫ w φ (ρχ′ + kχ),      from above   ∫ w φ (ρχ′ − kχ),
//
// where the last two take φ from harmonics k − 1 and k + 1. All are banded, for any s.
import { gaussJacobiRule, orthonormalJacobi } from '../../numerics/orthonormal-jacobi';
import type { Rule } from '../../numerics/quadrature';

export interface WeightedSetup {
  b: number;
  /** s */
  exponent: number;
  basis: 'JG1' | 'JGinf';
  /** N and M */
  radial: number;
  angular: number;
}

type Functions = ReturnType<typeof orthonormalJacobi>;

export class WeightedBasis {
  /** For each harmonic, its number of functions, and where the real parts of their coefficients start. Imaginary ones follow. */
  readonly harmonics: { count: number; start: number }[] = [];
  readonly size: number = 0;
  private readonly rule: Rule;
  private readonly scales: number[] = [];
  private readonly atPoints: Functions[][];

  constructor(readonly setup: WeightedSetup) {
    const { exponent, basis, radial, angular } = setup;
    this.rule = gaussJacobiRule(radial + 5, exponent - 2);
    for (let k = 0; k <= (basis === 'JG1' ? angular : Math.min(angular, radial)); k++) {
      const count = radial + 1 - (basis === 'JG1' ? 0 : k);
      this.harmonics.push({ count, start: this.size });
      this.size += k === 0 ? count : 2 * count;
      // The first function of each harmonic gets a norm of 1.
      this.scales.push(
        this.rule.points.reduce((sum, rho, q) => sum + this.rule.weights[q] * rho ** (2 * this.powerOf(k)), 0) ** -0.5,
      );
    }
    this.atPoints = this.harmonics.map((_, k) => Array.from(this.rule.points, (rho) => this.functionsAt(k, rho)));
  }

  functionsAt(k: number, rho: number): Functions {
    const power = this.powerOf(k);
    const { values, slopes } = orthonormalJacobi(
      this.harmonics[k].count,
      this.setup.exponent - 2,
      this.setup.basis === 'JG1' || k === 0 ? 0 : 2 * k - 1,
      rho,
    );
    const factor = this.scales[k] * rho ** power;
    return {
      values: values.map((value) => factor * value),
      slopes: slopes.map((slope, i) => factor * (slope + (power * values[i]) / rho)),
    };
  }

  /** Dense, with a row for each test function of harmonic k. `kind` is also the trial harmonic's offset. */
  matrix(k: number, kind: 'mass' | 'relaxation' | -1 | 1): Float64Array {
    const { b, exponent } = this.setup;
    const trial = typeof kind === 'number' ? k + kind : k;
    const [rows, columns] = [this.harmonics[k].count, this.harmonics[trial].count];
    const matrix = new Float64Array(rows * columns);
    for (const [q, rho] of this.rule.points.entries()) {
      const [test, own] = [this.atPoints[k][q], this.atPoints[trial][q]];
      const weight = this.rule.weights[q] * (1 - rho) ** 2;
      for (let i = 0; i < rows; i++) {
        const [value, slope] = [weight * test.values[i], weight * rho * test.slopes[i]];
        const relaxing = ((b - 2 * exponent) * slope) / (b * (1 - rho)) + (2 * k * k * value) / (b * rho);
        const onValue = kind === 'mass' ? value : kind === 'relaxation' ? relaxing : slope - kind * k * value;
        const onSlope = kind === 'relaxation' ? (2 * slope) / b : 0;
        for (let j = 0; j < columns; j++) matrix[i * columns + j] += onValue * own.values[j] + onSlope * own.slopes[j];
      }
    }
    return matrix;
  }

  /** π ∫ w φ f dρ for each function of a harmonic. f may have a simple pole at the rim. */
  integrals(k: number, f: (rho: number) => number): Float64Array {
    const { points, weights } = this.rule;
    return new Float64Array(this.harmonics[k].count).map((_, i) =>
      points.reduce(
        (sum, rho, q) => sum + Math.PI * weights[q] * (1 - rho) ** 2 * f(rho) * this.atPoints[k][q].values[i],
        0,
      ),
    );
  }

  private powerOf(k: number): number {
    return this.setup.basis === 'JG1' ? Math.min(k, 1) : k;
  }
}
