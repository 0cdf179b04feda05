// A step of dumbbells that each have a place of their own. The scheme is set out in
// `solvers/particles/particles-job.ts`. The two lanes hold a dumbbell and its twin.
import { CELL, cellOf, copyRecord, ELEMENT, RECORD, storeGradient, TAG, X, Y, Z } from './particle-record';
import { currentAt, move, patches, reached, unspent } from './paths';
import { uniform } from './population';
import { cubicRoot, reachOf, stiffness } from './springs';
import { at, mulAdd } from './vector';

/** The bytes of scratch for one dumbbell: κ before its move and after. */
const RATES: usize = 64;

/** A rate that only the first lane feels. */
function felt(rate: usize): v128 {
  return v128.load64_zero(rate);
}

function dotted(row: usize, x: v128, y: v128): v128 {
  return inline.always(mulAdd(f64x2.mul(inline.always(felt(row)), x), inline.always(felt(row + 8)), y));
}

/** The rate across the plane, with its sign changed. */
function squeezing(rates: usize): v128 {
  return f64x2.add(inline.always(felt(rates)), inline.always(felt(rates + 24)));
}

/** `rates`, which it spoils, are times the step. `noise` has three rows of `stride`. */
function stretch(records: usize, count: i32, rates: usize, noise: usize, stride: i32, a: f64, inverseB: f64): void {
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const shares = f64x2.splat(a);
  const inverses = f64x2.splat(inverseB);
  const kept = f64x2.splat(inverseB === 0 ? 1 / (1 + a) : 1);
  const row = at(0, stride);
  const end = records + <usize>count * RECORD;
  for (let p = records, k = rates, w = noise; p < end; p += RECORD, k += RATES, w += 8) {
    const x = v128.load(p, X);
    const y = v128.load(p, Y);
    const z = v128.load(p, Z);
    // An explicit half step may take a spring to its centre, and no further.
    const pull = inverseB === 0 ? shares : f64x2.mul(shares, inline.always(stiffness(x, y, z, inverses, shares)));
    // Half of the first drift, and what predictor and corrector have in common.
    const driftX = f64x2.sub(f64x2.mul(half, inline.always(dotted(k, x, y))), f64x2.mul(pull, x));
    const driftY = f64x2.sub(f64x2.mul(half, inline.always(dotted(k + 16, x, y))), f64x2.mul(pull, y));
    const driftZ = f64x2.neg(f64x2.mul(inline.always(mulAdd(pull, half, inline.always(squeezing(k)))), z));
    const commonX = f64x2.add(f64x2.add(x, v128.load64_splat(w)), driftX);
    const commonY = f64x2.add(f64x2.add(y, v128.load64_splat(w + row)), driftY);
    const commonZ = f64x2.add(f64x2.add(z, v128.load64_splat(w + 2 * row)), driftZ);
    const halfX = f64x2.mul(half, f64x2.add(commonX, driftX));
    const halfY = f64x2.mul(half, f64x2.add(commonY, driftY));
    const halfZ = f64x2.mul(half, f64x2.add(commonZ, driftZ));
    const rightX = f64x2.add(commonX, inline.always(dotted(k + 32, halfX, halfY)));
    const rightY = f64x2.add(commonY, inline.always(dotted(k + 48, halfX, halfY)));
    const rightZ = f64x2.sub(commonZ, f64x2.mul(inline.always(squeezing(k + 32)), halfZ));
    v128.store(p, f64x2.mul(kept, rightX), X);
    v128.store(p, f64x2.mul(kept, rightY), Y);
    v128.store(p, f64x2.mul(kept, rightZ), Z);
  }
  if (inverseB === 0) return;
  // Short loops let the processor overlap the slow roots and divisions of many dumbbells.
  for (let p = records, k = rates; p < end; p += RECORD, k += RATES)
    v128.store(k, inline.always(reachOf(v128.load(p, X), v128.load(p, Y), v128.load(p, Z), inverses)));
  for (let k = rates; k < rates + <usize>count * RATES; k += RATES)
    v128.store(k, inline.always(cubicRoot(v128.load(k), shares)), 16);
  for (let p = records, k = rates; p < end; p += RECORD, k += RATES) {
    const scale = f64x2.pmin(one, f64x2.div(v128.load(k, 16), v128.load(k)));
    v128.store(p, f64x2.mul(scale, v128.load(p, X)), X);
    v128.store(p, f64x2.mul(scale, v128.load(p, Y)), Y);
    v128.store(p, f64x2.mul(scale, v128.load(p, Z)), Z);
  }
}

