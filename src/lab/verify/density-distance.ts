// How far a scheme's density is from the exact one of `fene-density.ts`.

import type { DensityScheme } from '../../fluids/fokker-planck/scheme';
import { gaussJacobiRule } from '../../numerics/orthonormal-jacobi';

const RADII = 60;
const ANGLES = 48;

/** The relative L² distance in planar extension along x, on the disc, with the weight (1 − q²/b)^−s. */
export function distanceFromExact(
  scheme: DensityScheme,
  coefficients: Float64Array,
  Wi: number,
  exponent: number,
  s: number,
): number {
  const { b } = scheme;
  // The rule takes out the power of the slack that the scheme's own `exponent` leaves in the square.
  const power = 2 * exponent - s;
  const { points, weights } = gaussJacobiRule(RADII, power);
  const boltzmann = gaussJacobiRule(RADII, b / 2);
  const angles = Array.from({ length: ANGLES }, (_, j) => (Math.PI * (j + 0.5)) / (2 * ANGLES));
  const pull = (rho: number, angle: number): number => Math.exp(Wi * b * rho * Math.cos(2 * angle));
  const total = boltzmann.points.reduce(
    (sum, rho, q) => sum + boltzmann.weights[q] * angles.reduce((ring, angle) => ring + pull(rho, angle), 0),
    0,
  );
  const basis = new Float64Array(scheme.size);
  let [error, size] = [0, 0];
  for (const [q, rho] of points.entries()) {
    const weight = weights[q] * (1 - rho) ** (-2 * exponent);
    for (const angle of angles) {
      const exact = ((1 - rho) ** (b / 2) * pull(rho, angle) * ANGLES) / (Math.PI * b * total);
      scheme.basisAt(basis, Math.sqrt(b * rho) * Math.cos(angle), Math.sqrt(b * rho) * Math.sin(angle), 0);
      error += weight * (basis.reduce((sum, value, i) => sum + value * coefficients[i], 0) - exact) ** 2;
      size += weight * exact ** 2;
    }
  }
  return Math.sqrt(error / size);
}
