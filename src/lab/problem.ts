import type { Problem } from '../solvers/simulation';
import { FLUIDS, GEOMETRIES } from './registry';
import type { Scenario } from './scenario';

/** What a scenario asks of a solver. */
export function problemOf({ geometry, fluid, flow, method }: Scenario): Problem {
  return {
    shape: GEOMETRIES[geometry.kind].shape(geometry),
    fluid: FLUIDS[fluid.model].fluid(fluid),
    Wi: flow.Wi,
    Re: flow.Re,
    options: method,
  };
}
