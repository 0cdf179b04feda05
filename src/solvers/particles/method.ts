// The settings of individually tracked dumbbells, kept apart from the solver so that they load without it.
import { isMotion } from '../../geometry/shape';
import type { Objection } from '../../numerics/parameter';
import { moleculeCount, rheometerObjection } from '../brownian/configuration-fields';
import {
  CONTROL_VARIATES,
  chainOf,
  memoryObjection,
  refinedSampling,
  STOCHASTIC,
  type StochasticOptions,
  springObjection,
} from '../brownian/settings';
import type { Method, Problem } from '../simulation';
import { censusOf } from './census';

/** A record of 80 bytes, room for cells to hold twice their share, and a spare group to sort into. */
const BYTES_EACH = 210;

function flowObjection(problem: Problem<StochasticOptions>): Objection | undefined {
  if (chainOf(problem).springs > 1)
    return {
      path: 'method.polymer',
      message:
        '"particles" carries only dumbbells through a flow. Set fluid.springs to 1, or use configuration-fields.',
    };
  const { members, fewest } = censusOf(problem);
  if (members < fewest)
    return {
      path: 'method.members',
      message: `must be at least ${fewest} for particles to fill this mesh. Raise it, or leave it out.`,
    };
  return memoryObjection(members, BYTES_EACH);
}

export const particles: Method = {
  title: 'Tracked dumbbells',
  note: 'After Prieto, Bermejo and Laso (2010), but on curved quadrilaterals, whose cells are kept filled by copying and dropping dumbbells. A steady state is a time average.',
  parameters: { ...STOCHASTIC, controlVariates: CONTROL_VARIATES },
  equations: [
    String.raw`\mathrm d\mathbf X = \mathbf u(\mathbf X)\,\mathrm dt`,
    String.raw`\mathrm d\mathbf Q = \Big(\nabla\mathbf u^{\mathsf T}\!\cdot\mathbf Q - \frac{\mathbf F}{2\lambda}\Big)\,\mathrm dt + \frac{\mathrm d\mathbf W}{\sqrt\lambda}`,
  ],
  objection(posed) {
    const problem = posed as Problem<StochasticOptions>;
    return (
      springObjection(problem, 'particles') ?? (isMotion(problem.domain) ? rheometerObjection : flowObjection)(problem)
    );
  },
  refined(posed, steps) {
    const problem = posed as Problem<StochasticOptions>;
    const { domain, options } = problem;
    const changes = refinedSampling(problem, steps, moleculeCount(options));
    if (!changes || isMotion(domain)) return changes;
    // The ensemble sets the size of the cells too, so it keeps its ratio to the mesh's usual one.
    const [here, there] = [options, { ...options, ...changes }].map((own) =>
      censusOf({ ...problem, options: { ...own, members: undefined } }),
    );
    const members =
      options.members && Math.max(there.fewest, Math.ceil((options.members * there.members) / here.members));
    return { ...changes, members };
  },
  async start(problem, crew) {
    const { startParticles } = await import('./start');
    return startParticles(problem as Problem<StochasticOptions>, crew);
  },
};
