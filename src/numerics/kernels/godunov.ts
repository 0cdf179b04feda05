// The loops of `solvers/two-phase/godunov.ts`, over cells `from` to `to`, two at a time. Index k is also the face
// between cells k − step and k, and `inner` is 1 on a face between two cells that hold fluid and otherwise 0.
import { at } from './vector';

function pair(values: usize, k: i32): v128 {
  return v128.load(at(values, k));
}

function isPositive(values: v128): v128 {
  return f64x2.gt(values, f64x2.splat(0));
}

function scaled(factor: f64, values: v128): v128 {
  return f64x2.mul(f64x2.splat(factor), values);
}

/** `wanted`, but no steeper than twice either difference, and level at an extremum. */
function limited(wanted: v128, before: v128, after: v128): v128 {
  const zero = f64x2.splat(0);
  const most = f64x2.pmax(zero, scaled(2, f64x2.pmin(before, after)));
  const least = f64x2.pmin(zero, scaled(2, f64x2.pmax(before, after)));
  return f64x2.pmax(least, f64x2.pmin(most, wanted));
}

export function faceJumps(jumps: usize, values: usize, inner: usize, step: i32, from: i32, to: i32): void {
  for (let k = from; k < to; k += 2)
    v128.store(at(jumps, k), f64x2.mul(pair(inner, k), f64x2.sub(pair(values, k), pair(values, k - step))));
}

/** Limited fourth-order slopes, or beside the rim the second-order ones that are left in `rough`. */
export function fourthOrderSlopes(
  slopes: usize,
  rough: usize,
  jumps: usize,
  inner: usize,
  step: i32,
  from: i32,
  to: i32,
): void {
  for (let k = from; k < to; k += 2) {
    const before = pair(jumps, k);
    const after = pair(jumps, k + step);
    v128.store(at(rough, k), inline.always(limited(scaled(0.5, f64x2.add(before, after)), before, after)));
  }
  for (let k = from; k < to; k += 2) {
    const before = pair(jumps, k);
    const after = pair(jumps, k + step);
    const beside = f64x2.add(pair(rough, k - step), pair(rough, k + step));
    const wanted = f64x2.sub(scaled(2.0 / 3.0, f64x2.add(before, after)), scaled(1.0 / 6.0, beside));
    const isInside = isPositive(f64x2.mul(pair(inner, k), pair(inner, k + step)));
    v128.store(at(slopes, k), v128.bitselect(inline.always(limited(wanted, before, after)), pair(rough, k), isInside));
  }
}

/**
 * Carries two sets of centres half a step along one axis, at the Courant number `ratio` × `speed`: `normal` by the
 * cell's slope, and `transverse` by the difference between its two upwind faces.
 */
export function carryCentres(
  normal: usize,
  transverse: usize,
  slopes: usize,
  jumps: usize,
  inner: usize,
  speed: usize,
  ratio: f64,
  step: i32,
  from: i32,
  to: i32,
): void {
  for (let k = from; k < to; k += 2) {
    const half = scaled(0.5 * ratio, pair(speed, k));
    const isForward = isPositive(half);
    const slope = pair(slopes, k);
    const jump = v128.bitselect(pair(jumps, k), pair(jumps, k + step), isForward);
    const open = v128.bitselect(pair(inner, k), pair(inner, k + step), isForward);
    const upwind = v128.bitselect(pair(slopes, k - step), pair(slopes, k + step), isForward);
    const reach = f64x2.mul(open, f64x2.sub(f64x2.splat(0.5), f64x2.abs(half)));
    const difference = f64x2.add(jump, f64x2.mul(reach, f64x2.sub(slope, upwind)));
    v128.store(at(normal, k), f64x2.sub(pair(normal, k), f64x2.mul(half, slope)));
    v128.store(at(transverse, k), f64x2.sub(pair(transverse, k), f64x2.mul(half, difference)));
  }
}

/** Adds to each cell the sum of its faces' speeds, times the difference of the values that come to them from upwind. */
export function addFaceTransport(
  out: usize,
  centres: usize,
  slopes: usize,
  inner: usize,
  speed: usize,
  step: i32,
  from: i32,
  to: i32,
): void {
  for (let k = from; k < to; k += 2) {
    const next = k + step;
    const own = pair(centres, k);
    const half = scaled(0.5, pair(slopes, k));
    const fromBefore = f64x2.add(pair(centres, k - step), scaled(0.5, pair(slopes, k - step)));
    const fromAfter = f64x2.sub(pair(centres, next), scaled(0.5, pair(slopes, next)));
    const entersNear = isPositive(f64x2.mul(pair(inner, k), pair(speed, k)));
    const entersFar = isPositive(f64x2.neg(f64x2.mul(pair(inner, next), pair(speed, next))));
    const near = v128.bitselect(fromBefore, f64x2.sub(own, half), entersNear);
    const far = v128.bitselect(fromAfter, f64x2.add(own, half), entersFar);
    const change = f64x2.mul(f64x2.add(pair(speed, k), pair(speed, next)), f64x2.sub(far, near));
    v128.store(at(out, k), f64x2.add(pair(out, k), change));
  }
}
