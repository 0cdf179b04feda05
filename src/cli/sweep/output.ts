// What a sweep says: progress and warnings on stderr, and the table on stdout.
import { pathsOf, type SweepPlan } from '../../lab/sweep/plan';
import type { SweepRow, SweepRows } from '../../lab/sweep/solve';
import { costsOf } from '../../lab/sweep/table';
import { describeWait } from '../../lab/wait';

/** More would bury the rest. */
const MOST_NAMED = 10;

export const say = (line: string): boolean => process.stderr.write(`${line}\n`);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const describePoint = (plan: SweepPlan, index: number): string =>
  pathsOf(plan)
    .map((path, axis) => `${path}=${plan.points[index][axis]}`)
    .join(' ');

/** Gives a function to call with each new row. */
export function progressOf(plan: SweepPlan, known: number, total: number): (row: SweepRow) => void {
  const start = performance.now();
  let done = known;
  return ({ index, status }) => {
    done++;
    const left = (((performance.now() - start) / 1000) * (total - done)) / (done - known);
    const estimate = left >= 5 ? `, ${describeWait(left)}` : '';
    say(`[${done}/${total}] ${describePoint(plan, index)}: ${status}${estimate}`);
  };
}

/** Prints the table, and names the rows that failed or are doubtful. True if none failed. */
export async function printTable(plan: SweepPlan, rows: SweepRows, csv: string): Promise<boolean> {
  const error = await new Promise((resolve) => process.stdout.write(csv, resolve));
  if (error) throw error;
  for (const [curve, seconds] of costsOf(plan, rows).entries())
    if (seconds) say(`${plan.axes[1].path}=${plan.axes[1].values[curve]} took ${seconds.toPrecision(2)} s a point.`);
  const sorted = [...rows.values()].sort((a, b) => a.index - b.index);
  const failed = sorted.filter(({ status }) => status === 'failed');
  const doubtful = sorted.filter(({ warnings }) => warnings.length > 0);
  for (const { index, warnings } of doubtful) say(`Warning at ${describePoint(plan, index)}: ${warnings.join(' ')}`);
  for (const { index, reason } of failed.slice(0, MOST_NAMED))
    say(`Failed at ${describePoint(plan, index)}: ${reason}`);
  if (failed.length > 0) say(`${failed.length} of ${counted(rows.size, 'point')} failed: see the column "reason".`);
  return failed.length === 0;
}
