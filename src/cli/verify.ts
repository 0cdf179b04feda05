import { readChoice } from '../lab/readers';
import { CHECKS } from '../lab/verify';
import { passes } from '../lab/verify/check';
import { formatJson, formatTable } from './table';

const show = (value: number | null, digits: number): string =>
  value === null ? 'failed' : String(Number(value.toPrecision(digits)));

/** Runs the checks with these names or papers; without any, all of them. True if all pass. */
export async function verify(
  typedNames: string[],
  { quick, json }: { quick?: boolean; json?: boolean },
): Promise<boolean> {
  const known = [...new Set(CHECKS.flatMap(({ name, paper }) => (paper ? [name, paper] : [name])))];
  const names = typedNames.map((name) => readChoice(name, 'NAME', known));
  const chosen = CHECKS.filter((check) => {
    const isInScope = check.quick || !quick;
    return names.length === 0
      ? isInScope
      : names.includes(check.name) || (isInScope && names.includes(check.paper ?? ''));
  });

  const rows = [];
  for (const check of chosen) {
    process.stderr.write(`checking ${check.name}\n`);
    for await (const comparison of check.run())
      rows.push({ name: check.name, paper: check.paper, ...comparison, pass: passes(comparison) });
  }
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
