// What a Fokker-Planck method decides for a problem. The rest is the same for all of them.
import type { DensityReader } from '../../fluids/fokker-planck/density-reader';
import type { DensityScheme } from '../../fluids/fokker-planck/scheme';
import type { Chart, Interior, Problem } from '../simulation';

export interface DensityPlan<Setup> {
  /** Plain data, from which any thread can make the scheme. Another setup starts the run again. */
  setup: Setup;
  timeStep: number;
  /**
   * In a flow, transport is by the trapezoidal rule and the stress is taken half way through it,
   * which makes the split step second order. Otherwise it is by backward Euler, and after it.
   */
  isCentred: boolean;
  /** A state is steady once it changes by less than this share in a relaxation time. */
  tolerance: number;
}

export interface DensityMethod<Options, Setup> {
  /** Its name in `crew/jobs.ts`. */
  job: string;
  createScheme(setup: Setup): DensityScheme;
  /** `fastestRate` is the largest component of ∇u: in a flow, of the Newtonian one. */
  plan(problem: Problem<Options>, fastestRate: number): DensityPlan<Setup>;
  /** A sentence that says how to resolve a density better, or keep it stable. */
  remedy: string;
  /** Plots for the rheometer. */
  charts?(problem: Problem<Options>, reader: DensityReader, coefficients: Float64Array): Chart[];
}

export function interiorOf(reader: DensityReader, coefficients: Float64Array): Interior {
  const { b, dimension: own } = reader.scheme;
  return {
    density(size, asked) {
      const dimension = own === 2 ? 2 : asked;
      const reach = reader.reachOf(coefficients);
      return {
        dimension,
        size,
        reach,
        isBounded: reach === Math.sqrt(b),
        values: reader.picture(coefficients, size, dimension),
      };
    },
  };
}

export const doubtOf = (fault: string | undefined, remedy: string): string | undefined =>
  fault && `The density is under-resolved: ${fault}. ${remedy}`;
