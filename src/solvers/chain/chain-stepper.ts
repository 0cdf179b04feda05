// Marches resolved chains and their solvent. As in the papers, the chains are released into the steady flow.
// A state is the flow's, the beads' positions, velocities and forces, and then the clock and the log.
import { BeadChains } from '../../fluids/brownian/bead-chains';
import { newtonian } from '../../fluids/differential/models/newtonian';
import type { Shape } from '../../geometry/shape';
import { wholeShape } from '../../geometry/whole-shape';
import type { Pausable } from '../../numerics/pausable';
import { KeyedRandom } from '../../numerics/random';
import { type Circumstances, describeCells } from '../finite-volume/cell-instruments';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';
import { VolumeStepper } from '../finite-volume/volume-stepper';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Chains, Chart, Result } from '../simulation';
import { BeadGrid } from './bead-grid';
import { type ChainLog, hasLeft, LOGGED, logStep, measuresOf, passageChart } from './chain-log';
import { CoupledStep } from './coupled-step';
import { release } from './release';
import { type ChainOptions, type ChainProblem, strandsOf } from './settings';
import { Solvent } from './solvent';

const PASS_TOLERANCES = { draft: 3e-4, normal: 1e-4, fine: 3e-5 };
/** In a step, fluid at the speed U crosses at most so many of the smallest cells, and so many rods. */
const [CELLS_PER_STEP, RODS_PER_STEP] = [0.5, 2];
const COURANT = 0.4;
/** A flow that sheds vortices never settles, and the chains are released into it as it is. */
const MOST_SETTLING_STEPS = 300;
/** In units of U. Only an unstable coupling is so fast. */
const RUNAWAY = 300;
const STEADY: Step = { length: 1, amplitude: 1, amplitudeAt: () => 1, isFirst: false, seeksSteadyState: true };

const solventOf = (problem: ChainProblem, domain: Shape): ChainProblem => ({
  ...problem,
  domain,
  fluid: newtonian.fluid({}),
  Wi: 0,
});

export class ChainStepper implements Stepper<ChainOptions> {
  readonly remedy = 'Lower fluid.drag, fluid.rodLength or method.stride, or release the chains where they have room.';
  readonly steadiness = { tolerance: 1, mostSteps: 1 };
  private readonly shape: Shape;
  private readonly core: VolumeStepper<ChainOptions>;
  private readonly flow: StaggeredFlow;
  private readonly solvent: Solvent;
  private readonly beadGrid: BeadGrid;
  private coupled: CoupledStep;
  private log = {} as ChainLog;
  private steady: { state: Float64Array; isSettled: boolean; inertia?: Float64Array } | undefined;
  private latest: { state: Float64Array; inertia?: Float64Array } | undefined;

  constructor(
    private problem: ChainProblem,
    tolerance = PASS_TOLERANCES[problem.options.resolution],
  ) {
    this.shape = wholeShape(problem.domain as Shape);
    this.core = new VolumeStepper(solventOf(problem, this.shape));
    this.flow = this.core.march.flow;
    this.solvent = new Solvent(this.flow, problem.Re, tolerance);
    this.beadGrid = new BeadGrid(this.flow, this.core.march.kinematics);
    this.coupled = new CoupledStep(problem, this.flow, this.solvent, this.beadGrid);
  }

  get timeStep(): number {
    return Math.min(CELLS_PER_STEP * this.core.timeStep, RODS_PER_STEP * strandsOf(this.problem).rodLength);
  }

  /** No chain has been released while the clock has taken no step. */
  rest(): Float64Array {
    return new Float64Array(this.flow.length + 3 * this.coupled.forces.length + 2 + LOGGED.length);
  }

  /** Other chains make another run. */
  adopt(problem: ChainProblem): boolean {
    if (problem.fluid !== this.problem.fluid) return false;
    if (problem.Re !== this.problem.Re) {
      if (!this.core.adopt(solventOf(problem, this.shape))) return false;
      [this.solvent.Re, this.steady] = [problem.Re, undefined];
    }
    this.problem = problem;
    this.coupled = new CoupledStep(problem, this.flow, this.solvent, this.beadGrid);
    return true;
  }

