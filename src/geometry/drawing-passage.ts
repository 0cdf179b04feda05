// Whether fluid can get from the left side of a grid to its right.
import type { Distance } from './outline';

/** The x beyond which no chain of neighbouring nodes, each over `clearance` from the walls, leads. Undefined if one gets through. */
export function deadEndOf(
  distance: Distance,
  [xs, ys]: readonly (readonly number[])[],
  clearance: number,
): number | undefined {
  const isSeen = new Uint8Array(xs.length * ys.length);
  const waiting: [i: number, j: number][] = [];
  const visit = (i: number, j: number): void => {
    if (i < 0 || j < 0 || j === ys.length || isSeen[i * ys.length + j]) return;
    isSeen[i * ys.length + j] = 1;
    if (distance(xs[i], ys[j]) > clearance) waiting.push([i, j]);
  };
  for (const j of ys.keys()) visit(0, j);
  let furthest = 0;
  // Downstream is tried first, so an open channel is crossed without a look at most of it.
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const [i, j] = node;
    if (i === xs.length - 1) return undefined;
    furthest = Math.max(furthest, i);
    visit(i - 1, j);
    visit(i, j - 1);
    visit(i, j + 1);
    visit(i + 1, j);
  }
  return xs[furthest];
}
