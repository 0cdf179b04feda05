import { densityJobOf } from '../density/density-job';
import { rotatedDensity } from './density-method';

export const Job = densityJobOf(rotatedDensity.createScheme);
