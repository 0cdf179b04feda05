// What the judges read from a result, and how they put it.
import type { Point } from '../../geometry/block-mesh';
import { type AnyFieldName, parityOf } from '../../solvers/fields';
import { HISTORY } from '../charts';
import { NoEvidence, type Observation, type Run, resultOf } from './lesson';

function known(value: number | undefined, what: string): number {
  if (value === undefined || !Number.isFinite(value)) throw new NoEvidence(`The solver gave no ${what}.`);
  return value;
}

export const measureOf = (run: Run, name: string): number => known(resultOf(run).measures[name], name);

/** 0 for a method without noise. */
export const standardErrorOf = (run: Run, name: string): number => resultOf(run).uncertainty?.[name] ?? 0;

export const fieldAt = ({ picture }: Observation, name: AnyFieldName, [x, y]: Point): number =>
  known(
    picture?.lookup.moveNear(x, y) ? picture.lookup.read(picture.fields[name], parityOf(name)) : undefined,
    `${name} at (${x}, ${y})`,
  );

export function twinIn({ twin }: Observation): Run {
  if (!twin) throw new NoEvidence('The second flow of the comparison is missing.');
  return twin;
}

/** The highest that a measure came in a run in time, and when. */
export function peakOf({ charts }: Run, measure: string): { value: number; time: number } {
  const history = charts.find(({ name }) => name === HISTORY);
  const values = history?.series.find(({ label }) => label === measure)?.y.map((value) => value ?? -Infinity) ?? [];
  const value = known(Math.max(...values), `history of ${measure}`);
  return { value, time: known(history?.x[values.indexOf(value)], 'time') };
}

/** A change by less than this share is none to the eye. */
const NOTICEABLE = 0.02;

export function trendOf(from: number, to: number, margin = NOTICEABLE * Math.abs(from)): 'less' | 'same' | 'more' {
  if (Math.abs(to - from) <= margin) return 'same';
  return to < from ? 'less' : 'more';
}

/** The choice whose factor is nearest to `ratio`, on a logarithmic scale. */
export function nearestFactor<Choice extends string>(ratio: number, factors: Record<Choice, number>): Choice {
  const distance = (choice: Choice): number => Math.abs(Math.log(ratio / factors[choice]));
  return (Object.keys(factors) as Choice[]).reduce((best, choice) =>
    distance(choice) < distance(best) ? choice : best,
  );
}

export const figure = (value: number, digits = 3): string =>
  (Math.abs(value) >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits)).replace('-', '−');

/** How far `to` is from `from`, without the sign. */
export const percentApart = (from: number, to: number): string => `${figure(100 * Math.abs(to / from - 1), 2)}%`;
