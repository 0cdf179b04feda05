import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toCsv } from '../lab/charts';
import type { Crew } from '../lab/crew';
import { beadsCsv } from '../lab/export/beads';
import { InputError, messageOf } from '../lab/input-error';
import { raceCsv } from '../lab/race';
import { type Report, reportOf } from '../lab/report';
import { type Scenario, twinOf } from '../lab/scenario';
import { Study } from '../lab/study';
import type { Chart } from '../lab/types';
import { describeWait, secondsLeft } from '../lab/wait';
import { crewFor } from './crew';
import { describeRace } from './describe-race';
import { describeReport } from './describe-report';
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

async function solve(scenario: Scenario, isWatched: boolean, crew: Crew) {
  const start = performance.now();
  const study = new Study(scenario, crew);
  const outcome = await study
    .solve(isWatched, (simulation) => {
      const [step, state] = [simulation.history().at(-1), simulation.curve().at(-1)];
      const { progress } = simulation.advance(0);
      const left = progress ? `, ${describeWait(secondsLeft(progress, (performance.now() - start) / 1000))}` : '';
      if (step) say(`reached t = ${step.time?.toPrecision(3)} of ${Number(scenario.time.end)}${left}`);
      else if (progress) say(`${Math.floor(100 * progress)}% done${left}`);
      else if (state) say(`reached Wi = ${state.Wi.toPrecision(3)} of ${scenario.flow.Wi}`);
    })
    .finally(() => crew.dismiss());
  const report = reportOf(scenario, outcome, (performance.now() - start) / 1000);
  report.race = study.race();
  const slopes = scenario.view.sensitivity && outcome.status !== 'failed' ? await study.sensitivity() : undefined;
  if (typeof slopes === 'string') report.warnings.push(slopes);
  else report.slopes = slopes?.measures;
  return { study, outcome, report };
}

function compared(first: Report, second: Report): Report['compare'] {
  const shared = Object.entries(first.measures).filter(([name]) => name in second.measures);
  return {
    ...second,
    difference: Object.fromEntries(shared.map(([name, value]) => [name, value - second.measures[name]])),
  };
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
  const { study, outcome, report } = await solve(scenario, out !== undefined, crew);
  const twin = twinOf(scenario);
  const second = twin && (await solve(twin, false, crew));
  if (second) report.compare = compared(report, second.report);
  let text = describeReport(report, scenario);
  const race = report.race ?? report.compare?.race;
  if (race) text += `\n${report.race ? '' : 'B:\n'}${describeRace(race)}`;
  if (estimate || convergence) {
    const [{ convergenceOf, estimateRun }, { describeConvergence, describeEstimate }] = await Promise.all([
      import('../lab/trust'),
      import('./trust'),
    ]);
    say('solving at other resolutions');
    report.trust = estimate ? await estimateRun(scenario, outcome, study.look()?.picture) : undefined;
    report.convergence = convergence ? await convergenceOf(scenario) : undefined;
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
    writeInto(out, await filesOf(study, second?.study, report.convergence?.charts ?? []));
  }
  return report.status !== 'failed' && report.compare?.status !== 'failed';
}
