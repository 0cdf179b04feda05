// `wlab merge`: the table of a whole sweep from the journals of its shards.
import { statSync } from 'node:fs';
import { InputError } from '../../lab/input-error';
import { readScenario } from '../../lab/scenario';
import { planSweep, type SweepPlan } from '../../lab/sweep/plan';
import type { SweepRow } from '../../lab/sweep/solve';
import { sweepCsv } from '../../lab/sweep/table';
import { fingerprintOf, type Journal, journalsIn, readJournal } from './journal';
import { counted, printTable } from './output';
import { chainsOf, nameOf } from './shard';

const named = ({ file }: Journal): string => JSON.stringify(file);

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const files = journalsIn(path);
  if (files.length > 0) return files;
  throw new InputError(`${JSON.stringify(path)} holds no shards. Give the folder that was wlab sweep's --out.`);
}

function rowsOf(plan: SweepPlan, { shard, rows }: Journal): { found: SweepRow[]; wanted: number } {
  const indices = new Set(chainsOf(plan, shard).flat());
  const byIndex = new Map(rows.filter(({ index }) => indices.has(index)).map((row) => [row.index, row]));
  return { found: [...byIndex.values()], wanted: indices.size };
}

const isSibling = (a: Journal, b: Journal): boolean =>
  a.fingerprint === b.fingerprint && a.shard.count === b.shard.count;

/** A line for each reason why these journals are not the whole of the sweep that `model` belongs to. */
function faultsOf(plan: SweepPlan, journals: Journal[], model: Journal): string[] {
  const { count } = model.shard;
  const faults = journals
    .filter((journal) => !isSibling(journal, model))
    .map((journal) =>
      journal.fingerprint === model.fingerprint
        ? `${named(journal)} is foreign: it is one of ${counted(journal.shard.count, 'shard')}, not of ${count}. Leave it out.`
        : `${named(journal)} is foreign: it belongs to a different sweep than ${named(model)}. Leave it out.`,
    );
  const missing: number[] = [];
  for (let number = 1; number <= count; number++) {
    const name = nameOf({ number, count });
    const copies = journals.filter((journal) => isSibling(journal, model) && journal.shard.number === number);
    if (copies.length === 0) missing.push(number);
    else if (copies.length > 1)
      faults.push(`Shard ${name} is duplicated, in ${copies.map(named).join(' and ')}. Give one.`);
    else {
      const { found, wanted } = rowsOf(plan, copies[0]);
      if (found.length < wanted)
        faults.push(
          `Shard ${name} is unfinished, with ${found.length} of ${counted(wanted, 'row')}. Run it again to resume.`,
        );
    }
  }
  if (missing.length > 0) {
    const names = missing.map((number) => nameOf({ number, count })).join(', ');
    faults.push(missing.length > 1 ? `Shards ${names} are missing. Run them.` : `Shard ${names} is missing. Run it.`);
  }
  return faults;
}

/** True if no point failed. */
export function merge(paths: string[]): Promise<boolean> {
  const journals = paths.flatMap(filesAt).map(readJournal);
  // The odd one out is foreign, whichever came first.
  const siblingsOf = (journal: Journal): number => journals.filter((other) => isSibling(journal, other)).length;
  const model = journals.reduce((best, journal) => (siblingsOf(journal) > siblingsOf(best) ? journal : best));
  const plan = planSweep(readScenario(model.scenario));
  if (fingerprintOf(plan) !== model.fingerprint)
    throw new InputError(`${named(model)} was altered, or written by another version of wlab. Merge it with that one.`);
  const faults = faultsOf(plan, journals, model);
  if (faults.length > 0) throw new InputError(['The shards cannot be merged.', ...faults].join('\n  '));
  const rows = new Map(journals.flatMap((journal) => rowsOf(plan, journal).found).map((row) => [row.index, row]));
  return printTable(plan, rows, sweepCsv(plan, rows));
}
