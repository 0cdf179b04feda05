// Particles by the cell: keeping each cell's number within bounds, and averaging over the dual cells.
// `solvers/particles/particles-job.ts` gives the reasons.
import { fillNoise } from './noise';
import { CELL, copyRecord, ELEMENT, RECORD, storeGradient, TAG, X, Y, Z } from './particle-record';
import { inPatches, patches } from './paths';
import { stiffness } from './springs';
import { at, integerAt, mulAdd } from './vector';

const POOL: i32 = 64;
/** A newcomer copies the nearest of so many neighbours. */
const CANDIDATES: i32 = 16;
/** The bytes of a quarter's sums: pairs of F Q and of Q Q, each as xx, xy, yy, zz, then the place and the count. */
const SUMS: usize = 160;
/** An empty quarter takes its cell's average, with a weight that counts only if the whole dual cell is empty. */
const LAST_RESORT: f64 = 1e-9;

let pool: usize = 0;
let chanceSeed: i32 = 0;
let chanceStep: i32 = 0;
let chanceFirst: i32 = 0;
let drawn: i32 = 0;

/** Starts the numbers that decide who enters, stays and is copied. `room` holds 64 doubles. */
export function useChance(room: usize, seed: i32, first: i32, step: i32): void {
  pool = room;
  chanceSeed = seed;
  chanceFirst = first;
  // No step of the springs has a negative number.
  chanceStep = ~step;
  drawn = 0;
}

export function uniform(): f64 {
  if (drawn % POOL === 0) fillNoise(pool, 2, POOL / 2, chanceFirst + drawn / 2, chanceSeed, chanceStep, 1, 0);
  return load<f64>(at(pool, drawn++ % POOL)) + 0.5;
}

/** The column and row of a cell in its element. */
function cornerOf(cell: i32): v128 {
  return f64x2(<f64>(cell % patches), <f64>((cell / patches) % patches));
}

/** Adds particles to the `present` ones of a cell until it has `wanted`. */
function replenish(first: usize, present: i32, wanted: i32, cell: i32, remembered: usize): void {
  for (let n = present; n < wanted; n++) {
    const scaled = f64x2.add(cornerOf(cell), f64x2(uniform(), uniform()));
    const place = inline.always(mulAdd(f64x2.splat(-1), scaled, f64x2.splat(2 / <f64>patches)));
    const start = present > CANDIDATES ? <i32>(uniform() * <f64>present) : 0;
    let parent = remembered;
    let nearest: f64 = Infinity;
    for (let k = 0; k < min(present, CANDIDATES); k++) {
      const other = first + <usize>((start + k) % present) * RECORD;
      const gap = f64x2.sub(v128.load(other), place);
      const squares = f64x2.mul(gap, gap);
      const distance = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
      if (distance >= nearest) continue;
      nearest = distance;
      parent = other;
    }
    const child = first + <usize>n * RECORD;
    copyRecord(child, parent);
    v128.store(child, place);
    store<i32>(child, 0, TAG);
  }
}

/**
 * Copies particles into `out` in the order of their cells, which begin at `starts`, without those that have left.
 * A cell of more than `most` loses some at random, but none with a tag, whose new numbers go into `tagged`. One of
 * fewer than `least` gains some. `remembered` keeps a particle of each cell, for when it is found empty. `scratch`
 * holds three integers for each cell.
 */
