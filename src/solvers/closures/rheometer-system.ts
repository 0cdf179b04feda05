// Any closure in the rheometer. Its state is the eight moments of the one material point, and then
// any other averages that the polymer keeps.
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step } from '../marching-simulation';
import { harmonics, lissajous } from '../rheometer/oscillation';
import { PatchPortrait } from '../rheometer/portrait';
import { readStress } from '../rheometer/sample';
import type { Chart, Health, Interior, Measures, Molecules, Problem, Result } from '../simulation';
import { type ClosureSystem, MOMENT_READER, meanOf, type Sample, smallestEigenvalueOf } from './closure-system';

const MOMENTS = 8;

/** Steps of one length, each under the motion's gradient times its amplitude. */
export interface Stretch {
  length: number;
  amplitudes: Float64Array;
}

/** The polymer at one material point, under a prescribed motion. */
export interface PointPolymer<Options> {
  readonly timeStep: number;
  readonly memoryTime: number;
  /** How many of its steps make one that is seen. */
  readonly stepsPerSample: number;
  readonly size: Pick<Health, 'unknowns' | 'members'>;
  readonly remedy: string;
  /** The names of measures that are plain averages. Their values follow a group's eight moments. */
  readonly averages?: readonly string[];
  adopt(problem: Problem<Options>): boolean;
  restart(): void;
  /** Gives each group's moments: at the end, or `isAveraged` over the steps. */
  advance(stretch: Stretch, isAveraged: boolean): Pausable<Float64Array[] | string>;
  /** ⟨q²⟩, from the diagonal of c. */
  meanSquareLength(xx: number, yy: number, zz: number): number;
  pending?(): Promise<unknown> | undefined;
  molecules?(): Molecules | undefined;
  charts?(): Chart[];
  interior?(): Interior;
  /** Why its state is not to be trusted, and the remedy. */
  doubt?(): string | undefined;
}

export class RheometerSystem<Options> implements ClosureSystem<Options> {
  private steps = 0;

  constructor(
    private problem: Problem<Options>,
    private readonly polymer: PointPolymer<Options>,
  ) {}

  get timeStep(): number {
    return this.polymer.timeStep * this.polymer.stepsPerSample;
  }

  get memoryTime(): number {
    return this.polymer.memoryTime;
  }

  get remedy(): string {
    return this.polymer.remedy;
  }

  private get motion(): Motion {
    return this.problem.domain as Motion;
  }

  adopt(problem: Problem<Options>): boolean {
    this.problem = problem;
    return this.polymer.adopt(problem);
  }

  restart(): void {
    this.polymer.restart();
  }

  *step(step: Step): Pausable<Sample | string> {
    const isFixed = !step.seeksSteadyState && this.problem.transient?.step !== undefined;
    const count = isFixed ? 1 : Math.max(1, Math.ceil(step.length / this.polymer.timeStep - 1e-9));
    const amplitudes = Float64Array.from({ length: count }, (_, i) => step.amplitudeAt((i + 0.5) / count));
    const groups = yield* this.polymer.advance({ length: step.length / count, amplitudes }, step.seeksSteadyState);
    this.steps += count;
    return typeof groups === 'string' ? groups : { state: meanOf(groups), groups };
  }

  describe(subject: FlowState): Pick<Result, 'measures' | 'health'> {
    const smallestEigenvalue = smallestEigenvalueOf(subject.state.subarray(0, MOMENTS));
    return {
      measures: this.measure(subject),
      health: {
        ...this.polymer.size,
        smallestEigenvalue,
        stretchJump: 0,
        iterations: this.steps,
        factorisations: 0,
        doubt: this.polymer.doubt?.(),
      },
    };
  }

  perturbed(subject: FlowState, changes: readonly Float64Array[]): Measures[] {
    return changes.map((change) =>
      this.measure({ ...subject, state: subject.state.map((value, i) => value + change[i]) }),
    );
  }

  createPortrait(): Portrait {
    return new PatchPortrait(this.motion, () => MOMENT_READER);
  }

  charts(_subject: FlowState, history: readonly Result[]): Chart[] {
    const { transient } = this.problem;
    return [
      ...(transient?.drive === 'oscillation' ? lissajous(history, transient.frequency) : []),
      ...(this.polymer.charts?.() ?? []),
    ];
  }

  summarise(history: readonly Result[]): Measures {
    const { transient } = this.problem;
    return transient?.drive === 'oscillation' ? harmonics(history, transient.frequency, this.motion.gradient) : {};
  }

  pending(): Promise<unknown> | undefined {
    return this.polymer.pending?.();
  }

  molecules(): Molecules | undefined {
    return this.polymer.molecules?.();
  }

  interiorAt(): Interior | undefined {
    return this.polymer.interior?.();
  }

  private measure({ state, amplitude = 1 }: FlowState): Measures {
    const { solventViscosity } = this.problem.fluid;
    return {
      ...readStress(this.motion.gradient, amplitude, state, () => solventViscosity),
      meanSquareLength: this.polymer.meanSquareLength(state[4], state[6], state[7]),
      ...Object.fromEntries((this.polymer.averages ?? []).map((name, i) => [name, state[MOMENTS + i]])),
    };
  }
}
