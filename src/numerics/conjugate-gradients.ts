// Preconditioned conjugate gradients (Hestenes and Stiefel 1952) for A x = b, from x = 0:
//
//   z = P⁻¹ r,      s ← z + s (r·z)/(r·z)_old,      α = r·z/(s·A s),      x ← x + α s,      r ← r − α A s.
//
// A and P are symmetric and positive definite. A may be semi-definite if b is in its range.
import { addScaled, dot } from './arrays';
import type { Pausable } from './pausable';

export interface SymmetricSystem {
  /** out = A x. False if the product could not be taken. */
  multiply(out: Float64Array, x: Float64Array): boolean;
  /** out = P⁻¹ r */
  precondition(out: Float64Array, r: Float64Array): void;
}

export interface Stopping {
  /** The factor by which √(r·z) must fall. */
  reduction: number;
  mostIterations: number;
}

function scaleAndAdd(y: Float64Array, x: Float64Array, factor: number): void {
  for (let i = 0; i < y.length; i++) y[i] = factor * y[i] + x[i];
}

/** Replaces a right-hand side by the solution, and returns the number of iterations. Undefined if it fails. */
export function* conjugateGradients(
  values: Float64Array,
  system: SymmetricSystem,
  { reduction, mostIterations }: Stopping,
): Pausable<number | undefined> {
  const residual = values.slice();
  const direction = new Float64Array(values.length);
  const image = new Float64Array(values.length);
  values.fill(0);
  system.precondition(direction, residual);
  let energy = dot(residual, direction);
  const target = reduction ** 2 * energy;
  for (let iteration = 0; iteration <= mostIterations; iteration++) {
    if (energy >= 0 && energy <= target) return iteration;
    if (!system.multiply(image, direction)) return undefined;
    const stride = energy / dot(direction, image);
    if (!(stride > 0 && stride < Infinity)) return undefined;
    addScaled(values, direction, stride);
    addScaled(residual, image, -stride);
    system.precondition(image, residual);
    const previous = energy;
    energy = dot(residual, image);
    scaleAndAdd(direction, image, energy / previous);
    yield;
  }
  return undefined;
}
