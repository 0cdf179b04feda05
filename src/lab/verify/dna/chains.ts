// Chains on their own, in a fluid at rest or in a given flow, against exact statistics and for their order.

import { BeadChains, type Surroundings } from '../../../fluids/brownian/bead-chains';
import { ChainMarch, SCHEMES, type SchemeName } from '../../../fluids/brownian/chain-march';
import type { ChainModel } from '../../../fluids/brownian/chain-model';
import { drawKicks, type Kicks, weightsOf } from '../../../fluids/brownian/langevin';
import { averageOf } from '../../../numerics/arrays';
import { KeyedRandom } from '../../../numerics/random';
import type { Comparison } from '../check';

export const exact = (
  quantity: string,
  expected: number,
  actual: number | null,
  tolerance: number,
  source = 'exact',
): Comparison => ({
  quantity,
  expected,
  actual,
  tolerance,
  source,
});

/** With no walls. */
const flowOf = (velocity: (x: number, y: number) => readonly [number, number]): Surroundings => ({
  distance: () => 1,
  velocities(out, x) {
    for (let i = 0; i < x.length; i += 3) [out[i], out[i + 1]] = velocity(x[i], x[i + 1]);
  },
});

const STILL: Surroundings = { distance: () => 1, velocities: (out) => void out.fill(0) };

