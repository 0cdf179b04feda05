// The steady states of one fluid in one domain, as a function of Wi, by natural continuation:
// predict from the nearest known state, correct with Newton's method, halve the step on failure.
import type { NewtonFailure } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import type { CurvePoint } from '../simulation';
import { type FlowState, STEADY } from './discrete-flow';
import type { FlowSolver } from './flow-solver';
import { leaveSymmetry } from './pitchfork';

export interface SteadyState extends FlowState {
  point: CurvePoint;
  /** d(state)/dWi, once it has been asked for. */
  tangent?: Float64Array;
  /** It was reached by leaving a symmetric state. */
  isAtOnset: boolean;
}

/** The Newtonian origin of a branch is the one state that is not. */
export const isSolved = (state: FlowState): state is SteadyState => 'point' in state;

/** The relative Newton step at which a state counts as converged. Drag is then good to 1e-7. */
const TOLERANCE = 1e-6;
/** Enough for a state that is only passed through, and for a slope that is drawn. */
const ROUGH_TOLERANCE = 1e-3;
/** A predictor errs by more than this through the curvature of the branch alone. */
const PREDICTOR_TOLERANCE = 3e-2;
/** Small against any change of slope, and large against round-off in a measure. */
export const SLOPE_STEP = 1e-4;
/** The first step ends where Wi times the fastest shear rate reaches this. */
const FIRST_LOCAL_WI = 10.5;
const SHORTEST_FIRST_STEP = 1e-4;
/** Later steps change Wi by at most this share of it; the branch ends when the share is the smallest. */
const LONGEST_STRIDE = 0.5;
const SHORTEST_STRIDE = 0.008;
/** The longest step that may cross a pitchfork. */
const ONSET_STRIDE = 0.12;
/** About 100 kB each at normal resolution. */
const MOST_STATES = 40;

export class SteadyBranch {
  /** Set once no step beyond the highest state converges. Wi is −1 if there is no state at all. */
  end: { Wi: number; cause: string } | undefined;
  /** Ascending in Wi. */
  readonly states: SteadyState[] = [];
  /** The numbers of each state found, by Wi. They outlive the states. */
  readonly points = new Map<number, CurvePoint>();
  /** The Newtonian velocity, and the Wi up to which a polymer guessed from it is trusted. */
  private origin: (FlowState & { reach: number }) | undefined;
  private stride = LONGEST_STRIDE;
  private lastTangent: Float64Array | undefined;

  /** `hint` is a state of a similar fluid on the same grid, which is tried before all else. */
  constructor(
    private readonly solver: FlowSolver,
    private hint?: FlowState,
  ) {}

  /** The state found that is nearest in ratio. */
  nearest(Wi: number): SteadyState | undefined {
    const distance = (known: SteadyState): number =>
      Math.abs(Math.log((Wi + Number.MIN_VALUE) / (known.Wi + Number.MIN_VALUE)));
    return this.states.reduce<SteadyState | undefined>(
      (best, known) => (best && distance(best) < distance(known) ? best : known),
      undefined,
    );
  }

  isPastEnd(Wi: number): boolean {
    return this.end !== undefined && Wi > this.end.Wi;
  }

  /**
   * Where a step toward `target` starts, and how far it may go. There is none until the Newtonian
   * flow is known, unless a state lies within a stride or two.
   */
  route(target: number, stride = LONGEST_STRIDE): { from: FlowState; Wi: number } | undefined {
    const { origin } = this;
    const nearest = this.nearest(target);
    if (nearest?.Wi === target) return { from: nearest, Wi: target };
    const isNear = nearest && Math.abs(target - nearest.Wi) <= LONGEST_STRIDE * nearest.Wi;
    const startsAfresh =
      !nearest || nearest.Wi === 0 || (!isNear && (origin ? target <= origin.reach : target < nearest.Wi));
    if (startsAfresh) return origin && { from: origin, Wi: Math.min(target, origin.reach) };
    // A state that could not leave its symmetry is too near the onset. A short step on will be able to.
    const longest = (nearest.point.health.isUnstable ? Math.min(stride, ONSET_STRIDE / 2) : stride) * nearest.Wi;
    // A last step a little longer than the rest is cheaper than one more.
    const isLast = Math.abs(target - nearest.Wi) <= 1.2 * longest;
    return { from: nearest, Wi: isLast ? target : nearest.Wi + Math.sign(target - nearest.Wi) * longest };
  }

