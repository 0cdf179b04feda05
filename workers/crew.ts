// The workers with which the solver's worker shares an ensemble.
import { type Crew, crewOf, MOST_THREADS, type Thread } from '../src/lab/crew';
import { employ } from './lifeline';

function startThread(): Thread {
  const worker = new Worker(new URL('./crew.worker.ts', import.meta.url), { type: 'module' });
  const { remote, death, dismiss } = employ<Thread['ask']>(worker);
  // Its share of the ensemble dies with it, so the solver's worker fails too, and the page starts another.
  death.catch((error: unknown) => reportError(error));
  return { ask: (request) => remote(request), close: dismiss };
}

/** A core is left for the page. Some browsers let no worker start another. */
export const createCrew = (): Crew =>
  crewOf(
    typeof Worker === 'undefined' ? 1 : Math.max(1, Math.min(MOST_THREADS, navigator.hardwareConcurrency - 1)),
    startThread,
  );
