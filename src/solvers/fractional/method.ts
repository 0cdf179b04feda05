// The closure `hermite-memory`, kept apart from the solver so that it loads without it.
import { countElements } from '../../geometry/block-mesh';
import { isMotion } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import { shiftResolution, shiftTimeStep } from '../common-parameters';
import type { Method } from '../simulation';
import { discretisation, refinedMesh } from '../spectral/method';
import { dumbbellOf, HERMITE, type HermiteProblem, setupOf } from './settings';

const MOST_BYTES = 1.6e9;
const MOST_STEPS = 1e7;
/** Beside the modes: the values, the load, and the arrays of the split step. */
const COPIES = 7;
const USUAL_MODES = 30;

function agingObjection({ transient }: HermiteProblem): Objection | undefined {
  if (!transient)
    return {
      path: 'time.mode',
      message:
        'must be transient while fluid.alpha is below 1: the stress fades for ever, so there is no steady state. Set it so, or set fluid.alpha to 1.',
    };
  if (transient.drive !== 'cessation') return undefined;
  return {
    path: 'time.drive',
    message:
      '"cessation" starts from a steady flow, and there is none while fluid.alpha is below 1. Use start-up, or step-strain in the rheometer.',
  };
}

function storageObjection(problem: HermiteProblem): Objection | undefined {
  const { domain, Re, options } = problem;
  if (isMotion(domain)) return undefined;
  const { dumbbell, degree, dimension } = setupOf(problem, 1);
  const shells = degree / 2 + 1;
  const coefficients = dimension === 2 ? shells ** 2 : (shells * (shells + 1) * (2 * shells + 1)) / 6;
  const mesh = discretisation(domain, Re, options);
  const copies = COPIES + (dumbbell.alpha === 1 ? 1 : (options.memoryModes ?? USUAL_MODES));
  const bytes = 8 * copies * coefficients * countElements(mesh.blocks) * mesh.degree ** 2;
  if (bytes <= MOST_BYTES) return undefined;
  return {
    path: 'method.hermiteDegree',
    message: `would need ${(bytes / 1e9).toFixed(1)} GB at ${degree}, and the limit is ${MOST_BYTES / 1e9} GB. Lower it: the stress does not depend on it.`,
  };
}

export const hermiteMemory: Method = {
  title: 'Hermite functions with memory',
  note: 'After Beddrich, Süli and Wohlmuth (2024), but on spectral elements, with one update of the memory a step and with corrections of the splitting. It is of first order in time.',
  parameters: HERMITE,
  holds: 'density',
  equations: [
    String.raw`\psi = \textstyle\sum_{\mathbf m} \psi_{\mathbf m}\,\mathrm e^{-a^2q^2}H_{\mathbf m}(a\mathbf q)`,
  ],
  objection(posed) {
    const problem = posed as HermiteProblem;
    const { domain, options, transient } = problem;
    const dumbbell = dumbbellOf(problem);
    if (!dumbbell)
      return {
        path: 'method.polymer',
        message: '"hermite-memory" needs Hookean dumbbells: fractional-hookean, or one mode of oldroyd-b or ucm.',
      };
    if (isMotion(domain) && options.corrections !== undefined)
      return {
        path: 'method.corrections',
        message: 'has no effect in the rheometer, which splits nothing. Leave it out.',
      };
    if (!isMotion(domain) && domain.axisymmetric && dumbbell.diffusion > 0)
      return { path: 'fluid.diffusion', message: 'must be 0 about an axis: it is solved for in planar flows only.' };
    if (transient && options.timeStep !== undefined && transient.end / options.timeStep > MOST_STEPS)
      return {
        path: 'method.timeStep',
        message: `must be at least ${transient.end / MOST_STEPS}: the limit is ${MOST_STEPS} steps.`,
      };
    return (dumbbell.alpha < 1 ? agingObjection(problem) : undefined) ?? storageObjection(problem);
  },
  refined(posed, steps) {
    const { domain, transient, options } = posed as HermiteProblem;
    // The stress is exact in q, so a steady rheometer has nothing to refine.
    if (isMotion(domain) && !transient) return undefined;
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    if (transient && beyond !== 0 && (options.timeStep ?? transient.step) === undefined) return undefined;
    return {
      ...(isMotion(domain) ? { resolution } : refinedMesh(domain, options, steps)),
      timeStep: shiftTimeStep(options.timeStep, steps),
    };
  },
  async start(problem) {
    const { startHermite } = await import('./start');
    return startHermite(problem as HermiteProblem);
  },
};
