import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compressedKernel } from '../../src/fluids/fokker-planck/fractional-kernel';
import { edited } from '../../src/lab/edits';
import { readScenario, withoutDefaults } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { rungOf } from '../../src/lab/trust/ladder';

const fractional = (alpha, rest) => ({ model: 'fractional-hookean', alpha, ...rest });
const inTime = (end, rest) => ({ mode: 'transient', end, ...rest });
const rheometer = (motion = 'shear') => ({ kind: 'rheometer', motion });
const coarse = { resolution: 'draft', refinement: 0.5 };

async function run(document) {
  const simulation = await new Session().follow(readScenario(document));
  const outcome = simulation.advance(Infinity);
  return { simulation, ...outcome, ...outcome.result };
}

/** At α = ½, ψ is that of α = 1 averaged over times s with the weight exp(−s²/4t)/√(πt). */
function subordinated(ordinary, time) {
  const step = 0.005;
  let sum = 0;
  for (let s = step / 2; s < 30; s += step) sum += ordinary(s) * Math.exp((-s * s) / (4 * time)) * step;
  return sum / Math.sqrt(Math.PI * time);
}

const gaussian = ([xx, xy, yy], x, y) => {
  const determinant = xx * yy - xy * xy;
  return Math.exp(-(yy * x * x - 2 * xy * x * y + xx * y * y) / (2 * determinant)) / (2 * Math.PI * determinant ** 0.5);
};

/** Oldroyd-B's conformation in start-up of shear. */
const sheared = (Wi, t) => [1 + 2 * Wi * Wi * (1 - Math.exp(-t / Wi) * (1 + t / Wi)), Wi * (1 - Math.exp(-t / Wi)), 1];

function largestError({ size, reach, values }, exact) {
  const place = (i) => (((i % size) + 0.5) * 2 * reach) / size - reach;
  return Math.max(...Array.from(values, (value, i) => Math.abs(value - exact(place(i), place(Math.floor(i / size))))));
}

describe('the compressed kernel', () => {
  test('has positive modes and the transform z^α, for any order and span', () => {
    const order = fc.integer({ min: 100, max: 999 }).map((n) => n / 1000);
    fc.assert(
      fc.property(order, fc.integer({ min: -7, max: -1 }), fc.integer({ min: 2, max: 7 }), (alpha, first, decades) => {
        const { modes, instant } = compressedKernel(alpha, 10 ** first, 10 ** (first + decades));
        expect(modes.every(({ rate, weight }) => rate >= 0 && weight > 0)).toBe(true);
        for (const share of [0, 0.313, 0.771, 1]) {
          const z = 10 ** (first + share * decades);
          const transform = modes.reduce((sum, { rate, weight }) => sum + weight / (1 / z + rate), instant);
          expect(transform / z ** alpha).toBeCloseTo(1, 5);
        }
      }),
      { numRuns: 15 },
    );
  });

  test('is 1/√(πt) at α = ½', () => {
    const { modes } = compressedKernel(0.5, 1e-3, 5);
    for (const t of [0.01, 0.3, 5]) {
      const kernel = modes.reduce((sum, { rate, weight }) => sum + weight * Math.exp(-rate * t), 0);
      // An error of 1e-8 in the transform is a few times its square root in time.
      expect(Math.abs(kernel * Math.sqrt(Math.PI * t) - 1)).toBeLessThan(1e-3);
    }
  });
});

