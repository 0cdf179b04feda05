// The scenario: one JSON document that says all that is computed and shown. Its defaults belong
// to the format version, so changing one needs a new version and a migration.

import { type FluidModel, feelsWi } from '../fluids/differential/fluid';
import type { Geometry } from '../geometry/shape';
import { toFigures } from '../numerics/figures';
import type { Descriptor, Parameter, ParameterTable, Values } from '../numerics/parameter';
import { type Comparison, readComparison, twinDocument } from './comparison';
import { InputError, quote } from './input-error';
import { objectionTo } from './problem';
import {
  type Document,
  findName,
  isDocument,
  readChoice,
  readNumber,
  readObject,
  readParameters,
  readText,
} from './readers';
import { FLOW_PARAMETERS, FLUIDS, GEOMETRIES, METHODS, measuresOf, SEED, TIMINGS } from './registry';
import { readSweep, type SweepSettings } from './sweep/settings';
import { derivedFrom, readUnits, type Units, withDerived } from './units';
import { readView, type ViewSettings } from './view-settings';

export const FORMAT_VERSION = 1;

type Section<Key extends string> = Values<ParameterTable> & Readonly<Record<Key, string>>;

export interface Scenario {
  version: typeof FORMAT_VERSION;
  geometry: Section<'kind'>;
  fluid: Section<'model'>;
  flow: Values<typeof FLOW_PARAMETERS>;
  method: Section<'flow'>;
  time: Section<'mode'>;
  seed: number;
  view: ViewSettings;
  units?: Units;
  compare?: Comparison;
  title?: string;
  note?: string;
  sweep?: SweepSettings;
}

export const LONGEST_TITLE = 120;
export const LONGEST_NOTE = 1000;

/** The sections whose parameters depend on what they name. */
export const CHOSEN_SECTIONS = {
  geometry: { key: 'kind', registry: GEOMETRIES },
  fluid: { key: 'model', registry: FLUIDS },
  method: { key: 'flow', registry: METHODS },
  time: { key: 'mode', registry: TIMINGS },
} as const satisfies Record<string, { key: string; registry: Record<string, Descriptor> }>;

export type ChosenSection = keyof typeof CHOSEN_SECTIONS;

export function descriptorOf(scenario: Scenario, section: ChosenSection): Descriptor {
  const { key, registry } = CHOSEN_SECTIONS[section];
  const descriptor = registry[scenario[section][key] as string];
  const closure = section === 'method' ? METHODS[scenario.method.flow].variant?.(scenario.method) : undefined;
  return closure
    ? { ...descriptor, note: closure.note, equations: [...descriptor.equations, ...closure.equations] }
    : descriptor;
}

const SECTIONS = [
  'version',
  'geometry',
  'fluid',
  'flow',
  'method',
  'time',
  'seed',
  'view',
  'units',
  'compare',
  'title',
  'note',
  'sweep',
];

function memberOf(document: unknown, key: string): unknown {
  return isDocument(document) ? document[findName(Object.keys(document), key) ?? key] : undefined;
}

