// Steers the steady spectral solver toward whichever problem was asked for last.
import { meshBlocks, type Point } from '../../geometry/block-mesh';
import { Newton, type NewtonFailure } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import type { CurvePoint, Frame, Measures, Outcome, Problem, Reading, Simulation } from '../simulation';
import { conditionsOf } from './conditions';
import { FlowSystem } from './flow-system';
import { createGrid } from './grid';
import { measure, polymerHealth, slopesOf } from './measures';
import { discretisation, type SpectralOptions } from './method';
import { Portrait } from './portrait';
import { type FlowState, SteadyBranch, type SteadyState } from './steady-branch';

type SpectralProblem = Problem<SpectralOptions>;

/** The most states that are added to the curve unasked. */
const MOST_FILLED = 15;

const CAUSES: Record<NewtonFailure, string> = {
  singular: 'the Jacobian is singular',
  diverged: 'Newton’s method diverges',
  stalled: 'Newton’s method stalls',
};

function failureReason({ Wi, cause }: NonNullable<SteadyBranch['end']>): string {
  if (Wi < 0) return `No steady state was found even at Wi = 0: ${CAUSES[cause]}. Lower Re or raise the resolution.`;
  return (
    `No steady state was found beyond Wi = ${Wi.toPrecision(3)}: ${CAUSES[cause]}, however small the step. ` +
    'The stress may be too sharp for this mesh, or the flow may no longer be steady.'
  );
}

export class SpectralSimulation implements Simulation<SpectralOptions> {
  private system!: FlowSystem;
  private newton!: Newton;
  private branch!: SteadyBranch;
  private portrait: Portrait | undefined;
  /** The numbers of each state found on this branch, by Wi. They outlive the states. */
  private readonly points = new Map<number, CurvePoint>();
  /** The work in hand, and the Wi it is for; none if it only anticipates. */
  private task: { steps: Pausable<void>; target?: number } | undefined;
  /** Values of Wi at which filling in the curve has been tried. */
  private readonly tried = new Set<number>();
  /** A state of the previous fluid, shown until this one has any. */
  private leftover: FlowState | undefined;
  private shown: { from: FlowState; Wi: number } | undefined;

  constructor(private problem: SpectralProblem) {
    this.discretise();
  }

  update(problem: SpectralProblem): void {
    const previous = this.problem;
    const nearest = this.branch.nearest(problem.Wi) ?? this.leftover;
    this.problem = problem;
    if (problem.shape !== previous.shape || problem.options !== previous.options) {
      this.discretise();
    } else if (problem.fluid !== previous.fluid || problem.Re !== previous.Re) {
      this.system.pose(conditionsOf(problem.shape, problem.fluid), problem);
      this.startBranch(nearest);
    } else if (problem.Wi !== previous.Wi && !this.isOnTheWay(nearest)) {
      this.task = undefined;
      this.system.physics = problem;
    }
  }

  advance(milliseconds: number): Outcome {
    const deadline = performance.now() + milliseconds;
    while (this.outcome().status === 'running' && performance.now() < deadline) {
      this.task ??= { steps: this.step(), target: this.problem.Wi };
      this.work();
    }
    return this.outcome();
  }

  anticipate(milliseconds: number, spacing: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (performance.now() < deadline) {
      const steps = this.task?.steps ?? this.nextPreparation(spacing);
      if (!steps) return true;
      this.task ??= { steps };
      this.work();
    }
    return false;
  }

  canBeSeen(): boolean {
    return this.branch.states.length > 0 || this.leftover !== undefined;
  }

  frame(): Frame | undefined {
    const { branch, problem, system } = this;
    const nearest = branch.nearest(problem.Wi);
    const from = nearest ?? this.leftover;
    if (!from) return undefined;
    const canPredict = nearest && !branch.isPastEnd(problem.Wi) && (nearest.tangent || nearest.Wi === 0);
    const Wi = canPredict ? branch.reach(nearest, problem.Wi) : from.Wi;
    if (this.shown?.from === from && this.shown.Wi === Wi) return undefined;
    this.shown = { from, Wi };

    const mesh = this.portrait ? undefined : (this.portrait = new Portrait(system, problem.shape)).mesh();
    const state = nearest && Wi !== from.Wi ? branch.predict(nearest, Wi) : from.state;
    return {
      mesh,
      fields: (this.portrait as Portrait).fields({ state, Wi }),
      Wi,
      isPrediction: !nearest || Wi !== from.Wi,
      measures: nearest ? this.extrapolate(nearest, Wi) : {},
    };
  }

