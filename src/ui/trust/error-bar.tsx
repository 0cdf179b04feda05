import type { MeasureError } from '../../lab/trust/estimate';
import { roundedUp } from '../../lab/trust/verdict';
import { formatNumber } from '../format';
import { useTrust } from './trust-store';

/** A stochastic measure is within this many standard errors 19 times in 20. */
const NOISE_WIDTH = 2;

export const barOf = ({ error, noise = 0 }: MeasureError): number => roundedUp(error + NOISE_WIDTH * noise);

/** "± 0.004", once the error of the shown result's measure is known. */
export function ErrorBar({ measure }: { measure: string }) {
  const known = useTrust(({ estimate }) => estimate?.measures[measure]);
  if (!known) return null;
  const title = `Estimated from a second resolution${known.noise ? ', with two standard errors of sampling' : ''}.`;
  return (
    <span className="error-bar" data-testid={`error-${measure}`} title={title}>
      ± {formatNumber(barOf(known))}
    </span>
  );
}
