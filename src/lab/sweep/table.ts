// A sweep's results as CSV, for the page and the CLI alike.
import { csvNumber, csvOf, csvText } from '../charts';
import { GEOMETRIES } from '../registry';
import { pathsOf, type SweepPlan } from './plan';
import { comparesMethods, type SweepRow, type SweepRows } from './solve';

const inOrder = (rows: SweepRows): SweepRow[] => [...rows.values()].sort((a, b) => a.index - b.index);

const namesIn = (rows: SweepRows, key: 'measures' | 'uncertainty'): string[] => [
  ...new Set(inOrder(rows).flatMap((row) => Object.keys(row[key]))),
];

/** Those that any point has; or, if none has any, those that the geometry describes. */
export function measuresOf({ base }: SweepPlan, rows: SweepRows): string[] {
  const found = namesIn(rows, 'measures');
  return found.length > 0 ? found : Object.keys(GEOMETRIES[base.geometry.kind].measures);
}

const cellOf = (text: string): string => (/^(\w[\w.-]*)?$/.test(text) ? text : csvText(text));

/** A row for each point that is known. */
export function sweepCsv(plan: SweepPlan, rows: SweepRows): string {
  const measures = measuresOf(plan, rows);
  const uncertain = namesIn(rows, 'uncertainty');
  const ifFailed = inOrder(rows).some(({ status }) => status === 'failed') ? (cell: string) => [cell] : () => [];
  const header = [...pathsOf(plan), 'status', ...measures, ...uncertain.map((name) => `${name}.uncertainty`)];
  return csvOf([
    [...header, ...ifFailed('reason')].map(cellOf),
    ...inOrder(rows).map((row) => [
      ...plan.points[row.index].map((value) => (typeof value === 'number' ? csvNumber(value) : cellOf(value))),
      row.status,
      ...measures.map((name) => csvNumber(row.measures[name])),
      ...uncertain.map((name) => csvNumber(row.uncertainty[name])),
      ...ifFailed(cellOf(row.reason ?? '')),
    ]),
  ]);
}

/** The seconds that a point has taken, on average, for each method. Empty unless the curves differ in their method. */
export function costsOf(plan: SweepPlan, rows: SweepRows): (number | undefined)[] {
  if (!comparesMethods(plan)) return [];
  const [along, family] = plan.axes;
  return family.values.map((_, curve) => {
    const times = along.values.flatMap((_, i) => rows.get(curve * along.values.length + i)?.seconds ?? []);
    return times.length > 0 ? times.reduce((sum, time) => sum + time) / times.length : undefined;
  });
}
