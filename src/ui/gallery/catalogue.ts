// What the gallery says of a preset, and how it is found.
import { PRESETS } from '../../lab/presets';
import type { Preset } from '../../lab/presets/preset';
import type { Document } from '../../lab/readers';
import { CHOSEN_SECTIONS, type ChosenSection } from '../../lab/scenario';

/** The title of what a document names in a section. Reading every preset in full would be slow. */
function titleIn(document: Document, section: ChosenSection): string | undefined {
  const { key, registry } = CHOSEN_SECTIONS[section];
  return registry[(document[section] as Record<string, string> | undefined)?.[key] ?? '']?.title;
}

const citationOf = (paper: string): string =>
  paper.replace(/-(?=\d)/, ' ').replaceAll(/\b\p{L}/gu, (first) => first.toUpperCase());

const joined = (parts: unknown[]): string => parts.filter(Boolean).join(' · ');

export function summaryOf(document: Document): string {
  const isInTime = (document.time as Document | undefined)?.mode === 'transient';
  return joined([titleIn(document, 'fluid'), isInTime && 'in time']);
}

/** In any letter case, and with or without accents and hyphens. */
const folded = (text: string): string =>
  text
    .normalize('NFKD')
    .replaceAll(/[\p{M}\p{Pd}'’]/gu, '')
    .toLowerCase();

export const keywordsOf = (document: Document): string =>
  joined([
    ...Object.keys(CHOSEN_SECTIONS).map((section) => titleIn(document, section as ChosenSection)),
    (document.geometry as Document).kind,
    (document.fluid as Document).model,
    summaryOf(document),
    document.title,
    document.note,
  ]);

/** Every word of the query must be there, in any order. */
export function matches(query: string, text: string): boolean {
  const haystack = folded(text);
  return folded(query)
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}

export interface Entry extends Preset {
  group: string;
  summary: string;
  keywords: string;
}

const ENTRIES = PRESETS.map((preset): Entry => {
  const { name, title, paper, document } = preset;
  const group = paper ? 'Methods of the papers' : (titleIn(document, 'geometry') ?? '');
  const summary = joined([paper && citationOf(paper), summaryOf(document)]);
  return { ...preset, group, summary, keywords: joined([name, title, group, summary, keywordsOf(document)]) };
});

/** The presets that match, under their headings. */
export function groupsMatching(query: string): [heading: string, entries: Entry[]][] {
  const found = ENTRIES.filter(({ keywords }) => matches(query, keywords));
  const headings = new Set(found.map(({ group }) => group));
  return [...headings].map((heading) => [heading, found.filter(({ group }) => group === heading)]);
}
