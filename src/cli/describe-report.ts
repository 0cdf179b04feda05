// A report as text for the terminal.
import { publishedPoints } from '../lab/reference';
import type { Report } from '../lab/report';
import type { Scenario } from '../lab/scenario';
import { formatTable } from './table';

const SHOWN_DIGITS = 7;

export function describeReport(
  { status, measures, uncertainty, slopes, compare, lastGood, health, time, seconds }: Report,
  scenario: Scenario,
): string {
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
    rows.push([
      lastGood ? `${name} there` : name,
      value.toPrecision(SHOWN_DIGITS) + (name in uncertainty ? ` ± ${uncertainty[name].toPrecision(2)}` : '') + beside,
    ]);
  }
  for (const [name, slope] of Object.entries(slopes ?? {})) rows.push([`d(${name})/dWi`, slope.toPrecision(4)]);
  if (compare) rows.push(['B: status', compare.status]);
  for (const [name, difference] of Object.entries(compare?.difference ?? {}))
    rows.push([
      `B: ${name}`,
      `${compare?.measures[name].toPrecision(SHOWN_DIGITS)}  (A − B: ${difference.toPrecision(4)})`,
    ]);
  if (health?.elements)
    rows.push(['mesh', `${health.elements} elements of degree ${health.degree}, ${health.unknowns} unknowns`]);
  if (health?.cells) rows.push(['grid', `${health.cells} cells, ${health.unknowns} unknowns`]);
  if (health?.members) rows.push(['ensemble', `${health.members} members; ± is one standard error`]);
  rows.push(['seconds', seconds.toFixed(3)]);
  return formatTable(rows);
}
