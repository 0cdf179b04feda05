// The steady states of one fluid in one geometry, as a function of Wi, by natural continuation:
// predict from the nearest known state, correct with Newton's method, halve the step on failure.
import type { Newton, NewtonFailure } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import { S } from './flow-law';
import type { FlowSystem } from './flow-system';

export interface FlowState {
  Wi: number;
  state: Float64Array;
}

export interface SteadyState extends FlowState {
  /** d(state)/dWi, once it has been asked for. */
  tangent?: Float64Array;
}

/** The relative Newton step at which a state counts as converged. Drag is then good to 1e-7. */
const TOLERANCE = 1e-6;
/** Enough for a predictor and for a slope that is drawn. */
const TANGENT_TOLERANCE = 1e-3;
/** The first step ends where Wi times the fastest shear rate reaches this. */
const FIRST_LOCAL_WI = 10.5;
/** Later steps change Wi by at most this share of it; the branch ends when the share is the smallest. */
const LONGEST_STRIDE = 0.5;
const SHORTEST_STRIDE = 0.008;
/** About 100 kB each at normal resolution. */
const MOST_STATES = 40;

export class SteadyBranch {
  /** Set once no step beyond the highest state converges. */
  end: { Wi: number; cause: NewtonFailure } | undefined;
  /** Ascending in Wi. */
  readonly states: SteadyState[] = [];
  private stride = LONGEST_STRIDE;
  /** How far the guess made from the Newtonian flow is trusted. */
  private firstStep = 0;
  private lastTangent: Float64Array | undefined;

  /** `hint` is a state of a similar fluid on the same grid, which is tried before all else. */
  constructor(
    private readonly system: FlowSystem,
    private readonly newton: Newton,
    private hint?: FlowState,
  ) {}

  /** The known state from which `Wi` is best reached. */
  nearest(Wi: number): SteadyState | undefined {
    const distance = (known: SteadyState): number => {
      if (known.Wi === Wi) return 0;
      // The Newtonian state serves as well as one that is a stride away.
      if (known.Wi === 0) return Wi <= this.firstStep ? LONGEST_STRIDE : Number.MAX_VALUE;
      return Math.min(Math.abs(Math.log(Wi / known.Wi)), Number.MAX_VALUE / 2);
    };
    return this.states.reduce<SteadyState | undefined>(
      (best, known) => (best && distance(best) <= distance(known) ? best : known),
      undefined,
    );
  }

  isPastEnd(Wi: number): boolean {
    return this.end !== undefined && Wi > this.end.Wi;
  }

  /** The Wi as near to `target` as an extrapolation from `from` can be believed. */
  reach(from: SteadyState, target: number, stride = LONGEST_STRIDE): number {
    if (from.Wi === 0) return Math.min(target, this.firstStep);
    // A last step a little longer than the rest is cheaper than one more.
    const longest = stride * from.Wi;
    return Math.abs(target - from.Wi) <= 1.2 * longest ? target : from.Wi + Math.sign(target - from.Wi) * longest;
  }

  predict(from: SteadyState, Wi: number): Float64Array {
    if (from.Wi === 0 && Wi > 0) return this.system.guessPolymer(from.state, Wi);
    const { state, tangent } = from;
    const predicted = state.slice();
    if (!tangent) return predicted;
    const change = Wi - from.Wi;
    // Upwards, log c = Wi s is nearer to a straight line than s is.
    const polymerChange = change > 0 ? (change * from.Wi) / Wi : change;
    const polymer = this.system.layout.fields[S].offset;
    for (let i = 0; i < state.length; i++) predicted[i] += (i < polymer ? change : polymerChange) * tangent[i];
    return predicted;
  }

  *findTangent(known: SteadyState): Pausable<void> {
    if (known.tangent) return;
    const tangent = yield* this.newton.tangent(known.state, known.Wi, TANGENT_TOLERANCE, this.lastTangent);
    this.lastTangent = tangent;
    // At a fold there is no tangent, and the state itself is the best prediction.
    known.tangent = tangent ?? new Float64Array(known.state.length);
  }

