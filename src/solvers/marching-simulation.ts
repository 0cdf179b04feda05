// A Simulation of any method that takes fixed steps of its own: until nothing changes, for a steady
// state, or through the driving of `timing.ts` to its end.
import type { Point } from '../geometry/block-mesh';
import { isMotion } from '../geometry/shape';
import type { Pausable } from '../numerics/pausable';
import { Album, probeRecords } from './album';
import { approachOf } from './approach';
import { toFrameFields } from './derived-fields';
import type { FlowState, Portrait } from './implicit/discrete-flow';
import { Task } from './implicit/run';
import type {
  Chains,
  Chart,
  CurvePoint,
  Frame,
  Interior,
  Measures,
  Molecules,
  Outcome,
  ProbeRecord,
  Problem,
  Reading,
  Result,
  Simulation,
} from './simulation';
import { phasesOf, type Transient } from './timing';

export interface Step {
  length: number;
  /** The share of the full driving at the step's end. */
  amplitude: number;
  /** The same at any share of the step. */
  amplitudeAt(share: number): number;
  /** The steps before it, if any, had another length or problem, and are no guide to this one. */
  isFirst: boolean;
  /** Only the state at which the march stops matters. */
  seeksSteadyState: boolean;
}

export interface Stepper<Options> {
  /** The longest step, unless `time.step` gives one. It is read whenever a march begins. */
  readonly timeStep: number;
  /**
   * A state is steady once its residual is below `tolerance`. The search ends after `mostSteps`, or after `patience` steps
   * in which the residual has reached no new low.
   */
  readonly steadiness: { tolerance: number; mostSteps: number; patience?: number };
  /** A sentence that says what to change when the march fails. */
  readonly remedy: string;
  /** A state holds all that the next step needs, earlier time levels included. */
  rest(): Float64Array;
  /** Takes another fluid, Wi or Re in the same domain. False if that needs a new stepper. */
  adopt(problem: Problem<Options>): boolean;
  /** The state of another stepper, whose walls lay elsewhere, as a start for this one. Undefined if it is none. */
  inherit?(previous: Stepper<Options>, state: Float64Array): Float64Array | undefined;
  /** A new state and how fast it changes, or else a clause that says why there is none. It may be dropped part way. */
  step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string>;
  /** Costly parts of a description may be stale, unless it `isFinal`. */
  describe(subject: FlowState, isFinal: boolean): Pick<Result, 'measures' | 'uncertainty' | 'health'>;
  createPortrait(): Portrait;
  charts?(subject: FlowState, history: readonly Result[]): Chart[];
  /** Measures of a whole run in time. */
  summarise?(history: readonly Result[]): Measures;
  /** The share of a search for a steady state that is done, if the residual does not tell it. */
  progress?(): number | undefined;
  pending?(): Promise<unknown> | undefined;
  molecules?(): Molecules | undefined;
  chains?(subject: FlowState): Chains | undefined;
  interiorAt?(point: Point): Interior | undefined;
}

interface Snapshot extends FlowState {
  time?: number;
  result?: Result;
}

/** Measuring can cost more than a step, so longer runs record only some of theirs. */
const MOST_RECORDS = 1000;
/** A flow that changes faster has run away, and would soon overflow the pictures' single precision. */
const LARGEST_RESIDUAL = 1e12;
const NEW_LOW = 0.9;
const MOST_STATES = 60;
const ROUND_OFF = 1e-9;

export class MarchingSimulation<Options> implements Simulation<Options> {
  private readonly task = new Task();
  private readonly points = new Map<number, Snapshot & { result: Result }>();
  private stepper!: Stepper<Options>;
  private now: Snapshot | undefined;
  /** The last steady state, from which the next is sought. */
  private settled: Snapshot | undefined;
  private records: Result[] = [];
  private album = new Album();
  private ending: Outcome | undefined;
  /** The timing with which a failed search is being carried on. */
  private sequel: Transient | undefined;
  private steadyFailure: Outcome['steadyFailure'];
  /** How far a search's residual has come toward its tolerance. */
  private approach: number | undefined;
  private portrait: Portrait | undefined;
  private shown: Snapshot | undefined;

  constructor(
    private problem: Problem<Options>,
    private readonly createStepper: (problem: Problem<Options>) => Stepper<Options>,
  ) {
    this.startOver();
  }

