// From errors to a word, and the sentence that explains it.
import { toFigures } from '../../numerics/figures';
import type { Result } from '../../solvers/simulation';
import { hintOf } from '../report';
import type { Estimate } from './estimate';

/** From best to worst. */
const VERDICTS = ['resolved', 'unknown', 'marginal', 'under-resolved'] as const;

export type Verdict = (typeof VERDICTS)[number];

export interface Finding {
  verdict: Verdict;
  reason: string;
}

/**
 * The largest relative error of each verdict. The stress's is at its worst single point, and with the safety
 * factor: a third of it, the difference actually seen, is then about the least that a colour map shows.
 */
export const LIMITS = {
  stress: { resolved: 0.1, marginal: 0.3 },
  measure: { resolved: 0.01, marginal: 0.05 },
};

export const worstOf = (findings: readonly Finding[]): Verdict =>
  VERDICTS[Math.max(0, ...findings.map(({ verdict }) => VERDICTS.indexOf(verdict)))];

/** An error bar is rounded up, so that it still covers. */
export function roundedUp(error: number, digits = 2): number {
  if (!(error > 0)) return 0;
  const unit = 10 ** (Math.floor(Math.log10(error)) + 1 - digits);
  return toFigures(Math.ceil(error / unit - 1e-9) * unit, digits);
}

/** A share as a percentage for a sentence. */
export function percentOf(share: number): string {
  if (share > 1) return 'over 100%';
  return `${Math.max(0.001, roundedUp(100 * share))}%`;
}

const grade = (error: number, { resolved, marginal }: typeof LIMITS.stress): Verdict =>
  error <= resolved ? 'resolved' : error <= marginal ? 'marginal' : 'under-resolved';

function stressFinding({ error, corners }: NonNullable<Estimate['stress']>, isNoisy: boolean): Finding {
  const verdict = grade(error, LIMITS.stress);
  const where = corners.length > 0 ? ', away from the sharp corners' : '';
  if (verdict === 'resolved')
    return { verdict, reason: `The stress is within ${percentOf(error)} of its peak${where}.` };
  const reason = `The stress may be off by ${percentOf(error)} of its peak in places${where}.`;
  // Fields carry no standard errors, so their noise cannot be told from the mesh's error.
  return isNoisy ? { verdict: 'marginal', reason: `${reason} That includes sampling noise.` } : { verdict, reason };
}

/** The main measure, which is the first, and the stress are judged. Others may be differences that pass through zero. */
export function findingsOf(
  { second, measures, stress }: Pick<Estimate, 'second' | 'measures' | 'stress'>,
  { health }: Result,
): Finding[] {
  const errors = Object.values(measures);
  const isNoisy = errors.some(({ noise }) => noise);
  const findings = stress ? [stressFinding(stress, isNoisy)] : [];
  if (errors.length > 0) {
    const [{ relativeError }] = errors;
    const name = Object.keys(measures)[0].replace(/[A-Z]/g, ' $&').toLowerCase();
    const verdict = grade(relativeError, LIMITS.measure);
    const reason = `The ${name} ${verdict === 'resolved' ? 'is within' : 'may be off by'} ${percentOf(relativeError)}.`;
    findings.push({ verdict, reason });
  }
  // Only a finer resolution can overrule a jump between elements, and none a conformation or a density that is not positive.
  const hint = hintOf(health);
  const isOverruled = second?.isFiner && health.smallestEigenvalue > 0 && !health.doubt;
  if (hint && !isOverruled && worstOf(findings) !== 'under-resolved')
    findings.push({ verdict: 'under-resolved', reason: hint });
  return findings;
}

/** The settings that make another resolution, as in "resolution fine, degree 7". */
export const describeSettings = (settings: Record<string, string | number>): string =>
  Object.entries(settings)
    .map(([path, value]) => `${path.split('.')[1]} ${typeof value === 'number' ? toFigures(value, 3) : value}`)
    .join(', ') || 'as set';
