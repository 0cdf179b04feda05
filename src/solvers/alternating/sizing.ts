// Chooses the expansion and the step. Both follow from how far the dumbbells will be stretched, which
// Peterlin's closure foretells: with f = 1/(1 − ⟨q²⟩/b), they are stressed like Hookean ones at Wi/f.
import {
  type AlternatingSetup,
  coefficientCount,
  type Expansion,
  explicitLimit,
} from '../../fluids/fokker-planck/alternating-setup';
import { isMotion, type Motion } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import type { DensityPlan } from '../density/density-plan';
import { type DensityOptions, dumbbellOf, storageObjection } from '../density/settings';
import type { Problem } from '../simulation';

/** Its own settings are missing when another closure hands a problem on. */
export type AlternatingOptions = DensityOptions & {
  alternation?: AlternatingSetup['method'];
  richardson?: boolean;
  maxwellian?: boolean;
};

type Posed = Problem<AlternatingOptions>;

/**
 * `terms` scales the expansion, up to the radial and angular sizes in `most`, by dimension.
 * `stride` is a step over the shortest time of the molecules or the motion.
 */
const RHEOMETER = {
  draft: { terms: 0.8, most: { 2: [40, 32], 3: [24, 13] }, stride: 0.06, tolerance: 1e-5 },
  normal: { terms: 1, most: { 2: [48, 44], 3: [30, 16] }, stride: 0.02, tolerance: 1e-6 },
  fine: { terms: 1.25, most: { 2: [60, 56], 3: [36, 20] }, stride: 0.01, tolerance: 1e-7 },
};
const FLOW = {
  draft: { terms: 0.7, most: { 2: [16, 12], 3: [12, 7] }, stride: 0.25, tolerance: 3e-4 },
  normal: { terms: 0.85, most: { 2: [22, 16], 3: [16, 9] }, stride: 0.125, tolerance: 5e-5 },
  fine: { terms: 1, most: { 2: [28, 22], 3: [20, 12] }, stride: 0.0625, tolerance: 1e-5 },
};

const usualFor = ({ domain, options }: Posed) => (isMotion(domain) ? RHEOMETER : FLOW)[options.resolution];

/** Tumbling spreads a density far beyond its mean, so shear needs the terms of one this much faster. */
const TUMBLING = 2;
/** A flow's fastest rate is mostly that of shear on a wall. It stretches at up to about this share of it. */
const STRETCHING_SHARE = 0.15;
/** A step of unit strain is sized like a flow at this Wi. */
const SUDDEN_WI = 2;
const BISECTIONS = 50;

/** The largest eigenvalues of ⟨F q⟩ and ⟨q q⟩, roughly, in shear and extension at these rates for a time. */
function stretchIn(b: number, Wi: number, shear: number, extension: number, time: number) {
  const affine = time === Infinity ? Infinity : (1 + shear * time) ** 2 * Math.exp(2 * extension * time);
  const stressAt = (slack: number): number => {
    const [sheared, margin] = [TUMBLING * shear * Wi * slack, 1 - 2 * extension * Wi * slack];
    return Math.min(affine / slack, margin > 0 ? (1 + sheared + 2 * sheared ** 2) / margin : Infinity);
  };
  let [low, high] = [0, 1];
  for (let i = 0; i < BISECTIONS; i++) {
    const slack = (low + high) / 2;
    if (slack * (stressAt(slack) + 1) > b * (1 - slack)) high = slack;
    else low = slack;
  }
  return { stress: stressAt(low), span: low * stressAt(low) };
}

function stretchOf(problem: Posed, fastestRate: number): { stress: number; span: number } {
  const { domain, transient } = problem;
  const { b } = dumbbellOf(problem);
  const lasting = !transient || transient.drive === 'cessation' ? Infinity : transient.end;
  // Nothing relaxes during a sudden strain, whatever Wi is.
  const [Wi, time] =
    transient?.drive === 'step-strain' ? [SUDDEN_WI * transient.strain, transient.strain] : [problem.Wi, lasting];
  if (!isMotion(domain)) {
    const sheared = stretchIn(b, Wi, fastestRate, 0, time);
    const extended = stretchIn(b, Wi, 0, STRETCHING_SHARE * fastestRate, time);
    return sheared.stress > extended.stress ? sheared : extended;
  }
  const { ux, uy, vx, vy } = domain.gradient;
  const extension = (ux + vy) / 2 + Math.sqrt(Math.max(0, ((ux - vy) / 2) ** 2 + uy * vx));
  const swing = transient?.drive === 'oscillation' ? 2 / transient.frequency : Infinity;
  return stretchIn(b, Wi, Math.abs(Math.abs(uy) - Math.abs(vx)), extension, Math.min(time, swing));
}

/** The paper's b goes up to about this. */
const SHORT_SPRING = 20;
const LEAST_EXPONENT = 2;

/** M itself while the density stays near it, and otherwise a weight as broad as the density is long. */
function exponentFor(b: number, { stress, span }: { stress: number; span: number }): number {
  if (stress <= (b <= SHORT_SPRING ? 6 : 1.6)) return b / 2;
  // Powers of two let a run go on through small changes of Wi.
  return Math.max(LEAST_EXPONENT, 2 ** Math.floor(Math.log2(b / (2 * span))));
}

