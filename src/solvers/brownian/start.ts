import { isMotion } from '../../geometry/shape';
import { ClosureStepper } from '../closures/closure-stepper';
import { CoupledSystem } from '../closures/coupled-system';
import { RheometerSystem } from '../closures/rheometer-system';
import type { Crew } from '../crew/crew';
import { MarchingSimulation } from '../marching-simulation';
import type { Problem, Simulation } from '../simulation';
import type { FieldOptions } from './configuration-fields';
import { searchOf } from './settings';
import { SpringFields } from './spring-fields';
import { SpringSample } from './spring-sample';

export function startFields(problem: Problem<FieldOptions>, crew?: Crew): Simulation<FieldOptions> {
  return new MarchingSimulation(problem, (posed) => {
    const system = isMotion(posed.domain)
      ? new RheometerSystem(posed, new SpringSample(posed, crew))
      : new CoupledSystem(posed, (sites) => new SpringFields(posed, sites, crew));
    return new ClosureStepper(system, searchOf(posed.options));
  });
}
