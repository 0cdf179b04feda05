import type { DifferentialFluid } from '../../fluids/differential/fluid';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { GRID } from '../finite-volume/grid-settings';
import type { Problem } from '../simulation';

/** With less solvent, too little holds down a chequerboard in the velocity, which the stress at the centroids cannot see. */
export const LEAST_SOLVENT = 0.05;

export const parameters = {
  ...GRID,
  evss: {
    type: 'choice',
    label: 'EVSS',
    help: `Splits the viscous part off the polymer’s stress. Automatic does so below β = ${LEAST_SOLVENT}.`,
    choices: ['automatic', 'on', 'off'],
    default: 'automatic',
  },
} as const satisfies ParameterTable;

export type InversionOptions = Values<typeof parameters>;

export interface Material {
  solvent: number;
  /** The polymer's, η_p. */
  viscosity: number;
  /** λ, which is 0 for a Newtonian fluid. */
  memory: number;
  /** Whether the stress is split as in EVSS. */
  isSplit: boolean;
}

export function materialOf(fluid: DifferentialFluid, Wi: number, isSplit = false): Material {
  const [{ viscosity, time } = { viscosity: 0, time: 0 }] = fluid.modes;
  return { solvent: fluid.solventViscosity, viscosity, memory: viscosity > 0 ? Wi * time : 0, isSplit };
}

export const splitsStress = ({ fluid, options: { evss } }: Problem<InversionOptions>): boolean =>
  evss === 'automatic' ? fluid.solventViscosity < LEAST_SOLVENT : evss === 'on';
