// Marches a closure system. A stochastic one is averaged for its steady state, and its G groups give
// standard errors: each group's departure from the mean moments, over √G, is put through the
// measures, and the spread of what comes out is the error.

import type { Point } from '../../geometry/block-mesh';
import { largestOf } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Chart, Interior, Measures, Molecules, Problem, Result } from '../simulation';
import { type ClosureSystem, meanOf, type Sample } from './closure-system';
import { TimeAverage, varianceOf } from './time-average';

/** How a steady state is sought: by averaging, over so many memory times, or else until the state changes by less than a share of itself in one. */
export type Search = { settling: number; averaging: number } | { tolerance: number };

/** Pictures are drawn in single precision. */
const LARGEST = 1e15;
/** In memory times. */
const [LONGEST_SEARCH, PATIENCE] = [200, 25];
/** In a run in time, errors are worked out at every so many descriptions. */
const ERROR_STRIDE = 12;

export class ClosureStepper<Options> implements Stepper<Options> {
  private average: TimeAverage | undefined;
  /** The state last given, and how to get the groups that made it. */
  private latest: { state: Float64Array; groups: () => Float64Array[] } | undefined;
  private needsRestart = true;
  private errors: { uncertainty: Measures; age: number } | undefined;

  constructor(
    private readonly system: ClosureSystem<Options>,
    private readonly search: Search,
  ) {}

  get timeStep(): number {
    return this.system.timeStep;
  }

  get remedy(): string {
    return this.system.remedy;
  }

  get steadiness(): Stepper<Options>['steadiness'] {
    const { search, system } = this;
    const steps = system.memoryTime / system.timeStep;
    // An average says itself when it has ended.
    return 'tolerance' in search
      ? { tolerance: search.tolerance, mostSteps: Math.ceil(LONGEST_SEARCH * steps), patience: PATIENCE * steps }
      : { tolerance: 0.5, mostSteps: Infinity };
  }

  rest(): Float64Array {
    this.needsRestart = true;
    return new Float64Array(0);
  }

  adopt(problem: Problem<Options>): boolean {
    return this.system.adopt(problem);
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { system, search } = this;
    const stepsIn = (times: number): number => Math.ceil((times * system.memoryTime) / step.length);
    if (step.isFirst) {
      const averages = step.seeksSteadyState && 'averaging' in search;
      this.average = averages ? new TimeAverage(stepsIn(search.settling), stepsIn(search.averaging / 2)) : undefined;
      // An average always starts from rest, so that it depends on its scenario alone.
      if (this.needsRestart || averages) system.restart();
      [this.needsRestart, this.errors] = [false, undefined];
    }
    const sample = yield* system.step(step);
    const next = typeof sample === 'string' ? sample : this.digest(sample, from, step);
    this.needsRestart = typeof next === 'string';
    return next;
  }

  describe(subject: FlowState, isFinal: boolean): Pick<Result, 'measures' | 'uncertainty' | 'health'> {
    const description = this.system.describe(subject);
    if ('tolerance' in this.search) return description;
    const isDue = isFinal || (!this.average && (!this.errors || this.errors.age++ >= ERROR_STRIDE));
    if (isDue && this.latest?.state === subject.state)
      this.errors = { uncertainty: this.errorsOf(subject, this.latest.groups()), age: 0 };
    return { ...description, uncertainty: this.errors?.uncertainty };
  }

  createPortrait(): Portrait {
    return this.system.createPortrait();
  }

  charts(subject: FlowState, history: readonly Result[]): Chart[] {
    return this.system.charts?.(subject, history) ?? [];
  }

  summarise(history: readonly Result[]): Measures {
    return this.system.summarise?.(history) ?? {};
  }

  progress(): number | undefined {
    return this.average?.progress;
  }

  pending(): Promise<unknown> | undefined {
    return this.system.pending?.();
  }

  molecules(): Molecules | undefined {
    return this.system.molecules?.();
  }

  interiorAt(point: Point): Interior | undefined {
    return this.system.interiorAt?.(point);
  }

  private digest(sample: Sample, from: Float64Array, step: Step): { state: Float64Array; residual: number } | string {
    const { average } = this;
    const size = largestOf(sample.state);
    if (!(size < LARGEST)) return 'the stress grew without bound';
    const verdict = average?.add(sample);
    if (verdict === 'drifting') return 'its averages were still drifting';
    const averaged = average?.state();
    this.latest =
      average && averaged
        ? { state: averaged, groups: () => average.groups() }
        : { state: sample.state, groups: () => sample.groups };
    if (average || !step.seeksSteadyState) return { state: this.latest.state, residual: verdict === 'settled' ? 0 : 1 };
    const change = step.isFirst ? size : largestOf(sample.state.map((value, i) => value - from[i]));
    const residual = (change / size) * (this.system.memoryTime / step.length);
    return { state: sample.state, residual };
  }

  private errorsOf(subject: FlowState, groups: readonly Float64Array[]): Measures {
    const count = groups.length;
    const mean = meanOf(groups);
    const changes = groups.map((group) => group.map((value, i) => (value - mean[i]) / Math.sqrt(count)));
    const outcomes = this.system.perturbed(subject, changes);
    // The spread is itself an estimate. Student's factor makes errors over it have a variance of 1.
    const allowance = (count - 1) / (count - 3);
    const errors = Object.keys(outcomes[0]).map(
      (name) => [name, Math.sqrt(allowance * varianceOf(outcomes.map((measures) => measures[name])))] as const,
    );
    return Object.fromEntries(errors.filter(([, error]) => Number.isFinite(error)));
  }
}
