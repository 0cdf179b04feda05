import { ClosureStepper } from '../closures/closure-stepper';
import { RheometerSystem } from '../closures/rheometer-system';
import type { Crew } from '../crew/crew';
import { MarchingSimulation } from '../marching-simulation';
import type { Simulation } from '../simulation';
import { RodSample } from './rod-sample';
import { type RodOptions, type RodProblem, rodSearchOf } from './settings';

export function startRods(problem: RodProblem, crew?: Crew): Simulation<RodOptions> {
  return new MarchingSimulation(
    problem,
    (posed) => new ClosureStepper(new RheometerSystem(posed, new RodSample(posed, crew)), rodSearchOf(posed.options)),
  );
}
