// The finite-volume method's settings, kept apart from the solver so that they load without it.
import type { ParameterTable } from '../../numerics/parameter';
import { FORMULATION, INERTIA } from '../common-parameters';
import type { Method } from '../simulation';
import { GRID, gridObjection, refinedGrid } from './grid-settings';

const parameters = {
  ...GRID,
  polymer: {
    ...FORMULATION,
    help: 'The logarithm of the conformation cannot lose positive definiteness.',
    choices: ['log-conformation'],
  },
} as const satisfies ParameterTable;

export const finiteVolume: Method<typeof parameters> = {
  title: 'Finite volumes',
  parameters,
  usesGrid: true,
  takesForce: true,
  equations: [String.raw`${INERTIA} = \nabla\cdot\boldsymbol\sigma`, String.raw`\nabla\cdot\mathbf u = 0`],
  objection: (problem) => gridObjection(problem, 'finite-volume', 4 * problem.fluid.modes.length),
  refined: refinedGrid,
  async start(problem) {
    const [{ MarchingSimulation }, { VolumeStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./volume-stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new VolumeStepper(posed));
  },
};
