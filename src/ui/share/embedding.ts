// `?embed=` before the # lists what an embedded lab shows beside the flow: parts of the screen, and
// the paths of settings that get a control.
import { applies, findName } from '../../lab/readers';
import { FLOW_PARAMETERS, flowParametersOf } from '../../lab/registry';
import { CHOSEN_SECTIONS, type ChosenSection, descriptorOf, type Scenario } from '../../lab/scenario';
import type { Parameter, ParameterTable } from '../../lab/types';

export const PARTS = {
  title: 'Title and note',
  view: 'Field and layers',
  drawing: 'Drawing tools',
  microscope: 'Microscope',
  colours: 'Colour bar',
  playback: 'Play and pause',
  charts: 'Plots',
  convergence: 'Convergence plot',
  sweep: 'Sweep',
  wi: 'Wi slider and curve',
  setup: 'All the set-up',
  probe: 'Probe',
  measures: 'Measures',
  trust: 'Trust',
} as const;

export type Part = keyof typeof PARTS;

/** Always shown. Naming nothing else asks for the flow alone. */
const FLOW = 'flow';
/** The drawing tools, microscope, playback, plots and a sweep take no room unless the scenario has them. */
export const USUAL_PARTS: readonly Part[] = [
  'title',
  'drawing',
  'microscope',
  'colours',
  'playback',
  'charts',
  'sweep',
  'wi',
];

export interface Embedding {
  parts: readonly Part[];
  paths: readonly string[];
  /** As they were typed. */
  unknown: readonly string[];
}

const SECTIONS = Object.keys(CHOSEN_SECTIONS) as ChosenSection[];

/** Of any geometry, fluid or method, since a menu in the embedding may lead to another. */
function everyPath(): string[] {
  const chosen = SECTIONS.flatMap((section) => {
    const { key, registry } = CHOSEN_SECTIONS[section];
    const keys = Object.values(registry).flatMap(({ parameters }) => Object.keys(parameters));
    return [key, ...keys].map((own) => `${section}.${own}`);
  });
  return [...chosen, ...Object.keys(FLOW_PARAMETERS).map((key) => `flow.${key}`)];
}

/** Undefined for the full lab. */
export function readEmbedding(query: string): Embedding | undefined {
  const list = [...new URLSearchParams(query)].find(([key]) => key.toLowerCase() === 'embed')?.[1];
  if (list === undefined || /^(0|false)$/i.test(list)) return undefined;
  if (/^(|1|true)$/i.test(list)) return { parts: USUAL_PARTS, paths: [], unknown: [] };
  const typed = list.split(/[\s,;]+/).filter(Boolean);
  const [parts, paths] = [Object.keys(PARTS) as Part[], everyPath()];
  const among = <Name extends string>(names: Name[]) => [
    ...new Set(typed.flatMap((own) => findName(names, own) ?? [])),
  ];
  return {
    parts: among(parts),
    paths: among(paths),
    unknown: typed.filter((own) => !findName([FLOW, ...parts, ...paths], own)),
  };
}

export const embeddingQuery = (names: readonly string[], theme?: string): string =>
  `?embed=${names.join(',') || FLOW}${theme ? `&theme=${theme}` : ''}`;

export type Setting = { path: string; label: string; value: unknown } & (
  | { parameter: Parameter }
  | { options: Record<string, string> }
);

function parametersIn(section: string, table: ParameterTable, values: Readonly<Record<string, unknown>>): Setting[] {
  return Object.entries(table)
    .filter(([, own]) => applies(own, values) && !(own.type === 'number' && own.min === own.max))
    .map(([key, parameter]) => ({ path: `${section}.${key}`, label: parameter.label, value: values[key], parameter }));
}

/** The settings that this scenario has. */
export function settingsOf(scenario: Scenario): Setting[] {
  const chosen = SECTIONS.flatMap((section) => {
    const { key, registry } = CHOSEN_SECTIONS[section];
    const menu = {
      path: `${section}.${key}`,
      label: section[0].toUpperCase() + section.slice(1),
      value: scenario[section][key],
      options: Object.fromEntries(Object.entries(registry).map(([name, { title }]) => [name, title])),
    };
    return [menu, ...parametersIn(section, descriptorOf(scenario, section).parameters, scenario[section])];
  });
  return [...parametersIn('flow', flowParametersOf(scenario.fluid), scenario.flow), ...chosen];
}

const escaped = (text: string): string => text.replaceAll(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export const iframeOf = (address: string, title = 'Weissenberg Lab'): string =>
  `<iframe src="${escaped(address)}" title="${escaped(title)}" width="100%" height="680" style="border: 0" loading="lazy"></iframe>`;
