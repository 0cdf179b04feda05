// The acceptance cases of Lozinski and Chauvière (2003), and homogeneous flows, which the paper lacks.
import { LOZINSKI_CYLINDER, LOZINSKI_METHOD } from '../presets/lozinski';
import type { Document } from '../readers';
import type { Check, Comparison } from './check';
import { extensionMoments } from './fene-density';
import { resultOf, withinNoise } from './stochastic';

const paper = 'lozinski-2003';
const method = { polymer: 'rotated-collocation' };

/** Table 2: De, and the drag over 4π. */
const DRAGS = [
  [0.6, 8.8941],
  [0.7, 8.7729],
  [0.8, 8.6776],
  [0.9, 8.6008],
  [1, 8.5384],
  [1.1, 8.4865],
  [1.2, 8.4429],
] as const;

/** Wi, S_xx and S_xy in steady shear at b = 20. */
const SHEAR = [
  [1, 1.084216, 0.773279],
  [5, 10.17171, 2.467923],
] as const;
const SHEAR_SOURCE = 'an independent solution by the method of Shen and Yu 2012';

const near = (
  quantity: string,
  expected: number,
  actual: number | null,
  share: number,
  source: string,
): Comparison => ({
  quantity,
  expected,
  actual,
  tolerance: share * Math.abs(expected),
  source,
});

/** S_xx − S_yy and S_xy of S = ⟨q F⟩ − I, in the rheometer's steady state. */
async function steadyMoments(motion: string, b: number, Wi: number, settings: Document) {
  const result = await resultOf({
    geometry: { kind: 'rheometer', motion },
    fluid: { model: 'fene', beta: 0, b, dimension: 2 },
    flow: { Wi },
    method: { ...method, ...settings },
  });
  const scaled = (name: string): number | null => (result ? (result.measures[name] * Wi * b) / (b + 4) : null);
  return { normal: scaled('N1'), shear: scaled('shearStress') };
}

async function* shear(): AsyncIterable<Comparison> {
  const [b, slow] = [20, 0.01];
  for (const densitySolver of ['balanced', 'fast', 'slow']) {
    const creeping = await steadyMoments('shear', b, slow, { densitySolver });
    const [what, source] = [`in slow shear, ${densitySolver}`, 'exact: the second-order fluid'];
    yield near(`S_xy ${what}`, (slow * b) / (b + 4), creeping.shear, 1e-3, source);
    yield near(`S_xx ${what}`, (2 * (slow * b) ** 2) / ((b + 4) * (b + 6)), creeping.normal, 1e-3, source);
    for (const [Wi, xx, xy] of SHEAR) {
      const settings = { densitySolver, angular: 8, radial: 16, timeStep: 0.01 * Wi };
      const { normal, shear } = await steadyMoments('shear', b, Wi, settings);
      const share = densitySolver === 'fast' && Wi > 1 ? 3e-3 : 9e-5;
      yield near(`S_xx at Wi = ${Wi}, ${densitySolver}`, xx, normal, share, SHEAR_SOURCE);
      yield near(`S_xy at Wi = ${Wi}, ${densitySolver}`, xy, shear, share, SHEAR_SOURCE);
    }
  }
  const [Wi, xx] = SHEAR[1];
  const errorAt = async (share: number): Promise<number | null> => {
    const { normal } = await steadyMoments('shear', b, Wi, { ...LOZINSKI_METHOD, timeStep: share * Wi });
    return normal && normal - xx;
  };
  const [long, short] = [await errorAt(0.01), await errorAt(0.005)];
  yield near(
    'fall of the fast solver’s error with half the step',
    4,
    long && short && long / short,
    0.05,
    'second order',
  );
}

async function* extension(cases: readonly [b: number, Wi: number, settings: Document, share: number][]) {
  for (const [b, Wi, settings, share] of cases) {
    const { xx, yy } = extensionMoments(b, 2, Wi);
    const { normal } = await steadyMoments('planar-extension', b, Wi, settings);
    const what = `S_xx − S_yy at b = ${b}, Wi = ${Wi}, ${(settings.densitySolver as string) ?? 'automatic'}`;
    yield near(what, xx - yy, normal, share, 'exact density');
  }
}

async function dragFactor(Wi: number, settings: Document): Promise<number | null> {
  const result = await resultOf({ ...LOZINSKI_CYLINDER, flow: { Wi }, method: { ...method, ...settings } });
  return result ? result.measures.drag / (4 * Math.PI) : null;
}

async function* drags(rows: readonly (typeof DRAGS)[number][], settings: Document, share: number) {
  const found: (number | null)[] = [];
  for (const [Wi, expected] of rows) {
    const actual = await dragFactor(Wi, settings);
    found.push(actual);
    yield near(`drag/4π at De = ${Wi}`, expected, actual, share, 'Lozinski and Chauvière 2003, Table 2');
  }
  if (rows.length < 2) return;
  const falls = found.slice(1).filter((drag, i) => drag !== null && drag < (found[i] ?? 0)).length;
  yield near('rises of De at which the drag falls', rows.length - 1, falls, 0, 'the same');
}

async function* againstFields(): AsyncIterable<Comparison> {
  const Wi = 0.6;
  const drag = 4 * Math.PI * ((await dragFactor(Wi, { resolution: 'draft', angular: 8, timeStep: 0.01 })) ?? 0);
  const fields = await resultOf({
    ...LOZINSKI_CYLINDER,
    flow: { Wi },
    method: { polymer: 'configuration-fields', resolution: 'draft', members: 1000 },
  });
  yield withinNoise(fields, 'drag', drag, 0, `of 1,000 Brownian fields at De = ${Wi}`, 'the density on the same mesh');
}

const check = (name: string, quick: boolean, run: Check['run']): Check => ({
  name: `lozinski-${name}`,
  paper,
  quick,
  run,
});

export const LOZINSKI_CHECKS: readonly Check[] = [
  check('shear', true, shear),
  check('extension', true, () =>
    extension([
      [10, 1, { densitySolver: 'fast', angular: 6, radial: 12 }, 1e-5],
      [10, 1, { densitySolver: 'slow', angular: 6, radial: 12 }, 1e-5],
      [5, 3, {}, 1e-4],
      [10, 2, {}, 1e-4],
      [20, 2, {}, 1e-4],
      [100, 0.5, {}, 1e-4],
    ]),
  ),
  check('cylinder-draft', true, () => drags([DRAGS[0]], { resolution: 'draft' }, 0.015)),
  check('cylinder', false, () => drags([DRAGS[0], DRAGS[2]], { resolution: 'fine' }, 0.005)),
  check('table', false, () => drags(DRAGS, { ...LOZINSKI_METHOD, resolution: 'draft' }, 0.005)),
  check('fields', false, againstFields),
];
