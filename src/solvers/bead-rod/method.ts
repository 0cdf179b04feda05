// The bead-rod closure, kept apart from its solver so that it loads without it.

import { isMotion } from '../../geometry/shape';
import { toFigures } from '../../numerics/figures';
import type { Objection } from '../../numerics/parameter';
import { memoryObjection } from '../brownian/settings';
import { shiftResolution, shiftTimeStep } from '../common-parameters';
import type { Method } from '../simulation';
import {
  GROUPS,
  groupSizeOf,
  ROD_SETTINGS,
  type RodProblem,
  rodChainOf,
  rodSearchOf,
  stableStepOf,
  timeUnitOf,
  workOf,
} from './settings';

/** About what one core does. It is fixed, so that a scenario is accepted on every machine or on none. */
const BEAD_STEPS_AN_HOUR = 3600 * 2e7;
/** The noise is keyed by a step's number in 32 bits. */
const MOST_STEPS = 2 ** 32;

/** To two digits, and never above the value. */
function roundedDown(value: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) - 1);
  return toFigures(Math.floor(value / unit) * unit, 2);
}

function stepObjection(problem: RodProblem): Objection | undefined {
  const { options, transient } = problem;
  const stable = stableStepOf(problem);
  const tooLong = (path: string, limit: number): Objection => ({
    path,
    message: `must be at most ${roundedDown(limit)} for this chain at this Wi, or the chain is unstable. Leave it out to have it chosen.`,
  });
  if ((options.chainStep ?? 0) > stable) return tooLong('method.chainStep', stable);
  if (transient?.step === undefined) return undefined;
  if (options.chainStep !== undefined && transient.drive !== 'cessation')
    return { path: 'method.chainStep', message: 'has no effect when time.step is given. Leave one out.' };
  const limit = stable * timeUnitOf(problem);
  return transient.step > limit ? tooLong('time.step', limit) : undefined;
}

function workObjection(problem: RodProblem): Objection | undefined {
  const { options, transient } = problem;
  const work = workOf(problem);
  const hours = work / BEAD_STEPS_AN_HOUR;
  const chains = GROUPS * groupSizeOf(options) * (options.controlVariates ? 2 : 1);
  const isEndless = work / (chains * rodChainOf(problem).beads) > MOST_STEPS;
  if (!isEndless && (hours <= 1 || options.allowHours)) return undefined;
  const cost = `a run of about ${toFigures(hours, 2).toLocaleString('en')} hours on one core`;
  const remedy = `Lower fluid.beads, fluid.stiffness or ${transient ? 'time.end' : 'method.averaging'}`;
  return isEndless
    ? { path: 'fluid', message: `needs ${cost}, with more steps than there are random numbers. ${remedy}.` }
    : { path: 'method.allowHours', message: `must be on for ${cost}. ${remedy}, or method.members, to shorten it.` };
}

export const beadRod: Method = {
  title: 'Bead-rod chains',
  note: 'After Montesi, Morse and Pasquali (2005), with their misprints corrected, with rods rescaled at every step, and with the stress taken from the drag unless you choose their forces. A steady state is a time average.',
  parameters: ROD_SETTINGS,
  equations: [
    String.raw`\boldsymbol\zeta_i\cdot\big(\dot{\mathbf R}_i - \nabla\mathbf u^{\mathsf T}\!\cdot\mathbf R_i\big) = \mathbf F_i`,
    String.raw`\mathbf F_i = -\partial_i\big(U + \tfrac12 kT\ln\det\hat G\big) + \boldsymbol\eta_i`,
    String.raw`\quad + \lambda_i\mathbf u_i - \lambda_{i-1}\mathbf u_{i-1}`,
    String.raw`\boldsymbol\zeta_i = \zeta_\parallel\tilde{\mathbf u}_i\tilde{\mathbf u}_i + \zeta_\perp(\mathbf I - \tilde{\mathbf u}_i\tilde{\mathbf u}_i)`,
  ],
  objection(posed) {
    const problem = posed as RodProblem;
    const { domain, fluid, Wi, transient, options } = problem;
    if (fluid.molecule?.kind !== 'rods')
      return { path: 'method.polymer', message: '"bead-rod" needs the semiflexible fluid.' };
    if (!isMotion(domain))
      return {
        path: 'geometry.kind',
        message: 'must be rheometer for semiflexible chains, which are not coupled to a flow. In a flow, use fene.',
      };
    if (transient && transient.drive !== 'cessation' && (options.settling ?? options.averaging) !== undefined)
      return {
        path: `method.${options.settling ? 'settling' : 'averaging'}`,
        message: 'has no effect in a run in time. Leave it out.',
      };
    // At Wi = 0 no chain is followed.
    if (Wi === 0) return undefined;
    // Three numbers for each rod, and as many for its twin.
    const bytes = 2 * 3 * 8 * (fluid.molecule.beads - 1);
    return memoryObjection(options.members ?? 0, bytes) ?? stepObjection(problem) ?? workObjection(problem);
  },
  refined(posed, steps) {
    const { options, transient } = posed as RodProblem;
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    if (beyond !== 0 && (options.chainStep ?? transient?.step) === undefined) return undefined;
    // The ensemble and the averaging are kept, since their error is known.
    return {
      resolution,
      ...((!transient || transient.drive === 'cessation') && rodSearchOf(options)),
      members: GROUPS * groupSizeOf(options),
      chainStep: shiftTimeStep(options.chainStep, steps),
    };
  },
  async start(problem, crew) {
    const { startRods } = await import('./start');
    return startRods(problem as RodProblem, crew);
  },
};
