import { listOf } from '../lab/input-error';
import { describeRange } from '../lab/readers';
import { FLOW_PARAMETERS, SEED } from '../lab/registry';
import { CHOSEN_SECTIONS } from '../lab/scenario';
import type { Parameter, ParameterTable } from '../lab/types';
import { QUANTITIES } from '../lab/units';

function describeValues(parameter: Parameter): string {
  switch (parameter.type) {
    case 'number':
      return describeRange(parameter);
    case 'choice':
      return listOf(parameter.choices);
    case 'switch':
      return 'true or false';
    case 'rows':
      return `a list of up to ${parameter.mostRows} objects with ${listOf(Object.keys(parameter.columns))}`;
  }
}

function describeTable(prefix: string, table: ParameterTable, indent: string): string[] {
  return Object.entries(table).map(([key, parameter]) => {
    const usual = parameter.type === 'rows' || parameter.default === undefined ? '' : ` (default ${parameter.default})`;
    const when = parameter.only ? `, if ${parameter.only.key} is ${listOf(parameter.only.values.map(String))}` : '';
    return `${indent}${prefix}${key}: ${describeValues(parameter)}${usual}${when}\n${indent}    ${parameter.help}`;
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
    ...describeTable('units.', QUANTITIES, '  '),
    ...describeTable('', { seed: SEED }, '  '),
  ];
  return ['', 'Settings:', ...chosen, ...common].join('\n');
}
