// The steps of Shen and Yu (2012). With z = κ_xx − i(κ_xy + κ_yx)/2 and γ = (κ_xy − κ_yx)/2,
//
//   M dh_k/dt + A h_k/λ = C h = z B h_{k−1} + z̄ U h_{k+1} + 2ikγ M h_k,
//
// with the matrices of `weighted-basis.ts`. The paper's rotation has the opposite sign, which puts
// the normal stress of a shear across it. A is implicit and C explicit, so harmonics decouple:
//
//   euler:      (M + Δt A/λ) hⁿ⁺¹ = M hⁿ + Δt C hⁿ
//   leapfrog:   (M + Δt A/λ) hⁿ⁺¹ = (M − Δt A/λ) hⁿ⁻¹ + 2Δt C hⁿ
//   bdf2:       (3M/2 + Δt A/λ) hⁿ⁺¹ = M (2hⁿ − hⁿ⁻¹/2) + Δt C (2hⁿ − hⁿ⁻¹)
//
// The last is not the paper's. It damps the stiff modes at the rim, which leapfrog lets grow in a
// strong extension. The constant is a test function, so probability is conserved.
import { BandMatrix } from '../../numerics/band-matrix';
import { gaussJacobiRule } from '../../numerics/orthonormal-jacobi';
import { GRADIENT } from '../brownian/spring-batch';
import type { DensityScheme, DensityStep } from './scheme';
import { WeightedBasis, type WeightedSetup } from './weighted-basis';

export interface WeightedSchemeSetup extends WeightedSetup {
  stepping: 'euler' | 'leapfrog' | 'bdf2';
}

/** Each is Euler's step, over a `share` of Δt, with hⁿ moved on by so much of hⁿ − hⁿ⁻¹ in M and in C. */
const RULES = {
  euler: { share: 1, remembered: 0, carried: 0 },
  leapfrog: { share: 1, remembered: -1, carried: 0 },
  bdf2: { share: 2 / 3, remembered: 1 / 3, carried: 1 },
};

/** Its coefficients are those of two time levels, the newer first. */
export class WeightedScheme implements DensityScheme {
  readonly dimension = 2;
  readonly b: number;
  readonly size: number;
  readonly functionals: Float64Array;
  readonly basis: WeightedBasis;
  private readonly dense: { mass: Float64Array; relaxation: Float64Array }[];
  private readonly bands: { mass: BandMatrix; below?: BandMatrix; above?: BandMatrix }[];
  private factored: { ratio: number; factors: BandMatrix[] } | undefined;

  constructor(private readonly setup: WeightedSchemeSetup) {
    const basis = new WeightedBasis(setup);
    const { harmonics } = basis;
    [this.basis, this.b, this.size] = [basis, setup.b, 2 * basis.size];
    this.dense = harmonics.map((_, k) => ({
      mass: basis.matrix(k, 'mass'),
      relaxation: basis.matrix(k, 'relaxation'),
    }));
    this.bands = harmonics.map(({ count }, k) => {
      const [below, above] = ([-1, 1] as const).map(
        (side) => harmonics[k + side] && new BandMatrix(basis.matrix(k, side), count, harmonics[k + side].count),
      );
      return { mass: new BandMatrix(this.dense[k].mass, count, count), below, above };
    });
    this.functionals = this.createFunctionals();
  }

  /** The most diagonals that a step's matrix has. */
  get diagonals(): number {
    return 2 * Math.max(...this.factorsFor(1).map(({ reach }) => reach)) + 1;
  }

  rest(): Float64Array {
    const { basis, b } = this;
    const [{ count }] = basis.harmonics;
    const { points, weights } = gaussJacobiRule(count, b / 2);
    const coefficients = new Float64Array(this.size);
    for (const [q, rho] of points.entries()) {
      for (const [i, value] of basis.functionsAt(0, rho).values.entries())
        coefficients[i] += ((b + 2) / (2 * Math.PI)) * weights[q] * value;
    }
    new BandMatrix(this.dense[0].mass, count, count).factor().solve(coefficients, 0);
    return coefficients.copyWithin(basis.size, 0, count);
  }