  update(problem: Problem<Options>): void {
    const previous = this.problem;
    this.problem = problem;
    if (problem.options !== previous.options || problem.seed !== previous.seed) return this.startOver();
    if (problem.domain !== previous.domain) return this.moveWalls(previous);
    const isNewFluid = problem.fluid !== previous.fluid || problem.Re !== previous.Re;
    if (!isNewFluid && problem.Wi === previous.Wi && problem.transient === previous.transient) return;
    if (!this.stepper.adopt(problem)) return this.startOver();
    if (isNewFluid) {
      this.points.clear();
      this.album = new Album();
      // It is still a good place to start from, but no result for this fluid.
      this.settled &&= { state: this.settled.state, Wi: this.settled.Wi };
    }

    if (this.goesOn(previous)) this.task.drop();
    else this.begin();
  }

  advance(milliseconds: number, until = Infinity): Outcome {
    const deadline = performance.now() + milliseconds;
    while (!this.ending && (this.records.at(-1)?.time ?? -Infinity) <= until && performance.now() < deadline) {
      this.task.resume(() => this.march());
      if (this.pending()) break;
    }
    const outcome = this.ending ?? { status: 'running', result: this.records.at(-1), progress: this.progress() };
    return this.sequel ? { ...outcome, steadyFailure: this.steadyFailure } : outcome;
  }

  pending(): Promise<unknown> | undefined {
    return this.stepper.pending?.();
  }

  /** Each steady state costs a whole march, so none is computed unasked. */
  anticipate(): boolean {
    return true;
  }

  rewind(): void {
    this.begin(this.sequel);
  }

  carryOn(transient: Transient): boolean {
    if (this.ending?.status !== 'failed') return false;
    this.steadyFailure = { reason: this.ending.reason, lastWi: this.ending.lastGood?.Wi, end: transient.end };
    this.begin(transient);
    return true;
  }

  canBeSeen(): boolean {
    return this.now !== undefined;
  }

  frame(): Frame | undefined {
    const { now } = this;
    if (!now || now === this.shown) return undefined;
    this.shown = now;
    const isFirst = !this.portrait;
    this.portrait ??= this.stepper.createPortrait();
    const isPrediction = now.time === undefined && !now.result;
    const { fields, streamRange } = this.portrait.paint(now);
    return {
      mesh: isFirst || this.portrait.isMoving ? this.portrait.mesh() : undefined,
      fields: toFrameFields(fields),
      streamRange,
      Wi: now.Wi,
      time: now.time,
      isPrediction,
      measures:
        (now.result ?? (isPrediction ? this.stepper.describe(now, false) : this.records.at(-1)))?.measures ?? {},
      molecules: this.stepper.molecules?.(),
      chains: this.stepper.chains?.(now),
    };
  }

  probe(point: Point): Reading | undefined {
    return this.portrait?.probe(point);
  }

  probeHistory(point: Point): ProbeRecord[] {
    const isInTime = this.problem.transient ?? this.sequel;
    return probeRecords(this.portrait, isInTime ? this.album.snapshots() : this.steadyStates(), point);
  }

  interiorAt(point: Point): Interior | undefined {
    return this.now && this.stepper.interiorAt?.(point);
  }

  curve(): CurvePoint[] {
    return this.problem.transient ? [] : this.steadyStates().map(({ result }) => result);
  }

  history(): readonly Result[] {
    return this.records;
  }

  charts(): Chart[] {
    return (this.now && this.stepper.charts?.(this.now, this.records)) ?? [];
  }

  private progress(): number | undefined {
    const [time, transient] = [this.now?.time, this.sequel ?? this.problem.transient];
    return time !== undefined && transient ? time / transient.end : (this.stepper.progress?.() ?? this.approach);
  }

  private steadyStates(): (Snapshot & { result: Result })[] {
    return [...this.points.values()].sort((a, b) => a.Wi - b.Wi);
  }

  /** Whether a run in time that was under way can take the new problem from where it is. */
  private goesOn(previous: Problem<Options>): boolean {
    const { transient } = this.problem;
    return (
      !this.ending &&
      transient !== undefined &&
      transient.drive === previous.transient?.drive &&
      (this.now?.time ?? 0) < transient.end
    );
  }

  private moveWalls(previous: Problem<Options>): void {
    const { stepper, now, records } = this;
    const goesOn = this.goesOn(previous);
    this.startOver();
    const state = now && this.stepper.inherit?.(stepper, now.state);
    if (!state || (this.problem.transient && !goesOn)) return;
    this.now = { state, Wi: now.Wi, amplitude: now.amplitude, time: goesOn ? now.time : undefined };
    if (goesOn) this.records = records;
  }

  private startOver(): void {
    this.stepper = this.createStepper(this.problem);
    this.settled = this.portrait = undefined;
    this.points.clear();
    this.begin();
  }

