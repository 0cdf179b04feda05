// Where a running sweep keeps its rows: in the folder of --out, or else in the user's cache until
// they have been printed.
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { InputError, messageOf } from '../../lab/input-error';
import type { SweepRow } from '../../lab/sweep/solve';
import { addRow, digestOf, type Heading, journalName, journalsIn, openJournal, readJournal } from './journal';

export interface Storage {
  /** From earlier runs. */
  rows: SweepRow[];
  add(row: SweepRow): void;
  /** Called once the table has been printed. */
  release?(): void;
}

function refuseOtherSweeps(folder: string, { fingerprint }: Heading): void {
  const files = existsSync(folder) ? journalsIn(folder).filter((file) => statSync(file).size > 0) : [];
  const other = files.map(readJournal).find((journal) => journal.fingerprint !== fingerprint);
  if (!other) return;
  throw new InputError(
    `--out ${JSON.stringify(folder)} holds a different sweep, or one from another version of wlab: see the first line of ${JSON.stringify(other.file)}. Nothing was changed. Repeat that sweep's settings, or choose another folder.`,
  );
}

export function storageIn(folder: string, heading: Heading): Storage {
  const file = join(folder, journalName(heading.shard));
  try {
    if (folder === '') throw new Error('it is empty');
    refuseOtherSweeps(folder, heading);
    return {
      rows: openJournal(file, heading),
      add: (row) => addRow(file, row),
    };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`--out must be a folder that can be written to: ${messageOf(error)}.`);
  }
}

export function storageInCache(heading: Heading): Storage {
  let isWorking = true;
  /** A cache that fails is no reason to stop. */
  const tolerantly = <T>(work: () => T): T | undefined => {
    try {
      return isWorking ? work() : undefined;
    } catch (error) {
      isWorking = false;
      process.stderr.write(`Warning: without --out, this sweep cannot be resumed: ${messageOf(error)}.\n`);
      return undefined;
    }
  };
  let file = '';
  const rows = tolerantly(() => {
    // Nobody asked for these rows, so those of another build must never turn up.
    const build = digestOf(readFileSync(join(__dirname, 'program.cjs'), 'latin1'));
    const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
    file = join(cache, 'weissenberg-lab', `${heading.fingerprint}-${build}-${journalName(heading.shard)}`);
    return openJournal(file, heading);
  });
  return {
    rows: rows ?? [],
    // The same command, run twice at once, may have finished and removed the file.
    add: (row) => tolerantly(() => existsSync(file) && addRow(file, row)),
    release: () => tolerantly(() => rmSync(file, { force: true })),
  };
}
