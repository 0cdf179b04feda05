// The Galerkin scheme of Knezevic and Süli (2009) for the FENE density, on the disc or the ball:
//
//   ψ = √M Σ c_{hk} Y_k(r) S_h(n),      M ∝ (1 − r²)^(b/2),      q = √b r n,
//
// with the radial modes Y of `alternating-radial.ts` and the harmonics S of `alternating-harmonics.ts`.
// The first coefficient is the total probability.
import { invert } from '../../numerics/small-matrix';
import { ACROSS, Harmonics, SKEW, STRETCH } from './alternating-harmonics';
import { RadialModes } from './alternating-radial';
import type { AlternatingSetup } from './alternating-setup';
import { AlternatingStepper } from './alternating-stepper';
import type { DensityScheme, DensityStep } from './scheme';

const PROBABILITY = 8;
/** From steady shear and extension at b = 4 to 50, where it mostly overstates the error. */
const TAIL_FACTOR = 0.2;

/** The isotropic density of total 1 that S leaves alone. It is M wherever the basis holds M. */
function restingModes(modes: RadialModes): Float64Array {
  const { count } = modes;
  const system = modes.stiffness(0);
  system[0] = 1;
  invert(system, count);
  return system.slice(0, count).map((value) => value / system[0]);
}

export class AlternatingScheme implements DensityScheme {
  readonly b: number;
  readonly dimension: 2 | 3;
  readonly size: number;
  readonly functionals: Float64Array;
  private readonly harmonics: Harmonics;
  private readonly modes: RadialModes;
  private readonly resting: Float64Array;
  private readonly stepper: AlternatingStepper;

  constructor(setup: AlternatingSetup) {
    const { b, dimension, radial, angular } = setup;
    this.b = b;
    this.dimension = dimension;
    this.harmonics = new Harmonics(dimension, 2 * angular);
    this.modes = new RadialModes(setup);
    this.resting = restingModes(this.modes);
    this.size = radial * this.harmonics.list.length;
    this.stepper = new AlternatingStepper(setup, this.harmonics, this.modes);
    this.functionals = new Float64Array((PROBABILITY + 1) * this.size);
    this.setSecondMoments(0, (r) => (b * r * r) / (1 - r * r), 1);
    this.setSecondMoments(4, (r) => b * r * r, b / (b + dimension + 2));
    this.functionals[PROBABILITY * this.size] = 1;
  }

  rest(): Float64Array {
    const coefficients = new Float64Array(this.size);
    coefficients.set(this.resting);
    return coefficients;
  }

  step(rows: Float64Array, stride: number, step: DensityStep): void {
    this.stepper.step(rows, stride, step);
  }

  basisAt(out: Float64Array, x: number, y: number, z: number): void {
    const { list } = this.harmonics;
    const { count } = this.modes;
    const length = Math.hypot(x, y, z);
    const radial = this.modes.densitiesAt(length / Math.sqrt(this.b));
    const angular = this.harmonics.valuesAt(Math.atan2(y, x), length > 0 ? z / length : 0);
    for (let h = 0; h < list.length; h++) {
      const first = (list[h].degree / 2) * count;
      for (let k = 0; k < count; k++) out[h * count + k] = angular[h] * radial[first + k];
    }
  }

  /** The stress converges as the square of ψ̂ does, here judged by its last degree and its last two radial polynomials. */
  truncation(coefficients: Float64Array): number {
    const { list, starts } = this.harmonics;
    const { count, degrees } = this.modes;
    let [whole, angular, radial] = [0, 0, 0];
    for (const [h, { degree }] of list.entries()) {
      const { mixes } = degrees[degree / 2];
      let [squares, last, lastButOne] = [0, 0, 0];
      for (let k = 0; k < count; k++) {
        const value = coefficients[h * count + k];
        squares += value * value;
        last += value * mixes[k][count - 1];
        lastButOne += value * mixes[k][count - 2];
      }
      whole += squares;
      radial += last * last + lastButOne * lastButOne;
      if (h >= starts[degrees.length - 1]) angular += squares;
    }
    return (TAIL_FACTOR * Math.max(angular, radial)) / whole;
  }

  /** Sets four rows to ⟨f(r) n n⟩. Its value at rest is known, and is set exactly because a weak flow's stress is the departure from it. */
  private setSecondMoments(firstRow: number, f: (r: number) => number, atRest: number): void {
    const { functionals, size, dimension, modes } = this;
    // n_x², n_x n_y, n_y² and n_z², in terms of the factors of the rates.
    const across = dimension === 3 ? 1 / 3 : 0;
    const parts = { [STRETCH]: [0.5, 0, -0.5, 0], [SKEW]: [0, 0.5, 0, 0], [ACROSS]: [-across, 0, -across, 2 * across] };
    const add = (harmonic: number, moments: number[], factors: number[]): void => {
      for (const [c, factor] of factors.entries())
        for (const [k, moment] of moments.entries())
          functionals[(firstRow + c) * size + harmonic * modes.count + k] += factor * moment;
    };
    const isotropic = modes.moments(0, f).map((moment) => moment / dimension);
    isotropic[0] += atRest - isotropic.reduce((sum, moment, k) => sum + moment * this.resting[k], 0);
    add(0, isotropic, [1, 0, 1, dimension - 2]);
    for (const { target, source, rate, weight } of new Harmonics(dimension, 2).straining()) {
      if (target > 0 || source === 0) continue;
      add(
        source,
        modes.moments(2, f),
        parts[rate].map((part) => weight * part),
      );
    }
  }
}
