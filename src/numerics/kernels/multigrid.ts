// The smoother and the transfers of `numerics/multigrid.ts`. Arrays cover a grid with a ring of ghosts,
// `stride` to a row, and loops run over whole rows, two cells at a time. A link joins a cell to the
// one before it, and (A x) = diagonal · x − Σ link · x(neighbour).
import { at, integerAt } from './vector';

function linked(x: usize, across: usize, up: usize, k: i32, stride: i32): v128 {
  const before = f64x2.mul(v128.load(at(across, k)), v128.load(at(x, k - 1)));
  const after = f64x2.mul(v128.load(at(across, k), 8), v128.load(at(x, k), 8));
  const below = f64x2.mul(v128.load(at(up, k)), v128.load(at(x, k - stride)));
  const above = f64x2.mul(v128.load(at(up, k + stride)), v128.load(at(x, k + stride)));
  return f64x2.add(f64x2.add(before, after), f64x2.add(below, above));
}

/** out = A x */
export function applyLinks(
  out: usize,
  x: usize,
  diagonal: usize,
  across: usize,
  up: usize,
  stride: i32,
  rows: i32,
): void {
  for (let k = stride, end = stride * (rows + 1); k < end; k += 2) {
    const own = f64x2.mul(v128.load(at(diagonal, k)), v128.load(at(x, k)));
    v128.store(at(out, k), f64x2.sub(own, inline.always(linked(x, across, up, k, stride))));
  }
}

/** A sweep of Jacobi's method with this weight. Where `inverse` is 0, x stays 0. */
export function smoothLinks(
  out: usize,
  x: usize,
  b: usize,
  inverse: usize,
  across: usize,
  up: usize,
  stride: i32,
  rows: i32,
  weight: f64,
): void {
  const weights = f64x2.splat(weight);
  for (let k = stride, end = stride * (rows + 1); k < end; k += 2) {
    const own = v128.load(at(x, k));
    const sum = f64x2.add(v128.load(at(b, k)), inline.always(linked(x, across, up, k, stride)));
    const change = f64x2.sub(f64x2.mul(v128.load(at(inverse, k)), sum), own);
    v128.store(at(out, k), f64x2.add(own, f64x2.mul(weights, change)));
  }
}

/** Adds b − image to the coarse cells. `columnOf` gives each column's, and `rowOf` the start of each row's. */
export function restrictCells(
  coarse: usize,
  b: usize,
  image: usize,
  columnOf: usize,
  rowOf: usize,
  columns: i32,
  stride: i32,
  rows: i32,
): void {
  for (let j = 0; j < rows; j++) {
    const row = at(coarse, integerAt(rowOf, j));
    for (let i = 0, k = (j + 1) * stride + 1; i < columns; i++, k++) {
      const target = at(row, integerAt(columnOf, i));
      store<f64>(target, load<f64>(target) + load<f64>(at(b, k)) - load<f64>(at(image, k)));
    }
  }
}

/** Adds to each cell that has an `inverse` the value of its coarse cell. */
export function prolongCells(
  x: usize,
  coarse: usize,
  inverse: usize,
  columnOf: usize,
  rowOf: usize,
  columns: i32,
  stride: i32,
  rows: i32,
): void {
  const zero = f64x2.splat(0);
  for (let j = 0; j < rows; j++) {
    const row = at(coarse, integerAt(rowOf, j));
    for (let i = 0, k = (j + 1) * stride + 1; i < columns; i += 2, k += 2) {
      const first = v128.load64_zero(at(row, integerAt(columnOf, i)));
      const pair = v128.load64_lane(at(row, integerAt(columnOf, i + 1)), first, 1);
      const kept = v128.and(pair, f64x2.ne(v128.load(at(inverse, k)), zero));
      v128.store(at(x, k), f64x2.add(v128.load(at(x, k)), kept));
    }
  }
}

/** Copies the first and last columns into the ghosts beyond each other. */
export function joinEnds(x: usize, columns: i32, stride: i32, rows: i32): void {
  for (let k = 1, end = stride * (rows + 2); k < end; k += stride) {
    store<f64>(at(x, k - 1), load<f64>(at(x, k + columns - 1)));
    store<f64>(at(x, k + columns), load<f64>(at(x, k)));
  }
}

function twistOf(x: usize, k: i32, stride: i32): v128 {
  const below = f64x2.sub(v128.load(at(x, k), 8), v128.load(at(x, k)));
  return f64x2.sub(f64x2.sub(v128.load(at(x, k + stride), 8), v128.load(at(x, k + stride))), below);
}

/**
 * Subtracts Gᵀ weight G x, where G x is the mixed difference over the square from k to k + stride + 1. That turns
 * five-point links into the stiffness of bilinear elements. Where `inverse` is 0, out stays as it is.
 */
export function subtractTwists(
  out: usize,
  x: usize,
  weight: usize,
  inverse: usize,
  twists: usize,
  stride: i32,
  rows: i32,
): void {
  const zero = f64x2.splat(0);
  const end = stride * (rows + 1);
  for (let k = stride; k < end; k += 2)
    v128.store(at(twists, k), f64x2.mul(v128.load(at(weight, k)), inline.always(twistOf(x, k, stride))));
  for (let k = stride + 1; k < end; k += 2) {
    const sum = inline.always(twistOf(twists, k - stride - 1, stride));
    const kept = v128.and(sum, f64x2.ne(v128.load(at(inverse, k)), zero));
    v128.store(at(out, k), f64x2.sub(v128.load(at(out, k)), kept));
  }
}
