// A refusal or a remedy as the page's controls would put it. Files and the command line know settings by their paths.
import { CHOSEN_SECTIONS, type ChosenSection, descriptorOf, type Scenario } from './scenario';

const SHARED: Record<string, string> = {
  'flow.Wi': 'Wi',
  'flow.Re': 'Re',
  'method.polymer': '“Polymer by”',
  'time.mode': '“Time”',
};

function labelOf(scenario: Scenario, section: string, key: string): string | undefined {
  const path = `${section}.${key}`;
  if (path in SHARED || !Object.hasOwn(CHOSEN_SECTIONS, section)) return SHARED[path];
  const chosen = section as ChosenSection;
  if (key === CHOSEN_SECTIONS[chosen].key) return `the ${section}`;
  const { parameters } = descriptorOf(scenario, chosen);
  return Object.hasOwn(parameters, key) ? `“${parameters[key].label}”` : undefined;
}

/** A path that has no control in this scenario stays as it is. */
export function withLabels(text: string, scenario: Scenario): string {
  return text
    .replace(
      /\b([a-z]+)\.([A-Za-z]+)\b/g,
      (path, section: string, key: string) => labelOf(scenario, section, key) ?? path,
    )
    .replace(/” must be (true|false)\b/, (_, value) => `” must be ${value === 'true' ? 'on' : 'off'}`)
    .replace(/^(geometry|fluid|method) /, 'the $1 ')
    .replace(/^the /, 'The ');
}
