// How many terms a density needs, and how long a step may be. The rules for the terms are fitted to
// steady shear and planar extension at b = 5 to 100, so that the density dips below zero by under 2%
// of its peak. With about two thirds as many the stress is still good, and with fewer it runs away.
import { isMotion } from '../../geometry/shape';
import type { Values } from '../../numerics/parameter';
import type { DensityPlan } from '../density/density-plan';
import { dumbbellOf, type EXPANSION } from '../density/settings';
import type { Problem } from '../simulation';
import type { SpectralOptions } from '../spectral/method';

export const SOLVERS = ['balanced', 'fast', 'slow'] as const;

export type RotatedOptions = SpectralOptions & Values<typeof EXPANSION> & { densitySolver?: (typeof SOLVERS)[number] };

export interface RotatedSetup {
  b: number;
  radial: number;
  angular: number;
  solver: (typeof SOLVERS)[number];
}

/** `stride` is the fastest strain in a step of a flow, and `spare` the harmonics to add. */
const RESOLUTIONS = {
  draft: { stride: 0.5, spare: 0, tolerance: 1e-3 },
  normal: { stride: 0.35, spare: 1, tolerance: 5e-4 },
  fine: { stride: 0.25, spare: 2, tolerance: 2e-4 },
};

/** Another size starts the run again, so there are few. Past the last, setting up takes many seconds. */
const HARMONICS = [6, 9, 12, 15, 18, 22, 26];
const MOST_RADIAL = 60;
/** In a flow, few molecules stay long at the fastest rate, and it is mostly shear. */
const FLOW_SHARE = 0.75;
const FLOW_STRETCHING = 1 / 8;

/** A Hookean density narrows in proportion to Wi, and a finite spring's more slowly. */
const harmonicsInShear = (b: number, Wi: number): number => Math.min(2 + 3.2 * Wi, 1 + 1.5 * b ** 0.35 * Math.sqrt(Wi));

/** At its peak's radius the density is exp(A cos 2θ), whose harmonics fall as exp(−l²/2A). */
const harmonicsInExtension = (b: number, Wi: number): number =>
  2 + 2.6 * Math.sqrt(b * Math.max(0, Wi - 0.5) + Math.sqrt(b) * Math.min(Wi, 0.5));

function harmonicsFor(problem: Problem<RotatedOptions>, fastestRate: number): number {
  const { domain, options, transient } = problem;
  const { b } = dumbbellOf(problem);
  // A sudden strain deforms about as much as a steady flow of twice that Wi.
  const Wi = transient?.drive === 'step-strain' ? 2 * transient.strain : problem.Wi;
  const { spare } = RESOLUTIONS[options.resolution];
  const needed = (shearing: number, stretching: number): number =>
    Math.max(harmonicsInShear(b, Wi * shearing), harmonicsInExtension(b, Wi * stretching));
  const rounded = (count: number): number => HARMONICS.find((rung) => rung >= count) ?? Math.max(...HARMONICS);
  if (!isMotion(domain)) return rounded(FLOW_SHARE * needed(fastestRate, FLOW_STRETCHING * fastestRate)) + spare;
  const { ux, uy, vx } = domain.gradient;
  return rounded(needed(fastestRate, Math.sqrt(Math.max(0, ux * ux + uy * vx)))) + 2 * spare;
}

/** `fastestRate` is the largest component of ∇u. */
export function rotatedSetup(problem: Problem<RotatedOptions>, fastestRate: number): RotatedSetup {
  const { options } = problem;
  const { b } = dumbbellOf(problem);
  const angular = options.angular ?? harmonicsFor(problem, fastestRate);
  // At rest the density fills a share of about 1/b of the disc.
  const resting = 2 + 1.9 * Math.sqrt(b) + RESOLUTIONS[options.resolution].spare;
  const radial = options.radial ?? Math.min(MOST_RADIAL, Math.ceil(Math.max(2 + 1.2 * angular, resting)));
  return { b, radial, angular, solver: options.densitySolver ?? 'balanced' };
}

export const coefficientCount = ({ radial, angular }: RotatedSetup): number => radial * (2 * angular + 1);

export function rotatedPlan(problem: Problem<RotatedOptions>, fastestRate: number): DensityPlan<RotatedSetup> {
  const { domain, Wi, options } = problem;
  const setup = rotatedSetup(problem, fastestRate);
  const { stride, tolerance } = RESOLUTIONS[options.resolution];
  const isBalanced = setup.solver === 'balanced';
  // The paper's steps leave errors of a lower order, or larger ones. The rheometer can afford short steps.
  const share = stride * (isBalanced ? 1 : 0.5) * (isMotion(domain) ? 0.25 : 1);
  return {
    setup,
    timeStep: options.timeStep ?? share * Math.min(Wi / 4, 1 / fastestRate),
    isCentred: isBalanced,
    tolerance: isMotion(domain) ? tolerance / 1000 : tolerance,
  };
}
