// Deformation and memory fields, two at a time. The scheme is set out in `solvers/melt/deformation-fields.ts`.
// A node holds four rows of `width` fields: xx, xy and yy of Q = √B/tr √B, and the memory m.
import { at, integerAt, mulAdd } from './vector';

const ROWS: i32 = 4;
const MAP: i32 = 5;
/** Keeps 0/0 from a field that has been drawn wholly out of the plane. */
const TINY: f64 = 1e-200;

function storeTotal(address: usize, lanes: v128): void {
  store<f64>(address, f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1));
}

/**
 * Interpolates each node's fields from `stencil` sources, and deforms them by its map F (xx, xy, yx, yy, zz).
 * Its four `sums` are Σ m Q and Σ m. The width is even.
 */
export function carryDeformations(
  to: usize,
  from: usize,
  sources: usize,
  weights: usize,
  maps: usize,
  sums: usize,
  nodes: i32,
  stencil: i32,
  width: i32,
): void {
  const row = at(0, width);
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const tiny = f64x2.splat(TINY);
  for (let node = 0; node < nodes; node++) {
    const map = at(maps, MAP * node);
    let sumXX = zero;
    let sumXY = zero;
    let sumYY = zero;
    let sumMemory = zero;
    for (let k = 0; k < width; k += 2) {
      let xx = zero;
      let xy = zero;
      let yy = zero;
      let memory = zero;
      for (let i = node * stencil; i < (node + 1) * stencil; i++) {
        const weight = v128.load64_splat(at(weights, i));
        const source = inline.always(at(from, ROWS * width * inline.always(integerAt(sources, i)) + k));
        xx = inline.always(mulAdd(xx, weight, v128.load(source)));
        xy = inline.always(mulAdd(xy, weight, v128.load(source + row)));
        yy = inline.always(mulAdd(yy, weight, v128.load(source + 2 * row)));
        memory = inline.always(mulAdd(memory, weight, v128.load(source + 3 * row)));
      }
      // With M = F Q, the new B is M Mᵀ, up to a factor that Q does not feel.
      const a = inline.always(mulAdd(f64x2.mul(v128.load64_splat(map), xx), v128.load64_splat(map, 8), xy));
      const b = inline.always(mulAdd(f64x2.mul(v128.load64_splat(map), xy), v128.load64_splat(map, 8), yy));
      const c = inline.always(mulAdd(f64x2.mul(v128.load64_splat(map, 16), xx), v128.load64_splat(map, 24), xy));
      const d = inline.always(mulAdd(f64x2.mul(v128.load64_splat(map, 16), xy), v128.load64_splat(map, 24), yy));
      const across = f64x2.abs(f64x2.mul(v128.load64_splat(map, 32), f64x2.sub(f64x2.sub(one, xx), yy)));
      const area = f64x2.abs(f64x2.sub(f64x2.mul(a, d), f64x2.mul(b, c)));
      const first = inline.always(mulAdd(inline.always(mulAdd(area, a, a)), b, b));
      const second = inline.always(mulAdd(inline.always(mulAdd(area, c, c)), d, d));
      const trace = f64x2.sqrt(f64x2.add(f64x2.add(first, second), tiny));
      const scale = f64x2.div(one, f64x2.mul(trace, f64x2.add(trace, across)));
      xx = f64x2.mul(scale, first);
      xy = f64x2.mul(scale, inline.always(mulAdd(f64x2.mul(a, c), b, d)));
      yy = f64x2.mul(scale, second);
      const target = at(to, ROWS * width * node + k);
      v128.store(target, xx);
      v128.store(target + row, xy);
      v128.store(target + 2 * row, yy);
      v128.store(target + 3 * row, memory);
      sumXX = inline.always(mulAdd(sumXX, memory, xx));
      sumXY = inline.always(mulAdd(sumXY, memory, xy));
      sumYY = inline.always(mulAdd(sumYY, memory, yy));
      sumMemory = f64x2.add(sumMemory, memory);
    }
    storeTotal(at(sums, ROWS * node), sumXX);
    storeTotal(at(sums, ROWS * node + 1), sumXY);
    storeTotal(at(sums, ROWS * node + 2), sumYY);
    storeTotal(at(sums, ROWS * node + 3), sumMemory);
  }
}
