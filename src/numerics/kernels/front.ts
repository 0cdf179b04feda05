// The dense work of a multifrontal LU (Duff and Reid 1983), in AssemblyScript.
//
// A front is a square matrix whose first `pivots` rows and columns are fully summed:
//
//   P [F11 F12]   [L11  0] [U11 U12]
//     [F21 F22] = [L21  I] [ 0   S ],     S = F22 − L21 U12,
//
// where P exchanges rows of the first block only. Addresses and strides are as in `dense.ts`.
import { multiplyAdd, TILE } from './dense';
import { addScaled, at, copy, dot, gather, integerAt } from './vector';

/** front[places[i], places[j]] += block[i, j]. Negative places are left out. */
export function extendAdd(front: usize, size: i32, block: usize, blockSize: i32, places: usize): void {
  // Places come in long consecutive runs, so each run of columns is added as a vector.
  for (let start = 0; start < blockSize; ) {
    const column = integerAt(places, start);
    let end = start + 1;
    if (column >= 0) {
      while (end < blockSize && integerAt(places, end) === column + end - start) end++;
      for (let i = 0; i < blockSize; i++) {
        const row = integerAt(places, i);
        if (row < 0) continue;
        const target = at(front, row * size + column);
        inline.always(addScaled(target, at(block, i * blockSize + start), 1, end - start));
      }
    }
    start = end;
  }
}

function swapRows(first: usize, second: usize, length: i32): void {
  for (let j = 0; j < length; j++) {
    const held = load<f64>(at(first, j));
    store<f64>(at(first, j), load<f64>(at(second, j)));
    store<f64>(at(second, j), held);
  }
}

/** Eliminates columns `start` to `end` among themselves. False if one has no finite pivot. */
function factorPanel(front: usize, rows: i32, size: i32, pivots: i32, swaps: usize, start: i32, end: i32): bool {
  for (let k = start; k < end; k++) {
    let best = k;
    let largest: f64 = 0;
    for (let i = k; i < pivots; i++) {
      const magnitude = abs(load<f64>(at(front, i * size + k)));
      if (magnitude > largest) {
        largest = magnitude;
        best = i;
      }
    }
    if (largest === 0 || largest === Infinity) return false;
    store<i32>(swaps + ((<usize>k) << 2), best);
    if (best !== k) swapRows(at(front, k * size), at(front, best * size), size);

    const pivot = at(front, k * size + k);
    const inverse = 1 / load<f64>(pivot);
    const remaining = end - k - 1;
    for (let i = k + 1; i < rows; i++) {
      const entry = at(front, i * size + k);
      const multiplier = load<f64>(entry) * inverse;
      store<f64>(entry, multiplier);
      if (remaining > 0) store<f64>(entry, load<f64>(entry, 8) - multiplier * load<f64>(pivot, 8), 8);
      if (remaining > 1) store<f64>(entry, load<f64>(entry, 16) - multiplier * load<f64>(pivot, 16), 16);
      if (remaining > 2) store<f64>(entry, load<f64>(entry, 24) - multiplier * load<f64>(pivot, 24), 24);
    }
  }
  return true;
}

/** front[row…, column…] −= L[row…, from:to] · U[from:to, column…] */
function applyEliminated(
  front: usize,
  size: i32,
  row: i32,
  rows: i32,
  column: i32,
  columns: i32,
  from: i32,
  to: i32,
): void {
  const lower = at(front, row * size);
  const upper = at(front, from * size + column);
  multiplyAdd(at(lower, column), size, at(lower, from), size, 1, upper, size, rows, columns, to - from, -1);
}

/**
 * Eliminates columns `from` to `to` of a matrix of `rows` by `size`, whose earlier ones are done, with pivots from its
 * first `candidates` rows. False if it is singular. Crout's order makes every update a
 * product of full depth, which is where `multiplyAdd` is fastest.
 */
export function eliminateColumns(
  front: usize,
  rows: i32,
  size: i32,
  candidates: i32,
  swaps: usize,
  from: i32,
  to: i32,
): bool {
  for (let start = from; start < to; start += TILE) {
    const end = min(start + TILE, to);
    applyEliminated(front, size, start, rows - start, start, end - start, from, start);
    if (!factorPanel(front, rows, size, candidates, swaps, start, end)) return false;
    applyEliminated(front, size, start, end - start, end, size - end, from, start);
    for (let i = start + 1; i < end; i++) {
      for (let k = start; k < i; k++) {
        const multiplier = load<f64>(at(front, i * size + k));
        addScaled(at(front, i * size + end), at(front, k * size + end), -multiplier, size - end);
      }
    }
  }
  applyEliminated(front, size, to, rows - to, to, size - to, from, to);
  return true;
}

