// The settings of the Chebyshev method, and the three elements that they give a contraction.
import type { Shape } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION } from '../common-parameters';

/** The first is the one that the others are compared with. */
export const SOLVER_NAMES = ['full-lu', 'splitting', 'capacitance', 'almost-block-diagonal'] as const;

export type SolverName = (typeof SOLVER_NAMES)[number];

const DEGREE = { type: 'number', min: 6, max: 48, step: 1, integer: true, expert: true } as const;

export const CHEBYSHEV = {
  resolution: { ...RESOLUTION, help: 'Draft has the paper’s degrees for the 4:1 contraction. The others are higher.' },
  solver: {
    type: 'choice',
    label: 'Direct solver',
    help: 'The one that gives the flow. They differ in cost and conditioning, and agree but for round-off.',
    choices: SOLVER_NAMES,
    default: 'almost-block-diagonal',
  },
  degree: {
    ...DEGREE,
    label: 'Degree',
    symbol: 'N',
    help: 'One degree for all three elements, both ways. Overrides the resolution’s.',
    max: 40,
    expert: false,
  },
  wideDegree: {
    ...DEGREE,
    label: 'Degree along the wide part',
    help: 'In x, of elements I and II. Overrides the others.',
  },
  narrowDegree: {
    ...DEGREE,
    label: 'Degree along the narrow part',
    help: 'In x, of element III. Overrides the others.',
  },
  stepDegree: { ...DEGREE, label: 'Degree across the step', help: 'In y, of element I. Overrides the others.' },
  coreDegree: {
    ...DEGREE,
    label: 'Degree across the core',
    help: 'In y, of elements II and III. Overrides the others.',
  },
  upstream: {
    type: 'number',
    label: 'Wide length',
    help: 'Beyond this distance from the step, in units of L, the flow is taken as developed. Left out, it is 1.5 times the ratio.',
    min: 1,
    max: 42,
    step: 0.5,
    expert: true,
  },
  downstream: {
    type: 'number',
    label: 'Narrow length',
    help: 'The same, behind the step.',
    min: 0.5,
    max: 20,
    step: 0.5,
    default: 4,
    expert: true,
  },
} as const satisfies ParameterTable;

export type ChebyshevOptions = Values<typeof CHEBYSHEV>;

/** The paper's M^I = M^II, M^III, N^I and N^II = N^III. */
export const DEGREE_KEYS = ['wideDegree', 'narrowDegree', 'stepDegree', 'coreDegree'] as const;

export type Degrees = Record<(typeof DEGREE_KEYS)[number], number>;

const DEGREES = { draft: [26, 14, 20, 8], normal: [28, 20, 24, 16], fine: [34, 24, 30, 22] };
/** The paper's h₁, in half-heights of the wide channel. */
const USUAL_UPSTREAM = 1.5;

export type Step = NonNullable<Shape['step']>;

/** All that decides the linear system. */
export interface Layout extends Degrees {
  ratio: number;
  upstream: number;
  downstream: number;
}

export const degreesOf = (options: ChebyshevOptions): Degrees =>
  Object.fromEntries(
    DEGREE_KEYS.map((key, k) => [key, options[key] ?? options.degree ?? DEGREES[options.resolution][k]]),
  ) as Degrees;

export const layoutOf = ({ ratio }: Step, options: ChebyshevOptions): Layout => ({
  ...degreesOf(options),
  ratio,
  upstream: options.upstream ?? USUAL_UPSTREAM * ratio,
  downstream: options.downstream,
});

export const unknownsOf = ({ wideDegree, narrowDegree, stepDegree, coreDegree }: Degrees): number =>
  (wideDegree - 1) * (stepDegree + coreDegree - 2) + (narrowDegree - 1) * (coreDegree - 3);
