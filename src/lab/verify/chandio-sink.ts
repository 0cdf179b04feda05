// The sink flow of Chandio, Sujatha and Webster (2004), on the meshes of their tables I to IV. S1 takes the flux
// round each triangle, S2 does so with the exact stress on the sides, and S3 takes it over the area.
import { finish } from '../../numerics/pausable';
import type { HybridProblem } from '../../solvers/hybrid/settings';
import { problemOf } from '../problem';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Comparison, measureOf } from './check';

type Variant = 'S1' | 'S2' | 'S3';
type Table = Record<Variant, readonly number[]>;
const VARIANTS: readonly Variant[] = ['S1', 'S2', 'S3'];

const TABLE_I = 'Chandio et al. 2004, Table I';
const STRUCTURED = {
  consistent: {
    S1: [2.5e-2, 9.9e-3, 5e-3, 2.5e-3],
    S2: [7.5e-3, 1.7e-3, 4.2e-4, 1e-4],
    S3: [3.2e-2, 9.2e-3, 2.6e-3, 3.9e-4],
  },
  inconsistent: {
    S1: [6.5e-2, 3.5e-2, 1.9e-2, 9.5e-3],
    S2: [2.8e-2, 1.7e-2, 9.7e-3, 5.2e-3],
    S3: [6.2e-2, 3.7e-2, 2.3e-2, 1.3e-2],
  },
} satisfies Record<string, Table>;

const UNSTRUCTURED: { name: string; table: string; method: object; order: number; errors: Table }[] = [
  {
    name: 'LDB',
    table: 'II',
    method: {},
    order: 1.7,
    errors: {
      S1: [0.025, 0.0079, 0.0025, 0.00074],
      S2: [0.0053, 0.0014, 0.00054, 0.00029],
      S3: [0.026, 0.0066, 0.003, 0.00071],
    },
  },
  {
    name: 'PSI',
    table: 'III',
    method: { scheme: 'psi' },
    order: 1.7,
    errors: {
      S1: [0.024, 0.0078, 0.0025, 0.00074],
      S2: [0.0052, 0.0014, 0.00054, 0.00029],
      S3: [0.026, 0.0068, 0.0031, 0.00072],
    },
  },
  {
    name: 'inconsistent',
    table: 'II',
    method: { update: 'inconsistent' },
    order: 0.7,
    errors: { S1: [0.066, 0.038, 0.028, 0.015], S2: [0.037, 0.025, 0.014, 0.0077], S3: [0.068, 0.05, 0.06, 0.1409] },
  },
  {
    name: 'PSI flux, LDB source',
    table: 'IV',
    method: { scheme: 'psi', sourceScheme: 'ldb' },
    order: 1.7,
    errors: {
      S1: [0.025, 0.0073, 0.0022, 0.00061],
      S2: [0.0053, 0.0011, 0.0005, 0.00021],
      S3: [0.026, 0.0044, 0.0026, 0.00061],
    },
  },
];

/** The paper's meshes are unpublished, so its errors are met within this factor, and its orders within this much. */
const [FACTOR, ORDER_SLACK] = [3, 0.35];

const documentOf = (variant: Variant, method: object) => ({
  geometry: { kind: 'sink', exactSides: variant === 'S2' },
  fluid: { model: 'oldroyd-b', beta: 1 / 9 },
  flow: { Wi: 0.1 },
  method: { scheme: 'ldb', integral: variant === 'S3' ? 'area' : 'boundary', ...method },
});

async function study(variant: Variant, method: object) {
  const { orderOf, STUDIED, sinkErrors } = await import('../../solvers/hybrid/simulation');
  const scenario = readScenario(documentOf(variant, method));
  const errors = finish(sinkErrors(problemOf(scenario) as HybridProblem));
  const meshes = errors.map((actual, n) => ({ actual, label: `${variant} on ${STUDIED[n]} radial elements` }));
  return { meshes, order: orderOf(errors) };
}

export async function* twoOrders(): AsyncIterable<Comparison> {
  const consistent = await study('S2', {});
  for (const [n, { actual, label }] of consistent.meshes.entries()) {
    const source = `${TABLE_I}; no worse than printed`;
    yield { quantity: `consistent ${label}`, expected: 0, actual, tolerance: STRUCTURED.consistent.S2[n], source };
  }
  yield { quantity: 'order, consistent S2', expected: 2, actual: consistent.order, tolerance: 0.15, source: TABLE_I };
  for (const variant of VARIANTS) {
    const { order } = await study(variant, { update: 'inconsistent' });
    yield {
      quantity: `order, inconsistent ${variant}`,
      expected: 0.95,
      actual: order,
      tolerance: 0.15,
      source: TABLE_I,
    };
  }
}

export async function* structured(variant: Variant): AsyncIterable<Comparison> {
  for (const [update, share] of [
    ['consistent', 0.3],
    ['inconsistent', 0.1],
  ] as const) {
    for (const [n, { actual, label }] of (await study(variant, { update })).meshes.entries()) {
      const expected = STRUCTURED[update][variant][n];
      yield { quantity: `${update} ${label}`, expected, actual, tolerance: share * expected, source: TABLE_I };
    }
  }
}

export async function* unstructured(variant: Variant): AsyncIterable<Comparison> {
  for (const { name, table, method, order: expected, errors } of UNSTRUCTURED) {
    const source = `Chandio et al. 2004, Table ${table}`;
    const { meshes, order } = await study(variant, { mesh: 'unstructured', ...method });
    for (const [n, { actual, label }] of meshes.entries()) {
      yield {
        quantity: `log₁₀ of the error, ${name}, ${label}`,
        expected: Math.log10(errors[variant][n]),
        actual: actual && Math.log10(actual),
        tolerance: Math.log10(FACTOR),
        source: `${source}; within a factor of ${FACTOR}`,
      };
    }
    yield { quantity: `order, ${name}, ${variant}`, expected, actual: order, tolerance: ORDER_SLACK, source };
  }
}

/** The march never settles, so the error is read once the fluid has crossed the ring four times. */
export async function* positiveSource(): AsyncIterable<Comparison> {
  const source = 'Chandio et al. 2004, Table IV: the error does not fall';
  for (const variant of VARIANTS) {
    const errorAt = (resolution: string) => {
      const document = documentOf(variant, { mesh: 'unstructured', sourceScheme: 'psi', resolution });
      return measureOf(new Session(), { ...document, time: { mode: 'transient', end: 3 } }, 'stressError');
    };
    const [coarse, fine] = [await errorAt('draft'), await errorAt('fine')];
    const quantity = `error on 5 radial elements over that on 20, LDB flux and PSI source, ${variant}`;
    yield { quantity, expected: 0, actual: coarse && fine && coarse / fine, tolerance: 1, source };
  }
}
