// `wlab sweep`.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../lab/input-error';
import { readNumber } from '../../lab/readers';
import type { Scenario } from '../../lab/scenario';
import { planSweep } from '../../lab/sweep/plan';
import { tasksOf } from '../../lab/sweep/solve';
import { sweepCsv } from '../../lab/sweep/table';
import { causesOf } from '../../lab/sweep/variables';
import { fingerprintOf, writeWhole } from './journal';
import { counted, printTable, progressOf, say } from './output';
import { chainsOf, MOST_SHARDS, nameOf, readShard, WHOLE } from './shard';
import { slurmScript } from './slurm';
import { storageIn, storageInCache } from './storage';
import { solveOnThreads } from './threads';

export interface SweepOptions {
  jobs?: string;
  out?: string;
  shard?: string;
  slurm?: string;
}

const JOBS = { min: 1, max: 1024, integer: true };

/** True if no point failed. */
export async function sweep(scenario: Scenario, options: SweepOptions): Promise<boolean> {
  const { out } = options;
  const jobs = options.jobs === undefined ? undefined : readNumber(options.jobs, '--jobs', JOBS);
  const shard = options.shard === undefined ? WHOLE : readShard(options.shard);
  const plan = planSweep(scenario);
  const heading = {
    fingerprint: fingerprintOf(plan),
    shard,
    scenario: { version: scenario.version, ...causesOf(scenario), sweep: scenario.sweep },
  };

  if (options.slurm !== undefined) {
    if (options.shard !== undefined) throw new InputError('--slurm runs every shard. Leave --shard out.');
    const count = readNumber(options.slurm, '--slurm', { min: 1, max: MOST_SHARDS, integer: true });
    if (count > plan.chains.length)
      say(`Warning: this sweep has work for only ${counted(plan.chains.length, 'shard')}. The rest will be empty.`);
    process.stdout.write(
      slurmScript(heading.scenario, count, jobs ?? 1, out ?? `sweep-${heading.fingerprint.slice(0, 8)}`),
    );
    return true;
  }

  const chains = chainsOf(plan, shard);
  const wanted = new Set(chains.flat());
  const storage = out === undefined ? storageInCache(heading) : storageIn(out, heading);
  const rows = new Map(storage.rows.filter(({ index }) => wanted.has(index)).map((row) => [row.index, row]));
  const tasks = tasksOf(plan, chains, rows);
  const threads = Math.min(tasks.length, jobs ?? availableParallelism());
  if (shard.count > 1) {
    const hint = out === undefined ? ' To merge shards, give them --out DIR.' : '';
    say(`Shard ${nameOf(shard)} has ${wanted.size} of the sweep's ${counted(plan.points.length, 'point')}.${hint}`);
  }
  if (rows.size > 0) say(`Resuming: ${rows.size} of ${counted(wanted.size, 'point')} already finished.`);
  if (threads > 0) say(`Solving ${counted(wanted.size - rows.size, 'point')} with ${counted(threads, 'job')}.`);

  const report = progressOf(plan, rows.size, wanted.size);
  await solveOnThreads(tasks, threads, (row) => {
    storage.add(row);
    rows.set(row.index, row);
    report(row);
  });
  const csv = sweepCsv(plan, rows);
  if (out !== undefined && shard.count === 1) writeWhole(join(out, 'sweep.csv'), csv);
  const isGood = await printTable(plan, rows, csv);
  storage.release?.();
  return isGood;
}