  inherit(previous: Stepper<ChainOptions>, state: Float64Array): Float64Array | undefined {
    if (!(previous instanceof ChainStepper) || previous.problem.fluid !== this.problem.fluid) return undefined;
    const flow = this.core.inherit(previous.core, state.subarray(0, previous.flow.length));
    if (!flow) return undefined;
    const moved = state.slice();
    moved.set(flow);
    this.load(moved);
    // A chain that a new wall has covered starts again.
    const isCovered = (x: Float64Array): boolean =>
      x.some((_, i) => i % 3 === 0 && !(this.coupled.distance(x[i], x[i + 1]) > 0));
    return this.releaseWhere(isCovered) ? this.save() : undefined;
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { flow } = this;
    const isFrozen = this.problem.options.coupling === 'frozen';
    const isAtRest = !this.isReleased(from) && from[flow.faces.amplitudeIndex] === 0;
    if (!this.steady && (isFrozen || isAtRest || step.seeksSteadyState)) {
      const cause = yield* this.settle();
      if (cause) return cause;
    }
    const steadyAt = (amplitude: number) =>
      flow.state.set((this.steady?.state ?? flow.state).map((value) => amplitude * value));
    this.load(from);
    if (step.seeksSteadyState) {
      this.load(this.rest());
      steadyAt(1);
      return { state: this.save(), residual: 0 };
    }
    if (isFrozen || isAtRest) steadyAt(isFrozen ? 1 : step.amplitudeAt(0));
    if (isFrozen && !this.steady?.isSettled)
      return 'this flow has no steady state to freeze, so method.coupling must be drag';
    const isNew = !this.isReleased(from);
    if (!this.releaseWhere((x) => isNew || this.countPassage(x)))
      return 'there is no room for the chains where they start';
    const cause = yield* this.move(step, isFrozen);
    if (cause) return cause;
    if (isFrozen) steadyAt(step.amplitude);
    const state = this.save();
    this.latest = { state, inertia: isFrozen ? this.steady?.inertia : this.solvent.imbalance() };
    return { state, residual: 0 };
  }

  describe({ state }: FlowState): Pick<Result, 'measures' | 'health'> {
    const { core, latest } = this;
    const { march } = core;
    const circumstances: Circumstances = {
      Wi: 0,
      Re: this.problem.Re,
      polymer: march.polymer,
      viscosityAt: () => 1,
      inertia: latest?.state === state ? latest.inertia : undefined,
    };
    const { log, chains, forces } = this.read(state);
    const { measures, health } = describeCells(core.reader, state, circumstances, this.flow.passes);
    return {
      measures: { ...(this.isReleased(state) && measuresOf(log, chains, forces)), ...measures },
      health: { ...health, unknowns: health.unknowns + (4 * forces.length) / 3 },
    };
  }

  createPortrait(): Portrait {
    return this.core.createPortrait();
  }

  charts(_: FlowState, history: readonly Result[]): Chart[] {
    return passageChart(history);
  }

  chains({ state }: FlowState): Chains | undefined {
    if (!this.isReleased(state)) return undefined;
    const { x, pairs, model } = this.read(state).chains;
    const wrapped = (value: number, i: number): number => (i % 2 === 0 ? this.beadGrid.wrap(value) : value);
    return {
      counts: model.counts,
      rodLength: model.rodLength,
      positions: x.filter((_, i) => i % 3 < 2).map(wrapped),
      crossings: Float32Array.from(pairs.crossings(x), wrapped),
    };
  }

  private *settle(): Pausable<string | undefined> {
    const { core } = this;
    let [state, isSettled] = [core.rest(), false];
    for (let count = 0; count < MOST_SETTLING_STEPS && !isSettled; count++) {
      const next = yield* core.step(state, { ...STEADY, isFirst: count === 0 });
      if (typeof next === 'string') return 'the flow grew without bound';
      [state, isSettled] = [next.state, next.residual < core.steadiness.tolerance];
    }
    this.steady = { state, isSettled, inertia: this.problem.Re > 0 ? core.march.inertia.force() : undefined };
    return undefined;
  }

