// The regular stencil of `numerics/nodal/`. Red nodes are stored apart from black ones, so the nodes of one colour
// along a row lie side by side, and so does each of their neighbours. A run is two integers, its first entry and its
// length, and `offsets` holds how far off the 2 · dimension neighbours are.
import { at, integerAt } from './vector';

function around(x: usize, offsets: usize, isSolid: bool): v128 {
  const along = f64x2.add(v128.load(at(x, integerAt(offsets, 0))), v128.load(at(x, integerAt(offsets, 1))));
  const across = f64x2.add(v128.load(at(x, integerAt(offsets, 2))), v128.load(at(x, integerAt(offsets, 3))));
  const sum = f64x2.add(along, across);
  if (!isSolid) return sum;
  return f64x2.add(sum, f64x2.add(v128.load(at(x, integerAt(offsets, 4))), v128.load(at(x, integerAt(offsets, 5)))));
}

/** out = a · (the sum of x's neighbours) + b · source + c · x, on the runs. `out` may be `x`. */
export function stencilOnRuns(
  out: usize,
  x: usize,
  source: usize,
  runs: usize,
  count: i32,
  offsets: usize,
  dimension: i32,
  a: f64,
  b: f64,
  c: f64,
): void {
  const ofNeighbours = f64x2.splat(a);
  const ofSource = f64x2.splat(b);
  const ofOwn = f64x2.splat(c);
  for (let run = 0; run < count; run++) {
    for (let k = integerAt(runs, 2 * run), end = k + integerAt(runs, 2 * run + 1); k < end; k += 2) {
      const own = f64x2.add(f64x2.mul(ofSource, v128.load(at(source, k))), f64x2.mul(ofOwn, v128.load(at(x, k))));
      const pair = f64x2.add(own, f64x2.mul(ofNeighbours, inline.always(around(at(x, k), offsets, dimension === 3))));
      if (k + 1 < end) v128.store(at(out, k), pair);
      else v128.store64_lane(at(out, k), pair, 0);
    }
  }
}
