import { FastScheme } from '../../fluids/fokker-planck/rotated-fast';
import { SlowScheme } from '../../fluids/fokker-planck/rotated-slow';
import type { DensityMethod } from '../density/density-plan';
import { type RotatedOptions, type RotatedSetup, rotatedPlan } from './sizing';

export const rotatedDensity: DensityMethod<RotatedOptions, RotatedSetup> = {
  job: 'rotated',
  createScheme: (setup) =>
    setup.solver === 'slow' ? new SlowScheme(setup) : new FastScheme(setup, setup.solver === 'balanced'),
  plan: rotatedPlan,
  remedy: 'Raise the resolution, or method.angular and method.radial, or lower Wi or b.',
};
