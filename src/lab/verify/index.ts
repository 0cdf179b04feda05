import { manufacturedErrors } from '../../solvers/spectral/manufactured';
import { BEDDRICH_CHECKS } from './beddrich';
import { BENCHMARK_CHECKS } from './benchmarks';
import { BERGAMASCO_CHECKS } from './bergamasco';
import { CHANDIO_CHECKS } from './chandio';
import type { Check, Comparison } from './check';
import { CYLINDER_CHECKS } from './cylinder';
import { DENSITY_CHECKS } from './densities';
import { DNA_CHECKS } from './dna';
import { FIELD_CHECKS } from './fields';
import { GERRITSMA_CHECKS } from './gerritsma';
import { KARAGEORGHIS_CHECKS } from './karageorghis';
import { KNEZEVIC_CHECKS } from './knezevic';
import { KONDAXAKIS_CHECKS } from './kondaxakis';
import { KOPPOL_CHECKS } from './koppol';
import { LOZINSKI_CHECKS } from './lozinski';
import { MCCORQUODALE_CHECKS } from './mccorquodale';
import { MENG_CHECKS } from './meng';
import { MONTESI_CHECKS } from './montesi';
import { PARK_CHECKS } from './park';
import { PRIETO_CHECKS } from './prieto';
import { SHEN_CHECKS } from './shen';
import { TREBOTICH_CHECKS } from './trebotich';
import { TRUST_CHECKS } from './trust';
import { UNSTEADY_CHECKS } from './unsteady';
import { VERBEETEN_CHECKS } from './verbeeten';
import { VOLUME_CHECKS } from './volumes';
import { WAPPEROM_CHECKS } from './wapperom';
import { YU_CHECKS } from './yu';

/**
 * A fixed factor at every degree is what exponential convergence means: an algebraic rate would
 * tend to 1. It is taken over two degrees, because odd and even ones gain unequally.
 */
const LEAST_GAIN = 30;

function* spectralConvergence(): Iterable<Comparison> {
  const errors = [3, 4, 5, 6, 7, 8].map((degree) => ({ degree, ...manufacturedErrors(degree) }));
  for (let i = 2; i < errors.length; i++) {
    for (const field of ['velocity', 'pressure', 'polymer'] as const) {
      yield {
        quantity: `${field} error at degree ${errors[i].degree}`,
        expected: 0,
        actual: errors[i][field],
        tolerance: errors[i - 2][field] / LEAST_GAIN,
        source: `exact: manufactured; 1/${LEAST_GAIN} of the error two degrees lower`,
      };
    }
  }
}

export const CHECKS: readonly Check[] = [
  { name: 'spectral-convergence', paper: null, quick: true, run: spectralConvergence },
  ...CYLINDER_CHECKS,
  ...BENCHMARK_CHECKS,
  ...UNSTEADY_CHECKS,
  ...TRUST_CHECKS,
  ...VOLUME_CHECKS,
  ...FIELD_CHECKS,
  ...DENSITY_CHECKS,
  ...GERRITSMA_CHECKS,
  ...MENG_CHECKS,
  ...VERBEETEN_CHECKS,
  ...KONDAXAKIS_CHECKS,
  ...KOPPOL_CHECKS,
  ...PRIETO_CHECKS,
  ...MONTESI_CHECKS,
  ...LOZINSKI_CHECKS,
  ...KNEZEVIC_CHECKS,
  ...BEDDRICH_CHECKS,
  ...WAPPEROM_CHECKS,
  ...SHEN_CHECKS,
  ...BERGAMASCO_CHECKS,
  ...TREBOTICH_CHECKS,
  ...PARK_CHECKS,
  ...YU_CHECKS,
  ...DNA_CHECKS,
  ...MCCORQUODALE_CHECKS,
  ...KARAGEORGHIS_CHECKS,
  ...CHANDIO_CHECKS,
];
