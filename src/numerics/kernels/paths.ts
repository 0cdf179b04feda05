// Points that move through curved elements, in the elements' own coordinates. A place is the pair
// (ξ, η), so a wall is exactly where one of them is ±1. `solvers/particles/currents.ts` sets out the
// tables and the scheme.
import { integerAt, mulAdd } from './vector';

/** What a side links to, if not to 4 × element + side. Any other negative number is open. */
const WALL: i32 = -1;
/** A point on a side does not leave by round-off. */
const EDGE: f64 = 1 + 1e-9;
/** Of the midpoint's iteration: a share of the move, and of the element. */
const SETTLED: f64 = 0.01;
const MOST_ITERATIONS: i32 = 5;
const SHORTEST_SHARE: f64 = 1.0 / 64;
/** A point at a vertex may pass through a few elements in no time. After more, it is grazing a side, and slides along it. */
const MOST_STALLS: i32 = 4;
const STALLED: f64 = 1e-4;
const MOST_PIECES: i32 = 400;
const MOST_WALKING_STEPS: i32 = 60;
const LOCATED: f64 = 1e-6;

let currents: usize = 0;
let links: usize = 0;
let currentDegree: i32 = 0;
/** Along each side of an element. */
export let patches: i32 = 0;
/** Where the last move ended, and the share of it that was left when it met an open side. */
export let reached: i32 = 0;
export let unspent: f64 = 0;

export function useCurrents(table: usize, sideLinks: usize, patchCount: i32, degree: i32): void {
  currents = table;
  links = sideLinks;
  patches = patchCount;
  currentDegree = degree;
}

export function lower(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 0, 0);
}

export function upper(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 1);
}

function withinSquare(place: v128): v128 {
  return f64x2.pmax(f64x2.splat(-1), f64x2.pmin(f64x2.splat(1), place));
}

/** A place in units of patches, from the element's first corner. */
export function inPatches(place: v128): v128 {
  const half = f64x2.splat(0.5 * <f64>patches);
  return inline.always(mulAdd(half, half, place));
}

/** The patch's column and row. Even a NaN gets one. */
export function patchOf(scaled: v128): v128 {
  return f64x2.floor(f64x2.pmin(f64x2.splat(<f64>(patches - 1)), f64x2.pmax(f64x2.splat(0), scaled)));
}

/** column + stride × row, read from the low bits that adding 2⁵² leaves. */
export function indexOf(patch: v128, stride: i32): i32 {
  const bits = f64x2.add(patch, f64x2.splat(4503599627370496.0));
  return i32x4.extract_lane(bits, 0) + stride * i32x4.extract_lane(bits, 2);
}

function quadratic(row: usize, x: v128): v128 {
  return inline.always(mulAdd(v128.load(row), x, inline.always(mulAdd(v128.load(row, 16), x, v128.load(row, 32)))));
}

/** A pair of polynomials that each span the element. */
function polynomialAt(table: usize, degree: i32, element: i32, place: v128): v128 {
  const x = inline.always(lower(place));
  const y = inline.always(upper(place));
  let next = table + <usize>(element + 1) * (degree + 1) * (degree + 1) * 16;
  let sum = f64x2.splat(0);
  for (let j = 0; j <= degree; j++) {
    let row = f64x2.splat(0);
    for (let i = 0; i <= degree; i++) row = inline.always(mulAdd(v128.load((next -= 16)), x, row));
    sum = inline.always(mulAdd(row, y, sum));
  }
  return sum;
}

/** dξ/dt and dη/dt */
export function currentAt(element: i32, place: v128): v128 {
  if (currentDegree !== 2) return polynomialAt(currents, currentDegree, element, place);
  const scaled = inline.always(inPatches(place));
  const patch = inline.always(patchOf(scaled));
  const offset = f64x2.sub(scaled, patch);
  const local = f64x2.sub(f64x2.add(offset, offset), f64x2.splat(1));
  const width = 3 * patches;
  const row = <usize>width * 16;
  const first = currents + <usize>(element * width * width + 3 * inline.always(indexOf(patch, width))) * 16;
  const x = inline.always(lower(local));
  const y = inline.always(upper(local));
  const outer = inline.always(
    mulAdd(inline.always(quadratic(first + row, x)), y, inline.always(quadratic(first + 2 * row, x))),
  );
  return inline.always(mulAdd(inline.always(quadratic(first, x)), y, outer));
}

