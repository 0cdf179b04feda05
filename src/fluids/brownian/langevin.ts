// The exact step of a free bead in a uniform flow, for any z = γh (Trebotich and others 2004, eqs. 11 to 17):
//
//   v ← u + (v − u) E + K_v,      x ← x + u h + (v − u)(1 − E)/γ + K_x,      E = exp(−z),
//
//   ⟨K_v²⟩ = Dγ (1 − E²),      ⟨K_x²⟩ = (D/γ)(2z − 3 + 4E − E²),      ⟨K_x K_v⟩ = D (1 − E)².
import { threefry } from '../../numerics/random';

/** Here and in the rest of the chains' mechanics, a vector has x, y and z for each bead. In a plane z is 0. */
export interface Kicks {
  position: Float64Array;
  velocity: Float64Array;
}

export interface Bath {
  dimension: 2 | 3;
  /** γ */
  damping: number;
  diffusivity: number;
}

/** Below this z, the closed forms cancel. */
const SMALL = 0.01;

export function weightsOf(damping: number, h: number) {
  const z = damping * h;
  const lag = z < SMALL ? z * (1 / 2 - z * (1 / 6 - z * (1 / 24 - z / 120))) : 1 + Math.expm1(-z) / z;
  return {
    /** E */
    decay: Math.exp(-z),
    /** The share of a step's way that is made at the fluid's speed, and not at the bead's own: 1 − (1 − E)/z. */
    lag,
    /** If the fluid's speed changes steadily, the share of that change that the way feels. */
    late: z < SMALL ? 1 / 3 + z / 36 : (1 / 2 - lag / z) / lag,
  };
}

/** The kicks of one numbered step. The normal numbers behind them are held within ± `limit`. */
export function drawKicks(kicks: Kicks, bath: Bath, h: number, seed: number, step: number, limit = Infinity): void {
  const { dimension, damping, diffusivity } = bath;
  const z = damping * h;
  const lost = -Math.expm1(-z);
  const spread = z < SMALL ? z ** 3 * (2 / 3 - z * (1 / 2 - z * (7 / 30 - z / 12))) : 2 * (z - lost) - lost * lost;
  // The Cholesky factor of the covariance.
  const unit = Math.sqrt(diffusivity / damping);
  const ofVelocity = Math.sqrt(lost * (2 - lost));
  const shared = (lost * lost) / ofVelocity;
  const own = Math.sqrt(spread - shared * shared);
  const key = [seed, 0] as const;
  for (let bead = 0; bead < kicks.position.length; bead += 3) {
    for (let i = bead; i < bead + dimension; i++) {
      const words = threefry(key, [i, step]);
      const radius = Math.sqrt(-2 * Math.log((words[0] + 0.5) / 2 ** 32 + 0.5));
      const angle = (words[1] * Math.PI) / 2 ** 31;
      const first = Math.max(-limit, Math.min(limit, radius * Math.cos(angle)));
      const second = Math.max(-limit, Math.min(limit, radius * Math.sin(angle)));
      kicks.velocity[i] = unit * damping * ofVelocity * first;
      kicks.position[i] = unit * (shared * first + own * second);
    }
  }
}