describe('in the rheometer', () => {
  const time = inTime(1.5);

  test.each([
    ['shear', time],
    ['mixed', undefined],
    ['uniaxial-extension', undefined],
    ['biaxial-extension', time],
    ['planar-extension', inTime(0.5, { drive: 'cessation' })],
    ['shear', inTime(2, { drive: 'oscillation', frequency: 2 })],
    ['uniaxial-extension', inTime(0.5, { drive: 'step-strain' })],
  ])('order 1 is Oldroyd-B in %s, %j', async (motion, timing) => {
    const document = { geometry: rheometer(motion), flow: { Wi: 0.4 }, time: timing };
    const { measures } = await run({ ...document, fluid: { model: 'oldroyd-b' }, method: { resolution: 'fine' } });
    const own = await run({ ...document, fluid: fractional(1) });
    for (const name of ['shearStress', 'N1', 'N2', 'meanSquareLength'])
      expect(Math.abs(own.measures[name] - measures[name]), name).toBeLessThan(1e-3 * (1 + Math.abs(measures[name])));
  });

  test('the density at α = ½ is a mixture of Gaussians, in shear', async () => {
    const { simulation, health } = await run({
      geometry: rheometer(),
      fluid: fractional(0.5),
      flow: { Wi: 0.5 },
      time,
    });
    const exact = (x, y) => subordinated((s) => gaussian(sheared(0.5, s), x, y), 1.5);
    expect(health.doubt).toBeUndefined();
    expect(largestError(simulation.interiorAt([0, 0]).density(10, 2), exact)).toBeLessThan(1e-4);
  });

  test('dumbbells in space follow the mixture in uniaxial extension, and keep their probability', async () => {
    const Wi = 0.2;
    const along = (rate, s) => (1 - 2 * rate * Wi * Math.exp((2 * rate - 1 / Wi) * s)) / (1 - 2 * rate * Wi);
    const document = { geometry: rheometer('uniaxial-extension'), fluid: fractional(0.5), flow: { Wi }, time };
    const { simulation, measures } = await run(document);
    const exact = subordinated((s) => along(1, s) + 2 * along(-0.5, s), 1.5);
    expect(measures.meanSquareLength).toBeCloseTo(exact, 4);
    const { values, reach, size } = simulation.interiorAt([0, 0]).density(20, 3);
    const cell = (2 * reach) / size;
    const integral = (weight) => 2 * cell ** 3 * values.reduce((sum, value, i) => sum + value * weight(i), 0);
    expect(integral(() => 1)).toBeCloseTo(1, 3);
    expect(integral((i) => ((Math.floor(i / size ** 2) + 0.5) * cell) ** 2)).toBeCloseTo(
      subordinated((s) => along(-0.5, s), 1.5),
      2,
    );
  });

  test('a step strain relaxes as the Mittag-Leffler function', async () => {
    const strained = inTime(1, { drive: 'step-strain', strain: 1 });
    const { measures } = await run({
      geometry: rheometer(),
      fluid: fractional(0.8),
      flow: { Wi: 0.5 },
      time: strained,
    });
    expect(measures.meanSquareLength - 3).toBeCloseTo(0.189797, 4);
  });

  test('corotational dumbbells exert no stress', async () => {
    const fluid = fractional(0.5, { beta: 0, drag: 'corotational' });
    expect((await run({ geometry: rheometer(), fluid, time })).measures.shearStress).toBeCloseTo(0, 10);
  });

  test('a series that diverges is doubted and not drawn, and so are too few modes', async () => {
    const document = { geometry: rheometer(), fluid: fractional(0.7), flow: { Wi: 3 }, time: inTime(10) };
    const { simulation, health } = await run(document);
    expect(health.doubt).toContain('does not converge');
    expect(Math.min(...simulation.interiorAt([0, 0]).density(16, 2).values)).toBeGreaterThanOrEqual(0);
    expect((await run({ ...document, method: { memoryModes: 3 } })).health.doubt).toContain('method.memoryModes');
  });

  test('past the coil-stretch transition no steady state is claimed', async () => {
    const document = { geometry: rheometer('planar-extension'), fluid: fractional(1) };
    for (const Wi of [0.6, 50]) expect((await run({ ...document, flow: { Wi } })).reason).toContain('without limit');
  });
});

