import { AlternatingScheme } from '../../fluids/fokker-planck/alternating-scheme';
import type { AlternatingSetup } from '../../fluids/fokker-planck/alternating-setup';
import type { DensityMethod } from '../density/density-plan';
import { type AlternatingOptions, alternatingPlan } from './sizing';

export const alternatingDensity: DensityMethod<AlternatingOptions, AlternatingSetup> = {
  job: 'alternating',
  createScheme: (setup) => new AlternatingScheme(setup),
  plan: alternatingPlan,
  remedy:
    'Raise the resolution, or method.radial and method.angular; or lower the time step, Wi or b; or use configuration-fields.',
};
