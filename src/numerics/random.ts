// Keyed random numbers, one at a time, for setting things up. `kernels/noise.ts` draws the same
// Threefry-2x32-13 in bulk, and is what steps use.

const ROTATIONS = [13, 15, 26, 6, 17, 29, 16, 24];
const ROUNDS = 13;

/** Two signed 32-bit words. */
export function threefry(key: readonly [number, number], counter: readonly [number, number]): [number, number] {
  const keys = [key[0], key[1], key[0] ^ key[1] ^ 0x1bd11bda];
  let x0 = (counter[0] + keys[0]) | 0;
  let x1 = (counter[1] + keys[1]) | 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bits = ROTATIONS[round % 8];
    x0 = (x0 + x1) | 0;
    x1 = ((x1 << bits) | (x1 >>> (32 - bits))) ^ x0;
    if (round % 4 !== 3) continue;
    const injection = (round + 1) / 4;
    x0 = (x0 + keys[injection % 3]) | 0;
    x1 = (x1 + keys[(injection + 1) % 3] + injection) | 0;
  }
  return [x0, x1];
}

/** The `linear` and `cubic` of `fillNoise` that give a variance of 1. */
export const INCREMENTS = {
  uniform: [Math.sqrt(12), 0],
  /** Bounded, with a Gaussian's fourth moment too, as weak order 2 needs (Prieto, Bermejo and Laso 2010). */
  nearlyGaussian: [1.21569221, 14.14855378],
} as const;

/** The numbers of one member. Each `purpose`, counted from 0, has its own, and none is a step's noise. */
export class KeyedRandom {
  private drawn = 0;

  constructor(
    private readonly seed: number,
    private readonly member: number,
    private readonly purpose = 0,
  ) {}

  /** On (0, 1). */
  uniform(): number {
    return (threefry([this.seed, ~this.purpose], [this.member, this.drawn++])[0] + 0.5) / 2 ** 32 + 0.5;
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** For a shape of at least 1 (Marsaglia and Tsang 2000). */
  gamma(shape: number): number {
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.gaussian();
      const v = (1 + x / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }
}
