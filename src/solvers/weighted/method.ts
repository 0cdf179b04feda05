// The settings of the weighted Fourier-Jacobi closure, kept apart from the solver so that they load without it.
import type { WeightedSchemeSetup } from '../../fluids/fokker-planck/weighted-scheme';
import { isMotion, type Motion } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { shiftTimeStep } from '../common-parameters';
import { expectedShape } from '../density/expected-shape';
import { type DensityOptions, dumbbellObjection, dumbbellOf, EXPANSION, FOKKER_PLANCK } from '../density/settings';
import type { Method, Problem } from '../simulation';

const parameters = {
  ...EXPANSION,
  jacobiBasis: {
    type: 'choice',
    label: 'Basis',
    help: 'JG1 is merely continuous at the centre. JGinf is smooth there, and has half the unknowns.',
    choices: ['JGinf', 'JG1'],
    default: 'JGinf',
  },
  exponent: {
    type: 'number',
    label: 'Exponent',
    symbol: 's',
    help: 'The density is (1 − q²/b)^s times a polynomial. Up to b/2; small values are safer in strong flows. Left out, it follows Wi and b.',
    min: 1.01,
    max: 20_000,
    step: 0.01,
  },
  stepping: {
    type: 'choice',
    label: 'Steps',
    help: 'The paper’s are semi-implicit Euler, and Crank-Nicolson with leapfrog. Left automatic, it is leapfrog in shear, and BDF2 in extension, where leapfrog is unstable.',
    choices: ['automatic', 'bdf2', 'leapfrog', 'euler'],
    default: 'automatic',
    expert: true,
  },
} as const satisfies ParameterTable;

export type WeightedOptions = DensityOptions & Values<typeof parameters>;

/** Terms for each unit of the density's length over its width, and a step over the shortest time. */
const RESOLUTIONS = {
  draft: { terms: 1.6, stride: 0.04 },
  normal: { terms: 2.4, stride: 0.01 },
  fine: { terms: 3.2, stride: 0.004 },
};
const FEWEST_TERMS = { draft: 6, normal: 8, fine: 12 };
/** The true density has longer tails than FENE-P's, the more so the nearer it comes to the rim. */
const TAILS = 20;
/** A larger exponent would take the weights out of double precision's range. */
const LARGEST_EXPONENT = 20_000;

export function setupOf(problem: Problem<WeightedOptions>): WeightedSchemeSetup {
  const { resolution, radial, angular, exponent, jacobiBasis, stepping: asked } = problem.options;
  const { ux, uy, vx } = (problem.domain as Motion).gradient;
  const stepping = asked !== 'automatic' ? asked : ux * ux + uy * vx > 0 ? 'bdf2' : 'leapfrog';
  const { b } = dumbbellOf(problem);
  const { major, minor } = expectedShape(problem);
  // The weight must be wider than the density. A whole number short of b/2 keeps h a polynomial at rest.
  const widest = Math.min(
    LARGEST_EXPONENT,
    Math.SQRT2 ** Math.floor(2 * Math.log2(b / (2 * major * (1 + (TAILS * major) / b)))),
  );
  const s = exponent ?? b / 2 - Math.max(0, Math.floor(b / 2 - Math.max(2, widest)));
  const slenderness = Math.sqrt(Math.min(b / s, 8 * major ** 2 + b / LARGEST_EXPONENT) / minor);
  const terms = Math.min(
    EXPANSION.radial.max,
    2 * Math.ceil((FEWEST_TERMS[resolution] + RESOLUTIONS[resolution].terms * slenderness) / 2),
  );
  return { b, exponent: s, basis: jacobiBasis, stepping, radial: radial ?? terms, angular: angular ?? radial ?? terms };
}

/** The flow is explicit, and its fastest mode turns at about twice the number of terms times the rate. */
export function timeStepOf(problem: Problem<WeightedOptions>, rate: number): number {
  const { Wi, options, transient } = problem;
  const { radial, stepping } = setupOf(problem);
  const stable = 1 / (rate * radial * (stepping === 'euler' ? Math.max(2, 5 * Wi * rate) : 4));
  const accurate =
    (transient ? RESOLUTIONS[options.resolution].stride : RESOLUTIONS.draft.stride) * Math.min(Wi, 1 / rate);
  return options.timeStep ?? Math.min(stable, accurate);
}

export const weightedJacobi: Method = {
  title: 'Weighted Fourier-Jacobi',
  note: 'After Shen and Yu (2012), with the sign of its rotation corrected, and BDF2 steps beside its own. The paper solves homogeneous flows only.',
  parameters,
  holds: 'density',
  equations: [...FOKKER_PLANCK, String.raw`\psi = (1 - q^2/b)^s\,h`],
  objection(posed) {
    const problem = posed as Problem<WeightedOptions>;
    const { exponent, radial, angular = 0, jacobiBasis } = problem.options;
    if (!isMotion(problem.domain))
      return {
        path: 'method.polymer',
        message: '"weighted-jacobi" serves the rheometer only. In a flow, use fokker-planck.',
      };
    const refusal = dumbbellObjection(problem, 'weighted-jacobi', [2]);
    if (refusal) return refusal;
    const { b } = dumbbellOf(problem);
    if (exponent !== undefined && exponent > b / 2)
      return { path: 'method.exponent', message: `must be at most b/2, which is ${b / 2}.` };
    const most = radial ?? setupOf(problem).radial;
    return jacobiBasis === 'JGinf' && angular > most
      ? { path: 'method.angular', message: `must be at most method.radial, which is ${most}, in the JGinf basis.` }
      : undefined;
  },
  refined(posed, steps) {
    const problem = posed as Problem<WeightedOptions>;
    const { radial, angular } = setupOf(problem);
    const shifted = (terms: number): number => Math.round(terms * 1.25 ** steps);
    const timeStep =
      problem.transient?.step === undefined && problem.Wi > 0
        ? shiftTimeStep(timeStepOf(problem, 1), Math.max(0, steps))
        : undefined;
    return { radial: shifted(radial), angular: shifted(angular), timeStep };
  },
  async start(problem) {
    const [{ startDensity }, { weightedDensity }] = await Promise.all([
      import('../density/start'),
      import('./density-method'),
    ]);
    return startDensity(() => weightedDensity, problem as Problem<WeightedOptions>);
  },
};
