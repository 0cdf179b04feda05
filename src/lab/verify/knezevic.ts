// Knezevic and Süli (2009): the rheometer here, and the paper's flows in the files beside this one.
import { AS_PUBLISHED } from '../presets/knezevic';
import type { Document } from '../readers';
import type { Check, Comparison } from './check';
import { extensionMoments } from './fene-density';
import { resultOf, withinNoise } from './stochastic';

const paper = 'knezevic-2009';
const automatic = { polymer: 'alternating-direction' };

const rheometer = (motion: string, b: number, dimension: number, Wi: number, method: Document): Document => ({
  geometry: { kind: 'rheometer', motion },
  fluid: { model: 'fene', beta: 0, b, dimension },
  flow: { Wi },
  method,
});

const near = (
  quantity: string,
  expected: number,
  actual: number | undefined,
  source: string,
  share = 1e-4,
): Comparison => ({
  quantity,
  expected,
  actual: actual ?? null,
  tolerance: share * Math.abs(expected),
  source,
});

/** The motion and Wi, and then τ_11 − τ_22 and τ_12, where τ = ⟨F q⟩. */
const STEADY_STATES = [
  ['shear', 1, 0.836447, 0.690796],
  ['shear', 5, 7.50765, 2.14695],
  ['planar-extension', 1, 9.373751 - 0.477771, 0],
  ['planar-extension', 2, 33.99603 - 0.491691, 0],
] as const;

async function* homogeneous(): AsyncIterable<Comparison> {
  const source = 'an independent computation, and in extension the exact density';
  for (const alternation of ['I', 'II']) {
    for (const [motion, Wi, difference, shear] of STEADY_STATES) {
      const method = { ...AS_PUBLISHED, alternation, radial: 20, angular: 20 };
      const measures = (await resultOf(rheometer(motion, 12, 2, Wi, method)))?.measures;
      const [what, modulus] = [`in ${motion} at Wi = ${Wi}, method ${alternation}`, 16 / (12 * Wi)];
      yield near(`τ_11 − τ_22 ${what}`, difference, measures && measures.N1 / modulus, source);
      if (shear > 0) yield near(`τ_12 ${what}`, shear, measures && measures.shearStress / modulus, source);
    }
  }
}

async function* extension(): AsyncIterable<Comparison> {
  for (const [dimension, fastest] of [
    [2, 2],
    [3, 1],
  ]) {
    for (const b of [10, 13, 17.5, 20]) {
      for (const Wi of [fastest / 2, fastest]) {
        const exact = extensionMoments(b, dimension, Wi);
        const measures = (await resultOf(rheometer('planar-extension', b, dimension, Wi, automatic)))?.measures;
        const what = `at b = ${b}, d = ${dimension}, Wi = ${Wi}`;
        yield near(
          `N1 ${what}`,
          ((1 + (dimension + 2) / b) * (exact.xx - exact.yy)) / Wi,
          measures?.N1,
          'exact density',
        );
        yield near(`meanSquareLength ${what}`, exact.meanSquareLength, measures?.meanSquareLength, 'exact density');
      }
    }
  }
}

async function* shearOnBall(): AsyncIterable<Comparison> {
  const [b, slow] = [13, 0.002];
  const measures = (await resultOf(rheometer('shear', b, 3, slow, automatic)))?.measures;
  yield near('viscosity in slow shear', 1, measures?.viscosity, 'Warner (1972)');
  yield near('N1 in slow shear', (2 * slow * b) / (b + 7), measures?.N1, 'Warner (1972)');
  for (const [long, Wi, time] of [
    [12, 5, { mode: 'steady' }],
    [50, 2, { mode: 'steady' }],
    [12, 5, { mode: 'transient', end: 6 }],
  ] as const) {
    const [density, fields] = await Promise.all(
      [automatic, { polymer: 'configuration-fields' }].map((method) =>
        resultOf({ ...rheometer('shear', long, 3, Wi, method), time }),
      ),
    );
    for (const name of ['shearStress', 'N1', 'meanSquareLength']) {
      const what = `in ${time.mode} shear at b = ${long}, Wi = ${Wi}`;
      yield {
        ...withinNoise(fields, name, density?.measures[name] ?? 0, 0.01, what, 'configuration fields'),
        expected: fields?.measures[name] ?? 0,
        actual: density?.measures[name] ?? null,
      };
    }
  }
}

type Run = Check['run'];

/** The schemes load only when a check needs them. */
const loading = <Module>(load: () => Promise<Module>, pick: (module: Module) => Run): Run =>
  async function* () {
    yield* pick(await load())();
  };

const enclosed = () => import('./knezevic-enclosed');
const flows = () => import('./knezevic-flows');

export const KNEZEVIC_CHECKS: readonly Check[] = [
  { name: 'knezevic-homogeneous', paper, quick: true, run: homogeneous },
  { name: 'knezevic-extension', paper, quick: true, run: extension },
  { name: 'knezevic-shear', paper, quick: false, run: shearOnBall },
  { name: 'knezevic-enclosed', paper, quick: true, run: loading(enclosed, (checks) => checks.enclosedRanges) },
  { name: 'knezevic-enclosed-orders', paper, quick: false, run: loading(enclosed, (checks) => checks.enclosedOrders) },
  { name: 'knezevic-table-1', paper, quick: false, run: loading(enclosed, (checks) => checks.enclosedTable) },
  { name: 'knezevic-contraction', paper, quick: false, run: loading(flows, (checks) => checks.contraction) },
  { name: 'knezevic-sphere', paper, quick: false, run: loading(flows, (checks) => checks.sphereInTube) },
  { name: 'knezevic-sphere-fields', paper, quick: false, run: loading(flows, (checks) => checks.sphereAgainstFields) },
];
