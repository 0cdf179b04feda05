// The MGI melt against exact homogeneous flows and the constriction of Wapperom and Keunings (2000).
import type { Result } from '../../solvers/simulation';
import { carreauYasudaFit, meltStartUp, ROUNDED_CONSTRICTION } from '../presets/wapperom';
import { readScenario } from '../scenario';
import { Session } from '../session';
import type { Check, Comparison } from './check';
import { resultOf } from './stochastic';

const paper = 'wapperom-2000';
const PAPER = 'Wapperom and Keunings 2000';

const within = (
  quantity: string,
  actual: number | undefined,
  expected: number,
  share: number,
  source: string,
): Comparison => ({
  quantity,
  expected,
  actual: actual ?? null,
  tolerance: share * Math.abs(expected),
  source: `${source}; ${100 * share}%`,
});

/** In plateau moduli, by the rate times τ_d: T_xy, N1 and N2 in shear, and N1 in planar extension. */
const STEADY = {
  mgi: [
    [0.1, 0.0982, 0.0193, -0.0048, 0.3869],
    [1, 0.5315, 0.6239, -0.134, 1.6711],
    [3, 0.685, 1.1983, -0.2306, 2.0116],
    [10, 0.744, 1.5883, -0.284, 2.1505],
  ],
  'mgi-differential': [
    [0.1, 0.0983, 0.0195, -0.0049, 0.3891],
    [1, 0.5128, 0.6683, -0.1523, 1.7615],
    [3, 0.6249, 1.2749, -0.2625, 2.1324],
    [10, 0.653, 1.6906, -0.3207, 2.2822],
  ],
};
/** Half of the table's last digit. */
const ROUNDING = 5e-5;

async function* rheometer(): AsyncIterable<Comparison> {
  const inModuli = async (document: { flow: { Wi: number } }, motion: string, We = document.flow.Wi) => {
    const result = await resultOf({ ...document, geometry: { kind: 'rheometer', motion } });
    return (measure: string) => result && We * result.measures[measure];
  };
  for (const [model, rows] of Object.entries(STEADY)) {
    for (const [Wi, ...values] of rows) {
      const document = { fluid: { model }, flow: { Wi } };
      const [shear, extension] = [await inModuli(document, 'shear'), await inModuli(document, 'planar-extension')];
      const found = { T_xy: shear('shearStress'), N1: shear('N1'), N2: shear('N2'), 'extensional N1': extension('N1') };
      for (const [i, [name, actual]] of Object.entries(found).entries()) {
        const comparison = within(
          `${name} of ${model} at Wi = ${Wi}`,
          actual,
          values[i],
          0.001,
          'the steady equations, solved apart',
        );
        yield { ...comparison, tolerance: Math.max(comparison.tolerance, ROUNDING) };
      }
    }
    for (const strain of [0.5, 2, 5]) {
      const time = { mode: 'transient', drive: 'step-strain', strain, end: 1 };
      const document = { fluid: { model, ccr: 0 }, flow: { Wi: 1 }, time };
      const exact = (6 * strain) / (4 + strain ** 2 + Math.sqrt(4 + strain ** 2)) / Math.E;
      const actual = (await inModuli(document, 'shear'))('shearStress');
      yield within(
        `T_xy of ${model}, τ_d after a step of ${strain}`,
        actual,
        exact,
        0.001,
        'exact, without constraint release',
      );
    }
  }
  const fit = await inModuli(carreauYasudaFit(3), 'shear', 3);
  yield within(
    'T_xy of the Carreau-Yasuda fit at a rate of 3',
    fit('shearStress'),
    0.6249,
    0.005,
    'the differential melt',
  );
}

/** The empty channel is 41 long, of half-width 4 and mean speed 1/4. */
const EMPTY_DROP = (41 * 3) / 4 ** 3;

async function* newtonian(): AsyncIterable<Comparison> {
  const result = await resultOf({ geometry: ROUNDED_CONSTRICTION, fluid: { model: 'mgi' }, flow: { Wi: 0 } });
  yield within('vortex intensity at Wi = 0', result?.measures.vortexIntensity, 7.4e-4, 0.03, `${PAPER}, section 4.3`);
  yield within(
    'excess pressure drop',
    result && result.measures.pressureDrop - EMPTY_DROP,
    5.69,
    0.01,
    'a separate Stokes solution',
  );
}

