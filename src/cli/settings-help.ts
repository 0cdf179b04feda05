import { listOf } from '../lab/input-error';
import { describeRange } from '../lab/readers';
import { FLOW_PARAMETERS, FLUIDS, flowParametersOf, SEED } from '../lab/registry';
import { CHOSEN_SECTIONS } from '../lab/scenario';
import type { FiguresParameter, Parameter, ParameterTable } from '../lab/types';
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
    case 'figures':
      return `a list of up to ${parameter.mostFigures} objects, each with a shape`;
  }
}

function describeShapes(path: string, { shapes, mostPoints }: FiguresParameter, indent: string): string[] {
  return Object.entries(shapes).flatMap(([name, { label, parameters, hasPoints }]) => [
    `${indent}${path}.N.shape=${name}: ${label}, as item N from 0`,
    ...describeTable(`${path}.N.`, parameters, `${indent}  `),
    ...(hasPoints ? [`${indent}  ${path}.N.points: a list of [x, y], up to ${mostPoints} in the whole drawing`] : []),
  ]);
}

function describeTable(prefix: string, table: ParameterTable, indent: string): string[] {
  return Object.entries(table).flatMap(([key, parameter]) => {
    const isList = parameter.type === 'figures' || parameter.type === 'rows';
    const usual = isList || parameter.default === undefined ? '' : ` (default ${parameter.default})`;
    const when = parameter.only ? `, if ${parameter.only.key} is ${listOf(parameter.only.values.map(String))}` : '';
    return [
      `${indent}${prefix}${key}: ${describeValues(parameter)}${usual}${when}\n${indent}    ${parameter.help}`,
      ...(parameter.type === 'figures' ? describeShapes(prefix + key, parameter, `${indent}  `) : []),
    ];
  });
}

/** Every path that --set takes, from the descriptors. */
export function settingsHelp(): string {
  const chosen = Object.entries(CHOSEN_SECTIONS).flatMap(([section, { key, registry }]) =>
    Object.entries(registry).flatMap(([name, { title, parameters }]) => [
      `  ${section}.${key}=${name}: ${title}`,
      ...describeTable(`${section}.`, parameters, '    '),
      ...(section === 'fluid' && FLUIDS[name].Wi
        ? describeTable('flow.', { Wi: flowParametersOf({ model: name }).Wi }, '    ')
        : []),
    ]),
  );
  const common = [
    ...describeTable('flow.', FLOW_PARAMETERS, '  '),
    ...describeTable('units.', QUANTITIES, '  '),
    ...describeTable('', { seed: SEED }, '  '),
  ];
  return ['', 'Settings:', ...chosen, ...common].join('\n');
}
