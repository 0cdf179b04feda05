// What the stochastic closures have in common: their settings, and the sizes that a resolution gives.

import type { SpringChain } from '../../fluids/molecule';
import { isMotion } from '../../geometry/shape';
import { toFigures } from '../../numerics/figures';
import type { NumberParameter, Objection, ParameterTable, Values } from '../../numerics/parameter';
import type { Search } from '../closures/closure-stepper';
import { shiftResolution, shiftTimeStep } from '../common-parameters';
import type { Problem } from '../simulation';
import { refinedMesh, type SpectralOptions } from '../spectral/method';

export const TIME_STEP = {
  type: 'number',
  label: 'Time step',
  symbol: 'Δt',
  help: 'The longest step, in units of L/U. Overrides the resolution’s.',
  min: 1e-7,
  max: 10,
  step: 1e-7,
  expert: true,
} as const satisfies NumberParameter;

const inMemoryTimes = { type: 'number', min: 1, max: 1000, step: 1, expert: true } as const;

export const STOCHASTIC = {
  members: {
    type: 'number',
    label: 'Ensemble size',
    symbol: 'M',
    help: 'The number of fields or molecules, rounded up to fill their groups. The noise falls as 1/√M.',
    min: 32,
    max: 1e8,
    step: 1,
    integer: true,
  },
  timeStep: TIME_STEP,
  settling: {
    ...inMemoryTimes,
    label: 'Settling',
    help: 'How long a steady state is left before it is averaged, in relaxation times. It is extended if need be.',
  },
  averaging: {
    ...inMemoryTimes,
    label: 'Averaging',
    help: 'How long a steady state is averaged, in relaxation times.',
  },
} as const satisfies ParameterTable;

export const CONTROL_VARIATES = {
  type: 'switch',
  label: 'Control variates',
  help: 'Subtracts the stress of twins that feel the same noise and no flow. It cancels most of the noise in a weak flow.',
  default: true,
} as const;

export type StochasticOptions = SpectralOptions & Values<typeof STOCHASTIC> & { controlVariates?: boolean };

/** `stride` is a step over the shortest time of the molecule or the flow. */
export const STOCHASTIC_RESOLUTIONS = {
  draft: { stride: 0.15, settling: 6, averaging: 8 },
  normal: { stride: 0.1, settling: 8, averaging: 20 },
  fine: { stride: 0.05, settling: 10, averaging: 30 },
};

export function searchOf({ resolution, settling, averaging }: StochasticOptions): Search {
  const usual = STOCHASTIC_RESOLUTIONS[resolution];
  return { settling: settling ?? usual.settling, averaging: averaging ?? usual.averaging };
}

/** The kernels take members in pairs. */
export const membersPerGroup = (members: number, groups: number): number => 2 * Math.ceil(members / (2 * groups));

/** One thread's memory ends at 2 GB in some browsers. */
const MOST_BYTES = 1.6e9;

export function memoryObjection(members: number, bytesEach: number): Objection | undefined {
  if (members * bytesEach <= MOST_BYTES) return undefined;
  const gigabytes = (bytes: number): string => `${toFigures(bytes / 1e9, 2)} GB`;
  return {
    path: 'method.members',
    message: `would need ${gigabytes(members * bytesEach)} for ${members}, and the limit is ${gigabytes(MOST_BYTES)}. Set it to at most ${Math.floor(MOST_BYTES / bytesEach / 128) * 128}, or lower the resolution.`,
  };
}

/** The steps of a run in time are a share of the relaxation time. */
const MOST_RELAXATION_TIMES = 20_000;

/** Why a closure of this name cannot follow the problem's fluid as chains of springs. */
export function springObjection(
  { fluid, Wi, transient, options }: Problem<StochasticOptions>,
  name: string,
): Objection | undefined {
  if (fluid.molecule?.kind !== 'springs')
    return {
      path: 'method.polymer',
      message: `"${name}" needs a fluid of springs: fene, or one mode of oldroyd-b or ucm.`,
    };
  if (transient && transient.drive !== 'cessation' && (options.settling ?? options.averaging) !== undefined)
    return {
      path: `method.${options.settling ? 'settling' : 'averaging'}`,
      message: 'has no effect in a run in time. Leave it out.',
    };
  if (transient && Wi > 0 && transient.end > MOST_RELAXATION_TIMES * Wi)
    return {
      path: 'time.end',
      message: `must be at most ${MOST_RELAXATION_TIMES * Wi} at this Wi, since molecules need several steps in each relaxation time.`,
    };
  return undefined;
}

/** Hookean springs in a planar flow do nothing across it, and need no third component. */
export function chainOf({ fluid, domain }: Problem<unknown>): SpringChain {
  const chain = fluid.molecule as SpringChain;
  return chain.b === Infinity && !isMotion(domain) && !domain.axisymmetric ? { ...chain, dimension: 2 } : chain;
}

/** Whether one chain's state can go on as the other's. */
export const isSameShape = (a: SpringChain, b: SpringChain): boolean =>
  a.springs === b.springs && a.dimension === b.dimension;

/** A second resolution changes the mesh and the step. It keeps the ensemble and the averaging, whose error is known. */
export function refinedSampling(
  { domain, options, transient }: Problem<StochasticOptions>,
  steps: number,
  members: number,
) {
  const { resolution, beyond } = shiftResolution(options.resolution, steps);
  const hasOwnStep = (options.timeStep ?? transient?.step) !== undefined;
  if (isMotion(domain) && beyond !== 0 && !hasOwnStep) return undefined;
  return {
    ...(isMotion(domain) ? { resolution } : refinedMesh(domain, options, steps)),
    ...((!transient || transient.drive === 'cessation') && searchOf(options)),
    members,
    timeStep: shiftTimeStep(options.timeStep, steps),
  };
}