/** Factors the front in place and records the row exchanges. Returns the sign of the determinant of F11, or 0. */
export function factorFront(front: usize, size: i32, pivots: i32, swaps: usize): i32 {
  if (!eliminateColumns(front, size, size, pivots, swaps, 0, pivots)) return 0;
  let sign = 1;
  for (let k = 0; k < pivots; k++) {
    if (load<f64>(at(front, k * size + k)) < 0 !== (integerAt(swaps, k) !== k)) sign = -sign;
  }
  return sign;
}

// Factors are kept in entries of `width` bytes, 8 or 4. Substitution is limited by reading them, so
// single precision makes it twice as fast. The arithmetic is in double precision either way.

function entryAt(factors: usize, index: i32, width: i32): usize {
  return factors + <usize>index * <usize>width;
}

function keep(target: usize, source: usize, length: i32, width: i32): void {
  if (width === 8) {
    copy(target, source, length);
    return;
  }
  let i = 0;
  for (; i + 1 < length; i += 2)
    v128.store64_lane(entryAt(target, i, 4), f32x4.demote_f64x2_zero(v128.load(at(source, i))), 0);
  if (i < length) store<f32>(entryAt(target, i, 4), <f32>load<f64>(at(source, i)));
}

function dotKept(kept: usize, x: usize, length: i32, width: i32): f64 {
  if (width === 8) return dot(kept, x, length);
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    const four = entryAt(kept, i, 4);
    even = f64x2.add(even, f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(four)), v128.load(at(x, i))));
    odd = f64x2.add(odd, f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(four, 8)), v128.load(at(x, i), 16)));
  }
  const lanes = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; i < length; i++) sum += <f64>load<f32>(entryAt(kept, i, 4)) * load<f64>(at(x, i));
  return sum;
}

/** Copies a factored front out: its first columns and then U12 to `factors`, S to `schur`. */
export function splitFront(front: usize, size: i32, pivots: i32, factors: usize, schur: usize, width: i32): void {
  const rest = size - pivots;
  for (let i = 0; i < size; i++) {
    const row = at(front, i * size);
    keep(entryAt(factors, i * pivots, width), row, pivots, width);
    if (i < pivots) keep(entryAt(factors, size * pivots + i * rest, width), at(row, pivots), rest, width);
    else copy(at(schur, (i - pivots) * rest), at(row, pivots), rest);
  }
}

/** Applies one front's P and L to the global `vector`. `local` is scratch of the front's size. */
export function forwardSubstitute(
  vector: usize,
  local: usize,
  factors: usize,
  size: i32,
  pivots: i32,
  unknowns: usize,
  swaps: usize,
  width: i32,
): void {
  gather(local, vector, unknowns, size);
  for (let k = 0; k < pivots; k++) swapRows(at(local, k), at(local, integerAt(swaps, k)), 1);
  for (let i = 0; i < size; i++) {
    const known = inline.always(dotKept(entryAt(factors, i * pivots, width), local, min(i, pivots), width));
    const value = load<f64>(at(local, i)) - known;
    store<f64>(at(local, i), value);
    store<f64>(at(vector, integerAt(unknowns, i)), value);
  }
}

/** Solves for one front's pivots, once its ancestors' are in `vector`. */
export function backSubstitute(
  vector: usize,
  local: usize,
  factors: usize,
  size: i32,
  pivots: i32,
  unknowns: usize,
  width: i32,
): void {
  gather(local, vector, unknowns, size);
  const rest = size - pivots;
  for (let i = 0; i < pivots; i++) {
    const known = inline.always(
      dotKept(entryAt(factors, size * pivots + i * rest, width), at(local, pivots), rest, width),
    );
    store<f64>(at(local, i), load<f64>(at(local, i)) - known);
  }
  for (let i = pivots - 1; i >= 0; i--) {
    const diagonal = entryAt(factors, i * pivots + i, width);
    const known = inline.always(dotKept(diagonal + <usize>width, at(local, i + 1), pivots - i - 1, width));
    const value = (load<f64>(at(local, i)) - known) / (width === 8 ? load<f64>(diagonal) : <f64>load<f32>(diagonal));
    store<f64>(at(local, i), value);
    store<f64>(at(vector, integerAt(unknowns, i)), value);
  }
}
