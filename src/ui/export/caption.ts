// What a saved picture says about itself.
import { takesWi } from '../../lab/edits';
import { warningsOf } from '../../lab/report';
import { type ChosenSection, descriptorOf, type Scenario } from '../../lab/scenario';
import { formatNumber } from '../format';
import { describeMeasure } from '../measures';
import type { LabState } from '../store';

/** A symbol is set in italics, with a subscript after an underscore. Text is set as it is. */
export type Run = string | { symbol: string };
/** Kept on one line. */
export type Phrase = Run[];

export interface Caption {
  title: string;
  /** Each starts a new line. */
  lines: Phrase[][];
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
        return [[`${label}: ${(value as readonly unknown[]).length}`]];
    }
  });
  return [[title], ...settings];
}

/** A picture travels without the page's badge, so it carries any reason not to trust it. */
function doubtsOf({ outcome, shown }: LabState): string[] {
  if (outcome.status === 'failed') return ['the last good state of a run that failed'];
  if (outcome.status === 'running' && shown?.time === undefined) return ['not yet converged'];
  const health = outcome.result?.health;
  return [
    ...(outcome.steadyFailure ? ['no steady state was found'] : []),
    ...(health && warningsOf(health).length > 0 ? [health.isUnstable ? 'unstable' : 'under-resolved'] : []),
  ];
}

function statePhrases(state: LabState): Phrase[] {
  const { scenario, shown } = state;
  const measures = Object.entries(shown?.measures ?? {});
  const main = measures.find(([name]) => name === scenario.view.measure) ?? measures.at(0);
  return [
    // The Wi that is pictured, which after a failure is not the one asked for.
    ...(takesWi(scenario) ? [equation('Wi', shown?.Wi ?? scenario.flow.Wi)] : []),
    equation('Re', scenario.flow.Re),
    ...(main ? [[`${describeMeasure(scenario, main[0]).label} ${formatNumber(main[1], 5)}`]] : []),
    ...(shown?.time === undefined ? [] : [equation('t', shown.time, 3)]),
    ...doubtsOf(state).map((doubt) => [doubt]),
  ];
}

export function captionOf(state: LabState): Caption {
  const { scenario } = state;
  const [geometry, fluid] = [phrasesOf(scenario, 'geometry'), phrasesOf(scenario, 'fluid')];
  return {
    title: scenario.title ?? `${descriptorOf(scenario, 'geometry').title}, ${descriptorOf(scenario, 'fluid').title}`,
    lines: [
      statePhrases(state),
      [...geometry, ...fluid],
      // A further line about the scenario, such as what it is compared with, goes here.
    ],
  };
}
