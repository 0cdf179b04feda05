// The workers with which the solver's worker shares an ensemble.
import { wrap } from 'comlink';
import { type Crew, crewOf, MOST_THREADS, type Thread } from '../src/lab/crew';
import { dismiss } from './dismiss';

function startThread(): Thread {
  const worker = new Worker(new URL('./crew.worker.ts', import.meta.url), { type: 'module' });
  const hand = wrap<Thread['ask']>(worker);
  // A worker that dies never answers.
  let failCall: (error: Error) => void = () => {};
  worker.addEventListener('error', () => failCall(new Error('a helping worker stopped')));
  return {
    ask: (request) =>
      new Promise((resolve, reject) => {
        failCall = reject;
        hand(request).then(resolve, reject);
      }),
    close: () => dismiss(worker, hand),
  };
}

/** A core is left for the page. Some browsers let no worker start another. */
export const createCrew = (): Crew =>
  crewOf(
    typeof Worker === 'undefined' ? 1 : Math.max(1, Math.min(MOST_THREADS, navigator.hardwareConcurrency - 1)),
    startThread,
  );
