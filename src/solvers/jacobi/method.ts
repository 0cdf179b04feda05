// The settings of the Jacobi spectral-element method, kept apart from the solver so that they load without it.
import { feelsWi } from '../../fluids/differential/fluid';
import { countElements } from '../../geometry/block-mesh';
import { isMotion, type Shape } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION, shiftDegree } from '../common-parameters';
import type { Method, Problem } from '../simulation';
import { fiveElements, tubeOf } from './five-elements';
import type { Discretisation } from './stokes-system';

/** The degree on each kind of mesh, and the scale of a graded mesh's elements. */
const RESOLUTIONS = {
  draft: { graded: 4, 'five-element': 6, size: 1.2 },
  normal: { graded: 5, 'five-element': 8, size: 1 },
  fine: { graded: 6, 'five-element': 12, size: 0.75 },
};

/** In the matrices of all the elements. Their factors then take about 400 MB. */
const MOST_ENTRIES = 5e7;

const parameters = {
  resolution: RESOLUTION,
  basis: {
    type: 'choice',
    label: 'Nodes by the axis',
    help: 'Jacobi nodes give the axis a weight in every integral. With Legendre nodes its weight is zero.',
    choices: ['jacobi', 'legendre'],
    default: 'jacobi',
  },
  mesh: {
    type: 'choice',
    label: 'Mesh',
    help: 'The geometry’s own graded mesh, or the paper’s five elements round a sphere.',
    choices: ['graded', 'five-element'],
    default: 'graded',
  },
  skew: {
    type: 'number',
    label: 'Skew',
    help: 'Tilts the sides that leave the axis. At 0 they are nearly at right angles to it.',
    min: 0,
    max: 1,
    step: 0.05,
    default: 0,
    only: { key: 'mesh', values: ['five-element'] },
  },
  degree: {
    type: 'number',
    label: 'Degree',
    symbol: 'N',
    help: 'The polynomial degree of the velocity and the stress. Overrides the resolution’s.',
    min: 3,
    max: 18,
    step: 1,
    integer: true,
  },
} as const satisfies ParameterTable;

export type JacobiOptions = Values<typeof parameters>;

export function discretisation(shape: Shape, { resolution, basis, mesh, skew, degree }: JacobiOptions): Discretisation {
  const level = RESOLUTIONS[resolution];
  const tube = mesh === 'five-element' ? tubeOf(shape) : undefined;
  const blocks = tube ? fiveElements(tube, skew) : shape.blocks({ size: level.size, Re: 0 });
  return { blocks, degree: degree ?? level[mesh], basis };
}

function flowObjection({ fluid, Re, transient }: Problem<JacobiOptions>): Objection | undefined {
  const otherwise = 'Change it, or set method.flow to spectral.';
  if (feelsWi(fluid))
    return { path: 'fluid.model', message: `must be newtonian for the method "jacobi". ${otherwise}` };
  if (Re !== 0) return { path: 'flow.Re', message: `must be 0 for the method "jacobi". ${otherwise}` };
  if (transient) return { path: 'time.mode', message: `must be steady for the method "jacobi". ${otherwise}` };
  return undefined;
}

function meshObjection(shape: Shape, options: JacobiOptions): Objection | undefined {
  if (options.mesh === 'five-element') {
    if (!tubeOf(shape)) return { path: 'method.mesh', message: '"five-element" fits the sphere only. Use graded.' };
    if (options.degree !== undefined && options.resolution !== RESOLUTION.default)
      return {
        path: 'method.resolution',
        message: 'has no effect on five elements once method.degree is set. Leave one of them out.',
      };
  }
  const { blocks, degree } = discretisation(shape, options);
  const elements = countElements(blocks);
  let highest = degree;
  while (elements * (2 * (highest + 1) ** 2 + (highest - 1) ** 2) ** 2 > MOST_ENTRIES) highest--;
  if (highest === degree) return undefined;
  return {
    path: 'method.degree',
    message: `must be at most ${highest} on these ${elements} elements, to fit in memory. Lower it or method.resolution.`,
  };
}

export const jacobi: Method<typeof parameters> = {
  title: 'Jacobi spectral elements',
  parameters,
  equations: [
    String.raw`\boldsymbol\tau = 2\,\mathbf D`,
    String.raw`\nabla\cdot\boldsymbol\tau = \nabla p`,
    String.raw`\nabla\cdot\mathbf u = 0`,
    String.raw`\when{basis=jacobi}{\int f\,r\,\mathrm ds \approx \sum_j w_j^{(0,1)} f_j\,\tilde r_j,\quad \tilde r = r/(1+s)}`,
  ],
  note: 'Gerritsma and Phillips (2000), J. Comput. Phys. A direct solver replaces their nested conjugate gradients. They give their two meshes as pictures only, so the five elements and their skew are reconstructed, and drags at low degree differ from their tables: here Jacobi and Legendre nodes do equally well, even with skew. Drag comes from the momentum residual. The graded meshes are the lab’s own.',
  objection(problem) {
    const { domain, options } = problem;
    if (isMotion(domain) || !domain.axisymmetric)
      return {
        path: 'method.flow',
        message:
          '"jacobi" needs a flow about an axis. Choose the sphere, or set geometry.axisymmetric on a channel, contraction or constriction.',
      };
    if (domain.periodic)
      return {
        path: 'geometry.periodic',
        message: 'must be false for the method "jacobi", which needs an inlet and an outlet.',
      };
    return flowObjection(problem) ?? meshObjection(domain, options);
  },
  refined({ options }, steps) {
    const { mesh } = options;
    const shifted = shiftDegree(
      options,
      steps,
      (resolution) => RESOLUTIONS[resolution][mesh],
      mesh === 'graded' ? 1 : 2,
    );
    // On five elements, a degree leaves the resolution nothing to do.
    return mesh === 'graded' || shifted.degree === undefined ? shifted : { ...shifted, resolution: RESOLUTION.default };
  },
  async start(problem) {
    const { JacobiSimulation } = await import('./jacobi-simulation');
    return new JacobiSimulation(problem);
  },
};
