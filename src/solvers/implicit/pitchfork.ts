// Branch switching at a pitchfork (Keller 1977). Newton's method would stay on a symmetric state
// that nature leaves, so the growing mode v is found by inverse iteration, J v ∝ M v, and the flow
// is held at one amplitude of it after another by a force along M v:
//
//   R(x) = ε M v,      v · x given.
//
// Where ε changes sign, the flow needs no holding: that is the lopsided steady state.
import { dot } from '../../numerics/arrays';
import { Newton, type NonlinearSystem } from '../../numerics/newton';
import type { Pausable } from '../../numerics/pausable';
import { type DiscreteFlow, type FlowState, type Moment, STEADY } from './discrete-flow';

const INVERSE_ITERATIONS = 6;
/** Each stage changes the velocity by at most this, in units of U. */
const STRIDE = 0.15;
const SHORTEST_STRIDE = STRIDE / 20;
const MOST_STAGES = 40;
const TOLERANCE = 1e-4;

function residualAt(flow: DiscreteFlow, { state, Wi }: FlowState, moment: Moment): Float64Array {
  const residual = new Float64Array(flow.size);
  flow.moment = moment;
  flow.residual(residual, state, Wi);
  flow.moment = STEADY;
  return residual;
}

/** Uses the factors in hand, which must be those of `symmetric`. */
function growingMode(flow: DiscreteFlow, symmetric: FlowState): { mode: Float64Array; force: Float64Array } {
  const base = residualAt(flow, symmetric, STEADY);
  const effectOf = (moment: Partial<Moment>): Float64Array =>
    residualAt(flow, symmetric, { ...STEADY, ...moment }).map((value, i) => base[i] - value);
  let force = effectOf({ nudge: 1 });
  for (let i = 0; ; i++) {
    const mode = force.slice();
    flow.solve(mode);
    if (i === INVERSE_ITERATIONS) return { mode, force };
    const length = Math.sqrt(dot(mode, mode));
    force = effectOf({ derivative: { rate: 1, history: mode.map((value, k) => symmetric.state[k] + value / length) } });
  }
}

/** A guess at the lopsided state, good enough for Newton's method. Undefined if none is found. */
export function* leaveSymmetry(flow: DiscreteFlow, symmetric: FlowState): Pausable<Float64Array | undefined> {
  const { Wi } = symmetric;
  const { velocityEnd } = flow;
  const { mode, force } = growingMode(flow, symmetric);
  /** J⁻¹ M v with the factors in hand: the direction in which the held states run. */
  const response = mode.slice();
  const held: NonlinearSystem = {
    size: flow.size,
    residual: (out, state) => flow.residual(out, state, Wi),
    nonlinearity: () => flow.nonlinearity(Wi),
    *factor(state) {
      const isRegular = yield* flow.factor(state, Wi);
      response.set(force);
      flow.solve(response);
      return isRegular;
    },
    solve(values) {
      flow.solve(values);
      const share = dot(mode, values, velocityEnd) / dot(mode, response, velocityEnd);
      for (let i = 0; i < values.length; i++) values[i] -= share * response[i];
    },
  };
  const newton = new Newton(held);
  let last = { state: symmetric.state, hold: 0 };
  let stride = STRIDE;
  for (let stage = 0; stage < MOST_STAGES && stride > SHORTEST_STRIDE; stage++) {
    const fastest = response.subarray(0, velocityEnd).reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    const step = (Math.sign(dot(mode, response, velocityEnd)) * stride) / fastest;
    const from = last;
    const state = yield* newton.solve(
      from.state.map((value, i) => value + step * response[i]),
      Wi,
      TOLERANCE,
    );
    if (typeof state === 'string') {
      stride /= 2;
      yield* held.factor(from.state, Wi);
      continue;
    }
    last = { state, hold: dot(force, residualAt(flow, { state, Wi }, STEADY)) };
    // The hold starts out positive, so a first one that is not has already passed the state.
    if (from.hold === 0 && last.hold < 0) return state;
    stride = Math.min(STRIDE, 1.5 * stride);
    if (last.hold * from.hold < 0)
      return state.map((value, i) => value + ((from.state[i] - value) * last.hold) / (last.hold - from.hold));
  }
  return undefined;
}
