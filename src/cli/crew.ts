import { join } from 'node:path';
import { type Crew, crewOf, MOST_THREADS, type Thread } from '../lab/crew';
import { readJobs } from './jobs';

function startThread(): Thread {
  // An import would load it for every run.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  // A program that uses the library may have flags, such as --input-type, that a thread refuses.
  const worker = new Worker(join(__dirname, 'crew-thread.cjs'), { execArgv: [] });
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

/** For the number of jobs that was asked for, by the option of this `name`. */
export const crewFor = (jobs: unknown, name?: string): Crew => crewOf(readJobs(jobs, MOST_THREADS, name), startThread);
