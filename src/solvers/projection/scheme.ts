// One step of the equal-order projection of Kondaxakis and Tsangaris (2003, §3), with p in units of
// ρU², N = u·∇u, and a hat for 2(·)ⁿ − (·)ⁿ⁻¹:
//
//   (1) ∇²p̄ = ∇·(f − N̂),      ∂p̄/∂n = n·(f − N̂ − ∂g/∂t − ∇×∇×û/Re) where u = g
//   (2) (3u* − 4uⁿ + uⁿ⁻¹)/(2Δt) + N̂ = f − ∇p̄ + ∇²u*/Re,      u* = g
//   (3) ∇²φ = ∇·u*,      ∂φ/∂n = 0 where u = g
//   (4) uⁿ⁺¹ = u* − ∇φ,      pⁿ⁺¹ = p̄ + 3φ/(2Δt)
//
// The paper prints the viscous term of (1) with the other sign, with which the scheme diverges.
// ∂g/∂t is (3gⁿ⁺¹ − 4uⁿ + uⁿ⁻¹)/(2Δt). Its §4.4 puts g for those u too, against an instability at small Δt.
import type { Pausable } from '../../numerics/pausable';
import type { Collocation, Rim, Vector } from './collocation';
import type { Conditions } from './conditions';
import { InfluenceSolver } from './influence-solver';
import { PressureSolver } from './pressure-solver';
import { WeakOperator } from './weak-operator';

/** The flow at one time. */
export interface Level {
  /** Global. */
  velocity: Vector;
  pressure: Float64Array;
  /** Local. */
  advection: Vector;
  vorticity: Float64Array;
  /** The share of the full boundary velocity. */
  amplitude: number;
}

export interface Variant {
  /** Without it the flow obeys Stokes's equations. */
  hasAdvection: boolean;
  /** Which earlier boundary velocities ∂g/∂t is taken from. */
  wallHistory: 'computed' | 'prescribed';
}

export interface Stride {
  Re: number;
  length: number;
  /** At the step's end, as is the local body force. */
  amplitude: number;
  force?: Vector;
}

/** Δt ∂u/∂t = lead uⁿ⁺¹ − past·(uⁿ, uⁿ⁻¹), and û = ahead·(uⁿ, uⁿ⁻¹). */
const FIRST_ORDER = { lead: 1, past: [1, 0], ahead: [1, 0] };
const SECOND_ORDER = { lead: 3 / 2, past: [2, -1 / 2], ahead: [2, -1] };

function blend([a, b]: readonly number[], first: Float64Array, second: Float64Array): Float64Array {
  const sum = new Float64Array(first.length);
  for (let i = 0; i < sum.length; i++) sum[i] = a * first[i] + b * second[i];
  return sum;
}

const both = (component: (c: number) => Float64Array): Vector => [component(0), component(1)];

/** In any component at any node; from rest if `second` is left out. */
export function largestDifference(first: Vector, second?: Vector): number {
  let largest = 0;
  first.forEach((values, c) => {
    for (let i = 0; i < values.length; i++)
      largest = Math.max(largest, Math.abs(values[i] - (second ? second[c][i] : 0)));
  });
  return largest;
}

export class ProjectionScheme {
  factorisations = 0;
  private readonly poisson: PressureSolver;
  /** With the load that the boundary velocity leaves when it is moved to the right-hand side. */
  private readonly helmholtz: { solver: InfluenceSolver; given: Float64Array; lift: Float64Array }[];
  private readonly closed: Rim;

  constructor(
    readonly collocation: Collocation,
    { velocity, closedFaces, openNodes }: Conditions,
    private readonly variant: Variant,
  ) {
    this.poisson = new PressureSolver(collocation, openNodes);
    this.helmholtz = velocity.map(({ nodes, values }, c) => ({
      solver: new InfluenceSolver(new WeakOperator(collocation, c === 1 && collocation.grid.axisymmetric), nodes),
      given: values,
      lift: new Float64Array(0),
    }));
    this.closed = collocation.rimOf(closedFaces);
  }

  levelOf(velocity: Vector, pressure: Float64Array, amplitude: number): Level {
    const { collocation } = this;
    const [u, v] = both((c) => collocation.localise(velocity[c]));
    const gradients = [collocation.gradient(u), collocation.gradient(v)];
    const advection = both((c) => {
      const [alongX, alongY] = gradients[c];
      const term = new Float64Array(u.length);
      if (this.variant.hasAdvection) for (let q = 0; q < u.length; q++) term[q] = u[q] * alongX[q] + v[q] * alongY[q];
      return term;
    });
    return { velocity, pressure, amplitude, advection, vorticity: blend([1, -1], gradients[1][0], gradients[0][1]) };
  }

