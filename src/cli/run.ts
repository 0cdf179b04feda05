import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toCsv } from '../lab/charts';
import { beadsCsv } from '../lab/export/beads';
import { InputError, messageOf } from '../lab/input-error';
import { raceCsv } from '../lab/race';
import type { Scenario } from '../lab/scenario';
import type { Study } from '../lab/study';
import type { Chart } from '../lab/types';
import { crewFor } from './crew';
import { describeRace } from './describe-race';
import { describeReport } from './describe-report';
import { solveScenario } from './solve';
import { formatJson } from './table';

export interface RunOptions {
  json?: boolean;
  out?: string;
  jobs?: string;
  estimate?: boolean;
  convergence?: boolean;
}

const say = (line: string): boolean => process.stderr.write(`${line}\n`);

function writeInto(folder: string, files: Record<string, string>): void {
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  } catch (error) {
    throw new InputError(`--out must be a folder that can be written to: ${messageOf(error)}.`);
  }
}

async function filesOf(
  first: Study,
  second: Study | undefined,
  more: readonly Chart[],
): Promise<Record<string, string>> {
  const { toVtu } = await import('../lab/export/vtu');
  const grids = Object.entries({ fields: first, 'fields-b': second }).flatMap(([name, study]) => {
    const [seen, slopes] = [study?.look(), study?.side()?.slopes];
    if (!seen) return [];
    const derivative = slopes
      ? [[`${name}-per-wi.vtu`, toVtu({ ...seen.picture, fields: slopes.fields }, seen.frame, true)]]
      : [];
    return [[`${name}.vtu`, toVtu(seen.picture, seen.frame)], ...derivative];
  });
  const tables = [...first.charts(second), ...more].map((chart) => [`${chart.name}.csv`, toCsv(chart)]);
  const densities = first.densities().map(([name, csv]) => [`${name}.csv`, csv]);
  const beads = Object.entries({ beads: first, 'beads-b': second }).flatMap(([name, study]) => {
    const chains = study?.look()?.picture.chains;
    return chains ? [[`${name}.csv`, beadsCsv(chains)]] : [];
  });
  return Object.fromEntries([...grids, ...tables, ...densities, ...beads]) as Record<string, string>;
}

/** True if the solver succeeded. */
export async function run(
  scenario: Scenario,
  { json, out, jobs, estimate, convergence }: RunOptions,
): Promise<boolean> {
  const crew = crewFor(jobs);
  // A bad folder is better found before the work than after.
  if (out !== undefined) writeInto(out, { 'scenario.json': formatJson(scenario) });
  const isWatched = out !== undefined;
  const { report, study, twinStudy } = await solveScenario(scenario, crew, { isWatched, estimate, convergence, say });
  let text = describeReport(report, scenario);
  const race = report.race ?? report.compare?.race;
  if (race) text += `\n${report.race ? '' : 'B:\n'}${describeRace(race)}`;
  if (estimate || convergence) {
    const { describeConvergence, describeEstimate } = await import('./trust');
    if (report.trust) text += `\n${describeEstimate(report.trust)}`;
    if (report.convergence) text += `\n${describeConvergence(report.convergence)}`;
  }
  process.stdout.write(json ? formatJson(report) : text);
  for (const [prefix, said] of [
    ['', report],
    ['B: ', report.compare],
  ] as const) {
    if (said?.reason) say(prefix + said.reason);
    for (const warning of said?.warnings ?? []) say(`${prefix}Warning: ${warning}`);
  }
  if (out !== undefined) {
    writeInto(out, { 'result.json': formatJson(report), ...(race && { 'solvers.csv': raceCsv(race) }) });
    writeInto(out, await filesOf(study, twinStudy, report.convergence?.charts ?? []));
  }
  return report.status !== 'failed' && report.compare?.status !== 'failed';
}
