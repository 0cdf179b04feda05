import { WeightedScheme, type WeightedSchemeSetup } from '../../fluids/fokker-planck/weighted-scheme';
import type { DensityMethod } from '../density/density-plan';
import { setupOf, timeStepOf, type WeightedOptions } from './method';

const TOLERANCES = { draft: 1e-6, normal: 1e-7, fine: 1e-9 };

export const weightedDensity: DensityMethod<WeightedOptions, WeightedSchemeSetup> = {
  // The rheometer's one point needs no other thread.
  job: '',
  createScheme: (setup) => new WeightedScheme(setup),
  plan: (problem, rate) => ({
    setup: setupOf(problem),
    timeStep: timeStepOf(problem, rate),
    isCentred: false,
    tolerance: TOLERANCES[problem.options.resolution],
  }),
  remedy:
    'Raise method.radial and method.angular, or lower method.timeStep. In strong shear, set method.exponent to 2.',
};
