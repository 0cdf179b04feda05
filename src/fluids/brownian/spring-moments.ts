// Stress and conformation from sums over members:
//
//   τ = G (⟨Σ F Q⟩ − N I),      c = ⟨R R⟩/⟨R R⟩_rest.
//
// With a control variate (Bonvin and Picasso 1999), the N I of the stress is replaced by the same
// average over twins that feel the same noise and no flow. Its mean is unchanged, and the noise
// that a weak flow would drown in cancels.
import type { SpringChain } from '../molecule';
import type { ChainScales } from './chain-scales';
import { MOMENTS } from './spring-batch';

/**
 * Eight arrays over the first `sites` of `sums`, one after another: τ, then c. `control` is the
 * site of the twins, if there are any.
 */
export function momentsOf(
  sums: Float64Array,
  sites: number,
  members: number,
  { springs, dimension }: SpringChain,
  { modulus, restingSpan }: ChainScales,
  control: number | undefined,
): Float64Array {
  const moments = new Float64Array(MOMENTS * sites);
  for (let c = 0; c < 4; c++) {
    const [stress, conformation] = [c, 4 + c].map((array) => moments.subarray(array * sites, (array + 1) * sites));
    if (c === 3 && dimension === 2) {
      conformation.fill(1);
      continue;
    }
    const atRest = control === undefined ? (c === 1 ? 0 : springs * members) : sums[MOMENTS * control + c];
    for (let site = 0; site < sites; site++) {
      stress[site] = (modulus / members) * (sums[MOMENTS * site + c] - atRest);
      conformation[site] = sums[MOMENTS * site + 4 + c] / (members * restingSpan);
    }
  }
  return moments;
}