/** The same place on a side, as the element beyond it sees it. */
function across(link: i32, side: i32, place: v128): v128 {
  const along = (side & 1) === 0 ? f64x2.extract_lane(place, 0) : f64x2.extract_lane(place, 1);
  // Each side runs anticlockwise, so the two run against each other.
  const there = side < 2 === (link & 3) < 2 ? -along : along;
  const level: f64 = (link & 3) === 1 || (link & 3) === 2 ? 1 : -1;
  return (link & 1) === 0 ? f64x2(there, level) : f64x2(level, there);
}

function isInside(place: v128): bool {
  return i64x2.all_true(f64x2.le(f64x2.abs(place), f64x2.splat(EDGE)));
}

function largest(pair: v128): f64 {
  const sizes = f64x2.abs(pair);
  return f64x2.extract_lane(f64x2.pmax(sizes, inline.always(upper(sizes))), 0);
}

/** Moves the place at `point` by implicit midpoint steps, each cut short where it meets a side. A `time` may be negative. */
export function move(point: usize, start: i32, time: f64): void {
  let element = start;
  let place = v128.load(point);
  let left: f64 = 1;
  let longest: f64 = 1;
  let stalls = 0;
  let free = f64x2.splat(1);
  unspent = 0;
  for (let piece = 0; left > 0 && piece < MOST_PIECES; piece++) {
    const share = left < longest ? left : longest;
    const length = f64x2.mul(free, f64x2.splat(share * time));
    let whole = f64x2.mul(length, inline.always(currentAt(element, place)));
    let stride = whole;
    let side = -1;
    let isSettled = false;
    let taken: f64 = 1;
    for (let iteration = 0; ; iteration++) {
      stride = whole;
      side = -1;
      taken = 1;
      if (!inline.always(isInside(f64x2.add(place, whole)))) {
        const ahead = v128.or(f64x2.splat(EDGE), v128.and(whole, f64x2.splat(-0.0)));
        const shares = f64x2.div(f64x2.sub(ahead, place), whole);
        const isAlongXi = f64x2.extract_lane(shares, 0) < f64x2.extract_lane(shares, 1);
        if (isAlongXi) side = f64x2.extract_lane(whole, 0) > 0 ? 1 : 3;
        else side = f64x2.extract_lane(whole, 1) > 0 ? 2 : 0;
        if (integerAt(links, 4 * element + side) !== WALL) {
          taken = isAlongXi ? f64x2.extract_lane(shares, 0) : f64x2.extract_lane(shares, 1);
          stride = f64x2.mul(whole, f64x2.splat(taken));
        }
      }
      if (isSettled || iteration === MOST_ITERATIONS) break;
      const middle = inline.always(withinSquare(inline.always(mulAdd(place, f64x2.splat(0.5), stride))));
      const next = f64x2.mul(length, inline.always(currentAt(element, middle)));
      const size = inline.always(largest(next));
      isSettled = inline.always(largest(f64x2.sub(next, whole))) <= SETTLED * (size < 1 ? size : 1) + 1e-14;
      whole = next;
    }
    const link = side < 0 ? 0 : integerAt(links, 4 * element + side);
    if ((!isSettled || link === WALL) && share > SHORTEST_SHARE) {
      longest = share / 2;
      continue;
    }
    place = inline.always(withinSquare(f64x2.add(place, stride)));
    left -= taken * share;
    longest *= 2;
    free = f64x2.splat(1);
    stalls = taken < STALLED ? stalls + 1 : 0;
    if (side < 0 || link === WALL) continue;
    if (link < 0) {
      unspent = left;
      break;
    }
    place = across(link, side, place);
    element = link >> 2;
    if (stalls > MOST_STALLS) free = (link & 1) === 0 ? f64x2(1, 0) : f64x2(0, 1);
  }
  reached = element;
  v128.store(point, place);
}

