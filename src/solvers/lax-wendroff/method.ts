// The split Lax–Wendroff method's settings, kept apart from the solver so that they load without it.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Shape } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { GRID, gridObjection, linesOf, refinedGrid } from '../finite-volume/grid-settings';
import type { Method, Problem } from '../simulation';

const parameters = {
  ...GRID,
  walls: {
    type: 'choice',
    label: 'Walls',
    help: 'Automatic lets an elastic fluid without solvent slip behind a plug inflow, as in the paper. Every other flow sticks.',
    choices: ['automatic', 'no-slip'],
    default: 'automatic',
  },
  courant: {
    type: 'number',
    label: 'Courant number',
    symbol: 'σ',
    help: 'The share of a cell that the fastest wave may cross in a step.',
    min: 0.01,
    max: 0.25,
    step: 0.01,
    default: 0.25,
    expert: true,
  },
} as const satisfies ParameterTable;

export type WaveOptions = Values<typeof parameters>;

/** The scheme's work arrays weigh as much as this many numbers of a polymer. */
const WORK_ARRAYS = 12;

/** U over the speed of a shear wave in the fluid at rest. It is 0 without a polymer. */
export function machOf({ Wi, Re, fluid }: Problem<WaveOptions>): number {
  const polymer = polymerViscosityOf(fluid);
  return polymer > 0 ? Math.sqrt((Wi * Re) / polymer) : 0;
}

/** A developed end, like a moving wall, presumes that the fluid sticks. */
export const wallsSlipIn = ({ domain, fluid, Wi, options }: Problem<WaveOptions>): boolean =>
  options.walls === 'automatic' &&
  fluid.solventViscosity === 0 &&
  Wi > 0 &&
  Object.values((domain as Shape).boundaries).some(({ type }) => type === 'stream');

/** Whether no cell has a corner on the other side of a wall than its centre. */
function wallsFollowGrid(shape: Shape, options: WaveOptions): boolean {
  const [x, y] = linesOf(shape, options);
  const walls = Object.values(shape.outline?.walls ?? {});
  const sideAt = (atX: number, atY: number): number => {
    const distance = walls.reduce((least, wall) => Math.min(least, wall(atX, atY)), Infinity);
    return Math.abs(distance) < 1e-9 ? 0 : Math.sign(distance);
  };
  let below = x.map((at) => sideAt(at, y[0]));
  for (let j = 1; j < y.length; j++) {
    const above = x.map((at) => sideAt(at, y[j]));
    for (let i = 1; i < x.length; i++) {
      const side = sideAt((x[i - 1] + x[i]) / 2, (y[j - 1] + y[j]) / 2);
      if (side === 0 || [below[i - 1], below[i], above[i - 1], above[i]].includes(-side)) return false;
    }
    below = above;
  }
  return true;
}

function objection(problem: Problem<WaveOptions>): Objection | undefined {
  const { fluid, Re, options } = problem;
  const unfit = gridObjection(problem, 'lax-wendroff', WORK_ARRAYS);
  if (unfit) return unfit;
  const shape = problem.domain as Shape;
  if (shape.axisymmetric)
    return { path: 'method.flow', message: '"lax-wendroff" is planar. Take a planar geometry, or use finite-volume.' };
  if (!wallsFollowGrid(shape, options)) {
    return {
      path: 'method.flow',
      message: '"lax-wendroff" needs straight walls and sharp corners that follow its grid. Use finite-volume.',
    };
  }
  if (fluid.thinning || !fluid.modes.every(({ law }) => law.isHookean)) {
    return {
      path: 'fluid.model',
      message: 'must be oldroyd-b, ucm or newtonian for the Lax–Wendroff method. Other fluids take finite-volume.',
    };
  }
  if (fluid.modes.length > 1 || fluid.modes.some(({ time }) => time !== 1))
    return { path: 'fluid.modes', message: 'must be left out for the Lax–Wendroff method, or use finite-volume.' };
  if (Re > 0) return undefined;
  return {
    path: 'flow.Re',
    message:
      'must be above 0 for the Lax–Wendroff method, whose waves need inertia. Creeping flow takes finite-volume.',
  };
}

export const laxWendroff: Method<typeof parameters> = {
  title: 'Split Lax–Wendroff',
  parameters,
  usesGrid: true,
  takesForce: true,
  equations: [
    String.raw`\mathrm{Re}\,\mathrm D\mathbf u/\mathrm Dt = \nabla\cdot\boldsymbol\sigma,\quad \nabla\cdot\mathbf u = 0`,
    String.raw`\overset{\nabla}{\boldsymbol\tau} - 2a^2\mathbf D = \frac{2(\eta_p - \mathrm{Wi}\,a^2)\mathbf D - \boldsymbol\tau}{\mathrm{Wi}}`,
    String.raw`a^2 = \alpha\,\eta_p/\mathrm{Wi} + (1 - \alpha)\,a_0^2`,
    String.raw`\mathrm{Ma}^2 = \mathrm{Wi}\,\mathrm{Re}/\eta_p`,
  ],
  note: 'Trebotich, Colella and Miller (2005), J. Comput. Phys. 205, 315–342. The share α of the polymer’s modulus travels as explicit waves, and the rest is an implicit viscosity. The paper omits its channel’s length, material constants and filter, so these are ours. Its stress update is corrected, and the edge predictor takes the viscous and pressure forces of the step before. Without solvent it converges far more slowly at a sharp corner than the paper reports.',
  objection,
  refined: refinedGrid,
  async start(problem) {
    const [{ MarchingSimulation }, { WaveStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new WaveStepper(posed));
  },
};
