// How stretched and how thin a planar FENE density will be, for choosing an expansion. It is the
// steady FENE-P state, Wi (κc + cκᵀ) = f c − I with tr c = b (1 − 1/f), found by bisection on f.
import type { Motion } from '../../geometry/shape';
import type { Problem } from '../simulation';
import { dumbbellOf } from './settings';

const BISECTIONS = 60;

/** The principal values of ⟨q q⟩, in the rheometer. */
export function expectedShape(problem: Problem<unknown>): { major: number; minor: number } {
  const { b } = dumbbellOf(problem);
  const { ux, uy, vx } = (problem.domain as Motion).gradient;
  const { transient } = problem;
  // A sudden strain deforms about as much as a steady flow of that Wi, or in extension more.
  const Wi = transient?.drive === 'step-strain' ? 2 * transient.strain : problem.Wi;
  const [strain, spin] = [Wi * Math.hypot(2 * ux, uy + vx), Wi * Math.abs(uy - vx)];
  const meanAt = (f: number): number => (f * f + spin * spin) / (f * (f * f + spin * spin - strain * strain));
  let [low, high] = [Math.max(1, Math.sqrt(Math.max(0, strain ** 2 - spin ** 2))), 3 + 2 * strain];
  for (let i = 0; i < BISECTIONS; i++) {
    const f = (low + high) / 2;
    [low, high] = 2 * meanAt(f) > b * (1 - 1 / f) ? [f, high] : [low, f];
  }
  const [mean, share] = [meanAt(high), strain / Math.hypot(high, spin)];
  return { major: mean * (1 + share), minor: mean * (1 - share) };
}
