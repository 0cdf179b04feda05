// Differences and transport on a grid. Lengths are even, and `step` leads to a cell's neighbour.
import { at, integerAt } from './vector';

/** out = factor · a · b */
export function setProduct(out: usize, a: usize, b: usize, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let k = 0; k < length; k += 2)
    v128.store(at(out, k), f64x2.mul(factors, f64x2.mul(v128.load(at(a, k)), v128.load(at(b, k)))));
}

/** out = p · a + q · b */
export function setSum(out: usize, p: f64, a: usize, q: f64, b: usize, length: i32): void {
  const first = f64x2.splat(p);
  const second = f64x2.splat(q);
  for (let k = 0; k < length; k += 2)
    v128.store(at(out, k), f64x2.add(f64x2.mul(first, v128.load(at(a, k))), f64x2.mul(second, v128.load(at(b, k)))));
}

/** out = kept · out + weight · (p · a + q · b), where `kept` is 0 or 1. */
export function addPairs(out: usize, kept: f64, weight: usize, p: f64, a: usize, q: f64, b: usize, length: i32): void {
  const first = f64x2.splat(p);
  const second = f64x2.splat(q);
  const keeping = i64x2.splat(kept === 0 ? 0 : -1);
  for (let k = 0; k < length; k += 2) {
    const pair = f64x2.add(f64x2.mul(first, v128.load(at(a, k))), f64x2.mul(second, v128.load(at(b, k))));
    const old = v128.and(v128.load(at(out, k)), keeping);
    v128.store(at(out, k), f64x2.add(old, f64x2.mul(v128.load(at(weight, k)), pair)));
  }
}

/** out[target] = Σ weight · x[column], for each of some rows. */
export function setRows(
  out: usize,
  x: usize,
  targets: usize,
  ends: usize,
  columns: usize,
  weights: usize,
  rows: i32,
): void {
  for (let row = 0, entry = 0; row < rows; row++) {
    let sum: f64 = 0;
    for (const end = integerAt(ends, row); entry < end; entry++)
      sum += load<f64>(at(weights, entry)) * load<f64>(at(x, integerAt(columns, entry)));
    store<f64>(at(out, integerAt(targets, row)), sum);
  }
}

/** Half the change of q across each cell, limited as by van Albada and others (1982). `open` is 0 on links that are
 * not. Changes as `slight` as this pass unlimited, or a steady state would flicker at its ridges for ever. */
export function limitSlopes(out: usize, q: usize, open: usize, step: i32, length: i32, slight: f64): void {
  const floor = f64x2.splat(slight * slight + 1e-100);
  const half = f64x2.splat(0.5);
  for (let k = 0; k < length; k += 2) {
    const own = v128.load(at(q, k));
    const a = f64x2.sub(own, v128.load(at(q, k - step)));
    const b = f64x2.sub(v128.load(at(q, k + step)), own);
    const share = f64x2.mul(half, f64x2.mul(v128.load(at(open, k)), v128.load(at(open, k + step))));
    const squares = f64x2.add(f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b)), f64x2.add(floor, floor));
    const product = f64x2.mul(f64x2.add(f64x2.mul(a, b), floor), f64x2.mul(share, f64x2.add(a, b)));
    v128.store(at(out, k), f64x2.div(product, squares));
  }
}

/** out −= weight · Σ outward flux · (upwind value at the face − q), over the two faces in one direction. */
export function addUpwind(
  out: usize,
  q: usize,
  slopes: usize,
  flux: usize,
  weight: usize,
  step: i32,
  length: i32,
): void {
  const zero = f64x2.splat(0);
  for (let k = 0; k < length; k += 2) {
    const own = v128.load(at(q, k));
    const slope = v128.load(at(slopes, k));
    const low = v128.load(at(flux, k));
    const high = v128.load(at(flux, k + step));
    const fromLow = f64x2.sub(f64x2.add(v128.load(at(q, k - step)), v128.load(at(slopes, k - step))), own);
    const fromHigh = f64x2.sub(f64x2.sub(v128.load(at(q, k + step)), v128.load(at(slopes, k + step))), own);
    const atLow = v128.bitselect(fromLow, f64x2.neg(slope), f64x2.gt(low, zero));
    const atHigh = v128.bitselect(slope, fromHigh, f64x2.gt(high, zero));
    const net = f64x2.sub(f64x2.mul(high, atHigh), f64x2.mul(low, atLow));
    v128.store(at(out, k), f64x2.sub(v128.load(at(out, k)), f64x2.mul(v128.load(at(weight, k)), net)));
  }
}

/** out = the flux that enters each cell, times `weight`. Returns the largest product of that and `share`. */
export function inflowRates(
  out: usize,
  across: usize,
  up: usize,
  weight: usize,
  share: usize,
  stride: i32,
  length: i32,
): f64 {
  const zero = f64x2.splat(0);
  let largest = zero;
  for (let k = 0; k < length; k += 2) {
    const low = f64x2.add(f64x2.pmax(v128.load(at(across, k)), zero), f64x2.pmax(v128.load(at(up, k)), zero));
    const high = f64x2.add(
      f64x2.pmin(v128.load(at(across, k), 8), zero),
      f64x2.pmin(v128.load(at(up, k + stride)), zero),
    );
    const rate = f64x2.mul(v128.load(at(weight, k)), f64x2.sub(low, high));
    v128.store(at(out, k), rate);
    largest = f64x2.pmax(largest, f64x2.mul(rate, v128.load(at(share, k))));
  }
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
