// The pointwise solve of Park (2012), and its limiter. Lengths are even, and a tensor's arrays follow one another.
import { at } from './vector';

/** As `limitSlopes`, but MinMod: half the smaller of the two differences, or 0 if their signs differ. */
export function minmodSlopes(out: usize, q: usize, open: usize, step: i32, length: i32): void {
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  for (let k = 0; k < length; k += 2) {
    const own = v128.load(at(q, k));
    const a = f64x2.mul(v128.load(at(open, k)), f64x2.sub(own, v128.load(at(q, k - step))));
    const b = f64x2.mul(v128.load(at(open, k + step)), f64x2.sub(v128.load(at(q, k + step)), own));
    const median = f64x2.pmax(f64x2.pmin(a, b), f64x2.pmin(f64x2.pmax(a, b), zero));
    v128.store(at(out, k), f64x2.mul(half, median));
  }
}

function sourceAt(known: usize, index: i32, memory: v128, viscosity: v128, strain: v128): v128 {
  return f64x2.add(f64x2.mul(memory, v128.load(at(known, index))), f64x2.mul(viscosity, strain));
}

/**
 * Solves (1 + λ rate) τ − λ (L τ + τ Lᵀ) = λ known + 2 η D for xx, xy and yy together, and for zz.
 * The gradient is ux, uy, vx, vy and the rate across the plane. Its trace is left out.
 */
export function invertPoints(
  stress: usize,
  known: usize,
  rates: usize,
  gradient: usize,
  memory: f64,
  viscosity: f64,
  length: i32,
): void {
  const one = f64x2.splat(1);
  const lambda = f64x2.splat(memory);
  const eta = f64x2.splat(viscosity);
  for (let k = 0; k < length; k += 2) {
    const uy = v128.load(at(gradient, length + k));
    const vx = v128.load(at(gradient, 2 * length + k));
    const hoop = v128.load(at(gradient, 4 * length + k));
    const extension = f64x2.sub(v128.load(at(gradient, k)), v128.load(at(gradient, 3 * length + k)));
    // The diagonal of 2D.
    const alongX = f64x2.sub(extension, hoop);
    const alongY = f64x2.neg(f64x2.add(extension, hoop));
    const across = f64x2.add(hoop, hoop);

    const a = f64x2.add(one, f64x2.mul(lambda, v128.load(at(rates, k))));
    const perFirst = f64x2.div(one, f64x2.sub(a, f64x2.mul(lambda, alongX)));
    const perLast = f64x2.div(one, f64x2.sub(a, f64x2.mul(lambda, alongY)));
    const up = f64x2.mul(lambda, uy);
    const down = f64x2.mul(lambda, vx);
    // The outer rows give xx = first + intoFirst · xy, and yy likewise. The middle row then gives xy.
    const first = f64x2.mul(perFirst, sourceAt(known, k, lambda, eta, alongX));
    const last = f64x2.mul(perLast, sourceAt(known, 2 * length + k, lambda, eta, alongY));
    const intoFirst = f64x2.mul(perFirst, f64x2.add(up, up));
    const intoLast = f64x2.mul(perLast, f64x2.add(down, down));
    const pivot = f64x2.sub(
      f64x2.add(a, f64x2.mul(lambda, hoop)),
      f64x2.add(f64x2.mul(down, intoFirst), f64x2.mul(up, intoLast)),
    );
    const middle = sourceAt(known, length + k, lambda, eta, f64x2.add(uy, vx));
    const xy = f64x2.div(f64x2.add(middle, f64x2.add(f64x2.mul(down, first), f64x2.mul(up, last))), pivot);
    v128.store(at(stress, k), f64x2.add(first, f64x2.mul(intoFirst, xy)));
    v128.store(at(stress, length + k), xy);
    v128.store(at(stress, 2 * length + k), f64x2.add(last, f64x2.mul(intoLast, xy)));
    v128.store(
      at(stress, 3 * length + k),
      f64x2.div(sourceAt(known, 3 * length + k, lambda, eta, across), f64x2.sub(a, f64x2.mul(lambda, across))),
    );
  }
}
