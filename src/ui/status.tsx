// What the lab says about the picture: whether it is an answer, and whether to trust it.

import { holdingOf } from '../lab/edits';
import { Advice } from './advice';
import { formatNumber } from './format';
import { useLab } from './store';
import { useJudgement } from './trust/trust-store';

export function StatusBadge() {
  const outcome = useLab((state) => state.outcome);
  const isPrediction = useLab(({ shown }) => shown?.isPrediction);
  const playback = useLab((state) => state.playback);
  const { verdict, title } = useJudgement();
  const isUnstable = outcome.status === 'converged' && outcome.result.health.isUnstable === true;
  const marching = useLab(({ scenario }) => (holdingOf(scenario) === 'molecules' ? 'Averaging…' : 'Settling…'));
  const solving = outcome.progress !== undefined ? marching : isPrediction ? 'Predicted, solving…' : 'Solving…';
  const state = {
    running: playback ? (playback.isPaused ? 'Paused' : 'Running in time') : solving,
    converged: outcome.status === 'converged' && outcome.result.uncertainty ? 'Averaged' : 'Converged',
    finished: 'Finished',
    failed: playback || outcome.isCrash ? 'Stopped' : 'No steady state',
  }[outcome.status];
  const words = [
    state,
    (verdict === 'marginal' || verdict === 'under-resolved') && title?.toLowerCase(),
    isUnstable && 'unstable',
  ];
  return (
    <span
      className="status"
      role="status"
      data-status={outcome.status}
      data-verdict={verdict}
      data-doubtful={isUnstable || verdict === 'under-resolved'}
    >
      {words.filter(Boolean).join(', ')}
    </span>
  );
}

export function Banners() {
  const outcome = useLab((state) => state.outcome);
  const notice = useLab((state) => state.notice);
  return (
    <div className="banners">
      {notice && (
        <p className="banner failure" role="alert">
          <span>{notice} The lab has kept the scenario shown.</span>
          <button type="button" onClick={() => useLab.setState({ notice: undefined })}>
            Dismiss
          </button>
        </p>
      )}
      {outcome.steadyFailure && outcome.status !== 'failed' && (
        <p className="banner warning" role="alert">
          <Advice>{outcome.steadyFailure.reason}</Advice> The lab goes on in time from the last steady state.
        </p>
      )}
      {outcome.status === 'failed' && (
        <p className="banner failure" role="alert">
          <Advice>{outcome.steadyFailure?.reason}</Advice> <Advice>{outcome.reason}</Advice>{' '}
          {outcome.lastGood &&
            `The last good state is shown${outcome.lastGood.time === undefined ? `, at Wi = ${formatNumber(outcome.lastGood.Wi, 3)}` : ''}.`}
        </p>
      )}
    </div>
  );
}
