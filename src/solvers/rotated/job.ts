import { densityJobOf } from '../density/density-job';
import { rotatedDensity } from './density-method';
import type { RotatedSetup } from './sizing';

export const Job = densityJobOf((setup: RotatedSetup) => rotatedDensity.createScheme(setup));
