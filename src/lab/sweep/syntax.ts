// How a sweep is written, on the command line and in a scenario alike:
//
//   flow.Wi=0:1:11        from, to, and the number of points
//   flow.Wi=0.01:10:7:log the same, by equal factors
//   fluid.model=ucm,ptt   a list
import { toFigures } from '../../numerics/figures';
import { InputError, quote } from '../input-error';
import { parseNumber } from '../readers';

export type SweepValue = number | string;

export interface Span {
  from: number;
  to: number;
  count: number;
  isLogarithmic: boolean;
}

export interface Variation {
  path: string;
  values: SweepValue[];
  /** Left out for a list. */
  span?: Span;
}

const MOST_VALUES = 1000;
const LONGEST_VARIATION = 1000;
/** Enough to keep any points apart, and few enough that three tenths is 0.3. */
const DIGITS = 12;

const PATH = /^[a-z][a-z\d]*(\.[a-z][a-z\d]*|\.\d+|\[\d+\]){0,3}$/i;
const NAME = /^[a-z\d][\w-]*$/i;
/** Either one number with a decimal comma, or a list. */
const AMBIGUOUS = /^[+-]?0,\d+$|(^|,)[+-]?\d+,0\d/;

function readFinite(text: string, subject: string): number {
  const number = parseNumber(text);
  if (Number.isFinite(number)) return number + 0;
  throw new InputError(`${subject} has ${quote(text.trim())} where a number such as 0.6, 1e-2 or 1/9 should be.`);
}

function readSpan(text: string, subject: string): Span {
  const parts = text.split(':');
  const isLogarithmic = parts[3]?.trim().toLowerCase() === 'log';
  if (parts.length !== (isLogarithmic ? 4 : 3))
    throw new InputError(`${subject} takes a range as FROM:TO:POINTS or FROM:TO:POINTS:log, not ${quote(text)}.`);
  const [from, to, count] = parts.slice(0, 3).map((part) => readFinite(part, subject));
  if (!Number.isInteger(count) || count < 1 || count > MOST_VALUES) {
    throw new InputError(
      `${subject} needs a whole number of points from 1 to ${MOST_VALUES}, not ${count}. A range is FROM:TO:POINTS.`,
    );
  }
  if (count === 1 && from !== to)
    throw new InputError(`${subject} needs at least 2 points to go from ${from} to ${to}.`);
  if (count > 1 && from === to)
    throw new InputError(`${subject} starts and ends at ${from}. Give it two different ends.`);
  if (isLogarithmic && !(from > 0 && to > 0))
    throw new InputError(`${subject} is logarithmic, so both its ends must be above 0.`);
  if (!Number.isFinite(isLogarithmic ? Math.log(to / from) : to - from))
    throw new InputError(`${subject} has ends that are too far apart. Bring them nearer.`);
  return { from, to, count, isLogarithmic };
}

function valuesIn({ from, to, count, isLogarithmic }: Span): number[] {
  return Array.from({ length: count }, (_, i) => {
    if (i === 0 || i === count - 1) return i === 0 ? from : to;
    const share = i / (count - 1);
    const value = isLogarithmic ? from * (to / from) ** share : from + (to - from) * share;
    const isRoundOff = !isLogarithmic && Math.abs(value) < 10 ** -DIGITS * Math.abs(from);
    return isRoundOff ? 0 : toFigures(value, DIGITS) + 0;
  });
}

function splitList(text: string, subject: string): string[] {
  // Where something else parts the values, a comma between digits is a decimal one.
  if (text.includes(';')) return text.split(';');
  if (/\s/.test(text) && !text.includes('.')) return text.split(/\s*(?:(?<!\d),|,(?!\d))\s*|\s+/);
  if (AMBIGUOUS.test(text)) {
    throw new InputError(
      `${subject} has a comma in ${quote(text)} that may be a decimal one. Write decimals with a point, as in 0.0,0.5, or part the values with semicolons.`,
    );
  }
  return text.split(/\s*,\s*|\s+/);
}

function readValues(text: string, subject: string): SweepValue[] {
  const items = splitList(text.replaceAll(/ ?\/ ?/g, '/'), subject).map((item) => item.trim());
  if (items.includes(''))
    throw new InputError(`${subject} lacks a value. Give a range such as 0:1:11 or a list such as 0.1,0.5.`);
  return items.map((item) =>
    NAME.test(item) && Number.isNaN(parseNumber(item)) ? item.toLowerCase() : readFinite(item, subject),
  );
}

/** The path and the values as they were typed, without the spaces around them. */
export function splitVariation(text: string): [path: string, values: string] {
  const [path, ...rest] = text.replaceAll(/\s+/g, ' ').split('=');
  return [path.trim(), rest.join('=').trim()];
}

/** `source` names the option or setting that the text came from. */
export function readVariation(text: string, source = 'sweep.vary'): Variation {
  if (text.length > LONGEST_VARIATION)
    throw new InputError(
      `${source} has ${text.length} characters, and the limit is ${LONGEST_VARIATION}. Use a range.`,
    );
  const [path, typed] = splitVariation(text);
  if (!text.includes('=') || !PATH.test(path))
    throw new InputError(`${source} takes PATH=VALUES, such as flow.Wi=0:1:11, not ${quote(text)}.`);
  const subject = `The sweep of ${path}`;
  const span = typed.includes(':') ? readSpan(typed, subject) : undefined;
  const values = span ? valuesIn(span) : readValues(typed, subject);
  const twice = values.find((value, i) => values.indexOf(value) < i);
  if (twice !== undefined) {
    const remedy = span ? 'Take fewer points.' : 'Give each value once, and write decimals with a point.';
    throw new InputError(`${subject} has ${quote(twice)} twice. ${remedy}`);
  }
  return { path, values, ...(span && { span }) };
}
