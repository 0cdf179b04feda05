// The error tables of Shen and Yu (2012), and the shear that they leave out.
import { DensityReader } from '../../fluids/fokker-planck/density-reader';
import { WeightedScheme, type WeightedSchemeSetup } from '../../fluids/fokker-planck/weighted-scheme';
import type { Check, Comparison } from './check';
import { distanceFromExact } from './density-distance';
import { extensionMoments } from './fene-density';

const paper = 'shen-2012';
const source = 'Shen and Yu 2012';
const EXTENSION = Float64Array.of(1, 0, 0, -1, 0);
const SHEAR = Float64Array.of(0, 1, 0, 0, 0);

/** From rest, at a rate of 1. S is ⟨q F⟩ − I, as xx, xy, yy. */
function march(setup: WeightedSchemeSetup, gradient: Float64Array, Wi: number, length: number, end: number) {
  const scheme = new WeightedScheme(setup);
  const reader = new DensityReader(scheme);
  const coefficients = scheme.rest();
  for (let n = 0; n < Math.round(end / length); n++)
    scheme.step(coefficients, scheme.size, { length, Wi, before: gradient, after: gradient, isFirst: n === 0 });
  const S = reader.moments(coefficients, scheme.size, 1, Wi, Wi * reader.restingSpan);
  return { scheme, coefficients, S, probability: reader.probability(coefficients) };
}

/** The paper's De is 2bλ over its unit of time, its rate is α, and its step 0.05. */
function printedCase(b: number, De: number, rate: number, own: Partial<WeightedSchemeSetup> & { radial: number }) {
  const setup = { b, exponent: b / 2, basis: 'JGinf', angular: own.radial, stepping: 'euler', ...own } as const;
  const Wi = (De * rate) / (2 * b);
  const { scheme, coefficients, S } = march(setup, EXTENSION, Wi, 0.05 * rate, 60 * Wi);
  const distance = (s: number): number => distanceFromExact(scheme, coefficients, Wi, setup.exponent, s);
  return { distance, stressError: Math.abs(S[0] / extensionMoments(b, 2, Wi).xx - 1) };
}

const atMost = (quantity: string, actual: number, tolerance: number, from: string): Comparison => ({
  quantity,
  expected: 0,
  actual: Number.isFinite(actual) ? actual : null,
  tolerance,
  source: from,
});

const DENSITY_TABLES = [
  {
    b: 12,
    De: 24,
    rate: 1,
    rows: [
      [10, 1.2346e-3, 2.3598e-3],
      [15, 3.9179e-6, 5.4751e-6],
      [20, 4.1173e-9, 4.8941e-9],
      [25, 1.706e-12, 1.8602e-12],
      [30, 1.1704e-13, 1.2328e-14],
    ],
  },
  {
    b: 20,
    De: 40,
    rate: 2,
    rows: [
      [20, 1.8019e-3, 7.9619e-3],
      [30, 1.0653e-6, 3.6857e-6],
      [40, 1.43e-10, 3.3844e-10],
    ],
  },
];
const ROUND_OFF = 1e-11;

function* densityErrors(): Iterable<Comparison> {
  for (const { b, De, rate, rows } of DENSITY_TABLES) {
    for (const [radial, ...printed] of rows) {
      for (const [k, basis] of (['JG1', 'JGinf'] as const).entries()) {
        const error = printedCase(b, De, rate, { radial, basis }).distance(b / 2);
        yield atMost(
          `density error, b = ${b}, ${basis}, N = ${radial}`,
          error,
          Math.max(ROUND_OFF, 1.5 * printed[k]),
          `1.5 times the ${printed[k]} of ${source}`,
        );
      }
    }
  }
  const { stressError } = printedCase(20, 40, 2, { radial: 10 });
  yield {
    quantity: 'blows up at b = 20, N = 10',
    expected: 1,
    actual: Number(!(stressError < 1)),
    tolerance: 0,
    source,
  };
}

const STRESS_ERRORS = [3.69798e-5, 2.15125e-6, 1.06085e-7, 4.50044e-9, 1.66261e-10, 5.39702e-12];

