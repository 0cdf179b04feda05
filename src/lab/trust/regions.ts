// Gathers the vertices at which a field is large into a few boxes.
import type { Box } from '../../geometry/shape';
import type { DisplayMesh } from '../../solvers/simulation';

/** Vertices are put in square cells, this many across the mesh's focus, and cells that touch are joined. */
const CELLS_ACROSS = 12;
const MOST_REGIONS = 6;

interface Patch extends Box {
  largest: number;
}

const joined = (a: Patch, b: Patch): Patch => ({
  left: Math.min(a.left, b.left),
  right: Math.max(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
  top: Math.max(a.top, b.top),
  largest: Math.max(a.largest, b.largest),
});

/** Boxes round the values above `threshold`, the one with the largest first. */
export function regionsOf(values: Float64Array, threshold: number, { positions, focus }: DisplayMesh): Box[] {
  const side = Math.min(focus.right - focus.left, focus.top - focus.bottom) / CELLS_ACROSS;
  const keyOf = (x: number, y: number): string => `${Math.floor(x / side)} ${Math.floor(y / side)}`;
  const cells = new Map<string, Patch>();
  values.forEach((largest, i) => {
    if (!(largest > threshold)) return;
    const [x, y] = [positions[2 * i], positions[2 * i + 1]];
    const point = { left: x, right: x, bottom: y, top: y, largest };
    cells.set(keyOf(x, y), joined(cells.get(keyOf(x, y)) ?? point, point));
  });

  const patches: Patch[] = [];
  for (const [key, seed] of cells) {
    cells.delete(key);
    const members = [seed];
    for (const { left, bottom } of members) {
      for (let n = 0; n < 9; n++) {
        const beside = keyOf(left + ((n % 3) - 1) * side, bottom + (Math.floor(n / 3) - 1) * side);
        const neighbour = cells.get(beside);
        if (neighbour && cells.delete(beside)) members.push(neighbour);
      }
    }
    patches.push(members.reduce(joined));
  }
  return patches
    .sort((a, b) => b.largest - a.largest)
    .slice(0, MOST_REGIONS)
    .map(({ left, right, bottom, top }) => ({ left, right, bottom, top }));
}
