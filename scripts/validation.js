// Records what `wlab verify --json` finds, in public/validation.json for the lab's methods page and in
// docs/validation.md. Given names of checks or papers, it runs only those; given files of such JSON, it runs nothing.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { WLAB } from '../test/wlab.js';

const RECORD = 'public/validation.json';
const PAGE = 'docs/validation.md';

function verified(names) {
  const options = { encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'inherit'] };
  const { status, stdout } = spawnSync(process.execPath, [WLAB, 'verify', '--json', ...names], options);
  if (!stdout) process.exit(status ?? 1);
  return stdout;
}

const rounded = (value, digits) => (value === null ? null : Number(value.toPrecision(digits)));

/** Enough digits to show a difference of a tenth of the tolerance. */
function comparisonOf({ quantity, expected, actual, tolerance, source, pass }) {
  const size = Math.max(Math.abs(expected), Math.abs(actual));
  const digits = Math.max(3, Math.min(8, Math.ceil(Math.log10(size / tolerance)) + 2 || 3));
  const [wanted, found] = [expected, actual].map((value) => rounded(value, digits));
  return { quantity, expected: wanted, actual: found, tolerance: rounded(tolerance, 2), source, pass };
}

const asked = process.argv.slice(2);
const areFiles = asked.length > 0 && asked.every((name) => name.endsWith('.json'));
const rows = (areFiles ? asked.map((file) => readFileSync(file, 'utf8')) : [verified(asked)]).flatMap(JSON.parse);
const record = asked.length > 0 && existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, 'utf8')) : {};
for (const { name, paper } of rows) record[name] = { paper, comparisons: [] };
for (const row of rows) record[row.name].comparisons.push(comparisonOf(row));
const checks = Object.entries(record);
const lines = checks.map(([name, check]) => `${JSON.stringify(name)}: ${JSON.stringify(check)}`);
writeFileSync(RECORD, `{\n${lines.join(',\n')}\n}\n`);

const table = (heading, body) =>
  [heading, heading.map(() => '---'), ...body]
    .map((cells) => `| ${cells.map((cell) => String(cell ?? 'failed').replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
const missesOf = ({ comparisons }) => comparisons.filter(({ pass }) => !pass);
const countIn = (some, pick) => some.reduce((sum, [, check]) => sum + pick(check).length, 0);
const tallyOf = (some) => [countIn(some, ({ comparisons }) => comparisons), countIn(some, missesOf)];
const nameOf = (paper) => (paper ? `[${paper}](methods/${paper}.md)` : 'the lab’s own');

const papers = [null, ...new Set(checks.flatMap(([, { paper }]) => paper ?? []).sort((a, b) => a.localeCompare(b)))];
const byPaper = papers.map((paper) => [paper, checks.filter(([, check]) => check.paper === paper)]);
const [all, missed] = tallyOf(checks);
const text = [
  `Of ${all} comparisons in ${checks.length} checks, ${all - missed} pass and **${missed} miss**.`,
  table(
    ['Paper', 'Comparisons', 'Missed', 'Checks, in bold if they miss'],
    byPaper.map(([paper, own]) => [
      nameOf(paper),
      ...tallyOf(own),
      own.map(([name, check]) => (missesOf(check).length > 0 ? `**\`${name}\`**` : `\`${name}\``)).join(', '),
    ]),
  ),
  '## The misses',
  table(
    ['Check', 'Quantity', 'Expected', 'Ours', 'Allowed difference'],
    byPaper
      .flatMap(([, own]) => own)
      .flatMap(([name, check]) =>
        missesOf(check).map((miss) => [`\`${name}\``, miss.quantity, miss.expected, miss.actual, miss.tolerance]),
      ),
  ),
].join('\n\n');
writeFileSync(
  PAGE,
  readFileSync(PAGE, 'utf8').replace(/(<!-- measured -->)[^]*/, (_, start) => `${start}\n${text}\n`),
);
