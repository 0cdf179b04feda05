import type { MeasureError } from '../../lab/trust/estimate';
import { roundedUp } from '../../lab/trust/verdict';
import { formatNumber } from '../format';
import { useUncertainty } from '../measures';
import { useTrust } from './trust-store';

/** A stochastic measure is within this many standard errors 19 times in 20. */
const NOISE_WIDTH = 2;

export const barOf = ({ error, noise = 0 }: Pick<MeasureError, 'error' | 'noise'>): number =>
  roundedUp(error + NOISE_WIDTH * noise);

/** "± 0.004", once the error of the shown result's measure is known. */
export function ErrorBar({ measure }: { measure: string }) {
  const known = useTrust(({ estimate }) => estimate?.measures[measure]);
  const noise = useUncertainty()?.[measure];
  if (!known && noise === undefined) return null;
  const sources = [
    known && 'the difference from a second resolution',
    noise !== undefined && 'two standard errors of sampling',
  ];
  const title = `From ${sources.filter(Boolean).join(', and ')}.`;
  return (
    <span className="error-bar" data-testid={`error-${measure}`} title={title}>
      ± {formatNumber(barOf(known ?? { error: 0, noise }))}
    </span>
  );
}
