import { ImplicitSimulation } from '../implicit/implicit-simulation';
import type { Problem } from '../simulation';
import { LaggedFlow } from './lagged-flow';
import type { LaggedOptions } from './method';

export class LaggedSimulation extends ImplicitSimulation<LaggedOptions> {
  constructor(problem: Problem<LaggedOptions>) {
    super(problem, (posed) => new LaggedFlow(posed));
  }

  /** The equations have no time derivative. */
  override carryOn(): boolean {
    return false;
  }
}
