// The rheometer's settings, kept apart from the solver so that they load without it.
import { isMotion } from '../../geometry/shape';
import type { Values } from '../../numerics/parameter';
import { FORMULATION, RESOLUTION, shiftResolution } from '../common-parameters';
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
  refined({ transient, options }, steps) {
    // Only time is discretised. A fixed step is refined by the caller.
    if (!transient) return undefined;
    if (transient.step !== undefined) return {};
    const { resolution, beyond } = shiftResolution(options.resolution, steps);
    return beyond === 0 ? { resolution } : undefined;
  },
  async start(problem) {
    const [{ ImplicitSimulation }, { RheometerFlow }] = await Promise.all([
      import('../implicit/implicit-simulation'),
      import('./rheometer-flow'),
    ]);
    return new ImplicitSimulation(problem, (posed) => new RheometerFlow(posed));
  },
};
