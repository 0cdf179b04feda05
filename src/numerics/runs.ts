// The stretches of an array that are worth working on. A grid's solid parts can be half of it.

/** A shorter gap costs more to skip than to work through. */
const SHORTEST_GAP = 24;

/** The start and the end of each run, in turn. They are even if `from` and `to` are, and cover all that `isLive` there. */
export function runsOf(isLive: (k: number) => boolean, from: number, to: number, longest = Infinity): number[] {
  const bounds: number[] = [];
  for (let k = from; k < to; k += 2) {
    if (!isLive(k) && !isLive(k + 1)) continue;
    const last = bounds.length - 1;
    if (last > 0 && k - bounds[last] < SHORTEST_GAP && k - bounds[last - 1] < longest) bounds[last] = k + 2;
    else bounds.push(k, k + 2);
  }
  return bounds;
}
