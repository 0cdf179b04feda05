import { AlternatingScheme } from '../../fluids/fokker-planck/alternating-scheme';
import type { AlternatingSetup } from '../../fluids/fokker-planck/alternating-setup';
import { densityJobOf } from '../density/density-job';

export const Job = densityJobOf((setup: AlternatingSetup) => new AlternatingScheme(setup));