export function regroupParticles(
  out: usize,
  records: usize,
  count: i32,
  starts: usize,
  cells: i32,
  least: i32,
  most: i32,
  remembered: usize,
  tagged: usize,
  scratch: usize,
): void {
  const end = records + <usize>count * RECORD;
  // Each cell has its untagged particles still to come, how many of them must go, and its next free number.
  memory.fill(scratch, 0, <usize>cells * 12);
  for (let p = records; p < end; p += RECORD) {
    const cell = load<i32>(p, CELL);
    if (cell < 0) continue;
    const tally = scratch + <usize>cell * 12 + (load<i32>(p, TAG) === 0 ? 0 : 4);
    store<i32>(tally, load<i32>(tally) + 1);
  }
  let total = 0;
  for (let cell = 0, own = scratch; cell < cells; cell++, own += 12) {
    const present = load<i32>(own) + load<i32>(own, 4);
    const excess = max(0, min(present - most, load<i32>(own)));
    store<i32>(own, excess, 4);
    store<i32>(own, total, 8);
    store<i32>(starts + <usize>cell * 4, total);
    total += max(least, present - excess);
  }
  store<i32>(starts + <usize>cells * 4, total);
  for (let p = records; p < end; p += RECORD) {
    const cell = load<i32>(p, CELL);
    if (cell < 0) continue;
    const own = scratch + <usize>cell * 12;
    const number = load<i32>(own, 8);
    const excess = load<i32>(own, 4);
    const tag = load<i32>(p, TAG);
    if (tag > 0) store<i32>(tagged + <usize>(tag - 1) * 4, number);
    else if (excess > 0) {
      const toCome = load<i32>(own);
      store<i32>(own, toCome - 1);
      if (uniform() * <f64>toCome < <f64>excess) {
        store<i32>(own, excess - 1, 4);
        continue;
      }
    }
    inline.always(copyRecord(out + <usize>number * RECORD, p));
    store<i32>(own, number + 1, 8);
  }
  for (let cell = 0; cell < cells; cell++) {
    const start = integerAt(starts, cell);
    const present = load<i32>(scratch + <usize>cell * 12, 8) - start;
    const first = out + <usize>start * RECORD;
    const kept = remembered + <usize>cell * RECORD;
    if (present < least) replenish(first, present, least, cell, kept);
    inline.always(copyRecord(kept, first + <usize>(present >> 1) * RECORD));
  }
}

function add(sum: usize, pair: v128): void {
  v128.store(sum, f64x2.add(v128.load(sum), pair));
}

/** The first lanes of two neighbouring pairs, and their second lanes. */
function ownOf(pairs: usize): v128 {
  return f64x2.shuffle(v128.load(pairs), v128.load(pairs, 16), 0, 2);
}

function twinOf(pairs: usize): v128 {
  return f64x2.shuffle(v128.load(pairs), v128.load(pairs, 16), 1, 3);
}

function sumQuarters(sums: usize, first: usize, end: usize, cell: i32, inverseB: f64): void {
  const middle = f64x2.add(cornerOf(cell), f64x2.splat(0.5));
  for (let k: usize = 0; k < 4 * SUMS; k += 16) v128.store(sums + k, f64x2.splat(0));
  for (let p = first; p < end; p += RECORD) {
    const place = v128.load(p);
    const own = sums + <usize>i64x2.bitmask(f64x2.ge(inline.always(inPatches(place)), middle)) * SUMS;
    const x = v128.load(p, X);
    const y = v128.load(p, Y);
    const z = v128.load(p, Z);
    const stiff =
      inverseB === 0 ? f64x2.splat(1) : inline.always(stiffness(x, y, z, f64x2.splat(inverseB), f64x2.splat(1e-12)));
    const xx = f64x2.mul(x, x);
    const xy = f64x2.mul(x, y);
    const yy = f64x2.mul(y, y);
    const zz = f64x2.mul(z, z);
    inline.always(add(own, f64x2.mul(stiff, xx)));
    inline.always(add(own + 16, f64x2.mul(stiff, xy)));
    inline.always(add(own + 32, f64x2.mul(stiff, yy)));
    inline.always(add(own + 48, f64x2.mul(stiff, zz)));
    inline.always(add(own + 64, xx));
    inline.always(add(own + 80, xy));
    inline.always(add(own + 96, yy));
    inline.always(add(own + 112, zz));
    inline.always(add(own + 128, place));
    inline.always(add(own + 144, f64x2.splat(1)));
  }
}

