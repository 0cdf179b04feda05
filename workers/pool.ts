// Workers that solve the chains of one sweep, and last no longer than it does.

import { proxy } from 'comlink';
import { shareOut } from '../src/lab/share-out';
import { type ChainSolver, type ChainTask, failedRow, type SweepRow } from '../src/lab/sweep/solve';
import { employ } from './lifeline';
import type { SweepEndpoint } from './sweep.worker';

export interface PoolWorker {
  solve: ChainSolver;
  close(): void;
}

/** Each holds a solver's factors, of 100 MB or so. */
const MOST_WORKERS = 8;
const CRASHED = 'The sweep’s worker stopped. Try a coarser resolution, or reload the page.';

/** A core is left for the flow on show, if there are enough. */
const usualSize = (): number => Math.min(MOST_WORKERS, Math.max(2, navigator.hardwareConcurrency - 1));

function startWorker(): PoolWorker {
  const worker = new Worker(new URL('./sweep.worker.ts', import.meta.url), { type: 'module' });
  const { remote, death, dismiss } = employ<SweepEndpoint>(worker);
  return {
    solve: (task, onRow) => Promise.race([death, remote.solve(task, proxy(onRow))]),
    close: dismiss,
  };
}

/** Every point gets a row, even if its worker dies. Returns a function that stops the work at once. */
export function solveOnPool(
  tasks: readonly ChainTask[],
  onRow: (row: SweepRow) => void,
  size = usualSize(),
  start = startWorker,
): () => void {
  const workers: (PoolWorker | undefined)[] = [];
  const answered = new Set<number>();
  let isStopped = false;
  const hear = (row: SweepRow): void => {
    if (!isStopped && !answered.has(row.index)) onRow(row);
    answered.add(row.index);
  };
  const close = (): void => {
    for (const worker of workers.splice(0)) worker?.close();
  };
  const lanes = Array.from({ length: size }, (_, lane) => async (task: ChainTask) => {
    if (isStopped) return;
    try {
      workers[lane] ??= start();
      await workers[lane].solve(task, hear);
    } catch {
      workers[lane]?.close();
      workers[lane] = undefined;
      for (const { index, isKnown } of task.points) if (!isKnown) hear(failedRow(index, CRASHED));
    }
  });
  void shareOut(tasks, lanes).then(close);
  return () => {
    isStopped = true;
    close();
  };
}