function moveRecord(p: usize, time: f64): void {
  move(p, load<i32>(p, ELEMENT), time);
  store<i32>(p, reached, ELEMENT);
  store<i32>(p, unspent > 0 ? -1 : inline.always(cellOf(reached, v128.load(p))), CELL);
}

/** `before` and `after` are the gradients at the vertices, times the step. `scratch` has eight doubles for each. */
export function advanceParticles(
  records: usize,
  count: i32,
  time: f64,
  before: usize,
  after: usize,
  noise: usize,
  stride: i32,
  a: f64,
  inverseB: f64,
  scratch: usize,
): void {
  const end = records + <usize>count * RECORD;
  for (let p = records, k = scratch; p < end; p += RECORD, k += RATES)
    inline.always(storeGradient(k, before, load<i32>(p, ELEMENT), v128.load(p)));
  for (let p = records; p < end; p += RECORD) inline.always(moveRecord(p, time));
  for (let p = records, k = scratch + 32; p < end; p += RECORD, k += RATES)
    inline.always(storeGradient(k, after, load<i32>(p, ELEMENT), v128.load(p)));
  stretch(records, count, scratch, noise, stride, a, inverseB);
}

/** The same for dumbbells that wait on an inlet, and feel only the shear of its profile. */
export function advanceWaiting(
  records: usize,
  count: i32,
  before: usize,
  after: usize,
  noise: usize,
  stride: i32,
  a: f64,
  inverseB: f64,
  scratch: usize,
): void {
  for (let p = records, k = scratch; p < records + <usize>count * RECORD; p += RECORD, k += RATES) {
    inline.always(storeGradient(k, before, load<i32>(p, ELEMENT), v128.load(p)));
    inline.always(storeGradient(k + 32, after, load<i32>(p, ELEMENT), v128.load(p)));
    const shear = load<i32>(p, TAG) >> 2;
    for (let c = 0; c < 8; c++) if (shear === 0 || (c & 3) !== shear) store<f64>(at(k, c), 0);
  }
  stretch(records, count, scratch, noise, stride, a, inverseB);
}

/**
 * Each waiting dumbbell lets in a copy of itself for every cell's length of fluid that passes it, within
 * `spacing`/2 of its place and at a random moment of the step. Returns how many there are in `out`.
 */
export function admitParticles(out: usize, room: i32, waiting: usize, count: i32, spacing: f64, time: f64): i32 {
  let admitted = 0;
  for (let p = waiting; p < waiting + <usize>count * RECORD; p += RECORD) {
    const side = load<i32>(p, TAG) & 3;
    const current = inline.always(currentAt(load<i32>(p, ELEMENT), v128.load(p)));
    const normal = (side & 1) === 0 ? f64x2.extract_lane(current, 1) : f64x2.extract_lane(current, 0);
    const inward = side === 1 || side === 2 ? -normal : normal;
    if (!(inward > 0)) continue;
    for (let due = 0.5 * inward * time * <f64>patches + uniform(); due >= 1 && admitted < room; due--) {
      const entrant = out + <usize>admitted * RECORD;
      admitted++;
      copyRecord(entrant, p);
      store<i32>(entrant, 0, TAG);
      const along = at(entrant, side & 1);
      store<f64>(along, load<f64>(along) + spacing * (uniform() - 0.5));
      moveRecord(entrant, time * uniform());
    }
  }
  return admitted;
}
