// The micro-macro step of Prieto, Bermejo and Laso (2010). The dumbbells move and stretch under the flow
// extrapolated from its last two levels, and their new stress τ drives one linear solve with a constant operator:
//
//   Re (3u − 4ūⁿ + ūⁿ⁻¹)/2Δt = ∇·(−p I + 2D + τ − 2η_p D̄),      ∇·u = 0.
//
// The paper has 2βD alone. D̄ is the dual cells' average of D, so the two agree on all that the cells resolve, and
// only the elastic part of the stress is smoothed. D̄ is found by a few passes from a guess.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { finish, type Pausable } from '../../numerics/pausable';
import { chainOf, isSameShape, STOCHASTIC_RESOLUTIONS, type StochasticOptions } from '../brownian/settings';
import { type ClosureSystem, meanOf, type Sample } from '../closures/closure-system';
import { createStressedFlow } from '../closures/coupled-system';
import { FlowRecord } from '../closures/flow-record';
import type { StressedFlow } from '../closures/stressed-flow';
import type { Crew } from '../crew/crew';
import { type FlowState, type Moment, type Portrait, STEADY } from '../implicit/discrete-flow';
import type { Step } from '../marching-simulation';
import type { Measures, Molecules, Problem, Result } from '../simulation';
import { mayShed } from '../spectral/flow-system';
import { meshReynolds } from '../spectral/method';
import { CellMesh, type VertexGradients } from './cell-mesh';
import { censusOf } from './census';
import { Characteristics } from './characteristics';
import { Currents } from './currents';
import { Swarm } from './swarm';

/** The fastest rate of a flow is a shear at a wall, which the rule takes exactly. */
const SHEAR_ALLOWANCE = 3;
/** Each pass multiplies the guess's error by η_p. An extrapolated guess is stable once no more than this is left of it. */
const LEFT_OF_GUESS = 0.3;
const MOST_PASSES = 6;
/** After a sudden change of the driving, there is no guess to speak of. */
const SUDDEN_PASSES = 30;

interface Level {
  flow: Float64Array;
  gradients: VertexGradients;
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
  private past: { now: Level; earlier: Level; moments: Float64Array; steps: number } | undefined;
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
    const { flow, mesh, past } = this;
    const { Wi, Re, fluid } = this.problem;
    const { length, isFirst, seeksSteadyState } = step;
    const viscosity = polymerViscosityOf(fluid);
    // A search for a steady state need not wait for the flow to get going.
    let now = past?.now ?? (seeksSteadyState ? this.creeping : this.levelOf(new Float64Array(flow.size)));
    let earlier = past?.earlier ?? now;
    const moment = this.momentOf(step, now, isFirst ? undefined : earlier);
    if (isFirst) {
      // With no levels to extrapolate from, the flow is first solved under the old stress.
      const held = past?.moments ?? new Float64Array(4 * mesh.space.size);
      const start = Re === 0 ? { ...moment, amplitude: step.amplitudeAt(0) } : moment;
      const passes = Math.min(SUDDEN_PASSES, Math.ceil(Math.log(0.01) / Math.log(Math.min(viscosity, 0.99))));
      const ahead = seeksSteadyState ? now : yield* this.solveUnder(held, now, start, Math.max(1, passes));
      if (typeof ahead === 'string') return ahead;
      // A creeping flow follows a sudden change of its driving at once.
      if (Re === 0) now = ahead;
      earlier = {
        flow: extrapolated(now.flow, ahead.flow, 1),
        gradients: extrapolated(now.gradients, ahead.gradients, 1),
      };
    }
    const after = extrapolated(now.gradients, earlier.gradients, 1);
    const groups = yield* this.swarm.advance({
      step: past?.steps ?? 0,
      length,
      currents: this.currents.of(extrapolated(now.flow, earlier.flow, 0.5)),
      before: now.gradients,
      after,
    });
    const moments = meanOf(groups);
    mesh.addViscous(moments, after, viscosity);
    // A guess that lags acts as a slight retardation, which a steady state does not feel.
    const needed = Math.max(1, Math.ceil(Math.log(LEFT_OF_GUESS) / Math.log(Math.min(viscosity, 0.99))));
    const guess = seeksSteadyState || needed > MOST_PASSES ? now : { flow: now.flow, gradients: after };
    const next = yield* this.solveUnder(moments, guess, moment, seeksSteadyState ? 1 : Math.min(needed, MOST_PASSES));
    if (typeof next === 'string') return next;
    this.past = { now: next, earlier: now, moments, steps: (past?.steps ?? 0) + 1 };
    return { state: this.record.compose(next.flow, moments, flow.residualAt(next.flow, Wi)), groups };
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
    return this.record.perturbed(subject, stresses);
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
    return { flow, gradients: this.mesh.gradientsOf(flow) };
  }

  private momentOf({ length, amplitude }: Step, now: Level, earlier: Level | undefined): Moment {
    if (this.problem.Re === 0) return { ...STEADY, amplitude };
    const { grid, layout, shape } = this.flow;
    this.characteristics ??= new Characteristics(grid, layout, shape);
    return { ...STEADY, amplitude, derivative: this.characteristics.derivative(length, now.flow, earlier?.flow) };
  }

  private *solveUnder(moments: Float64Array, guess: Level, moment: Moment, passes: number): Pausable<Level | string> {
    const { flow, mesh } = this;
    const { Wi, fluid } = this.problem;
    let level = guess;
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
