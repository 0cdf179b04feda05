// A state of the hybrid method: the place of every node, the flow there, and the polymer.
import type { VelocityGradients } from '../../fluids/differential/evolution';
import type { Polymer } from '../../fluids/differential/polymer';
import type { Places } from './triangle-mesh';

export interface Velocities {
  u: Float64Array;
  v: Float64Array;
}

/** Views of `values`. */
export interface NodeState extends Places, Velocities, Required<VelocityGradients> {
  values: Float64Array;
  p: Float64Array;
  polymer: Float64Array[];
  /** The tension in the filament at its middle and at a plate, and the length of the next step. */
  scalars: Float64Array;
}

export const [NECK_FORCE, PLATE_FORCE, NEXT_STEP] = [0, 1, 2];
const SCALARS = 3;
const FLOW_ARRAYS = 10;

export function nodeState(
  nodes: number,
  { arrays }: Polymer,
  values: Float64Array = new Float64Array((FLOW_ARRAYS + arrays) * nodes + SCALARS),
): NodeState {
  const [x, y, u, v, p, ux, uy, vx, vy, hoop, ...polymer] = Array.from({ length: FLOW_ARRAYS + arrays }, (_, k) =>
    values.subarray(k * nodes, (k + 1) * nodes),
  );
  return { values, x, y, u, v, p, ux, uy, vx, vy, hoop, polymer, scalars: values.subarray(-SCALARS) };
}

/** At Wi = 0 the polymer has no memory, and its strain follows the rate. */
export function followRate(state: NodeState, polymer: Polymer): void {
  const { ux, uy, vx, vy, hoop } = state;
  polymer.fluid.modes.forEach((mode, k) => {
    const own = polymer.ofMode(state.polymer, k);
    const grip = 1 - (mode.law.slip ?? 0);
    for (let n = 0; n < ux.length; n++)
      polymer.setStrain(
        own,
        n,
        mode,
        [2 * grip * ux[n], grip * (uy[n] + vx[n]), 2 * grip * vy[n]],
        2 * grip * hoop[n],
        0,
      );
  });
}

export function largestGap(first: readonly Float64Array[], second: readonly Float64Array[]): number {
  let largest = 0;
  for (const [k, values] of first.entries()) {
    const others = second[k];
    for (let n = 0; n < values.length; n++) largest = Math.max(largest, Math.abs(values[n] - others[n]));
  }
  return largest;
}

/** out = from + length · rates */
export function stepAlong(
  out: readonly Float64Array[],
  from: readonly Float64Array[],
  rates: readonly Float64Array[],
  length: number,
): void {
  for (const [k, values] of out.entries()) {
    const [start, rate] = [from[k], rates[k]];
    for (let n = 0; n < values.length; n++) values[n] = start[n] + length * rate[n];
  }
}