  /** One attempt to get nearer to `target`. Returns the state if it found a new one. */
  *stepToward(target: number): Pausable<SteadyState | undefined> {
    const { hint } = this;
    this.hint = undefined;
    if (hint && hint.Wi > 0 && target > 0)
      return this.keep(hint.Wi, yield* this.newton.solve(hint.state, hint.Wi, TOLERANCE));

    const from = this.nearest(target);
    const hasNewtonian = this.states[0]?.Wi === 0;
    if (!from || (!hasNewtonian && target < from.Wi * (1 - 2 * this.stride))) return yield* this.solveNewtonian();

    const Wi = this.reach(from, target, this.stride);
    const result = yield* this.solveFrom(from, Wi);
    if (typeof result !== 'string') this.stride = Math.min(LONGEST_STRIDE, 1.5 * this.stride);
    else this.shortenStep(from, Wi, result);
    return this.keep(Wi, result);
  }

  /** One attempt at exactly this Wi, whose failure changes nothing. */
  *tryAt(Wi: number): Pausable<SteadyState | undefined> {
    const from = this.nearest(Wi);
    if (Wi === 0 || !from) return yield* this.solveNewtonian();
    return this.keep(Wi, yield* this.solveFrom(from, Wi));
  }

  private *solveFrom(from: SteadyState, Wi: number): Pausable<Float64Array | NewtonFailure> {
    if (from.Wi > 0) yield* this.findTangent(from);
    else this.newton.discardFactors();
    return yield* this.newton.solve(this.predict(from, Wi), Wi, TOLERANCE);
  }

  /** Starts from creeping flow, which is linear, and lets inertia in by steps. */
  private *solveNewtonian(): Pausable<SteadyState | undefined> {
    const { system, newton } = this;
    const { fluid, Re } = system.physics;
    let reached: { Re: number; state: Float64Array } | undefined;
    let step = Re;
    while (reached?.Re !== Re) {
      const trial = reached ? Math.min(Re, reached.Re + step) : 0;
      system.physics = { fluid, Re: trial };
      newton.discardFactors();
      const result = yield* newton.solve(reached?.state ?? system.initialState(), 0, TOLERANCE);
      system.physics = { fluid, Re };
      if (typeof result !== 'string') reached = { Re: trial, state: result };
      else if (reached && step > SHORTEST_STRIDE * Re) step /= 2;
      else {
        this.end = { Wi: -1, cause: result };
        return undefined;
      }
    }
    this.firstStep = FIRST_LOCAL_WI / system.fastestRate(reached.state);
    return this.keep(0, reached.state);
  }

  private shortenStep(from: SteadyState, failedWi: number, cause: NewtonFailure): void {
    const { states } = this;
    if (from.Wi === 0) this.firstStep = failedWi / 2;
    else this.stride = Math.abs(failedWi - from.Wi) / from.Wi / 2;
    if (this.stride >= SHORTEST_STRIDE && (from.Wi > 0 || this.firstStep > TOLERANCE)) return;
    this.stride = LONGEST_STRIDE;
    if (failedWi > from.Wi) this.end = { Wi: from.Wi, cause };
    // States that cannot be reached from below are off the branch that starts at Wi = 0.
    states.splice(states.indexOf(from) + (failedWi > from.Wi ? 1 : 0));
  }

  private keep(Wi: number, result: Float64Array | NewtonFailure): SteadyState | undefined {
    if (typeof result === 'string') return undefined;
    const { states } = this;
    if (states.length === MOST_STATES) {
      const gaps = states.slice(2).map((above, i) => above.Wi - states[i].Wi);
      states.splice(gaps.indexOf(Math.min(...gaps)) + 1, 1);
    }
    const found = { Wi, state: result };
    states.push(found);
    states.sort((a, b) => a.Wi - b.Wi);
    return found;
  }
}