/** A density's peaks are about 1/√stress wide, in angle and in radius. */
function wantedTerms(problem: Posed, stress: number): number[] {
  const { terms } = usualFor(problem);
  const root = Math.sqrt(stress);
  return [2 * Math.ceil((terms * (7 + 2.3 * root)) / 2), Math.ceil(terms * (1.8 + 1.8 * root))];
}

const LEAST_TERMS = [6, 2];

function expansionOf(problem: Posed, fastestRate: number): Expansion {
  const { options } = problem;
  const { b, dimension: given } = dumbbellOf(problem);
  const dimension = given === 2 ? 2 : 3;
  const stretch = stretchOf(problem, fastestRate);
  const exponent = options.maxwellian ? b / 2 : exponentFor(b, stretch);
  const most = usualFor(problem).most[dimension];
  const terms = wantedTerms(problem, stretch.stress).map((wanted, i) => Math.min(wanted, most[i]));
  for (let cut = 0; ; cut++) {
    const [radial, angular] = terms.map((count, i) => Math.max(LEAST_TERMS[i], count - cut));
    const expansion = {
      b,
      dimension,
      exponent,
      radial: options.radial ?? radial,
      angular: options.angular ?? angular,
    } as const;
    // Where memory is short, fewer terms are better than none, and the run says if they are too few.
    if (cut > Math.max(...terms) || !storageObjection(problem, coefficientCount(expansion))) return expansion;
  }
}

/** A first-order step must be this much shorter. */
const FIRST_ORDER_SHARE = 0.25;
/** A flow's fastest rate holds in a small part of it, so a step may strain that part this much more. */
const LOCAL_ALLOWANCE = 3;
const STEADY_STRIDE = 0.25;
/** A long step of method II costs about as much as this many of method I. */
const IMPLICIT_COST = 200;
/** Relaxation is implicit, so a long run need not follow it closely. */
const MOST_STEPS = 20_000;

function timeStepOf(problem: Posed, setup: AlternatingSetup, fastestRate: number): number {
  const { domain, Wi, transient } = problem;
  const stride = usualFor(problem).stride * (setup.isExtrapolated ? 1 : FIRST_ORDER_SHARE);
  const relaxing = Math.max(stride * Wi, (transient?.end ?? 0) / MOST_STEPS);
  if (!isMotion(domain)) {
    const accurate = Math.min(relaxing, (LOCAL_ALLOWANCE * stride) / fastestRate);
    return setup.method === 'I' ? Math.min(accurate, explicitLimit(setup, Wi, [fastestRate, fastestRate])) : accurate;
  }
  const accurate = transient ? Math.min(relaxing, stride / fastestRate) : STEADY_STRIDE * Math.min(Wi, 1 / fastestRate);
  const stable = explicitLimit(setup, Wi, componentsOf(domain));
  const isImplicit = setup.method === 'II' || (setup.method === 'automatic' && IMPLICIT_COST * stable < accurate);
  return isImplicit ? accurate : Math.min(accurate, stable);
}

const componentsOf = ({ gradient: { ux, uy, vx, vy } }: Motion): number[] => [ux, uy, vx, vy, -ux - vy];

export function alternatingPlan(problem: Posed, fastestRate: number): DensityPlan<AlternatingSetup> {
  const { domain, transient, options } = problem;
  // The rheometer's steady states do not depend on the step.
  const isExtrapolated = (options.richardson ?? true) && (transient !== undefined || !isMotion(domain));
  const setup = { ...expansionOf(problem, fastestRate), method: options.alternation ?? 'automatic', isExtrapolated };
  return {
    setup,
    timeStep: options.timeStep ?? timeStepOf(problem, setup, fastestRate),
    isCentred: isExtrapolated,
    tolerance: usualFor(problem).tolerance,
  };
}

/** Their pictures alone take 0.7 GB. */
const MOST_COEFFICIENTS = 20_000;
/** An expansion that is short of what is wanted by more than this factor has growing modes. */
const HOPELESS = 1.5;

/** Why no expansion will do for a problem of FENE dumbbells. */
export function sizeObjection(problem: Posed): Objection | undefined {
  const { domain, options } = problem;
  // A flow's rates are not known yet, and its expansion is cut to fit.
  const expansion = expansionOf(problem, 0);
  const count = coefficientCount(expansion);
  if (count > MOST_COEFFICIENTS)
    return {
      path: options.angular === undefined ? 'method.radial' : 'method.angular',
      message: `gives ${count} coefficients on the ball, and the limit is ${MOST_COEFFICIENTS}. Lower method.angular or method.radial.`,
    };
  if (!isMotion(domain)) return storageObjection(problem, count);
  const [, wanted] = wantedTerms(problem, stretchOf(problem, 0).stress);
  if (options.angular !== undefined || wanted <= HOPELESS * expansion.angular) return undefined;
  return {
    path: 'flow.Wi',
    message: `stretches these dumbbells into a density too narrow for ${expansion.angular} angular terms. Lower it or fluid.b, or use configuration-fields.`,
  };
}
