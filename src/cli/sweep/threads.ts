import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { messageOf } from '../../lab/input-error';
import { shareOut } from '../../lab/share-out';
import { type ChainSolver, type ChainTask, type SweepRow, solveChain } from '../../lab/sweep/solve';

function solverOn(worker: Worker): ChainSolver {
  return (task, onRow) =>
    new Promise((resolve, reject) => {
      worker.removeAllListeners('message').removeAllListeners('error');
      worker.on('error', (error) =>
        reject(new Error(`A worker stopped: ${messageOf(error)}. Run the command again to resume, with fewer --jobs.`)),
      );
      worker.on('message', (row: SweepRow | null) => {
        try {
          if (row) onRow(row);
          else resolve();
        } catch (error) {
          reject(error);
        }
      });
      worker.postMessage(task);
    });
}

/** One job needs no thread, and starts sooner without. */
export async function solveOnThreads(tasks: ChainTask[], jobs: number, onRow: (row: SweepRow) => void): Promise<void> {
  if (jobs <= 1) return shareOut(tasks, [solveChain], onRow);
  // An import would load it for every command, in a program that is one file.
  const threads = process.getBuiltinModule('node:worker_threads');
  const workers = Array.from({ length: jobs }, () => new threads.Worker(join(__dirname, 'sweep-thread.cjs')));
  try {
    await shareOut(tasks, workers.map(solverOn), onRow);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
