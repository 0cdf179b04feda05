// Steady benchmarks of the spectral core, beyond the confined cylinder.
import { SCHAFER_TUREK } from '../presets/flows';
import type { Document } from '../readers';
import { CONTRACTION_VORTEX, type PublishedCurve, SPHERE_DRAG } from '../reference';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';

async function* alongCurve(
  { measure, conditions, points }: PublishedCurve,
  share: number,
  lastWi: number,
): AsyncIterable<Comparison> {
  const session = new Session();
  for (const { Wi, value, source } of points.filter((point) => point.Wi <= lastWi)) {
    const actual = await measureOf(session, { ...conditions, flow: { Wi } }, measure);
    yield { quantity: `${measure} at Wi = ${Wi}`, expected: value, actual, tolerance: share * value, source };
  }
}

interface Case {
  label: string;
  document: Document;
  source: string;
  /** The expected value of each measure, and its tolerance as a share of that. */
  measures: Record<string, [expected: number, share: number]>;
}

async function* cases(...list: Case[]): AsyncIterable<Comparison> {
  const session = new Session();
  for (const { label, document, source, measures } of list) {
    for (const [measure, [expected, share]] of Object.entries(measures)) {
      const actual = await measureOf(session, document, measure);
      yield { quantity: `${measure}, ${label}`, expected, actual, tolerance: share * Math.abs(expected), source };
    }
  }
}

const INDEPENDENT = 'computed independently';
const newtonian = { model: 'newtonian' };

const cavity = (
  Wi: number,
  streamFunctionMin: number,
  vortexX: number,
  vortexY: number,
  kineticEnergy: number,
): Case => ({
  label: `Wi = ${Wi}`,
  document: { geometry: { kind: 'cavity' }, fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi } },
  source: INDEPENDENT,
  measures: {
    streamFunctionMin: [streamFunctionMin, 2e-3],
    vortexX: [vortexX, 2e-3],
    vortexY: [vortexY, 2e-3],
    kineticEnergy: [kineticEnergy, 2e-3],
  },
});

/** With an inlet as well as periodic, since the two find the profile in different ways. */
const channel = (label: string, fluid: Document, pressureGradient: number, centreSpeed: number): Case[] =>
  [true, false].map((periodic) => ({
    label: `${label}, ${periodic ? 'periodic' : 'with an inlet'}`,
    document: { geometry: { kind: 'channel', periodic }, fluid, flow: { Wi: 1 } },
    source: 'exact: from the closed-form shear curve',
    measures: {
      pressureGradient: [pressureGradient, 1e-4 / pressureGradient],
      centreSpeed: [centreSpeed, 1e-4 / centreSpeed],
    },
  }));

/** Their Re = 20 is on the diameter, and their coefficients are our forces over our Re. */
const SCHAFER_TUREK_RE = 10;

const check = (name: string, run: Check['run']): Check => ({ name, paper: null, quick: true, run });

export const BENCHMARK_CHECKS: readonly Check[] = [
  check('contraction-vortex', () => alongCurve(CONTRACTION_VORTEX, 0.01, 2)),
  check('contraction-newtonian', () =>
    cases({
      label: 'Wi = 0',
      document: { geometry: { kind: 'contraction' }, fluid: newtonian },
      source: INDEPENDENT,
      measures: { vortexIntensity: [1.177e-3, 0.01], couetteCorrection: [0.3741, 0.01] },
    }),
  ),
  check('sphere-drag', () => alongCurve(SPHERE_DRAG, 1e-3, 0.8)),
  check('cavity-steady', () =>
    cases(cavity(0, -0.083665, 0.5, 0.781, 0.018624), cavity(0.5, -0.06978, 0.4675, 0.799, 0.013821), {
      label: 'uniform lid, Re = 100',
      document: { geometry: { kind: 'cavity', lid: 'uniform' }, fluid: newtonian, flow: { Re: 100 } },
      source: 'Ghia, Ghia and Shin 1982',
      measures: { streamFunctionMin: [-0.103423, 5e-3], vortexX: [0.6172, 5e-3], vortexY: [0.7344, 5e-3] },
    }),
  ),
  check('channel-developed', () =>
    cases(
      ...channel('PTT without solvent', { model: 'ptt', beta: 0, epsilon: 0.25 }, 1.650685, 1.387557),
      ...channel('PTT', { model: 'ptt', beta: 1 / 9, epsilon: 0.25 }, 1.815093, 1.410442),
      ...channel('Giesekus', { model: 'giesekus', beta: 0.59, alpha: 0.1 }, 2.501539, 1.467992),
    ),
  ),
  check('schafer-turek-steady', () =>
    cases({
      label: 'Re = 20',
      document: { geometry: SCHAFER_TUREK, fluid: newtonian, flow: { Re: SCHAFER_TUREK_RE } },
      source: 'Schäfer and Turek 1996',
      measures: { drag: [5.579535 * SCHAFER_TUREK_RE, 1e-3], lift: [0.010619 * SCHAFER_TUREK_RE, 0.01] },
    }),
  ),
];
