// The settings of the bead-rod closure, and the steps, sizes and work that follow from them.
import { fastestRateOf, longestStepOf, rodScalesOf } from '../../fluids/brownian/rod-scales';
import type { RodChain } from '../../fluids/molecule';
import type { Motion } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { CONTROL_VARIATES, membersPerGroup, STOCHASTIC } from '../brownian/settings';
import type { RheometerOptions } from '../rheometer/method';
import type { Problem } from '../simulation';

export const ROD_SETTINGS = {
  projectedNoise: {
    type: 'switch',
    label: 'Project the noise',
    help: 'Removes the random forces along the constraints. Without it, anisotropic friction gives the wrong bond angles.',
    default: true,
  },
  metricForce: {
    type: 'switch',
    label: 'Metric force',
    help: 'The pseudoforce that makes rods behave as very stiff springs. Without it, right angles are too common.',
    default: true,
  },
  filteredStress: {
    type: 'switch',
    label: 'Filter the stress',
    help: 'Subtracts a term of zero mean from the stress. Without it, a step’s noise grows as the step shrinks. Only a steady average of the drag is quieter so.',
    default: true,
  },
  stressFrom: {
    type: 'choice',
    label: 'Stress from',
    help: 'The beads’ drag over a step, or the forces at its ends as in the paper. For stiff chains, forces need far shorter steps.',
    choices: ['drag', 'forces'],
    default: 'drag',
    expert: true,
  },
  members: STOCHASTIC.members,
  controlVariates: CONTROL_VARIATES,
  settling: STOCHASTIC.settling,
  averaging: STOCHASTIC.averaging,
  chainStep: {
    type: 'number',
    label: 'Chain’s step',
    symbol: 'Δt',
    help: 'The longest step, in units of ζ⊥a²/kT. Overrides the resolution’s.',
    min: 1e-8,
    max: 0.1,
    step: 1e-8,
    expert: true,
  },
  allowHours: {
    type: 'switch',
    label: 'Allow hours',
    help: 'Starts a run even if it would keep a core busy for more than an hour.',
    default: false,
    expert: true,
  },
} as const satisfies ParameterTable;

export type RodOptions = Pick<RheometerOptions, 'resolution'> & Values<typeof ROD_SETTINGS>;
export type RodProblem = Problem<RodOptions>;

/** `stride` is a step times the fastest rate. */
const RESOLUTIONS = {
  draft: { stride: 0.5, members: 100, settling: 6, averaging: 8 },
  normal: { stride: 0.25, members: 200, settling: 6, averaging: 12 },
  fine: { stride: 0.125, members: 400, settling: 8, averaging: 20 },
};

/** The paper's ensembles of 400 and 5000 fill these exactly. */
export const GROUPS = 25;

export const rodChainOf = ({ fluid }: RodProblem): RodChain => fluid.molecule as RodChain;

export const groupSizeOf = ({ members, resolution }: RodOptions): number =>
  membersPerGroup(members ?? RESOLUTIONS[resolution].members, GROUPS);

export const rodSearchOf = ({ resolution, settling, averaging }: RodOptions) => ({
  settling: settling ?? RESOLUTIONS[resolution].settling,
  averaging: averaging ?? RESOLUTIONS[resolution].averaging,
});

/** The chain's unit of time, ζ⊥a²/kT, in the motion's. */
export const timeUnitOf = (problem: RodProblem): number => problem.Wi / rodScalesOf(rodChainOf(problem)).rotationTime;

/** How fast the motion or its driving changes things, in the motion's units. */
export function paceOf({ domain, transient }: RodProblem): number {
  const { ux, vy } = (domain as Motion).gradient;
  const frequency = transient?.drive === 'oscillation' ? transient.frequency : 0;
  return Math.max(1, Math.abs(ux), Math.abs(vy), frequency);
}

const fastestRateIn = (problem: RodProblem, amplitude: number): number =>
  fastestRateOf(rodChainOf(problem), amplitude * paceOf(problem) * timeUnitOf(problem));

/** In the chain's units, as are the next two. */
export const stableStepOf = (problem: RodProblem): number =>
  longestStepOf(rodChainOf(problem), paceOf(problem) * timeUnitOf(problem));

export const chainStepOf = (problem: RodProblem): number =>
  problem.options.chainStep ?? RESOLUTIONS[problem.options.resolution].stride / fastestRateIn(problem, 1);

/** The step for a driving far above the full one, as in a step strain. */
export const suddenStepOf = (problem: RodProblem, amplitude: number): number =>
  (chainStepOf(problem) * fastestRateIn(problem, 1)) / fastestRateIn(problem, amplitude);

/** Beads times steps, for a run that settles when it is first expected to. */
export function workOf(problem: RodProblem): number {
  const { options, transient } = problem;
  const [chain, unit, step] = [rodChainOf(problem), timeUnitOf(problem), chainStepOf(problem)];
  const { settling, averaging } = rodSearchOf(options);
  const seeks = !transient || transient.drive === 'cessation';
  const steady = seeks ? ((settling + averaging) * rodScalesOf(chain).relaxationTime) / step : 0;
  const timed = transient ? transient.end / (transient.step ?? unit * step) : 0;
  return (steady + timed) * chain.beads * GROUPS * groupSizeOf(options) * (options.controlVariates ? 2 : 1);
}
