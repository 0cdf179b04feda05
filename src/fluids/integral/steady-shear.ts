// The MGI melt's flow curve, which gives the inlets their profiles. In steady shear τ is constant. With
// x = γ̇ τ and g = x S_xy, the rate is γ̇ τ_d = x/(1 − β* g), and
//
//   integral:      S_xy = ∫ e^(−s) γ/(4 + γ² + √(4 + γ²)) ds,      γ = x s,
//   differential:  S_xy = √(g (g + 2/3))/(6 (1 + g)(g + 1/3)).
import type { EntangledMelt } from './mgi';

/** The trapezoidal rule in ln s, which converges geometrically. */
const SPACING = 0.25;
const AGES = Array.from({ length: 100 }, (_, i) => Math.exp(3.75 - SPACING * i));
const WEIGHTS = AGES.map((age) => SPACING * age * Math.exp(-age));
/** Enough to reach round-off, since the curve is differenced. */
const BISECTIONS = 64;
/** Below it, the viscosity is 1 to round-off. */
const SLOW = 1e-8;

/** x and S_xy along a parameter that is 0 at rest and never above x. */
const CURVES: Record<EntangledMelt['form'], (along: number) => [x: number, shear: number]> = {
  integral(x) {
    let shear = 0;
    for (let i = 0; i < AGES.length; i++) {
      const squared = 4 + (x * AGES[i]) ** 2;
      shear += (WEIGHTS[i] * x * AGES[i]) / (squared + Math.sqrt(squared));
    }
    return [x, shear];
  },
  differential(root) {
    const g = root * root;
    const slope = Math.sqrt(g + 2 / 3) / (6 * (1 + g) * (g + 1 / 3));
    return [root / slope, root * slope];
  },
};

/** Over its value at rest, at γ̇ τ_d = `rate`. */
export function steadyViscosity({ form, release }: EntangledMelt, rate: number): number {
  if (rate < SLOW) return 1;
  let [low, high] = [0, rate];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    const [x, shear] = CURVES[form](middle);
    if (x < rate * (1 - release * x * shear)) low = middle;
    else high = middle;
  }
  return (6 * CURVES[form](low)[1]) / rate;
}
