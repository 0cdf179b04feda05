// The error estimate on the benchmarks: it must cover the true error, and not by so much that it says nothing.
import { median } from 'd3-array';
import { RESOLUTION } from '../../solvers/common-parameters';
import { problemOf } from '../problem';
import type { Document } from '../readers';
import { CONTRACTION_VORTEX, CYLINDER_DRAG, type PublishedCurve, SPHERE_DRAG } from '../reference';
import { readScenario } from '../scenario';
import { estimateOf } from '../trust/estimate';
import { stressDifference } from '../trust/stress-difference';
import { Trials } from '../trust/trial';
import type { Check, Comparison } from './check';

interface Case {
  label: string;
  document: Document;
  source: string;
  /** Each reference value, and how far it may be off itself. */
  measures: Record<string, [value: number, ownError: number]>;
}

/** Half a unit in the last of so many decimals. */
const rounding = (decimals: number): number => 0.5 * 10 ** -decimals;

const along = ({ measure, conditions, points }: PublishedCurve, ownShare: (Wi: number) => number): Case[] =>
  points.map(({ Wi, value, source }) => ({
    label: `Wi = ${Wi}`,
    document: { ...conditions, flow: { Wi } },
    source,
    measures: { [measure]: [value, ownShare(Wi) * value] },
  }));

/** Authors agree within these shares. */
const CYLINDER = along(CYLINDER_DRAG, (Wi) => (Wi <= 0.7 ? 1e-4 : 6e-4));
/** Independent computations agree with the table within this share. */
const SPHERE = along(SPHERE_DRAG, () => 3e-4);

const INDEPENDENT = 'computed independently';

/** The table is from finite volumes, and independent spectral elements differ from it by up to this share. */
const CONTRACTION: Case[] = [
  ...along(CONTRACTION_VORTEX, () => 3e-3),
  {
    label: 'Newtonian',
    document: { geometry: { kind: 'contraction' }, fluid: { model: 'newtonian' } },
    source: INDEPENDENT,
    measures: { vortexIntensity: [1.177e-3, rounding(6)], couetteCorrection: [0.3741, 2 * rounding(4)] },
  },
];

const cavity = (Wi: number, measures: Case['measures']): Case => ({
  label: `Wi = ${Wi}`,
  document: { geometry: { kind: 'cavity' }, fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi } },
  source: INDEPENDENT,
  measures,
});

/** A computed reference is trusted to about a unit in its last place, and Ghia's grid to 0.5%. */
const CAVITY: Case[] = [
  cavity(0, { streamFunctionMin: [-0.083665, 1e-6], kineticEnergy: [0.018624, 1e-6], vortexY: [0.781, 1e-3] }),
  cavity(0.5, { streamFunctionMin: [-0.06978, 1e-5], kineticEnergy: [0.013821, 1e-6], vortexX: [0.4675, 5e-4] }),
  {
    label: 'uniform lid, Re = 100',
    document: { geometry: { kind: 'cavity', lid: 'uniform' }, fluid: { model: 'newtonian' }, flow: { Re: 100 } },
    source: 'Ghia, Ghia and Shin 1982',
    measures: { streamFunctionMin: [-0.103423, 5e-4], vortexX: [0.6172, 3e-3], vortexY: [0.7344, 3.7e-3] },
  },
];

const channel = (label: string, fluid: Document, pressureGradient: number, centreSpeed: number): Case => ({
  label,
  document: { geometry: { kind: 'channel' }, fluid, flow: { Wi: 1 } },
  source: 'exact: from the closed-form shear curve',
  measures: { pressureGradient: [pressureGradient, rounding(6)], centreSpeed: [centreSpeed, rounding(6)] },
});

const CHANNEL = [
  channel('PTT without solvent', { model: 'ptt', beta: 0, epsilon: 0.25 }, 1.650685, 1.387557),
  channel('PTT', { model: 'ptt', beta: 1 / 9, epsilon: 0.25 }, 1.815093, 1.410442),
  channel('Giesekus', { model: 'giesekus', beta: 0.59, alpha: 0.1 }, 2.501539, 1.467992),
];

/** A bar that is typically more than this many times the error would cost the reader a digit. */
const LOOSEST = 10;

