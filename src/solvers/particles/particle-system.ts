// The micro-macro step of Prieto, Bermejo and Laso (2010). The dumbbells move and stretch under the flow
// extrapolated from its last two levels, and their new stress τ drives one linear solve with a constant operator:
//
//   Re (3u − 4ūⁿ + ūⁿ⁻¹)/2Δt = ∇·(−p I + 2D + τ − 2η_p D̄),      ∇·u = 0.
//
// The paper has 2βD alone. D̄ is the dual cells' average of D, so the two agree on all that the cells resolve, and
// only the elastic part of the stress is smoothed. D̄ is found by a few passes from a guess.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { largestOf } from '../../numerics/arrays';
import { finish, type Pausable } from '../../numerics/pausable';
import { chainOf, isSameShape, STOCHASTIC_RESOLUTIONS, type StochasticOptions } from '../brownian/settings';
import { type ClosureSystem, meanOf, type Sample } from '../closures/closure-system';
import { createStressedFlow } from '../closures/coupled-system';
import { FlowRecord } from '../closures/flow-record';
import type { StressedFlow } from '../closures/stressed-flow';
import { mayShed } from '../common-parameters';
import type { Crew } from '../crew/crew';
import { type FlowState, type Moment, type Portrait, STEADY } from '../implicit/discrete-flow';
import type { Step } from '../marching-simulation';
import type { Measures, Molecules, Problem, Result } from '../simulation';
import { meshReynolds } from '../spectral/method';
import { CellMesh, type VertexGradients } from './cell-mesh';
import { censusOf } from './census';
import { Characteristics } from './characteristics';
import { Currents } from './currents';
import { answersOf, restrained } from './restraint';
import { Swarm } from './swarm';

/** The fastest rate of a flow is a shear at a wall, which the rule takes exactly. */
const SHEAR_ALLOWANCE = 3;
/** Each pass multiplies the guess's error by η_p. An extrapolated guess is stable once no more than this is left of it. */
const LEFT_OF_GUESS = 0.3;
const MOST_PASSES = 6;
/** After a sudden change of the driving, there is no guess to speak of. */
const LEFT_AFTER_JUMP = 0.01;
const SUDDEN_PASSES = 30;
/** A gradient so many times the Newtonian flow's, and beyond the step's reach, is an instability of the scheme. */
const RUNAWAY = 30;

/** ½ in a weak flow, where noise lasts a relaxation time. Shear makes it last longer, and the power is then about ¼. */
const STIRRING = 3 / 8;

interface Level {
  flow: Float64Array;
  gradients: VertexGradients;
  /** What the dumbbells feel of those: see `restraint.ts`. */
  felt: VertexGradients;
}

interface Past {
  now: Level;
  earlier: Level;
  moments: Float64Array;
  answers: Float64Array;
  steps: number;
  isInTime: boolean;
}

/** now + share (now − earlier) */
function extrapolated(now: Float64Array, earlier: Float64Array, share: number): Float64Array {
  const ahead = new Float64Array(now.length);
  for (let i = 0; i < now.length; i++) ahead[i] = now[i] + share * (now[i] - earlier[i]);
  return ahead;
}

export class ParticleSystem implements ClosureSystem<StochasticOptions> {
  readonly remedy =
    'Lower Wi or method.timeStep, or raise method.members. Hookean springs stretch without limit, and those of fene do not.';
  private readonly flow: StressedFlow;
  private readonly mesh: CellMesh;
  private readonly record: FlowRecord;
  private readonly currents: Currents;
  private readonly swarm: Swarm;
  private readonly creeping: Level;
  private readonly fastestRate: number;
  private characteristics: Characteristics | undefined;
  private past: Past | undefined;
  private solves = 0;

