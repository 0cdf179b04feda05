// The inner loops of Galerkin assembly, in AssemblyScript. Addresses are as in `vector.ts`.
import { addScaledRows, multiplyAdd } from './dense';
import { addScaled, at, dot, integerAt, multiply, scale } from './vector';

/** Shifts each value by step · (1 + |value|), and sets scales = weights / shift. */
export function perturb(values: usize, scales: usize, weights: usize, step: f64, length: i32): void {
  for (let i = 0; i < length; i++) {
    const value = load<f64>(at(values, i));
    const shifted = value + step * (1 + abs(value));
    store<f64>(at(values, i), shifted);
    store<f64>(at(scales, i), load<f64>(at(weights, i)) / (shifted - value));
  }
}

/** out = scales · (shifted − base), unless the two are equal throughout: then it returns false. */
export function difference(out: usize, shifted: usize, base: usize, scales: usize, length: i32): bool {
  let same = 0;
  while (same < length && load<f64>(at(shifted, same)) === load<f64>(at(base, same))) same++;
  if (same === length) return false;
  for (let i = 0; i < length; i++) {
    const change = load<f64>(at(shifted, i)) - load<f64>(at(base, i));
    store<f64>(at(out, i), change * load<f64>(at(scales, i)));
  }
  return true;
}

/** out = diag(a) · first + diag(b) · second: the chain rule on a table of basis functions. */
export function mapBasis(out: usize, a: usize, first: usize, b: usize, second: usize, rows: i32, columns: i32): void {
  memory.fill(out, 0, at(0, rows * columns));
  addScaledRows(out, columns, a, first, rows, columns);
  addScaledRows(out, columns, b, second, rows, columns);
}

const TERM_LENGTH: i32 = 7;

/**
 * matrix += Σ testᵀ · diag(slopes) · trial, over `count` terms of seven integers each: the address,
 * first row and size of the test table, the same for the trial table, and the address of the
 * slopes of cell 0. Consecutive terms with one test table and one block share a single product.
 */
export function addTerms(
  matrix: usize,
  size: i32,
  terms: usize,
  count: i32,
  cell: i32,
  points: i32,
  scratch: usize,
): void {
  let isOpen = false;
  for (let t = 0; t < count; t++) {
    const term = terms + <usize>(4 * TERM_LENGTH * t);
    const test = integerAt(term, 0);
    const row = integerAt(term, 1);
    const rows = integerAt(term, 2);
    const column = integerAt(term, 4);
    const columns = integerAt(term, 5);
    if (!isOpen) memory.fill(scratch, 0, at(0, points * columns));
    const slopes = at(<usize>integerAt(term, 6), cell * points);
    addScaledRows(scratch, columns, slopes, <usize>integerAt(term, 3), points, columns);
    isOpen =
      t + 1 < count &&
      integerAt(term, TERM_LENGTH) === test &&
      integerAt(term, TERM_LENGTH + 1) === row &&
      integerAt(term, TERM_LENGTH + 4) === column;
    if (isOpen) continue;
    multiplyAdd(
      at(matrix, row * size + column),
      size,
      <usize>test,
      1,
      rows,
      scratch,
      columns,
      rows,
      columns,
      points,
      1,
    );
  }
}

/** out_k += factor · G_kᵀ G_k x_k, for `count` matrices G_k and vectors that follow one another. */
export function addGramProducts(
  out: usize,
  g: usize,
  x: usize,
  count: i32,
  rows: i32,
  columns: i32,
  factor: f64,
): void {
  for (let k = 0; k < count; k++) {
    for (let i = 0; i < rows; i++) {
      const row = at(g, (k * rows + i) * columns);
      addScaled(at(out, k * columns), row, factor * dot(row, at(x, k * columns), columns), columns);
    }
  }
}

function weightedDot(x: usize, y: usize, weights: usize, length: i32): f64 {
  let sum: f64 = 0;
  for (let q = 0; q < length; q++) sum += load<f64>(at(x, q)) * load<f64>(at(y, q)) * load<f64>(at(weights, q));
  return sum;
}

/**
 * Divides each row of `functions` by `divisors`, makes the rows orthonormal under `weights`, and
 * multiplies them by the weights: `out` then takes values at the points to their coefficients.
 */
export function orthonormalTests(
  out: usize,
  functions: usize,
  divisors: usize,
  weights: usize,
  rows: i32,
  points: i32,
): void {
  for (let i = 0; i < rows; i++) {
    const row = at(out, i * points);
    for (let q = 0; q < points; q++) {
      store<f64>(at(row, q), load<f64>(at(functions, i * points + q)) / load<f64>(at(divisors, q)));
    }
    for (let j = 0; j < i; j++) {
      const earlier = at(out, j * points);
      addScaled(row, earlier, -weightedDot(row, earlier, weights, points), points);
    }
    scale(row, 1 / sqrt(weightedDot(row, row, weights, points)), points);
  }
  for (let i = 0; i < rows; i++) multiply(at(out, i * points), weights, points);
}
