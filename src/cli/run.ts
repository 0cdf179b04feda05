import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chartsOf, toCsv } from '../lab/charts';
import { InputError, messageOf } from '../lab/input-error';
import { publishedPoints } from '../lab/reference';
import { type Report, reportOf } from '../lab/report';
import type { Scenario } from '../lab/scenario';
import { Session } from '../lab/session';
import { formatJson, formatTable } from './table';

const SHOWN_DIGITS = 7;

function describe({ status, measures, lastGood, health, time, seconds }: Report, scenario: Scenario): string {
  const rows = [['status', status]];
  if (time !== undefined) rows.push(['time', String(time)]);
  if (lastGood)
    rows.push(
      lastGood.time === undefined
        ? ['last good Wi', lastGood.Wi.toPrecision(4)]
        : ['last good time', lastGood.time.toPrecision(4)],
    );
  for (const [name, value] of Object.entries(lastGood?.measures ?? measures)) {
    const published = lastGood ? undefined : publishedPoints(scenario, name).find(({ Wi }) => Wi === scenario.flow.Wi);
    const beside = published
      ? `  (${published.source}: ${published.value}, off by ${(100 * (value / published.value - 1)).toFixed(4)}%)`
      : '';
    rows.push([lastGood ? `${name} there` : name, value.toPrecision(SHOWN_DIGITS) + beside]);
  }
  if (health?.elements)
    rows.push(['mesh', `${health.elements} elements of degree ${health.degree}, ${health.unknowns} unknowns`]);
  rows.push(['seconds', seconds.toFixed(3)]);
  return formatTable(rows);
}

function writeInto(folder: string, files: Record<string, string>): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  } catch (error) {
    throw new InputError(`--out must be a folder that can be written to: ${messageOf(error)}.`);
  }
}

/** True if the solver succeeded. */
export async function run(scenario: Scenario, { json, out }: { json?: boolean; out?: string }): Promise<boolean> {
  // A bad folder is better found before the work than after.
  if (out !== undefined) writeInto(out, { 'scenario.json': formatJson(scenario) });
  const start = performance.now();
  const session = new Session();
  const outcome = await session.solve(scenario, (simulation) => {
    const [step, state] = [simulation.history().at(-1), simulation.curve().at(-1)];
    if (step) process.stderr.write(`reached t = ${step.time?.toPrecision(3)} of ${Number(scenario.time.end)}\n`);
    else if (state) process.stderr.write(`reached Wi = ${state.Wi.toPrecision(3)} of ${scenario.flow.Wi}\n`);
  });
  const report = reportOf(scenario, outcome, (performance.now() - start) / 1000);
  process.stdout.write(json ? formatJson(report) : describe(report, scenario));
  if (report.reason) process.stderr.write(`${report.reason}\n`);
  for (const warning of report.warnings) process.stderr.write(`Warning: ${warning}\n`);
  if (out !== undefined) {
    const simulation = await session.follow(scenario);
    // Some plots are only made in idle time. At this spacing, no states are added to the curve.
    simulation.anticipate(Infinity, Number.MAX_VALUE);
    const tables = chartsOf(simulation).map((chart) => [`${chart.name}.csv`, toCsv(chart)] as const);
    writeInto(out, { 'result.json': formatJson(report), ...Object.fromEntries(tables) });
  }
  return report.status !== 'failed';
}
