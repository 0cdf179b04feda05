// The settings of Lozinski and Chauvière's closure, kept apart from the solver so that they load without it.
import { isMotion } from '../../geometry/shape';
import type { Objection, ParameterTable } from '../../numerics/parameter';
import { shiftResolution, shiftTimeStep } from '../common-parameters';
import { dumbbellObjection, dumbbellOf, EXPANSION, FOKKER_PLANCK, storageObjection } from '../density/settings';
import type { Method, Problem } from '../simulation';
import { refinedMesh } from '../spectral/method';
import { coefficientCount, type RotatedOptions, rotatedSetup, SOLVERS } from './sizing';

export { type RotatedOptions, type RotatedSetup, rotatedSetup } from './sizing';

const parameters = {
  ...EXPANSION,
  densitySolver: {
    type: 'choice',
    label: 'Density solver',
    help: 'Fast and slow are the paper’s. Balanced is the fast one with a split that disturbs a steady state less, so that it takes longer steps.',
    choices: SOLVERS,
    default: 'balanced',
  },
} as const satisfies ParameterTable;

/** Beyond it, the most radial terms cannot hold the density even at rest. */
const LARGEST_B = 1000;
/** Setting up takes time as the cube of this. */
const MOST_COEFFICIENTS = 4000;
/** Memory is judged before any flow is known, at a rate that only a sharp corner reaches. */
const AMPLE_RATE = 50;
/** The terms added by a step of refinement, to a count that was set by hand. */
const MORE_TERMS = 2;

function objectionTo(problem: Problem<RotatedOptions>): Objection | undefined {
  const refusal = dumbbellObjection(problem, 'rotated-collocation', [2]);
  if (refusal) return refusal;
  if (dumbbellOf(problem).b > LARGEST_B)
    return {
      path: 'fluid.b',
      message: `must be at most ${LARGEST_B}, or the density is too narrow for its disc. Use configuration-fields.`,
    };
  const count = coefficientCount(rotatedSetup(problem, AMPLE_RATE));
  if (count > MOST_COEFFICIENTS)
    return {
      path: `method.${problem.options.angular === undefined ? 'radial' : 'angular'}`,
      message: `gives ${count} terms, which is radial × (2 angular + 1), and the limit is ${MOST_COEFFICIENTS}. Lower it.`,
    };
  return storageObjection(problem, count);
}

function refinedRotation({ domain, options, transient }: Problem<RotatedOptions>, steps: number) {
  const { resolution, beyond } = shiftResolution(options.resolution, steps);
  // Automatic sizes follow the named resolutions only, and two runs with the same sizes would hide their error.
  if (beyond !== 0 && [options.angular, options.timeStep ?? transient?.step].includes(undefined)) return undefined;
  const [radial, angular] = [options.radial, options.angular].map((count) => count && count + MORE_TERMS * steps);
  return {
    ...(isMotion(domain) ? { resolution } : refinedMesh(domain, options, steps)),
    radial,
    angular,
    timeStep: shiftTimeStep(options.timeStep, steps),
  };
}

export const rotatedCollocation: Method = {
  title: 'Fokker-Planck, by rotated collocation',
  note: 'After Lozinski and Chauvière (2003), with the sign of their strain term corrected. Discontinuous Galerkin transport stands in for their SUPG, and a Schur form for their eigenvectors. The balanced solver is not in the paper.',
  parameters,
  holds: 'density',
  equations: [...FOKKER_PLANCK, String.raw`\psi = (1 - q^2/b)^2\textstyle\sum_l \alpha_l(q^2)\,e^{2il\theta}`],
  objection: (problem) => objectionTo(problem as Problem<RotatedOptions>),
  refined: (problem, steps) => refinedRotation(problem as Problem<RotatedOptions>, steps),
  async start(problem, crew) {
    const [{ startDensity }, { rotatedDensity }] = await Promise.all([
      import('../density/start'),
      import('./density-method'),
    ]);
    return startDensity(() => rotatedDensity, problem as Problem<RotatedOptions>, crew);
  },
};
