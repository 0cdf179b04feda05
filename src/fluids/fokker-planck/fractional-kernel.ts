// The kernel of the fractional integral, compressed (Beddrich, Süli and Wohlmuth 2024, §3.2):
//
//   t^(α−1)/Γ(α) ≈ Σ w_k exp(−λ_k t) + w_∞ δ(t).
//
// Its Laplace transform is z^α with z = 1/s. A rational fit r of that, with poles p_k and residues
// c_k, gives λ_k = −1/p_k, w_k = −c_k/p_k² and w_∞ = r(0).
import { negativePoles, rationalFits, valueAt } from '../../numerics/aaa';

export interface MemoryKernel {
  modes: { rate: number; weight: number }[];
  /** w_∞ */
  instant: number;
  /** The largest relative error of its transform over the span. */
  error: number;
}

/** At α = 1 the kernel is the constant 1. */
const NO_MEMORY: MemoryKernel = { modes: [{ rate: 0, weight: 1 }], instant: 0, error: 0 };

const SAMPLES_PER_DECADE = 24;
/** A backward Euler step feels the transform down to z = Δt/2, and the stress at a time t feels it some way beyond z = t. */
const [BELOW, BEYOND] = [4, 10];

/** `tolerance` is of the transform. In time, the kernel's error is a few times its square root. */
export function compressedKernel(
  alpha: number,
  shortest: number,
  longest: number,
  mostModes = 60,
  tolerance = 1e-8,
): MemoryKernel {
  if (alpha === 1) return NO_MEMORY;
  const [from, to] = [shortest / BELOW, longest * BEYOND];
  const count = Math.ceil(SAMPLES_PER_DECADE * Math.max(4, Math.log10(to / from)));
  const points = Array.from({ length: count + 1 }, (_, i) => from * (to / from) ** (i / count));
  const values = points.map((z) => z ** alpha);
  const judged = (modes: MemoryKernel['modes'], instant: number): MemoryKernel => {
    const transform = (z: number) => modes.reduce((sum, { rate, weight }) => sum + weight / (1 / z + rate), instant);
    const misses = points.map((z, i) => Math.abs(Math.log(transform(z) / values[i])));
    return { modes, instant, error: Math.expm1(Math.max(...misses)) };
  };
  let best = judged([{ rate: 0, weight: longest ** (alpha - 1) }], 0);
  for (const fit of rationalFits(points, values)) {
    if (best.error < tolerance || fit.support.length > mostModes + 1) break;
    // Positive modes keep the kernel completely monotone, and so the march stable.
    const modes = negativePoles(fit)
      .map(({ pole, residue }) => ({ rate: -1 / pole, weight: -residue / pole ** 2 }))
      .filter(({ weight }) => weight > 0);
    const kernel = judged(modes, Math.max(0, valueAt(fit, 0)));
    if (kernel.error < best.error && modes.length <= mostModes) best = kernel;
  }
  return best;
}
