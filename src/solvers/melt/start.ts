import { isMotion } from '../../geometry/shape';
import { ClosureStepper } from '../closures/closure-stepper';
import { CoupledSystem } from '../closures/coupled-system';
import { RheometerSystem } from '../closures/rheometer-system';
import { MarchingSimulation } from '../marching-simulation';
import type { Problem, Simulation } from '../simulation';
import { MeltFlow } from './melt-flow';
import { MeltSample } from './melt-sample';
import { MELT_RESOLUTIONS, type MeltOptions } from './settings';

/** The rheometer's tolerance over a flow's. Dropping fields stirs the stress by about as much. */
const RHEOMETER_STEADINESS = 0.01;

export function startMelt(problem: Problem<MeltOptions>): Simulation<MeltOptions> {
  return new MarchingSimulation(problem, (posed) => {
    const { steady } = MELT_RESOLUTIONS[posed.options.resolution];
    if (isMotion(posed.domain))
      return new ClosureStepper(new RheometerSystem(posed, new MeltSample(posed)), {
        tolerance: RHEOMETER_STEADINESS * steady,
      });
    const system = new CoupledSystem(posed, (sites) => new MeltFlow(posed, sites));
    return new ClosureStepper(system, { tolerance: steady });
  });
}
