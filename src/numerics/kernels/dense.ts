// Dense matrix kernels in AssemblyScript, on two-lane SIMD doubles.
//
// Matrices are row-major, and strides count doubles.
// The product follows the register blocking of Goto and van de Geijn (2008).
import { addScaled, at } from './vector';

/** Rows and columns of the tile held in registers: 8 accumulators of the 16 that x86 has. */
export const TILE: i32 = 4;

function addToRow(row: usize, left: v128, right: v128, scale: v128, width: i32): void {
  const low = f64x2.add(v128.load(row), f64x2.mul(scale, left));
  const high = f64x2.add(v128.load(row, 16), f64x2.mul(scale, right));
  if (width >= 2) v128.store(row, low);
  else store<f64>(row, f64x2.extract_lane(low, 0));
  if (width >= 4) v128.store(row, high, 16);
  else if (width === 3) store<f64>(row, f64x2.extract_lane(high, 0), 16);
}

/**
 * One band of at most TILE rows of C. Ragged tiles are computed whole and stored in part, so B and
 * C are read up to three doubles past a row's end; the workspace pads its arrays for that.
 */
function multiplyBand(
  c: usize,
  cStride: i32,
  a: usize,
  aRowStride: i32,
  aColumnStride: i32,
  b: usize,
  bStride: i32,
  rows: i32,
  columns: i32,
  depth: i32,
  scale: f64,
): void {
  const row1 = at(0, min(1, rows - 1) * aRowStride);
  const row2 = at(0, min(2, rows - 1) * aRowStride);
  const row3 = at(0, min(3, rows - 1) * aRowStride);
  const aStep = at(0, aColumnStride);
  const bStep = at(0, bStride);
  const aEnd = at(a, depth * aColumnStride);
  for (let j = 0; j < columns; j += TILE) {
    let c00 = f64x2.splat(0);
    let c01 = c00;
    let c10 = c00;
    let c11 = c00;
    let c20 = c00;
    let c21 = c00;
    let c30 = c00;
    let c31 = c00;
    let aNow = a;
    let bNow = at(b, j);
    do {
      const b0 = v128.load(bNow);
      const b1 = v128.load(bNow, 16);
      let factor = v128.load64_splat(aNow);
      c00 = f64x2.add(c00, f64x2.mul(factor, b0));
      c01 = f64x2.add(c01, f64x2.mul(factor, b1));
      factor = v128.load64_splat(aNow + row1);
      c10 = f64x2.add(c10, f64x2.mul(factor, b0));
      c11 = f64x2.add(c11, f64x2.mul(factor, b1));
      factor = v128.load64_splat(aNow + row2);
      c20 = f64x2.add(c20, f64x2.mul(factor, b0));
      c21 = f64x2.add(c21, f64x2.mul(factor, b1));
      factor = v128.load64_splat(aNow + row3);
      c30 = f64x2.add(c30, f64x2.mul(factor, b0));
      c31 = f64x2.add(c31, f64x2.mul(factor, b1));
      aNow += aStep;
      bNow += bStep;
    } while (aNow !== aEnd);
    const width = columns - j;
    const scales = f64x2.splat(scale);
    inline.always(addToRow(at(c, j), c00, c01, scales, width));
    if (rows > 1) inline.always(addToRow(at(c, cStride + j), c10, c11, scales, width));
    if (rows > 2) inline.always(addToRow(at(c, 2 * cStride + j), c20, c21, scales, width));
    if (rows > 3) inline.always(addToRow(at(c, 3 * cStride + j), c30, c31, scales, width));
  }
}

/** A block of B of this size, 32 kB, stays in the first-level cache while the rows of A pass. */
const DEPTH_BLOCK: i32 = 128;
const COLUMN_BLOCK: i32 = 32;

/** C += scale · A · B. Swapping the two strides of A transposes it. */
export function multiplyAdd(
  c: usize,
  cStride: i32,
  a: usize,
  aRowStride: i32,
  aColumnStride: i32,
  b: usize,
  bStride: i32,
  rows: i32,
  columns: i32,
  depth: i32,
  scale: f64,
): void {
  for (let k = 0; k < depth; k += DEPTH_BLOCK) {
    for (let j = 0; j < columns; j += COLUMN_BLOCK) {
      for (let i = 0; i < rows; i += TILE) {
        multiplyBand(
          at(c, i * cStride + j),
          cStride,
          at(a, i * aRowStride + k * aColumnStride),
          aRowStride,
          aColumnStride,
          at(b, k * bStride + j),
          bStride,
          min(TILE, rows - i),
          min(COLUMN_BLOCK, columns - j),
          min(DEPTH_BLOCK, depth - k),
          scale,
        );
      }
    }
  }
}

/** C += diag(factors) · B, for a B without gaps between its rows. */
export function addScaledRows(c: usize, cStride: i32, factors: usize, b: usize, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) {
    const factor = load<f64>(at(factors, i));
    inline.always(addScaled(at(c, i * cStride), at(b, i * columns), factor, columns));
  }
}

/** Row k of `out` is Σ_m weights[m] · row (k along + m across) of `source`, for k and m below `count`. The width is even. */
export function blendRows(
  out: usize,
  source: usize,
  along: i32,
  across: i32,
  weights: usize,
  count: i32,
  width: i32,
): void {
  const step = at(0, across * width);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < width; j += 2) {
      let sum = f64x2.splat(0);
      for (let m = 0, from = at(source, k * along * width + j); m < count; m++, from += step)
        sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(at(weights, m)), v128.load(from)));
      v128.store(at(out, k * width + j), sum);
    }
  }
}
