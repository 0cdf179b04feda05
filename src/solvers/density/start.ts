import { isMotion } from '../../geometry/shape';
import { ClosureStepper } from '../closures/closure-stepper';
import { CoupledSystem } from '../closures/coupled-system';
import { RheometerSystem } from '../closures/rheometer-system';
import type { Crew } from '../crew/crew';
import { MarchingSimulation } from '../marching-simulation';
import type { Problem, Simulation } from '../simulation';
import type { SpectralOptions } from '../spectral/method';
import { DensityFields } from './density-fields';
import type { DensityMethod } from './density-plan';
import { DensitySample } from './density-sample';

/** `choose` is asked again whenever the run starts over. */
export function startDensity<Options extends SpectralOptions, Setup>(
  choose: (problem: Problem<Options>) => DensityMethod<Options, Setup>,
  problem: Problem<Options>,
  crew?: Crew,
): Simulation<Options> {
  return new MarchingSimulation(problem, (posed) => {
    const method = choose(posed);
    if (isMotion(posed.domain)) {
      const sample = new DensitySample(method, posed);
      return new ClosureStepper(new RheometerSystem(posed, sample), { tolerance: sample.plan.tolerance });
    }
    let tolerance = 0;
    const system = new CoupledSystem(posed, (sites, fastestRate) => {
      const fields = new DensityFields(method, posed, sites, fastestRate, crew);
      tolerance = fields.plan.tolerance;
      return fields;
    });
    return new ClosureStepper(system, { tolerance });
  });
}
