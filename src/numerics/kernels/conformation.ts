// The log-conformation law of `fluids/differential/evolution.ts`, two points at a time. A tensor is
// its components, `length` apart. The model itself acts between these kernels, on principal values.
import { at } from './vector';

const SERIES_LIMIT: f64 = 0.02;

function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

/** exp x − 1 to about 1e-13 of itself, for x = n ln 2 + r, from the series for r. */
function expm1(x: v128): v128 {
  const one = f64x2.splat(1);
  const bounded = f64x2.pmin(f64x2.pmax(x, f64x2.splat(-600)), f64x2.splat(600));
  // Adding this leaves n + 1023 in the last bits.
  const rounding = f64x2.splat(6755399441055744 + 1023);
  const shifted = f64x2.add(f64x2.mul(bounded, f64x2.splat(Math.LOG2E)), rounding);
  const r = f64x2.sub(bounded, f64x2.mul(f64x2.sub(shifted, rounding), f64x2.splat(Math.LN2)));
  const square = f64x2.mul(r, r);
  let even = horner(horner(f64x2.splat(1.0 / 3628800), square, 1.0 / 40320), square, 1.0 / 720);
  let odd = horner(horner(f64x2.splat(1.0 / 39916800), square, 1.0 / 362880), square, 1.0 / 5040);
  even = horner(horner(even, square, 1.0 / 24), square, 0.5);
  odd = horner(horner(horner(odd, square, 1.0 / 120), square, 1.0 / 6), square, 1);
  const series = f64x2.add(f64x2.mul(odd, r), f64x2.mul(even, square));
  const power = i64x2.shl(shifted, 52);
  return f64x2.add(f64x2.mul(power, series), f64x2.sub(power, one));
}

function part(tensor: usize, component: i32, k: i32, length: i32): v128 {
  return v128.load(at(tensor, component * length + k));
}

/** From s = (log c)/Wi, sets six arrays: the principal values of c − I; d; and n/2d and b/2d, which give the axes. */
export function principalAxes(axes: usize, s: usize, components: i32, Wi: f64, length: i32): void {
  const scale = f64x2.splat(Wi);
  const halfScale = f64x2.splat(Wi / 2);
  for (let k = 0; k < length; k += 2) {
    const m = f64x2.mul(halfScale, f64x2.add(part(s, 0, k, length), part(s, 2, k, length)));
    const n = f64x2.mul(halfScale, f64x2.sub(part(s, 0, k, length), part(s, 2, k, length)));
    const b = f64x2.mul(scale, part(s, 1, k, length));
    const d = f64x2.add(f64x2.sqrt(f64x2.add(f64x2.mul(n, n), f64x2.mul(b, b))), f64x2.splat(1e-200));
    const inverse = f64x2.div(f64x2.splat(0.5), d);
    v128.store(at(axes, k), inline.always(expm1(f64x2.add(m, d))));
    v128.store(at(axes, length + k), inline.always(expm1(f64x2.sub(m, d))));
    if (components > 3) v128.store(at(axes, 2 * length + k), expm1(f64x2.mul(scale, part(s, 3, k, length))));
    v128.store(at(axes, 3 * length + k), d);
    v128.store(at(axes, 4 * length + k), f64x2.mul(n, inverse));
    v128.store(at(axes, 5 * length + k), f64x2.mul(b, inverse));
  }
}

function increase(entry: usize, by: v128): void {
  v128.store(entry, f64x2.add(v128.load(entry), by));
}

/** Adds the tensor that has those axes, and `factor` times these principal values. */
export function addPrincipal(
  tensor: usize,
  values: usize,
  axes: usize,
  components: i32,
  factor: f64,
  length: i32,
): void {
  const scale = f64x2.splat(factor);
  for (let k = 0; k < length; k += 2) {
    const major = f64x2.mul(scale, part(values, 0, k, length));
    const minor = f64x2.mul(scale, part(values, 1, k, length));
    const mean = f64x2.mul(f64x2.splat(0.5), f64x2.add(major, minor));
    const gap = f64x2.sub(major, minor);
    const normal = f64x2.mul(gap, part(axes, 4, k, length));
    increase(at(tensor, k), f64x2.add(mean, normal));
    increase(at(tensor, length + k), f64x2.mul(gap, part(axes, 5, k, length)));
    increase(at(tensor, 2 * length + k), f64x2.sub(mean, normal));
    if (components > 3) increase(at(tensor, 3 * length + k), f64x2.mul(scale, part(values, 2, k, length)));
  }
}

/**
 * Sets Ds/Dt. `gradient` holds ux, uy, vx, vy and the trace-free rate across the plane. The
 * principal values of P are `factor` times `relaxation`, and `grip` is 1 − ξ.
 */
