// The melt closures as methods, kept apart from the solver so that they load without it.
import type { EntangledMelt } from '../../fluids/integral/mgi';
import { countElements } from '../../geometry/block-mesh';
import { isMotion } from '../../geometry/shape';
import type { Descriptor, Objection } from '../../numerics/parameter';
import { shiftResolution, shiftTimeStep } from '../common-parameters';
import type { Method, Problem } from '../simulation';
import { discretisation, refinedMesh } from '../spectral/method';
import { DEFORMATION, fieldCount, type MeltOptions, TRACKING } from './settings';

const NAMES = {
  integral: { polymer: 'deformation-fields', model: 'mgi' },
  differential: { polymer: 'tracked-stress', model: 'mgi-differential' },
};

/** One thread's memory ends at 2 GB in some browsers, and grows by halves. */
const MOST_BYTES = 1e9;
/** Two time levels of four numbers. */
const BYTES_PER_FIELD = 2 * 4 * 8;
/** The steps of a run in time are a share of the reptation time. */
const MOST_REPTATION_TIMES = 20_000;
/** Each step of refinement gives this many times the fields. */
const MORE_FIELDS = 1.5;

function objectionTo(problem: Problem<MeltOptions>, form: EntangledMelt['form']): Objection | undefined {
  const { domain, fluid, Wi, Re, transient, options } = problem;
  const { molecule } = fluid;
  const { polymer, model } = NAMES[form];
  if (molecule?.kind !== 'melt')
    return { path: 'method.polymer', message: `"${polymer}" needs an entangled melt. Set fluid.model to ${model}.` };
  if (molecule.form !== form)
    return {
      path: 'method.polymer',
      message: `must be ${NAMES[molecule.form].polymer} for this fluid. "${polymer}" is for ${model}.`,
    };
  if (transient && Wi > 0 && transient.end > MOST_REPTATION_TIMES * Wi)
    return {
      path: 'time.end',
      message: `must be at most ${MOST_REPTATION_TIMES * Wi} at this Wi, since a melt needs several steps in each reptation time.`,
    };
  if (isMotion(domain)) {
    return options.auxiliaryViscosity === undefined
      ? undefined
      : {
          path: 'method.auxiliaryViscosity',
          message: 'has no effect in the rheometer, whose motion is prescribed. Leave it out.',
        };
  }
  const { blocks, degree } = discretisation(domain, Re, options);
  const most = Math.floor(MOST_BYTES / (BYTES_PER_FIELD * countElements(blocks) * (degree - 1) ** 2));
  if (form === 'differential' || fieldCount(problem) <= most) return undefined;
  return {
    path: 'method.deformationFields',
    message: `must be at most ${most} on this mesh, to fit in ${MOST_BYTES / 1e9} GB. Lower it, or the resolution.`,
  };
}

function refinedMelt(problem: Problem<MeltOptions>, steps: number, form: EntangledMelt['form']) {
  const { domain, options, transient } = problem;
  const { resolution, beyond } = shiftResolution(options.resolution, steps);
  // The automatic step follows the named resolutions only.
  if (isMotion(domain) && beyond !== 0 && (options.timeStep ?? transient?.step) === undefined) return undefined;
  const keepsCount = options.deformationFields !== undefined || beyond !== 0;
  return {
    ...(isMotion(domain) ? { resolution } : refinedMesh(domain, options, steps)),
    timeStep: shiftTimeStep(options.timeStep, steps),
    ...(form === 'integral' &&
      keepsCount && { deformationFields: Math.round(fieldCount(problem) * MORE_FIELDS ** steps) }),
  };
}

const meltMethod = (form: EntangledMelt['form'], described: Descriptor & Pick<Method, 'holds'>): Method => ({
  ...described,
  objection: (problem) => objectionTo(problem as Problem<MeltOptions>, form),
  refined: (problem, steps) => refinedMelt(problem as Problem<MeltOptions>, steps, form),
  async start(problem) {
    const { startMelt } = await import('./start');
    return startMelt(problem as Problem<MeltOptions>);
  },
});

export const deformationFields = meltMethod('integral', {
  title: 'Deformation fields',
  note: 'After Wapperom and Keunings (2000), but on spectral elements. Each field holds the whole memory of its stretch of the past, and one that is dropped joins its neighbour.',
  parameters: DEFORMATION,
  holds: 'memory',
  equations: [
    String.raw`\mathbf S = \sum_k m_k\,\sqrt{\mathbf B_k}\big/\mathrm{tr}\sqrt{\mathbf B_k}`,
    String.raw`\overset{\triangledown}{\mathbf B}_k = 0,\quad \mathrm Dm_k/\mathrm Dt = -m_k/\tau`,
  ],
});

export const trackedStress = meltMethod('differential', {
  title: 'Backward-tracked stress',
  note: 'After Wapperom and Keunings (2000), but on spectral elements, with deformation and relaxation taken in turn along each path.',
  parameters: TRACKING,
  holds: 'mean',
  equations: [],
});
