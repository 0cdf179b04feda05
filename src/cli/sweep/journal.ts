// A journal holds the finished rows of a sweep, or of one shard: a line of JSON that says which
// sweep it is, then a line for each row. It is only ever added to, so a kill can tear no more than
// the line being written, and a line that cannot be read is merely computed again.
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { version } from '../../../package.json';
import { InputError, messageOf } from '../../lab/input-error';
import { type Document, isDocument } from '../../lab/readers';
import { pathsOf, type SweepPlan } from '../../lab/sweep/plan';
import type { SweepRow } from '../../lab/sweep/solve';
import { causesOf } from '../../lab/sweep/variables';
import { isShard, type Shard } from './shard';

const FORMAT = 'wlab sweep 1';
const JOURNAL_NAME = /^(rows|shard-\d+-of-\d+)\.jsonl$/;

export interface Heading {
  /** Tells one sweep from another. */
  fingerprint: string;
  shard: Shard;
  scenario: Document;
}

export interface Journal extends Heading {
  file: string;
  rows: SweepRow[];
}

// An import would load the module for every command, in a program that is one file.
export const digestOf = (text: string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex').slice(0, 16);

export const fingerprintOf = (plan: SweepPlan): string =>
  digestOf(JSON.stringify([version, causesOf(plan.base), pathsOf(plan), plan.points, plan.chains]));

export const journalName = ({ number, count }: Shard): string =>
  count === 1 ? 'rows.jsonl' : `shard-${number}-of-${count}.jsonl`;

export const journalsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => JOURNAL_NAME.test(name))
    .sort()
    .map((name) => join(folder, name));

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

const isMeasures = (value: unknown): boolean => isDocument(value) && Object.values(value).every(Number.isFinite);

const isRow = (value: unknown): value is SweepRow =>
  isDocument(value) &&
  Number.isInteger(value.index) &&
  ['converged', 'finished', 'failed'].includes(value.status as string) &&
  typeof value.reason === (value.status === 'failed' ? 'string' : 'undefined') &&
  isMeasures(value.measures) &&
  isMeasures(value.uncertainty) &&
  Array.isArray(value.warnings) &&
  value.warnings.every((warning) => typeof warning === 'string');

const isHeading = (value: unknown): value is Heading =>
  isDocument(value) &&
  value.format === FORMAT &&
  typeof value.fingerprint === 'string' &&
  isShard(value.shard) &&
  isDocument(value.scenario);

export function readJournal(file: string): Journal {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw new InputError(`${JSON.stringify(file)} cannot be read: ${messageOf(error)}.`);
  }
  const [heading, ...lines] = text.trimStart().split('\n').map(parseLine);
  if (isHeading(heading)) return { ...heading, file, rows: lines.filter(isRow) };
  throw new InputError(
    `${JSON.stringify(file)} is not the journal of a sweep. Those are the .jsonl files that wlab sweep --out DIR writes.`,
  );
}

/** Gives the rows that the file already holds. It is made if it does not exist. */
export function openJournal(file: string, heading: Heading): SweepRow[] {
  if (existsSync(file) && readFileSync(file).length > 0) {
    const { rows } = readJournal(file);
    // The next row must not run on from a torn one.
    if (readFileSync(file).at(-1) !== 0x0a) appendFileSync(file, '\n');
    return rows;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeWhole(file, `${JSON.stringify({ format: FORMAT, ...heading })}\n`);
  return [];
}

export const addRow = (file: string, row: SweepRow): void => appendFileSync(file, `${JSON.stringify(row)}\n`);

/** Nobody ever sees a part of it. */
export function writeWhole(file: string, text: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, file);
}
