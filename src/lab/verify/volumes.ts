// The finite-volume core against exact flows, the benchmarks, and the spectral core.
import { manufacturedErrors } from '../../solvers/finite-volume/manufactured';
import { MASS_TOLERANCE } from '../../solvers/finite-volume/staggered-flow';
import type { Document } from '../readers';
import { CONTRACTION_VORTEX, CYLINDER_DRAG, type PublishedCurve } from '../reference';
import type { Check, Comparison } from './check';
import { resultOf } from './stochastic';

const onGrid = (more: Document = {}) => ({ flow: 'finite-volume', ...more });

async function measured(document: Document, measure: string): Promise<number | null> {
  return (await resultOf(document))?.measures[measure] ?? null;
}

function* order(): Iterable<Comparison> {
  const source = 'exact: manufactured';
  for (const [what, axisymmetric, Re] of [
    ['in a plane', false, 0],
    ['about an axis', true, 0],
    ['at Re = 5', false, 5],
  ] as const) {
    const [coarse, fine] = [64, 128].map((cells) => manufacturedErrors(cells, axisymmetric, Re));
    for (const [norm, name] of [
      ['largest', 'largest'],
      ['rootMeanSquare', 'r.m.s.'],
    ] as const) {
      const actual = Math.log2(coarse[norm] / fine[norm]);
      yield {
        quantity: `order of the ${name} error of the velocity ${what}`,
        expected: 2,
        actual,
        tolerance: 0.3,
        source,
      };
    }
    yield { quantity: `divergence ${what}`, expected: 0, actual: fine.divergence, tolerance: MASS_TOLERANCE, source };
  }
}

/** At `normal`, and with less error at each finer resolution that is named. */
async function* alongCurve(
  { measure, conditions, points }: PublishedCurve,
  share: number,
  lastWi: number,
  resolutions: readonly string[],
): AsyncIterable<Comparison> {
  for (const { Wi, value, source } of points.filter((point) => point.Wi <= lastWi)) {
    const at = (resolution: string) =>
      measured({ ...conditions, flow: { Wi }, method: onGrid({ resolution }) }, measure);
    const actual = await at('normal');
    yield { quantity: `${measure} at Wi = ${Wi}`, expected: value, actual, tolerance: share * value, source };
    for (const resolution of Wi === 0 || Wi === lastWi ? resolutions : [])
      yield {
        quantity: `the same at ${resolution}`,
        expected: value,
        actual: await at(resolution),
        tolerance: Math.abs((actual ?? value) - value),
        source: `${source}; less than the error at normal`,
      };
  }
}

async function* cavity(): AsyncIterable<Comparison> {
  const result = await resultOf({
    geometry: { kind: 'cavity', lid: 'uniform' },
    fluid: { model: 'newtonian' },
    flow: { Re: 100 },
    method: onGrid(),
  });
  for (const [measure, expected] of Object.entries({ streamFunctionMin: -0.103423, vortexX: 0.6172, vortexY: 0.7344 }))
    yield {
      quantity: `${measure} at Re = 100`,
      expected,
      actual: result?.measures[measure] ?? null,
      tolerance: 0.01 * Math.abs(expected),
      source: 'Ghia, Ghia and Shin 1982',
    };
}

const inTime = (end: number, more = {}) => ({ mode: 'transient', end, ...more });

/** The measure, and the scenario but for its method. */
const SHARED_CASES: readonly [string, Document & { geometry: Document; fluid: Document }][] = [
  ['drag', { geometry: { kind: 'cylinder', blockage: 0.25 }, fluid: { model: 'fene-p' }, flow: { Wi: 1 } }],
  ['drag', { geometry: { kind: 'cylinder', blockage: 0.7 }, fluid: { model: 'giesekus' }, flow: { Wi: 0.3 } }],
  [
    'pressureGradient',
    {
      geometry: { kind: 'cylinder', periodic: true, period: 4 },
      fluid: { model: 'oldroyd-b' },
      flow: { Wi: 0.3, Re: 2 },
    },
  ],
  ['drag', { geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' }, flow: { Wi: 0.5 }, time: inTime(1) }],
  ['drag', { geometry: { kind: 'sphere' }, fluid: { model: 'ucm' }, flow: { Wi: 0.6 } }],
  ['drag', { geometry: { kind: 'bump' }, fluid: { model: 'carreau-yasuda' }, flow: { Wi: 2 } }],
  [
    'torque',
    {
      geometry: { kind: 'couette' },
      fluid: { model: 'ptt', xi: 0.1, modes: [{}, { time: 0.2 }] },
      flow: { Wi: 0.5, Re: 2 },
    },
  ],
  [
    'pressureDrop',
    { geometry: { kind: 'constriction', axisymmetric: true }, fluid: { model: 'pom-pom' }, flow: { Wi: 1 } },
  ],
  ['pressureDrop', { geometry: { kind: 'cross-slot' }, fluid: { model: 'fene-cr' }, flow: { Wi: 0.2 } }],
  [
    'kineticEnergy',
    { geometry: { kind: 'cavity' }, fluid: { model: 'oldroyd-b', beta: 0.5 }, flow: { Wi: 1 }, time: inTime(2) },
  ],
];

async function* againstSpectral(): AsyncIterable<Comparison> {
  for (const [measure, document] of SHARED_CASES) {
    const expected = (await measured(document, measure)) ?? 0;
    yield {
      quantity: `${measure} of ${String(document.fluid.model)} in the ${String(document.geometry.kind)}${'time' in document ? ', in time' : ''}`,
      expected,
      actual: await measured({ ...document, method: onGrid() }, measure),
      tolerance: 0.02 * Math.abs(expected),
      source: 'the spectral core',
    };
  }
}

export const VOLUME_CHECKS: readonly Check[] = [
  { name: 'volumes-order', paper: null, quick: true, run: order },
  { name: 'volumes-cavity', paper: null, quick: true, run: cavity },
  { name: 'volumes-cylinder', paper: null, quick: false, run: () => alongCurve(CYLINDER_DRAG, 0.02, 0.5, ['fine']) },
  {
    name: 'volumes-contraction',
    paper: null,
    quick: false,
    run: () => alongCurve(CONTRACTION_VORTEX, 0.03, 1, ['fine']),
  },
  { name: 'volumes-spectral', paper: null, quick: false, run: againstSpectral },
];
