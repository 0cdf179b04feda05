// A bar and a time estimate, for a run that takes more than a few seconds.
import { useEffect, useState } from 'react';
import { describeWait } from '../lab/wait';
import { useLab } from './store';

const TICK_MILLISECONDS = 500;
/** The pace is taken over this many ticks, and a run is long once it has lasted the second number. */
const WINDOW = 20;
const LEAST_TICKS = 3;

export function RunProgress() {
  const [shares, setShares] = useState<number[]>([]);
  const isRunning = useLab(({ outcome, playback }) => outcome.progress !== undefined && !playback?.isPaused);
  useEffect(() => {
    if (!isRunning) return undefined;
    const timer = setInterval(() => {
      const share = useLab.getState().outcome.progress ?? 0;
      setShares((earlier) => (share < (earlier.at(-1) ?? 0) ? [share] : [...earlier.slice(-WINDOW), share]));
    }, TICK_MILLISECONDS);
    return () => {
      clearInterval(timer);
      setShares([]);
    };
  }, [isRunning]);
  if (!isRunning || shares.length < LEAST_TICKS) return null;
  const share = shares[shares.length - 1];
  const pace = (share - shares[0]) / (((shares.length - 1) * TICK_MILLISECONDS) / 1000);
  return (
    <p className="run-progress">
      <progress aria-label="Progress of the run" value={share} />
      {pace > 0 && describeWait((1 - share) / pace)}
    </p>
  );
}