describe('in a flow', () => {
  test.each(['bump', 'couette', 'sphere'])('Hookean dumbbells are Oldroyd-B in the %s', async (kind) => {
    const document = { geometry: { kind }, fluid: { model: 'oldroyd-b' }, flow: { Wi: 0.3 }, method: coarse };
    const [[name, value]] = Object.entries((await run(document)).measures);
    const own = await run({ ...document, method: { ...coarse, polymer: 'hermite-memory' } });
    expect(own.measures[name] / value).toBeCloseTo(1, 2);
  });

  test('sliding plates give the rheometer’s stress and density, with or without diffusion', async () => {
    const document = {
      flow: { Wi: 0.5 },
      geometry: { kind: 'couette', form: 'plane' },
      method: coarse,
      time: inTime(1),
    };
    for (const diffusion of [0, 0.5]) {
      const { measures, simulation } = await run({ ...document, fluid: fractional(0.5, { beta: 0.2, diffusion }) });
      // E_½,₁(−2) = 0.2554
      expect(Math.abs(measures.wallShearStress)).toBeCloseTo(0.2 + 1.6 * 0.2554, 2);
      const exact = (x, y) => subordinated((s) => gaussian(sheared(0.5, s), x, y), 1);
      expect(largestError(simulation.interiorAt([0, 0.5]).density(10, 2), exact)).toBeLessThan(2e-3);
    }
  });

  test('diffusion gives a channel the exact stress layers, with the shear stress odd about its centre', async () => {
    // With τ − Wi ε τ″ = (1 − β) u′ and β u′ + τ = −3y, τ = −3(1 − β)(y − sinh ky/(k cosh k)) and k² = 1/(β Wi ε).
    const [beta, Wi, diffusion] = [0.5, 0.5, 0.4];
    const k = 1 / Math.sqrt(beta * Wi * diffusion);
    const geometry = { kind: 'channel', drive: 'pressure' };
    const method = { resolution: 'draft', hermiteDegree: 2 };
    const { measures } = await run({ geometry, fluid: fractional(1, { beta, diffusion }), flow: { Wi }, method });
    expect(measures.centreSpeed).toBeCloseTo(1.5 + ((3 * (1 - beta)) / beta / k ** 2) * (1 - 1 / Math.cosh(k)), 4);
  });

  test('a young, stiff fluid follows a pressure gradient', async () => {
    // For α = ½ and small Wi, the polymer's viscosity is (1 − β)/√(πt).
    const [beta, end] = [0.1, 0.01];
    const { measures } = await run({
      geometry: { kind: 'channel', drive: 'pressure' },
      fluid: fractional(0.5, { beta }),
      flow: { Wi: 1e-4 },
      method: { ...coarse, hermiteDegree: 2, timeStep: end / 100 },
      time: inTime(end),
    });
    expect(measures.meanSpeed * (beta + (1 - beta) / Math.sqrt(Math.PI * end))).toBeCloseTo(1, 1);
  });
});

describe('scenarios', () => {
  const document = { geometry: { kind: 'bump' }, fluid: fractional(0.5), time: inTime(1) };

  test.each([
    [{ time: undefined }, /^time.mode must be transient.*fluid.alpha to 1/],
    [{ time: inTime(1, { drive: 'cessation' }) }, /^time.drive.*start-up/],
    [{ geometry: { kind: 'sphere' }, fluid: fractional(0.5, { diffusion: 1 }) }, /^fluid.diffusion must be 0/],
    [{ geometry: rheometer(), method: { corrections: 2 } }, /^method.corrections has no effect/],
    [{ geometry: rheometer('biaxial-extension'), fluid: fractional(0.5, { dimension: 2 }) }, /^fluid.dimension/],
    [{ fluid: { model: 'fene' }, method: { polymer: 'hermite-memory' } }, /needs Hookean dumbbells/],
    [{ geometry: { kind: 'sphere' }, method: { hermiteDegree: 60 } }, /^method.hermiteDegree would need/],
  ])('%j is refused', (changes, message) => {
    expect(() => readScenario({ ...document, ...changes })).toThrow(message);
  });

  test('the page can choose the fluid and lower its order, which starts a run in time', () => {
    const edit = (scenario, path, value) => readScenario(edited(scenario, path, value));
    const start = readScenario({ geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' } });
    const aging = edit(edit(start, 'fluid.model', 'fractional-hookean'), 'fluid.alpha', 0.5);
    expect(aging).toMatchObject({ method: { polymer: 'hermite-memory' }, time: { mode: 'transient' } });
    expect(readScenario(withoutDefaults(aging))).toEqual(aging);
    expect(() => edit(aging, 'time.mode', 'steady')).toThrow('no steady state');
  });

  test('a finer rung halves the error of a run in time', async () => {
    const scenario = readScenario({
      ...document,
      geometry: rheometer(),
      fluid: fractional(0.5, { beta: 0 }),
      flow: { Wi: 0.5 },
      method: { timeStep: 0.002 },
    });
    const [rough, finer] = await Promise.all([-1, 0].map((steps) => run(rungOf(scenario, steps))));
    const errorOf = ({ measures }) => measures.shearStress - 2 * 0.2553956763;
    // The rungs differ in their kernels too, so the order is not exactly 1.
    expect(Math.abs(Math.log2(errorOf(rough) / errorOf(finer)) - 1)).toBeLessThan(0.2);
  });
});
