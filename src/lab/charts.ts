// The plots of a run, and their data as CSV.
import type { Chart, Result, Simulation } from '../solvers/simulation';

export const HISTORY = 'history';

/** A series for each measure, labelled with its name. */
function historyChart(history: readonly Result[]): Chart {
  return {
    name: HISTORY,
    title: 'In time',
    xAxis: { label: 't' },
    yAxis: { label: '' },
    x: history.map(({ time = 0 }) => time),
    series: Object.keys(history[0].measures).map((name) => ({
      label: name,
      y: history.map(({ measures }) => measures[name] ?? null),
    })),
  };
}

/** Every few of them, and the last, so that there are at most about `most`. */
function thinned<T>(values: readonly T[], most: number): readonly T[] {
  const stride = Math.ceil(values.length / most);
  return stride > 1 ? values.filter((_, i) => i % stride === 0 || i === values.length - 1) : values;
}

export function chartsOf(simulation: Simulation, mostPoints = Infinity): Chart[] {
  const history = thinned(simulation.history(), mostPoints);
  const own = simulation.charts().map((chart) => ({
    ...chart,
    x: [...thinned(chart.x, mostPoints)],
    series: chart.series.map(({ label, y }) => ({ label, y: [...thinned(y, mostPoints)] })),
  }));
  return history.length > 0 ? [historyChart(history), ...own] : own;
}

/** Text in quotes. A spreadsheet would take a leading minus or equals sign for a formula. */
export const csvText = (text: string): string => `"${text.replace(/^\s*[=+@-]/, "'$&").replaceAll('"', '""')}"`;

/** Empty where there is no number. */
export const csvNumber = (value: number | null | undefined): string => (Number.isFinite(value) ? String(value) : '');

export const csvOf = (rows: readonly (readonly string[])[]): string => rows.map((row) => `${row.join(',')}\n`).join('');

export function toCsv({ xAxis, x, series }: Chart): string {
  return csvOf([
    [xAxis.label, ...series.map(({ label }) => label)].map(csvText),
    ...x.map((value, i) => [value, ...series.map(({ y }) => y[i])].map(csvNumber)),
  ]);
}
