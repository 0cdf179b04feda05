// The stress answers the flow a step late. That is unstable where springs are so taut that their answer over one step,
//
//   m = 1/(1/(Δt M) + 1/V),      M = ∂τ/∂(strain) ≈ 2H tr(τ + G I),      V = 2bλG,
//
// outweighs the viscosity μ that holds the flow back. H is the springs' stiffness, and V the viscosity of rods.
// There, the gradient that they feel takes only a share of about μ/m of each step toward the flow's. Everywhere
// else, and everywhere once the step is short enough, the share is 1. A steady state does not depend on it.

import type { ChainScales } from '../../fluids/brownian/chain-scales';
import type { SpringChain } from '../../fluids/molecule';
import { addScaled } from '../../numerics/arrays';
import type { CellMesh, VertexGradients } from './cell-mesh';

/** Only the part of a disturbance that stretches along the springs, and that the cells resolve, meets their stiffness. */
const ALLOWANCE = 8;
/** A stiffness is remembered for some steps, so that the share does not follow the noise. */
const FADING = 0.98;

/** m at each vertex: the largest in the cells around it, now or lately. */
export function answersOf(
  { space: { size }, corners }: CellMesh,
  moments: Float64Array,
  { b, dimension }: SpringChain,
  { modulus, restingSpan, springTime }: ChainScales,
  length: number,
  last?: Float64Array,
): Float64Array {
  const own = new Float64Array(size);
  for (let v = 0; v < size; v++) {
    const tension = Math.max(0, moments[v] + moments[2 * size + v] + moments[3 * size + v]) + dimension * modulus;
    const squared =
      restingSpan * (moments[4 * size + v] + moments[6 * size + v] + (dimension - 2) * moments[7 * size + v]);
    const stiffness = b === Infinity ? 1 : Math.max(1, tension / (modulus * squared));
    own[v] = 1 / (1 / (2 * length * stiffness * tension) + 1 / (2 * b * springTime * modulus));
  }
  const answers = new Float64Array(size);
  if (last) addScaled(answers, last, FADING);
  for (let k = 0; k < corners.length; k += 4) {
    const largest = Math.max(own[corners[k]], own[corners[k + 1]], own[corners[k + 2]], own[corners[k + 3]]);
    for (let i = k; i < k + 4; i++) answers[corners[i]] = Math.max(answers[corners[i]], largest);
  }
  return answers;
}

/** What the dumbbells feel next, from what they last `felt` and the flow's `gradients`. */
export function restrained(
  felt: VertexGradients,
  gradients: VertexGradients,
  answers: Float64Array,
  viscosity: number,
): VertexGradients {
  const next = gradients.slice();
  for (let v = 0; v < answers.length; v++) {
    const share = (ALLOWANCE * viscosity) / answers[v];
    for (let i = v; share < 1 && i < next.length; i += answers.length) next[i] = felt[i] + share * (next[i] - felt[i]);
  }
  return next;
}
