// The `sweep` of a scenario. Only its form is checked here, so that no edit of the rest can ever be
// refused on its account. Whether it suits the scenario is for `planSweep` to say.
import { InputError, quote } from '../input-error';
import { type Document, isDocument, readList, readObject } from '../readers';
import { readVariation, splitVariation } from './syntax';

export interface SweepSettings {
  /** As PATH=VALUES. The first runs along the plot's axis, and the second gives a curve for each value. */
  vary: string[];
  /**
   * The scenario that was swept, where the one on show is a point that has lost some of it: another
   * model has other parameters. It counts only while the two differ in nothing but what is varied.
   */
  base?: Document;
}

const MOST_VARIED = 4;
const MOST_POINTS = 10_000;
/** As deep as a row of fluid.modes lies. */
const DEEPEST_BASE = 4;

/** `source` names the option or setting that the list came from. */
export function readVaried(value: unknown, source: string): SweepSettings {
  const expected = `1 to ${MOST_VARIED} settings such as "flow.Wi=0:1:11"`;
  const texts = readList(typeof value === 'string' ? [value] : value, source, expected, 1, MOST_VARIED).map((text) => {
    if (typeof text === 'string') return text;
    throw new InputError(`${source} must hold text such as "flow.Wi=0:1:11", not ${quote(text)}.`);
  });
  const variations = texts.map((text) => readVariation(text, source));
  const paths = variations.map(({ path }) => path.toLowerCase());
  const twice = variations.find((_, i) => paths.indexOf(paths[i]) < i);
  if (twice) throw new InputError(`${source} names ${twice.path} twice. Give all its values at once.`);
  const points = variations.reduce((product, { values }) => product * values.length, 1);
  if (points > MOST_POINTS)
    throw new InputError(`${source} gives ${points} points, and the limit is ${MOST_POINTS}. Take fewer values.`);
  return { vary: texts.map((text) => splitVariation(text).join('=')) };
}

const nestsWithin = (value: unknown, depth: number): boolean =>
  typeof value !== 'object' ||
  value === null ||
  (depth > 0 && Object.values(value).every((member) => nestsWithin(member, depth - 1)));

export function readSweep(value: unknown): SweepSettings {
  const { vary, base } = readObject(value, 'sweep', ['vary', 'base']);
  if (base !== undefined && !(isDocument(base) && nestsWithin(base, DEEPEST_BASE)))
    throw new InputError(`sweep.base must be a scenario, not ${quote(base)}. Leave it out.`);
  return { ...readVaried(vary, 'sweep.vary'), ...(base !== undefined && { base }) };
}
