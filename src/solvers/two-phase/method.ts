// The level-set method's settings, kept apart from the solver so that they load without it.
import type { Phases } from '../../geometry/phases';
import { isMotion } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { INERTIA, RESOLUTION, shiftResolution } from '../common-parameters';
import type { Method, Problem } from '../simulation';

const parameters = {
  resolution: RESOLUTION,
  cells: {
    type: 'number',
    label: 'Cells',
    help: 'The cells in a length L, which must be even. Overrides the resolution’s 16, 24 or 36.',
    min: 8,
    max: 192,
    step: 2,
    integer: true,
    expert: true,
  },
  stressForce: {
    type: 'choice',
    label: 'Polymer force',
    help: 'The paper prints ∇·τ without the 1/ρ that momentum needs. The two differ only within the smoothed surface.',
    choices: ['per-mass', 'as-printed'],
    default: 'per-mass',
    expert: true,
  },
} as const satisfies ParameterTable;

export type LevelSetOptions = Values<typeof parameters>;

const CELLS = { draft: 16, normal: 24, fine: 36 };
const REFINEMENT = 1.5;
/** With the pictures and the probes' history, this many need nearly 500 MB. */
const MOST_CELLS = 100_000;
/** The solvent damps the elastic waves, which the explicit stress would let grow. */
const LEAST_SOLVENT = 0.05;
/** Below this the explicit viscosity needs thousands of steps in a unit of time. */
const LEAST_RE = 1;

export const cellsOf = ({ cells, resolution }: LevelSetOptions): number => cells ?? CELLS[resolution];

function fluidObjection({ fluid, Re, options }: Problem<LevelSetOptions>): Objection | undefined {
  if (fluid.thinning || fluid.needsMolecules || !fluid.modes.every(({ law }) => law.isHookean))
    return { path: 'fluid.model', message: 'must be oldroyd-b or newtonian for the level-set method.' };
  if (fluid.modes.length > 1 || fluid.modes.some(({ time }) => time !== 1))
    return { path: 'fluid.modes', message: 'must be left out for the level-set method, which has one mode.' };
  if (fluid.solventViscosity < LEAST_SOLVENT) {
    return {
      path: 'fluid.beta',
      message: `must be at least ${LEAST_SOLVENT} for the level-set method, which needs a solvent. Use oldroyd-b.`,
    };
  }
  if (fluid.modes.length === 0 && options.stressForce !== 'per-mass')
    return { path: 'method.stressForce', message: 'has no effect without a polymer. Leave it out.' };
  return Re < LEAST_RE
    ? { path: 'flow.Re', message: `must be at least ${LEAST_RE} for the level-set method, whose steps are explicit.` }
    : undefined;
}

function sizeObjection({ left, right, radius }: Phases, options: LevelSetOptions): Objection | undefined {
  const cells = cellsOf(options);
  if (cells % 2 === 1)
    return { path: 'method.cells', message: 'must be even, so that a radius of L/2 is a line of the grid.' };
  const count = Math.round((right - left) * radius * cells ** 2);
  if (count <= MOST_CELLS) return undefined;
  return {
    path: options.cells === undefined ? 'method.resolution' : 'method.cells',
    message: `gives about ${count} cells, and the limit is ${MOST_CELLS}. Lower it.`,
  };
}

export const levelSet: Method<typeof parameters> = {
  title: 'Level set, two phases',
  parameters,
  equations: [
    String.raw`\rho\,${INERTIA} = \nabla\cdot\boldsymbol\sigma - \frac{\mathrm{Re}}{\mathrm{We}}\,\kappa\nabla H(\phi)`,
    String.raw`\nabla\cdot\mathbf u = 0,\quad \mathrm D\phi/\mathrm Dt = 0`,
    String.raw`\kappa = \nabla\cdot(\nabla\phi/|\nabla\phi|)`,
  ],
  note: 'Yu, Sakai and Sethian (2007), J. Comput. Phys. 220, 568–585. We is the Weber number; their relaxation time λ is Wi, and their Re is on the solvent alone. The circuit, the contact force, the balanced form of surface tension and the stress’s 1/ρ are ours. An Oldroyd-B thread never breaks in finite time: here it does when it is about a cell thick.',
  objection(problem) {
    const { domain, transient, options } = problem;
    if (isMotion(domain) || !domain.phases) {
      return {
        path: 'method.flow',
        message: '"level-set" needs a liquid in air. Leave it out, or set geometry.kind to nozzle, drop or collision.',
      };
    }
    if (!transient) return { path: 'time.mode', message: 'must be transient: drops and jets are followed in time.' };
    if (transient.drive !== 'start-up')
      return { path: 'time.drive', message: 'must be start-up here, where the geometry has its own driving.' };
    return fluidObjection(problem) ?? sizeObjection(domain.phases, options);
  },
  refined({ options }, steps) {
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    const isNamed = options.cells === undefined && beyond === 0;
    return { resolution, cells: isNamed ? undefined : 2 * Math.round((cellsOf(options) * REFINEMENT ** steps) / 2) };
  },
  async start(problem) {
    const [{ MarchingSimulation }, { LevelSetStepper }] = await Promise.all([
      import('../marching-simulation'),
      import('./stepper'),
    ]);
    return new MarchingSimulation(problem, (posed) => new LevelSetStepper(posed));
  },
};
