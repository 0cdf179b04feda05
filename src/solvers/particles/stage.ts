// Where the particles that are drawn may be: the cells that touch the geometry's focus.
import type { Box } from '../../geometry/shape';
import type { Grid } from '../spectral/grid';
import { type Pair, WALL } from './currents';

export interface Stage {
  /** Each cell's area, or 0 if it is out of focus. */
  areas: Float64Array;
  /** The sides by which fluid can come on stage, each with the element's node that is nearest its middle. */
  doors: { cell: number; side: number; node: number }[];
}

const STEPS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

export function stageOf({ mesh, degree }: Grid, links: Int32Array, divisions: number, focus: Box): Stage {
  const last = divisions - 1;
  const cells = mesh.elements.flatMap((_, element) =>
    Array.from({ length: divisions ** 2 }, (__, k) => ({ element, i: k % divisions, j: Math.floor(k / divisions) })),
  );
  const areas = Float64Array.from(cells, ({ element, i, j }) => {
    const corners = [0, 1, 2, 3].map((k) =>
      mesh.elements[element].map((2 * (i + (k & 1))) / divisions - 1, (2 * (j + (k >> 1))) / divisions - 1),
    );
    const [x, y] = [0, 1].map((c) => corners.map((corner) => corner[c]));
    const isSeen =
      Math.max(...x) > focus.left &&
      Math.min(...x) < focus.right &&
      Math.max(...y) > focus.bottom &&
      Math.min(...y) < focus.top;
    return isSeen ? Math.abs((x[3] - x[0]) * (y[2] - y[1]) - (x[2] - x[1]) * (y[3] - y[0])) / 2 : 0;
  });
  /** The cell beyond a side, or the link of a boundary. */
  const beyond = (cell: number, side: number): number => {
    const { element, i, j } = cells[cell];
    const [right, up] = STEPS[side];
    if (Math.min(i + right, j + up) >= 0 && Math.max(i + right, j + up) <= last) return cell + right + up * divisions;
    const link = links[4 * element + side];
    if (link < 0) return link;
    const along = last - [i, j, last - i, last - j][side];
    const within = [along, along * divisions + last, last * divisions + last - along, (last - along) * divisions];
    return (link >> 2) * divisions ** 2 + within[link & 3];
  };
  const doors = cells.flatMap(({ element, i, j }, cell) =>
    STEPS.flatMap(([right, up], side) => {
      const other = beyond(cell, side);
      if (areas[cell] === 0 || other === WALL || areas[other] > 0) return [];
      const [column, row] = [2 * i + 1 + right, 2 * j + 1 + up].map((halves) =>
        Math.round((degree * Math.acos(1 - halves / divisions)) / Math.PI),
      );
      return [{ cell, side, node: (element * (degree + 1) + row) * (degree + 1) + column }];
    }),
  );
  return { areas, doors };
}

/** Draws indices in proportion to their weights. Undefined if all are 0. */
export function lotteryOf(weights: ArrayLike<number>): ((chance: number) => number) | undefined {
  let total = 0;
  const ends = Float64Array.from(weights, (weight) => (total += weight));
  return total > 0 ? (chance) => ends.findIndex((end) => end >= chance * total) : undefined;
}

/** Draws cells in proportion to the area that flows on stage through them, which keeps the drawn particles evenly spread. */
export function entranceOf({ areas, doors }: Stage, currents: Pair): ((chance: number) => number) | undefined {
  const door = lotteryOf(
    doors.map(({ cell, side, node }) => {
      const [right, up] = STEPS[side];
      return areas[cell] * Math.max(0, -right * currents[0][node] - up * currents[1][node]);
    }),
  );
  return door && ((chance) => doors[door(chance)].cell);
}
