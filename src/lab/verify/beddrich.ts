// Time-fractional dumbbells against Mittag-Leffler functions, and the claims of Beddrich, Süli and Wohlmuth (2024).
import { compressedKernel } from '../../fluids/fokker-planck/fractional-kernel';
import { Memory } from '../../fluids/fokker-planck/fractional-memory';
import { HermiteBasis } from '../../fluids/fokker-planck/hermite';
import { gaussianOn, seriesOn } from '../../fluids/fokker-planck/hermite-picture';
import { Session } from '../session';
import { corotation, degrees, oldroydLimit, ordering } from './beddrich-channel';
import { Square } from './beddrich-square';
import { type Check, type Comparison, measureOf } from './check';

const paper = 'beddrich-2024';
const PAPER = 'Beddrich, Süli and Wohlmuth (2024)';

const TIMES = [0.05, 0.52, 1, 5];
/** E_α(θ t^α) at those times for θ = −2 and −0.2π², and at t = 1 for their sum. `split` is the error of the paper's step in the last. */
const DECAYS = [
  {
    alpha: 0.2,
    spring: [0.447368, 0.334586, 0.305679, 0.241014],
    diffusion: [0.45067, 0.337562, 0.308516, 0.243458],
    mixed: 0.179962,
    split: -3.1e-2,
  },
  { alpha: 0.5, spring: [0.643788, 0.3313, 0.255396, 0.123214], diffusion: [], mixed: 0.137849, split: -3.9e-3 },
  {
    alpha: 0.8,
    spring: [0.825825, 0.333384, 0.189797, 0.036306],
    diffusion: [0.827845, 0.337448, 0.192835, 0.036884],
    mixed: 0.077718,
    split: -3.2e-4,
  },
];

function* relaxation(): Iterable<Comparison> {
  const source = `the Mittag-Leffler function; ${PAPER}, §6.2.1`;
  for (const { alpha, spring, diffusion, mixed } of DECAYS) {
    const square = new Square(alpha, 1e-3, 5);
    for (const [i, time] of TIMES.entries()) {
      const terms = square.advanceTo(time).terms();
      const exact = { spring: spring[i], diffusion: diffusion.at(i), mixed: time === 1 ? mixed : undefined };
      for (const [name, expected] of Object.entries(exact)) {
        if (expected === undefined) continue;
        const quantity = `${name} term at α = ${alpha}, t = ${time}`;
        yield {
          quantity,
          expected,
          actual: terms[name as keyof typeof exact],
          tolerance: i === 0 ? 2e-3 : 5e-4,
          source,
        };
      }
    }
    yield {
      quantity: `probability at α = ${alpha}`,
      expected: 1,
      actual: square.terms().mass,
      tolerance: 1e-6,
      source,
    };
  }
}

function* splitting(): Iterable<Comparison> {
  for (const { alpha, mixed, split } of DECAYS) {
    yield {
      quantity: `error of the mixed term without corrections, at α = ${alpha}, t = 1`,
      expected: split,
      actual: new Square(alpha, 1e-3, 1).advanceTo(1, 0).terms().mixed - mixed,
      tolerance: 0.05 * Math.abs(split),
      source: 'the paper’s splitting applied to this one eigenfunction, to two digits',
    };
  }
}

/** ⟨q₁q₂⟩ at α = ½ after each step to t = 1, from 1 in a still fluid. */
function decayBy(length: number): number[] {
  const basis = new HermiteBasis(2, 2, 0.5);
  const memory = new Memory(compressedKernel(0.5, length, 1, 20), basis.size);
  memory.values.set(basis.rest().with(2, 2 * basis.scale ** 2));
  return Array.from({ length: Math.round(1 / length) }, () => {
    memory.open(length);
    const solved = memory.load.slice();
    basis.solve(solved, 0, new Float64Array(5), 0, 0.5, memory.effectiveStep);
    memory.close(solved);
    return basis.moment(memory.values, 0, 1);
  });
}

