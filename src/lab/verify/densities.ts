// `fokker-planck` against the exact density, and the methods for FENE dumbbells against each other.
import type { Document } from '../readers';
import type { Check, Comparison } from './check';
import { extensionMoments } from './fene-density';
import { resultOf, withinNoise } from './stochastic';

const EXACT_SHARE = 1e-4;

const inExtension = (b: number, dimension: number, Wi: number): Document => ({
  geometry: { kind: 'rheometer', motion: 'planar-extension' },
  fluid: { model: 'fene', beta: 0, b, dimension },
  flow: { Wi },
  method: { polymer: 'fokker-planck' },
});

/** The larger relative error of ⟨q²⟩ and N1, and whether the run doubts itself. Undefined if it failed. */
async function errorOf(b: number, dimension: number, Wi: number) {
  const result = await resultOf(inExtension(b, dimension, Wi));
  if (!result) return undefined;
  const { meanSquareLength, xx, yy } = extensionMoments(b, dimension, Wi);
  const ratios = [
    result.measures.meanSquareLength / meanSquareLength,
    result.measures.N1 / (((1 + (dimension + 2) / b) * (xx - yy)) / Wi),
  ];
  return {
    error: Math.max(...ratios.map((ratio) => Math.abs(ratio - 1))),
    isDoubted: result.health.doubt !== undefined,
  };
}

async function* extension(dimension: number, rates: readonly number[]): AsyncIterable<Comparison> {
  for (const b of [10, 13.7, 20]) {
    for (const Wi of rates) {
      const found = await errorOf(b, dimension, Wi);
      yield {
        quantity: `error of ⟨q²⟩ and N1 at b = ${b}, d = ${dimension}, Wi = ${Wi}`,
        expected: 0,
        actual: found && !found.isDoubted ? found.error : null,
        tolerance: EXACT_SHARE,
        source: 'exact density',
      };
    }
  }
}

/** Far out, an answer is good to 0.1%, or the run says that it is not. */
async function* beyond(): AsyncIterable<Comparison> {
  for (const [b, dimension, Wi] of [
    [20, 2, 6],
    [100, 2, 2],
    [20, 3, 2],
    [30, 3, 1.5],
  ]) {
    const found = await errorOf(b, dimension, Wi);
    yield {
      quantity: `error that goes unreported at b = ${b}, d = ${dimension}, Wi = ${Wi}`,
      expected: 0,
      actual: !found || found.isDoubted ? 0 : found.error,
      tolerance: 10 * EXACT_SHARE,
      source: 'exact density',
    };
  }
}

const fluid = { model: 'fene', b: 10, dimension: 2 };

/** Each closure, with its settings and the share that its own discretisation may add to its noise. */
type Rival = readonly [polymer: string, share: number, settings?: Document];

async function* agreement(
  what: string,
  document: Document & { method: Document },
  measures: readonly string[],
  rivals: readonly Rival[],
): AsyncIterable<Comparison> {
  const by = (polymer: string, settings?: Document) =>
    resultOf({ ...document, method: { ...document.method, polymer, ...settings } });
  const reference = await by('fokker-planck');
  for (const [polymer, share, settings] of rivals) {
    const result = await by(polymer, settings);
    for (const measure of measures)
      yield withinNoise(
        result,
        measure,
        reference?.measures[measure] ?? 0,
        share,
        `by ${polymer} ${what}`,
        'fokker-planck',
      );
  }
}

async function* inShear(): AsyncIterable<Comparison> {
  for (const Wi of [1, 4])
    yield* agreement(
      `in shear at Wi = ${Wi}`,
      { geometry: { kind: 'rheometer' }, fluid: { ...fluid, beta: 0 }, flow: { Wi }, method: {} },
      ['shearStress', 'N1'],
      [
        ['rotated-collocation', 0.001],
        ['alternating-direction', 0.001],
        ['lattice-boltzmann', 0.01],
        ['configuration-fields', 0.005],
        ['particles', 0.005],
      ],
    );
}

const onCylinder = () =>
  agreement(
    'on the cylinder at Wi = 0.4',
    { geometry: { kind: 'cylinder' }, fluid, flow: { Wi: 0.4 }, method: { resolution: 'draft' } },
    ['drag'],
    [
      ['alternating-direction', 0.003],
      ['configuration-fields', 0.003, { members: 512, averaging: 40 }],
      ['particles', 0.01],
    ],
  );

export const DENSITY_CHECKS: readonly Check[] = [
  { name: 'density-disc', paper: null, quick: true, run: () => extension(2, [0.1, 0.5, 1, 2]) },
  { name: 'density-ball', paper: null, quick: false, run: () => extension(3, [0.1, 0.5, 1]) },
  { name: 'density-beyond', paper: null, quick: false, run: beyond },
  { name: 'density-shear', paper: null, quick: false, run: inShear },
  { name: 'density-cylinder', paper: null, quick: false, run: onCylinder },
];
