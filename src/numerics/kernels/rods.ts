// Midsteps of bead-rod chains, two chains at a time. The scheme is set out in
// `fluids/brownian/rod-batch.ts`, whose stage names are used here. Equation numbers are those of
// Montesi, Morse and Pasquali (2005).
//
// A pair's state is x, y, z of each rod, each as two lanes. A step works on a record for each bead i,
// which also holds the rod from i to i + 1. Records of zeros lie before and after the chain, and the
// last bead's rod is zero, so that the ends need no code of their own.
import { fillNoise } from './noise';
import { at } from './vector';

const X: usize = 0;
const Y: usize = 16;
const Z: usize = 32;
const VECTOR: usize = 48;

const ROD: usize = 0;
/** η */
const RANDOM: usize = 48;
/** The force on the bead before tension, and after `move` its velocity through the fluid. */
const FORCE: usize = 96;
/** ∇uᵀ·u */
const CARRIED: usize = 144;
/** u_{i−1}·u_i */
const COSINE: usize = 192;
/** κ_eff, which is 0 at the ends. */
const RIGIDITY: usize = 208;
/** The determinant of Ĝ over the rods before the bead. */
const MINOR: usize = 224;
/** (ζ⊥/ζ∥ − 1), halved where two rods meet. */
const SLIP: usize = 240;
/** An eliminated tridiagonal system reads x_i = KNOWN + COUPLING x_{i+1}. */
const KNOWN: usize = 256;
const COUPLING: usize = 272;
const RECORD: usize = 288;

const PROJECTS: i32 = 1;
const HAS_METRIC: i32 = 2;
const FILTERS: i32 = 4;
const BY_DRAG: i32 = 8;

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

function all(value: f64): v128 {
  return f64x2.splat(value);
}

function get(address: usize): v128 {
  return v128.load(address);
}

function plus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by)), f64x2.mul(az, bz));
}

function along(vector: usize, x: v128, y: v128, z: v128): v128 {
  return dot(get(vector + X), get(vector + Y), get(vector + Z), x, y, z);
}

function put(vector: usize, x: v128, y: v128, z: v128): void {
  v128.store(vector + X, x);
  v128.store(vector + Y, y);
  v128.store(vector + Z, z);
}

/** Stores f + gain ũ(ũ·f), with ũ the tangent (28) at bead `r`. A chain folded flat has none. */
function putAnisotropic(vector: usize, r: usize, gain: v128, x: v128, y: v128, z: v128): void {
  const sx = add(get(r - RECORD + X), get(r + X));
  const sy = add(get(r - RECORD + Y), get(r + Y));
  const sz = add(get(r - RECORD + Z), get(r + Z));
  const share = f64x2.div(mul(gain, dot(sx, sy, sz, x, y, z)), add(dot(sx, sy, sz, sx, sy, sz), all(1e-200)));
  put(vector, plus(x, share, sx), plus(y, share, sy), plus(z, share, sz));
}

/** The cosines, and κ_eff (37) from the leading and trailing minors of Ĝ. They stay below 2^N. */
function bend(first: usize, last: usize, stiffness: f64, hasMetric: bool): void {
  let before = all(1);
  let minor = all(2);
  for (let r = first + RECORD; r < last; r += RECORD) {
    const cosine = along(r - RECORD, get(r + X), get(r + Y), get(r + Z));
    const next = sub(add(minor, minor), mul(mul(cosine, cosine), before));
    v128.store(r + COSINE, cosine);
    v128.store(r + MINOR, minor);
    before = minor;
    minor = next;
  }
  v128.store(last + MINOR, minor);
  const scale = hasMetric ? f64x2.div(all(1), minor) : all(0);
  before = scale;
  minor = add(scale, scale);
  for (let r = last - RECORD; r > first; r -= RECORD) {
    const cosine = get(r + COSINE);
    const next = sub(add(minor, minor), mul(mul(cosine, cosine), before));
    v128.store(r + RIGIDITY, plus(all(stiffness), mul(cosine, get(r - RECORD + MINOR)), before));
    before = minor;
    minor = next;
  }
}

/** η′ (40), from three rows of noise for each bead. */
function draw(first: usize, last: usize, noise: usize, row: usize, ratio: f64): void {
  const gain = all(1 / Math.sqrt(ratio) - 1);
  for (let r = first; r <= last; r += RECORD, noise += 3 * row)
    inline.always(putAnisotropic(r + RANDOM, r, gain, get(noise), get(noise + row), get(noise + 2 * row)));
}

