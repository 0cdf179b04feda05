// Marches a discrete flow through the phases of its driving with `bdf2.ts`.
import { isMotion } from '../../geometry/shape';
import { Bdf2, type ImplicitProblem, type Instant } from '../../numerics/bdf2';
import type { Pausable } from '../../numerics/pausable';
import { Album, type Snapshot } from '../album';
import type { Outcome, Problem, Result } from '../simulation';
import { type Phase, phasesOf, type Transient } from '../timing';
import type { FlowState } from './discrete-flow';
import type { FlowSolver } from './flow-solver';
import { type Run, type Subject, Task } from './run';
import { SteadyRun } from './steady-run';

/** Newton's error must not be mistaken for the step's. */
const NEWTON_SHARE = 0.3;
/** A convergence study sets its own step, and wants no other error. */
const FIXED_STEP_TOLERANCE = 1e-8;
/** A symmetric flow is given this share of its shape's nudge, for about one unit of time. */
const NUDGE = 0.01;
/** An implicit step much longer than a growing mode's time would damp it. */
const LONGEST_UNSTABLE_STEP = 0.25;
/** A small negative eigenvalue of c may pass, but none this large does, and the flow is soon ruined. */
const BROKEN_DOWN = -1000;
/** A run that needs more than this has met something that it cannot resolve. */
const MOST_STEPS = 200_000;

export class TransientRun implements Run {
  readonly history: Result[] = [];
  private readonly task = new Task();
  private now: (Instant & FlowState) | undefined;
  private stepper: { bdf2: Bdf2; phaseEnd: number } | undefined;
  private album = new Album();
  private failure: string | undefined;
  /** For cessation: the search for the flow that is to be stopped. */
  private readonly prelude: SteadyRun | undefined;

  /** Without a `start`, the fluid is at rest, or in steady flow if that is to cease. */
  constructor(
    private readonly solver: FlowSolver,
    private problem: Problem<unknown>,
    private transient: Transient,
    private readonly start?: FlowState,
  ) {
    if (transient.drive === 'cessation') this.prelude = new SteadyRun(solver, problem.Wi);
    else this.now = { time: 0, ...(start ?? { Wi: problem.Wi, state: new Float64Array(solver.flow.size) }) };
  }

  /** The flow goes on from where it is, with the polymer as stretched as it was. */
  update(problem: Problem<unknown>, isNewFluid: boolean): void {
    const hasChanged =
      isNewFluid || problem.Wi !== this.problem.Wi || (problem.transient ?? this.transient) !== this.transient;
    this.problem = problem;
    this.transient = problem.transient ?? this.transient;
    if (!this.now) this.prelude?.update(problem, isNewFluid);
    // A step in hand is of the old problem, and the states before it are no guide to the new one.
    if (hasChanged) this.stepper = undefined;
    if (!isNewFluid) return;
    this.task.drop();
    this.album = new Album();
  }

  work(): void {
    const { prelude } = this;
    if (this.now || !prelude) return this.task.resume(() => this.step());
    const outcome = prelude.outcome();
    if (outcome.status === 'running') return prelude.work();
    if (outcome.status === 'failed') this.failure = `There is no steady flow to stop. ${outcome.reason}`;
    else if (outcome.result) {
      this.now = { time: 0, Wi: outcome.result.Wi, state: (prelude.subject() as Subject).state() };
      this.history.push({ ...outcome.result, time: 0 });
    }
  }

  outcome(): Outcome {
    const result = this.history.at(-1);
    if (this.failure) return { status: 'failed', reason: this.failure, lastGood: result };
    return result?.time !== undefined && result.time >= this.transient.end
      ? { status: 'finished', result }
      : { status: 'running', result };
  }

  subject(): Subject | undefined {
    const { now } = this;
    if (!now) return this.prelude?.subject();
    const measures = this.history.at(-1)?.measures;
    if (!measures && !this.start) return undefined;
    return {
      source: now,
      amplitude: now.amplitude,
      Wi: now.Wi,
      time: now.time,
      isPrediction: false,
      measures: measures ?? {},
      state: () => now.state,
    };
  }

