import { isMotion } from '../../geometry/shape';
import { type StochasticOptions, searchOf } from '../brownian/settings';
import { SpringSample } from '../brownian/spring-sample';
import { ClosureStepper } from '../closures/closure-stepper';
import { RheometerSystem } from '../closures/rheometer-system';
import type { Crew } from '../crew/crew';
import { MarchingSimulation } from '../marching-simulation';
import type { Problem, Simulation } from '../simulation';
import { ParticleSystem } from './particle-system';

export function startParticles(problem: Problem<StochasticOptions>, crew?: Crew): Simulation<StochasticOptions> {
  return new MarchingSimulation(problem, (posed) => {
    const system = isMotion(posed.domain)
      ? new RheometerSystem(posed, new SpringSample(posed, crew))
      : new ParticleSystem(posed, crew);
    return new ClosureStepper(system, searchOf(posed.options));
  });
}
