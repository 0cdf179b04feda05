// Turns the SOURCE and --set arguments into a scenario.
import { readFileSync, type Stats, statSync } from 'node:fs';
import { withSettings } from '../lab/edits';
import { InputError, listOf, messageOf, quote } from '../lab/input-error';
import { PRESETS } from '../lab/presets';
import { type Document, findName } from '../lab/readers';
import type { Scenario } from '../lab/scenario';
import { checkSize, parseDocument } from '../lab/scenario-file';

const LOOKS_LIKE_LINK = /^\W*https?:\/\/|^#|#v\d/i;
/** No setting lies deeper than compare.geometry.walls.0.radius. */
const DEEPEST_PATH = 5;

export const isPath = (path: string): boolean => path !== '' && path.split('.').length <= DEEPEST_PATH;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function readFile(path: string, { size }: Stats): Document {
  const source = `The file ${JSON.stringify(path)}`;
  checkSize(size, source);
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`${source} cannot be read: ${messageOf(error)}.`);
  }
  return parseDocument(bytes, source);
}

export async function readSource(source: string): Promise<Document> {
  const stats = statOf(source);
  if (stats?.isFile() || stats?.isFIFO()) return readFile(source, stats);
  const names = PRESETS.map(({ name }) => name);
  const preset = PRESETS.find(({ name }) => name === findName(names, source));
  if (preset) return preset.document;
  if (LOOKS_LIKE_LINK.test(source)) return (await import('../lab/link')).decodeLink(source);
  const found = stats?.isDirectory() ? 'is a folder' : 'is not a file, a share link or a preset';
  throw new InputError(
    `SOURCE ${quote(source)} ${found}. Give a scenario file, a link, or one of the presets ${listOf(names)}.`,
  );
}

/** JSON if it is JSON, with null removing the setting. Otherwise text, which the scenario's readers take for a name or a number. */
function readValue(text: string): unknown {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return text;
  }
}

function readSetting(setting: string): [path: string, value: unknown] {
  const split = setting.indexOf('=');
  const path = setting.slice(0, Math.max(split, 0)).trim();
  if (!isPath(path)) {
    throw new InputError(`--set takes PATH=VALUE, such as flow.Wi=0.8, not ${quote(setting)}.`);
  }
  const text = setting.slice(split + 1);
  return [path, /^(title|note)$/i.test(path) && text !== 'null' && !text.startsWith('"') ? text : readValue(text)];
}

export async function loadScenario(source: string, settings: readonly string[] = []): Promise<Scenario> {
  return withSettings(await readSource(source), settings.map(readSetting));
}