async function* covers(cases: readonly Case[], resolutions: readonly string[] = RESOLUTION.choices) {
  const looseness: number[] = [];
  for (const resolution of resolutions) {
    const trials = new Trials();
    for (const { label, document, source, measures } of cases) {
      const trial = await trials.run(readScenario({ ...document, method: { resolution } }));
      const { verdict, measures: errors } = await estimateOf(trial);
      if (trial.outcome.status === 'failed' || Object.keys(errors).length === 0) {
        // The flow has a steady state, so the lab must blame its own resolution.
        const quantity = `${resolution}, ${label}: no pair of steady states, so it reads under-resolved`;
        yield { quantity, expected: 1, actual: Number(verdict === 'under-resolved'), tolerance: 0, source };
        continue;
      }
      for (const [name, [expected, ownError]] of Object.entries(measures)) {
        const actual = trial.outcome.result.measures[name];
        const bar = errors[name].error;
        // An error below the reference's own cannot be measured.
        looseness.push(bar / Math.max(Math.abs(actual - expected), ownError));
        yield {
          quantity: `${resolution} ${name}, ${label}`,
          expected,
          actual,
          tolerance: bar + ownError,
          source: `${source}, ± ${ownError.toPrecision(1)}; our bar is ± ${bar.toPrecision(2)}`,
        };
      }
    }
  }
  const source = 'the bar over the true error, or over the reference’s own if that is larger';
  yield {
    quantity: 'median looseness',
    expected: 0,
    actual: median(looseness) ?? null,
    tolerance: LOOSEST / 2,
    source,
  };
  yield { quantity: 'greatest looseness', expected: 0, actual: Math.max(...looseness), tolerance: 3 * LOOSEST, source };
}

/** No table has the stress, so the truth is a far finer mesh. */
async function* coversStress(): AsyncIterable<Comparison> {
  const cases = [CYLINDER[3], CYLINDER[6], CONTRACTION[1], SPHERE[2], CAVITY[1]];
  for (const { label, document } of cases) {
    const finest = readScenario({ ...document, method: { resolution: 'fine', degree: 7 } });
    const truth = (await new Trials().run(finest)).picture;
    for (const resolution of ['draft', 'normal']) {
      const trial = await new Trials().run(readScenario({ ...document, method: { resolution } }));
      const { stress } = await estimateOf(trial);
      const error = trial.picture && truth && stressDifference(trial.picture, truth, problemOf(finest)).largest;
      const bar = stress?.error ?? 0;
      const source = 'computed: the fine mesh at degree 7';
      const quantity = `${resolution} stress, ${finest.geometry.kind} at ${label}`;
      yield { quantity: `error of ${quantity}`, expected: 0, actual: error ?? null, tolerance: bar, source };
      yield {
        quantity: `looseness of ${quantity}`,
        expected: 0,
        actual: error ? bar / error : null,
        tolerance: LOOSEST,
        source,
      };
    }
  }
}

async function* verdicts(): AsyncIterable<Comparison> {
  for (const mode of ['steady', 'transient']) {
    for (const [Wi, expected] of [
      [0.3, 'resolved'],
      [5, 'under-resolved'],
    ] as const) {
      const scenario = readScenario({ ...CYLINDER_DRAG.conditions, flow: { Wi }, time: { mode } });
      const { verdict } = await estimateOf(await new Trials().run(scenario));
      yield {
        quantity: `the ${mode} cylinder reads ${expected} at Wi = ${Wi}`,
        expected: 1,
        actual: Number(verdict === expected),
        tolerance: 0,
        source: 'published stresses converge with the mesh up to about Wi = 0.7',
      };
    }
  }
}

const check = (name: string, run: Check['run'], quick = false): Check => ({ name, paper: null, quick, run });

export const TRUST_CHECKS: readonly Check[] = [
  check(
    'trust-draft',
    () => covers([CYLINDER[6], CYLINDER[10], CONTRACTION[2], SPHERE[2], CAVITY[1]], ['draft']),
    true,
  ),
  check('trust-cylinder', () => covers(CYLINDER)),
  check('trust-contraction', () => covers(CONTRACTION)),
  check('trust-sphere', () => covers(SPHERE)),
  check('trust-cavity', () => covers(CAVITY)),
  check('trust-channel', () => covers(CHANNEL)),
  check('trust-stress', coversStress),
  check('trust-verdicts', verdicts),
];
