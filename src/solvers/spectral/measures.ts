// The numbers that describe a state.
import { smallestEigenvalue } from '../../fluids/differential/log-conformation';
import type { Shape } from '../../geometry/shape';
import type { Measures } from '../simulation';
import { traceOn } from './faces';
import { S, S_COMPONENTS } from './flow-law';
import type { FlowSystem } from './flow-system';
import type { FlowState, SteadyState } from './steady-branch';

/** Small against any change of slope, and large against round-off in a measure. */
const SLOPE_STEP = 1e-5;

export function measure(system: FlowSystem, shape: Shape, { state, Wi }: FlowState): Measures {
  const [drag] = system.force(state, Wi, shape.body);
  return { drag: shape.mirrored ? 2 * drag : drag };
}

/** d/dWi of each of the `measures` of a state, along its tangent. */
export function slopesOf(
  system: FlowSystem,
  shape: Shape,
  { state, Wi, tangent }: SteadyState,
  measures: Measures,
): Measures | undefined {
  if (!tangent) return undefined;
  const shifted = measure(system, shape, {
    state: state.map((value, i) => value + SLOPE_STEP * tangent[i]),
    Wi: Wi + SLOPE_STEP,
  });
  return Object.fromEntries(
    Object.entries(shifted).map(([name, value]) => [name, (value - measures[name]) / SLOPE_STEP]),
  );
}

export function polymerHealth(
  { grid, layout }: FlowSystem,
  { state, Wi }: FlowState,
): { smallestEigenvalue: number; stretchJump: number } {
  const components = Array.from({ length: S_COMPONENTS }, (_, c) => layout.part(state, S + c));
  const [xx, xy, yy] = components;
  const stretchAt = (node: number): number =>
    Math.exp((Wi * (xx[node] + yy[node] + Math.hypot(xx[node] - yy[node], 2 * xy[node]))) / 4);
  const { inside, outside } = traceOn(layout.fields[S].space, grid.faces);
  let peak = 1;
  let jump = 0;
  for (let i = 0; i < inside.length; i++) {
    const stretch = stretchAt(inside[i]);
    peak = Math.max(peak, stretch);
    jump = Math.max(jump, stretch - stretchAt(outside[i]));
  }
  return { smallestEigenvalue: smallestEigenvalue(components, Wi), stretchJump: jump / peak };
}
