// What a sweep's settings and values are called in the page.
import type { Scenario } from '../../lab/scenario';
import type { SweepPlan } from '../../lab/sweep/plan';
import type { SweepValue } from '../../lab/sweep/syntax';
import { type Variable, variablesOf } from '../../lab/sweep/variables';
import { formatNumber } from '../format';

export const titleOf = (variable: Variable | undefined, value: SweepValue): string =>
  typeof value === 'number' ? formatNumber(value, 6) : (variable?.titles?.[value] ?? value);

export interface AxisLabels {
  /** The setting's symbol, if it has one. */
  symbol?: string;
  /** Its symbol, or else its name. */
  name: string;
  unit?: string;
  /** A value as it reads with no axis beside it. */
  describe(value: SweepValue): string;
}

export function labelsOf(scenario: Scenario, path: string): AxisLabels {
  const variable = variablesOf(scenario).get(path);
  const symbol = variable?.type === 'number' ? variable.symbol : undefined;
  const name = symbol ?? variable?.label.toLowerCase() ?? path;
  const unit = variable?.unit ? ` ${variable.unit}` : '';
  return {
    symbol,
    name,
    unit: variable?.unit,
    describe: (value) =>
      variable?.titles || variable?.type === 'choice'
        ? titleOf(variable, value)
        : `${name} = ${titleOf(variable, value)}${unit}`,
  };
}

/** More titles than this would run into each other on an axis, where the short names still fit. */
const MOST_TITLES = 4;

/** What stands on the first axis, if that is not numbers. */
export function namesOf({ base, axes: [{ path, values }] }: SweepPlan): string[] | undefined {
  if (values.every((value) => typeof value === 'number')) return undefined;
  const variable = values.length <= MOST_TITLES ? variablesOf(base).get(path) : undefined;
  return values.map((value) => titleOf(variable, value));
}