/** Solves Ĝη̂ = P (41), whose pivots are ratios of minors, and makes η of η′ (43). */
function project(first: usize, last: usize): void {
  let known = all(0);
  for (let r = first; r < last; r += RECORD) {
    const next = r + RECORD;
    const inverse = f64x2.div(get(r + MINOR), get(next + MINOR));
    const dx = sub(get(next + RANDOM + X), get(r + RANDOM + X));
    const dy = sub(get(next + RANDOM + Y), get(r + RANDOM + Y));
    const dz = sub(get(next + RANDOM + Z), get(r + RANDOM + Z));
    known = mul(inverse, plus(along(r, dx, dy, dz), get(r + COSINE), known));
    v128.store(r + KNOWN, known);
    v128.store(r + COUPLING, mul(inverse, get(next + COSINE)));
  }
  let hard = all(0);
  let x = hard;
  let y = hard;
  let z = hard;
  for (let r = last; r >= first; r -= RECORD) {
    const before = r - RECORD;
    x = add(x, get(r + RANDOM + X));
    y = add(y, get(r + RANDOM + Y));
    z = add(z, get(r + RANDOM + Z));
    hard = plus(get(before + KNOWN), get(before + COUPLING), hard);
    const hx = mul(hard, get(before + X));
    const hy = mul(hard, get(before + Y));
    const hz = mul(hard, get(before + Z));
    put(r + RANDOM, sub(x, hx), sub(y, hy), sub(z, hz));
    x = hx;
    y = hy;
    z = hz;
  }
}

/**
 * Bending, the pseudoforce (36) and η on each bead, and the flow on each rod. The part of (36) that
 * lies along a rod is left out, since the rod's tension takes it up.
 */
function exert(first: usize, last: usize, gradient: usize, amplitude: f64): void {
  let x = all(0);
  let y = x;
  let z = x;
  for (let r = first; r <= last; r += RECORD) {
    const here = get(r + RIGIDITY);
    const ahead = get(r + RECORD + RIGIDITY);
    const bx = plus(mul(here, get(r - RECORD + X)), ahead, get(r + RECORD + X));
    const by = plus(mul(here, get(r - RECORD + Y)), ahead, get(r + RECORD + Y));
    const bz = plus(mul(here, get(r - RECORD + Z)), ahead, get(r + RECORD + Z));
    x = add(sub(x, bx), get(r + RANDOM + X));
    y = add(sub(y, by), get(r + RANDOM + Y));
    z = add(sub(z, bz), get(r + RANDOM + Z));
    put(r + FORCE, x, y, z);
    x = bx;
    y = by;
    z = bz;
  }
  const rate = all(amplitude);
  const xx = mul(rate, v128.load64_splat(gradient));
  const xy = mul(rate, v128.load64_splat(gradient, 8));
  const yx = mul(rate, v128.load64_splat(gradient, 16));
  const yy = mul(rate, v128.load64_splat(gradient, 24));
  const zz = mul(rate, v128.load64_splat(gradient, 32));
  for (let r = first; r < last; r += RECORD) {
    x = get(r + X);
    y = get(r + Y);
    put(r + CARRIED, plus(mul(xx, x), xy, y), plus(mul(yx, x), yy, y), mul(zz, get(r + Z)));
  }
}

/** Eliminates Ĥλ = Q (29)-(34), for FORCE with the flow or for RANDOM alone. */
function eliminate(first: usize, last: usize, field: usize): void {
  let slip = get(first + SLIP);
  let diagonal = add(all(2), slip);
  let right = mul(
    along(first, get(first + field + X), get(first + field + Y), get(first + field + Z)),
    sub(all(-1), slip),
  );
  for (let r = first; r < last; r += RECORD) {
    const next = r + RECORD;
    const x = get(next + field + X);
    const y = get(next + field + Y);
    const z = get(next + field + Z);
    const behind = along(r, x, y, z);
    const ahead = along(next, x, y, z);
    const cosine = get(next + COSINE);
    slip = get(next + SLIP);
    const slide = mul(slip, add(behind, ahead));
    const extra = plus(slip, slip, cosine);
    const link = add(cosine, extra);
    const inverse = f64x2.div(all(1), add(diagonal, extra));
    let total = add(behind, slide);
    if (field === FORCE) total = add(total, along(r + CARRIED, get(r + X), get(r + Y), get(r + Z)));
    const known = mul(inverse, add(right, total));
    v128.store(r + KNOWN, known);
    v128.store(r + COUPLING, mul(inverse, link));
    diagonal = sub(add(all(2), extra), mul(inverse, mul(link, link)));
    right = sub(mul(link, known), add(ahead, slide));
  }
}

