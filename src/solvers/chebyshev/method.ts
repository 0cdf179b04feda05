// The Chebyshev method's descriptor, kept apart from the solver so that it loads without it.
import { feelsWi } from '../../fluids/differential/fluid';
import { isMotion } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import { RESOLUTION, shiftResolution } from '../common-parameters';
import type { Method, Problem } from '../simulation';
import { CHEBYSHEV, type ChebyshevOptions, DEGREE_KEYS, degreesOf, type Step, unknownsOf } from './settings';

/** Full LU then holds 160 MB. */
const MOST_UNKNOWNS = 4500;
/** The contraction reads its developed pressure gradient beyond this share of the wide channel. */
const LONGEST_UPSTREAM = 0.75;
/** Of the degrees, in one step of refinement. */
const GROWTH = 1.25;

const mustBe = (path: string, value: string): Objection => ({
  path,
  message: `must be ${value} for the method "chebyshev". Change it, or set method.flow to spectral.`,
});

function flowObjection({ fluid, Re, transient }: Problem<ChebyshevOptions>): Objection | undefined {
  if (feelsWi(fluid)) return mustBe('fluid.model', 'newtonian');
  if (Re !== 0) return mustBe('flow.Re', '0');
  return transient && mustBe('time.mode', 'steady');
}

function elementObjection({ wideLength }: Step, options: ChebyshevOptions): Objection | undefined {
  const longest = LONGEST_UPSTREAM * wideLength;
  if ((options.upstream ?? 0) > longest)
    return {
      path: 'method.upstream',
      message: `must be at most ${longest} at this ratio, to lie within the wide channel.`,
    };
  const given = DEGREE_KEYS.filter((key) => options[key] !== undefined);
  const areAllGiven = given.length === DEGREE_KEYS.length;
  if (areAllGiven && options.degree !== undefined)
    return {
      path: 'method.degree',
      message: 'has no effect once all four degrees are set. Leave it or one of them out.',
    };
  if ((areAllGiven || options.degree !== undefined) && options.resolution !== RESOLUTION.default)
    return { path: 'method.resolution', message: 'has no effect once the degrees are set. Leave it or them out.' };
  const degrees = degreesOf(options);
  const unknowns = unknownsOf(degrees);
  if (unknowns <= MOST_UNKNOWNS) return undefined;
  const [highest] = given.toSorted((a, b) => degrees[b] - degrees[a]);
  return {
    path: `method.${highest}`,
    message: `gives ${unknowns} unknowns with the other degrees, and memory allows ${MOST_UNKNOWNS}. Lower it or them.`,
  };
}

export const chebyshev: Method<typeof CHEBYSHEV> = {
  title: 'Chebyshev elements',
  parameters: CHEBYSHEV,
  equations: [
    String.raw`\nabla^4\psi = 0`,
    String.raw`u = \psi_y,\quad v = -\psi_x`,
    String.raw`\psi = \psi_\infty(y) + \textstyle\sum a_{mn}\,W_m(x)\,P_n(y)`,
  ],
  note: 'Karageorghis and Phillips (1990), J. Comput. Appl. Math. Our own almost block diagonal solver replaces their library’s. They do not say which unknowns the capacitance method eliminates, or how splitting shares rows, so F and R differ from theirs in condition. The pressure is the lab’s own addition. The mesh layer crosses at the collocation points, and beyond it the flow is taken as developed.',
  objection(problem) {
    const { domain, options } = problem;
    if (isMotion(domain) || !domain.step)
      return {
        path: 'method.flow',
        message: '"chebyshev" serves the contraction only. Leave it out, or set geometry.kind to contraction.',
      };
    if (domain.axisymmetric) return mustBe('geometry.axisymmetric', 'false');
    if (domain.step.cornerRadius > 0) return mustBe('geometry.cornerRadius', '0');
    return flowObjection(problem) ?? elementObjection(domain.step, options);
  },
  refined({ options }, steps) {
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    const grown = (degree: number, times: number): number => Math.round(degree * GROWTH ** times);
    const isNamed = options.degree === undefined && DEGREE_KEYS.every((key) => options[key] === undefined);
    if (isNamed && beyond === 0) return { resolution };
    const degrees = degreesOf(isNamed ? { ...options, resolution } : options);
    return {
      resolution: RESOLUTION.default,
      degree: undefined,
      ...Object.fromEntries(DEGREE_KEYS.map((key) => [key, grown(degrees[key], isNamed ? beyond : steps)])),
    };
  },
  async start(problem) {
    const { ChebyshevSimulation } = await import('./chebyshev-simulation');
    return new ChebyshevSimulation(problem);
  },
};
