// Patches that follow the walls of a plane problem. Blocks of two by two cells are tagged near the walls on the last
// level to be refined. Each level before it takes those and a ring round them, so that the levels nest.
import type { Patch, PoissonProblem, Refinement } from './problem';

const BLOCK = 2;
/** The finest patches reach at least this far from a wall, in cells of the level that they refine. */
const DEPTH = 2;

interface Tags {
  columns: number;
  rows: number;
  isTagged: Uint8Array;
}

type Box = Pick<PoissonProblem, 'origin' | 'cells' | 'spacing' | 'distance'>;

function nearWalls({ origin, cells, spacing, distance }: Box, scale: number): Tags {
  const [columns, rows] = cells.map((count) => (count * scale) / BLOCK);
  const side = (BLOCK * spacing) / scale;
  // A little over half the diagonal, so that a block which only touches a wall is taken.
  const radius = 0.71 * side;
  const isTagged = new Uint8Array(columns * rows).map((_, b) => {
    const away = distance(
      origin[0] + side * ((b % columns) + 0.5),
      origin[1] + side * (Math.floor(b / columns) + 0.5),
      0,
    );
    return Number(away > -radius && away < radius + (DEPTH * side) / BLOCK);
  });
  return { columns, rows, isTagged };
}

function enclosing({ columns, rows, isTagged }: Tags, ratio: number): Tags {
  const coarse = {
    columns: columns / ratio,
    rows: rows / ratio,
    isTagged: new Uint8Array(isTagged.length / ratio ** 2),
  };
  isTagged.forEach((tag, b) => {
    for (let n = 0; tag && n < 9; n++) {
      const i = (b % columns) + (n % 3) - 1;
      const j = Math.floor(b / columns) + Math.floor(n / 3) - 1;
      if (i >= 0 && i < columns && j >= 0 && j < rows)
        coarse.isTagged[Math.floor(j / ratio) * coarse.columns + Math.floor(i / ratio)] = 1;
    }
  });
  return coarse;
}

/** Each patch grows along its row and then upward, as far as the tags go. */
function patchesOf({ columns, rows, isTagged }: Tags): Patch[] {
  const left = isTagged.slice();
  const patches: Patch[] = [];
  for (let b = left.indexOf(1); b >= 0; b = left.indexOf(1, b)) {
    const [i, j] = [b % columns, Math.floor(b / columns)];
    let [width, height] = [1, 0];
    while (i + width < columns && left[b + width]) width++;
    const row = () => left.subarray(b + height * columns, b + height * columns + width);
    for (; j + height < rows && !row().includes(0); height++) row().fill(0);
    patches.push({ low: [BLOCK * i, BLOCK * j, 0], high: [BLOCK * (i + width), BLOCK * (j + height), 0] });
  }
  return patches;
}

/** The box must have an even number of cells each way. */
export function alongWalls(box: Box, levels: number, ratio: Refinement['ratio']): Refinement[] {
  const tags = levels > 0 ? [nearWalls(box, ratio ** (levels - 1))] : [];
  while (tags.length < levels) tags.unshift(enclosing(tags[0], ratio));
  return tags.map((own) => ({ ratio, patches: patchesOf(own) }));
}
