// The rheometer's settings, kept apart from the solver so that they load without it.
import { isMotion } from '../../geometry/shape';
import type { Values } from '../../numerics/parameter';
import { FORMULATION, RESOLUTION } from '../common-parameters';
import type { Method } from '../simulation';

const parameters = { resolution: RESOLUTION, polymer: { ...FORMULATION, expert: true } };

export type RheometerOptions = Values<typeof parameters>;

export const homogeneous: Method<typeof parameters> = {
  title: 'Homogeneous flow',
  parameters,
  equations: [],
  objection({ domain, Re }) {
    if (!isMotion(domain))
      return {
        path: 'method.flow',
        message: '"homogeneous" has no mesh, and serves the rheometer only. Use spectral.',
      };
    return Re > 0 ? { path: 'flow.Re', message: 'must be 0 in the rheometer, whose motion is prescribed.' } : undefined;
  },
  async start(problem) {
    const [{ ImplicitSimulation }, { RheometerFlow }] = await Promise.all([
      import('../implicit/implicit-simulation'),
      import('./rheometer-flow'),
    ]);
    return new ImplicitSimulation(problem, (posed) => new RheometerFlow(posed));
  },
};
