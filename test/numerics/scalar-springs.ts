// A plain version of the dumbbell kernels: their oracle, and their rival in the benchmark.
import { INCREMENTS } from '../../src/numerics/random';
import { draw } from './scalar-noise';

function cubicRoot(r: number, a: number): number {
  const m = r < 1 ? 1 + r : 2;
  const middle = a + m * (1 + r);
  const top = 2 * m * r;
  const discriminant = middle * middle - 2 * m * top;
  const q = top / (middle + (discriminant > 0 ? Math.sqrt(discriminant) : 0));
  const gap = q - r;
  const slack = q * q - 1;
  const value = gap * slack - a * q;
  const slope = slack - a + 2 * q * gap;
  const root = q - (value * slope) / (slope * slope - value * (2 * q + gap));
  return root < 1 - 1e-12 ? root : 1 - 1e-12;
}

const noise = new Float64Array(4);

/** One step of FENE dumbbells in a planar flow, with K = κΔt/2. `q` holds all x, all y, all z. Sets the eight sums. */
export function stepDumbbells(
  q: Float64Array,
  sums: Float64Array,
  K: readonly number[],
  a: number,
  b: number,
  seed: number,
  step: number,
): void {
  const members = q.length / 3;
  const [kxx, kxy, kyx, kyy] = K;
  const scale = 1 / ((1 - kxx) * (1 - kyy) - kxy * kyx);
  const [ixx, ixy, iyx, iyy] = [(1 - kyy) * scale, kxy * scale, kyx * scale, (1 - kxx) * scale];
  const linear = 2 * Math.sqrt(a) * INCREMENTS.nearlyGaussian[0];
  const cubic = 2 * Math.sqrt(a) * INCREMENTS.nearlyGaussian[1];
  const inverseB = 1 / b;
  let [fxx, fxy, fyy, fzz, xx, xy, yy, zz] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < members; i++) {
    draw(noise, 0, seed, 0, i, step, linear, cubic);
    draw(noise, 2, seed, 1, i, step, linear, cubic);
    let x = q[i];
    let y = q[members + i];
    let z = q[2 * members + i];
    const room = 1 - inverseB * (x * x + y * y + z * z);
    const kept = 1 - a / (room > a ? room : a);
    const wx = kept * ((1 + kxx) * x + kxy * y) + noise[0];
    const wy = kept * (kyx * x + (1 + kyy) * y) + noise[1];
    x = ixx * wx + ixy * wy;
    y = iyx * wx + iyy * wy;
    z = kept * z + noise[2];
    const r = Math.sqrt(1e-30 + inverseB * (x * x + y * y + z * z));
    const root = cubicRoot(r, a);
    const slack = 1 - root * root;
    const inverse = 1 / (r * slack);
    const shrink = root * slack * inverse;
    const stiffness = r * inverse;
    q[i] = x *= shrink;
    q[members + i] = y *= shrink;
    q[2 * members + i] = z *= shrink;
    xx += x * x;
    xy += x * y;
    yy += y * y;
    zz += z * z;
    fxx += stiffness * x * x;
    fxy += stiffness * x * y;
    fyy += stiffness * y * y;
    fzz += stiffness * z * z;
  }
  sums.set([fxx, fxy, fyy, fzz, xx, xy, yy, zz]);
}