  predict(from: FlowState, Wi: number): Float64Array {
    const { flow } = this.solver;
    if (!isSolved(from)) return flow.guessPolymer(from.state, Wi);
    const { state, tangent } = from;
    const predicted = state.slice();
    if (!tangent) return predicted;
    const change = Wi - from.Wi;
    // Upwards, log c = Wi s is nearer to a straight line than s is.
    const polymerChange = change > 0 ? (change * from.Wi) / Wi : change;
    for (let i = 0; i < state.length; i++)
      predicted[i] += (i < flow.polymerStart ? change : polymerChange) * tangent[i];
    return predicted;
  }

  *findTangent(known: SteadyState): Pausable<void> {
    if (known.tangent) return;
    const { flow, newton } = this.solver;
    flow.moment = STEADY;
    this.lastTangent = yield* newton.tangent(known.state, known.Wi, ROUGH_TOLERANCE, this.lastTangent);
    // At a fold there is no tangent, and the state itself is the best prediction.
    known.tangent = this.lastTangent ?? new Float64Array(known.state.length);
    if (!this.lastTangent) return;

    const shifted = { state: known.state.slice(), Wi: known.Wi + SLOPE_STEP };
    for (let i = 0; i < shifted.state.length; i++) shifted.state[i] += SLOPE_STEP * known.tangent[i];
    flow.impose(shifted);
    const slopes = Object.entries(flow.measure(shifted)).map(
      ([name, value]) => [name, (value - known.point.measures[name]) / SLOPE_STEP] as const,
    );
    if (slopes.every(([, slope]) => Number.isFinite(slope))) known.point.slopes = Object.fromEntries(slopes);
  }

  /** One attempt to get nearer to `target`. */
  *stepToward(target: number): Pausable<void> {
    const { hint } = this;
    this.hint = undefined;
    if (hint && Math.abs(target - hint.Wi) <= LONGEST_STRIDE * hint.Wi) {
      yield* this.solveAt(hint.state, hint.Wi);
      return;
    }
    const route = this.route(target, this.stride);
    if (!route) return yield* this.findOrigin();
    const failure = yield* this.follow(route.from, route.Wi);
    if (failure) this.shortenStep(route.from, route.Wi, failure);
    else this.stride = Math.min(LONGEST_STRIDE, 1.5 * this.stride);
  }

  /** One attempt at exactly this Wi, whose failure changes nothing. */
  *tryAt(Wi: number): Pausable<void> {
    if (!this.route(Wi)) yield* this.findOrigin();
    const route = this.route(Wi);
    if (route) yield* this.follow(route.from, Wi);
  }

  private *follow(from: FlowState, Wi: number): Pausable<NewtonFailure | undefined> {
    const { flow, newton } = this.solver;
    if (!isSolved(from)) {
      newton.discardFactors();
      return yield* this.solveAt(this.predict(from, Wi), Wi);
    }
    flow.moment = STEADY;
    this.lastTangent =
      from.tangent ?? (yield* newton.tangent(from.state, from.Wi, PREDICTOR_TOLERANCE, this.lastTangent));
    const heading: SteadyState = { ...from, tangent: this.lastTangent };
    const failure = yield* this.solveAt(this.predict(heading, Wi), Wi);
    // Just past a pitchfork the tangent is nearly infinite, and the state itself is the better guess.
    return failure && from.isAtOnset ? yield* this.solveAt(from.state, Wi) : failure;
  }

