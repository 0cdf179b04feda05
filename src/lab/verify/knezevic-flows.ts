// The coupled flows of Knezevic and Süli (2009, section 5.2). The paper prints only the ends of its
// colour bars, and leaves out some lengths, so 25% is allowed.
import type { Shape } from '../../geometry/shape';
import { alternatingDirection } from '../../solvers/alternating/method';
import type { FieldName } from '../../solvers/fields';
import type { Problem } from '../../solvers/simulation';
import { AS_PUBLISHED, CONTRACTION_METHOD, KNEZEVIC_CONTRACTION, KNEZEVIC_FLUID } from '../presets/knezevic';
import { problemOf } from '../problem';
import { readScenario } from '../scenario';
import type { Comparison } from './check';
import { resultOf, withinNoise } from './stochastic';

const ALLOWED = 0.25;

type Range = [name: string, fields: FieldName[], least: number, greatest: number];

/** Of the paper's τ = ⟨F q⟩, at the run's end. */
async function* stressRanges(
  problem: Problem,
  dimension: number,
  ranges: Range[],
  source: string,
): AsyncIterable<Comparison> {
  const simulation = await alternatingDirection.start(problem);
  const fields = simulation.advance(Infinity).status === 'failed' ? undefined : simulation.frame()?.fields;
  const { beta, b } = KNEZEVIC_FLUID;
  const modulus = ((1 - beta) * (b + dimension + 2)) / (b * problem.Wi);
  for (const [name, parts, ...ends] of ranges) {
    const values = fields && parts.flatMap((part) => [...fields[part]]).sort((one, other) => one - other);
    for (const [end, expected] of ends.entries()) {
      const stress = values?.at(-end);
      yield {
        quantity: `${end === 0 ? 'least' : 'greatest'} ${name}`,
        expected,
        actual: stress === undefined ? null : stress / modulus + Number(parts[0] !== 'stressXY'),
        tolerance: ALLOWED * Math.abs(expected),
        source,
      };
    }
  }
}

export function contraction(): AsyncIterable<Comparison> {
  const method = { ...CONTRACTION_METHOD, resolution: 'draft' };
  const ranges: Range[] = [
    ['τ_11', ['stressXX'], 0.45, 15.7],
    ['τ_12', ['stressXY'], -9.75, 1.41],
    ['τ_22', ['stressYY'], 0.46, 11.5],
  ];
  return stressRanges(problemOf(readScenario({ ...KNEZEVIC_CONTRACTION, method })), 2, ranges, 'Figure 6; 25%');
}

/** That of a circle with the area of the paper's 4 × 4 duct. */
const TUBE_RADIUS = 4 / Math.sqrt(Math.PI);

/** As in the paper, the sphere and the walls are at rest, and a developed flow of peak speed 1 passes them. */
export function sphereInTube(): AsyncIterable<Comparison> {
  const problem = problemOf(
    readScenario({
      geometry: { kind: 'sphere', blockage: 1 / TUBE_RADIUS, length: 12 },
      fluid: KNEZEVIC_FLUID,
      flow: { Wi: 1 },
      method: { ...AS_PUBLISHED, resolution: 'draft', alternation: 'II', radial: 12, angular: 6, timeStep: 0.01 },
      time: { mode: 'transient', end: 1 },
    }),
  );
  const falling = problem.domain as Shape;
  const end = { type: 'developed', along: 'x', centre: 0, halfWidth: TUBE_RADIUS, meanSpeed: 0.5 } as const;
  const domain: Shape = { ...falling, boundaries: { ...falling.boundaries, end, wall: { type: 'wall' } } };
  // Round the axis, τ_22 takes both the radial and the hoop values.
  const ranges: Range[] = [
    ['τ_11', ['stressXX'], 0.53, 6.25],
    ['τ_12', ['stressXY'], -1.25, 2.41],
    ['τ_22', ['stressYY', 'stressZZ'], 0.48, 3.35],
  ];
  return stressRanges(
    { ...problem, domain },
    3,
    ranges,
    'Figure 8; 25%, with a circular tube standing in for the square duct',
  );
}

export async function* sphereAgainstFields(): AsyncIterable<Comparison> {
  const document = { geometry: { kind: 'sphere' }, fluid: KNEZEVIC_FLUID, flow: { Wi: 0.5 } };
  const density = await resultOf({ ...document, method: { polymer: 'alternating-direction', resolution: 'draft' } });
  const fields = await resultOf({
    ...document,
    method: { polymer: 'configuration-fields', resolution: 'draft', members: 512 },
  });
  const what = 'on a sphere in a tube, standing in for the square duct';
  yield {
    ...withinNoise(fields, 'drag', density?.measures.drag ?? 0, 0.003, what, 'configuration fields on the same mesh'),
    expected: fields?.measures.drag ?? 0,
    actual: density?.measures.drag ?? null,
  };
}
