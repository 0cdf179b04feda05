import { join } from 'node:path';
import { type Crew, crewOf, MOST_THREADS, type Thread } from '../lab/crew';
import { readNumber } from '../lab/readers';

function startThread(): Thread {
  // An import would load it for every run.
  const worker = new (process.getBuiltinModule('node:worker_threads').Worker)(join(__dirname, 'crew-thread.cjs'));
  const waiting: { resolve(replies: unknown[]): void; reject(error: Error): void }[] = [];
  worker.on('message', (replies: unknown[]) => waiting.shift()?.resolve(replies));
  worker.on('error', (error) => {
    for (const call of waiting.splice(0)) call.reject(error);
  });
  return {
    ask: (request) =>
      new Promise((resolve, reject) => {
        waiting.push({ resolve, reject });
        worker.postMessage(request);
      }),
    close: () => void worker.terminate(),
  };
}

/** For the --jobs that was typed. */
export function crewFor(jobs: string | undefined): Crew {
  const threads =
    jobs === undefined
      ? Math.min(MOST_THREADS, process.getBuiltinModule('node:os').availableParallelism())
      : readNumber(jobs, '--jobs', { min: 1, max: 64, integer: true });
  return crewOf(threads, startThread);
}