  probe(point: Point): Reading | undefined {
    return this.portrait?.probe(point);
  }

  curve(): CurvePoint[] {
    return [...this.points.values()].filter(({ Wi }) => !this.branch.isPastEnd(Wi)).sort((a, b) => a.Wi - b.Wi);
  }

  private discretise(): void {
    const { shape, fluid, options } = this.problem;
    const { blocks, degree } = discretisation(shape, options);
    this.system = new FlowSystem(createGrid(meshBlocks(blocks), degree), conditionsOf(shape, fluid), this.problem);
    this.newton = new Newton(this.system);
    this.portrait = undefined;
    this.startBranch(undefined);
  }

  private startBranch(hint: FlowState | undefined): void {
    this.branch = new SteadyBranch(this.system, this.newton, hint);
    this.leftover = hint;
    this.task = undefined;
    this.points.clear();
    this.tried.clear();
  }

  /** A step that still leads toward the new Wi is finished, so that a steady drag gets answers. */
  private isOnTheWay(nearest: FlowState | undefined): boolean {
    const target = this.task?.target;
    return target !== undefined && (!nearest || (this.problem.Wi - target) * (target - nearest.Wi) >= 0);
  }

  private work(): void {
    if (this.task?.steps.next().done) this.task = undefined;
  }

  private *step(): Pausable<void> {
    const from = this.branch.nearest(this.problem.Wi);
    const found = yield* this.branch.stepToward(this.problem.Wi);
    if (from) this.recordSlopes(from);
    if (found) this.record(found);
  }

  /** First the tangent here, then the states missing from the curve below, downwards. */
  private nextPreparation(spacing: number): Pausable<void> | undefined {
    const here = this.branch.nearest(this.problem.Wi);
    if (!here) return undefined;
    if (!here.tangent) return this.prepare(here);
    const step = spacing * Math.ceil(here.Wi / spacing / MOST_FILLED);
    for (let count = Math.ceil(here.Wi / step) - 1; count >= 0; count--) {
      const Wi = Number((count * step).toPrecision(12));
      const isCovered = [...this.points.keys()].some((known) =>
        Wi === 0 ? known === 0 : Math.abs(known - Wi) < step / 4,
      );
      if (!isCovered && !this.tried.has(Wi)) return this.fillIn(Wi);
    }
    const unprepared = this.branch.states.find(({ tangent }) => !tangent);
    return unprepared && this.prepare(unprepared);
  }

  private *prepare(known: SteadyState): Pausable<void> {
    yield* this.branch.findTangent(known);
    this.recordSlopes(known);
  }

  private *fillIn(Wi: number): Pausable<void> {
    const found = yield* this.branch.tryAt(Wi);
    this.tried.add(Wi);
    if (!found) return;
    this.record(found);
    yield* this.prepare(found);
  }

  private record(found: SteadyState): void {
    const { system, newton } = this;
    const health = {
      elements: system.grid.cells.count,
      degree: system.grid.degree,
      unknowns: system.size,
      ...polymerHealth(system, found),
      iterations: newton.iterations,
      factorisations: newton.factorisations,
    };
    this.points.set(found.Wi, { Wi: found.Wi, measures: measure(system, this.problem.shape, found), health });
  }

  private pointAt({ Wi }: SteadyState): CurvePoint {
    return this.points.get(Wi) as CurvePoint;
  }

  private recordSlopes(known: SteadyState): void {
    const point = this.pointAt(known);
    point.slopes ??= slopesOf(this.system, this.problem.shape, known, point.measures);
  }

  private extrapolate(from: SteadyState, Wi: number): Measures {
    this.recordSlopes(from);
    const { measures, slopes } = this.pointAt(from);
    if (Wi === from.Wi) return measures;
    // Measures start flat at Wi = 0, so a tangent there would predict nothing.
    if (!slopes || from.Wi === 0) return {};
    return Object.fromEntries(
      Object.entries(measures).map(([name, value]) => [name, value + (Wi - from.Wi) * slopes[name]]),
    );
  }

  private outcome(): Outcome {
    const { branch, problem } = this;
    const nearest = branch.nearest(problem.Wi);
    if (nearest?.Wi === problem.Wi) return { status: 'converged', result: this.pointAt(nearest) };
    if (!branch.end || !branch.isPastEnd(problem.Wi)) return { status: 'running' };
    return { status: 'failed', reason: failureReason(branch.end), lastGood: nearest && this.pointAt(nearest) };
  }
}