  private *solveAt(guess: Float64Array, Wi: number): Pausable<NewtonFailure | undefined> {
    const { solver, states } = this;
    // Stability is read from the factors, which must then be of this Wi.
    if (solver.flow.isPastPitchfork) solver.newton.discardFactors();
    const found = yield* solver.solve(guess, Wi, STEADY, TOLERANCE);
    if (typeof found === 'string') return found;
    const isUnstable = solver.flow.isPastPitchfork?.();
    // The onset lies past a stable state, or at the first that could not leave its symmetry.
    const firstUnstable = states.find((known) => known.point.health.isUnstable);
    const isNearOnset = states.some(
      (known) =>
        (known === firstUnstable || !known.point.health.isUnstable) &&
        Math.abs(Wi - known.Wi) <= ONSET_STRIDE * known.Wi,
    );
    // Far past it, the lopsided state is too far off to find. Failing shortens the step.
    if (isUnstable && !isNearOnset && !this.nearest(Wi)?.point.health.isUnstable) return 'stalled';
    const lopsided = isUnstable && isNearOnset ? yield* this.leaveUnstableSymmetry(found, Wi) : undefined;
    const state = lopsided ?? found;
    solver.flow.moment = STEADY;
    const point = solver.resultOf({ state, Wi });
    if (!point) return 'diverged';
    if (isUnstable && !lopsided) point.health.isUnstable = true;
    if (states.length === MOST_STATES) {
      const gaps = states.slice(2).map((above, i) => above.Wi - states[i].Wi);
      states.splice(gaps.indexOf(Math.min(...gaps)) + 1, 1);
    }
    this.points.set(Wi, point);
    states.push({ Wi, state, point, isAtOnset: lopsided !== undefined });
    states.sort((a, b) => a.Wi - b.Wi);
    return undefined;
  }

  private *leaveUnstableSymmetry(state: Float64Array, Wi: number): Pausable<Float64Array | undefined> {
    const { solver } = this;
    const { flow, newton } = solver;
    if (!(yield* newton.factor(state, Wi))) return undefined;
    newton.discardFactors();
    const guess = yield* leaveSymmetry(flow, { state, Wi });
    const lopsided = guess && (yield* solver.solve(guess, Wi, STEADY, TOLERANCE));
    return typeof lopsided === 'string' || flow.isPastPitchfork?.() ? undefined : lopsided;
  }

  /** Starts from creeping flow, which is linear, and lets inertia in by steps. */
  private *findOrigin(): Pausable<void> {
    const { solver } = this;
    let state: Float64Array = new Float64Array(solver.flow.size);
    let reached = -1;
    let step = 1;
    while (reached < 1) {
      const inertia = reached < 0 ? 0 : Math.min(1, reached + step);
      if (reached < 0) solver.newton.discardFactors();
      const next = yield* solver.solve(state, 0, { ...STEADY, inertia, isNewtonian: true }, ROUGH_TOLERANCE);
      if (typeof next !== 'string') [state, reached] = [next, inertia];
      else if (reached >= 0 && step > SHORTEST_STRIDE) step /= 2;
      else {
        this.end = { Wi: -1, cause: solver.explain(next) };
        this.states.length = 0;
        return;
      }
    }
    solver.newton.discardFactors();
    this.origin = { state, Wi: 0, reach: FIRST_LOCAL_WI / solver.flow.fastestRate(state) };
  }

  private shortenStep(from: FlowState, failedWi: number, failure: NewtonFailure): void {
    const { states, origin } = this;
    const cause = this.solver.explain(failure);
    if (origin && !isSolved(from)) {
      origin.reach = failedWi / 2;
      if (failedWi < SHORTEST_FIRST_STEP) this.endAt(failedWi === 0 ? -1 : 0, cause);
      return;
    }
    this.stride = Math.abs(failedWi - from.Wi) / from.Wi / 2;
    if (this.stride >= SHORTEST_STRIDE) return;
    this.stride = LONGEST_STRIDE;
    if (failedWi > from.Wi) this.endAt(from.Wi, cause);
    // States that cannot be left downwards are off the branch that starts at Wi = 0.
    else states.splice(states.findIndex(({ Wi }) => Wi === from.Wi));
  }

  private endAt(Wi: number, cause: string): void {
    this.end = { Wi, cause };
    while (this.states.some((known) => known.Wi > Wi)) this.states.pop();
  }
}
