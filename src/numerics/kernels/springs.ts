// The two halves of a step of bead-spring chains, two members at a time. The scheme is set out in
// `fluids/brownian/spring-batch.ts`. A site holds a row of `members` for each component of each spring,
// and its map of five numbers is xx, xy, yx, yy, zz.
import { addScaled, at, mulAdd } from './vector';

const MAP: i32 = 5;
const MOMENTS: i32 = 8;
/** A chain's forces are swept until they change by less than this share. What is left is far less. */
const SETTLED: f64 = 0.02;
const MOST_SWEEPS: i32 = 30;

function squared(x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z));
}

function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** H = 1/(1 − Q²/b), but no more than 1/`slackest`. */
export function stiffness(x: v128, y: v128, z: v128, inverseB: v128, slackest: v128): v128 {
  const one = f64x2.splat(1);
  return f64x2.div(one, f64x2.pmax(f64x2.sub(one, f64x2.mul(inverseB, inline.always(squared(x, y, z)))), slackest));
}

/**
 * The root in (0, 1) of q³ − r q² − (1 + a) q + r. With 1 + min(r, 1) for the 1 + q of 1 − q², it
 * is a quadratic's, and one step of Halley's method finishes it.
 */
export function cubicRoot(r: v128, a: v128): v128 {
  const one = f64x2.splat(1);
  const m = f64x2.add(one, f64x2.pmin(r, one));
  const middle = inline.always(mulAdd(a, m, f64x2.add(one, r)));
  const twiceM = f64x2.add(m, m);
  const top = f64x2.mul(twiceM, r);
  const discriminant = f64x2.pmax(f64x2.sub(f64x2.mul(middle, middle), f64x2.mul(top, twiceM)), f64x2.splat(0));
  const q = f64x2.div(top, f64x2.add(middle, f64x2.sqrt(discriminant)));
  const gap = f64x2.sub(q, r);
  const slack = f64x2.sub(f64x2.mul(q, q), one);
  const value = f64x2.sub(f64x2.mul(gap, slack), f64x2.mul(a, q));
  const twiceQ = f64x2.add(q, q);
  const slope = inline.always(mulAdd(f64x2.sub(slack, a), twiceQ, gap));
  const bend = f64x2.mul(value, f64x2.add(twiceQ, gap));
  const root = f64x2.sub(q, f64x2.div(f64x2.mul(value, slope), f64x2.sub(f64x2.mul(slope, slope), bend)));
  return f64x2.pmin(root, f64x2.splat(1 - 1e-12));
}

/** |R|/√b, kept from 0 since it is divided by. */
export function reachOf(x: v128, y: v128, z: v128, inverseB: v128): v128 {
  return f64x2.sqrt(inline.always(mulAdd(f64x2.splat(1e-30), inverseB, inline.always(squared(x, y, z)))));
}

/** w = q − a (F_i − F_{i−1}/2 − F_{i+1}/2) at one site. */
function relaxSite(w: usize, q: usize, members: i32, springs: i32, dimension: i32, a: f64, inverseB: f64): void {
  const row = at(0, members);
  const spring = row * dimension;
  const shares = f64x2.splat(a);
  for (let i: usize = 0; i < row; i += 16) {
    let beforeX = f64x2.splat(0);
    let beforeY = beforeX;
    let beforeZ = beforeX;
    for (let s = 0, k = i; s < springs; s++, k += spring) {
      const x = v128.load(q + k);
      const y = v128.load(q + k + row);
      const z = dimension === 3 ? v128.load(q + k + 2 * row) : f64x2.splat(0);
      // An explicit half step may take a spring to its centre, and no further.
      const pull =
        inverseB === 0 ? shares : f64x2.mul(shares, inline.always(stiffness(x, y, z, f64x2.splat(inverseB), shares)));
      const kept = f64x2.sub(f64x2.splat(1), pull);
      v128.store(w + k, inline.always(mulAdd(beforeX, kept, x)));
      v128.store(w + k + row, inline.always(mulAdd(beforeY, kept, y)));
      if (dimension === 3) v128.store(w + k + 2 * row, inline.always(mulAdd(beforeZ, kept, z)));
      if (springs === 1) break;
      const half = f64x2.mul(pull, f64x2.splat(0.5));
      beforeX = f64x2.mul(half, x);
      beforeY = f64x2.mul(half, y);
      beforeZ = f64x2.mul(half, z);
      if (s === 0) continue;
      const last = w + k - spring;
      v128.store(last, f64x2.add(v128.load(last), beforeX));
      v128.store(last + row, f64x2.add(v128.load(last + row), beforeY));
      if (dimension === 3) v128.store(last + 2 * row, f64x2.add(v128.load(last + 2 * row), beforeZ));
    }
  }
}