  constructor(
    private problem: Problem<StochasticOptions>,
    crew?: Crew,
  ) {
    const flow = createStressedFlow(problem);
    flow.tracesHistory = true;
    this.flow = flow;
    this.mesh = new CellMesh(flow.sites, flow.shape, censusOf(problem).divisions);
    this.record = new FlowRecord(flow, this.mesh.space);
    this.currents = new Currents(flow.grid, flow.layout, flow.shape);
    this.swarm = new Swarm(problem, flow, this.mesh, crew);
    const creeping = finish(flow.solveFrom(new Float64Array(flow.size), 0, { ...STEADY, inertia: 0 }));
    if (typeof creeping === 'string') throw new Error(creeping);
    this.creeping = this.levelOf(creeping);
    this.fastestRate = flow.fastestRate(creeping);
  }

  get timeStep(): number {
    const { Wi, options } = this.problem;
    return (
      options.timeStep ??
      STOCHASTIC_RESOLUTIONS[options.resolution].stride * Math.min(Wi, SHEAR_ALLOWANCE / this.fastestRate)
    );
  }

  /** Momentum diffuses across a channel in about Re/8, unless the flow sweeps it away sooner. */
  get memoryTime(): number {
    return Math.max(this.problem.Wi, Math.min(this.problem.Re / 8, 4));
  }

  /** What resists a sudden stress: the solvent, or without one the lag of the passes. */
  private get promptViscosity(): number {
    return Math.max(1 - polymerViscosityOf(this.problem.fluid), 1 / MOST_PASSES);
  }

  adopt(problem: Problem<StochasticOptions>): boolean {
    const { flow } = this;
    const { Re } = problem;
    const [chain, last] = [chainOf(problem), chainOf(this.problem)];
    if (meshReynolds(Re) !== meshReynolds(flow.Re) || mayShed(Re) !== mayShed(flow.Re) || !isSameShape(chain, last))
      return false;
    this.problem = this.swarm.problem = problem;
    flow.Re = Re;
    flow.setFluid(problem.fluid);
    return true;
  }

  restart(): void {
    this.past = undefined;
  }

  *step(step: Step): Pausable<Sample | string> {
    const { flow, mesh, past, swarm } = this;
    const { Wi, fluid } = this.problem;
    const { length, isFirst, seeksSteadyState } = step;
    // A search for a steady state need not wait for the flow to get going.
    const last = past?.now ?? (seeksSteadyState ? this.creeping : this.levelOf(new Float64Array(flow.size)));
    const moment = this.momentOf(step, last, isFirst ? undefined : past?.earlier);
    const levels = past && !isFirst ? past : yield* this.firstLevels(step, last, moment);
    if (typeof levels === 'string') return levels;
    const { now, earlier } = levels;
    const after = extrapolated(now.felt, earlier.felt, 1);
    const steps = past?.steps ?? 0;
    const currents = this.currents.of(extrapolated(now.flow, earlier.flow, 0.5));
    const groups = yield* swarm.advance({ step: steps, length, currents, before: now.felt, after });
    const moments = meanOf(groups);
    mesh.addViscous(moments, after, polymerViscosityOf(fluid));

    // A guess that lags acts as a slight retardation, which a steady state does not feel.
    const needed = this.passesToLeave(LEFT_OF_GUESS);
    const guess = seeksSteadyState
      ? now.felt
      : extrapolated(now.gradients, earlier.gradients, needed > MOST_PASSES ? 0 : 1);
    const passes = seeksSteadyState ? 1 : Math.min(needed, MOST_PASSES);
    const solved = yield* this.solveUnder(moments, now.flow, guess, moment, passes);
    if (typeof solved === 'string') return solved;
    if (!(largestOf(solved.gradients) < RUNAWAY * Math.max(this.fastestRate, 1 / length)))
      return 'the flow grew without bound';

    const answers = answersOf(mesh, moments, chainOf(this.problem), swarm.scales, length, past?.answers);
    const felt = restrained(now.felt, solved.gradients, answers, seeksSteadyState ? 1 : this.promptViscosity);
    this.past = {
      now: { ...solved, felt },
      earlier: now,
      moments,
      answers,
      steps: steps + 1,
      isInTime: !seeksSteadyState,
    };
    return { state: this.record.compose(solved.flow, moments, flow.residualAt(solved.flow, Wi)), groups };
  }

