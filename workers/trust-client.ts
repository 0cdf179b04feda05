// The page's end of the worker that solves at other resolutions. Each job has a worker of its own:
// ending that stops the job at once, even inside a factorisation, and gives all its memory back.
import { proxy, type Remote } from 'comlink';
import type { Scenario } from '../src/lab/scenario';
import type { Convergence } from '../src/lab/trust/convergence';
import type { Estimate } from '../src/lab/trust/estimate';
import type { Trial } from '../src/lab/trust/trial';
import { employ } from './lifeline';
import type { TrustEndpoint } from './trust.worker';

/** Nothing is heard of a job once it has been cancelled. */
export type Cancel = () => void;

interface Listener<Answer, Progress extends unknown[]> {
  onProgress: (...progress: Progress) => void;
  /** Undefined if the worker died, from lack of memory for instance. */
  onDone: (answer: Answer | undefined) => void;
}

function startJob<Answer, Progress extends unknown[]>(
  call: (remote: Remote<TrustEndpoint>, onProgress: (...progress: Progress) => void) => Promise<Answer>,
  { onProgress, onDone }: Listener<Answer, Progress>,
): Cancel {
  const worker = new Worker(new URL('./trust.worker.ts', import.meta.url), { type: 'module' });
  const { remote, death, dismiss } = employ<TrustEndpoint>(worker);
  let isLive = true;
  const cancel = (): void => {
    if (isLive) dismiss();
    isLive = false;
  };
  const finish = (answer?: Answer): void => {
    if (!isLive) return;
    cancel();
    onDone(answer);
  };
  const report = (...progress: Progress): void => {
    if (isLive) onProgress(...progress);
  };
  Promise.race([death, call(remote, proxy(report))]).then(finish, () => finish());
  return cancel;
}

export const startEstimate = (trial: Trial, listener: Listener<Estimate, [share: number]>): Cancel =>
  startJob((remote, report) => remote.estimateOf(trial, report), listener);

export const startConvergence = (
  scenario: Scenario,
  listener: Listener<Convergence, [study: Convergence, share: number]>,
): Cancel => startJob((remote, report) => remote.convergenceOf(scenario, report), listener);
