// Random increments from Threefry-2x32 with 13 rounds (Salmon, Moraes, Dror and Shaw 2011), four
// members at a time. Its key is (seed, pair of rows) and its counter (member, step), so a number
// does not depend on who draws it, or when.
import { at } from './vector';

function mixed(x1: v128, x0: v128, bits: i32): v128 {
  return v128.xor(v128.or(i32x4.shl(x1, bits), i32x4.shr_u(x1, 32 - bits)), x0);
}

/** Stores y (linear + cubic y²) for up to four members, with y uniform on (−½, ½). */
function storeShaped(out: usize, bits: v128, isWhole: bool, linear: v128, cubic: v128): void {
  const unit = f64x2.splat(1 / 4294967296.0);
  const half = f64x2.splat(0.5);
  let y = f64x2.mul(f64x2.add(f64x2.convert_low_i32x4_s(bits), half), unit);
  v128.store(out, f64x2.mul(y, f64x2.add(linear, f64x2.mul(cubic, f64x2.mul(y, y)))));
  if (!isWhole) return;
  y = f64x2.mul(f64x2.add(f64x2.convert_low_i32x4_s(i32x4.shuffle(bits, bits, 2, 3, 2, 3)), half), unit);
  v128.store(out, f64x2.mul(y, f64x2.add(linear, f64x2.mul(cubic, f64x2.mul(y, y)))), 16);
}

/** `rows` rows of an even number of `members`, which are numbered from `first`. */
export function fillNoise(
  out: usize,
  rows: i32,
  members: i32,
  first: i32,
  seed: i32,
  step: i32,
  linear: f64,
  cubic: f64,
): void {
  const linears = f64x2.splat(linear);
  const cubics = f64x2.splat(cubic);
  for (let row = 0; row < rows; row += 2) {
    const k0 = seed;
    const k1 = row >> 1;
    const k2 = k0 ^ k1 ^ 0x1bd11bda;
    for (let i = 0; i < members; i += 4) {
      let x0 = i32x4.add(i32x4.splat(first + i + k0), i32x4(0, 1, 2, 3));
      let x1 = i32x4.splat(step + k1);
      // Written out, so that each rotation is by a constant.
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 13));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 15));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 26));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 6));
      x0 = i32x4.add(x0, i32x4.splat(k1));
      x1 = i32x4.add(x1, i32x4.splat(k2 + 1));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 17));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 29));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 16));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 24));
      x0 = i32x4.add(x0, i32x4.splat(k2));
      x1 = i32x4.add(x1, i32x4.splat(k0 + 2));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 13));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 15));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 26));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 6));
      x0 = i32x4.add(x0, i32x4.splat(k0));
      x1 = i32x4.add(x1, i32x4.splat(k1 + 3));
      x1 = inline.always(mixed(x1, (x0 = i32x4.add(x0, x1)), 17));
      const isWhole = i + 2 < members;
      inline.always(storeShaped(at(out, row * members + i), x0, isWhole, linears, cubics));
      if (row + 1 < rows) inline.always(storeShaped(at(out, (row + 1) * members + i), x1, isWhole, linears, cubics));
    }
  }
}