/** Multiplies each connector of a site by its map. */
function mapSite(w: usize, map: usize, members: i32, springs: i32, dimension: i32): void {
  const row = at(0, members);
  const xx = v128.load64_splat(map);
  const xy = v128.load64_splat(map, 8);
  const yx = v128.load64_splat(map, 16);
  const yy = v128.load64_splat(map, 24);
  const across = load<f64>(map, 32);
  for (let s = 0; s < springs; s++) {
    const first = w + <usize>s * dimension * row;
    for (let k = first; k < first + row; k += 16) {
      const x = v128.load(k);
      const y = v128.load(k + row);
      v128.store(k, inline.always(mulAdd(f64x2.mul(xx, x), xy, y)));
      v128.store(k + row, inline.always(mulAdd(f64x2.mul(yx, x), yy, y)));
    }
    if (dimension < 3 || across === 1) continue;
    for (let k = first + 2 * row; k < first + 3 * row; k += 16)
      v128.store(k, f64x2.mul(f64x2.splat(across), v128.load(k)));
  }
}

export function beginSprings(
  w: usize,
  q: usize,
  maps: usize,
  sites: i32,
  members: i32,
  springs: i32,
  dimension: i32,
  a: f64,
  inverseB: f64,
): void {
  for (let site = 0; site < sites; site++) {
    const first = <usize>site * at(0, springs * dimension * members);
    relaxSite(w + first, q + first, members, springs, dimension, a, inverseB);
    mapSite(w + first, at(maps, MAP * site), members, springs, dimension);
  }
}

/** Solves Q + a F(Q) = R for each dumbbell. It leaves Q/R in `scales`, and F/Q a row later. */
function solveDumbbells(scales: usize, reached: usize, members: i32, dimension: i32, a: f64, inverseB: f64): void {
  const row = at(0, members);
  const one = f64x2.splat(1);
  if (inverseB === 0) {
    const scale = f64x2.splat(1 / (1 + a));
    for (let i: usize = 0; i < row; i += 16) {
      v128.store(scales + i, scale);
      v128.store(scales + i + row, one);
    }
    return;
  }
  // Short loops let the processor overlap the slow roots and divisions of many members.
  for (let i: usize = 0; i < row; i += 16) {
    const z = dimension === 3 ? v128.load(reached + i + 2 * row) : f64x2.splat(0);
    v128.store(
      scales + i,
      inline.always(reachOf(v128.load(reached + i), v128.load(reached + i + row), z, f64x2.splat(inverseB))),
    );
  }
  for (let i: usize = 0; i < row; i += 16)
    v128.store(scales + i + row, inline.always(cubicRoot(v128.load(scales + i), f64x2.splat(a))));
  for (let i: usize = 0; i < row; i += 16) {
    const r = v128.load(scales + i);
    const q = v128.load(scales + i + row);
    const slack = f64x2.sub(one, f64x2.mul(q, q));
    const inverse = f64x2.div(one, f64x2.mul(r, slack));
    v128.store(scales + i, f64x2.mul(f64x2.mul(q, slack), inverse));
    v128.store(scales + i + row, f64x2.mul(r, inverse));
  }
}

/** Sets q = scale · R for one spring, and adds F Q to the first four moments. */
function keepSpring(q: usize, reached: usize, scales: usize, moments: usize, members: i32, dimension: i32): void {
  const row = at(0, members);
  let xx = f64x2.splat(0);
  let xy = xx;
  let yy = xx;
  let zz = xx;
  for (let i: usize = 0; i < row; i += 16) {
    const scale = v128.load(scales + i);
    const stiff = v128.load(scales + i + row);
    const x = f64x2.mul(scale, v128.load(reached + i));
    const y = f64x2.mul(scale, v128.load(reached + i + row));
    v128.store(q + i, x);
    v128.store(q + i + row, y);
    const pull = f64x2.mul(stiff, x);
    xx = inline.always(mulAdd(xx, pull, x));
    xy = inline.always(mulAdd(xy, pull, y));
    yy = inline.always(mulAdd(yy, f64x2.mul(stiff, y), y));
    if (dimension < 3) continue;
    const z = f64x2.mul(scale, v128.load(reached + i + 2 * row));
    v128.store(q + i + 2 * row, z);
    zz = inline.always(mulAdd(zz, f64x2.mul(stiff, z), z));
  }
  addMoments(moments, xx, xy, yy, zz);
}

function addMoments(moments: usize, xx: v128, xy: v128, yy: v128, zz: v128): void {
  store<f64>(moments, load<f64>(moments) + total(xx));
  store<f64>(moments, load<f64>(moments, 8) + total(xy), 8);
  store<f64>(moments, load<f64>(moments, 16) + total(yy), 16);
  store<f64>(moments, load<f64>(moments, 24) + total(zz), 24);
}