/** Moves each point for `time`, and leaves in `unspents` the share of it that remained at an open side. */
export function tracePaths(places: usize, elements: usize, unspents: usize, count: i32, time: f64): void {
  for (let i: usize = 0; i < <usize>count; i++) {
    move(places + 16 * i, load<i32>(elements + 4 * i), time);
    store<i32>(elements + 4 * i, reached);
    store<f64>(unspents + 8 * i, unspent);
  }
}

export function evaluatePatches(
  out: usize,
  table: usize,
  degree: i32,
  places: usize,
  elements: usize,
  count: i32,
): void {
  for (let i: usize = 0; i < <usize>count; i++)
    v128.store(out + 16 * i, polynomialAt(table, degree, load<i32>(elements + 4 * i), v128.load(places + 16 * i)));
}

/** The change of place that Newton's method asks for, to reach `target` under the map `outline`. */
function newtonStep(outline: usize, degree: i32, element: i32, place: v128, target: v128): v128 {
  const x = inline.always(lower(place));
  const y = inline.always(upper(place));
  let next = outline + <usize>(element + 1) * (degree + 1) * (degree + 1) * 16;
  let point = f64x2.splat(0);
  let alongXi = point;
  let alongEta = point;
  for (let j = 0; j <= degree; j++) {
    let row = f64x2.splat(0);
    let slope = row;
    for (let i = 0; i <= degree; i++) {
      slope = inline.always(mulAdd(row, x, slope));
      row = inline.always(mulAdd(v128.load((next -= 16)), x, row));
    }
    alongEta = inline.always(mulAdd(point, y, alongEta));
    alongXi = inline.always(mulAdd(slope, y, alongXi));
    point = inline.always(mulAdd(row, y, point));
  }
  const gap = f64x2.sub(target, point);
  return f64x2.div(f64x2(cross(gap, alongEta), cross(alongXi, gap)), f64x2.splat(cross(alongXi, alongEta)));
}

function cross(a: v128, b: v128): f64 {
  return f64x2.extract_lane(a, 0) * f64x2.extract_lane(b, 1) - f64x2.extract_lane(a, 1) * f64x2.extract_lane(b, 0);
}

/**
 * Shifts each point by a vector in space, and finds it by walking from neighbour to neighbour. A
 * point outside the mesh ends on its boundary.
 */
export function walkBy(places: usize, elements: usize, shifts: usize, count: i32, outline: usize, degree: i32): void {
  for (let i: usize = 0; i < <usize>count; i++) {
    let element = load<i32>(elements + 4 * i);
    let place = v128.load(places + 16 * i);
    let target = f64x2.add(polynomialAt(outline, degree, element, place), v128.load(shifts + 16 * i));
    for (let step = 0; step < MOST_WALKING_STEPS; step++) {
      const last = place;
      const wanted = f64x2.add(place, newtonStep(outline, degree, element, place, target));
      place = inline.always(withinSquare(wanted));
      let side = -1;
      let furthest = EDGE;
      for (let s = 0; s < 4; s++) {
        const coordinate = (s & 1) === 0 ? f64x2.extract_lane(wanted, 1) : f64x2.extract_lane(wanted, 0);
        const outward = s === 1 || s === 2 ? coordinate : -coordinate;
        if (outward <= furthest || integerAt(links, 4 * element + s) < 0) continue;
        side = s;
        furthest = outward;
      }
      if (side < 0) {
        if (largest(f64x2.sub(place, last)) < LOCATED) break;
        continue;
      }
      // Where the ends of a period are joined, the target moves with the point.
      const link = integerAt(links, 4 * element + side);
      target = f64x2.sub(target, polynomialAt(outline, degree, element, place));
      element = link >> 2;
      place = across(link, side, place);
      target = f64x2.add(target, polynomialAt(outline, degree, element, place));
    }
    v128.store(places + 16 * i, place);
    store<i32>(elements + 4 * i, element);
  }
}
