// What the Fokker-Planck methods for FENE dumbbells have in common: their settings and objections.
import type { SpringChain } from '../../fluids/molecule';
import { countElements } from '../../geometry/block-mesh';
import { isMotion } from '../../geometry/shape';
import type { Objection, ParameterTable, Values } from '../../numerics/parameter';
import { TIME_STEP } from '../brownian/settings';
import type { Problem } from '../simulation';
import { discretisation, type SpectralOptions } from '../spectral/method';

const count = { type: 'number', min: 2, max: 60, step: 1, integer: true, expert: true } as const;

export const EXPANSION = {
  radial: {
    ...count,
    label: 'Radial terms',
    help: 'The size of the density’s expansion along the radius. Left out, it is chosen from Wi and b.',
  },
  angular: {
    ...count,
    label: 'Angular terms',
    help: 'The number of its even harmonics. Left out, it is chosen from Wi and b.',
  },
  timeStep: TIME_STEP,
} as const satisfies ParameterTable;

export type DensityOptions = SpectralOptions & Values<typeof EXPANSION>;

export const dumbbellOf = ({ fluid }: Problem<unknown>): SpringChain => fluid.molecule as SpringChain;

/** Why a closure of this name cannot take the problem's fluid as FENE dumbbells. */
export function dumbbellObjection(
  { fluid }: Problem<unknown>,
  name: string,
  dimensions: readonly number[],
): Objection | undefined {
  const { molecule } = fluid;
  if (molecule?.kind !== 'springs' || molecule.b === Infinity)
    return { path: 'method.polymer', message: `"${name}" needs FENE dumbbells. Set fluid.model to fene.` };
  if (molecule.springs > 1)
    return {
      path: 'fluid.springs',
      message: `must be 1 for "${name}": a chain’s density has too many dimensions. Use configuration-fields.`,
    };
  return dimensions.includes(molecule.dimension)
    ? undefined
    : { path: 'fluid.dimension', message: `must be ${dimensions[0]} for "${name}".` };
}

const MOST_BYTES = 1.6e9;
/** Two time levels, the transport's middle one, and the copies that go to the threads. */
const COPIES = 6;

/** For so many coefficients at every site of a flow. */
export function storageObjection(
  { domain, Re, options }: Problem<SpectralOptions>,
  coefficients: number,
): Objection | undefined {
  if (isMotion(domain)) return undefined;
  const { blocks, degree } = discretisation(domain, Re, options);
  const bytes = COPIES * 8 * coefficients * countElements(blocks) * degree ** 2;
  if (bytes <= MOST_BYTES) return undefined;
  return {
    path: 'method.resolution',
    message: `would need ${(bytes / 1e9).toFixed(1)} GB for the densities, and the limit is ${MOST_BYTES / 1e9} GB. Lower it, or method.radial and method.angular.`,
  };
}

export const FOKKER_PLANCK = [
  String.raw`\mathrm D\psi/\mathrm Dt + \nabla_q\cdot(\nabla\mathbf u^{\mathsf T}\!\cdot\mathbf q\,\psi)`,
  String.raw`\quad = \nabla_q\cdot(\mathbf F\psi + \nabla_q\psi)/(2\,\mathrm{Wi})`,
];
