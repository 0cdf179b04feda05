// A filament between plates that part (Chandio, Sujatha and Webster 2004, section 6). The mesh and the
// polymer s take the two steps of their equation 14, and the flow is solved for after each:
//
//   (a)  (x, s)^{n+½} = (x, s)^n + Δt/2 (x, s)′^n          (b)  (x, s)^{n+1} = (x, s)^n + Δt (x, s)′^{n+½}
//
// The difference between the two rates estimates the error, and sets the next step.

import { Polymer, zeros } from '../../fluids/differential/polymer';
import type { Bridge } from '../../geometry/filament';
import type { Shape } from '../../geometry/shape';
import { largestOf } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Chart, Result } from '../simulation';
import { BridgeFlow } from './bridge-flow';
import { BridgeMesh } from './bridge-mesh';
import { Distribution } from './distribution';
import { filamentCharts, filamentMeasures } from './filament-readout';
import { followRate, largestGap, NEXT_STEP, type NodeState, nodeState, stepAlong, type Velocities } from './node-state';
import { filamentPortrait } from './portrait';
import { countsOf, type HybridOptions, type HybridProblem, shortestTimeOf, sourceSchemeOf } from './settings';
import { TriangleMesh } from './triangle-mesh';

const LONGEST_STEP = { draft: 0.02, normal: 0.01, fine: 0.005 };
/** On the difference between a step and Euler's, over the peak of the polymer's strain or the surface's spacing. */
const TOLERANCE = { draft: 4e-3, normal: 2e-3, fine: 1e-3 };
const SHORTEST_STEP = 1e-5;
/** The largest Δt τ/β. The rate of the neck starts to flutter from about 5. */
const STRESS_REACH = 3;
/** A neck this share of the plates' radius is as good as broken. */
const THINNEST = 0.01;

/** Those of the mesh, and then the polymer's. */
interface Rates extends Velocities {
  polymer: Float64Array[];
}

export class FilamentStepper implements Stepper<HybridOptions> {
  readonly timeStep: number;
  /** It has no steady state, and none is asked for. */
  readonly steadiness = { tolerance: 0, mostSteps: 0 };
  private readonly bridge: Bridge;
  private readonly mesh: TriangleMesh;
  private readonly shape: BridgeMesh;
  private readonly flow: BridgeFlow;
  private readonly distribution: Distribution;
  private readonly carrying: Velocities;
  private readonly rates: Rates[];
  private polymer: Polymer;
  private steps = 0;

  constructor(private problem: HybridProblem) {
    const { domain, fluid, options } = problem;
    this.timeStep = LONGEST_STEP[options.resolution];
    this.bridge = (domain as Shape).bridge as Bridge;
    this.polymer = new Polymer(fluid, options.polymer, true);
    this.mesh = new TriangleMesh(countsOf(problem));
    this.shape = new BridgeMesh(this.mesh);
    this.flow = new BridgeFlow(this.mesh);
    this.distribution = new Distribution(this.mesh, options);
    const { nodes } = this.mesh;
    const velocities = (): Velocities => ({ u: new Float64Array(nodes), v: new Float64Array(nodes) });
    this.carrying = velocities();
    this.rates = [0, 1].map(() => ({ ...velocities(), polymer: zeros(this.polymer.arrays, nodes) }));
  }

  get remedy(): string {
    const { options } = this.problem;
    const isCentred = options.scheme === 'lax' && sourceSchemeOf(options) === 'lax';
    return `End the run at a lower strain, or take ${isCentred ? 'a finer resolution' : 'the Lax scheme'}.`;
  }

  rest(): Float64Array {
    const state = this.view();
    this.shape.layCylinder(state, this.bridge.radius);
    return state.values;
  }

  adopt(problem: HybridProblem): boolean {
    if (problem.fluid.modes.length !== this.problem.fluid.modes.length) return false;
    this.problem = problem;
    this.polymer = new Polymer(problem.fluid, problem.options.polymer, true);
    return true;
  }

  *step(values: Float64Array, { length, isFirst }: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { Re, transient } = this.problem;
    const before = this.view(values);
    const isAtRest = before.scalars[NEXT_STEP] === 0;
    let from = this.view(values.slice());
    // Without inertia, the flow answers a new fluid or Wi at once.
    if (isAtRest || (isFirst && Re === 0)) {
      for (const speeds of [this.carrying.u, this.carrying.v]) speeds.fill(0);
      const cause = yield* this.findFlow(from, before, length / 2);
      if (cause) return cause;
    }
    const isFixed = transient?.step !== undefined;
    let wanted = isAtRest || isFixed ? length : from.scalars[NEXT_STEP];
    for (let left = length; left > 0; ) {
      const stable = isFixed ? Infinity : this.stableStep(from);
      if (stable < SHORTEST_STEP) return this.runaway(from);
      const span = isFixed ? left : left / Math.ceil(left / Math.min(wanted, stable));
      const tried = yield* this.attempt(from, span);
      const error = typeof tried === 'string' ? Infinity : tried.error;
      wanted = span * Math.max(0.25, Math.min(2, 0.9 / Math.sqrt(error)));
      if (isFixed && typeof tried === 'string') return `${tried}; the fixed time.step may be too long`;
      if (!isFixed && wanted < Math.min(span, SHORTEST_STEP))
        return typeof tried === 'string' ? tried : this.runaway(from);
      if (typeof tried === 'string' || (error > 2 && !isFixed)) continue;
      from = tried.to;
      left -= span;
      this.steps++;
    }
    from.scalars[NEXT_STEP] = wanted;
    return { state: from.values, residual: largestGap(from.polymer, before.polymer) / length };
  }

