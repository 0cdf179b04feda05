// A sparse matrix applied to rows of numbers, where each entry is a fixed weight times one of a few factors.
import { addScaled, at } from './vector';

/** An entry is three integers: where its row starts in `out`, where in `source`, and which factor it takes. */
export function addSparseRows(
  out: usize,
  source: usize,
  entries: usize,
  weights: usize,
  count: i32,
  factors: usize,
  width: i32,
): void {
  for (let i = 0, entry = entries; i < count; i++, entry += 12) {
    const factor = load<f64>(at(weights, i)) * load<f64>(at(factors, load<i32>(entry, 8)));
    if (factor !== 0)
      inline.always(addScaled(at(out, load<i32>(entry)), at(source, load<i32>(entry, 4)), factor, width));
  }
}