/** Finds the tensions and velocities (27), and moves the rods of `start` by them for a `time`. */
function move(first: usize, last: usize, start: usize, ratio: f64, time: f64): void {
  const gain = all(ratio - 1);
  let tension = all(0);
  let x = tension;
  let y = tension;
  let z = tension;
  for (let r = last; r >= first; r -= RECORD) {
    const before = r - RECORD;
    tension = plus(get(before + KNOWN), get(before + COUPLING), tension);
    const tx = mul(tension, get(before + X));
    const ty = mul(tension, get(before + Y));
    const tz = mul(tension, get(before + Z));
    x = add(sub(x, tx), get(r + FORCE + X));
    y = add(sub(y, ty), get(r + FORCE + Y));
    z = add(sub(z, tz), get(r + FORCE + Z));
    inline.always(putAnisotropic(r + FORCE, r, gain, x, y, z));
    x = tx;
    y = ty;
    z = tz;
  }
  const times = all(time);
  for (let r = first; r < last; r += RECORD, start += VECTOR) {
    const next = r + RECORD;
    x = plus(get(start + X), times, add(get(r + CARRIED + X), sub(get(next + FORCE + X), get(r + FORCE + X))));
    y = plus(get(start + Y), times, add(get(r + CARRIED + Y), sub(get(next + FORCE + Y), get(r + FORCE + Y))));
    z = plus(get(start + Z), times, add(get(r + CARRIED + Z), sub(get(next + FORCE + Z), get(r + FORCE + Z))));
    const scale = f64x2.div(all(1), f64x2.sqrt(dot(x, y, z, x, y, z)));
    put(r + ROD, mul(scale, x), mul(scale, y), mul(scale, z));
  }
}

/** Adds `weight` times the symmetric part of a b to xx, xy, yy, zz. */
function addDyad(sums: usize, weight: v128, a: usize, b: usize): void {
  const x = mul(weight, get(a + X));
  const y = mul(weight, get(a + Y));
  v128.store(sums, plus(get(sums), x, get(b + X)));
  v128.store(sums + 16, plus(get(sums + 16), all(0.5), plus(mul(x, get(b + Y)), y, get(b + X))));
  v128.store(sums + 32, plus(get(sums + 32), y, get(b + Y)));
  v128.store(sums + 48, plus(get(sums + 48), mul(weight, get(a + Z)), get(b + Z)));
}

/** The virial of the tensions that were last eliminated. */
function addTensions(sums: usize, first: usize, last: usize, weight: f64): void {
  let tension = all(0);
  for (let r = last - RECORD; r >= first; r -= RECORD) {
    tension = plus(get(r + KNOWN), get(r + COUPLING), tension);
    addDyad(sums, mul(all(weight), tension), r, r);
  }
}

/** Adds `weight` times Σ R f about the chain's centre, rod by rod. It overwrites CARRIED. */
function addVirial(sums: usize, first: usize, last: usize, field: usize, weight: f64): void {
  const share = all(<f64>RECORD / <f64>(last + RECORD - first));
  for (let c = X; c <= Z; c += Y) {
    let total = all(0);
    for (let r = first; r <= last; r += RECORD) total = add(total, get(r + field + c));
    const mean = mul(total, share);
    total = all(0);
    for (let r = first; r < last; r += RECORD)
      v128.store(r + CARRIED + c, (total = add(total, sub(mean, get(r + field + c)))));
  }
  for (let r = first; r < last; r += RECORD) addDyad(sums, all(weight), r, r + CARRIED);
}

/**
 * −Σ R ζ·w over a step that has just moved the rods of `start`, which it then updates. R and ζ are taken
 * half way between its ends, and w is the velocity through the fluid that the beads had in the end.
 */
