// Steers a branch of steady states toward whichever Wi was asked for last.
import { toFigures } from '../../numerics/figures';
import type { Pausable } from '../../numerics/pausable';
import type { CurvePoint, Measures, Outcome, Problem } from '../simulation';
import type { FlowState } from './discrete-flow';
import type { FlowSolver } from './flow-solver';
import { type Run, type Subject, Task } from './run';
import { isSolved, SteadyBranch } from './steady-branch';

/** The most states that are added to the curve unasked. */
const MOST_FILLED = 15;

function failureReason({ Wi, cause }: NonNullable<SteadyBranch['end']>): string {
  if (Wi < 0)
    return `No steady state was found even at Wi = 0: ${cause}. Lower Re, raise the resolution, or run in time.`;
  return `No steady state was found beyond Wi = ${Wi.toPrecision(3)}: ${cause}, however small the step. There may be none, or its stress may be too sharp to resolve.`;
}

function extrapolate({ Wi: from, measures, slopes }: CurvePoint, Wi: number): Measures {
  if (Wi === from) return measures;
  return Object.fromEntries(
    Object.entries(slopes ?? {}).map(([name, slope]) => [name, measures[name] + (Wi - from) * slope]),
  );
}

export class SteadyRun implements Run {
  branch: SteadyBranch;
  private readonly task = new Task();
  /** The Wi that the task in hand is for; none if it only anticipates. */
  private taskWi: number | undefined;
  /** Values of Wi at which filling in the curve has been tried. */
  private readonly tried = new Set<number>();
  /** A state of the previous fluid, shown until this one has any. */
  private leftover: FlowState | undefined;

  constructor(
    private readonly solver: FlowSolver,
    private Wi: number,
  ) {
    this.branch = new SteadyBranch(solver);
  }

  update({ Wi }: Problem<unknown>, isNewFluid: boolean): void {
    const nearest = this.branch.nearest(Wi) ?? this.leftover;
    // A step that still leads toward the new Wi is finished, so that a steady drag gets answers.
    const isOnTheWay = this.taskWi !== undefined && (!nearest || (Wi - this.taskWi) * (this.taskWi - nearest.Wi) >= 0);
    if (isNewFluid || (Wi !== this.Wi && !isOnTheWay)) this.interrupt();
    this.Wi = Wi;
    if (!isNewFluid) return;
    this.branch = new SteadyBranch(this.solver, nearest);
    this.leftover = nearest;
    this.tried.clear();
  }

  /** Drops the work in hand, because the solver is wanted for something else. */
  interrupt(): void {
    this.task.drop();
  }

  work(): void {
    this.task.resume(() => {
      this.taskWi = this.Wi;
      return this.branch.stepToward(this.Wi);
    });
  }

  /** A small piece of the work that idle time is spent on. False if there is none. */
  prepare(spacing: number): boolean {
    const next = this.task.isBusy ? undefined : this.nextPreparation(spacing);
    if (next) this.taskWi = undefined;
    if (next || this.task.isBusy) this.task.resume(() => next as Pausable<void>);
    return next !== undefined || this.task.isBusy || this.nextPreparation(spacing) !== undefined;
  }

  outcome(): Outcome {
    const { branch, Wi } = this;
    const nearest = branch.nearest(Wi);
    if (nearest?.Wi === Wi) return { status: 'converged', result: nearest.point };
    if (!branch.end || !branch.isPastEnd(Wi)) return { status: 'running' };
    return { status: 'failed', reason: failureReason(branch.end), lastGood: nearest?.point };
  }

  subject(): Subject | undefined {
    const { branch, leftover } = this;
    const route = branch.isPastEnd(this.Wi) ? undefined : branch.route(this.Wi);
    const from = route?.from ?? branch.nearest(this.Wi);
    if (!from)
      return (
        leftover && { source: leftover, Wi: leftover.Wi, isPrediction: true, measures: {}, state: () => leftover.state }
      );
    const known = isSolved(from) ? from : undefined;
    const Wi = route && (!known || known.tangent) ? route.Wi : from.Wi;
    const isPrediction = Wi !== known?.Wi;
    return {
      source: from,
      Wi,
      isPrediction,
      measures: known ? extrapolate(known.point, Wi) : {},
      state: () => (isPrediction ? branch.predict(from, Wi) : from.state),
      heading: () => known?.tangent && known.point.slopes && { tangent: known.tangent, slopes: known.point.slopes },
    };
  }

  snapshots(): readonly FlowState[] {
    return this.branch.states;
  }

  curve(): CurvePoint[] {
    return [...this.branch.points.values()].filter(({ Wi }) => !this.branch.isPastEnd(Wi)).sort((a, b) => a.Wi - b.Wi);
  }

  /** First the tangents that are missing, and then the states missing from the curve below, downwards. */
  private nextPreparation(spacing: number): Pausable<void> | undefined {
    const { branch } = this;
    const here = branch.nearest(this.Wi);
    if (!here) return undefined;
    const unprepared = [here, ...branch.states].find(({ tangent }) => !tangent);
    if (unprepared) return branch.findTangent(unprepared);
    const step = spacing * Math.ceil(here.Wi / spacing / MOST_FILLED);
    for (let count = Math.ceil(here.Wi / step) - 1; count >= 0; count--) {
      const Wi = toFigures(count * step, 12);
      const isCovered = [...branch.points.keys()].some((known) =>
        Wi === 0 ? known === 0 : Math.abs(known - Wi) < step / 4,
      );
      if (!isCovered && !this.tried.has(Wi)) return this.fillIn(Wi);
    }
    return undefined;
  }

  private *fillIn(Wi: number): Pausable<void> {
    yield* this.branch.tryAt(Wi);
    this.tried.add(Wi);
  }
}