  snapshots(): readonly Snapshot[] {
    return this.album.snapshots();
  }

  private *step(): Pausable<void> {
    const { solver, transient, problem } = this;
    const { Wi, domain } = problem;
    const from = this.now as Instant & FlowState;
    const startUp = isMotion(domain) || this.start ? undefined : domain.startUp;
    const phase = phasesOf(transient, Wi, startUp).find(({ end }) => end > from.time) as Phase;
    if (this.stepper?.phaseEnd !== phase.end)
      this.stepper = { bdf2: this.createStepper(from, phase), phaseEnd: phase.end };
    const { bdf2 } = this.stepper;

    const failure = yield* bdf2.advance(this.implicitProblem(phase), phase.end);
    const result = failure ? undefined : solver.resultOf({ ...bdf2.now, Wi });
    const when = `at t = ${from.time.toPrecision(4)}`;
    if (failure) {
      const remedy = transient.step
        ? 'Shorten time.step, or leave it out.'
        : 'However short the step, the flow is too sharp for this method.';
      this.failure = `No time step could be taken ${when}: ${solver.explain(failure)}. ${remedy}`;
    } else if (!result) {
      this.failure = `The stress grew without bound ${when}.`;
    } else if (result.health.smallestEigenvalue < BROKEN_DOWN) {
      this.failure = `The conformation broke down ${when}: it is far from positive definite, and growing. Set method.polymer to log-conformation.`;
    } else {
      const { time } = bdf2.now;
      this.now = { ...bdf2.now, Wi, amplitude: phase.amplitude(time) };
      this.album.add(this.now);
      this.history.push({ ...result, time });
      if (time >= transient.end) Object.assign(result.measures, solver.flow.summarise?.(problem, this.history));
      else if (this.history.length >= MOST_STEPS)
        this.failure = `The limit of ${MOST_STEPS} steps was reached ${when}. Lower time.end.`;
    }
  }

  private createStepper(from: Instant & FlowState, phase: Phase): Bdf2 {
    const { flow } = this.solver;
    const { Wi, domain, fluid } = this.problem;
    // The unknowns hold log c over Wi. At Wi = 0 the polymer has no memory to keep.
    const scale = Wi > 0 ? Math.min(from.Wi / Wi, 1e6) : 1;
    const start = {
      time: from.time,
      state: from.state.map((value, i) => (i < flow.polymerStart ? value : scale * value)),
    };
    const isBrief = phase.end < this.transient.end;
    if (this.transient.step !== undefined && !isBrief) return new Bdf2(start, { fixed: this.transient.step });
    const longest = Math.min(phase.longestStep, !isMotion(domain) && domain.nudge ? LONGEST_UNSTABLE_STEP : Infinity);
    const quickest = Math.min(1, 4 * longest, ...fluid.modes.map(({ time }) => Math.max(time * Wi || 1, 1e-6)));
    // The first steps are of first order, and err as their square.
    return new Bdf2(start, { first: quickest * Math.sqrt(flow.timeTolerance), longest });
  }

  private implicitProblem(phase: Phase): ImplicitProblem {
    const { solver } = this;
    const { Wi } = this.problem;
    const { velocityEnd, polymerStart, timeTolerance } = solver.flow;
    const tolerance = this.transient.step === undefined ? NEWTON_SHARE * timeTolerance : FIXED_STEP_TOLERANCE;
    return {
      solve: (guess, time, derivative) =>
        solver.solve(
          guess,
          Wi,
          { amplitude: phase.amplitude(time), inertia: 1, nudge: NUDGE * Math.exp(-((time - 1) ** 2) * 4), derivative },
          tolerance,
        ),
      errorOf(change, state) {
        const meanSquare = (from: number, to: number, floor: number): number => {
          let sum = 0;
          for (let i = from; i < to; i++) sum += (change[i] / (floor + Math.abs(state[i]))) ** 2;
          return sum / Math.max(1, to - from);
        };
        return (
          Math.sqrt(meanSquare(0, velocityEnd, 1) + meanSquare(polymerStart, state.length, 1 / (1 + Wi))) /
          timeTolerance
        );
      },
    };
  }
}