/** The relative L² error of equilibrium, cut off at a degree along each axis as in the paper. */
function truncationError(degree: number): number {
  const basis = new HermiteBasis(2 * degree, 2, 0.5);
  const kept = basis.rest().map((value, i) => (Math.max(...basis.orders[i]) <= degree ? value : 0));
  const places = Array.from({ length: 121 }, (_, i) => (i - 60) / 5);
  const exact = gaussianOn([1, 0, 1, 1], 0, places);
  const squares = (values: number[]): number => values.reduce((sum, value) => sum + value ** 2, 0);
  return Math.sqrt(squares(seriesOn(basis, kept, places).map((value, i) => value - exact[i])) / squares(exact));
}

function* orders(): Iterable<Comparison> {
  const source = `${PAPER}, §6.2.2`;
  const reference = decayBy(0.1 / 2 ** 9);
  const [coarse, fine] = [0, 8].map((i) => {
    const decay = decayBy(0.1 / 2 ** i);
    const errors = decay.map((value, n) => Math.abs(value - reference[(n + 1) * 2 ** (9 - i) - 1]));
    return errors.reduce((sum, error) => sum + error) / decay.length;
  });
  yield { quantity: 'order in Δt', expected: 1, actual: Math.log2(coarse / fine) / 8, tolerance: 0.2, source };
  const [wide, narrow] = [16, 32].map((elements) =>
    new Square(0.8, 1e-3, 1, { elements, degree: 1 }).advanceTo(TIMES[1]).errorOfDensity(DECAYS[2].diffusion[1]),
  );
  yield {
    quantity: 'order in Δx, of linear elements',
    expected: 2,
    actual: Math.log2(wide / narrow),
    tolerance: 0.2,
    source,
  };
  for (const [i, expected] of [6.4e-3, 1.5e-4, 4.1e-6, 1.1e-7].entries()) {
    yield {
      quantity: `error of equilibrium at N = ${10 * (i + 1)}`,
      expected,
      actual: truncationError(10 * (i + 1)),
      tolerance: 0.05 * expected,
      source: 'the Hermite series of a Gaussian, to two digits',
    };
  }
}

/** C₁₂ = t^(2α−1) E_α,2α(−2t^α) at t = 0.1, 1 and 10. */
const SHEAR = [
  [0.3, [0.64441, 0.15111, 0.03228]],
  [0.5, [0.55361, 0.2554, 0.08813]],
  [0.7, [0.32821, 0.34651, 0.19237]],
  [1, [0.09063, 0.43233, 0.5]],
] as const;

async function* shear(): AsyncIterable<Comparison> {
  const Wi = 0.5;
  for (const [alpha, values] of SHEAR) {
    for (const [i, end] of [0.1, 1, 10].entries()) {
      const document = {
        geometry: { kind: 'rheometer' },
        fluid: { model: 'fractional-hookean', alpha, beta: 0 },
        flow: { Wi },
        method: { timeStep: 1e-4 },
        time: { mode: 'transient', end },
      };
      yield {
        quantity: `shear stress at α = ${alpha}, t = ${end}`,
        expected: values[i] / Wi,
        actual: await measureOf(new Session(), document, 'shearStress'),
        tolerance: (0.01 * values[i]) / Wi,
        source: 'the Mittag-Leffler function of two parameters; 1%',
      };
    }
  }
}

export const BEDDRICH_CHECKS: readonly Check[] = [
  { name: 'beddrich-relaxation', paper, quick: false, run: relaxation },
  { name: 'beddrich-splitting', paper, quick: true, run: splitting },
  { name: 'beddrich-orders', paper, quick: false, run: orders },
  { name: 'beddrich-shear', paper, quick: true, run: shear },
  { name: 'beddrich-oldroyd-b', paper, quick: false, run: oldroydLimit },
  { name: 'beddrich-corotation', paper, quick: false, run: corotation },
  { name: 'beddrich-degree', paper, quick: true, run: degrees },
  { name: 'beddrich-channel', paper, quick: false, run: ordering },
];
