import { feelsWi } from '../fluids/differential/fluid';
import { isMotion } from '../geometry/shape';
import type { Objection } from '../numerics/parameter';
import type { Problem } from '../solvers/simulation';
import type { Transient } from '../solvers/timing';
import { FLUIDS, GEOMETRIES, METHODS } from './registry';
import type { Scenario } from './scenario';

/** What a scenario asks of a solver. */
export function problemOf({ geometry, fluid, flow, method, time, seed }: Scenario): Problem {
  return {
    domain: GEOMETRIES[geometry.kind].shape(geometry),
    fluid: FLUIDS[fluid.model].fluid(fluid),
    Wi: flow.Wi,
    Re: flow.Re,
    transient: time.mode === 'transient' ? (time as unknown as Transient) : undefined,
    options: method,
    seed,
  };
}

const MOST_FIXED_STEPS = 100_000;
const MOST_RADIANS = 600;

function physicalObjection({ domain, fluid, Wi }: Problem): Objection | undefined {
  if (Wi > 0 && !feelsWi(fluid))
    return { path: 'flow.Wi', message: 'must be 0 for this fluid, which has no relaxation time.' };
  const leavesPlane = isMotion(domain) ? domain.gradient.ux + domain.gradient.vy !== 0 : domain.axisymmetric;
  if (fluid.isFlat && leavesPlane)
    return { path: 'fluid.dimension', message: 'must be 3 in a flow that stretches across its plane.' };
  return undefined;
}

function timingObjection({ domain, transient }: Problem): Objection | undefined {
  if (!transient) return undefined;
  const { drive, end, step = end, frequency } = transient;
  if (drive === 'step-strain' && !isMotion(domain)) {
    return {
      path: 'time.drive',
      message: '"step-strain" needs the rheometer: a flow between walls cannot be strained all at once.',
    };
  }
  if (end / step > MOST_FIXED_STEPS)
    return {
      path: 'time.step',
      message: `must be at least ${end / MOST_FIXED_STEPS}: the limit is ${MOST_FIXED_STEPS} steps.`,
    };
  if (drive === 'oscillation' && frequency * end > MOST_RADIANS) {
    return {
      path: 'time.end',
      message: `must be at most ${MOST_RADIANS / frequency} at this frequency, which is about 100 cycles.`,
    };
  }
  return undefined;
}

/** Why settings that are each in range cannot work together. */
export function objectionTo(scenario: Scenario): Objection | undefined {
  const geometric = GEOMETRIES[scenario.geometry.kind].objection?.(scenario.geometry);
  const own = geometric ?? FLUIDS[scenario.fluid.model].objection?.(scenario.fluid);
  if (own) return own;
  const { defaultMethod, defaultPolymer } = FLUIDS[scenario.fluid.model];
  const { takesNoOtherMethod, defaultMethod: onlyMethod } = GEOMETRIES[scenario.geometry.kind];
  if (takesNoOtherMethod && (defaultPolymer ?? defaultMethod))
    return { path: 'fluid.model', message: 'must have a closed equation in this geometry, as oldroyd-b has.' };
  if (takesNoOtherMethod && scenario.method.flow !== onlyMethod)
    return { path: 'method.flow', message: `must be ${onlyMethod} for this geometry.` };
  if (defaultMethod && scenario.method.flow !== defaultMethod)
    return { path: 'method.flow', message: `must be ${defaultMethod} for this fluid.` };
  const problem = problemOf(scenario);
  if (!isMotion(problem.domain) && problem.domain.needsGrid && !METHODS[scenario.method.flow].usesGrid)
    return { path: 'method.flow', message: 'must cut this geometry out of a grid. Set it to finite-volume.' };
  if (scenario.view.revolved && (isMotion(problem.domain) || !problem.domain.axisymmetric)) {
    return { path: 'view.revolved', message: 'needs an axisymmetric geometry. Leave it out.' };
  }
  if (!isMotion(problem.domain) && problem.domain.force && !METHODS[scenario.method.flow].takesForce)
    return { path: 'method.flow', message: 'cannot take the body force that stirs this flow. Use spectral.' };
  if (scenario.view.sensitivity && !feelsWi(problem.fluid))
    return { path: 'view.sensitivity', message: 'needs a fluid with a relaxation time. Leave it out.' };
  if (problem.fluid.needsMolecules && !METHODS[scenario.method.flow].variant?.(scenario.method)) {
    const remedy = `Set it to ${defaultPolymer}, with the usual method.flow.`;
    return {
      path: 'method.polymer',
      message: `must follow molecules, since this fluid has no closed equation. ${remedy}`,
    };
  }
  return physicalObjection(problem) ?? timingObjection(problem) ?? METHODS[scenario.method.flow].objection(problem);
}
