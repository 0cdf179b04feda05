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
function factorPanel(front: usize, size: i32, pivots: i32, swaps: usize, start: i32, end: i32): bool {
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
    for (let i = k + 1; i < size; i++) {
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

/** front[row…, column…] −= L[row…, 0:depth] · U[0:depth, column…] */
function applyEliminated(front: usize, size: i32, row: i32, rows: i32, column: i32, columns: i32, depth: i32): void {
  const lower = at(front, row * size);
  multiplyAdd(at(lower, column), size, lower, size, 1, at(front, column), size, rows, columns, depth, -1);
}

/**
 * Factors the front in place and records the row exchanges. Crout's order makes every update a
 * product of full depth, which is where `multiplyAdd` is fastest.
 */
export function factorFront(front: usize, size: i32, pivots: i32, swaps: usize): bool {
  for (let start = 0; start < pivots; start += TILE) {
    const end = min(start + TILE, pivots);
    applyEliminated(front, size, start, size - start, start, end - start, start);
    if (!factorPanel(front, size, pivots, swaps, start, end)) return false;
    applyEliminated(front, size, start, end - start, end, size - end, start);
    for (let i = start + 1; i < end; i++) {
      for (let k = start; k < i; k++) {
        const multiplier = load<f64>(at(front, i * size + k));
        addScaled(at(front, i * size + end), at(front, k * size + end), -multiplier, size - end);
      }
    }
  }
  applyEliminated(front, size, pivots, size - pivots, pivots, size - pivots, pivots);
  return true;
}

/** Copies a factored front out: its first columns and then U12 to `factors`, S to `schur`. */
export function splitFront(front: usize, size: i32, pivots: i32, factors: usize, schur: usize): void {
  const rest = size - pivots;
  const upper = at(factors, size * pivots);
  for (let i = 0; i < size; i++) {
    const row = at(front, i * size);
    const tail = i < pivots ? at(upper, i * rest) : at(schur, (i - pivots) * rest);
    copy(at(factors, i * pivots), row, pivots);
    copy(tail, at(row, pivots), rest);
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
): void {
  gather(local, vector, unknowns, size);
  for (let k = 0; k < pivots; k++) swapRows(at(local, k), at(local, integerAt(swaps, k)), 1);
  for (let i = 0; i < size; i++) {
    const known = inline.always(dot(at(factors, i * pivots), local, min(i, pivots)));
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
): void {
  gather(local, vector, unknowns, size);
  const rest = size - pivots;
  const upper = at(factors, size * pivots);
  for (let i = 0; i < pivots; i++) {
    const known = inline.always(dot(at(upper, i * rest), at(local, pivots), rest));
    store<f64>(at(local, i), load<f64>(at(local, i)) - known);
  }
  for (let i = pivots - 1; i >= 0; i--) {
    const diagonal = at(factors, i * pivots + i);
    const known = inline.always(dot(at(diagonal, 1), at(local, i + 1), pivots - i - 1));
    const value = (load<f64>(at(local, i)) - known) / load<f64>(diagonal);
    store<f64>(at(local, i), value);
    store<f64>(at(vector, integerAt(unknowns, i)), value);
  }
}
