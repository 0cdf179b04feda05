// The settings of `hermite-memory`, and what is chosen for those that are left out.
import type { FractionalDumbbell } from '../../fluids/fokker-planck/fractional-hookean';
import { isMotion } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { TIME_STEP } from '../brownian/settings';
import type { Problem } from '../simulation';
import type { SpectralOptions } from '../spectral/method';

const count = { type: 'number', step: 1, integer: true, expert: true } as const;

export const HERMITE = {
  timeStep: TIME_STEP,
  memoryModes: {
    ...count,
    label: 'Memory modes',
    help: 'The most exponentials that stand for the memory below α = 1. Left out, the resolution chooses.',
    min: 1,
    max: 60,
  },
  hermiteDegree: {
    ...count,
    label: 'Hermite degree',
    help: 'Of the density’s picture. Only even degrees are needed, and the stress is the same for all.',
    min: 2,
    max: 60,
  },
  hermiteScale: {
    type: 'number',
    label: 'Hermite scale',
    symbol: 'a',
    help: 'The picture converges while the variance of q is below 1/a². Left out, it is 0.5.',
    min: 0.2,
    max: 0.9,
    step: 0.01,
    expert: true,
  },
  corrections: {
    ...count,
    label: 'Corrections',
    help: 'Of the split step in a flow. 0 is the paper’s splitting, of order α. Left out, there are 3, or more until it settles.',
    min: 0,
    max: 50,
  },
} as const satisfies ParameterTable;

export type HermiteOptions = SpectralOptions & Partial<Values<typeof HERMITE>>;
export type HermiteProblem = Problem<HermiteOptions>;

/** Plain Hookean dumbbells are those of order 1. */
export function dumbbellOf({ fluid: { molecule } }: Problem<unknown>): FractionalDumbbell | undefined {
  if (molecule?.kind === 'fractional') return molecule;
  return molecule?.kind === 'springs' && molecule.b === Infinity && molecule.springs === 1
    ? { kind: 'fractional', alpha: 1, diffusion: 0, isCorotational: false, dimension: molecule.dimension }
    : undefined;
}

/** Without memory or diffusion the density stays a Gaussian, which its second moments give exactly. */
export const staysGaussian = ({ alpha, diffusion }: FractionalDumbbell): boolean => alpha === 1 && diffusion === 0;

/** Each step of resolution halves the time step. */
export const FINENESS = { draft: 0.5, normal: 1, fine: 2 };

const KERNEL_TOLERANCES = { draft: 1e-7, normal: 1e-8, fine: 1e-10 };
const DEGREES = { flow: { draft: 12, normal: 12, fine: 16 }, rheometer: { draft: 20, normal: 24, fine: 32 } };

/** What a run is built on. It starts again if any of this changes. */
export interface Setup {
  dumbbell: FractionalDumbbell;
  /** Of the basis, which needs a third dimension only if the flow stretches across its plane. */
  dimension: 2 | 3;
  degree: number;
  scale: number;
  /** The times that the memory must cover. */
  span: [shortest: number, longest: number];
  mostModes: number | undefined;
  kernelTolerance: number;
}

export function setupOf(problem: HermiteProblem, timeStep: number): Setup {
  const { domain, options, transient } = problem;
  const dumbbell = dumbbellOf(problem) as FractionalDumbbell;
  const leavesPlane = isMotion(domain) ? domain.gradient.ux + domain.gradient.vy !== 0 : domain.axisymmetric;
  const usual = staysGaussian(dumbbell) ? 2 : DEGREES[isMotion(domain) ? 'rheometer' : 'flow'][options.resolution];
  const end = transient?.end ?? 1;
  // Whole decades, so that a small change of Wi or of the end lets the run go on.
  const shortest = 10 ** Math.floor(Math.log10(Math.min(transient?.step ?? timeStep, end / 100)));
  return {
    dumbbell,
    dimension: leavesPlane ? 3 : 2,
    degree: 2 * Math.floor((options.hermiteDegree ?? usual) / 2),
    scale: options.hermiteScale ?? 0.5,
    span: dumbbell.alpha === 1 ? [1, 1] : [shortest, 10 ** Math.ceil(Math.log10(end))],
    mostModes: options.memoryModes,
    kernelTolerance: KERNEL_TOLERANCES[options.resolution],
  };
}
