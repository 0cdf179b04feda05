import { type ChainTask, type SweepRow, solveChain } from '../src/lab/sweep/solve';
import { serve } from './lifeline';

const endpoint = {
  /** Rows travel apart from the answer, so it waits until they have all been heard. */
  async solve(task: ChainTask, onRow: (row: SweepRow) => unknown): Promise<void> {
    const deliveries: unknown[] = [];
    await solveChain(task, (row) => deliveries.push(onRow(row)));
    await Promise.all(deliveries);
  },
};

export type SweepEndpoint = typeof endpoint;

serve(endpoint);
