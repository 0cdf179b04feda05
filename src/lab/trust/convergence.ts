// One problem on a ladder of resolutions: each measure, and the distance to the finest, against the unknowns.
import type { Chart } from '../../solvers/simulation';
import { problemOf } from '../problem';
import { GEOMETRIES } from '../registry';
import { isSame, type Scenario } from '../scenario';
import { MOST_REFINED } from './estimate';
import { rungOf, settingsOf } from './ladder';
import { stressDifference } from './stress-difference';
import type { StressPicture } from './stress-picture';
import { stateOf, Trials } from './trial';

export interface Rung {
  /** What differs from the scenario, by path; nothing on its own rung. */
  settings: Record<string, string | number>;
  /** The unknowns, or without a mesh the time steps. Unknown if the run failed at once. */
  size?: number;
  /** Why it has no result. */
  failure?: string;
}

export interface Convergence {
  /** From coarse to fine. */
  rungs: Rung[];
  /** One for each measure, named `convergence-MEASURE`, and last `convergence`: the differences from the finest. */
  charts: Chart[];
}

const STEPS = [-2, -1, 0, 1, 2];

interface Solved extends Rung {
  hasMesh: boolean;
  measures?: Record<string, number>;
  picture?: StressPicture;
}

function chartsOf(scenario: Scenario, solved: readonly Solved[]): Chart[] {
  const rungs = solved.filter(({ size }) => size !== undefined);
  const finest = rungs.findLast(({ measures }) => measures);
  if (!finest?.measures) return [];
  const common = {
    xAxis: { label: finest.hasMesh ? 'unknowns' : 'steps', isLogarithmic: true },
    x: rungs.map(({ size = 0 }) => size),
  };
  const described = GEOMETRIES[scenario.geometry.kind].measures;
  const ofMeasures = Object.keys(finest.measures).map((name) => ({
    name: `convergence-${name}`,
    title: described[name]?.label ?? name,
    ...common,
    yAxis: { label: described[name]?.definition ?? name },
    series: [{ label: name, y: rungs.map(({ measures }) => measures?.[name] ?? null) }],
  }));

  const problem = problemOf(scenario);
  const stresses = rungs.map(({ picture }) =>
    picture && finest.picture && picture !== finest.picture
      ? stressDifference(picture, finest.picture, problem)
      : undefined,
  );
  const [[main, best]] = Object.entries(finest.measures);
  const ofMain = rungs.map(({ measures }) => measures && Math.abs(measures[main] / best - 1));
  // A logarithmic axis has no place for a difference of zero.
  const plotted = (values: (number | undefined)[]) => values.map((value) => (value && value < Infinity ? value : null));
  const differences = {
    name: 'convergence',
    title: 'Difference from the finest',
    ...common,
    yAxis: { label: 'share', isLogarithmic: true },
    series: [
      { label: 'worst stress', y: plotted(stresses.map((stress) => stress?.largest)) },
      { label: 'r.m.s. stress', y: plotted(stresses.map((stress) => stress?.rootMeanSquare)) },
      { label: ofMeasures[0].title.toLowerCase(), y: plotted(ofMain) },
    ],
  };
  return [...ofMeasures, differences];
}

/** Up to two resolutions each side of the scenario's. `onProgress` gets the study so far, and the share that is done. */
export async function convergenceOf(
  scenario: Scenario,
  onProgress?: (study: Convergence, share: number) => void,
): Promise<Convergence> {
  const ladder = STEPS.flatMap((steps) => {
    const rung = rungOf(scenario, steps);
    return rung ? [{ rung, steps }] : [];
  });
  const solved: Solved[] = [];
  let study: Convergence = { rungs: [], charts: [] };
  if (ladder.length < 2) return study;
  for (const [index, { rung, steps }] of ladder.entries()) {
    const previous = solved.at(-1);
    if (steps > 0 && previous?.hasMesh && (previous.size ?? 0) > MOST_REFINED) break;
    // Each rung costs about twice the one below.
    const report = (share: number) => onProgress?.(study, (2 ** index * (1 + share) - 1) / (2 ** ladder.length - 1));
    const trials = new Trials(report);
    const { outcome, picture } = await trials.run(rung);
    const health = stateOf(outcome)?.health;
    const hasMesh = (health?.elements ?? health?.cells) !== undefined;
    const size = hasMesh || trials.history.length === 0 ? health?.unknowns : trials.history.length;
    const ending =
      outcome.status === 'failed' ? { failure: outcome.reason } : { measures: outcome.result.measures, picture };
    const next: Solved = { settings: settingsOf(rung, scenario), hasMesh, size, ...ending };
    // A setting that overrides the resolution makes the same run again.
    if (size === undefined || size !== previous?.size || !isSame(next.measures, previous.measures)) solved.push(next);
    study = {
      rungs: solved.map(({ settings, size, failure }) => ({ settings, size, failure })),
      charts: chartsOf(scenario, solved),
    };
    report(1);
  }
  return study;
}
