// `fokker-planck`: whichever of the methods for the density suits the scenario best.
import { isMotion } from '../../geometry/shape';
import { alternatingDirection } from '../alternating/method';
import { hermiteMemory } from '../fractional/method';
import { rotatedCollocation } from '../rotated/method';
import type { Method, Problem } from '../simulation';
import { weightedJacobi } from '../weighted/method';
import { EXPANSION, FOKKER_PLANCK } from './settings';

function bestFor({ fluid: { molecule }, domain }: Problem): Method {
  if (molecule?.kind !== 'springs' || molecule.b === Infinity) return hermiteMemory;
  if (molecule.dimension === 3) return alternatingDirection;
  return isMotion(domain) ? weightedJacobi : rotatedCollocation;
}

/** With the defaults of the method's other settings. */
function posedFor({ parameters }: Method, problem: Problem): Problem {
  const defaults = Object.entries(parameters).map(([key, parameter]) => [key, parameter.default]);
  return { ...problem, options: { ...(Object.fromEntries(defaults) as Problem['options']), ...problem.options } };
}

export const fokkerPlanck: Method = {
  title: 'The Fokker-Planck equation',
  note: 'Planar FENE dumbbells get weighted-jacobi in the rheometer and rotated-collocation in a flow. Those in space get alternating-direction, and Hookean ones hermite-memory.',
  parameters: EXPANSION,
  holds: 'density',
  equations: FOKKER_PLANCK,
  delegate(problem) {
    const solver = bestFor(problem);
    return { solver, posed: posedFor(solver, problem) };
  },
  objection(problem) {
    const kind = problem.fluid.molecule?.kind;
    if (kind !== 'springs' && kind !== 'fractional')
      return {
        path: 'method.polymer',
        message: '"fokker-planck" needs dumbbells: fene, fractional-hookean, or one mode of oldroyd-b or ucm.',
      };
    const solver = bestFor(problem);
    const unused = Object.keys(EXPANSION).find(
      (key) => problem.options[key] !== undefined && !(key in solver.parameters),
    );
    return unused
      ? { path: `method.${unused}`, message: 'has no effect on Hookean dumbbells. Leave it out.' }
      : solver.objection(posedFor(solver, problem));
  },
  refined(problem, steps) {
    const solver = bestFor(problem);
    const changes = solver.refined?.(posedFor(solver, problem), steps);
    return (
      changes &&
      Object.fromEntries(Object.entries(changes).filter(([key]) => key in EXPANSION || !(key in solver.parameters)))
    );
  },
  start: (problem, crew) => bestFor(problem).start(posedFor(bestFor(problem), problem), crew),
};