  describe(subject: FlowState): Pick<Result, 'measures' | 'health'> {
    const { record, flow } = this;
    const { unknowns, members } = this.swarm.size;
    const counts = {
      unknowns: unknowns + flow.size,
      members,
      iterations: this.solves,
      factorisations: flow.newton.factorisations,
    };
    return { measures: record.measure(subject), health: { ...record.health(subject), ...counts } };
  }

  perturbed(subject: FlowState, changes: readonly Float64Array[]): Measures[] {
    const stresses = changes.map((change) => this.mesh.stressAtSites(change));
    // An average's noise is resisted by the whole viscosity. An instant's outruns the polymer, and stirs the flow more.
    const gain = this.past?.isInTime ? this.promptViscosity ** -STIRRING : 1;
    return this.record.perturbed(subject, stresses, gain);
  }

  createPortrait(): Portrait {
    return this.record.createPortrait();
  }

  pending(): Promise<unknown> | undefined {
    return this.swarm.pending;
  }

  molecules(): Molecules | undefined {
    return this.swarm.molecules();
  }

  private levelOf(flow: Float64Array): Level {
    const gradients = this.mesh.gradientsOf(flow);
    return { flow, gradients, felt: gradients };
  }

  private momentOf({ length, amplitude }: Step, now: Level, earlier: Level | undefined): Moment {
    if (this.problem.Re === 0) return { ...STEADY, amplitude };
    const { grid, layout, shape } = this.flow;
    this.characteristics ??= new Characteristics(grid, layout, shape);
    return { ...STEADY, amplitude, derivative: this.characteristics.derivative(length, now.flow, earlier?.flow) };
  }

  private passesToLeave(share: number): number {
    return Math.max(1, Math.ceil(Math.log(share) / Math.log(Math.min(polymerViscosityOf(this.problem.fluid), 0.99))));
  }

  /** With no levels to extrapolate from, the flow is first solved under the old stress, and an earlier level is made up. */
  private *firstLevels(step: Step, last: Level, moment: Moment): Pausable<{ now: Level; earlier: Level } | string> {
    if (step.seeksSteadyState) return { now: last, earlier: last };
    const isCreeping = this.problem.Re === 0;
    const ahead = yield* this.solveUnder(
      this.past?.moments ?? new Float64Array(4 * this.mesh.space.size),
      last.flow,
      last.gradients,
      isCreeping ? { ...moment, amplitude: step.amplitudeAt(0) } : moment,
      Math.min(SUDDEN_PASSES, this.passesToLeave(LEFT_AFTER_JUMP)),
    );
    if (typeof ahead === 'string') return ahead;
    // A creeping flow follows a sudden change of its driving at once.
    if (isCreeping) return { now: ahead, earlier: ahead };
    const [flow, gradients, felt] = (['flow', 'gradients', 'felt'] as const).map((part) =>
      extrapolated(last[part], ahead[part], 1),
    );
    return { now: last, earlier: { flow, gradients, felt } };
  }

  private *solveUnder(
    moments: Float64Array,
    from: Float64Array,
    guess: VertexGradients,
    moment: Moment,
    passes: number,
  ): Pausable<Level | string> {
    const { flow, mesh } = this;
    const { Wi, fluid } = this.problem;
    let level = { flow: from, gradients: guess, felt: guess };
    for (let pass = 0; pass < passes; pass++) {
      const elastic = moments.slice(0, 4 * mesh.space.size);
      mesh.addViscous(elastic, level.gradients, -polymerViscosityOf(fluid));
      flow.load = flow.loadOfStress(mesh.stressAtSites(elastic));
      const solved = yield* flow.solveFrom(level.flow, Wi, moment);
      if (typeof solved === 'string') return solved;
      level = this.levelOf(solved);
      this.solves++;
    }
    return level;
  }
}