  private *move(step: Step, isFrozen: boolean): Pausable<string | undefined> {
    const { length } = step;
    const { coupled, flow, problem } = this;
    const order = isFrozen ? 'frozen' : problem.options.scheme === 'constrained' ? 'staggered' : 'interleaved';
    // Explicit advection is stable within a cell's transit, or while viscosity outruns it.
    const speed = Math.max(1, this.fastest());
    const stable = Math.max((COURANT * this.core.timeStep) / speed, COURANT / (problem.Re * speed ** 2));
    const count = isFrozen || problem.transient?.step !== undefined ? 1 : Math.max(1, Math.ceil(length / stable));
    for (let n = 0; n < count; n++) {
      if (!(yield* coupled[order](length / count, (share) => step.amplitudeAt((n + share) / count))))
        return 'the rods could not keep their length between the walls';
      if (!isFrozen && !(this.fastest() < RUNAWAY && flow.conserveMass())) return 'the flow grew without bound';
      logStep(this.log, coupled.march.chains, length / count, coupled.march.crossed);
    }
    return undefined;
  }

  private fastest(): number {
    const { space, velocity } = this.flow;
    return space.kernels.clamp(velocity, Infinity, 2 * space.size);
  }

  private countPassage(x: Float64Array): boolean {
    const isOut = hasLeft(x, (px, py) => this.beadGrid.isInBox(px, py));
    if (isOut) this.log.passages++;
    return isOut;
  }

  private releaseWhere(isDue: (x: Float64Array) => boolean): boolean {
    const { coupled, problem, shape } = this;
    const { chains, clock } = coupled.march;
    const { grid } = this.flow.space;
    const due = chains.each().map(isDue);
    const isFluid = (x: number, y: number): boolean =>
      coupled.distance(x, y) > 0 && grid.cellAt([this.beadGrid.wrap(x), y]) !== undefined;
    for (const [chain, isOwed] of due.entries()) {
      if (!isOwed) continue;
      const isPlaced = chains.model.counts.flatMap((count, c) => Array<boolean>(count).fill(!due[c]));
      const others = isPlaced.flatMap((is, bead) => (is && chains.rods.isRod[bead] ? [bead] : []));
      const site = { x: chains.x, others, focus: shape.focus, isFluid };
      if (!release(strandsOf(problem), chain, site, new KeyedRandom(problem.seed, clock.steps, chain))) return false;
      due[chain] = false;
      coupled.setAdrift(chain);
    }
    return true;
  }

  private isReleased(state: Float64Array): boolean {
    return state[state.length - LOGGED.length - 2] > 0;
  }

  /** It leaves the march alone, which may be half way through a step. */
  private read(state: Float64Array) {
    const { model } = this.coupled.march.chains;
    const chains = new BeadChains(model, this.coupled);
    const own = state.subarray(this.flow.length);
    chains.state.set(own.subarray(0, chains.state.length));
    const log = Object.fromEntries(LOGGED.map((name, i) => [name, own[own.length - LOGGED.length + i]])) as ChainLog;
    const [steps, allowed] = own.subarray(-LOGGED.length - 2);
    const forces = own.subarray(chains.state.length, chains.state.length + chains.x.length);
    return { chains, forces, log, clock: { steps, allowed: allowed || Infinity } };
  }

  private load(state: Float64Array): void {
    const { flow, coupled } = this;
    const { chains, forces, log, clock } = this.read(state);
    flow.state.set(state.subarray(0, flow.length));
    coupled.march.chains.state.set(chains.state);
    coupled.forces.set(forces);
    [coupled.march.clock, this.log] = [clock, log];
  }

  private save(): Float64Array {
    const { flow, coupled, log } = this;
    const { chains, clock } = coupled.march;
    const state = this.rest();
    let at = 0;
    for (const part of [
      flow.state,
      chains.state,
      coupled.forces,
      [clock.steps, clock.allowed],
      LOGGED.map((name) => log[name]),
    ]) {
      state.set(part, at);
      at += part.length;
    }
    return state;
  }
}
