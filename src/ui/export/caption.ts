// What a saved picture says about itself.
import { takesWi } from '../../lab/edits';
import { hintOf } from '../../lab/report';
import { type ChosenSection, descriptorOf, type Scenario, twinOf } from '../../lab/scenario';
import type { Verdict } from '../../lab/trust/verdict';
import { labelAgainst } from '../../lab/twin-labels';
import { formatNumber } from '../format';
import { describeMeasure } from '../measures';
import type { Answer, LabState } from '../store';
import { useTrust } from '../trust/trust-store';

/** A symbol is set in italics, with a subscript after an underscore. Text is set as it is. */
export type Run = string | { symbol: string };
/** Kept on one line. */
export type Phrase = Run[];

export interface Caption {
  title: string;
  /** Lines about what is pictured, and in smaller print about how it was set up. */
  results: Phrase[][];
  settings: Phrase[][];
}

const equation = (symbol: string, value: number, digits?: number): Phrase => [
  { symbol },
  ` = ${formatNumber(value, digits)}`,
];

/** What a section names, its main numbers, and any other setting that is not as usual. */
function phrasesOf(scenario: Scenario, section: ChosenSection): Phrase[] {
  const { title, parameters } = descriptorOf(scenario, section);
  const settings = Object.entries(parameters).flatMap(([key, parameter]): Phrase[] => {
    const value = scenario[section][key];
    const label = parameter.label.toLowerCase();
    const isUsual = value === parameter.default;
    if (value === undefined || (isUsual && (parameter.expert || parameter.type === 'switch'))) return [];
    switch (parameter.type) {
      case 'number':
        return [
          parameter.symbol ? equation(parameter.symbol, Number(value)) : [`${label} ${formatNumber(Number(value))}`],
        ];
      case 'choice':
        return [[`${label} ${value as string}`]];
      case 'switch':
        return [[value ? label : `not ${label}`]];
      case 'rows':
      case 'figures':
        return [[`${label}: ${(value as readonly unknown[]).length}`]];
    }
  });
  return [[title], ...settings];
}

/** A picture travels without the page's badge, so it carries any reason not to trust it. */
function doubtsOf({ outcome, shown }: Answer, verdict?: Verdict): string[] {
  if (outcome.status === 'failed') return ['the last good state of a run that failed'];
  if (outcome.status === 'running' && shown?.time === undefined) return ['not yet converged'];
  const health = outcome.result?.health;
  const judged = verdict && verdict !== 'unknown' ? verdict : health && hintOf(health) && 'under-resolved';
  return [
    ...(outcome.steadyFailure ? ['no steady state was found'] : []),
    ...(health?.isUnstable ? ['unstable'] : []),
    ...(judged === 'marginal' || judged === 'under-resolved' ? [judged] : []),
  ];
}

function resultPhrases(scenario: Scenario, answer: Answer, measure: string | undefined, verdict?: Verdict): Phrase[] {
  const { shown } = answer;
  const measures = Object.entries(shown?.measures ?? {});
  const main = measures.find(([name]) => name === measure) ?? measures.at(0);
  return [
    // The Wi that is pictured, which after a failure is not the one asked for.
    ...(takesWi(scenario) ? [equation('Wi', shown?.Wi ?? scenario.flow.Wi)] : []),
    equation('Re', scenario.flow.Re),
    ...(main ? [[`${describeMeasure(scenario, main[0]).label} ${formatNumber(main[1], 5)}`]] : []),
    ...(shown?.time === undefined ? [] : [equation('t', shown.time, 3)]),
    ...doubtsOf(answer, verdict).map((doubt) => [doubt]),
  ];
}

const lettered = (letter: string, [first, ...rest]: Phrase[]): Phrase[] => [[`${letter}:  `, ...first], ...rest];

export function captionOf(state: LabState): Caption {
  const { scenario } = state;
  const { measure } = scenario.view;
  const title =
    scenario.title ?? `${descriptorOf(scenario, 'geometry').title}, ${descriptorOf(scenario, 'fluid').title}`;
  const results = resultPhrases(scenario, state, measure, useTrust.getState().estimate?.verdict);
  const settings = [...phrasesOf(scenario, 'geometry'), ...phrasesOf(scenario, 'fluid')];
  const twin = twinOf(scenario);
  if (!twin || !state.twin) return { title, results: [results], settings: [settings] };
  const changes = labelAgainst(twin, scenario).split(', ');
  return {
    title,
    results: [lettered('A', results), lettered('B', resultPhrases(twin, state.twin, measure))],
    settings: [
      lettered('A', settings),
      lettered(
        'B is A, but for',
        changes.map((change) => [change]),
      ),
    ],
  };
}
