// The rheometer as a discrete flow, whose state is that of one material point.
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { type DiscreteFlow, type FlowState, type Portrait, STEADY } from '../implicit/discrete-flow';
import type { Chart, Measures, Problem, Result } from '../simulation';
import { flowCurve, linearModuli } from './material-functions';
import type { RheometerOptions } from './method';
import { harmonics, lissajous } from './oscillation';
import { PatchPortrait } from './portrait';
import { Sample } from './sample';

/** The error of a whole run is about the 2/3 power of these. */
const TIME_TOLERANCES = { draft: 1e-6, normal: 1e-8, fine: 1e-9 };

const sampleOf = ({ fluid, options, domain }: Problem<RheometerOptions>): Sample =>
  new Sample(fluid, options.polymer, (domain as Motion).gradient);

export class RheometerFlow implements DiscreteFlow<RheometerOptions> {
  moment = STEADY;
  readonly size: number;
  readonly isSmall = true;
  readonly velocityEnd = 0;
  readonly polymerStart = 0;
  readonly timeTolerance: number;
  private readonly motion: Motion;
  private sample: Sample;
  private materialCharts: Chart[] | undefined;

  constructor(problem: Problem<RheometerOptions>) {
    this.motion = problem.domain as Motion;
    this.sample = sampleOf(problem);
    this.size = this.sample.points.size;
    this.timeTolerance = TIME_TOLERANCES[problem.options.resolution];
  }

  adopt(problem: Problem<RheometerOptions>): boolean {
    const sample = sampleOf(problem);
    if (sample.points.size !== this.size) return false;
    this.sample = sample;
    this.materialCharts = undefined;
    return true;
  }

  impose(): void {
    this.sample.drive(this.moment.amplitude);
    this.sample.points.derivative = this.moment.derivative;
  }

  residual(out: Float64Array, state: Float64Array, Wi: number): void {
    const { points } = this.sample;
    this.impose();
    points.residual(out, state, Wi);
    // Past the coil-stretch transition, the conformation's equation has a root that no coil can have.
    if (points.polymer.smallestEigenvalue(points.arraysOf(state), Wi) <= 0) out.fill(Number.NaN);
  }

  *factor(state: Float64Array, Wi: number): Pausable<boolean> {
    yield this.impose();
    return this.sample.points.factor(state, Wi);
  }

  solve(values: Float64Array): void {
    this.sample.points.solve(values);
  }

  nonlinearity(Wi: number) {
    return { first: 0, reach: this.sample.points.polymer.isLogarithm ? 0.5 / Wi : Infinity };
  }

  /** The steady state itself, if there is one: it costs less than a poor guess would. */
  guessPolymer(state: Float64Array, Wi: number): Float64Array {
    return (
      new Sample(this.sample.fluid, this.sample.points.polymer.formulation, this.motion.gradient).points.steadyState(
        Wi,
      ) ?? state.slice()
    );
  }

  /** Understated, so that the guess above is trusted at any Wi. */
  fastestRate(): number {
    return 1e-3;
  }

  measure({ state, Wi }: FlowState): Measures {
    this.impose();
    return this.sample.measure(state, Wi);
  }

  health({ state, Wi }: FlowState) {
    const { points } = this.sample;
    return {
      unknowns: this.size,
      smallestEigenvalue: points.polymer.smallestEigenvalue(points.arraysOf(state), Wi),
      stretchJump: 0,
    };
  }

  createPortrait(): Portrait {
    return new PatchPortrait(this.motion, () => this.sample.points.polymer);
  }

  summarise({ transient }: Problem<RheometerOptions>, history: readonly Result[]): Measures {
    return transient?.drive === 'oscillation' ? harmonics(history, transient.frequency, this.sample.gradient) : {};
  }

  charts({ transient }: Problem<RheometerOptions>, history: readonly Result[]): Chart[] {
    const { fluid, gradient } = this.sample;
    const [steady, linear] = (this.materialCharts ??= [flowCurve(fluid, gradient), linearModuli(fluid)]);
    return transient?.drive === 'oscillation' ? [...lissajous(history, transient.frequency), linear] : [steady, linear];
  }
}
