// The settings that a sweep can vary, and the scenario that has them at given values.
import { edited } from '../edits';
import { InputError, listOf, quote } from '../input-error';
import { applies, type Document, findName, isDocument, readChoice } from '../readers';
import { flowParametersOf, SEED } from '../registry';
import { CHOSEN_SECTIONS, type ChosenSection, descriptorOf, keysOf, readScenario, type Scenario } from '../scenario';
import type {
  ChoiceParameter,
  Figure,
  FiguresParameter,
  NumberParameter,
  ParameterTable,
  SwitchParameter,
} from '../types';
import { QUANTITIES, unitsFitting } from '../units';
import type { SweepValue } from './syntax';

export type Variable = (NumberParameter | ChoiceParameter | SwitchParameter) & {
  /** Of the choices that have them. */
  titles?: Readonly<Record<string, string>>;
  /** Of a quantity in SI units. */
  unit?: string;
};

/** In the order in which they are applied: a method must suit all the rest. */
const SECTIONS = {
  geometry: 'Geometry',
  fluid: 'Fluid model',
  time: 'Steady or in time',
  method: 'Method',
} as const satisfies Record<ChosenSection, string>;
const SECTION_NAMES = Object.keys(SECTIONS) as ChosenSection[];

const pathOfChoice = (section: ChosenSection): string => `${section}.${CHOSEN_SECTIONS[section].key}`;

/** Keys of a scenario that change no result. */
const INERT = ['version', 'view', 'title', 'note', 'sweep', 'compare'];

/** The members of a scenario that its results depend on. */
export const causesOf = (scenario: Scenario): Document =>
  Object.fromEntries(Object.entries(scenario).filter(([key]) => !INERT.includes(key)));

export const valueAt = (document: unknown, path: string): unknown =>
  keysOf(path).reduce(
    (member, key) => (isDocument(member) || Array.isArray(member) ? (member as Document)[key] : undefined),
    document,
  );

function variablesOfFigures(path: string, { shapes }: FiguresParameter, figures: Figure[]): [string, Variable][] {
  return figures.flatMap((figure, index) => {
    const { label, parameters } = shapes[figure.shape];
    return variablesIn(`${path}.${index}`, parameters, figure).map(([own, variable]): [string, Variable] => [
      own,
      { ...variable, label: `${label} ${index + 1}: ${variable.label.toLowerCase()}` },
    ]);
  });
}

function variablesIn(section: string, table: ParameterTable, values: Document): [string, Variable][] {
  return Object.entries(table).flatMap(([key, parameter]) => {
    const path = `${section}.${key}`;
    if (parameter.type === 'rows' || !applies(parameter, values)) return [];
    if (parameter.type === 'figures') return variablesOfFigures(path, parameter, values[key] as Figure[]);
    return 'min' in parameter && parameter.min === parameter.max ? [] : [[path, parameter]];
  });
}

/** By path. */
export function variablesOf(scenario: Scenario): Map<string, Variable> {
  const chosen = SECTION_NAMES.flatMap((section): [string, Variable][] => {
    const { key, registry } = CHOSEN_SECTIONS[section];
    const choice: Variable = {
      type: 'choice',
      label: SECTIONS[section],
      help: '',
      choices: Object.keys(registry),
      titles: Object.fromEntries(Object.entries(registry).map(([name, { title }]) => [name, title])),
      default: scenario[section][key] as string,
    };
    const { parameters } = descriptorOf(scenario, section);
    return [[pathOfChoice(section), choice], ...variablesIn(section, parameters, scenario[section])];
  });
  return new Map<string, Variable>([
    ...variablesIn('flow', flowParametersOf(scenario.fluid), scenario.flow),
    ...chosen,
    ...(scenario.units ? variablesIn('units', QUANTITIES, scenario.units) : []),
    ['seed', SEED],
  ]);
}

/** The proper spelling of a path that was typed in any letter case. */
export function spelledPath(scenario: Scenario, typed: string): string {
  const causes = causesOf(scenario);
  const [first, ...rest] = keysOf(typed);
  const section = findName(Object.keys(causes), first);
  if (section === undefined) {
    throw new InputError(
      `${quote(typed)} cannot be swept. Vary a setting of ${listOf(Object.keys(causes))}, such as flow.Wi.`,
    );
  }
  const values = causes[section];
  const known = findName([...variablesOf(scenario).keys()], keysOf(typed).join('.'));
  if (known) return known;
  // The sweep may also vary the model, to one with other parameters.
  const siblings = section in CHOSEN_SECTIONS ? Object.values(CHOSEN_SECTIONS[section as ChosenSection].registry) : [];
  const keys = [isDocument(values) ? values : {}, ...siblings.map(({ parameters }) => parameters)].flatMap(Object.keys);
  return [section, ...rest.map((key) => findName(keys, key) ?? key)].join('.');
}

function withChoice({ units, ...scenario }: Scenario, section: ChosenSection, value: SweepValue): Scenario {
  const path = pathOfChoice(section);
  const document = edited(scenario, path, readChoice(value, path, Object.keys(CHOSEN_SECTIONS[section].registry)));
  // An edit takes a new geometry to a mild Wi and no inertia, but a sweep compares like with like.
  const Wi = section === 'fluid' ? valueAt(document, 'flow.Wi') : scenario.flow.Wi;
  const chosen = readScenario({ ...document, flow: { ...scenario.flow, Wi } });
  return units ? readScenario({ ...chosen, units: unitsFitting(chosen, units) }) : chosen;
}

/** Units and the numbers that they give are kept in step to about this share. */
const AGREEMENT = 1e-9;

function checkHeld(scenario: Scenario, path: string, value: SweepValue): void {
  const held = valueAt(scenario, path);
  if (typeof value !== 'number' || Math.abs(Number(held) - value) <= AGREEMENT * Math.abs(value)) return;
  throw new InputError(`${path} is decided by another setting that is varied. Vary only one of them.`);
}

function varied(scenario: Scenario, paths: readonly string[], values: readonly SweepValue[]): Scenario {
  // A choice decides which other settings exist, so choices come first. Units move Wi and Re, so they precede those.
  const choices = SECTION_NAMES.map(pathOfChoice);
  const rank = (i: number): number =>
    choices.includes(paths[i])
      ? choices.indexOf(paths[i])
      : choices.length + Number(typeof values[i] === 'number' && !paths[i].startsWith('units.'));
  const outcome = [...paths.keys()]
    .sort((a, b) => rank(a) - rank(b))
    .reduce((changed, i) => {
      // Choosing a model again would reset its parameters.
      if (valueAt(changed, paths[i]) === values[i]) return changed;
      const section = SECTION_NAMES[choices.indexOf(paths[i])];
      return section ? withChoice(changed, section, values[i]) : readScenario(edited(changed, paths[i], values[i]));
    }, scenario);
  for (const [i, path] of paths.entries()) checkHeld(outcome, path, values[i]);
  return outcome;
}

/** The scenario with these values at these paths, or why they cannot work together. */
export function tryVaried(...args: Parameters<typeof varied>): Scenario | string {
  try {
    return varied(...args);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
