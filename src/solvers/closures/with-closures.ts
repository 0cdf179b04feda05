// A closure is a way of finding the polymer's stress from its molecules. It is chosen by
// `method.polymer`, and brings its own settings, objections and simulation to a method of the flow.
import type { ChoiceParameter, Parameter, ParameterTable, Values } from '../../numerics/parameter';
import type { Method, Problem } from '../simulation';

function parametersOf(base: Method, closures: Readonly<Record<string, Method>>): ParameterTable {
  const formulation = base.parameters.polymer as ChoiceParameter;
  const polymer = {
    ...formulation,
    label: 'Polymer by',
    help: `${formulation.help} The others follow molecules.`,
    choices: [...formulation.choices, ...Object.keys(closures)],
    expert: false,
  };
  const table: Record<string, Parameter> = { ...base.parameters, polymer };
  for (const [name, { parameters }] of Object.entries(closures)) {
    // Closures that have a key in common must describe it alike.
    for (const [key, parameter] of Object.entries(parameters))
      table[key] = { only: { key: 'polymer', values: [...(table[key]?.only?.values ?? []), name] }, ...parameter };
  }
  return table;
}

/** The same problem for the fluid's differential modes. */
export const withoutClosure = (problem: Problem): Problem => ({
  ...problem,
  options: { ...problem.options, polymer: 'log-conformation' },
});

export function withClosures(base: Method, closures: Readonly<Record<string, Method>>): Method {
  const closureOf = (options: Values<ParameterTable>): Method | undefined => closures[options.polymer as string];
  return {
    ...base,
    parameters: parametersOf(base, closures),
    variant: closureOf,
    refined: (problem, steps) => (closureOf(problem.options) ?? base).refined?.(problem, steps),
    objection(problem) {
      const closure = closureOf(problem.options);
      return closure
        ? (base.objection(withoutClosure(problem)) ?? closure.objection(problem))
        : base.objection(problem);
    },
  };
}

/** The method that solves a problem, and the problem as it takes it. At Wi = 0, molecules make a Newtonian fluid. */
export function solverOf(method: Method, problem: Problem): { solver: Method; posed: Problem } {
  const closure = method.variant?.(problem.options);
  if (!closure) return { solver: method, posed: problem };
  if (problem.Wi === 0) return { solver: method, posed: withoutClosure(problem) };
  return closure.delegate?.(problem) ?? { solver: closure, posed: problem };
}
