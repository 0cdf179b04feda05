// The stress of an Oldroyd-B fluid in the given flow v = −k/r (Chandio, Sujatha and Webster 2004, section 5),
// by the two steps of their equation 14. Relaxed far upstream, its steady strain e = τ/η_p is
//
//   e_rr = 2k/r²,      e_θθ = −(1/Wi) ∫₀^∞ exp(−s) s/(s + r²/(2k Wi)) ds.

import { mean } from 'd3-array';
import { TINY } from '../../fluids/differential/evolution';
import { Polymer, zeros } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import type { Sink } from '../../geometry/sink';
import { largestOf } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import { KeyedRandom } from '../../numerics/random';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import { Distribution } from './distribution';
import { followRate, largestGap, type NodeState, nodeState, stepAlong } from './node-state';
import { sinkPortrait } from './portrait';
import { type Counts, countsOf, type HybridOptions, type HybridProblem, shortestTimeOf } from './settings';
import { type Places, TriangleMesh } from './triangle-mesh';

const [RADIAL, HOOP] = [2, 3];
/** How far a vertex of an unstructured mesh may stray each way, in cells. No cell can then be concave. */
const SCATTER = 0.24;
/** Both are the paper's. The change is that in one step, over the peak stress. */
const LONGEST_STEP = 0.01;
const STEADY_CHANGE = 1e-8;
/** Twenty times as long as the fluid takes to cross the ring. */
const LONGEST_SEARCH = 15;
/** Times the exact peak. A logarithm that is much larger would overflow. */
const RUNAWAY = 50;

/** The trapezoidal rule in log s, which is exact to about 1e-14 at this spacing. */
function hoopStrain(radius: number, strength: number, Wi: number): number {
  const spacing = 0.25;
  let sum = 0;
  for (let power = -30; power < 4; power += spacing) {
    const s = Math.exp(power);
    sum += (Math.exp(-s) * s * s) / (Wi * s + radius ** 2 / (2 * strength));
  }
  return -spacing * sum;
}

/** Scattered cells are cut along the diagonal that Delaunay's rule gives. */
function meshOf({ box }: Sink, counts: Counts, scatter: number, seed: number): [TriangleMesh, Places] {
  const { rows, columns, nodes } = new TriangleMesh(counts);
  const [x, y] = zeros(2, nodes);
  const shareAt = (index: number, count: number, random: number): number =>
    (index + (index % (count - 1) === 0 ? 0 : 2 * scatter * (2 * random - 1))) / (count - 1);
  for (let node = 0; node < nodes; node++) {
    const random = new KeyedRandom(seed, node);
    x[node] = box.left + (box.right - box.left) * shareAt(Math.floor(node / rows), columns, random.uniform());
    y[node] = box.bottom + (box.top - box.bottom) * shareAt(node % rows, rows, random.uniform());
  }
  const angleAt = (at: number, from: number, to: number): number =>
    Math.acos(Math.cos(Math.atan2(y[to] - y[at], x[to] - x[at]) - Math.atan2(y[from] - y[at], x[from] - x[at])));
  const mesh = new TriangleMesh(counts, ([a, b, c, d]) => scatter > 0 && angleAt(b, a, c) + angleAt(d, a, c) < Math.PI);
  mesh.fillMiddles(x);
  mesh.fillMiddles(y);
  return [mesh, { x, y }];
}

export class SinkStepper implements Stepper<HybridOptions> {
  readonly remedy = 'PSI does not suit the source, so give it another scheme; or shorten time.step if it is set.';
  private readonly sink: Sink;
  private readonly mesh: TriangleMesh;
  private readonly places: Places;
  private readonly distribution: Distribution;
  /** The nodes whose stress is given. */
  private readonly given: number[];
  private polymer!: Polymer;
  private exact!: NodeState;
  private half!: NodeState;
  private rates!: Float64Array[];
  private steps = 0;

  constructor(private problem: HybridProblem) {
    const { domain, options, seed } = problem;
    this.sink = (domain as Shape).sink as Sink;
    [this.mesh, this.places] = meshOf(
      this.sink,
      countsOf(problem),
      options.mesh === 'unstructured' ? SCATTER : 0,
      seed,
    );
    const { mesh } = this;
    const sides = this.sink.hasExactSides ? [...mesh.column(0), ...mesh.column(mesh.columns - 1)] : [];
    this.given = [...mesh.row(mesh.rows - 1), ...sides];
    this.distribution = new Distribution(mesh, options);
    this.adopt(problem);
  }

