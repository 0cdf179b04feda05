// Error estimates and convergence studies as text for the terminal.
import type { Convergence, Estimate } from '../lab/trust';
import { describeSettings, percentOf, roundedUp } from '../lab/trust/verdict';
import type { Point } from '../lab/types';
import { formatTable } from './table';

const SHOWN_DIGITS = 7;

const placeOf = (point: Point): string => `(${point.map((value) => Number(value.toFixed(3))).join(', ')})`;

export function describeEstimate({ verdict, reason, second, state, measures, stress }: Estimate): string {
  const rows = [['trust', `${verdict}: ${reason}`]];
  if (second && state) {
    const when = state.time === undefined ? `Wi = ${Number(state.Wi.toPrecision(4))}` : `t = ${state.time}`;
    rows.push(['compared with', `${describeSettings(second.settings)} (${second.unknowns} unknowns), at ${when}`]);
  }
  for (const [name, { error, noise }] of Object.entries(measures))
    rows.push([
      `${name} error`,
      `± ${roundedUp(error)}${noise ? `, and a standard error of ${roundedUp(noise)}` : ''}`,
    ]);
  if (stress) {
    const { kind, peak, error, meanError, at, corners } = stress;
    const worst = `${percentOf(error)} of the peak ${peak.toPrecision(3)}${at ? ` at ${placeOf(at)}` : ''}`;
    rows.push([`${kind} stress error`, `${worst}; ${percentOf(meanError)} in root mean square`]);
    for (const { at, radius, difference } of corners)
      rows.push([
        'singular corner',
        `within ${radius} of ${placeOf(at)} the two differ by ${percentOf(difference)}; no mesh converges there`,
      ]);
  }
  return formatTable(rows);
}

export function describeConvergence({ rungs, charts }: Convergence): string {
  if (rungs.length === 0) return 'These settings have no other resolution to compare with.\n';
  const failures = rungs.flatMap(({ settings, failure }) =>
    failure ? [`${describeSettings(settings)}: ${failure}\n`] : [],
  );
  const differences = charts.at(-1);
  if (!differences) return failures.join('');
  const measures = charts.slice(0, -1).flatMap(({ series }) => series);
  const header = [
    'resolution',
    differences.xAxis.label,
    ...measures.map(({ label }) => label),
    ...differences.series.map(({ label }) => `Δ ${label}`),
  ];
  const rows = rungs
    .filter(({ size }) => size !== undefined)
    .map(({ settings, size }, i) => [
      describeSettings(settings),
      String(size),
      ...measures.map(({ y }) => y[i]?.toPrecision(SHOWN_DIGITS) ?? 'failed'),
      ...differences.series.map(({ y }) => y[i]?.toExponential(1) ?? ''),
    ]);
  return `${formatTable([header, ...rows])}Δ is the relative difference from the finest result.\n${failures.join('')}`;
}
