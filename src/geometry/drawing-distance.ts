// The distance to the nearest of many pieces, at the cost of a few. A signed distance changes no faster
// than its point moves. So a piece can be the nearest somewhere in a square tile only if, at the tile's
// centre, it is within a diagonal of being so.
import { type Distance, nearestOf } from './outline';
import type { Box } from './shape';

const TILE = 0.125;

/** Equal to `nearestOf` everywhere, and fast within the box. Tiles are sorted out when first asked about. */
export function nearestOfMany(pieces: readonly Distance[], { left, right, bottom, top }: Box): Distance {
  const [columns, rows] = [right - left, top - bottom].map((extent) => Math.floor(extent / TILE) + 1);
  const tiles = Array.from<Distance | undefined>({ length: columns * rows });
  const anywhere = nearestOf(pieces);
  const within = (i: number, j: number): Distance => {
    const distances = pieces.map((piece) => piece(left + (i + 0.5) * TILE, bottom + (j + 0.5) * TILE));
    const limit = Math.min(...distances) + Math.SQRT2 * TILE;
    return nearestOf(pieces.filter((_, n) => distances[n] <= limit));
  };
  return (x, y) => {
    const i = Math.floor((x - left) / TILE);
    const j = Math.floor((y - bottom) / TILE);
    if (!(i >= 0 && i < columns && j >= 0 && j < rows)) return anywhere(x, y);
    tiles[j * columns + i] ??= within(i, j);
    return (tiles[j * columns + i] as Distance)(x, y);
  };
}