function readChosen<Name extends ChosenSection>(
  document: Document,
  path: Name,
  fallback?: string,
  model?: (typeof FLUIDS)[string],
): Scenario[Name] {
  const { key, registry } = CHOSEN_SECTIONS[path];
  const section = document[path];
  if (section !== undefined && !isDocument(section)) {
    throw new InputError(
      `${path} must be an object such as {"${key}": "${Object.keys(registry)[0]}"}, not ${quote(section)}.`,
    );
  }
  const typed = memberOf(section, key);
  const name = readChoice(typed === undefined ? fallback : typed, `${path}.${key}`, Object.keys(registry));
  const { parameters } = registry[name];
  const polymer = 'usesGrid' in registry[name] ? model?.onGrid?.polymer : model?.defaultPolymer;
  const table =
    polymer && 'variant' in registry[name]
      ? { ...parameters, polymer: { ...parameters.polymer, default: polymer } as Parameter }
      : parameters;
  return { [key]: name, ...readParameters(section, path, table, [key]) } as Scenario[Name];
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

/** A geometry or a fluid that has no steady state runs in time unasked. */
function readTime(document: Document, { defaultEnd }: Geometry, { defaultMethod }: FluidModel): Scenario['time'] {
  const time = readChosen(document, 'time', defaultMethod || defaultEnd ? 'transient' : 'steady');
  const lacksEnd = time.mode === 'transient' && memberOf(document.time, 'end') === undefined;
  return defaultEnd && lacksEnd ? { ...time, end: defaultEnd } : time;
}

/** Each setting is in range, but they may not work together. */
function readSettings(document: Document): Scenario {
  const geometry = readChosen(document, 'geometry');
  const fluid = readChosen(document, 'fluid');
  const material = FLUIDS[fluid.model].fluid(fluid);
  const Wi = { ...FLOW_PARAMETERS.Wi, ...FLUIDS[fluid.model].Wi, ...(!feelsWi(material) && { default: 0 }) };
  const Re = { ...FLOW_PARAMETERS.Re, default: GEOMETRIES[geometry.kind].defaultRe ?? FLOW_PARAMETERS.Re.default };
  return {
    version: FORMAT_VERSION,
    geometry,
    fluid,
    flow: readParameters(document.flow, 'flow', { Wi, Re }),
    method: readChosen(
      document,
      'method',
      FLUIDS[fluid.model].defaultMethod ?? GEOMETRIES[geometry.kind].defaultMethod ?? 'spectral',
      FLUIDS[fluid.model],
    ),
    time: readTime(document, GEOMETRIES[geometry.kind], FLUIDS[fluid.model]),
    seed: document.seed === undefined ? SEED.default : readNumber(document.seed, 'seed', SEED),
    view: readView(
      document.view,
      material.modes.length > 0 ? 'stretch' : 'speed',
      Object.keys(measuresOf({ geometry, fluid })),
    ),
  };
}

function readCore(document: Document): Scenario {
  const scenario = readSettings(document);
  const objection = objectionTo(scenario);
  if (objection) throw new InputError(`${objection.path} ${objection.message}`);
  return scenario;
}

/** Puts `context` before any fault that `read` finds. */
function within<T>(context: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${context} ${error.message}`) : error;
  }
}

function readInUnits(document: Document, units: Units): Scenario {
  const derived = derivedFrom(units);
  const hasBeta = 'beta' in readChosen(document, 'fluid');
  if (!hasBeta && units.polymerViscosity > 0)
    throw new InputError(
      'units.polymerViscosity must be 0 for a fluid without polymer. Give it all as units.solventViscosity.',
    );
  const flow = withDerived(withDerived(document.flow, 'flow.Wi', derived), 'flow.Re', derived);
  const fluid = hasBeta ? withDerived(document.fluid, 'fluid.beta', derived) : document.fluid;
  const [Wi, Re, beta] = Object.values(derived).map((value) => toFigures(value, 4));
  return within(`These units give Wi = ${Wi}, Re = ${Re} and β = ${beta}, but`, () =>
    readCore({ ...document, flow, fluid }),
  );
}

/** Checks a document and fills in its defaults. Throws an InputError at the first fault. */
export function readScenario(input: unknown): Scenario {
  // The version comes first: a newer document is bound to hold keys that are unknown here.
  checkVersion(memberOf(input, 'version'));
  const document = readObject(input, '', SECTIONS);
  const units = document.units === undefined ? undefined : readUnits(document.units);
  const core = units ? { ...readInUnits(document, units), units } : readCore(document);
  const readTwin = (twin: Document): Scenario => within('In compare,', () => readCore(twin));
  const extras = {
    compare: document.compare === undefined ? undefined : readComparison(document.compare, core, readTwin),
    title: readText(document.title, 'title', LONGEST_TITLE, true),
    note: readText(document.note, 'note', LONGEST_NOTE),
    sweep: document.sweep === undefined ? undefined : readSweep(document.sweep),
  };
  return { ...core, ...Object.fromEntries(Object.entries(extras).filter(([, value]) => value !== undefined)) };
}

const twins = new WeakMap<Scenario, Scenario>();

/** The second scenario of a comparison, looked at as the first is. */
export function twinOf(scenario: Scenario): Scenario | undefined {
  if (scenario.compare && !twins.has(scenario)) {
    const twin = readCore(twinDocument(scenario, scenario.compare));
    const { field, probes, sensitivity } = scenario.view;
    twins.set(scenario, { ...twin, view: { ...twin.view, field, probes, sensitivity } });
  }
  return twins.get(scenario);
}

export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The part of a scenario that decides what is computed. It reads as a scenario itself. */
export const essenceOf = ({ geometry, fluid, flow, method, time, seed }: Scenario): Document => ({
  geometry,
  fluid,
  flow,
  method,
  time,
  seed,
});

export const isSameProblem = (a: Scenario, b: Scenario): boolean => isSame(essenceOf(a), essenceOf(b));

function differences(values: object, defaults: object): Document {
  return Object.fromEntries(
    Object.entries(values).filter(([key, value]) => !isSame(value, (defaults as Document)[key])),
  );
}

/** What a section's members would be if they were left out. A method and a timing have defaults that follow the rest. */
function defaultsOf(scenario: Scenario, name: ChosenSection, usual: Scenario): Document {
  const { parameters } = descriptorOf(scenario, name);
  const declared = Object.fromEntries(Object.entries(parameters).map(([own, { default: value }]) => [own, value]));
  if (name === 'geometry' || name === 'fluid') return declared;
  const [{ key }, { geometry, fluid }] = [CHOSEN_SECTIONS[name], scenario];
  const chosen = readSettings({ geometry, fluid, [name]: { [key]: scenario[name][key] } });
  return { ...declared, ...chosen[name], [key]: usual[name][key] };
}

/** A short document that reads back as this scenario, but for its version. */
export function withoutDefaults(scenario: Scenario): Document {
  const usual = readSettings({ geometry: scenario.geometry, fluid: scenario.fluid });
  const changed = { geometry: scenario.geometry, fluid: scenario.fluid, ...differences(scenario, usual) };
  const sections = Object.entries(changed).map(([name, section]) => {
    if (!isDocument(section) || !(name in usual)) return [name, section];
    const isChosen = name in CHOSEN_SECTIONS;
    return [
      name,
      differences(
        section,
        isChosen ? defaultsOf(scenario, name as ChosenSection, usual) : usual[name as 'flow' | 'view'],
      ),
    ];
  });
  return Object.fromEntries(sections) as Document;
}

/** The keys of a dotted path. An item of a list is `walls[0]`, or `walls.0`, which needs no quotes in a shell. */
export const keysOf = (path: string): string[] => path.replaceAll(/\[(\d+)\]/g, '.$1').split('.');

function withMember(whole: unknown, [typed, ...rest]: string[], value: unknown, path: string): unknown {
  const replaced = (member: unknown): unknown => (rest.length > 0 ? withMember(member, rest, value, path) : value);
  if (/^\d+$/.test(typed) && !isDocument(whole)) {
    const [items, index] = [Array.isArray(whole) ? (whole as unknown[]) : [], Number(typed)];
    // The place after the last takes a new item.
    if (index > items.length - (rest.length > 0 || value === undefined ? 1 : 0))
      throw new InputError(`${quote(path)} names no item: the list has ${items.length}, counted from 0.`);
    const item = replaced(items[index]);
    return item === undefined ? items.toSpliced(index, 1) : items.toSpliced(index, 1, item);
  }
  const members = isDocument(whole) ? whole : {};
  const key = findName(Object.keys(members), typed) ?? typed;
  return { ...members, [key]: replaced(members[key]) };
}

/** A copy of a document with the member at a path replaced, or removed by undefined. */
export const withSetting = (document: unknown, path: string, value: unknown): Document =>
  withMember(isDocument(document) ? document : {}, keysOf(path), value, path) as Document;

/** A copy of a document that lacks even the key of the member at a dotted path. */
export function withoutSetting(document: Document, path: string): Document {
  const [typed, ...rest] = path.split('.');
  const key = findName(Object.keys(document), typed) ?? typed;
  const { [key]: member, ...others } = document;
  if (rest.length === 0) return others;
  return isDocument(member) ? { ...document, [key]: withoutSetting(member, rest.join('.')) } : document;
}
