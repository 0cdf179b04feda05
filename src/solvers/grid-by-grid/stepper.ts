// Marches Park's iteration. Each of its steps is cut into as many as the flow needs at that moment.
import type { Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { mayShed } from '../common-parameters';
import type { PolymerReader } from '../derived-fields';
import { type Circumstances, describeCells } from '../finite-volume/cell-instruments';
import { CellPortrait } from '../finite-volume/cell-portrait';
import { CellReader } from '../finite-volume/cell-reader';
import { CellSpace } from '../finite-volume/cell-space';
import { cellsOf, linesOf } from '../finite-volume/grid-settings';
import { transferState } from '../finite-volume/transfer';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Chart, Interior, Problem, Result } from '../simulation';
import { determinantChart, passesChart, stressTraces } from './charts';
import { Iteration } from './iteration';
import { COMPONENTS } from './local-stress';
import { Search } from './search';
import { type InversionOptions, materialOf, splitsStress } from './settings';

/** Of the change over a batch of steps toward a steady state, and of the last pass of a step. */
const TOLERANCES = {
  draft: { steady: 1e-4, pass: 1e-4 },
  normal: { steady: 2e-5, pass: 3e-5 },
  fine: { steady: 5e-6, pass: 1e-5 },
};
const BATCH = 10;
const MOST_BATCHES = 1000;
const MOST_SUBSTEPS = 2000;
/** A step is taken again if, by the flow at its end, it was this much too long. */
const OVERRUN = 1.2;
/** Pictures are drawn in single precision. */
const LARGEST = 1e9;
const RUNAWAY = 'the stress grew without bound';

export class InversionStepper implements Stepper<InversionOptions> {
  readonly remedy = 'Lower Wi, or use finite-volume, whose log-conformation goes further.';
  readonly iteration: Iteration;
  private readonly reader: CellReader;
  private readonly polymer: PolymerReader = {
    stress: (state) => [...state],
    conformation: (state, _, Wi) => {
      const { memory, viscosity } = materialOf(this.problem.fluid, Wi);
      const compliance = memory > 0 ? memory / viscosity : 0;
      return state.map((stress, c) => stress.map((value) => Number(c !== 1) + compliance * value));
    },
  };
  /** The state that the iteration holds, and Re Du/Dt in it. */
  private held: { state: Float64Array; inertia?: Float64Array } | undefined;
  private count = 1;
  private search: Search | undefined;

  constructor(private problem: Problem<InversionOptions>) {
    const shape = problem.domain as Shape;
    this.iteration = new Iteration(new CellSpace(shape, linesOf(shape, problem.options), mayShed(problem.Re)));
    this.reader = new CellReader(this.iteration.flow, this.iteration.kinematics, COMPONENTS);
    this.adopt(problem);
  }

  /** A picture is due when fluid at the speed U has crossed the smallest cell. */
  get timeStep(): number {
    return 1 / cellsOf(this.problem.domain as Shape, this.problem.options);
  }

  get steadiness(): Stepper<InversionOptions>['steadiness'] {
    return { tolerance: this.tolerances.steady, mostSteps: MOST_BATCHES };
  }

  private get tolerances() {
    return TOLERANCES[this.problem.options.resolution];
  }

  rest(): Float64Array {
    return new Float64Array(this.iteration.length);
  }

  adopt(problem: Problem<InversionOptions>): boolean {
    const { iteration } = this;
    if (mayShed(problem.Re) !== mayShed(this.problem.Re)) return false;
    this.problem = problem;
    this.held = undefined;
    iteration.Re = problem.Re;
    iteration.local.material = materialOf(problem.fluid, problem.Wi, splitsStress(problem));
    // These fluids always have a developed flow.
    return iteration.flow.setEnds(problem.fluid, problem.Wi);
  }

  inherit(previous: Stepper<InversionOptions>, state: Float64Array): Float64Array | undefined {
    return previous instanceof InversionStepper ? transferState(state, previous.iteration, this.iteration) : undefined;
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { iteration } = this;
    const isNew = this.held?.state !== from || step.isFirst;
    // The step may be dropped half way.
    this.held = undefined;
    if (isNew) iteration.load(from);
    if (isNew) this.search = step.seeksSteadyState ? new Search(this.tolerances.steady) : undefined;
    const cause = yield* step.seeksSteadyState ? this.approachSteadiness(from, isNew) : this.follow(step, isNew);
    if (cause) return cause;
    if (!iteration.flow.conserveMass()) return RUNAWAY;
    const state = iteration.save();
    const residual = this.changeOf(from, state);
    if (!Number.isFinite(residual)) return RUNAWAY;
    this.held = { state, inertia: this.problem.Re > 0 ? iteration.inertialForce() : undefined };
    return this.search?.record(residual) ?? { state, residual };
  }

