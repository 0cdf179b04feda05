// What is known of the shown result's error, and the convergence study that was asked for.
import { create } from 'zustand';
import { hintOf } from '../../lab/report';
import type { Convergence, Estimate } from '../../lab/trust';
import type { Verdict } from '../../lab/trust/verdict';
import { useLab } from '../store';

interface TrustState {
  estimate?: Estimate;
  /** How much of the second solve is done, while there is one. */
  progress?: number;
  /** Whether doubtful places are marked on the flow. */
  isMarking: boolean;
  /** Whether the worst place has been asked for, and so is marked however small its error. */
  isPointing: boolean;
  convergence?: { study: Convergence; progress: number; status: 'running' | 'done' | 'cancelled' | 'crashed' };
}

export const useTrust = create<TrustState>(() => ({ isMarking: true, isPointing: false }));

/** What the badge and the panel both say: the estimate's verdict, and until that comes the result's own hint. */
export function useJudgement(): { verdict?: Verdict; reason?: string } {
  const estimate = useTrust((state) => state.estimate);
  const hint = useLab(({ outcome }) => {
    const result = outcome.status === 'failed' ? outcome.lastGood : outcome.result;
    return result && hintOf(result.health);
  });
  if (estimate && (estimate.verdict !== 'unknown' || !hint)) return estimate;
  return hint ? { verdict: 'under-resolved', reason: hint } : {};
}
