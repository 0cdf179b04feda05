// A race of direct solvers as text for the terminal.
import { RACE_COLUMNS } from '../lab/race';
import type { Entrant, Race } from '../lab/types';
import { formatTable } from './table';

const figure = (value: number | undefined): string =>
  value === undefined
    ? '-'
    : value === 0 || (value >= 1e-4 && value < 1e3)
      ? String(Number(value.toPrecision(3)))
      : value.toExponential(2);

const blocksOf = ({ blocks }: Entrant): string =>
  blocks.flatMap(({ label, rows, columns }) => (label ? [`${label} ${rows}×${columns}`] : [])).join(', ');

export function describeRace({ entrants, chosen }: Race): string {
  const figures = entrants.map(({ name, finish }) => [
    name === chosen ? `${name} (used)` : name,
    ...RACE_COLUMNS.map(({ of }) => figure(finish && of(finish))),
    finish?.condition ? `${finish.condition.matrix}, order ${finish.condition.order}` : '-',
  ]);
  return [
    formatTable([['solver', ...RACE_COLUMNS.map(({ key }) => key), 'condition of'], ...figures]),
    formatTable([['solver', 'blocks'], ...entrants.map((entrant) => [entrant.name, blocksOf(entrant)])]),
    ...entrants.flatMap(({ failure }) => (failure ? [`${failure}\n`] : [])),
  ].join('\n');
}