  /** Of first order without a level one step `before`. Undefined if a matrix is singular. */
  *step(now: Level, before: Level | undefined, { Re, length, amplitude, force }: Stride): Pausable<Level | undefined> {
    const { collocation } = this;
    const { lead, past, ahead } = before ? SECOND_ORDER : FIRST_ORDER;
    const old = before ?? now;
    if (!(yield* this.prepare((Re * lead) / length))) return undefined;

    const explicit = both((c) => {
      const inertia = blend([-ahead[0], -ahead[1]], now.advection[c], old.advection[c]);
      return force ? blend([1, 1], inertia, force[c]) : inertia;
    });
    const history = both((c) => blend([past[0] / length, past[1] / length], now.velocity[c], old.velocity[c]));
    const acceleration = both((c) => {
      const { given } = this.helmholtz[c];
      const givenHistory = (past[0] * now.amplitude + past[1] * old.amplitude) / length;
      return this.variant.wallHistory === 'prescribed'
        ? blend([(lead * amplitude) / length, -givenHistory], given, given)
        : blend([(lead * amplitude) / length, -1], given, history[c]);
    });
    const predictor = this.predictPressure(explicit, blend(ahead, now.vorticity, old.vorticity), acceleration, Re);

    // (2)
    const push = collocation.gradient(collocation.localise(predictor));
    const { numbers } = collocation.grid.nodes;
    const velocity = both((c) => {
      const { solver, given, lift } = this.helmholtz[c];
      const { weight } = solver.operator;
      const source = blend([1, -1], explicit[c], push[c]);
      const values = new Float64Array(lift.length);
      for (let q = 0; q < numbers.length; q++)
        values[numbers[q]] += Re * weight[q] * (source[q] + history[c][numbers[q]]);
      for (let i = 0; i < values.length; i++) values[i] -= amplitude * lift[i];
      solver.solve(values);
      for (let i = 0; i < values.length; i++) values[i] += amplitude * given[i];
      return values;
    });

    // (3), whose operator is −∇².
    const potential = this.poisson.solve(
      collocation.weightedDivergence(both((c) => collocation.localise(velocity[c]))),
    );
    for (let i = 0; i < potential.length; i++) potential[i] = -potential[i];

    // (4)
    const correction = collocation.gradient(collocation.localise(potential));
    for (const c of [0, 1]) collocation.subtractAverage(velocity[c], correction[c]);
    return this.levelOf(velocity, blend([1, lead / length], predictor, potential), amplitude);
  }

  /** (1), where [u, v] is ∂g/∂t. */
  private predictPressure(explicit: Vector, vorticity: Float64Array, [u, v]: Vector, Re: number): Float64Array {
    const { collocation, closed } = this;
    const { radius, slope, rule, grid } = collocation;
    const load = collocation.weightedDivergence(explicit);
    for (let q = 0; q < load.length; q++) load[q] = -load[q];
    collocation.addFlux(load, closed, explicit);
    const { places, normal } = closed;
    const n = rule.points.length;
    for (let k = 0; k < places.length; k++) {
      const i = k % n;
      const q = places[k];
      const node = grid.nodes.numbers[q];
      // y n·∇×∇×u = y ∂ω/∂s + ω ∂y/∂s along the boundary. Differentiating the product yω instead is
      // unstable where a body meets the axis.
      let curl = 0;
      for (let j = 0; j < n; j++) {
        const other = places[k - i + j];
        curl += slope[i * n + j] * (radius[q] * vorticity[other] + vorticity[q] * radius[other]);
      }
      const outflow = radius[q] * (normal[0][k] * u[node] + normal[1][k] * v[node]);
      load[q] -= outflow + (rule.weights[i] * curl) / Re;
    }
    return this.poisson.solve(load);
  }

  private *prepare(shift: number): Pausable<boolean> {
    const { collocation } = this;
    if (!(yield* this.poisson.prepare())) return false;
    for (const problem of this.helmholtz) {
      const { solver, given } = problem;
      if (solver.shift === shift) continue;
      if (!(yield* solver.factor(shift))) return false;
      problem.lift = collocation.assemble(solver.operator.apply(collocation.localise(given), shift));
      this.factorisations++;
    }
    return true;
  }
}
