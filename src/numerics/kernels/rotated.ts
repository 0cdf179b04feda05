// Kernels for many small systems that differ only by a scalar, in AssemblyScript. A panel holds one
// system in each column, and has an even `width`, so that a lane is a system.
//
// A Fourier series has `radial` cosine terms for each harmonic from 0 to `angular`, and then as many
// sine terms for each from 1. Turning it multiplies each pair (cosine − i sine) by a complex factor;
// `factors` has two rows for each harmonic from 1, their real and imaginary parts.
import { multiplyAdd, TILE } from './dense';
import { at } from './vector';

function loadPair(first: usize, gap: usize): v128 {
  return v128.load64_lane(first + gap, v128.load64_zero(first), 1);
}

function storePair(first: usize, gap: usize, pair: v128): void {
  v128.store64_lane(first, pair, 0);
  v128.store64_lane(first + gap, pair, 1);
}

/** Turns series that lie in rows, `stride` apart, into the columns of a panel. */
export function turnIntoPanel(
  panel: usize,
  rows: usize,
  stride: i32,
  factors: usize,
  radial: i32,
  angular: i32,
  width: i32,
): void {
  const gap = at(0, stride);
  const sines = angular * radial;
  for (let j = 0; j < width; j += 2) {
    const row = at(rows, j * stride);
    for (let i = 0; i < radial; i++) v128.store(at(panel, i * width + j), loadPair(at(row, i), gap));
    for (let l = 0; l < angular; l++) {
      const real = v128.load(at(factors, 2 * l * width + j));
      const imaginary = v128.load(at(factors, (2 * l + 1) * width + j));
      for (let i = (l + 1) * radial; i < (l + 2) * radial; i++) {
        const a = loadPair(at(row, i), gap);
        const b = loadPair(at(row, sines + i), gap);
        v128.store(at(panel, i * width + j), f64x2.add(f64x2.mul(a, real), f64x2.mul(b, imaginary)));
        v128.store(at(panel, (sines + i) * width + j), f64x2.sub(f64x2.mul(b, real), f64x2.mul(a, imaginary)));
      }
    }
  }
}

/** The way back. */
export function turnIntoRows(
  rows: usize,
  stride: i32,
  panel: usize,
  factors: usize,
  radial: i32,
  angular: i32,
  width: i32,
): void {
  const gap = at(0, stride);
  const sines = angular * radial;
  for (let j = 0; j < width; j += 2) {
    const row = at(rows, j * stride);
    for (let i = 0; i < radial; i++) storePair(at(row, i), gap, v128.load(at(panel, i * width + j)));
    for (let l = 0; l < angular; l++) {
      const real = v128.load(at(factors, 2 * l * width + j));
      const imaginary = v128.load(at(factors, (2 * l + 1) * width + j));
      for (let i = (l + 1) * radial; i < (l + 2) * radial; i++) {
        const a = v128.load(at(panel, i * width + j));
        const b = v128.load(at(panel, (sines + i) * width + j));
        storePair(at(row, i), gap, f64x2.add(f64x2.mul(a, real), f64x2.mul(b, imaginary)));
        storePair(at(row, sines + i), gap, f64x2.sub(f64x2.mul(b, real), f64x2.mul(a, imaginary)));
      }
    }
  }
}

/** out = panel · diag(scales) */
export function scaleColumns(out: usize, panel: usize, scales: usize, rows: i32, width: i32): void {
  for (let i = 0; i < rows * width; i += width) {
    for (let j = 0; j < width; j += 2)
      v128.store(at(out, i + j), f64x2.mul(v128.load(at(panel, i + j)), v128.load(at(scales, j))));
  }
}

function entry(triangle: usize, size: i32, row: i32, column: i32): v128 {
  return v128.load64_splat(at(triangle, row * size + column));
}

function endsBlock(triangle: usize, size: i32, row: i32): bool {
  return row > 0 && load<f64>(at(triangle, row * size + row - 1)) !== 0;
}

/**
 * Solves (I − s T) x = r in place, for each column with its own s. T is the triangle of a real Schur
 * form. `sums` is scratch for TILE + 1 rows.
 */
export function solveShifted(panel: usize, triangle: usize, size: i32, shifts: usize, sums: usize, width: i32): void {
  const one = f64x2.splat(1);
  for (let end = size; end > 0; ) {
    let start = max(0, end - TILE);
    if (endsBlock(triangle, size, start)) start--;
    for (let i = 0; i < (end - start) * width; i += 2) v128.store(at(sums, i), f64x2.splat(0));
    const band = at(triangle, start * size + end);
    multiplyAdd(sums, width, band, size, 1, at(panel, end * width), width, end - start, width, size - end, 1);
    for (let last = end - 1; last >= start; ) {
      const first = endsBlock(triangle, size, last) ? last - 1 : last;
      for (let j = 0; j < width; j += 2) {
        const shift = v128.load(at(shifts, j));
        for (let i = first; i <= last; i++) {
          let sum = v128.load(at(sums, (i - start) * width + j));
          for (let k = last + 1; k < end; k++)
            sum = f64x2.add(sum, f64x2.mul(entry(triangle, size, i, k), v128.load(at(panel, k * width + j))));
          const target = at(panel, i * width + j);
          v128.store(target, f64x2.add(v128.load(target), f64x2.mul(shift, sum)));
        }
        const upper = at(panel, first * width + j);
        const x = v128.load(upper);
        const a = f64x2.sub(one, f64x2.mul(shift, entry(triangle, size, first, first)));
        if (first === last) {
          v128.store(upper, f64x2.div(x, a));
          continue;
        }
        const lower = at(upper, width);
        const y = v128.load(lower);
        const b = f64x2.mul(shift, entry(triangle, size, first, last));
        const c = f64x2.mul(shift, entry(triangle, size, last, first));
        const d = f64x2.sub(one, f64x2.mul(shift, entry(triangle, size, last, last)));
        const inverse = f64x2.div(one, f64x2.sub(f64x2.mul(a, d), f64x2.mul(b, c)));
        v128.store(upper, f64x2.mul(inverse, f64x2.add(f64x2.mul(d, x), f64x2.mul(b, y))));
        v128.store(lower, f64x2.mul(inverse, f64x2.add(f64x2.mul(c, x), f64x2.mul(a, y))));
      }
      last = first - 1;
    }
    end = start;
  }
}