  progress(): number | undefined {
    return this.search?.progress;
  }

  describe({ state, Wi }: FlowState): Pick<Result, 'measures' | 'health'> {
    const { reader, polymer, problem, held } = this;
    const circumstances: Circumstances = {
      Wi,
      Re: problem.Re,
      polymer,
      viscosityAt: () => problem.fluid.solventViscosity,
      inertia: held?.state === state ? held.inertia : undefined,
    };
    return describeCells(reader, state, circumstances, this.iteration.flow.passes);
  }

  createPortrait(): Portrait {
    return new CellPortrait(this.reader, () => this.polymer);
  }

  charts({ state }: FlowState): Chart[] {
    if (this.problem.fluid.modes.length === 0) return [];
    this.reader.read(state);
    return [...stressTraces(this.reader), passesChart(this.iteration)];
  }

  interiorAt([x, y]: Point): Interior | undefined {
    const { grid, shape } = this.iteration.space;
    const k = grid.cellAt([x, shape.mirrored ? Math.abs(y) : y]);
    return k === undefined ? undefined : { charts: () => determinantChart(this.iteration, k) };
  }

  private *approachSteadiness(from: Float64Array, isNew: boolean): Pausable<undefined> {
    const { iteration } = this;
    if (from[iteration.flow.faces.amplitudeIndex] !== 1) yield* iteration.startNewtonian();
    if (isNew) iteration.local.makeAdmissible();
    for (let n = 0; n < BATCH; n++) {
      iteration.pseudoStep(this.tolerances.steady / BATCH, this.search?.caution ?? 1);
      yield;
    }
    return undefined;
  }

  private *follow(step: Step, isNew: boolean): Pausable<string | undefined> {
    const { length } = step;
    const { iteration, problem } = this;
    const { pass: tolerance } = this.tolerances;
    if (isNew && problem.Re === 0) yield* iteration.settleFlow(step.amplitudeAt(0), tolerance);
    let longest = iteration.longestStep();
    if (problem.transient?.step !== undefined) {
      if (yield* iteration.step(length, step.amplitudeAt(1), tolerance)) return undefined;
      const safe = longest < length ? `, as they may not above Δt = ${longest.toPrecision(2)} here` : '';
      return `its passes did not converge${safe}; leave time.step out for automatic steps`;
    }
    // The count is kept while it will do, since a new step needs a new operator.
    const needed = length / longest;
    if (needed > this.count || needed < 0.8 * this.count - 0.2) this.count = Math.max(1, Math.ceil(1.05 * needed));
    for (let done = 0; done < this.count; ) {
      if (!(this.count < MOST_SUBSTEPS)) return RUNAWAY;
      const [before, part] = [iteration.save(), length / this.count];
      const hasConverged = yield* iteration.step(part, step.amplitudeAt((done + 1) / this.count), tolerance);
      longest = iteration.longestStep();
      if (hasConverged && part <= OVERRUN * longest) done++;
      else {
        iteration.load(before);
        [done, this.count] = [2 * done, 2 * this.count];
      }
    }
    return undefined;
  }

  /** The root mean square of the change: of the velocity over its size, and of each stress over 1 and its own. */
  private changeOf(from: Float64Array, to: Float64Array): number {
    const { space, flow } = this.iteration;
    let [moved, size, stressed] = [0, 1e-12, 0];
    for (let i = 0; i < 2 * space.size; i++) {
      moved += (to[i] - from[i]) ** 2;
      size += to[i] ** 2;
    }
    for (let i = flow.length; i < to.length; i++)
      stressed += Math.abs(to[i]) < LARGEST ? ((to[i] - from[i]) / (1 + Math.abs(to[i]))) ** 2 : Number.NaN;
    return Math.sqrt(Math.max(moved / size, stressed / space.grid.cells.length));
  }
}
