import type { Frame } from './simulation';

/** If the boundaries span less of the stream function than this, the main flow is a closed vortex. */
const THROUGH_FLOW = 0.2;

function extentOf(values: Iterable<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  return [least, greatest];
}

/** From the stream function at some points, and the numbers of those that lie on boundaries. */
export function streamRangeOf(stream: Float64Array, onBoundary: readonly number[]): Frame['streamRange'] {
  const whole = extentOf(stream);
  const bounded = extentOf(onBoundary.map((node) => stream[node]));
  return bounded[1] - bounded[0] > THROUGH_FLOW * (whole[1] - whole[0]) ? bounded : whole;
}
