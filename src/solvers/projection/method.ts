// The projection method's settings, kept apart from the solver so that they load without it.
import { feelsWi } from '../../fluids/differential/fluid';
import { type Block, countElements } from '../../geometry/block-mesh';
import { evenBreaks } from '../../geometry/grading';
import { isMotion, type Shape } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION, shiftDegree, shiftTimeStep } from '../common-parameters';
import type { Method, Problem } from '../simulation';
import { meshReynolds } from '../spectral/method';
import type { Variant } from './scheme';

/** The degree on each mesh, the scale of a graded mesh's elements, the longest automatic step, and the ∂u/∂t that counts as steady. */
const RESOLUTIONS = {
  draft: { degrees: { graded: 6, '2x2': 8, '1x1': 16 }, size: 2, longestStep: 0.05, tolerance: 1e-5 },
  normal: { degrees: { graded: 8, '2x2': 12, '1x1': 24 }, size: 2, longestStep: 0.02, tolerance: 1e-6 },
  fine: { degrees: { graded: 10, '2x2': 16, '1x1': 32 }, size: 1.5, longestStep: 0.01, tolerance: 1e-7 },
};

/** In the dense matrices of all elements. This many need about 700 MB if every element is curved. */
const MOST_ENTRIES = 1e7;

const parameters = {
  resolution: RESOLUTION,
  mesh: {
    type: 'choice',
    label: 'Mesh',
    help: 'The geometry’s own graded mesh, or for the cavity the paper’s four equal elements or single one.',
    choices: ['graded', '2x2', '1x1'],
    default: 'graded',
  },
  degree: {
    type: 'number',
    label: 'Degree',
    symbol: 'N',
    help: 'The polynomial degree of both velocity and pressure. Overrides the resolution’s.',
    min: 4,
    max: 32,
    step: 1,
    integer: true,
    expert: true,
  },
  wallHistory: {
    type: 'choice',
    label: 'Wall history',
    help: 'The earlier velocities in the pressure’s wall condition. Computed ones give the paper’s tables; prescribed ones are its remedy for short steps. Automatic prescribes them on a graded mesh.',
    choices: ['automatic', 'computed', 'prescribed'],
    default: 'automatic',
    expert: true,
  },
  timeStep: {
    type: 'number',
    label: 'Time step',
    symbol: 'Δt',
    help: 'The step towards a steady state, and the longest in time. Left out, it follows the stability limit.',
    min: 1e-5,
    max: 1,
    step: 1e-5,
    logarithmic: true,
    expert: true,
  },
} as const satisfies ParameterTable;

export type ProjectionOptions = Values<typeof parameters>;

export const hasLid = ({ boundaries }: Shape): boolean => 'lid' in boundaries;

interface Discretisation extends Pick<Variant, 'wallHistory'> {
  blocks: Block[];
  degree: number;
  longestStep: number;
  tolerance: number;
}

export function discretisation(
  shape: Shape,
  Re: number,
  { resolution, mesh, degree, wallHistory }: ProjectionOptions,
): Discretisation {
  const { degrees, size, longestStep, tolerance } = RESOLUTIONS[resolution];
  const graded = shape.blocks({ size, Re: meshReynolds(Re) });
  const even = evenBreaks(0, 1, mesh === '2x2' ? 2 : 1);
  const blocks = mesh === 'graded' ? graded : [{ ...graded[0], s: even, t: even }];
  const usualHistory = mesh === 'graded' ? 'prescribed' : 'computed';
  return {
    blocks,
    degree: degree ?? degrees[mesh],
    longestStep,
    tolerance,
    wallHistory: wallHistory === 'automatic' ? usualHistory : wallHistory,
  };
}

function objection({ domain, fluid, Re, transient, options }: Problem<ProjectionOptions>): Objection | undefined {
  if (isMotion(domain))
    return {
      path: 'method.flow',
      message: '"projection" needs a geometry with walls. The rheometer takes homogeneous.',
    };
  if (domain.periodic) {
    return {
      path: 'method.flow',
      message:
        '"projection" cannot join the ends of a periodic flow. Set geometry.periodic to false or geometry.form to circular, or use spectral.',
    };
  }
  if (feelsWi(fluid))
    return { path: 'fluid.model', message: 'must be newtonian for the projection method. Other fluids take spectral.' };
  if (Re === 0)
    return {
      path: 'flow.Re',
      message: 'must be above 0 for the projection method, which marches on inertia. Creeping flow takes spectral.',
    };
  if (options.mesh !== 'graded' && !hasLid(domain))
    return { path: 'method.mesh', message: 'must be graded in this geometry: the even meshes are the cavity’s.' };
  if (options.timeStep !== undefined && transient?.step !== undefined && transient.drive !== 'cessation')
    return { path: 'method.timeStep', message: 'has no effect while time.step is given. Leave one of them out.' };
  const { blocks, degree } = discretisation(domain, Re, options);
  const highest = Math.floor((MOST_ENTRIES / countElements(blocks)) ** (1 / 4)) - 1;
  if (degree <= highest) return undefined;
  return {
    path: 'method.degree',
    message: `must be at most ${highest} on this mesh of ${countElements(blocks)} elements.`,
  };
}

export const projection: Method<typeof parameters> = {
  title: 'Projection with weak collocation',
  parameters,
  equations: [
    String.raw`\nabla^2\bar p = -\nabla\cdot\hat{\mathbf N},\quad \mathbf N = \mathbf u\cdot\nabla\mathbf u`,
    String.raw`\frac{3\mathbf u^* - 4\mathbf u^n + \mathbf u^{n-1}}{2\Delta t} + \hat{\mathbf N} = -\nabla\bar p + \frac{\nabla^2\mathbf u^*}{\mathrm{Re}}`,
    String.raw`\nabla^2\phi = \nabla\cdot\mathbf u^*`,
    String.raw`\mathbf u^{n+1} = \mathbf u^* - \nabla\phi,\quad p^{n+1} = \mathrm{Re}\left(\bar p + \frac{3\phi}{2\Delta t}\right)`,
  ],
  note: 'Kondaxakis and Tsangaris (2003), J. Comput. Phys. 192, 124–156. The sign of the viscous term in the pressure’s wall condition is corrected, and what a closed domain’s pressure problem cannot balance is spread evenly, not left at one node. The graded meshes and automatic steps are ours, as is the stenosis, whose shape the paper omits. The lid moves the other way than in the paper.',
  objection,
  refined({ options }, steps) {
    const degreeAt = (resolution: ProjectionOptions['resolution']) => RESOLUTIONS[resolution].degrees[options.mesh];
    return {
      ...shiftDegree(options, steps, degreeAt, degreeAt('fine') - degreeAt('normal')),
      timeStep: shiftTimeStep(options.timeStep, steps),
    };
  },
  async start(problem) {
    const [{ MarchingSimulation }, { ProjectionStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new ProjectionStepper(posed));
  },
};
