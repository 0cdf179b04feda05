// The figures of a race of direct solvers, as the page, the terminal and a CSV file list them.
import type { Finish, Race } from '../solvers/race';
import { csvNumber, csvOf, csvText } from './charts';

interface RaceColumn {
  /** For a file or a terminal. */
  key: string;
  label: string;
  help: string;
  of(finish: Finish): number | undefined;
}

/** The most telling first, since a narrow screen scrolls the rest away. */
export const RACE_COLUMNS = [
  {
    key: 'operations',
    label: 'Operations',
    help: 'Additions and multiplications on matrices.',
    of: ({ operations }) => operations,
  },
  { key: 'seconds', label: 'Time', help: 'To factor and solve, on this machine.', of: ({ seconds }) => seconds },
  {
    key: 'condition',
    label: 'Condition',
    help: 'In the ∞-norm, of the system that is solved last.',
    of: ({ condition }) => condition?.value,
  },
  {
    key: 'difference',
    label: 'Δψ',
    help: 'The largest difference from the first solver’s stream function.',
    of: ({ difference }) => difference,
  },
  { key: 'stored', label: 'Memory', help: 'Of the matrices that it works on.', of: ({ stored }) => stored },
  {
    key: 'residual',
    label: 'Residual',
    help: 'The largest in any equation, over the largest right side.',
    of: ({ residual }) => residual,
  },
] as const satisfies readonly RaceColumn[];

export const raceCsv = ({ entrants }: Race): string =>
  csvOf([
    ['solver', ...RACE_COLUMNS.map(({ key }) => key), 'matrix', 'order'].map(csvText),
    ...entrants.map(({ name, finish }) => [
      csvText(name),
      ...RACE_COLUMNS.map(({ of }) => csvNumber(finish && of(finish))),
      csvText(finish?.condition?.matrix ?? ''),
      csvNumber(finish?.condition?.order),
    ]),
  ]);
