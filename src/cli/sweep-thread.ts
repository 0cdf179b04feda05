// A thread of `wlab sweep`. It answers each chain with its rows, and then null.
import { parentPort } from 'node:worker_threads';
import { type ChainTask, type SweepRow, solveChain } from '../lab/sweep/solve';

const send = (row: SweepRow | null): void => parentPort?.postMessage(row);

parentPort?.on('message', (task: ChainTask) => void solveChain(task, send).then(() => send(null)));