/** Adds the squares of the end-to-end vectors to four moments. */
function addSpans(moments: usize, q: usize, members: i32, springs: i32, dimension: i32): void {
  const row = at(0, members);
  const spring = row * dimension;
  let xx = f64x2.splat(0);
  let xy = xx;
  let yy = xx;
  let zz = xx;
  for (let i: usize = 0; i < row; i += 16) {
    let x = f64x2.splat(0);
    let y = x;
    let z = x;
    for (let s = 0, k = q + i; s < springs; s++, k += spring) {
      x = f64x2.add(x, v128.load(k));
      y = f64x2.add(y, v128.load(k + row));
      if (dimension === 3) z = f64x2.add(z, v128.load(k + 2 * row));
    }
    xx = inline.always(mulAdd(xx, x, x));
    xy = inline.always(mulAdd(xy, x, y));
    yy = inline.always(mulAdd(yy, y, y));
    zz = inline.always(mulAdd(zz, z, z));
  }
  addMoments(moments, xx, xy, yy, zz);
}

/**
 * Solves Q_i + a F_i = R_i + a (F_{i−1} + F_{i+1})/2 by sweeps along the chains (Somasi and others
 * 2002). `forces` has room for a spring before the first and one after the last.
 */
function solveChains(
  q: usize,
  reached: usize,
  moments: usize,
  members: i32,
  springs: i32,
  dimension: i32,
  a: f64,
  inverseB: f64,
  scratch: usize,
): void {
  const row = at(0, members);
  const spring = row * dimension;
  const scales = scratch;
  const pulled = scales + 2 * row;
  const forces = pulled + 2 * spring;
  const half = f64x2.splat(a / 2);
  memory.fill(forces - spring, 0, spring);
  memory.fill(forces + <usize>springs * spring, 0, spring);
  for (let s = 0; s < springs; s++) {
    for (let k = <usize>s * spring, end = k + row; k < end; k += 16) {
      const z = dimension === 3 ? v128.load(reached + k + 2 * row) : f64x2.splat(0);
      const stiff = inline.always(
        stiffness(v128.load(reached + k), v128.load(reached + k + row), z, f64x2.splat(inverseB), f64x2.splat(sqrt(a))),
      );
      for (let c = k; c < k + spring; c += row) v128.store(forces + c, f64x2.mul(stiff, v128.load(reached + c)));
    }
  }
  let isSettled = false;
  for (let sweep = 0; !isSettled && sweep < MOST_SWEEPS; sweep++) {
    let change = f64x2.splat(0);
    let size = change;
    memory.fill(moments, 0, 32);
    for (let s = 0; s < springs; s++) {
      const own = forces + <usize>s * spring;
      for (let k: usize = 0; k < spring; k += 16) {
        const neighbours = f64x2.add(v128.load(own + k - spring), v128.load(own + k + spring));
        v128.store(pulled + k, inline.always(mulAdd(v128.load(reached + <usize>s * spring + k), half, neighbours)));
      }
      solveDumbbells(scales, pulled, members, dimension, a, inverseB);
      keepSpring(q + <usize>s * spring, pulled, scales, moments, members, dimension);
      for (let c: usize = 0; c < spring; c += row) {
        for (let i: usize = 0; i < row; i += 16) {
          const force = f64x2.mul(v128.load(scales + row + i), v128.load(q + <usize>s * spring + c + i));
          const difference = f64x2.sub(force, v128.load(own + c + i));
          change = inline.always(mulAdd(change, difference, difference));
          size = inline.always(mulAdd(size, force, force));
          v128.store(own + c + i, force);
        }
      }
    }
    isSettled = sweep > 0 && !(total(change) > SETTLED * SETTLED * total(size));
  }
}

/**
 * Takes w, which it spoils, to the new q, with the same noise at every site. Each site's eight `moments` become the sums over its
 * members of Σ F Q and of the end-to-end R R. `scratch` holds 2 + (springs + 3) dimension rows.
 */
export function finishSprings(
  q: usize,
  w: usize,
  noise: usize,
  maps: usize,
  moments: usize,
  sites: i32,
  members: i32,
  springs: i32,
  dimension: i32,
  a: f64,
  inverseB: f64,
  scratch: usize,
): void {
  memory.fill(moments, 0, at(0, MOMENTS * sites));
  for (let site = 0; site < sites; site++) {
    const first = <usize>site * at(0, springs * dimension * members);
    const own = at(moments, MOMENTS * site);
    inline.always(addScaled(w + first, noise, 1, springs * dimension * members));
    mapSite(w + first, at(maps, MAP * site), members, springs, dimension);
    if (springs > 1) solveChains(q + first, w + first, own, members, springs, dimension, a, inverseB, scratch);
    else {
      solveDumbbells(scratch, w + first, members, dimension, a, inverseB);
      keepSpring(q + first, w + first, scratch, own, members, dimension);
    }
    addSpans(own + 32, q + first, members, springs, dimension);
  }
}
