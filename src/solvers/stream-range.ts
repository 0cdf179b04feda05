import type { Frame } from './simulation';

/** If the boundaries span less of the stream function than this, the main flow is a closed vortex. */
const THROUGH_FLOW = 0.2;

/** Boundary values within this share of the span from one of its ends belong to the same streamline. */
const SCATTER = 0.003;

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
  const values = Float64Array.from(onBoundary, (node) => stream[node]).sort();
  const [least, greatest] = extentOf(values);
  if (!(greatest - least > THROUGH_FLOW * (whole[1] - whole[0]))) return whole;
  // The worst error along a wall can exceed a corner's whole eddy, and would hide it. The median does not.
  const medianNear = (end: number): number => {
    const near = values.filter((value) => Math.abs(value - end) <= SCATTER * (greatest - least));
    return near[near.length >> 1];
  };
  return [medianNear(least), medianNear(greatest)];
}