export function finish<T>(work: Iterator<unknown, T>): T {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

const kicksOf = (length: number): Kicks => ({ position: new Float64Array(length), velocity: new Float64Array(length) });

/** Chains of unit rods with D = 1, laid as random walks or straight, and far apart if they repel. */
function sampleOf(
  scheme: SchemeName,
  chains: number,
  beads: number,
  model: Partial<ChainModel>,
  stride: number,
  isStraight = false,
) {
  const whole: ChainModel = {
    counts: Array<number>(chains).fill(beads),
    rodLength: 1,
    dimension: 2,
    damping: 1e9,
    diffusivity: 1,
    ...model,
  };
  const march = new ChainMarch(whole, STILL, scheme, 1, stride);
  for (const [c, x] of march.chains.each().entries()) {
    const random = new KeyedRandom(1, c);
    x[1] = whole.repulsion ? 100 * c : 0;
    for (let i = 3; i < x.length; i += 3) {
      const rod = [0, 1, 2].map((axis) =>
        isStraight ? Number(axis === 0) : axis < whole.dimension ? random.gaussian() : 0,
      );
      for (const axis of [0, 1, 2]) x[i + axis] = x[i + axis - 3] + rod[axis] / Math.hypot(...rod);
    }
  }
  return march;
}

/** The mean of a quantity over the chains, and over `samples` times `interval` apart after the first few. */
function averaged(
  march: ChainMarch,
  samples: number,
  interval: number,
  of: (x: Float64Array, v: Float64Array) => number,
): number {
  const [xs, vs] = [march.chains.each(), march.chains.each(march.chains.v)];
  finish(march.advance(0, 5 * interval));
  return averageOf(
    Array.from({ length: samples }, () =>
      finish(march.advance(0, interval)) ? averageOf(xs.map((x, c) => of(x, vs[c]))) : Number.NaN,
    ),
  );
}

const squaredSpan = (x: Float64Array): number =>
  [0, 1, 2].reduce((sum, axis) => sum + (x[x.length - 3 + axis] - x[axis]) ** 2, 0);
const sumOfSquares = (v: Float64Array): number => v.reduce((sum, value) => sum + value * value, 0);

export function* noise(): Iterable<Comparison> {
  const count = 600_000;
  const kicks = kicksOf(count);
  const { position: x, velocity: v } = kicks;
  const bath = { dimension: 3, damping: 1, diffusivity: 0.5 } as const;
  const errors = 3 * Math.sqrt(2 / count);
  drawKicks(kicks, bath, 1, 1, 0);
  yield exact('⟨R_v²⟩', 0.43233, sumOfSquares(v) / count, errors * 0.43233);
  yield exact('⟨R_x²⟩', 0.16809, sumOfSquares(x) / count, errors * 0.16809);
  yield exact('⟨R_x R_v⟩', 0.19979, averageOf(x.map((value, i) => value * v[i])), errors * 0.24);
  const free = sumOfSquares(v);
  drawKicks(kicks, bath, 1, 1, 0, 3);
  yield exact('variance left by clamping at ±3', 0.995, sumOfSquares(v) / free, 0.002);
}

/** One bead, or a chain's centre, with γh small and large. */
export function* diffusion(scheme: SchemeName): Iterable<Comparison> {
  for (const [beads, damping] of [
    [1, 20],
    [1, 1e9],
    [4, 1e9],
  ]) {
    const march = sampleOf(scheme, 30_000 / beads, beads, { dimension: 3, damping }, beads === 1 ? 1 : 0.1);
    const centres = () =>
      march.chains.each().flatMap((x) => [0, 1, 2].map((axis) => averageOf(x.filter((_, i) => i % 3 === axis))));
    const time = beads === 1 ? 2 : 0.02;
    finish(march.advance(0, time / 2));
    const before = centres();
    finish(march.advance(0, time));
    // A bead with mass coasts at first.
    const effective = time * weightsOf(damping, time).lag;
    const found = averageOf(centres().map((value, i) => (value - before[i]) ** 2)) / (2 * effective);
    yield exact(
      `diffusivity of ${beads} bead(s) at γ = ${damping}`,
      1 / beads,
      found,
      (beads === 1 ? 0.02 : 0.03) / beads,
    );
    if (beads === 1)
      yield exact(
        `m⟨v²⟩/kT at γ = ${damping}`,
        1,
        sumOfSquares(march.chains.v) / march.chains.v.length / damping,
        0.02,
      );
  }
}

export function* equilibrium(scheme: SchemeName): Iterable<Comparison> {
  for (const [dimension, expected] of [
    [2, 0.4821],
    [3, 0.321],
  ] as const) {
    const squaredCosine = averaged(
      sampleOf(scheme, 500, 3, { dimension }, 0.067),
      100,
      0.1,
      (x) => (squaredSpan(x) / 2 - 1) ** 2,
    );
    yield exact(
      `trimer’s ⟨cos² θ⟩ in ${dimension}-D`,
      expected,
      squaredCosine,
      0.005,
      'exact: the weight √(4 − cos² θ) of rigid rods',
    );
  }
  yield exact('⟨R²⟩ of 6 beads', 5, averaged(sampleOf(scheme, 200, 6, {}, 0.1), 30, 0.5, squaredSpan), 0.15);
}

export function* equipartition(): Iterable<Comparison> {
  for (const damping of [100, 1e9]) {
    const energy = averaged(
      sampleOf('constrained', 100, 6, { dimension: 3, damping }, 0.1),
      40,
      0.02,
      (_, v) => sumOfSquares(v) / damping,
    );
    yield exact(`Σ m⟨v²⟩/kT of 6 beads in 3-D at γ = ${damping}`, 13, energy, 0.02 * 13, 'exact: dN − N + 1');
  }
}

export function* swelling(): Iterable<Comparison> {
  const repulsion = { strength: 24, screening: 0.1 };
  const span = averaged(sampleOf('predictor-corrector', 16, 8, { repulsion }, 0.1, true), 12, 0.6, squaredSpan);
  const [ideal, avoiding] = [7, 7 ** 1.5];
  yield exact(
    '⟨R²⟩ of 8 beads that repel',
    (1.2 * ideal + avoiding) / 2,
    span,
    (avoiding - 1.2 * ideal) / 2,
    'well above N − 1, and below (N − 1)^1.5',
  );
}

export function* rodInShear(scheme: SchemeName): Iterable<Comparison> {
  const model: ChainModel = { counts: [2], rodLength: 1, dimension: 2, damping: 1e9, diffusivity: 0 };
  const march = new ChainMarch(
    model,
    flowOf((_, y) => [y, 0]),
    scheme,
    1,
    2e-4,
  );
  const { x } = march.chains;
  x.set([0, -0.5, 0, 0, 0.5, 0]);
  finish(march.advance(0, 2));
  yield exact('cot θ of a rod after a shear of 2', 2, (x[3] - x[0]) / (x[4] - x[1]), 1e-3);
}

/** The kicks of pairs of steps of length h, as those of single ones. */
function paired(path: Kicks[], damping: number, h: number): Kicks[] {
  const { decay, lag } = weightsOf(damping, h);
  return Array.from({ length: path.length / 2 }, (_, n) => {
    const [first, second] = [path[2 * n], path[2 * n + 1]];
    return {
      position: first.position.map((own, i) => own + h * (1 - lag) * first.velocity[i] + second.position[i]),
      velocity: first.velocity.map((own, i) => decay * own + second.velocity[i]),
    };
  });
}

/**
 * Chains of four beads cross a cellular flow, each along one Brownian path with `finest` steps, and ½, ¼ and ⅛ as many. The orders come
 * from the differences between successive paths: their root mean square, and the length of their mean.
 */
export function ordersOf(
  scheme: SchemeName,
  damping: number,
  diffusivity: number,
  copies: number,
  finest = 64,
): { strong: number; weak: number } {
  const model: ChainModel = { counts: Array<number>(copies).fill(4), rodLength: 1, dimension: 2, damping, diffusivity };
  const flow = flowOf((x, y) => [Math.sin(x) * Math.cos(y), -Math.cos(x) * Math.sin(y)]);
  let path = Array.from({ length: finest }, (_, step) => {
    const kicks = kicksOf(12 * copies);
    drawKicks(kicks, model, 1 / finest, 1, step);
    return kicks;
  });
  const ends = [finest, finest / 2, finest / 4, finest / 8].map((steps) => {
    const chains = new BeadChains(model, flow);
    for (const x of chains.each()) x.set([0, 0.5, 0, 1, 0.5, 0, 1.6, 1.3, 0, 1.6, 2.3, 0]);
    flow.velocities(chains.v, chains.x, 0);
    chains.rods.align(chains.x);
    chains.rods.project(chains.v);
    const stepper = new SCHEMES[scheme](chains);
    const isDone = path.every((kicks, n) => stepper.move(n / steps, 1 / steps, kicks, false));
    path = paired(path, damping, 1 / steps);
    return isDone ? chains.x : chains.x.fill(Number.NaN);
  });
  const [fine, coarse] = [0, 2].map((level) => ends[level].map((value, i) => value - ends[level + 1][i]));
  const summed = (errors: Float64Array) =>
    new Float64Array(12).map((_, c) => averageOf(errors.filter((__, i) => i % 12 === c)));
  const orderOf = (a: Float64Array, b: Float64Array): number => Math.log2(sumOfSquares(b) / sumOfSquares(a)) / 4;
  return { strong: orderOf(fine, coarse), weak: orderOf(summed(fine), summed(coarse)) };
}
