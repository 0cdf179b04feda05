// What is known of the shown result's error, and the convergence study that was asked for.
import { create } from 'zustand';
import { hintOf } from '../../lab/report';
import type { Convergence, Estimate } from '../../lab/trust';
import type { Verdict } from '../../lab/trust/verdict';
import { type LabState, useLab } from '../store';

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

const TITLES: Record<Verdict, string> = {
  resolved: 'Resolved',
  marginal: 'Marginal',
  'under-resolved': 'Under-resolved',
  unknown: 'No estimate',
};

const healthOf = ({ outcome }: LabState) => (outcome.status === 'failed' ? outcome.lastGood : outcome.result)?.health;

/** What the badge and the panel both say: the estimate's verdict, and until that comes the result's own hint. */
export function useJudgement(): { verdict?: Verdict; title?: string; reason?: string } {
  const estimate = useTrust((state) => state.estimate);
  const hint = useLab((state) => {
    const health = healthOf(state);
    return health && hintOf(health);
  });
  const doubt = useLab((state) => healthOf(state)?.doubt);
  const own = hint ? { verdict: 'under-resolved' as const, reason: hint } : undefined;
  const judged = estimate && (estimate.verdict !== 'unknown' || !own) ? estimate : own;
  if (!judged) return {};
  const { verdict, reason } = judged;
  // A method's own doubt may be one that no finer mesh would mend.
  return { verdict, reason, title: doubt && reason.includes(doubt) ? 'In doubt' : TITLES[verdict] };
}