function addDrag(sums: usize, first: usize, last: usize, start: usize, ratio: f64, length: f64): void {
  const share = all(<f64>RECORD / <f64>(last + RECORD - first));
  const rate = all(1 / length);
  // The records before and after the chain lend their FORCE to the centre's velocity and to the net force.
  const centre = first - RECORD + FORCE;
  const net = last + RECORD + FORCE;
  for (let c = X; c <= Z; c += Y) {
    let moved = get(last + FORCE + c);
    let velocity = all(0);
    let total = velocity;
    for (let r = first, u = start + c; r < last; r += RECORD, u += VECTOR) {
      const before = get(u);
      const after = get(r + c);
      moved = add(moved, get(r + FORCE + c));
      v128.store(u, after);
      v128.store(r + c, mul(all(0.5), add(before, after)));
      v128.store(r + FORCE + c, velocity);
      velocity = add(velocity, sub(mul(rate, sub(after, before)), get(r + CARRIED + c)));
      total = add(total, velocity);
    }
    v128.store(last + FORCE + c, velocity);
    v128.store(centre + c, mul(share, moved));
    const shift = mul(share, sub(moved, total));
    for (let r = first; r <= last; r += RECORD) v128.store(r + FORCE + c, add(shift, get(r + FORCE + c)));
  }
  put(net, all(0), all(0), all(0));
  for (let r = first; r <= last; r += RECORD) {
    const force = r + FORCE;
    putAnisotropic(force, r, all(1 / ratio - 1), get(force + X), get(force + Y), get(force + Z));
    for (let c = X; c <= Z; c += Y) v128.store(net + c, add(get(net + c), get(force + c)));
  }
  addVirial(sums, first, last, FORCE, -1);
  addDyad(sums, all(-length / 2), centre, net);
}

/**
 * Takes an even number of `members`, numbered from `firstMember`, through `steps` steps. Each has the
 * five rates of `gradient` times its own of `amplitudes`. The stresses of the last step, and of
 * `measured` − 1 more at intervals of `stride` before it, are added to `sums` as four pairs of lanes.
 * `work` has room for N + 2 records, and must start as zeros.
 */
export function stepRods(
  state: usize,
  sums: usize,
  work: usize,
  noise: usize,
  gradient: usize,
  amplitudes: usize,
  steps: i32,
  measured: i32,
  stride: i32,
  members: i32,
  firstMember: i32,
  seed: i32,
  firstStep: i32,
  beads: i32,
  stiffness: f64,
  ratio: f64,
  length: f64,
  parts: i32,
): void {
  const first = work + RECORD;
  const last = work + RECORD * <usize>beads;
  const hasMetric = (parts & HAS_METRIC) !== 0;
  const isByDrag = (parts & BY_DRAG) !== 0;
  // How many times Σ R η̄ at the start is added. It has no mean, and cancels the noise of the rest.
  const filter: f64 = (parts & FILTERS ? 1 : 0) - (isByDrag ? 0 : 1);
  for (let r = first; r <= last; r += RECORD)
    v128.store(r + SLIP, all((ratio - 1) * (r === first || r === last ? 1 : 0.5)));
  v128.store(first + MINOR, all(1));
  for (let n = 0; n < steps; n++) {
    const amplitude = load<f64>(at(amplitudes, n));
    const left = steps - 1 - n;
    const isMeasured = left % stride === 0 && left < measured * stride;
    fillNoise(noise, 3 * beads, members, firstMember, seed, firstStep + n, Math.sqrt(24 / length), 0);
    for (let member = 0; member < members; member += 2) {
      const rods = at(state, 3 * (beads - 1) * member);
      for (let r = first, u = rods; r < last; r += RECORD, u += VECTOR)
        put(r + ROD, get(u + X), get(u + Y), get(u + Z));
      bend(first, last, stiffness, hasMetric);
      draw(first, last, at(noise, member), at(0, members), ratio);
      if (parts & PROJECTS) project(first, last);
      if (isMeasured) {
        eliminate(first, last, RANDOM);
        // By forces, the smooth part (52) is the whole less this virial of tensions, and (54) takes half of one more.
        addTensions(sums, first, last, isByDrag ? -filter : -filter - 1.5);
        if (filter !== 0) addVirial(sums, first, last, RANDOM, filter);
      }
      exert(first, last, gradient, amplitude);
      eliminate(first, last, FORCE);
      if (isMeasured && !isByDrag) {
        addTensions(sums, first, last, 1);
        for (let r = first + RECORD; r < last; r += RECORD)
          addDyad(sums, mul(all(-2), get(r + RIGIDITY)), r - RECORD, r);
      }
      move(first, last, rods, ratio, length / 2);
      bend(first, last, stiffness, hasMetric);
      exert(first, last, gradient, amplitude);
      eliminate(first, last, FORCE);
      move(first, last, rods, ratio, length);
      if (isMeasured && isByDrag) {
        addDrag(sums, first, last, rods, ratio, length);
        continue;
      }
      for (let r = first, u = rods; r < last; r += RECORD, u += VECTOR) put(u, get(r + X), get(r + Y), get(r + Z));
      if (!isMeasured) continue;
      for (let r = first; r <= last; r += RECORD) addDyad(sums, all(-length / 2), r + FORCE, r + RANDOM);
      bend(first, last, stiffness, hasMetric);
      eliminate(first, last, RANDOM);
      addTensions(sums, first, last, 0.5);
    }
  }
}
