// A plain version of the noise kernel.

const rotated = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** Threefry-2x32-13, written out. Leaves two increments in `out`. */
export function draw(
  out: Float64Array,
  at: number,
  k0: number,
  k1: number,
  member: number,
  step: number,
  linear: number,
  cubic: number,
): void {
  const k2 = k0 ^ k1 ^ 0x1bd11bda;
  let x0 = (member + k0) | 0;
  let x1 = (step + k1) | 0;
  x1 = rotated(x1, 13) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 15) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 26) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 6) ^ (x0 = (x0 + x1) | 0);
  x0 = (x0 + k1) | 0;
  x1 = (x1 + k2 + 1) | 0;
  x1 = rotated(x1, 17) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 29) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 16) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 24) ^ (x0 = (x0 + x1) | 0);
  x0 = (x0 + k2) | 0;
  x1 = (x1 + k0 + 2) | 0;
  x1 = rotated(x1, 13) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 15) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 26) ^ (x0 = (x0 + x1) | 0);
  x1 = rotated(x1, 6) ^ (x0 = (x0 + x1) | 0);
  x0 = (x0 + k0) | 0;
  x1 = (x1 + k1 + 3) | 0;
  x1 = rotated(x1, 17) ^ (x0 = (x0 + x1) | 0);
  const first = (x0 + 0.5) * 2 ** -32;
  const second = (x1 + 0.5) * 2 ** -32;
  out[at] = first * (linear + cubic * first * first);
  out[at + 1] = second * (linear + cubic * second * second);
}
