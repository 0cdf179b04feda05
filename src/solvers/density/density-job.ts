// The configuration step of a density at some of a flow's sites.
import { GRADIENT } from '../../fluids/brownian/spring-batch';
import type { DensityScheme, DensityStep } from '../../fluids/fokker-planck/scheme';
import type { Pausable } from '../../numerics/pausable';
import type { Job, JobClass } from '../crew/crew';

export interface DensityOrder extends DensityStep {
  /** Those of this thread's sites. They are stepped in place. */
  rows: Float64Array;
  stride: number;
}

/** Few enough for a short slice of work, and enough for the kernels' tiles. */
const ROWS_AT_ONCE = 32;

/** Its one reply is all the rows that it was given. */
export const densityJobOf = <Setup>(
  createScheme: (setup: Setup) => DensityScheme,
): JobClass<Setup, DensityOrder, Float64Array> =>
  class implements Job<DensityOrder, Float64Array> {
    private readonly scheme: DensityScheme;

    constructor(setup: Setup) {
      this.scheme = createScheme(setup);
    }

    *run({ rows, stride, ...step }: DensityOrder): Pausable<Float64Array[]> {
      for (let from = 0; from < rows.length / stride; from += ROWS_AT_ONCE) {
        const part = (values: Float64Array, width: number) =>
          values.subarray(from * width, (from + ROWS_AT_ONCE) * width);
        this.scheme.step(part(rows, stride), stride, {
          ...step,
          before: part(step.before, GRADIENT),
          after: part(step.after, GRADIENT),
        });
        yield;
      }
      return [rows];
    }
  };
