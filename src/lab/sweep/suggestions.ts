// Values to start from, when a setting is chosen for a sweep in the page.
import { toFigures } from '../../numerics/figures';
import { takesWi } from '../edits';
import { GEOMETRIES } from '../registry';
import type { Scenario } from '../scenario';
import type { NumberParameter } from '../types';
import type { SweepValue } from './syntax';
import { tryVaried, type Variable, valueAt, variablesOf } from './variables';

const AXIS_POINTS = 11;
const CURVES = 3;
const DECADES = 8;
/** Where a setting is 0, the sweep covers this share of its range, if that is a wide one. */
const SHARE_FROM_ZERO = 0.02;

/** From half the present value to twice it, as far as that is allowed. */
function endsAround({ min, max, logarithmic }: NumberParameter, value: number | undefined): [number, number] {
  if (value === undefined) return [min, Math.min(max, 2 * min || max)];
  if (value === 0) return [0, logarithmic ? toFigures(SHARE_FROM_ZERO * max, 2) : max / 2];
  const [low, high] = [value / 2, 2 * value].map((value) => toFigures(value, 2)).sort((a, b) => a - b);
  return [Math.max(min, low), Math.min(max, high)];
}

/** For a setting that is left out: the middle one of the powers of ten that work. */
function middlingValue({ min, max }: NumberParameter, works: (value: number) => boolean): number | undefined {
  const powers = Array.from({ length: DECADES }, (_, i) => toFigures(max / 10 ** i, 2)).filter(
    (value) => value >= min && works(value),
  );
  return powers.at(powers.length >> 1);
}

function suggestValues(scenario: Scenario, path: string, variable: Variable, isFamily: boolean): string {
  const present = valueAt(scenario, path) as SweepValue | boolean | undefined;
  const works = (value: SweepValue): boolean => typeof tryVaried(scenario, [path], [value]) !== 'string';
  if (variable.type !== 'number') {
    const choices = variable.type === 'choice' ? variable.choices : ['false', 'true'];
    const from = Math.max(0, Math.min(choices.indexOf(String(present)), choices.length - CURVES));
    const chosen = [...choices.slice(from), ...choices.slice(0, from)].filter(works).slice(0, CURVES);
    return choices.filter((choice) => chosen.includes(choice)).join(',');
  }
  const value = (present as number | undefined) ?? (variable.integer ? undefined : middlingValue(variable, works));
  const ends = path === 'flow.Wi' ? [0, GEOMETRIES[scenario.geometry.kind].typicalWi] : endsAround(variable, value);
  const [from, to] = ends
    .map((end) => (variable.integer ? Math.round(end) : end))
    .map((end) => (works(end) ? end : (value ?? end)));
  if (from === to) return String(from);
  if (variable.integer && value === undefined) return `${from}:${to}:${to - from + 1}`;
  if (isFamily || variable.integer) return [...new Set([from, value ?? from, to])].sort((a, b) => a - b).join(', ');
  return `${from}:${to}:${AXIS_POINTS}`;
}

/** As PATH=VALUES, for the axis or for a family of curves. */
export function suggestVariation(scenario: Scenario, path: string, isFamily: boolean): string {
  const variable = variablesOf(scenario).get(path);
  return `${path}=${variable ? suggestValues(scenario, path, variable, isFamily) : String(valueAt(scenario, path))}`;
}

/** Wi, if the fluid feels it, and otherwise the first number that can change. */
export function suggestSweep(scenario: Scenario): string {
  const numbers = [...variablesOf(scenario)].filter(([, { type }]) => type === 'number').map(([path]) => path);
  const candidates = numbers.filter((path) => path !== 'flow.Wi' || takesWi(scenario));
  const path = candidates.find((own) => suggestVariation(scenario, own, false).includes(':')) ?? candidates[0];
  return suggestVariation(scenario, path, false);
}
