// Changes that a person makes to a scenario, with whatever must change along with them. Each gives
// a document that is still to be read.
import { feelsWi } from '../fluids/differential/fluid';
import { isMotion } from '../geometry/shape';
import type { Method } from '../solvers/simulation';
import { changesFor, TWIN_SECTIONS } from './comparison';
import { InputError } from './input-error';
import { fittedToMethod } from './method-fit';
import { applies, type Document, findName, isDocument, readParameters } from './readers';
import { FLUIDS, GEOMETRIES, METHODS } from './registry';
import {
  CHOSEN_SECTIONS,
  type ChosenSection,
  descriptorOf,
  readScenario,
  type Scenario,
  twinOf,
  withoutSetting,
  withSetting,
} from './scenario';
import { DERIVED_PATHS, unitsFitting } from './units';

export function isAxisymmetric({ geometry }: Pick<Scenario, 'geometry'>): boolean {
  const domain = GEOMETRIES[geometry.kind].shape(geometry);
  return !isMotion(domain) && domain.axisymmetric;
}

export const hasWalls = ({ geometry }: Pick<Scenario, 'geometry'>): boolean =>
  !isMotion(GEOMETRIES[geometry.kind].shape(geometry));

export const followsMolecules = ({ method }: Pick<Scenario, 'method'>): boolean =>
  METHODS[method.flow].variant?.(method) !== undefined;

/** Undefined without a closure. */
export function holdingOf({ method }: Pick<Scenario, 'method'>): Method['holds'] | 'molecules' {
  const closure = METHODS[method.flow].variant?.(method);
  return closure && (closure.holds ?? 'molecules');
}

export const takesWi = ({ fluid }: Pick<Scenario, 'fluid'>): boolean => feelsWi(FLUIDS[fluid.model].fluid(fluid));

const isChosen = (section: string): section is ChosenSection => section in CHOSEN_SECTIONS;

function needsGrid(kind: string): boolean {
  const domain = GEOMETRIES[kind].shape(readParameters({}, 'geometry', GEOMETRIES[kind].parameters));
  return !isMotion(domain) && domain.needsGrid === true;
}

function withChoice(scenario: Scenario, section: ChosenSection, name: string): Document {
  const { geometry, fluid, flow, method, time, view } = scenario;
  const { key, registry } = CHOSEN_SECTIONS[section];
  const { parameters } = registry[name];
  if (section === 'geometry') {
    const isUsualMethod = method.flow === (GEOMETRIES[geometry.kind].defaultMethod ?? 'spectral');
    const moved = {
      ...scenario,
      geometry: { kind: name },
      // The same number can be mild in one geometry and hopeless in the next.
      flow: {
        Wi: FLUIDS[fluid.model].Wi ? flow.Wi : Math.min(flow.Wi, GEOMETRIES[name].typicalWi / 2),
        Re: isUsualMethod ? 0 : flow.Re,
      },
      method: isUsualMethod ? { resolution: method.resolution, polymer: method.polymer } : method,
      time: time.drive === 'step-strain' ? { mode: time.mode } : time,
      view: { field: view.field, layers: view.layers },
    };
    // A closure may serve the rheometer only, or planar flows only. Few methods can take a geometry that has only a grid.
    if (!(followsMolecules(scenario) || needsGrid(name)) || isReadable(moved)) return moved;
    if (needsGrid(name) && FLUIDS[fluid.model].defaultPolymer)
      throw new InputError(
        'geometry.kind needs a fluid with a closed equation, such as oldroyd-b. Change the fluid first.',
      );
    return { ...moved, method: { resolution: method.resolution } };
  }
  if (section !== 'fluid')
    return {
      ...scenario,
      [section]: { [key]: name, ...('resolution' in parameters && { resolution: method.resolution }) },
    };

  const [fresh, usual] = [name, fluid.model].map((model) =>
    readScenario({ geometry: { kind: FLUIDS[model].defaultMethod ? 'channel' : 'rheometer' }, fluid: { model } }),
  );
  // β means the same in the models that share its default.
  const keepsBeta = fresh.fluid.beta !== undefined && fresh.fluid.beta === usual.fluid.beta;
  const document = {
    ...scenario,
    fluid: { model: name, ...(keepsBeta && { beta: fluid.beta }) },
    flow: {
      ...flow,
      Wi:
        takesWi(fresh) && takesWi(scenario) && FLUIDS[name].Wi === FLUIDS[fluid.model].Wi
          ? flow.Wi
          : (FLUIDS[name].Wi?.default ?? Math.min(fresh.flow.Wi, GEOMETRIES[geometry.kind].typicalWi / 2)),
    },
    view: {
      ...view,
      ...(view.measure && FLUIDS[fluid.model].measures?.[view.measure] && { measure: undefined }),
      ...(fresh.view.field !== usual.view.field && { field: undefined, range: undefined }),
      ...(view.sensitivity && !takesWi(fresh) && { sensitivity: undefined, range: undefined }),
    },
  };
  // Molecules and continuum equations need each their own methods.
  const changesKind =
    FLUIDS[name].defaultPolymer !== undefined || followsMolecules(scenario) || fresh.method.flow !== usual.method.flow;
  if (!changesKind || isReadable(document)) return document;
  const suited = { ...document.fluid, ...FLUIDS[name].onGrid?.values };
  const onGrid = { ...document, fluid: suited, method: { flow: method.flow, resolution: method.resolution } };
  if (METHODS[method.flow].usesGrid && isReadable(onGrid)) return onGrid;
  return { ...document, method: { resolution: method.resolution } };
}