function* stressErrors(): Iterable<Comparison> {
  for (const [k, expected] of STRESS_ERRORS.entries()) {
    const [angular, radial] = [5 + k, 11 + 2 * k];
    const actual = printedCase(10, 20, 1, { angular, radial, exponent: 2 }).stressError;
    yield {
      quantity: `stress error at (M, N) = (${angular}, ${radial})`,
      expected,
      actual,
      tolerance: k < 4 ? 0.01 * expected : 1e-9,
      source: `${source}, table 5.3`,
    };
  }
}

/** s, and the weighted and the plain error of the density. */
const EXPONENT_TABLES = [
  {
    De: 10,
    radial: 6,
    best: 36,
    rows: [
      [2, 1.83e-1, 1.711e-1],
      [8, 4.007e-2, 3.204e-2],
      [16, 3.078e-3, 2.139e-3],
      [24, 8.865e-5, 5.675e-5],
      [32, 4.397e-7, 2.67e-7],
      [36, 1.631e-7, 1.705e-8],
    ],
  },
  {
    De: 50,
    radial: 8,
    best: 28,
    rows: [
      [12, 7.658e-3, 6.295e-3],
      [20, 9.42e-4, 7.333e-4],
      [24, 8.516e-4, 2.276e-4],
      [28, 1.703e-3, 8.898e-5],
      [32, 3.576e-3, 3.353e-4],
      [36, 1.677e-2, 1.627e-2],
    ],
  },
];

function* exponents(): Iterable<Comparison> {
  const allowed = `5 times that of ${source}, table 5.4`;
  for (const { De, radial, best, rows } of EXPONENT_TABLES) {
    const plain: number[] = [];
    for (const [exponent, ...printed] of rows) {
      const { distance, stressError } = printedCase(72, De, 1, { radial, exponent });
      const what = `at De = ${De}, s = ${exponent}`;
      plain.push(distance(0));
      yield atMost(`weighted error ${what}`, distance(exponent), 5 * printed[0], allowed);
      yield atMost(`plain error ${what}`, plain[plain.length - 1], 5 * printed[1], allowed);
      yield atMost(`stress error ${what}`, stressError, 1e-6, 'exact density');
    }
    yield {
      quantity: `best s at De = ${De}`,
      expected: best,
      actual: rows[plain.indexOf(Math.min(...plain))][0],
      tolerance: 0,
      source: `${source}, table 5.4`,
    };
  }
}

function* shear(): Iterable<Comparison> {
  const setup = { b: 10, exponent: 2, basis: 'JGinf', radial: 10, angular: 10, stepping: 'euler' } as const;
  const { S, probability } = march(setup, SHEAR, 1, 0.02, 30);
  for (const [c, expected] of [0.74801996, 0.65775084, 0].entries())
    yield {
      quantity: `S ${['xx', 'xy', 'yy'][c]} in shear at Wi = 1`,
      expected,
      actual: S[c],
      tolerance: 1e-6,
      source: 'computed independently',
    };
  yield { quantity: 'probability', expected: 1, actual: probability, tolerance: 1e-10, source: 'exact' };
  for (const [stepping, expected] of [
    ['euler', 1],
    ['leapfrog', 2],
    ['bdf2', 2],
  ] as const) {
    const [a, b, c] = [0.01, 0.005, 0.0025].map((length) => march({ ...setup, stepping }, SHEAR, 1, length, 1).S[0]);
    yield {
      quantity: `order in time of ${stepping}`,
      expected,
      actual: Math.log2((a - b) / (b - c)),
      tolerance: 0.1,
      source: 'exact',
    };
  }
}

export const SHEN_CHECKS: readonly Check[] = [
  { name: 'shen-stress-errors', paper, quick: true, run: stressErrors },
  { name: 'shen-shear', paper, quick: true, run: shear },
  { name: 'shen-density-errors', paper, quick: false, run: densityErrors },
  { name: 'shen-exponents', paper, quick: false, run: exponents },
];
