// The parts of a grid's arrays that hold its cells and their edges. Elsewhere the scheme's arrays stay 0.
import { runsOf } from '../../numerics/runs';
import { DOUBLE } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';

export interface Piece {
  /** In bytes, from an array's start. */
  at: number;
  length: number;
}

/** So much of each of twenty arrays stays in the cache while a formula passes over them. */
const LONGEST = 512;

export function piecesOf(space: CellSpace, from = 0, to = space.size): Piece[] {
  const isCell = space.view(space.isCell);
  const { stride } = space.grid;
  const isLive = (k: number): boolean => [0, -1, 1, -stride, stride].some((step) => isCell[k + step] === 1);
  const bounds = runsOf(isLive, from, to, LONGEST);
  return Array.from({ length: bounds.length / 2 }, (_, n) => ({
    at: bounds[2 * n] * DOUBLE,
    length: bounds[2 * n + 1] - bounds[2 * n],
  }));
}
