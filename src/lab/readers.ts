// Readers for the pieces of a document. Each takes the path that its errors should name.
import type {
  Figure,
  FiguresParameter,
  NumberParameter,
  Parameter,
  ParameterTable,
  Values,
} from '../numerics/parameter';
import { InputError, listOf, quote } from './input-error';

export type Document = Record<string, unknown>;

export const isDocument = (value: unknown): value is Document =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The spelling in `names` of a name typed in any letter case. */
export function findName<Name extends string>(names: readonly Name[], typed: string): Name | undefined {
  return (
    names.find((name) => name === typed) ?? names.find((name) => name.toLowerCase() === typed.trim().toLowerCase())
  );
}

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** In some countries this is a thousand and in others it is one. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** A number as people type it: 0.6, 0,6, 6e-1 or 3/5. NaN for anything else. */
export function parseNumber(text: string): number {
  const parts = text
    .replaceAll('−', '-')
    .split('/')
    .map((part) => part.trim());
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part) && !AMBIGUOUS.test(part))) return Number.NaN;
  const [numerator, denominator = 1] = parts.map((part) => Number(part.replace(',', '.')));
  return numerator / denominator;
}

type Range = Pick<NumberParameter, 'min' | 'max' | 'integer'>;

export const describeRange = ({ min, max, integer }: Range): string =>
  min === max ? String(min) : `a ${integer ? 'whole ' : ''}number from ${min} to ${max}`;

export function readNumber(value: unknown, path: string, range: Range): number {
  const number = typeof value === 'string' ? parseNumber(value) : value;
  if (
    typeof number === 'number' &&
    number >= range.min &&
    number <= range.max &&
    (!range.integer || Number.isInteger(number))
  ) {
    // Adding zero turns −0 into 0.
    return number + 0;
  }
  throw new InputError(`${path} must be ${describeRange(range)}, not ${quote(value)}.`);
}

export function readChoice<Name extends string>(value: unknown, path: string, choices: readonly Name[]): Name {
  const name = typeof value === 'string' ? findName(choices, value) : undefined;
  if (name !== undefined) return name;
  if (value === undefined) throw new InputError(`${path} is missing. Set it to ${listOf(choices)}.`);
  throw new InputError(`${path} must be ${listOf(choices)}, not ${quote(value)}.`);
}

export function readList(value: unknown, path: string, expected: string, shortest: number, longest: number): unknown[] {
  if (Array.isArray(value) && value.length >= shortest && value.length <= longest) return value;
  const found = Array.isArray(value) ? `a list of ${value.length}` : quote(value);
  throw new InputError(`${path} must be ${expected}, not ${found}.`);
}

/** An object with none but these keys, in their proper spelling. One that is left out is empty. */
export function readObject(value: unknown, path: string, keys: readonly string[]): Document {
  if (value === undefined) return {};
  const whole = path || 'A scenario';
  if (!isDocument(value)) throw new InputError(`${whole} must be an object with ${listOf(keys)}, not ${quote(value)}.`);
  const object: Document = {};
  for (const [typed, member] of Object.entries(value)) {
    const key = findName(keys, typed);
    const memberPath = quote(path ? `${path}.${typed}` : typed);
    if (key === undefined)
      throw new InputError(`${memberPath} is not a known setting. ${whole} takes ${listOf(keys)}.`);
    if (key in object) throw new InputError(`${memberPath} is given twice, in different letter case. Keep one.`);
    object[key] = member;
  }
  return object;
}

/** A person's own words. Line ends become \n, and other control characters spaces. */
export function readText(value: unknown, path: string, longest: number, isOneLine = false): string | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== 'string' && typeof value !== 'number')
    throw new InputError(`${path} must be text in quotes, not ${quote(value)}.`);
  const text = String(value)
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(isOneLine ? /\p{Cc}/gu : /[^\P{Cc}\n]/gu, ' ')
    .replaceAll(/\p{Cs}/gu, '\ufffd')
    .trim();
  if (text.length > longest)
    throw new InputError(`${path} has ${text.length} characters, and the limit is ${longest}. Shorten it.`);
  return text || undefined;
}