/** As in the paper, runs start from rest and stop after this many reptation times. */
const DURATION = 10;
const startUp = (model: string, clipping: boolean, Wi: number) => meltStartUp({ model, clipping }, Wi, DURATION);

async function* slowFlow(): AsyncIterable<Comparison> {
  const result = await resultOf(startUp('mgi', false, 0.1));
  const source = `${PAPER}, fig. 8`;
  yield within('greatest βw at We = 0.1', result?.measures.greatestRelease, 0.163, 0.1, source);
  yield {
    quantity: 'least βw at We = 0.1',
    expected: -0.002,
    actual: result?.measures.leastRelease ?? null,
    tolerance: 0.008,
    source,
  };
}

function* rangeOf(result: Result | undefined, what: string, printed: number[], shares: number[], figure: number) {
  for (const [i, end] of ['least', 'greatest'].entries())
    yield within(
      `${end} βw, ${what}`,
      result?.measures[`${end}Release`],
      printed[i],
      shares[i],
      `${PAPER}, fig. ${figure}`,
    );
}

async function* unclipped(): AsyncIterable<Comparison> {
  yield* rangeOf(await resultOf(startUp('mgi', false, 3)), 'integral, We = 3', [-4.89, 48.4], [0.4, 0.2], 8);
  const outcome = await new Session().solve(readScenario(startUp('mgi', false, 5)));
  const told = outcome.status === 'failed' ? outcome.reason : outcome.result.health.doubt;
  yield {
    quantity: 'a negative relaxation time is reported at We = 5',
    expected: 1,
    actual: Number(told?.includes('relaxation time is negative at') ?? false),
    tolerance: 0,
    source: `${PAPER}, section 4.2, where the run blows up`,
  };
}

async function* differential(): AsyncIterable<Comparison> {
  const shares = [0.5, 0.25];
  yield* rangeOf(
    await resultOf(startUp('mgi-differential', false, 10)),
    'differential, We = 10',
    [-20.5, 109],
    shares,
    9,
  );
  yield* rangeOf(await resultOf(startUp('mgi-differential', true, 10)), 'the same, clipped', [-10.6, 94.1], shares, 9);
}

async function* integral(): AsyncIterable<Comparison> {
  const result = await resultOf(startUp('mgi', true, 10));
  yield within(
    'greatest βw, integral, We = 10, clipped',
    result?.measures.greatestRelease,
    112,
    0.25,
    `${PAPER}, fig. 10`,
  );
}

/** The paper plots the three pressure drops as all but equal, and prints no figure. */
async function* pressureDrops(): AsyncIterable<Comparison> {
  for (const Wi of [1, 3]) {
    const fit = await resultOf({ geometry: ROUNDED_CONSTRICTION, ...carreauYasudaFit(Wi) });
    for (const model of Object.keys(STEADY)) {
      const result = await resultOf({ ...startUp(model, true, Wi), method: { resolution: 'draft' } });
      const source = `the Carreau-Yasuda fit, as in ${PAPER}, fig. 11`;
      yield within(
        `pressure drop of ${model} at We = ${Wi}`,
        result?.measures.pressureDrop,
        fit?.measures.pressureDrop ?? 0,
        0.05,
        source,
      );
    }
  }
}

export const WAPPEROM_CHECKS: readonly Check[] = [
  { name: 'wapperom-rheometer', paper, quick: true, run: rheometer },
  { name: 'wapperom-newtonian', paper, quick: true, run: newtonian },
  { name: 'wapperom-slow', paper, quick: true, run: slowFlow },
  { name: 'wapperom-unclipped', paper, quick: false, run: unclipped },
  { name: 'wapperom-differential', paper, quick: false, run: differential },
  { name: 'wapperom-integral', paper, quick: false, run: integral },
  { name: 'wapperom-pressure-drop', paper, quick: false, run: pressureDrops },
];
