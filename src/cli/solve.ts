// From a scenario to its report, for `wlab run` and the library alike.
import type { Crew } from '../lab/crew';
import { type Report, reportOf } from '../lab/report';
import { type Scenario, twinOf } from '../lab/scenario';
import { Study } from '../lab/study';
import { describeWait, secondsLeft } from '../lab/wait';

type Say = (line: string) => void;

interface SolveOptions {
  /** Whether the plots and fields will be read afterwards. */
  isWatched?: boolean;
  estimate?: boolean;
  convergence?: boolean;
  /** Hears of the progress. */
  say?: Say;
}

async function solve(scenario: Scenario, isWatched: boolean, crew: Crew, say: Say) {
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

export async function solveScenario(
  scenario: Scenario,
  crew: Crew,
  { isWatched = false, estimate, convergence, say = () => {} }: SolveOptions,
): Promise<{ report: Report; study: Study; twinStudy?: Study }> {
  const { study, outcome, report } = await solve(scenario, isWatched, crew, say);
  const twin = twinOf(scenario);
  const second = twin && (await solve(twin, false, crew, say));
  if (second) report.compare = compared(report, second.report);
  if (estimate || convergence) {
    const { convergenceOf, estimateRun } = await import('../lab/trust');
    say('solving at other resolutions');
    report.trust = estimate ? await estimateRun(scenario, outcome, study.look()?.picture) : undefined;
    report.convergence = convergence ? await convergenceOf(scenario) : undefined;
  }
  return { report, study, twinStudy: second?.study };
}
