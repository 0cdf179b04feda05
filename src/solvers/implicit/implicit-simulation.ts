// A Simulation of any discrete flow, steady or in time.
import type { Point } from '../../geometry/block-mesh';
import { probeRecords } from '../album';
import { differenceQuotient, toFrameFields } from '../derived-fields';
import type {
  Chart,
  CurvePoint,
  Frame,
  Outcome,
  ProbeRecord,
  Problem,
  Reading,
  Result,
  Simulation,
  Slopes,
} from '../simulation';
import type { Transient } from '../timing';
import type { DiscreteFlow, Portrait } from './discrete-flow';
import { FlowSolver } from './flow-solver';
import type { Run, Subject } from './run';
import { SLOPE_STEP } from './steady-branch';
import { SteadyRun } from './steady-run';
import { TransientRun } from './transient-run';

export class ImplicitSimulation<Options> implements Simulation<Options> {
  private solver!: FlowSolver<Options>;
  private steady!: SteadyRun;
  /** Takes over from `steady` while it exists. */
  private march: TransientRun | undefined;
  /** The timing with which a failed steady solve is being carried on. */
  private sequel: Transient | undefined;
  private portrait: Portrait | undefined;
  private shown: Subject | undefined;

  constructor(
    private problem: Problem<Options>,
    private readonly discretise: (problem: Problem<Options>) => DiscreteFlow<Options>,
  ) {
    this.startOver();
  }

  private get run(): Run {
    return this.march ?? this.steady;
  }

  update(problem: Problem<Options>): void {
    const previous = this.problem;
    this.problem = problem;
    const isNewFluid = problem.fluid !== previous.fluid || problem.Re !== previous.Re;
    const isNewMesh = problem.domain !== previous.domain || problem.options !== previous.options;
    if (isNewMesh || (isNewFluid && !this.solver.flow.adopt(problem))) return this.startOver();
    if (!isNewFluid && problem.Wi === previous.Wi && problem.transient === previous.transient) return;

    this.steady.update(problem, isNewFluid);
    const status = this.march?.outcome();
    const time = status?.status === 'running' ? (status.result?.time ?? 0) : Infinity;
    const goesOn = this.sequel
      ? !problem.transient && this.steady.branch.isPastEnd(problem.Wi) && time < Infinity
      : problem.transient?.drive === previous.transient?.drive &&
        problem.transient?.strain === previous.transient?.strain &&
        time < (problem.transient?.end ?? 0);
    if (goesOn) this.march?.update(problem, isNewFluid);
    else if (this.march || problem.transient) this.beginRun();
  }

  advance(milliseconds: number, until = Infinity): Outcome {
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const outcome = this.outcome();
      if (outcome.status !== 'running' || (outcome.result?.time ?? -Infinity) > until || performance.now() >= deadline)
        return outcome;
      this.run.work();
    }
  }

  anticipate(milliseconds: number, spacing: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (performance.now() < deadline) if (this.march || !this.steady.prepare(spacing)) return true;
    return false;
  }

  rewind(): void {
    if (this.sequel) this.carryOn(this.sequel);
    else this.beginRun();
  }

  carryOn(transient: Transient): boolean {
    this.beginRun();
    this.sequel = transient;
    this.march = new TransientRun(this.solver, this.problem, transient, this.steady.branch.nearest(this.problem.Wi));
    return true;
  }

  canBeSeen(): boolean {
    return this.run.subject() !== undefined;
  }

  frame(): Frame | undefined {
    const subject = this.run.subject();
    if (!subject || (this.shown?.source === subject.source && this.shown.Wi === subject.Wi)) return undefined;
    this.shown = subject;
    const isFirst = !this.portrait;
    this.portrait ??= this.solver.flow.createPortrait();
    const { Wi, time, isPrediction, measures } = subject;
    const { fields, streamRange } = this.portrait.paint({ state: subject.state(), Wi, amplitude: subject.amplitude });
    const mesh = isFirst ? this.portrait.mesh() : undefined;
    return { mesh, fields: toFrameFields(fields), streamRange, Wi, time, isPrediction, measures };
  }

  tangent(): Slopes | undefined {
    const { portrait, shown } = this;
    const heading = shown?.heading?.();
    if (!portrait || !shown || !heading) return undefined;
    const here = { state: shown.state(), Wi: shown.Wi };
    const ahead = {
      state: here.state.map((value, i) => value + SLOPE_STEP * heading.tangent[i]),
      Wi: here.Wi + SLOPE_STEP,
    };
    // The state shown is painted last, since probes read whichever is.
    const [above, below] = [ahead, here].map((subject) => portrait.paint(subject).fields);
    return { fields: differenceQuotient(above, below, SLOPE_STEP), measures: heading.slopes };
  }

  probe(point: Point): Reading | undefined {
    return this.portrait?.probe(point);
  }

  probeHistory(point: Point): ProbeRecord[] {
    return probeRecords(this.portrait, this.run.snapshots(), point);
  }

  curve(): CurvePoint[] {
    return this.problem.transient ? [] : this.steady.curve();
  }

  history(): readonly Result[] {
    return this.march?.history ?? [];
  }

  charts(): Chart[] {
    return this.solver.flow.charts?.(this.problem, this.history()) ?? [];
  }

  private outcome(): Outcome {
    const outcome = this.run.outcome();
    const steady = this.sequel && this.steady.outcome();
    if (!this.sequel || steady?.status !== 'failed') return outcome;
    return { ...outcome, steadyFailure: { reason: steady.reason, lastWi: steady.lastGood?.Wi, end: this.sequel.end } };
  }

  private startOver(): void {
    this.solver = new FlowSolver(this.discretise(this.problem));
    this.steady = new SteadyRun(this.solver, this.problem.Wi);
    this.portrait = undefined;
    this.beginRun();
  }

  private beginRun(): void {
    const { problem, solver } = this;
    this.steady.interrupt();
    solver.newton.discardFactors();
    this.sequel = undefined;
    this.march = problem.transient && new TransientRun(solver, problem, problem.transient);
  }
}
