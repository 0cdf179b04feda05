// What the next step needs, as one array. It begins as a `StateLayout` with u, v and the lab's
// pressure, which is Re times the scheme's, so that the spectral readers take it as it is.
import type { Grid } from '../spectral/grid';
import type { Level } from './scheme';

export interface March {
  now: Level;
  before: Level;
  /** Of the last step. */
  length: number;
  /** How many steps have been taken since the driving or the problem last jumped. */
  count: number;
  /** The time that has been followed since the flow was at rest or steady. */
  time: number;
  /** How much the driving's amplitude rose over the last whole step, which may have been cut into parts. */
  rise: number;
}

const SCALARS = 6;

export const stateSize = ({ nodes }: Grid): number => 6 * (nodes.size + nodes.numbers.length) + SCALARS;

const arraysOf = ({ velocity, pressure, advection, vorticity }: Level): Float64Array[] => [
  ...velocity,
  pressure,
  ...advection,
  vorticity,
];

export function pack(grid: Grid, { now, before, length, count, time, rise }: March, Re: number): Float64Array {
  const state = new Float64Array(stateSize(grid));
  let next = 0;
  for (const part of [
    ...arraysOf(now),
    ...arraysOf(before),
    [now.amplitude, before.amplitude, length, count, time, rise],
  ]) {
    state.set(part, next);
    next += part.length;
  }
  for (let i = 2 * grid.nodes.size; i < 3 * grid.nodes.size; i++) state[i] *= Re;
  return state;
}

/** Views of the state. The pressure keeps the lab's scale, which is harmless: no step reads an earlier one. */
export function unpack({ nodes }: Grid, state: Float64Array): March {
  let next = 0;
  const take = (count: number): Float64Array => state.subarray(next, (next += count));
  const [global, local] = [nodes.size, nodes.numbers.length];
  const [amplitude, earlierAmplitude, length, count, time, rise] = state.subarray(-SCALARS);
  const [now, before] = [amplitude, earlierAmplitude].map(
    (share): Level => ({
      velocity: [take(global), take(global)],
      pressure: take(global),
      advection: [take(local), take(local)],
      vorticity: take(local),
      amplitude: share,
    }),
  );
  return { now, before, length, count, time, rise };
}