  get timeStep(): number {
    return Math.min(LONGEST_STEP, 1 / this.distribution.crossingRate, shortestTimeOf(this.problem) / 4);
  }

  get steadiness() {
    return { tolerance: STEADY_CHANGE, mostSteps: Math.ceil(LONGEST_SEARCH / this.timeStep) };
  }

  rest(): Float64Array {
    const state = this.view(this.exact.values.slice());
    for (const values of state.polymer) values.fill(0);
    return state.values;
  }

  adopt(problem: HybridProblem): boolean {
    const { fluid, Wi, options } = problem;
    if (fluid.modes.length !== this.problem.fluid.modes.length) return false;
    // The same (log c)/Wi would stand for a far larger stress.
    if (options.polymer === 'log-conformation' && Wi > 2 * this.problem.Wi) return false;
    this.problem = problem;
    this.polymer = new Polymer(fluid, options.polymer, true);
    this.exact = this.exactState();
    this.half = this.view(this.exact.values.slice());
    this.rates = zeros(this.polymer.arrays, this.mesh.nodes);
    this.distribution.prepare(this.exact, this.exact, 0, Wi);
    return true;
  }

  *step(values: Float64Array, { length, isFirst }: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { distribution, polymer, rates, half } = this;
    const { Wi } = this.problem;
    const [from, to] = [this.view(values), this.view(values.slice())];
    if (isFirst) distribution.prepare(from, from, length, Wi);
    if (Wi === 0) followRate(to, polymer);
    else {
      distribution.polymerRates(rates, from, polymer, Wi);
      this.advance(half, from, length / 2);
      yield;
      distribution.polymerRates(rates, half, polymer, Wi);
      this.advance(to, from, length);
    }
    const peak = largestOf(...this.exact.polymer);
    if (!(largestOf(...to.polymer) < RUNAWAY * peak)) return 'the stress grew without bound';
    this.steps++;
    return { state: to.values, residual: largestGap(to.polymer, from.polymer) / peak };
  }

  describe({ state, Wi }: FlowState) {
    const { polymer, mesh } = this;
    const found = this.view(state).polymer;
    const strainsOf = (unknowns: readonly Float64Array[], component: number): Float64Array[] =>
      unknowns
        .filter((_, k) => k % polymer.components === component)
        .map((values) => (polymer.isLogarithm ? values.map((s) => Math.expm1((Wi + TINY) * s) / (Wi + TINY)) : values));
    const errorIn = (component: number): number => {
      const exact = strainsOf(this.exact.polymer, component);
      return largestGap(strainsOf(found, component), exact) / largestOf(...exact);
    };
    const radialStress = polymer.stress(found, mesh.nodes, Wi)[RADIAL];
    return {
      measures: {
        outletStress: mean(mesh.row(0), (node) => radialStress[node]) as number,
        stressError: errorIn(RADIAL),
        hoopError: errorIn(HOOP),
      },
      health: {
        elements: mesh.elements.length,
        degree: 2,
        unknowns: polymer.arrays * mesh.nodes,
        smallestEigenvalue: polymer.smallestEigenvalue(found, Wi),
        stretchJump: 0,
        iterations: this.steps,
        factorisations: 0,
      },
    };
  }

  createPortrait(): Portrait {
    return sinkPortrait(this.mesh, this.problem.domain as Shape, () => this.polymer);
  }

  private view(values?: Float64Array): NodeState {
    return nodeState(this.mesh.nodes, this.polymer, values);
  }

  private advance(to: NodeState, from: NodeState, length: number): void {
    stepAlong(to.polymer, from.polymer, this.rates, length);
    for (const [k, values] of to.polymer.entries()) for (const n of this.given) values[n] = this.exact.polymer[k][n];
  }

  private exactState(): NodeState {
    const { polymer } = this;
    const { strength } = this.sink;
    const { Wi } = this.problem;
    const state = this.view();
    state.x.set(this.places.x);
    state.y.set(this.places.y);
    state.y.forEach((radius, n) => {
      state.v[n] = -strength / radius;
      state.vy[n] = strength / radius ** 2;
      state.hoop[n] = -state.vy[n];
    });
    polymer.fluid.modes.forEach((mode, k) => {
      const own = polymer.ofMode(state.polymer, k);
      state.y.forEach((radius, n) => {
        polymer.setStrain(own, n, mode, [0, 0, 2 * state.vy[n]], hoopStrain(radius, strength, Wi * mode.time), Wi);
      });
      // Round-off here would cost the work of transporting it.
      own[0].fill(0);
    });
    return state;
  }
}
