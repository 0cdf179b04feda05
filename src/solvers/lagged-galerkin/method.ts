// The settings of Verbeeten's method, kept apart from the solver so that they load without it.
import { Polymer } from '../../fluids/differential/polymer';
import { type Block, countElements } from '../../geometry/block-mesh';
import { isMotion, type Shape } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION } from '../common-parameters';
import type { Method, Problem } from '../simulation';
import { refinedMesh, spectral, discretisation as spectralDiscretisation } from '../spectral/method';

/** Either limit stands for about 500 MB: of the global factors, and of the modes' own. */
const MOST_GLOBAL_UNKNOWNS = 100_000;
const MOST_MODE_ENTRIES = 60e6;

const parameters = {
  resolution: RESOLUTION,
  degree: spectral.parameters.degree,
  refinement: spectral.parameters.refinement,
  strainRateDegree: {
    type: 'choice',
    label: 'Degree of the strain rate',
    help: 'Of the continuous strain rate. The thesis has N. N-1 is cheaper, and leaves no velocity mode short of viscosity.',
    choices: ['N', 'N-1'],
    default: 'N',
  },
  stabilisation: {
    type: 'number',
    label: 'DEVSS weight',
    symbol: 'θ',
    help: 'The viscosity given to the discontinuous part of the strain rate, over the polymer’s. The thesis calls it β.',
    min: 0.1,
    max: 10,
    step: 0.1,
    logarithmic: true,
    default: 1,
    expert: true,
  },
} as const satisfies ParameterTable;

export type LaggedOptions = Values<typeof parameters>;

/** The spectral method's meshes and degrees, so that the two can be compared like for like. */
export const discretisation = (shape: Shape, options: LaggedOptions): { blocks: Block[]; degree: number } =>
  spectralDiscretisation(shape, 0, { ...options, polymer: 'conformation' });

function sizeObjection(shape: Shape, { fluid, options }: Problem<LaggedOptions>): Objection | undefined {
  const { blocks, degree } = discretisation(shape, options);
  const { components } = new Polymer(fluid, 'conformation', shape.axisymmetric);
  const globalUnknowns = 5 * degree ** 2 + (degree - 1) ** 2;
  const modeUnknowns = components * degree ** 2;
  const modeEntries = fluid.modes.length * modeUnknowns * (modeUnknowns + 4 * (degree + 1) ** 2);
  const limit = Math.floor(Math.min(MOST_GLOBAL_UNKNOWNS / globalUnknowns, MOST_MODE_ENTRIES / modeEntries));
  const elements = countElements(blocks);
  if (elements <= limit) return undefined;
  return {
    path: 'method.refinement',
    message: `gives ${elements} elements, and the limit is ${limit} at degree ${degree} for this fluid. Lower it or method.degree.`,
  };
}

export const laggedGalerkin: Method<typeof parameters> = {
  title: 'Lagged discontinuous Galerkin',
  note: 'Verbeeten 1996. The lagged iteration runs inside each Newton step, with Anderson acceleration and no pseudo-time. Pressure stays global, as the thesis advises, in place of its penalty. The polymer feels ∇u without its trace, the axis needs no stress conditions, and forces come from the momentum residual. The thesis gives no DEVSS weight; 1 is assumed.',
  parameters,
  equations: [
    String.raw`\nabla\cdot\bigl(\boldsymbol\sigma + 2\theta(1-\beta)(\mathbf D - \bar{\mathbf D})\bigr) = 0`,
    String.raw`\nabla\cdot\mathbf u = 0`,
  ],
  objection(problem) {
    const { domain, Re, transient } = problem;
    if (isMotion(domain))
      return {
        path: 'method.flow',
        message: '"lagged-galerkin" needs a geometry with walls. The rheometer takes homogeneous.',
      };
    if (transient)
      return {
        path: 'time.mode',
        message: 'must be "steady" for lagged-galerkin. To run in time, set method.flow to spectral.',
      };
    if (Re > 0)
      return {
        path: 'flow.Re',
        message: 'must be 0 for lagged-galerkin, which solves creeping flow. For inertia, set method.flow to spectral.',
      };
    return sizeObjection(domain, problem);
  },
  refined: ({ domain, options }, steps) => refinedMesh(domain as Shape, options, steps),
  async start(problem) {
    const { LaggedSimulation } = await import('./lagged-simulation');
    return new LaggedSimulation(problem);
  },
};
