// Whole formulas of the schemes that keep all their fields at the centres of cells. Each takes one pass over the grid,
// which costs little more than a pass for a single term. Edge k lies before cell k.
import { at, mulAdd } from './vector';

function entry(values: usize, k: i32): v128 {
  return v128.load(at(values, k));
}

/** The difference across each cell of the means on its two edges, of which only the inner ones count. */
export function differenceMeans(out: usize, a: usize, isInner: usize, perWidth: usize, step: i32, length: i32): void {
  for (let k = 0; k < length; k += 2) {
    const own = entry(a, k);
    const high = f64x2.mul(entry(isInner, k + step), f64x2.add(own, entry(a, k + step)));
    const low = f64x2.mul(entry(isInner, k), f64x2.add(own, entry(a, k - step)));
    v128.store(at(out, k), f64x2.mul(f64x2.mul(f64x2.splat(0.5), entry(perWidth, k)), f64x2.sub(high, low)));
  }
}

/** The mean of each cell's four edges, and the derivatives between them. */
export function gatherEdges(
  mean: usize,
  alongX: usize,
  alongY: usize,
  onX: usize,
  onY: usize,
  isCell: usize,
  perWidth: usize,
  perHeight: usize,
  stride: i32,
  length: i32,
): void {
  for (let k = 0; k < length; k += 2) {
    const left = entry(onX, k);
    const right = entry(onX, k + 1);
    const below = entry(onY, k);
    const above = entry(onY, k + stride);
    const sum = f64x2.add(f64x2.add(left, right), f64x2.add(below, above));
    v128.store(at(mean, k), f64x2.mul(f64x2.mul(f64x2.splat(0.25), entry(isCell, k)), sum));
    v128.store(at(alongX, k), f64x2.mul(entry(perWidth, k), f64x2.sub(right, left)));
    v128.store(at(alongY, k), f64x2.mul(entry(perHeight, k), f64x2.sub(above, below)));
  }
}

function products(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** Adds `factor` times H of `solvers/lax-wendroff/slopes.ts`. Each set holds u, v, xx, xy and yy, `length` apart. */
export function addElasticRates(
  out: usize,
  values: usize,
  alongX: usize,
  alongY: usize,
  modulus: f64,
  factor: f64,
  length: i32,
): void {
  const moduli = f64x2.splat(modulus);
  const two = f64x2.splat(2);
  for (let k = 0; k < length; k += 2) {
    const ux = entry(alongX, k);
    const uy = entry(alongY, k);
    const vx = entry(alongX, length + k);
    const vy = entry(alongY, length + k);
    const xx = f64x2.add(entry(values, 2 * length + k), moduli);
    const xy = entry(values, 3 * length + k);
    const yy = f64x2.add(entry(values, 4 * length + k), moduli);
    for (let c = 2, i = 2 * length + k; c < 5; c++, i += length) {
      const stretching =
        c === 3
          ? inline.always(mulAdd(inline.always(products(vx, xx, uy, yy)), f64x2.add(ux, vy), xy))
          : f64x2.mul(two, c === 2 ? inline.always(products(ux, xx, uy, xy)) : inline.always(products(vx, xy, vy, yy)));
      const carried = inline.always(
        products(entry(values, k), entry(alongX, i), entry(values, length + k), entry(alongY, i)),
      );
      v128.store(at(out, i), inline.always(mulAdd(entry(out, i), f64x2.splat(factor), f64x2.sub(stretching, carried))));
    }
  }
}

/** An explicit step of one component of the velocity, as in `solvers/two-phase/viscosity.ts`. */
export function diffuseCells(
  out: usize,
  a: usize,
  forcing: usize,
  mobility: usize,
  across: usize,
  up: usize,
  hoop: usize,
  axis: i32,
  time: f64,
  stride: i32,
  length: i32,
): void {
  const times = f64x2.splat(time);
  const weightX = f64x2.splat(<f64>(2 - axis));
  const weightY = f64x2.splat(<f64>(1 + axis));
  for (let k = stride; k < length - stride - 2; k += 2) {
    const own = entry(a, k);
    const alongX = inline.always(
      products(
        entry(across, k),
        f64x2.sub(entry(a, k - 1), own),
        entry(across, k + 1),
        f64x2.sub(entry(a, k + 1), own),
      ),
    );
    const alongY = inline.always(
      products(
        entry(up, k),
        f64x2.sub(entry(a, k - stride), own),
        entry(up, k + stride),
        f64x2.sub(entry(a, k + stride), own),
      ),
    );
    const rate = inline.always(
      mulAdd(entry(forcing, k), entry(mobility, k), inline.always(products(weightX, alongX, weightY, alongY))),
    );
    const next = inline.always(mulAdd(own, times, rate));
    // Beside the axis the hoop stress is stiffer than all the rest, so it is taken at the new time.
    v128.store(
      at(out, k),
      axis === 0 ? next : f64x2.div(next, inline.always(mulAdd(f64x2.splat(1), times, entry(hoop, k)))),
    );
  }
}
