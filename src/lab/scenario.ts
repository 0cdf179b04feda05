// The scenario: one JSON document that says all that is computed and shown. Its defaults belong
// to the format version, so changing one needs a new version and a migration.
import type { Descriptor, ParameterTable, Values } from '../numerics/parameter';
import { InputError, quote } from './input-error';
import { problemOf } from './problem';
import { type Document, findName, isDocument, readChoice, readNumber, readObject, readParameters } from './readers';
import { FLOW_PARAMETERS, FLUIDS, GEOMETRIES, METHODS, SEED, TIME_PARAMETERS } from './registry';
import { readView, type ViewSettings } from './view-settings';

export const FORMAT_VERSION = 1;

type Section<Key extends string> = Values<ParameterTable> & Readonly<Record<Key, string>>;

export interface Scenario {
  version: typeof FORMAT_VERSION;
  geometry: Section<'kind'>;
  fluid: Section<'model'>;
  flow: Values<typeof FLOW_PARAMETERS>;
  method: Section<'flow'>;
  time: Values<typeof TIME_PARAMETERS>;
  seed: number;
  view: ViewSettings;
}

/** The sections whose parameters depend on what they name. */
export const CHOSEN_SECTIONS = {
  geometry: { key: 'kind', registry: GEOMETRIES, fallback: undefined },
  fluid: { key: 'model', registry: FLUIDS, fallback: undefined },
  method: { key: 'flow', registry: METHODS, fallback: 'spectral' },
} as const satisfies Record<string, { key: string; registry: Record<string, Descriptor>; fallback?: string }>;

export type ChosenSection = keyof typeof CHOSEN_SECTIONS;

export function descriptorOf(scenario: Scenario, section: ChosenSection): Descriptor {
  const { key, registry } = CHOSEN_SECTIONS[section];
  return registry[scenario[section][key] as string];
}

const SECTIONS = ['version', 'geometry', 'fluid', 'flow', 'method', 'time', 'seed', 'view'];

function memberOf(document: unknown, key: string): unknown {
  return isDocument(document) ? document[findName(Object.keys(document), key) ?? key] : undefined;
}

function readChosen<Name extends ChosenSection>(document: Document, path: Name): Scenario[Name] {
  const { key, registry, fallback } = CHOSEN_SECTIONS[path];
  const section = document[path];
  if (section !== undefined && !isDocument(section)) {
    throw new InputError(
      `${path} must be an object such as {"${key}": "${Object.keys(registry)[0]}"}, not ${quote(section)}.`,
    );
  }
  const typed = memberOf(section, key);
  const name = readChoice(typed === undefined ? fallback : typed, `${path}.${key}`, Object.keys(registry));
  return { [key]: name, ...readParameters(section, path, registry[name].parameters, [key]) } as Scenario[Name];
}

export function checkVersion(version: unknown): void {
  if (version === undefined) return;
  if (Number(version) > FORMAT_VERSION) {
    throw new InputError(
      `version ${quote(version)} is newer than this lab, which reads version ${FORMAT_VERSION}. Open it in a newer Weissenberg Lab.`,
    );
  }
  readChoice(typeof version === 'number' ? String(version) : version, 'version', [String(FORMAT_VERSION)]);
}

/** Checks a document and fills in its defaults. Throws an InputError at the first fault. */
export function readScenario(input: unknown): Scenario {
  // The version comes first: a newer document is bound to hold keys that are unknown here.
  checkVersion(memberOf(input, 'version'));
  const document = readObject(input, '', SECTIONS);
  const scenario: Scenario = {
    version: FORMAT_VERSION,
    geometry: readChosen(document, 'geometry'),
    fluid: readChosen(document, 'fluid'),
    flow: readParameters(document.flow, 'flow', FLOW_PARAMETERS),
    method: readChosen(document, 'method'),
    time: readParameters(document.time, 'time', TIME_PARAMETERS),
    seed: document.seed === undefined ? SEED.default : readNumber(document.seed, 'seed', SEED),
    view: readView(document.view),
  };
  const objection = METHODS[scenario.method.flow].objection(problemOf(scenario));
  if (objection) throw new InputError(`${objection.path} ${objection.message}`);
  return scenario;
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function differences(values: Document, defaults: Document): Document {
  return Object.fromEntries(
    Object.entries(values)
      .filter(([key, value]) => !isSame(value, defaults[key]))
      .map(([key, value]) => [
        key,
        isDocument(value) && isDocument(defaults[key]) ? differences(value, defaults[key]) : value,
      ]),
  );
}

/** The shortest document that reads back as this scenario, but for its version. */
export function withoutDefaults(scenario: Scenario): Document {
  const geometry = { kind: scenario.geometry.kind };
  const fluid = { model: scenario.fluid.model };
  const changed = differences({ ...scenario }, { ...readScenario({ geometry, fluid }) });
  return {
    ...changed,
    geometry: { ...geometry, ...(changed.geometry as Document) },
    fluid: { ...fluid, ...(changed.fluid as Document) },
  };
}

/** A copy of a document with the member at a dotted path replaced, or removed by undefined. */
export function withSetting(document: unknown, path: string, value: unknown): Document {
  const [typed, ...rest] = path.split('.');
  const members = isDocument(document) ? document : {};
  const key = findName(Object.keys(members), typed) ?? typed;
  return { ...members, [key]: rest.length > 0 ? withSetting(members[key], rest.join('.'), value) : value };
}