  private begin(sequel?: Transient): void {
    this.task.drop();
    this.sequel = sequel;
    this.records = [];
    this.album = new Album();
    this.ending = this.approach = undefined;
    this.now = this.problem.transient && !sequel ? undefined : this.settled;
  }

  private *march(): Pausable<void> {
    const transient = this.sequel ?? this.problem.transient;
    const needsSteadyFlow = !transient || (transient.drive === 'cessation' && this.now?.time === undefined);
    const cause = needsSteadyFlow ? yield* this.settle() : undefined;
    if (cause) {
      this.now = this.settled;
      this.fail(`No steady state was found at Wi = ${this.problem.Wi}: ${cause}.`, this.settled?.result);
    } else if (transient) yield* this.follow(transient);
    else this.ending = { status: 'converged', result: this.settled?.result as Result };
  }

  /** Returns why no steady state was reached, if none was. */
  private *settle(): Pausable<string | undefined> {
    const { timeStep: length, steadiness } = this.stepper;
    let lowest = { residual: Infinity, count: 0 };
    for (let count = 0, peak = 1; count < steadiness.mostSteps; count++) {
      const residual = yield* this.take({
        length,
        amplitude: 1,
        amplitudeAt: () => 1,
        isFirst: count === 0,
        seeksSteadyState: true,
      });
      if (typeof residual === 'string') return residual;
      // The first change is from a state that may be nothing like the second.
      if (count > 0) peak = Math.max(peak, residual);
      this.approach = approachOf(residual / peak, steadiness.tolerance / peak, this.approach);
      if (residual < steadiness.tolerance) {
        const result = this.measureNow(true);
        this.settled = this.now;
        if (this.points.size === MOST_STATES) this.points.delete(this.points.keys().next().value as number);
        this.points.set(result.Wi, { ...(this.now as Snapshot), result });
        return undefined;
      }
      if (residual < NEW_LOW * lowest.residual) lowest = { residual, count };
      if (count - lowest.count > (steadiness.patience ?? Infinity)) return 'the flow keeps changing';
      yield;
    }
    return `the flow was still changing after ${steadiness.mostSteps} steps`;
  }

  private *follow(transient: Transient): Pausable<void> {
    const { domain, Wi } = this.problem;
    const startUp = isMotion(domain) || this.sequel ? undefined : domain.startUp;
    for (const phase of phasesOf(transient, Wi, startUp)) {
      const from = this.now?.time ?? 0;
      const longest = transient.step ?? Math.min(this.stepper.timeStep, phase.longestStep);
      // Equal steps that land on the end spare the method a last, odd one.
      const count = Math.ceil(((phase.end - from) / longest) * (1 - ROUND_OFF));
      const length = (phase.end - from) / count;
      for (let n = 1; n <= count; n++) {
        const time = n === count ? phase.end : from + n * length;
        const step = {
          length,
          amplitude: phase.amplitude(time),
          amplitudeAt: (share: number) => phase.amplitude(time - (1 - share) * length),
          isFirst: n === 1,
          seeksSteadyState: false,
        };
        const residual = yield* this.take(step, time);
        if (typeof residual === 'string') {
          if (this.now?.time !== undefined && !this.now.result) this.records.push(this.measureNow(true));
          return this.fail(`The step to t = ${time.toPrecision(4)} failed: ${residual}.`, this.records.at(-1));
        }
        if (n === count || (n - 1) % Math.ceil(count / MOST_RECORDS) === 0)
          this.records.push(this.measureNow(n === count));
        if (n < count) yield;
      }
    }
    const result = this.records.at(-1) as Result;
    Object.assign(result.measures, this.stepper.summarise?.(this.records));
    this.ending = { status: 'finished', result };
  }

  /** Moves `now` on and returns the residual, or leaves it and returns the cause. */
  private *take(step: Step, time?: number): Pausable<number | string> {
    const next = yield* this.stepper.step(this.now?.state ?? this.stepper.rest(), step);
    if (typeof next === 'string') return next;
    if (!(next.residual < LARGEST_RESIDUAL)) return 'the flow grew without bound';
    this.now = { state: next.state, Wi: this.problem.Wi, time, amplitude: step.amplitude };
    if (time !== undefined) this.album.add(this.now);
    return next.residual;
  }

  private measureNow(isFinal: boolean): Result {
    const now = this.now as Snapshot;
    now.result = {
      Wi: now.Wi,
      ...(now.time !== undefined && { time: now.time }),
      ...this.stepper.describe(now, isFinal),
    };
    return now.result;
  }

  private fail(reason: string, lastGood: Result | undefined): void {
    this.ending = { status: 'failed', reason: `${reason} ${this.stepper.remedy}`, lastGood };
  }
}
