// The method's options, and the mesh and time step that they stand for.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { type Block, rectangle } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { RESOLUTION } from '../common-parameters';
import type { Problem } from '../simulation';

const ON_GRADED_MESH = { key: 'mesh', values: ['graded'] } as const;

export const parameters = {
  mesh: {
    type: 'choice',
    label: 'Mesh',
    help: 'The shape’s own, or the paper’s five (I) or three (II) long elements for the sharp 4:1 contraction.',
    choices: ['graded', 'I', 'II'],
    default: 'graded',
  },
  resolution: { ...RESOLUTION, only: ON_GRADED_MESH },
  devss: {
    type: 'switch',
    label: 'DEVSS',
    help: 'Adds the polymer’s viscosity to the momentum equation, and takes it away again through a projected strain rate.',
    default: true,
  },
  pressure: {
    type: 'choice',
    label: 'Pressure solver',
    help: 'The paper’s nested conjugate gradients, or a factorisation, which gives the same flow far sooner on a graded mesh.',
    choices: ['uzawa', 'direct'],
    default: 'direct',
  },
  degree: {
    type: 'number',
    label: 'Degree',
    symbol: 'N',
    help: 'The polynomial degree of the velocity and the stress. Overrides the resolution’s.',
    min: 3,
    max: 8,
    step: 1,
    integer: true,
    expert: true,
    only: ON_GRADED_MESH,
  },
  step: {
    type: 'number',
    label: 'Marching step',
    symbol: 'Δt',
    help: 'The longest step. Left out, it follows the resolution, within the limits of the explicit terms.',
    min: 1e-4,
    max: 10,
    step: 1e-4,
    logarithmic: true,
    expert: true,
  },
  tolerance: {
    type: 'number',
    label: 'Steady tolerance',
    help: 'The flow is steady once no velocity or stress changes faster than this.',
    min: 1e-10,
    max: 1e-2,
    step: 1e-10,
    logarithmic: true,
    default: 1e-5,
    expert: true,
  },
} as const satisfies ParameterTable;

export type DecoupledOptions = Values<typeof parameters>;
export type Degrees = readonly [alongXi: number, alongEta: number];

/** The polynomial degree, the scale of the elements, and the time step. */
const RESOLUTIONS = {
  draft: { degree: 4, size: 1.6, step: 0.04 },
  normal: { degree: 4, size: 1, step: 0.02 },
  fine: { degree: 6, size: 1, step: 0.01 },
};

/** The paper's channels are both this long. */
export const PAPER_LENGTH = 16;

/** The heights at which elements meet beside the step's face. These give the node counts of the paper's Table III. */
const PAPER_MESHES = {
  I: { heights: [1, 2, 3, 4], degrees: [12, 4] },
  II: { heights: [1, 4], degrees: [18, 6] },
} as const;

export function fitsPaperMesh(shape: Shape): boolean {
  const { wide, narrow } = shape.boundaries;
  if (wide?.type !== 'developed' || wide.halfWidth !== 4 || !narrow) return false;
  const [x, y] = shape.blocks({ size: 1, Re: 0 })[0].map(0, 0);
  return x === 0 && y === 1;
}

export function discretisation(
  shape: Shape,
  Re: number,
  options: DecoupledOptions,
): { blocks: Block[]; degrees: Degrees } {
  if (options.mesh === 'graded') {
    const { size, degree } = RESOLUTIONS[options.resolution];
    return { blocks: shape.blocks({ size, Re }), degrees: [options.degree ?? degree, options.degree ?? degree] };
  }
  const { heights, degrees } = PAPER_MESHES[options.mesh];
  const blocks = [
    rectangle([-PAPER_LENGTH, 0], [0, 1], ['axis', null, null, 'wide']),
    rectangle([-PAPER_LENGTH, 0], heights, [null, 'wall', 'wall', 'wide']),
    rectangle([0, PAPER_LENGTH], [0, 1], ['axis', 'narrow', 'wall', null]),
  ];
  return { blocks, degrees };
}

/** Explicit inertia is stable for Re Δt < 2/u², and u reaches 1.5 on the centre line. This is under half of that. */
const INERTIAL_LIMIT = 0.4;

/**
 * The least Wi/Δt that is safe. The lagged stress answers an error in u with up to k = 2(1 − β)/ν times
 * that error, where ν is the implicit viscosity, and is stable for Wi/Δt > (k − 1)/2. This is twice that.
 */
export function leastMemory({ fluid, options }: Problem<DecoupledOptions>): number {
  const viscosity = options.devss ? 1 : fluid.solventViscosity;
  return Math.max(0, (2 * polymerViscosityOf(fluid)) / viscosity - 1);
}

export function timeStepOf(problem: Problem<DecoupledOptions>): number {
  const { fluid, Wi, Re, transient, options } = problem;
  if (options.step !== undefined) return options.step;
  const [mode] = fluid.modes;
  const accurate = RESOLUTIONS[options.mesh === 'graded' ? options.resolution : 'normal'].step;
  const memory = leastMemory(problem);
  const elastic = transient && memory > 0 ? (Wi * mode.time) / memory : Infinity;
  return Math.min(mode || transient ? accurate : 1, INERTIAL_LIMIT / Re, elastic);
}
