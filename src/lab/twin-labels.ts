// A few words for each of two scenarios, that say how they differ.
import { toFigures } from '../numerics/figures';
import type { Figure, FiguresParameter, ParameterTable } from '../numerics/parameter';
import { TWIN_SECTIONS, type TwinSection } from './comparison';
import { applies, type Document } from './readers';
import { FLOW_PARAMETERS } from './registry';
import { CHOSEN_SECTIONS, descriptorOf, isSame, type Scenario } from './scenario';

const MOST_FIGURE_CHANGES = 3;

function describeMember(table: ParameterTable, key: string, value: unknown): string {
  const parameter = table[key];
  const name = parameter.type === 'number' && parameter.symbol ? parameter.symbol : parameter.label.toLowerCase();
  if (typeof value === 'number') return `${name} = ${toFigures(value, 4)}`;
  if (typeof value === 'boolean') return value ? name : `not ${name}`;
  if (Array.isArray(value)) return `${value.length} ${name}`;
  return typeof value === 'string' ? value : `usual ${name}`;
}

/** Drawings that are alike but for a number or two are told apart by those. */
function describeFigures({ shapes, label }: FiguresParameter, own: Figure[], theirs: Figure[]): string[] {
  const name = label.toLowerCase();
  if (own.length !== theirs.length) return [`${name}: ${own.length}`];
  const isAlike = own.every(({ shape, points }, i) => shape === theirs[i].shape && isSame(points, theirs[i].points));
  const changes = own.flatMap((figure, i) => {
    const { parameters } = shapes[figure.shape];
    const keys = Object.keys(parameters).filter((key) => figure[key] !== theirs[i][key]);
    return keys.map((key) => describeMember(parameters, key, figure[key]));
  });
  return isAlike && changes.length <= MOST_FIGURE_CHANGES ? changes : [`its own ${name}`];
}

function describeSection(scenario: Scenario, other: Scenario, section: TwinSection): string[] {
  const [own, theirs]: Document[] = [scenario[section], other[section]];
  if (section !== 'flow' && own[CHOSEN_SECTIONS[section].key] !== theirs[CHOSEN_SECTIONS[section].key])
    return [descriptorOf(scenario, section).title];
  const table: ParameterTable = section === 'flow' ? FLOW_PARAMETERS : descriptorOf(scenario, section).parameters;
  return Object.keys(table)
    .filter((key) => applies(table[key], own) && applies(table[key], theirs) && !isSame(own[key], theirs[key]))
    .flatMap((key) =>
      table[key].type === 'figures'
        ? describeFigures(table[key], own[key] as Figure[], theirs[key] as Figure[])
        : describeMember(table, key, own[key]),
    );
}

export function labelAgainst(scenario: Scenario, other: Scenario): string {
  const label = TWIN_SECTIONS.flatMap((section) => describeSection(scenario, other, section)).join(', ');
  return label === 'Wi = 0' ? 'Wi = 0, Newtonian' : label || `Wi = ${toFigures(scenario.flow.Wi, 4)}`;
}
