import { listOf } from '../lab/input-error';
import { describeRange } from '../lab/readers';
import { FLOW_PARAMETERS, SEED, TIME_PARAMETERS } from '../lab/registry';
import { CHOSEN_SECTIONS } from '../lab/scenario';
import type { ParameterTable } from '../lab/types';

function describeTable(prefix: string, table: ParameterTable, indent: string): string[] {
  return Object.entries(table).map(([key, parameter]) => {
    const allowed = parameter.type === 'number' ? describeRange(parameter) : listOf(parameter.choices);
    const usual = parameter.default === undefined ? '' : ` (default ${parameter.default})`;
    return `${indent}${prefix}${key}: ${allowed}${usual}\n${indent}    ${parameter.help}`;
  });
}

/** Every path that --set takes, from the descriptors. */
export function settingsHelp(): string {
  const chosen = Object.entries(CHOSEN_SECTIONS).flatMap(([section, { key, registry }]) =>
    Object.entries(registry).flatMap(([name, { title, parameters }]) => [
      `  ${section}.${key}=${name}: ${title}`,
      ...describeTable(`${section}.`, parameters, '    '),
    ]),
  );
  const common = [
    ...describeTable('flow.', FLOW_PARAMETERS, '  '),
    ...describeTable('time.', TIME_PARAMETERS, '  '),
    ...describeTable('', { seed: SEED }, '  '),
  ];
  return ['', 'Settings:', ...chosen, ...common].join('\n');
}