export function readSwitch(value: unknown, path: string): boolean {
  return typeof value === 'boolean' ? value : readChoice(value, path, ['true', 'false']) === 'true';
}

function readFigure(value: unknown, path: string, { shapes, coordinates, mostPoints }: FiguresParameter): Figure {
  const names = Object.keys(shapes);
  if (!isDocument(value))
    throw new InputError(`${path} must be an object whose shape is ${listOf(names)}, not ${quote(value)}.`);
  const member = (key: string): unknown => value[findName(Object.keys(value), key) ?? key];
  const shape = readChoice(member('shape'), `${path}.shape`, names);
  const { parameters, hasPoints } = shapes[shape];
  const numbers = readParameters(value, path, parameters, hasPoints ? ['shape', 'points'] : ['shape']);
  for (const [key, parameter] of Object.entries(parameters))
    if (parameter.type === 'number' && !(key in numbers))
      throw new InputError(`${path}.${key} is missing. Set it to ${describeRange(parameter)}.`);
  if (!hasPoints) return { shape, ...numbers };
  const points = readList(member('points'), `${path}.points`, `a list of 2 to ${mostPoints} points`, 2, mostPoints).map(
    (point, i) =>
      readList(point, `${path}.points[${i}]`, 'a point [x, y]', 2, 2).map((coordinate, axis) =>
        readNumber(coordinate, `${path}.points[${i}][${axis}]`, coordinates[axis]),
      ),
  );
  return { shape, ...numbers, points };
}

function readFigures(value: unknown, path: string, parameter: FiguresParameter): Figure[] {
  const { mostFigures, mostPoints } = parameter;
  const figures = readList(value, path, `a list of at most ${mostFigures} figures`, 0, mostFigures).map((figure, i) =>
    readFigure(figure, `${path}[${i}]`, parameter),
  );
  const total = figures.reduce((sum, { points }) => sum + (Array.isArray(points) ? points.length : 0), 0);
  if (total <= mostPoints) return figures;
  throw new InputError(`${path} have ${total} points in all, and the limit is ${mostPoints}. Erase a stroke.`);
}

function readParameter(value: unknown, path: string, parameter: Parameter): unknown {
  if (value === undefined) return parameter.default;
  switch (parameter.type) {
    case 'number':
      return readNumber(value, path, parameter);
    case 'choice':
      return readChoice(value, path, parameter.choices);
    case 'switch':
      return readSwitch(value, path);
    case 'rows':
      return readList(value, path, `a list of 1 to ${parameter.mostRows} rows`, 1, parameter.mostRows).map((row, i) =>
        readParameters(row, `${path}[${i}]`, parameter.columns),
      );
    case 'figures':
      return readFigures(value, path, parameter);
  }
}

/** Whether a parameter exists, given the values of the others. */
export const applies = ({ only }: Parameter, values: Readonly<Document>): boolean =>
  !only || only.values.includes(values[only.key] as string);

/** `otherKeys` are allowed, and left to the caller. */
export function readParameters<Table extends ParameterTable>(
  value: unknown,
  path: string,
  table: Table,
  otherKeys: string[] = [],
): Values<Table> {
  const object = readObject(value, path, [...otherKeys, ...Object.keys(table)]);
  const values: Document = {};
  for (const [key, parameter] of Object.entries(table)) {
    const member = applies(parameter, values) ? readParameter(object[key], `${path}.${key}`, parameter) : undefined;
    if (member !== undefined) values[key] = member;
    else if (parameter.only && object[key] !== undefined) {
      const { key: other, values: allowed } = parameter.only;
      throw new InputError(
        `${path}.${key} has no effect unless ${path}.${other} is ${listOf(allowed.map(String))}. Leave it out, or change that.`,
      );
    }
  }
  return values as Values<Table>;
}
