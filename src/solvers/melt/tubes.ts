// What the integral and the differential melt have in common: each holds the tubes at some nodes, and
// advances them along the paths that end there.
import type { EntangledMelt } from '../../fluids/integral/mgi';
import { AT_REST, ORIENTATION } from '../../fluids/integral/orientation';
import type { Chart } from '../simulation';

/** A value at each of some points is the sum of `size` weights times the values at as many nodes. */
export interface Stencils {
  size: number;
  sources: Int32Array;
  weights: Float64Array;
}

export interface Passage {
  melt: EntangledMelt;
  Wi: number;
  length: number;
  /** The step's length on a clock that also counts strain, if that is known. */
  ageing: number;
  /** Where each node's path starts. */
  feet: Stencils;
  /** The mean κ along it. */
  gradients: Float64Array;
}

export interface Tubes {
  /** At each node. */
  readonly unknowns: number;
  restart(): void;
  /** Tries a step from the state last committed, and gives the orientation S at the nodes. */
  attempt(passage: Passage): Float64Array;
  commit(): void;
  /** At the first point of the stencils. */
  charts?(point: Stencils, Wi: number): Chart[];
}

/** The rate of release depends on the stress that it leads to: a prediction, and two corrections. */
export const RELEASE_PASSES = 3;

/** Of values that come `width` to a node. */
export function interpolate({ size, sources, weights }: Stencils, values: Float64Array, width: number): Float64Array {
  const points = sources.length / size;
  const found = new Float64Array(points * width);
  for (let point = 0; point < points; point++) {
    for (let c = 0; c < width; c++) {
      let sum = 0;
      for (let i = point * size; i < (point + 1) * size; i++) sum += weights[i] * values[sources[i] * width + c];
      found[point * width + c] = sum;
    }
  }
  return found;
}

export const restingAt = (nodes: number): Float64Array =>
  Float64Array.from({ length: ORIENTATION * nodes }, (_, i) => AT_REST[i % ORIENTATION]);
