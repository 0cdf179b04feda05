// The algebra of an orientation S, held as xx, xy, yy with S_zz = 1 − S_xx − S_yy. A deformation F takes it to
//
//   √B/tr √B,      B = F S² Fᵀ,      √B = (B + s I)/√(tr B + 2s) in the plane, with s = √det B.
//
// Gradients κ and maps F are five numbers: xx, xy, yx, yy, zz.
import type { EntangledMelt } from './mgi';

export const ORIENTATION = 3;
export const AT_REST = Float64Array.of(1 / 3, 0, 1 / 3);

/** Below it, four terms of the series of cosh and sinh reach 1e-12. */
const SMALL_SQUARE = 1e-2;

/** F = exp(κ t), over the factor exp(t tr κ/2) of the plane, which no orientation feels. */
export function setMap(map: Float64Array, at: number, gradients: Float64Array, from: number, time: number): void {
  const half = (time * (gradients[from] - gradients[from + 3])) / 2;
  const xy = time * gradients[from + 1];
  const yx = time * gradients[from + 2];
  const square = half * half + xy * yx;
  let even = 1 + (square / 2) * (1 + (square / 12) * (1 + square / 30));
  let odd = 1 + (square / 6) * (1 + (square / 20) * (1 + square / 42));
  if (Math.abs(square) > SMALL_SQUARE) {
    const root = Math.sqrt(Math.abs(square));
    even = square > 0 ? Math.cosh(root) : Math.cos(root);
    odd = (square > 0 ? Math.sinh(root) : Math.sin(root)) / root;
  }
  map[at] = even + odd * half;
  map[at + 1] = odd * xy;
  map[at + 2] = odd * yx;
  map[at + 3] = even - odd * half;
  const across = gradients[from + 4] - (gradients[from] + gradients[from + 3]) / 2;
  map[at + 4] = across === 0 ? 1 : Math.exp(time * across);
}

export function deform(orientation: Float64Array, map: Float64Array): void {
  const [xx, xy, yy] = [orientation[0], orientation[1], orientation[2]];
  const a = map[0] * xx + map[1] * xy;
  const b = map[0] * xy + map[1] * yy;
  const c = map[2] * xx + map[3] * xy;
  const d = map[2] * xy + map[3] * yy;
  const area = Math.abs(a * d - b * c);
  const first = area + a * a + b * b;
  const second = area + c * c + d * d;
  const trace = Math.sqrt(first + second);
  const scale = 1 / (trace * (trace + Math.abs(map[4] * (1 - xx - yy))));
  orientation[0] = scale * first;
  orientation[1] = scale * (a * c + b * d);
  orientation[2] = scale * second;
}

/** w = κ:S */
export function workOf(gradients: Float64Array, from: number, orientations: Float64Array, at: number): number {
  const across = gradients[from + 4];
  return (
    across +
    (gradients[from] - across) * orientations[at] +
    (gradients[from + 1] + gradients[from + 2]) * orientations[at + 1] +
    (gradients[from + 3] - across) * orientations[at + 2]
  );
}

/** 1/τ */
export const relaxationRate = ({ release, isClipped }: EntangledMelt, Wi: number, work: number): number =>
  1 / Wi + release * (isClipped && work < 0 ? 0 : work);

/** Keeps the recoverable strain finite where an orientation is drawn out to a line. */
const THINNEST = 1e-9;

/**
 * The eight moments of some orientations: τ = modulus (S − I/3), and for c the recoverable strain, which is the
 * B that would give S at one stroke: S²/(det S)^(2/3).
 */
export function momentsOf(orientations: Float64Array, modulus: number): Float64Array {
  const count = orientations.length / ORIENTATION;
  const moments = new Float64Array(8 * count);
  for (let q = 0; q < count; q++) {
    const xx = orientations[ORIENTATION * q];
    const xy = orientations[ORIENTATION * q + 1];
    const yy = orientations[ORIENTATION * q + 2];
    const zz = 1 - xx - yy;
    const scale = 1 / Math.cbrt(Math.max(THINNEST, Math.abs((xx * yy - xy * xy) * zz))) ** 2;
    moments[q] = modulus * (xx - 1 / 3);
    moments[count + q] = modulus * xy;
    moments[2 * count + q] = modulus * (yy - 1 / 3);
    moments[3 * count + q] = modulus * (zz - 1 / 3);
    moments[4 * count + q] = scale * (xx * xx + xy * xy);
    moments[5 * count + q] = scale * xy * (xx + yy);
    moments[6 * count + q] = scale * (yy * yy + xy * xy);
    moments[7 * count + q] = scale * zz * zz;
  }
  return moments;
}
