// Drives the projection scheme for the lab: chooses its steps, and measures and pictures its states.
import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { mayShed } from '../common-parameters';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Measures, Problem, Result } from '../simulation';
import type { FieldReader } from '../spectral/field-reader';
import { instrumentsOf } from '../spectral/instruments';
import { meshReynolds } from '../spectral/method';
import { SpectralPortrait } from '../spectral/portrait';
import type { Rim, Vector } from './collocation';
import { facesWhere } from './conditions';
import { discretise, NO_POLYMER } from './discretise';
import { type March, pack, stateSize, unpack } from './march-state';
import { discretisation, hasLid, type ProjectionOptions } from './method';
import { largestDifference, type ProjectionScheme } from './scheme';
import { advectiveLimit, viscousLimit } from './stable-step';
import { lidGauge, wallReactions } from './wall-measures';

/** Every new length costs a factorisation, so it is set below the limit, and kept until it is far below. */
const FRESH_SHARE = 0.8;
const STALE_SHARE = 0.35;
/** The driving may jump at the start, and no second-order difference should reach across that. */
const FIRST_ORDER_STEPS = 2;
/** No flow in the lab's shapes is faster than about 10. */
const RUNAWAY_SPEED = 100;
const MOST_STEADY_STEPS = 200_000;
/** A symmetric flow gets this share of its shape's nudge around t = 1, as with the spectral method. */
const NUDGE = 0.01;

export class ProjectionStepper implements Stepper<ProjectionOptions> {
  readonly steadiness: Stepper<ProjectionOptions>['steadiness'];
  readonly remedy =
    'Give a shorter method.timeStep or time.step, raise method.resolution, or lower flow.Re. A flow that sheds vortices must be followed in time.';
  private readonly shape: Shape;
  private readonly reader: FieldReader;
  private readonly scheme: ProjectionScheme;
  private readonly longestStep: number;
  private readonly walls: Rim;
  private readonly nudge: Vector | undefined;
  private readonly measureLid: ((vorticity: Float64Array) => Measures) | undefined;
  private viscousLimit: number | undefined;
  private steps = 0;

  constructor(private problem: Problem<ProjectionOptions>) {
    const shape = problem.domain as Shape;
    const { blocks, degree, longestStep, tolerance, wallHistory } = discretisation(shape, problem.Re, problem.options);
    const { reader, scheme } = discretise(shape, blocks, degree, { mayShed: mayShed(problem.Re), wallHistory });
    const { grid } = reader;
    this.shape = shape;
    this.reader = reader;
    this.scheme = scheme;
    this.longestStep = longestStep;
    this.steadiness = { tolerance, mostSteps: MOST_STEADY_STEPS };
    this.walls = scheme.collocation.rimOf(facesWhere(grid, shape, ({ type }) => type === 'wall'));
    this.measureLid = hasLid(shape) ? lidGauge(grid) : undefined;
    const nudgeAlong = (c: number): Float64Array =>
      grid.outline.x.map((x, q) => shape.nudge?.(x, grid.outline.y[q])[c] ?? 0);
    this.nudge = shape.nudge && [nudgeAlong(0), nudgeAlong(1)];
  }

  /** Below Re = 1 viscosity sets the pace, and the flow's own time is Re. */
  private get timeScale(): number {
    return Math.min(1, this.problem.Re);
  }

  get timeStep(): number {
    return this.problem.options.timeStep ?? this.longestStep * this.timeScale;
  }

  rest(): Float64Array {
    return new Float64Array(stateSize(this.reader.grid));
  }

  adopt(problem: Problem<ProjectionOptions>): boolean {
    const { Re } = this.problem;
    if (meshReynolds(problem.Re) !== meshReynolds(Re) || mayShed(problem.Re) !== mayShed(Re)) return false;
    if (problem.Re !== Re) this.viscousLimit = undefined;
    this.problem = problem;
    return true;
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { grid } = this.reader;
    const { Re } = this.problem;
    let march = unpack(grid, from);
    if (step.isFirst) march.count = 0;
    if (step.seeksSteadyState) march.time = march.rise = 0;
    const parts = yield* this.partsOf(step, march);
    if (parts === undefined) return 'no step is stable on this mesh';
    const length = step.length / parts;
    // The driving is known at whole steps only. It jumps at the start, and then follows a parabola through three.
    const rise = march.time === 0 ? 0 : step.amplitude - march.now.amplitude;
    const bend = step.isFirst ? 0 : rise - march.rise;
    // On the way to a steady state, one part is as good a step as the whole.
    const taken = step.seeksSteadyState ? 1 : parts;
    for (let part = 1; part <= taken; part++) {
      const { now, before, count } = march;
      const time = step.seeksSteadyState ? 0 : march.time + length;
      const share = part / parts;
      const amplitude = step.amplitude - (1 - share) * (rise + (share * bend) / 2);
      const isSmooth = count >= FIRST_ORDER_STEPS && length === march.length;
      const force = step.seeksSteadyState ? undefined : this.forceAt(time);
      const next = yield* this.scheme.step(now, isSmooth ? before : undefined, { Re, length, amplitude, force });
      if (!next) return 'a matrix was singular';
      if (!(largestDifference(next.velocity) < RUNAWAY_SPEED)) return 'the flow grew without bound';
      march = { now: next, before: now, length, count: count + 1, time, rise };
      this.steps++;
      if (part < taken) yield;
    }
    const rate = largestDifference(march.now.velocity, march.before.velocity) / length;
    return { state: pack(grid, march, Re), residual: rate * this.timeScale };
  }

  describe(subject: FlowState): Pick<Result, 'measures' | 'health'> {
    const { reader, scheme } = this;
    const { grid, layout } = reader;
    const reactions = (): Float64Array => wallReactions(scheme.collocation, layout, this.walls, subject.state);
    return {
      measures: {
        ...this.shape.measure(instrumentsOf(reader, subject, this.problem.Re, reactions)),
        ...this.measureLid?.(unpack(grid, subject.state).now.vorticity),
      },
      health: {
        elements: grid.cells.count,
        degree: grid.degree,
        unknowns: layout.size,
        smallestEigenvalue: 1,
        stretchJump: 0,
        iterations: this.steps,
        factorisations: scheme.factorisations,
      },
    };
  }

  createPortrait(): Portrait {
    return new SpectralPortrait(this.reader, this.shape, () => NO_POLYMER);
  }

  /** Into how many equal parts a step must be cut to be stable. A step that was given is taken whole. */
  private *partsOf(step: Step, { now, length, count }: March): Pausable<number | undefined> {
    const { options, transient, Re } = this.problem;
    if (options.timeStep !== undefined || (!step.seeksSteadyState && transient?.step !== undefined)) return 1;
    this.viscousLimit ??= yield* viscousLimit(this.scheme, Re, this.timeStep);
    if (this.viscousLimit === undefined) return undefined;
    const limit = Math.min(this.viscousLimit, advectiveLimit(this.scheme.collocation, now.velocity, Re));
    const canKeep = count > 0 && length <= limit && length >= STALE_SHARE * limit;
    return Math.max(1, canKeep ? Math.round(step.length / length) : Math.ceil(step.length / (FRESH_SHARE * limit)));
  }

  private forceAt(time: number): Vector | undefined {
    const { nudge } = this;
    const share = (NUDGE * Math.exp(-4 * (time - 1) ** 2)) / this.problem.Re;
    return nudge && share > 0
      ? [nudge[0].map((part) => share * part), nudge[1].map((part) => share * part)]
      : undefined;
  }
}