  describe({ state, Wi }: FlowState) {
    const { mesh, polymer, flow, bridge } = this;
    const now = this.view(state);
    const volume = this.shape.volume(now) / (Math.PI * bridge.radius ** 2);
    return {
      measures: { ...filamentMeasures(now, mesh, polymer, Wi, bridge), volume },
      health: {
        elements: mesh.elements.length,
        degree: 2,
        unknowns: flow.size + polymer.arrays * mesh.nodes,
        smallestEigenvalue: polymer.smallestEigenvalue(now.polymer, Wi),
        stretchJump: 0,
        iterations: this.steps,
        factorisations: flow.factorisations,
      },
    };
  }

  createPortrait(): Portrait {
    return filamentPortrait(this.mesh, this.problem.domain as Shape, () => this.polymer);
  }

  charts(_: FlowState, history: readonly Result[]): Chart[] {
    return filamentCharts(history);
  }

  private view(values?: Float64Array): NodeState {
    return nodeState(this.mesh.nodes, this.polymer, values);
  }

  /** The solvent yields in the retardation time, and sooner under a large stress. No fluid may skip a sub-triangle. */
  private stableStep(state: NodeState): number {
    const { fluid, Wi } = this.problem;
    if (Wi === 0) return Infinity;
    this.findMotion(this.rates[0], state, 0);
    const peak = largestOf(...this.polymer.stress(state.polymer, this.mesh.nodes, Wi));
    const response = fluid.solventViscosity / (1 / shortestTimeOf(this.problem) + peak / STRESS_REACH);
    return Math.min(response, 1 / this.distribution.crossingRate);
  }

  /** `error` is 1 at the tolerance. */
  private *attempt(from: NodeState, span: number): Pausable<{ to: NodeState; error: number } | string> {
    const { Wi, options } = this.problem;
    let to = from;
    for (const [stage, rates] of this.rates.entries()) {
      const last = to;
      this.findMotion(rates, last, span);
      to = this.view(from.values.slice());
      const length = stage === 0 ? span / 2 : span;
      stepAlong([to.x, to.y], [from.x, from.y], [rates.u, rates.v], length);
      if (Wi > 0) {
        this.distribution.polymerRates(rates.polymer, last, this.polymer, Wi);
        stepAlong(to.polymer, from.polymer, rates.polymer, length);
      }
      const cause = this.faultIn(to) ?? (yield* this.findFlow(to, last, span / 2));
      if (cause) return cause;
    }
    const [early, late] = this.rates;
    const inPolymer = Wi > 0 ? largestGap(early.polymer, late.polymer) / (1 + largestOf(...to.polymer)) : 0;
    return { to, error: (span * Math.max(inPolymer, this.surfaceGap(from))) / TOLERANCE[options.resolution] };
  }

  /** How far the two stages differ on the stretching and turning of any piece of the surface. */
  private surfaceGap({ x, y }: NodeState): number {
    const { rows, nodes } = this.mesh;
    const [early, late] = this.rates;
    let largest = 0;
    for (let to = 2 * rows - 1; to < nodes; to += rows) {
      const [du, dv] = (['u', 'v'] as const).map(
        (c) => late[c][to] - late[c][to - rows] - early[c][to] + early[c][to - rows],
      );
      largest = Math.max(largest, Math.hypot(du, dv) / Math.hypot(x[to] - x[to - rows], y[to] - y[to - rows]));
    }
    return largest;
  }

  private findMotion(rates: Velocities, state: NodeState, span: number): void {
    const { carrying } = this;
    this.shape.motion(rates, state);
    stepAlong([carrying.u, carrying.v], [state.u, state.v], [rates.u, rates.v], -1);
    if (this.problem.Wi > 0) this.distribution.prepare(state, carrying, span, this.problem.Wi);
  }

  /** Returns why there is none, if there is none. */
  private *findFlow(state: NodeState, before: NodeState, step: number): Pausable<string | undefined> {
    const { fluid, Wi, Re } = this.problem;
    const isSolved = yield* this.flow.solve(state, {
      viscosity: Wi > 0 ? fluid.solventViscosity : 1,
      tension: this.bridge.tension,
      stress: Wi > 0 ? this.polymer.stress(state.polymer, this.mesh.nodes, Wi) : undefined,
      inertia: Re > 0 ? { Re, step, before, carrying: this.carrying } : undefined,
    });
    if (Wi === 0) followRate(state, this.polymer);
    return isSolved && largestOf(state.u, state.ux) < Infinity ? undefined : 'the polymer’s stress left its bounds';
  }

  private faultIn(state: NodeState): string | undefined {
    const { rows, nodes } = this.mesh;
    for (let n = rows - 1; n < nodes; n += rows)
      if (state.y[n] < THINNEST * this.bridge.radius) return `the filament broke ${placeOf(state, n)}`;
    const node = this.shape.tangleIn(state);
    return node === undefined
      ? undefined
      : `the mesh tangled ${placeOf(state, node)}, where the free surface turned too steeply for it`;
  }

  private runaway(state: NodeState): string {
    const [early, late] = this.rates;
    const gaps = state.x.map((_, n) => Math.hypot(late.u[n] - early.u[n], late.v[n] - early.v[n]));
    const node = gaps.indexOf(largestOf(gaps));
    return `the mesh was about to tangle ${placeOf(state, node)}, where no step was short enough to follow it`;
  }
}

const placeOf = ({ x }: NodeState, node: number): string =>
  `at x = ${x[node] === 0 ? 0 : `±${x[node].toPrecision(3)}`}`;
