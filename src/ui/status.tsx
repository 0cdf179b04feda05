// What the lab says about the picture: whether it is an answer, and whether to trust it.
import { warningsOf } from '../lab/report';
import { formatNumber } from './format';
import { useLab } from './store';

export function StatusBadge() {
  const outcome = useLab((state) => state.outcome);
  const isPrediction = useLab(({ shown }) => shown?.isPrediction);
  const isDoubtful = outcome.status === 'converged' && warningsOf(outcome.result.health).length > 0;
  const text = {
    running: isPrediction ? 'Predicted, solving…' : 'Solving…',
    converged: isDoubtful ? 'Converged, under-resolved' : 'Converged',
    failed: 'No steady state',
  }[outcome.status];
  return (
    <span className="status" role="status" data-status={outcome.status} data-doubtful={isDoubtful}>
      {text}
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
      {outcome.status === 'failed' && (
        <p className="banner failure" role="alert">
          {outcome.reason}{' '}
          {outcome.lastGood && `The last good state is shown, at Wi = ${formatNumber(outcome.lastGood.Wi, 3)}.`}
        </p>
      )}
    </div>
  );
}
