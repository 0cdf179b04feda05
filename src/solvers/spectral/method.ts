// The spectral-element method's settings, kept apart from the solver so that they load without it.
import { Polymer } from '../../fluids/differential/polymer';
import { type Block, countElements } from '../../geometry/block-mesh';
import { isMotion, type Shape } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { FORMULATION, INERTIA, RESOLUTION, shiftDegree, shiftResolution } from '../common-parameters';
import type { Method } from '../simulation';

/** The polynomial degree, the scale of the elements, and the error that a time step may make. */
const RESOLUTIONS = {
  draft: { degree: 4, size: 1.2, timeTolerance: 1e-3 },
  normal: { degree: 5, size: 1, timeTolerance: 2e-4 },
  fine: { degree: 6, size: 0.75, timeTolerance: 2e-5 },
};

/** At the highest degree, this many need about 1 GB with one planar mode. */
const MOST_UNKNOWNS = 150_000;

const parameters = {
  resolution: RESOLUTION,
  polymer: FORMULATION,
  degree: {
    type: 'number',
    label: 'Degree',
    symbol: 'N',
    help: 'The polynomial degree of the velocity. Overrides the resolution’s.',
    min: 3,
    max: 8,
    step: 1,
    integer: true,
    expert: true,
  },
  refinement: {
    type: 'number',
    label: 'Refinement',
    help: 'Divides the size of the resolution’s elements.',
    min: 0.5,
    max: 5,
    step: 0.25,
    default: 1,
    expert: true,
  },
} as const satisfies ParameterTable;

export type SpectralOptions = Values<typeof parameters>;

/** Meshes are made for a few values of Re only, so that small changes of it keep the mesh. */
export const meshReynolds = (Re: number): number => (Re <= 2 ? 0 : 2 ** Math.ceil(Math.log2(Re)));

const degreeOn = ({ hasCorner }: Shape, resolution: SpectralOptions['resolution']): number =>
  RESOLUTIONS[resolution].degree - (hasCorner ? 1 : 0);

export function discretisation(
  shape: Shape,
  Re: number,
  options: SpectralOptions,
): { blocks: Block[]; degree: number; timeTolerance: number } {
  const { size, timeTolerance } = RESOLUTIONS[options.resolution];
  return {
    blocks: shape.blocks({ size: size / options.refinement, Re: meshReynolds(Re) }),
    degree: options.degree ?? degreeOn(shape, options.resolution),
    timeTolerance: shape.isSimple ? timeTolerance / 200 : timeTolerance,
  };
}

/** Past the named resolutions, each step shrinks the elements about as much as those do. */
const SHRINKING = 1.25;

export function refinedMesh(
  shape: Shape,
  options: Pick<SpectralOptions, 'resolution' | 'degree' | 'refinement'>,
  steps: number,
) {
  return {
    ...shiftDegree(options, steps, (resolution) => degreeOn(shape, resolution)),
    refinement: options.refinement * SHRINKING ** shiftResolution(options.resolution, steps).beyond,
  };
}

export const spectral: Method<typeof parameters> = {
  title: 'Spectral elements',
  parameters,
  takesForce: true,
  equations: [String.raw`${INERTIA} = \nabla\cdot\boldsymbol\sigma`, String.raw`\nabla\cdot\mathbf u = 0`],
  objection({ domain, fluid, Re, options }) {
    if (isMotion(domain))
      return {
        path: 'method.flow',
        message: '"spectral" needs a geometry with walls. The rheometer takes homogeneous.',
      };
    const { blocks, degree } = discretisation(domain, Re, options);
    const { arrays } = new Polymer(fluid, options.polymer, domain.axisymmetric);
    const unknowns = countElements(blocks) * ((2 + arrays) * degree ** 2 + (degree - 1) ** 2);
    // Memory grows with the square of the unknowns at a node.
    const limit = Math.round((MOST_UNKNOWNS * 6) / (3 + Math.max(3, arrays)));
    if (unknowns <= limit) return undefined;
    return {
      path: 'method.refinement',
      message: `gives about ${unknowns} unknowns at degree ${degree}, and the limit is ${limit} for this fluid. Lower it or method.degree.`,
    };
  },
  refined({ domain, transient, options }, steps) {
    // Automatic steps follow the named resolutions only, and two runs with the same steps would hide their error.
    if (transient && transient.step === undefined && shiftResolution(options.resolution, steps).beyond !== 0)
      return undefined;
    return refinedMesh(domain as Shape, options, steps);
  },
  async start(problem) {
    const [{ ImplicitSimulation }, { SpectralFlow }] = await Promise.all([
      import('../implicit/implicit-simulation'),
      import('./spectral-flow'),
    ]);
    return new ImplicitSimulation(problem, (posed) => new SpectralFlow(posed));
  },
};
