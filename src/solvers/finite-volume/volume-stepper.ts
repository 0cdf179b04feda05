// Marches the finite-volume core. Each of its steps is cut into as many as the flow needs at that moment.

import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { mayShed } from '../common-parameters';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Problem, Result } from '../simulation';
import { type Circumstances, describeCells } from './cell-instruments';
import { CellMarch } from './cell-march';
import { CellPortrait } from './cell-portrait';
import { CellReader } from './cell-reader';
import { CellSpace } from './cell-space';
import { cellsOf, type GridOptions, linesOf } from './grid-settings';
import { transferState } from './transfer';

/** Of the change in a step toward a steady state, and of the last pass in a step in time. */
const TOLERANCES = {
  draft: { steady: 1e-4, pass: 1e-4 },
  normal: { steady: 2e-5, pass: 3e-5 },
  fine: { steady: 5e-6, pass: 1e-5 },
};
const SWEEPS = 10;
const MOST_STEPS = 1500;
/** A march whose change has not reached a new low in this many steps is going round in circles. */
const PATIENCE = 250;
/** A picture is due when fluid at the speed U has crossed this many of the smallest cells. */
const CELLS_PER_STEP = 1;
const MOST_SUBSTEPS = 2000;
/** A symmetric flow that can lose its symmetry is pushed for this long, or for this many steps toward a steady state. */
const NUDGE = { time: 1, steps: 5, share: 0.02 };
/** Of Wi s. Pictures are drawn in single precision. */
const LARGEST_LOGARITHM = 40;

export class VolumeStepper<Options extends GridOptions> implements Stepper<Options> {
  readonly march: CellMarch;
  readonly reader: CellReader;
  /** The steps taken in time, each with its own solve of the flow. */
  substeps = 0;
  private isDeveloped = true;
  /** A state whose flow went round other walls. */
  private inherited: Float64Array | undefined;
  /** The state that the march holds, with its history, and Re Du/Dt in it. */
  private held: { state: Float64Array; inertia?: Float64Array } | undefined;
  private age = { time: 0, steps: 0 };
  private count = 1;

  constructor(private problem: Problem<Options>) {
    const shape = problem.domain as Shape;
    this.march = new CellMarch(
      new CellSpace(shape, linesOf(shape, problem.options, !problem.transient), mayShed(problem.Re)),
      problem.fluid,
    );
    this.reader = new CellReader(this.march.flow, this.march.kinematics, this.march.polymer.arrays);
    this.adopt(problem);
  }

  get remedy(): string {
    return this.problem.transient?.step === undefined
      ? 'Lower Wi or Re, raise the resolution, or take a fluid that cannot stretch without limit.'
      : 'Lower time.step, or leave it out.';
  }

  get timeStep(): number {
    const { domain, options } = this.problem;
    return CELLS_PER_STEP / cellsOf(domain as Shape, options);
  }

  get steadiness(): Stepper<Options>['steadiness'] {
    return { tolerance: TOLERANCES[this.problem.options.resolution].steady, mostSteps: MOST_STEPS, patience: PATIENCE };
  }

  rest(): Float64Array {
    this.age = { time: 0, steps: 0 };
    return new Float64Array(this.march.length);
  }

  adopt(problem: Problem<Options>): boolean {
    if (mayShed(problem.Re) !== mayShed(this.problem.Re) || !problem.transient !== !this.problem.transient)
      return false;
    const trouble = this.march.adopt(problem.fluid, problem.Wi, problem.Re);
    if (trouble === 'unfit') return false;
    this.problem = problem;
    this.isDeveloped = trouble === undefined;
    this.held = undefined;
    return true;
  }

