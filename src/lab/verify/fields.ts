// Brownian configuration fields against exact answers and the continuum.

import { CYLINDER_DRAG } from '../reference';
import type { Check, Comparison } from './check';
import { coverage, feneExtension, hookeanCylinder, resultOf, withinNoise } from './stochastic';

const paper = 'koppol-2007';
const method = { polymer: 'configuration-fields' };
const small = { ...method, resolution: 'draft', members: 128 };
const fluid = { model: 'oldroyd-b', beta: 0.5 };

async function* honesty(): AsyncIterable<Comparison> {
  const rheometer = { geometry: { kind: 'rheometer' }, fluid, flow: { Wi: 1 }, method: { ...small, members: 1024 } };
  const channel = { geometry: { kind: 'channel' }, fluid, flow: { Wi: 0.5 }, method: small };
  const driven = { ...channel, geometry: { kind: 'channel', drive: 'pressure' } };
  const time = { mode: 'transient', end: 2 };
  const startUp = await resultOf({ ...driven, time, method: {} });
  yield* coverage('in steady shear', rheometer, 'N1', 1, 200);
  yield* coverage('in start-up of shear', { ...rheometer, time }, 'shearStress', 1 - Math.exp(-2) / 2, 200);
  yield* coverage('in a channel at a fixed rate', channel, 'pressureGradient', 3, 80);
  yield* coverage('in a channel at a fixed pressure', driven, 'meanSpeed', 1, 80);
  yield* coverage('in start-up of a channel', { ...driven, time }, 'meanSpeed', startUp?.measures.meanSpeed ?? 0, 80);
  const { Wi, value } = CYLINDER_DRAG.points[3];
  yield* coverage('on the cylinder', { ...CYLINDER_DRAG.conditions, flow: { Wi }, method: small }, 'drag', value, 50);
}

async function* againstContinuum(): AsyncIterable<Comparison> {
  const cases = [
    ['drag', { geometry: { kind: 'sphere' }, fluid: { model: 'ucm' }, flow: { Wi: 0.4 } }],
    ['kineticEnergy', { geometry: { kind: 'cavity' }, fluid, flow: { Wi: 0.5 } }],
    ['vortexLength', { geometry: { kind: 'contraction' }, fluid: { ...fluid, beta: 1 / 9 }, flow: { Wi: 1 } }],
    ['drag', { geometry: { kind: 'cylinder', periodic: true, period: 4 }, fluid, flow: { Wi: 0.4, Re: 5 } }],
  ] as const;
  for (const [measure, document] of cases) {
    const continuum = await resultOf({ ...document, method: { resolution: 'draft' } });
    const fields = await resultOf({ ...document, method: { ...small, members: 512, averaging: 30 } });
    yield withinNoise(
      fields,
      measure,
      continuum?.measures[measure] ?? 0,
      0.003,
      `in the ${document.geometry.kind}`,
      'the log-conformation on the same mesh',
    );
  }
}

export const FIELD_CHECKS: readonly Check[] = [
  { name: 'fields-extension', paper, quick: true, run: () => feneExtension(method) },
  { name: 'fields-cylinder', paper, quick: false, run: () => hookeanCylinder({ ...method, averaging: 100 }, 0.003) },
  { name: 'fields-continuum', paper, quick: false, run: againstContinuum },
  { name: 'fields-coverage', paper, quick: false, run: honesty },
];