export function conformationRates(
  rate: usize,
  axes: usize,
  relaxation: usize,
  gradient: usize,
  components: i32,
  factor: f64,
  grip: f64,
  Wi: f64,
  length: i32,
): void {
  const one = f64x2.splat(1);
  const grips = f64x2.splat(grip);
  const factors = f64x2.splat(factor);
  const perWi = f64x2.splat(1 / Wi);
  for (let k = 0; k < length; k += 2) {
    const major = f64x2.add(one, part(axes, 0, k, length));
    const minor = f64x2.add(one, part(axes, 1, k, length));
    const d = part(axes, 3, k, length);
    const alongN = part(axes, 4, k, length);
    const alongB = part(axes, 5, k, length);
    const n = f64x2.mul(f64x2.add(d, d), alongN);
    const b = f64x2.mul(f64x2.add(d, d), alongB);
    const uy = part(gradient, 1, k, length);
    const vx = part(gradient, 2, k, length);
    const twiceA = f64x2.mul(grips, f64x2.sub(part(gradient, 0, k, length), part(gradient, 3, k, length)));
    const twiceEpsilon = f64x2.mul(grips, f64x2.add(uy, vx));
    const h = f64x2.mul(grips, part(gradient, 4, k, length));

    const square = f64x2.mul(d, d);
    const gap = f64x2.sub(major, minor);
    const series = horner(horner(f64x2.splat(2.0 / 945), square, -1.0 / 45), square, 1.0 / 3);
    const closedForm = f64x2.div(f64x2.sub(f64x2.mul(f64x2.add(major, minor), d), gap), f64x2.mul(gap, square));
    const f = v128.bitselect(series, closedForm, f64x2.lt(d, f64x2.splat(SERIES_LIMIT)));
    const spin = f64x2.sub(
      f64x2.sub(uy, vx),
      f64x2.mul(f, f64x2.sub(f64x2.mul(n, twiceEpsilon), f64x2.mul(b, twiceA))),
    );

    const share = f64x2.div(factors, f64x2.mul(major, minor));
    const majorDecay = f64x2.mul(f64x2.mul(share, minor), part(relaxation, 0, k, length));
    const minorDecay = f64x2.mul(f64x2.mul(share, major), part(relaxation, 1, k, length));
    const decayGap = f64x2.sub(majorDecay, minorDecay);
    const mRate = f64x2.sub(f64x2.mul(f64x2.splat(-0.5), f64x2.add(majorDecay, minorDecay)), h);
    const nRate = f64x2.sub(f64x2.add(twiceA, f64x2.mul(spin, b)), f64x2.mul(decayGap, alongN));
    const bRate = f64x2.sub(f64x2.sub(twiceEpsilon, f64x2.mul(spin, n)), f64x2.mul(decayGap, alongB));
    v128.store(at(rate, k), f64x2.mul(perWi, f64x2.add(mRate, nRate)));
    v128.store(at(rate, length + k), f64x2.mul(perWi, bRate));
    v128.store(at(rate, 2 * length + k), f64x2.mul(perWi, f64x2.sub(mRate, nRate)));
    if (components === 3) continue;
    const decay = f64x2.div(
      f64x2.mul(factors, part(relaxation, 2, k, length)),
      f64x2.add(one, part(axes, 2, k, length)),
    );
    v128.store(at(rate, 3 * length + k), f64x2.mul(perWi, f64x2.sub(f64x2.add(h, h), decay)));
  }
}

/** For a Hookean mode: raises `stiffness` to its fastest rate of relaxation, and adds its greatest modulus to `tension`. */
export function gaugeHookean(
  stiffness: usize,
  tension: usize,
  axes: usize,
  memory: f64,
  viscosity: f64,
  length: i32,
): void {
  const one = f64x2.splat(1);
  const rate = f64x2.splat(1 / memory);
  const modulus = f64x2.splat(viscosity / memory);
  for (let k = 0; k < length; k += 2) {
    const across = part(axes, 2, k, length);
    const least = f64x2.add(one, f64x2.pmin(part(axes, 1, k, length), across));
    v128.store(at(stiffness, k), f64x2.pmax(v128.load(at(stiffness, k)), f64x2.div(rate, least)));
    increase(at(tension, k), f64x2.mul(modulus, f64x2.add(one, f64x2.pmax(part(axes, 0, k, length), across))));
  }
}

/** Sets g Δt and g of `solvers/finite-volume/polymer-cells.ts`. Both are 0 where the step is. */
export function dampStages(
  gains: usize,
  dampings: usize,
  steps: usize,
  flushing: usize,
  stiffness: usize,
  gradient: usize,
  gamma: f64,
  explicit: f64,
  length: i32,
): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  for (let k = 0; k < length; k += 2) {
    const extension = f64x2.sub(part(gradient, 0, k, length), part(gradient, 3, k, length));
    const shear = f64x2.add(part(gradient, 1, k, length), part(gradient, 2, k, length));
    const hoop = part(gradient, 4, k, length);
    const planar = f64x2.add(f64x2.mul(extension, extension), f64x2.mul(shear, shear));
    const straining = f64x2.sqrt(f64x2.add(planar, f64x2.mul(f64x2.splat(3), f64x2.mul(hoop, hoop))));
    const flushed = v128.load(at(flushing, k));
    const rate = f64x2.add(f64x2.add(f64x2.add(flushed, flushed), straining), v128.load(at(stiffness, k)));
    const step = v128.load(at(steps, k));
    const excess = f64x2.pmax(f64x2.sub(f64x2.mul(step, rate), f64x2.splat(explicit)), zero);
    const damping = v128.and(
      f64x2.div(one, f64x2.add(one, f64x2.mul(f64x2.splat(gamma), excess))),
      f64x2.ne(step, zero),
    );
    v128.store(at(dampings, k), damping);
    v128.store(at(gains, k), f64x2.mul(step, damping));
  }
}
