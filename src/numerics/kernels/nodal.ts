// The regular stencil of `numerics/nodal/`. Red nodes are stored apart from black ones, so the nodes of one colour
// along a row lie side by side, and so does each of their neighbours. A run is two integers, its first entry and its
// length, and `offsets` holds how far off the 2 · dimension neighbours are.
import { at, integerAt } from './vector';

function bothSides(before: usize, after: usize, k: i32): v128 {
  return f64x2.add(v128.load(at(before, k)), v128.load(at(after, k)));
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
  const isInSpace = dimension === 3;
  const left = at(x, integerAt(offsets, 0));
  const right = at(x, integerAt(offsets, 1));
  const below = at(x, integerAt(offsets, 2));
  const above = at(x, integerAt(offsets, 3));
  const behind = isInSpace ? at(x, integerAt(offsets, 4)) : x;
  const ahead = isInSpace ? at(x, integerAt(offsets, 5)) : x;
  for (let run = 0; run < count; run++) {
    for (let k = integerAt(runs, 2 * run), end = k + integerAt(runs, 2 * run + 1); k < end; k += 2) {
      const own = f64x2.add(f64x2.mul(ofSource, v128.load(at(source, k))), f64x2.mul(ofOwn, v128.load(at(x, k))));
      let around = f64x2.add(inline.always(bothSides(left, right, k)), inline.always(bothSides(below, above, k)));
      if (isInSpace) around = f64x2.add(around, inline.always(bothSides(behind, ahead, k)));
      const pair = f64x2.add(own, f64x2.mul(ofNeighbours, around));
      if (k + 1 < end) v128.store(at(out, k), pair);
      else v128.store64_lane(at(out, k), pair, 0);
    }
  }
}