/**
 * Eight arrays over the vertices: modulus × (⟨F Q⟩ − I) − 2 viscosity × the symmetric part of `gradients`, and
 * ⟨Q Q⟩/span. With `hasControl`, the twins' ⟨F Q⟩ stands for I. `corners` and `volumes` have the vertex and the
 * volume of each quarter of each cell. `scratch` holds 104 doubles, and ten for each vertex.
 */
export function averageParticles(
  out: usize,
  records: usize,
  starts: usize,
  cells: i32,
  corners: usize,
  volumes: usize,
  vertices: i32,
  gradients: usize,
  viscosity: f64,
  modulus: f64,
  span: f64,
  inverseB: f64,
  hasControl: bool,
  scratch: usize,
): void {
  const pooled = scratch + 4 * SUMS;
  const rates = pooled + SUMS;
  const totals = rates + 32;
  const moduli = f64x2.splat(modulus);
  const viscosities = f64x2.splat(viscosity);
  memory.fill(totals, 0, <usize>vertices * 80);
  for (let cell = 0; cell < cells; cell++) {
    const first = records + <usize>integerAt(starts, cell) * RECORD;
    sumQuarters(scratch, first, records + <usize>integerAt(starts, cell + 1) * RECORD, cell, inverseB);
    for (let quarter = 0; quarter < 4; quarter++) {
      let own = scratch + <usize>quarter * SUMS;
      let volume = load<f64>(at(volumes, 4 * cell + quarter));
      const total = totals + <usize>integerAt(corners, 4 * cell + quarter) * 80;
      if (load<f64>(own, 144) === 0) {
        if (load<f64>(total, 64) > 0) continue;
        own = pooled;
        volume *= LAST_RESORT;
        for (let k = scratch; k < scratch + SUMS; k += 16) {
          const below = f64x2.add(v128.load(k), v128.load(k + SUMS));
          v128.store(k + 4 * SUMS, f64x2.add(below, f64x2.add(v128.load(k + 2 * SUMS), v128.load(k + 3 * SUMS))));
        }
      }
      const count = v128.load(own, 144);
      const inverse = f64x2.div(f64x2.splat(1), count);
      const weight = f64x2.splat(volume);
      const share = f64x2.mul(weight, inverse);
      inline.always(
        storeGradient(rates, gradients, load<i32>(first, ELEMENT), f64x2.mul(inverse, v128.load(own, 128))),
      );
      const xx = load<f64>(rates);
      const yy = load<f64>(rates, 24);
      for (let k: usize = 0; k < 2; k++) {
        const strain =
          k === 0 ? f64x2(2 * xx, load<f64>(rates, 8) + load<f64>(rates, 16)) : f64x2(2 * yy, -2 * (xx + yy));
        const isotropic = k === 0 ? f64x2.replace_lane(count, 1, 0) : count;
        const atRest = hasControl ? inline.always(twinOf(own + 32 * k)) : isotropic;
        const stress = f64x2.mul(f64x2.mul(moduli, share), f64x2.sub(inline.always(ownOf(own + 32 * k)), atRest));
        inline.always(add(total + 16 * k, f64x2.sub(stress, f64x2.mul(f64x2.mul(viscosities, weight), strain))));
        inline.always(add(total + 32 + 16 * k, f64x2.mul(share, inline.always(ownOf(own + 64 + 32 * k)))));
      }
      inline.always(add(total + 64, weight));
    }
  }
  for (let vertex = 0, total = totals; vertex < vertices; vertex++, total += 80) {
    const inverse = 1 / load<f64>(total, 64);
    const scale = inverse / span;
    for (let c = 0; c < 8; c++)
      store<f64>(at(out, c * vertices + vertex), (c < 4 ? inverse : scale) * load<f64>(at(total, c)));
  }
}
