// The `compare` of a scenario: a second one, B, told by how it differs from the first, A. A section
// that names its kind stands alone. In any other, B follows A but for the members given.
import { type Document, findName, isDocument, readChoice, readObject } from './readers';
import type { Scenario } from './scenario';

export const LAYOUTS = { halves: 'Halves', 'side-by-side': 'Beside', difference: 'Difference' } as const;

export type Layout = keyof typeof LAYOUTS;

/** With the member that names each one's kind. */
const SECTIONS = { geometry: 'kind', fluid: 'model', flow: '', method: 'flow', time: 'mode' } as const;

export type TwinSection = keyof typeof SECTIONS;
export const TWIN_SECTIONS = Object.keys(SECTIONS) as TwinSection[];

/** A member that is null is left out of B. */
type Changes = Partial<Record<TwinSection, Document>>;

export interface Comparison extends Changes {
  layout: Layout;
}

const standsAlone = (section: TwinSection, members: Document): boolean =>
  findName(Object.keys(members), SECTIONS[section]) !== undefined;

function sectionOf(own: Document, section: TwinSection, changes: unknown): unknown {
  if (!isDocument(changes)) return changes ?? own;
  const members = standsAlone(section, changes) ? {} : { ...own };
  const replaced = Object.entries(changes).map(([key, value]) => [
    findName(Object.keys(members), key) ?? key,
    value ?? undefined,
  ]);
  return { ...members, ...Object.fromEntries(replaced) };
}

/** B, still to be read. */
export function twinDocument(scenario: Scenario, changes: Changes): Document {
  const sections = TWIN_SECTIONS.map((section) => [section, sectionOf(scenario[section], section, changes[section])]);
  return { ...Object.fromEntries(sections), seed: scenario.seed };
}

/** `read` checks a document and gives its scenario. */
export function readComparison(value: unknown, scenario: Scenario, read: (document: Document) => Scenario): Comparison {
  const { layout = 'halves', ...typed } = readObject(value, 'compare', ['layout', ...TWIN_SECTIONS]);
  const twin = read(twinDocument(scenario, typed));
  const comparison: Comparison = { layout: readChoice(layout, 'compare.layout', Object.keys(LAYOUTS) as Layout[]) };
  for (const section of TWIN_SECTIONS) {
    const members = typed[section];
    if (!isDocument(members)) continue;
    const values: Document = twin[section];
    const known = Object.keys({ ...scenario[section], ...values });
    const keys = Object.keys(members).flatMap((key) => findName(known, key) ?? []);
    if (keys.length > 0) comparison[section] = Object.fromEntries(keys.map((key) => [key, values[key] ?? null]));
  }
  return comparison;
}

/** The changes that make B `twin`. Members that were held before stay held, even where they now equal A's. */
export function changesFor(scenario: Scenario, twin: Scenario): Changes {
  const sections = TWIN_SECTIONS.map((section) => {
    const [own, other]: Document[] = [scenario[section], twin[section]];
    const held = scenario.compare?.[section] ?? {};
    if (own[SECTIONS[section]] !== other[SECTIONS[section]]) return [section, other];
    const keys = Object.keys({ ...own, ...other }).filter(
      (key) => (key in held && !standsAlone(section, held)) || JSON.stringify(own[key]) !== JSON.stringify(other[key]),
    );
    return [section, Object.fromEntries(keys.map((key) => [key, other[key] ?? null]))];
  });
  return Object.fromEntries(sections) as Changes;
}