  step(rows: Float64Array, stride: number, { length, Wi, before, isFirst }: DensityStep): void {
    const { harmonics, size } = this.basis;
    const rule = RULES[isFirst ? 'euler' : this.setup.stepping];
    const factors = this.factorsFor((rule.share * length) / Wi);
    const [next, remembered, carried] = [0, 1, 2].map(() => new Float64Array(size));
    for (let row = 0; row < rows.length / stride; row++) {
      const levels = rows.subarray(row * stride, row * stride + this.size);
      const [xx, xy, yx] = before.subarray(GRADIENT * row).map((rate) => rule.share * length * rate);
      const [strain, shear, spin] = [xx, (xy + yx) / 2, xy - yx];
      next.fill(0);
      for (let i = 0; i < size; i++) {
        remembered[i] = levels[i] + rule.remembered * (levels[i] - levels[size + i]);
        carried[i] = levels[i] + rule.carried * (levels[i] - levels[size + i]);
      }
      for (let k = 0; k < harmonics.length; k++) {
        const { mass, below, above } = this.bands[k];
        const [re, im] = [harmonics[k].start, harmonics[k].start + harmonics[k].count];
        /** Adds (x + iy) times a matrix times harmonic j. */
        const add = (matrix: BandMatrix | undefined, j: number, x: number, y: number): void => {
          if (!matrix) return;
          const { start, count } = harmonics[j];
          matrix.addProduct(next, re, carried, start, x);
          if (j > 0) matrix.addProduct(next, re, carried, start + count, -y);
          if (k > 0) matrix.addProduct(next, im, carried, start, y);
          if (k > 0 && j > 0) matrix.addProduct(next, im, carried, start + count, x);
        };
        add(below, k - 1, strain, -shear);
        // Harmonic −1 gives the conjugate of what harmonic 1 does.
        add(above, k + 1, (k === 0 ? 2 : 1) * strain, (k === 0 ? 2 : 1) * shear);
        add(mass, k, 0, k * spin);
        for (const part of k === 0 ? [re] : [re, im]) {
          mass.addProduct(next, part, remembered, part, 1);
          factors[k].solve(next, part);
        }
      }
      // A leap is found by its middle, (hⁿ⁺¹ + hⁿ⁻¹)/2.
      for (let i = 0; rule === RULES.leapfrog && i < size; i++) next[i] = 2 * next[i] - levels[size + i];
      levels.copyWithin(size, 0, size).set(next);
    }
  }

  basisAt(out: Float64Array, x: number, y: number): void {
    const { basis, b } = this;
    const [rho, angle] = [(x * x + y * y) / b, Math.atan2(y, x)];
    const weight = (1 - rho) ** this.setup.exponent / b;
    for (const [k, { start, count }] of basis.harmonics.entries()) {
      const { values } = basis.functionsAt(k, rho);
      for (let i = 0; i < count; i++) {
        out[start + i] = (k === 0 ? 1 : 2 * Math.cos(2 * k * angle)) * weight * values[i];
        if (k > 0) out[start + count + i] = -2 * Math.sin(2 * k * angle) * weight * values[i];
      }
    }
  }

  /** A Galerkin method's stress errs by about the square of what the density does. */
  truncation(coefficients: Float64Array): number {
    const { harmonics, size } = this.basis;
    let [tail, whole] = [0, 0];
    for (let i = 0; i < size; i++) whole += coefficients[i] ** 2;
    for (const [k, { start, count }] of harmonics.entries()) {
      for (let i = k === harmonics.length - 1 ? 0 : count - 1; i < count; i++)
        tail += coefficients[start + i] ** 2 + (k > 0 ? coefficients[start + count + i] ** 2 : 0);
    }
    return tail / whole;
  }

  private factorsFor(ratio: number): BandMatrix[] {
    if (this.factored?.ratio !== ratio) {
      const factors = this.dense.map(({ mass, relaxation }, k) => {
        const { count } = this.basis.harmonics[k];
        return new BandMatrix(
          mass.map((entry, i) => entry + ratio * relaxation[i]),
          count,
          count,
        ).factor();
      });
      this.factored = { ratio, factors };
    }
    return this.factored.factors;
  }

  private createFunctionals(): Float64Array {
    const { basis, b, size } = this;
    const { start, count } = basis.harmonics[1];
    const functionals = new Float64Array(9 * size);
    for (const [first, f] of [
      [0, (rho: number) => (b * rho) / (2 * (1 - rho))],
      [4, (rho: number) => (b * rho) / 2],
    ] as const) {
      const [mean, turning] = [basis.integrals(0, f), basis.integrals(1, f)];
      const negated = turning.map((value) => -value);
      for (const row of [first, first + 2]) functionals.set(mean, row * size);
      functionals.set(turning, first * size + start);
      functionals.set(negated, (first + 1) * size + start + count);
      functionals.set(negated, (first + 2) * size + start);
    }
    functionals.set(
      basis.integrals(0, () => 1),
      8 * size,
    );
    return functionals;
  }
}
