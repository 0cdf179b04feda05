// Any closure that is carried as fields, coupled to the spectral flow. A step tries the polymer
// under a guess at the new flow, solves for the flow under the stress that comes of it, and repeats
// until the two agree: until another pass would change the molecules by less than a tolerance,
// Δt ‖κ_new − κ_given‖ in the root mean square over the domain. Inertia is by BDF2.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import type { Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import { finish, type Pausable } from '../../numerics/pausable';
import { mayShed } from '../common-parameters';
import { type FlowState, type Moment, type Portrait, STEADY } from '../implicit/discrete-flow';
import type { Step } from '../marching-simulation';
import type { Chart, Health, Interior, Measures, Molecules, Problem, Result } from '../simulation';
import { createGrid } from '../spectral/grid';
import { discretisation, meshReynolds, type SpectralOptions } from '../spectral/method';
import { type ClosureSystem, meanOf, type Sample } from './closure-system';
import { ElasticSplit, type Splitting } from './elastic-split';
import { FlowRecord } from './flow-record';
import { mirrored } from './interior';
import type { Blend, Sites } from './sites';
import { StressedFlow } from './stressed-flow';
import { type TransportPlan, TransportPlanner } from './transport-plan';

export interface Attempt {
  length: number;
  /** At the sites, at the step's start and at its end. */
  before: Gradients;
  after: Gradients;
  /** Left out while the last one holds. */
  plan?: TransportPlan;
}

/** The flow's unknowns at a step's start and at its end. They are never altered. */
export interface Flows {
  before: Float64Array;
  after: Float64Array;
}

/** The polymer at the sites of a flow. */
export interface FieldPolymer<Options> {
  readonly memoryTime: number;
  readonly size: Pick<Health, 'unknowns' | 'members'>;
  readonly remedy: string;
  /** The θ of its transport. Left out if it carries itself, and needs no plan. */
  readonly theta?: number;
  /** Of the agreement between it and the flow. Infinity takes one pass a step. */
  readonly tolerance: number;
  /** Asks for an elastic DEVSS term in place of the viscous one. */
  readonly splitting?: Splitting;
  /** The longest step, given the largest component of ∇u in the Newtonian flow. */
  timeStep(fastestRate: number): number;
  adopt(problem: Problem<Options>): boolean;
  restart(): void;
  /** Tries a step from the state last committed, and gives each group's moments at the nodes. */
  attempt(attempt: Attempt, flows: Flows): Pausable<Float64Array[] | string>;
  commit(): void;
  /** The gradients that it feels at the sites, if they are not the flow's own. DEVSS takes the same. */
  gradientsOf?(flow: Float64Array): Gradients;
  /** Its own measures of the state last committed. */
  measures?(): Measures;
  pending?(): Promise<unknown> | undefined;
  molecules?(): Molecules | undefined;
  charts?(): Chart[];
  interiorAt?(blend: Blend): Interior;
  /** Why its state is not to be trusted, and the remedy. */
  doubt?(): string | undefined;
}

/** Without a solvent, passes converge slowly. What is left then acts as a slight retardation. */
const MOST_PASSES = 4;
/** Transport is planned again when the velocity has changed by this share, and every so many steps. */
const STALE_CHANGE = 0.02;
const STALE_STEPS = 10;

interface Level {
  flow: Float64Array;
  gradients: Gradients;
  load: Float64Array | undefined;
  amplitude: number;
}

export function createStressedFlow({ domain, fluid, Re, options }: Problem<SpectralOptions>): StressedFlow {
  const shape = domain as Shape;
  const { blocks, degree } = discretisation(shape, Re, options);
  return new StressedFlow(createGrid(blocks, degree, shape), shape, fluid, Re);
}

export class CoupledSystem<Options extends SpectralOptions> implements ClosureSystem<Options> {
  private readonly flow: StressedFlow;
  private readonly record: FlowRecord;
  private readonly polymer: FieldPolymer<Options>;
  private readonly creeping: Float64Array;
  private readonly fastestRate: number;
  private readonly split: ElasticSplit | undefined;
  private planner: TransportPlanner | undefined;
  private now: Level | undefined;
  private earlier: Float64Array | undefined;
  private planned: { flow: Float64Array; length: number; age: number } | undefined;
  private passes = 0;

  constructor(
    private problem: Problem<Options>,
    createPolymer: (sites: Sites, fastestRate: number) => FieldPolymer<Options>,
  ) {
    const flow = createStressedFlow(problem);
    this.flow = flow;
    this.record = new FlowRecord(flow);
    const creeping = finish(flow.solveFrom(new Float64Array(flow.size), 0, { ...STEADY, inertia: 0 }));
    if (typeof creeping === 'string') throw new Error(creeping);
    this.creeping = creeping;
    this.fastestRate = flow.fastestRate(creeping);
    this.polymer = createPolymer(flow.sites, this.fastestRate);
    this.split = this.polymer.splitting && new ElasticSplit(flow);
  }

  get timeStep(): number {
    return this.polymer.timeStep(this.fastestRate);
  }

  /** Momentum diffuses across a channel in about Re/8, unless the flow sweeps it away sooner. */
  get memoryTime(): number {
    return Math.max(this.polymer.memoryTime, Math.min(this.problem.Re / 8, 4));
  }

  get remedy(): string {
    return this.polymer.remedy;
  }

