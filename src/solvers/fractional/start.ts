import { isMotion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { ClosureStepper } from '../closures/closure-stepper';
import type { Sample } from '../closures/closure-system';
import { CoupledSystem } from '../closures/coupled-system';
import { RheometerSystem } from '../closures/rheometer-system';
import { MarchingSimulation, type Step } from '../marching-simulation';
import type { Simulation } from '../simulation';
import { HermiteFields } from './hermite-fields';
import { HermiteSample } from './hermite-sample';
import type { HermiteOptions, HermiteProblem } from './settings';

/** A state is steady once it changes by less than this share in a relaxation time. */
const STEADY = { rheometer: 1e-9, flow: 1e-6 };

/** Tells the fields what an attempt does not: a step's length before its transport is planned, and the velocity. */
class HermiteFlow extends CoupledSystem<HermiteOptions> {
  private readonly fields: HermiteFields;

  constructor(problem: HermiteProblem) {
    let fields: HermiteFields | undefined;
    super(problem, (sites, fastestRate) => (fields = new HermiteFields(problem, sites, fastestRate)));
    this.fields = fields as HermiteFields;
  }

  override *step(step: Step): Pausable<Sample | string> {
    this.fields.announce(step.length);
    const sample = yield* super.step(step);
    if (typeof sample !== 'string') this.fields.follow(sample.state);
    return sample;
  }
}

export function startHermite(problem: HermiteProblem): Simulation<HermiteOptions> {
  return new MarchingSimulation(problem, (posed) =>
    isMotion(posed.domain)
      ? new ClosureStepper(new RheometerSystem(posed, new HermiteSample(posed)), { tolerance: STEADY.rheometer })
      : new ClosureStepper(new HermiteFlow(posed), { tolerance: STEADY.flow }),
  );
}