function withEdit(scenario: Scenario, path: string, value: unknown): Document {
  const [section, key] = path.split('.');
  if (!isChosen(section)) return withSetting(scenario, path, value);
  if (key === CHOSEN_SECTIONS[section].key) {
    const chosen = withChoice(scenario, section, String(value));
    return section === 'geometry' ? fittedToMethod(chosen, scenario, String(value), isReadable) : chosen;
  }

  const document = withSetting(scenario, path, value);
  const values = document[section];
  for (const [other, parameter] of Object.entries(descriptorOf(scenario, section).parameters)) {
    if (isDocument(values) && !applies(parameter, values)) delete values[other];
  }
  return path === 'geometry.axisymmetric' && !value ? withSetting(document, 'view.revolved', undefined) : document;
}

function isReadable(document: Document): boolean {
  try {
    readScenario(document);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A fluid that has no steady state is started from rest instead. */
function timeFitting(document: Document, time: Scenario['time']): Document {
  const startUp = { mode: 'transient', end: time.end };
  return !isReadable(document) && isReadable({ ...document, time: startUp }) ? startUp : time;
}

const withoutDerived = (document: Document): Document =>
  DERIVED_PATHS.reduce((rest, path) => withoutSetting(rest, path), document);

/** A comparison gives up its settings, the least important first, before it stands in the way of an edit. */
function keptComparison(document: Document, compare: Scenario['compare']): unknown {
  const order = ['method', 'time', 'geometry', 'fluid', 'flow'];
  const without = (sections: string[]) => compare && sections.reduce<Document>(withoutSetting, { ...compare });
  const candidates = [[], ...order.map((section) => [section]), ...order.map((_, i) => order.slice(0, i + 1))];
  return candidates.map(without).find((kept) => !kept || isReadable({ ...document, compare: kept }));
}

/** Undefined removes a setting. A path such as `compare.fluid.beta` edits the second scenario of a comparison. */
export function edited(scenario: Scenario, path: string, value: unknown): Document {
  const [section, twinSection, key] = path.split('.');
  const twin =
    key !== undefined &&
    section === 'compare' &&
    TWIN_SECTIONS.some((name) => name === twinSection) &&
    twinOf(scenario);
  if (twin) {
    const changed = readScenario(
      withEdit({ ...twin, view: { ...twin.view, sensitivity: undefined } }, path.slice('compare.'.length), value),
    );
    return { ...scenario, compare: { layout: scenario.compare?.layout, ...changesFor(scenario, changed) } };
  }
  if (section === 'compare') {
    // A range locked for a field means nothing for a difference.
    const document = withSetting(scenario, path, value);
    const showsDifference = ({ compare }: { compare?: unknown }): boolean =>
      isDocument(compare) && compare.layout === 'difference';
    return showsDifference(document) === showsDifference(scenario)
      ? document
      : withSetting(document, 'view.range', undefined);
  }
  if (section !== 'units' && section !== 'flow' && !isChosen(section)) return withSetting(scenario, path, value);

  const { units, compare, sweep, ...core } = scenario;
  const document: Document =
    section === 'units'
      ? withSetting(value === undefined && path === 'units' ? core : withoutDerived({ ...core, units }), path, value)
      : withEdit(core, path, value);
  if (section === 'fluid') document.time = timeFitting(document, core.time);
  if (units && section !== 'units') document.units = unitsFitting(readScenario(document), units);
  return {
    ...document,
    compare: keptComparison(document, compare),
    sweep,
  };
}

/**
 * Sets members of a document in turn, and checks only the outcome. Units and the numbers that they
 * give stay in step: whichever is set prevails.
 */
export function withSettings(
  document: Document,
  settings: readonly (readonly [path: string, value: unknown])[],
): Scenario {
  const apply = (base: Document): Document =>
    settings.reduce((sum, [path, value]) => withSetting(sum, path, value), base);
  const setsUnits = settings.some(
    ([path, value]) => /^units(\.|$)/i.test(path) && (value !== undefined || path.includes('.')),
  );
  if (setsUnits) return readScenario(apply(withoutDerived(document)));
  if (settings.length === 0 || !findName(Object.keys(document), 'units')) return readScenario(apply(document));
  const { units, flow, fluid } = readScenario(document);
  const numbers = [
    ['flow', flow],
    ['fluid.beta', fluid.beta],
  ] as const;
  const filled = numbers.reduce(
    (sum, [path, value]) => (value === undefined ? sum : withSetting(sum, path, value)),
    document,
  );
  const plain = readScenario(withoutSetting(apply(filled), 'units'));
  return settings.some(([path]) => /^units$/i.test(path))
    ? plain
    : readScenario({ ...plain, units: unitsFitting(plain, units) });
}

/** The settings of a comparison with the same flow of a Newtonian fluid of the same viscosity. */
export function newtonianTwin(scenario: Scenario): Document {
  const inelastic = { layout: scenario.compare?.layout, flow: { Wi: 0 } };
  const usualMethod = { flow: GEOMETRIES[scenario.geometry.kind].defaultMethod ?? 'spectral' };
  // Not every method can take Wi = 0.
  return isReadable({ ...scenario, compare: inelastic })
    ? inelastic
    : { ...inelastic, fluid: { model: 'newtonian' }, method: usualMethod };
}