  adopt(problem: Problem<Options>): boolean {
    const { flow } = this;
    const { Re } = problem;
    if (meshReynolds(Re) !== meshReynolds(flow.Re) || mayShed(Re) !== mayShed(flow.Re) || !this.polymer.adopt(problem))
      return false;
    this.problem = problem;
    flow.Re = Re;
    flow.setFluid(problem.fluid);
    return true;
  }

  restart(): void {
    this.now = this.earlier = this.planned = undefined;
    this.polymer.restart();
    this.split?.restart();
  }

  *step(step: Step): Pausable<Sample | string> {
    const { flow, polymer, split } = this;
    const { Wi, Re } = this.problem;
    const { length, amplitude } = step;
    const from = this.now ?? this.atRest(step.seeksSteadyState);
    const moment = this.momentOf(step, from.flow);
    let guess: Float64Array | string = from.flow;
    let after = from.gradients;
    split?.prepare(polymer.splitting as Splitting, this.problem.fluid, length);
    if (step.isFirst || amplitude !== from.amplitude) {
      flow.load = split ? split.loadAfter(from) : from.load;
      guess = yield* flow.solveFrom(from.flow, Wi, moment);
      if (typeof guess === 'string') return guess;
      after = this.gradientsOf(guess);
    }
    // A creeping flow follows a sudden change of its driving at once.
    const isSudden = step.isFirst && Re === 0;
    const before = isSudden ? after : from.gradients;
    for (let pass = 1; ; pass++) {
      const flows: Flows = { before: isSudden ? guess : from.flow, after: guess };
      const plan = this.planFor(flows, length);
      const groups: Float64Array[] | string = yield* polymer.attempt({ length, before, after, plan }, flows);
      if (typeof groups === 'string') return groups;
      this.passes++;
      const moments = meanOf(groups);
      const load = split ? split.loadOf(moments, after) : flow.loadOfStress(moments, after);
      flow.load = load;
      guess = yield* flow.solveFrom(guess, Wi, moment);
      if (typeof guess === 'string') return guess;
      const given = after;
      after = this.gradientsOf(guess);
      if (pass < MOST_PASSES && length * flow.sites.distance(after, given) > polymer.tolerance) continue;
      polymer.commit();
      split?.commit(guess);
      this.earlier = from.flow;
      this.now = { flow: guess, gradients: after, load, amplitude };
      return { state: this.record.compose(guess, moments, flow.residualAt(guess, Wi)), groups };
    }
  }

  describe(subject: FlowState): Pick<Result, 'measures' | 'health'> {
    const { record, polymer, flow } = this;
    const { unknowns, members } = polymer.size;
    const counts = {
      unknowns: unknowns + flow.size,
      members,
      iterations: this.passes,
      factorisations: flow.newton.factorisations,
    };
    return {
      measures: { ...record.measure(subject), ...polymer.measures?.() },
      health: { ...record.health(subject), ...counts, doubt: polymer.doubt?.() },
    };
  }

  perturbed(subject: FlowState, changes: readonly Float64Array[]): Measures[] {
    return this.record.perturbed(subject, changes);
  }

  createPortrait(): Portrait {
    return this.record.createPortrait();
  }

  charts(): Chart[] {
    return this.polymer.charts?.() ?? [];
  }

  pending(): Promise<unknown> | undefined {
    return this.polymer.pending?.();
  }

  molecules(): Molecules | undefined {
    return this.polymer.molecules?.();
  }

  interiorAt([x, y]: Point): Interior | undefined {
    const { sites, shape } = this.flow;
    const isImage = shape.mirrored && y < 0;
    const blend = sites.blendAt([x, isImage ? -y : y]);
    const interior = blend && this.polymer.interiorAt?.(blend);
    return interior && isImage ? mirrored(interior) : interior;
  }

  private gradientsOf(flow: Float64Array): Gradients {
    return this.polymer.gradientsOf?.(flow) ?? this.flow.sites.gradientsOf(flow);
  }

  /** A search for a steady state need not wait for the flow to get going. */
  private atRest(isMoving: boolean): Level {
    const { sites, size } = this.flow;
    const flow = isMoving ? this.creeping : new Float64Array(size);
    return {
      flow,
      gradients: isMoving ? this.gradientsOf(flow) : new Float64Array(GRADIENT * sites.count),
      load: undefined,
      amplitude: 0,
    };
  }

  private momentOf({ length, amplitude, isFirst }: Step, last: Float64Array): Moment {
    const earlier = isFirst ? undefined : this.earlier;
    if (this.problem.Re === 0) return { ...STEADY, amplitude };
    const derivative = earlier
      ? { rate: 1.5 / length, history: last.map((value, i) => (2 * value - earlier[i] / 2) / length) }
      : { rate: 1 / length, history: last.map((value) => value / length) };
    return { ...STEADY, amplitude, derivative };
  }

  private planFor({ before, after }: Flows, length: number): TransportPlan | undefined {
    const { theta } = this.polymer;
    if (theta === undefined) return undefined;
    const flow = meanOf([before, after]);
    const { planned } = this;
    if (planned?.length === length && planned.age++ < STALE_STEPS) {
      let [change, size] = [0, 0];
      for (let i = 0; i < this.flow.velocityEnd; i++) {
        change += (flow[i] - planned.flow[i]) ** 2;
        size += flow[i] ** 2;
      }
      if (change <= STALE_CHANGE ** 2 * size) return undefined;
    }
    this.planned = { flow, length, age: 0 };
    this.planner ??= new TransportPlanner(this.flow.sites);
    return this.planner.plan(flow, length, theta);
  }
}
