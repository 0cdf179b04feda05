// Tracked dumbbells against exact answers, the continuum, and Prieto, Bermejo and Laso (2010).
import { varianceOf } from '../../solvers/closures/time-average';
import { CYLINDER_DRAG } from '../reference';
import type { Check, Comparison } from './check';
import { extensionMoments } from './fene-density';
import { contraction } from './prieto-contraction';
import { manufacturedError, trajectoryError, uniformMoments } from './prieto-parts';
import { coverage, feneExtension, hookeanCylinder, resultOf, withinNoise } from './stochastic';

const paper = 'prieto-2010';
const method = { polymer: 'particles' };
const draft = { ...method, resolution: 'draft' };
const fluid = { model: 'oldroyd-b', beta: 0.5 };
const B = 50;

/** The mean of some independent groups' values. */
function compare(quantity: string, expected: number, values: readonly number[]): Comparison {
  return {
    quantity,
    expected,
    actual: values.reduce((sum, value) => sum + value) / values.length,
    tolerance: 3 * Math.sqrt(varianceOf(values) / values.length) + 0.01 * Math.abs(expected),
    source: 'exact, at b = 50; 3 standard errors and 1%',
  };
}

function* connectors(): Iterable<Comparison> {
  const swelling = (B + 5) / B;
  yield compare(
    '⟨Q²⟩ at rest',
    3 / swelling,
    uniformMoments(1, [0, 0, 0, 0]).map((moments) => (moments[4] + moments[6] + moments[7]) / swelling),
  );
  // Shear both ways, under the same noise, cancels the noise of first order that would drown N₁.
  const slowWi = 0.05;
  const [forth, back] = [1, -1].map((rate) => uniformMoments(slowWi, [0, rate, 0, 0]));
  yield compare(
    'viscosity over η_p in slow shear',
    1,
    forth.map(([, xy]) => xy),
  );
  yield compare(
    'Ψ₁ over η_p λ in slow shear',
    (2 * B) / (B + 7),
    forth.map(([xx, , yy], g) => (xx - yy + back[g][0] - back[g][2]) / (2 * slowWi)),
  );
  for (const Wi of [0.25, 1]) {
    const [exact, stretched] = [extensionMoments(B, 3, Wi), uniformMoments(Wi, [1, 0, 0, -1])];
    yield compare(
      `S_xx in planar extension at Wi = ${Wi}`,
      exact.xx,
      stretched.map(([xx]) => (xx * Wi) / swelling),
    );
    yield compare(
      `S_yy in planar extension at Wi = ${Wi}`,
      exact.yy,
      stretched.map(([, , yy]) => (yy * Wi) / swelling),
    );
  }
}

function* orders(): Iterable<Comparison> {
  const cases = [
    ['trajectories in an eddy', trajectoryError, 16],
    ['a manufactured Newtonian flow', manufacturedError, 128],
  ] as const;
  for (const [what, errorWith, steps] of cases) {
    yield {
      quantity: `order in time of ${what}, from ${steps} steps to ${2 * steps}`,
      expected: 2,
      actual: Math.log2(errorWith(steps) / errorWith(2 * steps)),
      tolerance: 0.2,
      source: 'exact solution',
    };
  }
}

async function* noise(): AsyncIterable<Comparison> {
  const seeds = 60;
  const spreadWith = async (members: number): Promise<number> => {
    let sum = 0;
    for (let seed = 1; seed <= seeds; seed++) {
      const result = await resultOf({
        geometry: { kind: 'channel' },
        fluid,
        flow: { Wi: 0.5 },
        method: { ...draft, members, averaging: 4 },
        seed,
      });
      sum += ((result?.measures.pressureGradient ?? Number.NaN) - 3) ** 2;
    }
    return Math.sqrt(sum / seeds);
  };
  yield {
    quantity: 'exponent of the error of a channel’s pressure gradient, from 5,000 particles to 80,000',
    expected: -0.5,
    actual: Math.log((await spreadWith(80_000)) / (await spreadWith(5000))) / Math.log(16),
    tolerance: 3 / Math.sqrt(seeds) / Math.log(16),
    source: `${seeds} seeds; 3 standard errors of the statistic`,
  };
}

async function* honesty(): AsyncIterable<Comparison> {
  const channel = { geometry: { kind: 'channel' }, fluid, flow: { Wi: 0.5 }, method: { ...draft, members: 10_000 } };
  const driven = { ...channel, geometry: { kind: 'channel', drive: 'pressure' } };
  const starting = { ...driven, fluid: { ...fluid, beta: 0.25 }, time: { mode: 'transient', end: 1 } };
  const startUp = await resultOf({ ...starting, method: {} });
  yield* coverage('in a channel at a fixed rate', channel, 'pressureGradient', 3, 80);
  yield* coverage('in a channel at a fixed pressure', driven, 'meanSpeed', 1, 80);
  yield* coverage('in start-up of a channel', starting, 'meanSpeed', startUp?.measures.meanSpeed ?? 0, 80);
  const { Wi, value } = CYLINDER_DRAG.points[3];
  yield* coverage('on the cylinder', { ...CYLINDER_DRAG.conditions, flow: { Wi }, method: draft }, 'drag', value, 30);
}

async function* againstContinuum(): AsyncIterable<Comparison> {
  const cases = [
    ['pressureGradient', { geometry: { kind: 'channel', periodic: false }, fluid, flow: { Wi: 1 } }],
    ['drag', { geometry: { kind: 'sphere' }, fluid: { model: 'ucm' }, flow: { Wi: 0.4 } }],
    ['kineticEnergy', { geometry: { kind: 'cavity' }, fluid, flow: { Wi: 0.5 } }],
    ['vortexLength', { geometry: { kind: 'contraction' }, fluid: { ...fluid, beta: 1 / 9 }, flow: { Wi: 1 } }],
    ['drag', { geometry: { kind: 'cylinder', periodic: true, period: 4 }, fluid, flow: { Wi: 0.4, Re: 5 } }],
  ] as const;
  for (const [measure, document] of cases) {
    const continuum = await resultOf({ ...document, method: {} });
    const what = `in the ${document.geometry.kind}`;
    yield withinNoise(
      await resultOf({ ...document, method }),
      measure,
      continuum?.measures[measure] ?? 0,
      0.003,
      what,
      'the log-conformation on the same mesh',
    );
  }
}

export const PRIETO_CHECKS: readonly Check[] = [
  { name: 'prieto-connectors', paper, quick: true, run: connectors },
  { name: 'prieto-order', paper, quick: true, run: orders },
  { name: 'prieto-rheometer', paper, quick: false, run: () => feneExtension(method) },
  { name: 'prieto-cylinder', paper, quick: false, run: () => hookeanCylinder({ ...method, averaging: 100 }, 0.003) },
  { name: 'prieto-continuum', paper, quick: false, run: againstContinuum },
  { name: 'prieto-noise', paper, quick: false, run: noise },
  { name: 'prieto-coverage', paper, quick: false, run: honesty },
  { name: 'prieto-contraction', paper, quick: false, run: () => contraction([4, 11, 66]) },
];