  inherit(previous: Stepper<Options>, state: Float64Array): Float64Array | undefined {
    if (!(previous instanceof VolumeStepper)) return undefined;
    this.age = previous.age;
    this.inherited = transferState(state, previous.march, this.march);
    return this.inherited;
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { march, problem } = this;
    if (!this.isDeveloped)
      return 'no smooth developed flow was found for the inlet, as happens when stress stops rising with the shear rate';
    const isNew = this.held?.state !== from || step.isFirst;
    // The step may be dropped half way.
    this.held = undefined;
    if (isNew) march.load(from);
    const cause = yield* step.seeksSteadyState ? this.sweep(step, from) : this.follow(step, isNew);
    const state = march.save();
    const residual = this.changeOf(from, state);
    const hasFailed = cause !== undefined || !Number.isFinite(residual);
    if (hasFailed && step.seeksSteadyState && this.inherited) {
      // A high stress that has lost its wall can be a worse start than rest.
      this.inherited = undefined;
      return yield* this.step(this.rest(), { ...step, isFirst: true });
    }
    if (hasFailed) return cause ?? 'the stress grew without bound';
    this.held = { state, inertia: problem.Re > 0 ? march.inertia.force() : undefined };
    return { state, residual };
  }

  describe({ state, Wi }: FlowState): Pick<Result, 'measures' | 'health'> {
    const { reader, march, problem, held } = this;
    const { polymer, flow } = march;
    const { thinning, solventViscosity } = polymer.fluid;
    const circumstances: Circumstances = {
      Wi,
      Re: problem.Re,
      polymer,
      viscosityAt: (squaredRate) => thinning?.(Wi * Wi * squaredRate) ?? solventViscosity,
      inertia: held?.state === state ? held.inertia : undefined,
    };
    return describeCells(reader, state, circumstances, flow.passes);
  }

  createPortrait(): Portrait {
    return new CellPortrait(this.reader, () => this.march.polymer);
  }

  private *sweep({ isFirst }: Step, from: Float64Array): Pausable<string | undefined> {
    const { march } = this;
    const driving = {
      amplitude: 1,
      nudge: this.age.steps++ < NUDGE.steps && march.space.shape.hasPitchfork ? NUDGE.share : 0,
    };
    if (isFirst && (from === this.inherited || from[march.flow.faces.amplitudeIndex] !== 1))
      yield* march.settleFlow(driving, 1, 1e-3);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      march.sweep(driving);
      yield;
    }
    return march.flow.conserveMass() ? undefined : 'the stress grew without bound';
  }

  private *follow(step: Step, isNew: boolean): Pausable<string | undefined> {
    const { march, problem, age } = this;
    const { length } = step;
    const tolerance = TOLERANCES[problem.options.resolution].pass;
    const drivingAt = (share: number) => ({
      amplitude: step.amplitudeAt(share),
      nudge: age.time < NUDGE.time ? NUDGE.share * step.amplitudeAt(share) : 0,
    });
    // A creeping flow follows a sudden change of its driving or of its walls at once.
    if (isNew && problem.Re === 0) yield* march.settleFlow(drivingAt(0), undefined, tolerance);
    for (let done = 0, part = 0; done < 1 - 1e-9; done += part) {
      const stable = march.prepare();
      const needed = problem.transient?.step === undefined ? length / stable : 0;
      if (!(needed < MOST_SUBSTEPS)) return 'the stress grew without bound';
      // The count is kept while it will do, since a new step needs a new operator.
      if (done === 0 && (needed > this.count || needed < 0.7 * this.count - 0.3))
        this.count = Math.max(1, Math.ceil(1.05 * needed));
      if (done === 0) part = 1 / this.count;
      else if (needed * part > 1.25) part = (1 - done) / Math.ceil(needed * (1 - done));
      if (!(yield* march.step(part * length, drivingAt(done + part), tolerance))) return 'the flow grew without bound';
      age.time += part * length;
      this.substeps++;
      yield;
    }
    return undefined;
  }

  /** The root mean square of the change, over the size of the velocity and of the polymer's strain. */
  private changeOf(from: Float64Array, to: Float64Array): number {
    const { space, flow } = this.march;
    const shareIn = (first: number, end: number, bound: number): number => {
      let [change, size] = [0, 1e-12];
      for (let i = first; i < end; i++) {
        change += (to[i] - from[i]) ** 2;
        size += Math.abs(to[i]) < bound ? to[i] ** 2 : Number.NaN;
      }
      return Math.sqrt(change / size);
    };
    return Math.max(
      shareIn(0, 2 * space.size, 1e6),
      shareIn(flow.length, to.length, LARGEST_LOGARITHM / this.problem.Wi),
    );
  }
}
