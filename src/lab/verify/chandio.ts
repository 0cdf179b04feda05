// Chandio, Sujatha and Webster (2004) print no numbers for the filament, so their statements are checked,
// beside limits that are known exactly.
import type { Measures } from '../../solvers/simulation';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { positiveSource, structured, twoOrders, unstructured } from './chandio-sink';
import type { Check, Comparison } from './check';
import { BETA, OLDROYD_B, within } from './park-exact';

const STATED = 'Chandio et al. 2004, section 6.1';
const NEWTONIAN = { fluid: { model: 'newtonian' }, flow: {} };

/** The measures at a strain. There are none if the run failed. */
async function stretched(end: number, changes: object = {}): Promise<Partial<Measures>> {
  const document = { geometry: { kind: 'filament' }, fluid: OLDROYD_B, flow: { Wi: 4 }, time: { end }, ...changes };
  const outcome = await new Session().solve(readScenario(document));
  return outcome.status === 'failed' ? {} : outcome.result.measures;
}

async function* surfaceNode(): AsyncIterable<Comparison> {
  for (const Wi of [4, 0.5]) {
    const by = (method: object, end = 0.2) => stretched(end, { flow: { Wi }, method });
    const [lax, early] = [await by({}), await by({}, 0.1)];
    const grows = (lax.surfaceStress ?? 0) > (early.surfaceStress ?? 0) && (early.surfaceStress ?? 0) > 0;
    yield within(0, `surfaceStress grows with Lax, Wi = ${Wi}`, 1, Number(grows), STATED);
    for (const [name, method] of [
      ['LDB', { scheme: 'ldb' }],
      ['PSI flux and LDB source', { scheme: 'psi', sourceScheme: 'ldb' }],
    ] as const) {
      const { surfaceStress, innerStress } = await by(method);
      yield within(0, `surfaceStress with ${name}, Wi = ${Wi}`, 0, surfaceStress, STATED);
      yield within(0.05, `innerStress with ${name} against Lax, Wi = ${Wi}`, lax.innerStress ?? 0, innerStress, STATED);
    }
    const mixed = await by({ scheme: 'psi', sourceScheme: 'lax' });
    for (const name of ['surfaceStress', 'innerStress'])
      yield within(
        0.05,
        `${name} with PSI flux and Lax source against Lax, Wi = ${Wi}`,
        lax[name] ?? 0,
        mixed[name],
        STATED,
      );
  }
}

async function* blended(): AsyncIterable<Comparison> {
  for (const scheme of ['lax', 'ldb']) {
    const { surfaceStress = Number.NaN } = await stretched(0.2, { method: { update: 'ct3', scheme } });
    yield within(0, `sign of surfaceStress with CT3 and ${scheme}`, -1, Math.sign(surfaceStress), STATED);
  }
}

async function* volume(): AsyncIterable<Comparison> {
  for (const Wi of [4, 0.5]) {
    const measures = await stretched(1.6, { flow: { Wi } });
    yield within(0.005, `volume at strain 1.6, Wi = ${Wi}`, 1, measures.volume, 'exact: the fluid is incompressible');
  }
}

async function* thinGap(): AsyncIterable<Comparison> {
  const source = 'exact: lubrication, for a gap much less than the radius';
  for (const strain of [0.1, 0.2]) {
    const { neckRadius = Number.NaN, axisRate } = await stretched(strain, {
      ...NEWTONIAN,
      method: { resolution: 'draft' },
    });
    yield within(0.1, `log of neckRadius at strain ${strain}`, -0.75 * strain, Math.log(neckRadius), source);
    yield within(0.1, `axisRate at strain ${strain}`, 1.5, axisRate, source);
  }
}

/** The plates hold back about a radius of the liquid, which is why these are met to a few percent only. */
async function* slender(): AsyncIterable<Comparison> {
  const geometry = { kind: 'filament', radius: 0.1, capillary: 1000 };
  const source = 'exact: uniaxial extension';
  const newtonian = await stretched(1, { ...NEWTONIAN, geometry });
  yield within(0.01, 'troutonRatio of a Newtonian fluid', 3, newtonian.troutonRatio, source);
  for (const Wi of [0.3, 4]) {
    const grown = (rate: number): number => -Math.expm1(rate - 1 / Wi) / (1 - rate * Wi);
    const expected = 3 * BETA + (1 - BETA) * (2 * grown(2) + grown(-1));
    const { troutonRatio } = await stretched(1, { geometry, flow: { Wi } });
    yield within(0.05, `troutonRatio at strain 1, Wi = ${Wi}`, expected, troutonRatio, source);
  }
}

const check = (name: string, quick: boolean, run: Check['run']): Check => ({ name, paper: 'chandio-2004', quick, run });

export const CHANDIO_CHECKS: readonly Check[] = [
  check('chandio-orders', true, twoOrders),
  check('chandio-structured', false, () => structured('S1')),
  check('chandio-structured-area', false, () => structured('S3')),
  check('chandio-unstructured', false, () => unstructured('S1')),
  check('chandio-unstructured-sides', false, () => unstructured('S2')),
  check('chandio-unstructured-area', false, () => unstructured('S3')),
  check('chandio-psi-source', false, positiveSource),
  check('chandio-surface-node', false, surfaceNode),
  check('chandio-ct3', false, blended),
  check('chandio-volume', false, volume),
  check('chandio-thin-gap', true, thinGap),
  check('chandio-slender', false, slender),
];
