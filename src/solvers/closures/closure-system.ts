// A flow, or a rheometer, whose polymer keeps a state of its own that is too large to pass around.
// `closure-stepper.ts` makes a Stepper of it.
import { addScaled } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import type { PolymerReader } from '../derived-fields';
import type { FlowState } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Measures, Result } from '../simulation';

/** What can be seen of a system at one moment. All of it may be averaged. */
export interface Sample {
  state: Float64Array;
  /** The moments of each of some independent groups of members. A deterministic closure has one. */
  groups: Float64Array[];
}

/** Moments are eight arrays over points, one after another: τ and then c, each as xx, xy, yy, zz. */
export const MOMENT_READER: PolymerReader = {
  stress: (arrays) => arrays.slice(0, 4),
  conformation: (arrays) => arrays.slice(4),
};

export interface ClosureSystem<Options>
  extends Pick<
    Stepper<Options>,
    'timeStep' | 'remedy' | 'adopt' | 'createPortrait' | 'charts' | 'summarise' | 'pending' | 'molecules' | 'interiorAt'
  > {
  /** About how long it takes to forget its past. */
  readonly memoryTime: number;
  /** The next step starts from molecules at rest. */
  restart(): void;
  step(step: Step): Pausable<Sample | string>;
  describe(subject: FlowState): Pick<Result, 'measures' | 'health'>;
  /** The measures that a state would have, were its moments changed by each of these. */
  perturbed(subject: FlowState, changes: readonly Float64Array[]): Measures[];
}

export function meanOf(arrays: readonly Float64Array[]): Float64Array {
  const mean = new Float64Array(arrays[0].length);
  for (const array of arrays) addScaled(mean, array, 1);
  for (let i = 0; i < mean.length; i++) mean[i] /= arrays.length;
  return mean;
}

/** The least eigenvalue of c among some moments. */
export function smallestEigenvalueOf(moments: Float64Array): number {
  const points = moments.length / 8;
  let smallest = Infinity;
  for (let q = 4 * points; q < 5 * points; q++) {
    const [xx, xy, yy] = [moments[q], moments[q + points], moments[q + 2 * points]];
    smallest = Math.min(smallest, (xx + yy - Math.sqrt((xx - yy) ** 2 + 4 * xy * xy)) / 2, moments[q + 3 * points]);
  }
  return smallest;
}
