import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { readChoice } from '../lab/readers';
import { shareOut } from '../lab/share-out';
import { CHECKS } from '../lab/verify';
import { type Check, type Comparison, passes } from '../lab/verify/check';
import { readJobs } from './jobs';
import { formatJson, formatTable } from './table';

export interface VerifyOptions {
  quick?: boolean;
  json?: boolean;
  jobs?: string;
}

type Row = Pick<Check, 'name' | 'paper'> & Comparison & { pass: boolean };

/** A check can take half a gigabyte. */
const MOST_JOBS = 8;

async function rowsHere(check: Check): Promise<Row[]> {
  const { name, paper } = check;
  const rows = [];
  for await (const comparison of check.run()) rows.push({ name, paper, ...comparison, pass: passes(comparison) });
  return rows;
}

const rowsInProcess = ({ name, paper }: Check): Promise<Row[]> =>
  new Promise((resolve) => {
    const args = [join(__dirname, 'wlab.cjs'), 'verify', name, '--json', '--jobs', '1'];
    execFile(process.execPath, args, (error, stdout, stderr) => {
      if (stdout.trimEnd().endsWith(']')) return resolve(JSON.parse(stdout) as Row[]);
      const source = `the check stopped: ${error?.signal ?? stderr.trim().split('\n').at(-1)}`;
      resolve([
        { name, paper, quantity: 'runs to its end', expected: 1, actual: null, tolerance: 0, source, pass: false },
      ]);
    });
  });

/** In the order of the checks, however many run at once. */
async function rowsOf(checks: readonly Check[], jobs: number): Promise<Row[]> {
  const found: Row[][] = [];
  const work = async ([index, check]: [number, Check]) => {
    process.stderr.write(`checking ${check.name}, ${index + 1} of ${checks.length}\n`);
    found[index] = await (jobs > 1 ? rowsInProcess : rowsHere)(check);
  };
  await shareOut(
    [...checks.entries()],
    Array.from({ length: jobs }, () => work),
  );
  return found.flat();
}

const show = (value: number | null, digits: number): string =>
  value === null ? 'failed' : String(Number(value.toPrecision(digits)));

/** Runs the checks with these names or papers; without any, all of them. True if all pass. */
export async function verify(typedNames: string[], { quick, json, jobs }: VerifyOptions): Promise<boolean> {
  const known = [...new Set(CHECKS.flatMap(({ name, paper }) => (paper ? [name, paper] : [name])))];
  const names = typedNames.map((name) => readChoice(name, 'NAME', known));
  const chosen = CHECKS.filter((check) => {
    const isInScope = check.quick || !quick;
    return names.length === 0
      ? isInScope
      : names.includes(check.name) || (isInScope && names.includes(check.paper ?? ''));
  });

  const rows = await rowsOf(chosen, Math.min(readJobs(jobs, MOST_JOBS), chosen.length));
  const failed = rows.filter(({ pass }) => !pass).length;
  const lines = rows.map(({ pass, name, quantity, expected, actual, tolerance, source }) => [
    pass ? 'pass' : 'FAIL',
    name,
    quantity,
    show(expected, 7),
    show(actual, 7),
    show(tolerance, 2),
    source,
  ]);
  const header = ['', 'check', 'quantity', 'expected', 'actual', 'tolerance', 'source'];
  process.stdout.write(
    json ? formatJson(rows) : `${formatTable([header, ...lines])}\n${rows.length - failed} passed, ${failed} failed\n`,
  );
  return failed === 0;
}
