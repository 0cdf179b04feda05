// The settings of the two melt closures, and the sizes that a resolution gives.
import type { EntangledMelt } from '../../fluids/integral/mgi';
import { isMotion } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { TIME_STEP } from '../brownian/settings';
import type { Problem } from '../simulation';
import type { SpectralOptions } from '../spectral/method';

export const TRACKING = {
  timeStep: TIME_STEP,
  auxiliaryViscosity: {
    type: 'number',
    label: 'Auxiliary viscosity',
    symbol: 'η*/η_p',
    help: 'The viscosity of DEVSS over the melt’s. More of it steadies a fast flow, and blurs the layers at its walls. Left out, it is 6.',
    min: 0.05,
    max: 20,
    step: 0.05,
    expert: true,
  },
} as const satisfies ParameterTable;

export const DEFORMATION = {
  deformationFields: {
    type: 'number',
    label: 'Deformation fields',
    symbol: 'N_d',
    help: 'How many stretches of the past are remembered. Overrides the resolution’s.',
    min: 10,
    max: 2000,
    step: 1,
    integer: true,
    expert: true,
  },
  ...TRACKING,
} as const satisfies ParameterTable;

export type MeltOptions = SpectralOptions & Values<typeof DEFORMATION>;

/** The paper's. With 1, the flow keeps fluctuating at Wi = 10. */
export const USUAL_AUXILIARY = 6;

/** `stride` is a step over the shortest time of the melt or the flow. A steady flow changes by less than `steady` in a reptation time. */
export const MELT_RESOLUTIONS = {
  draft: { fields: 40, stride: 0.2, steady: 2e-3 },
  normal: { fields: 100, stride: 0.1, steady: 1e-3 },
  fine: { fields: 140, stride: 0.05, steady: 5e-4 },
};

/** One point affords this many times a flow's fields. */
const RHEOMETER_FIELDS = 2;

export const meltOf = ({ fluid }: Problem<unknown>): EntangledMelt => fluid.molecule as EntangledMelt;

export const fieldCount = ({ domain, options }: Problem<MeltOptions>): number =>
  options.deformationFields ?? MELT_RESOLUTIONS[options.resolution].fields * (isMotion(domain) ? RHEOMETER_FIELDS : 1);
