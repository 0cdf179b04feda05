// The symbolic half of the multifrontal method (Duff and Reid 1983): which unknowns each front
// holds and eliminates. An unknown is eliminated in the first front that has all its elements.
import type { Dissection } from './dissection';
import type { Workspace } from './workspace';

/** The shape of a matrix that is a sum of dense element matrices. */
export interface Pattern {
  size: number;
  /** The unknown of each row and column of each element's matrix. */
  elements: readonly Int32Array[];
  dissection: Dissection;
  /** Unknowns whose rows and columns are left out. They come out of a solve as zero. */
  fixed?: readonly number[];
  /** The unknowns from here on are in no element, and come out as zero too. */
  end?: number;
  /**
   * For each element, an unknown that has a zero pivot while its part of the mesh is cut
   * off from the rest: the mean pressure. One of them is held back in every part.
   */
  floating?: ArrayLike<number>;
}

export interface FrontPlan {
  /** The pivots, then the unknowns passed on to the parent. */
  unknowns: Int32Array;
  pivots: number;
  /** The element that a leaf is made of. Other fronts sum the last two Schur complements. */
  element?: number;
  /** For each block summed into this front, the place of each of its rows; −1 if fixed. */
  places: Int32Array[];
}

/** What a part of the mesh hands to its parent. */
interface Block {
  unknowns: Int32Array;
  floating: number;
}

const NONE = -1;
/** See `kernels/planning.ts`. */
const RECORD_LENGTH = 3;

const leavesOf = (part: Dissection): number[] => (typeof part === 'number' ? [part] : part.flatMap(leavesOf));

/** The fronts, children before parents. The workspace is used as scratch and left released. */
export function planFronts(
  { size, elements, dissection, fixed = [], floating }: Pattern,
  workspace: Workspace,
): FrontPlan[] {
  const { kernels } = workspace;
  workspace.release();
  const marks = new Int32Array(RECORD_LENGTH * size);
  for (const unknown of fixed) marks[RECORD_LENGTH * unknown] = NONE;
  const records = workspace.storeIntegers(marks);
  const [candidatesAt, frontAt, countsAt] = [size, size, 1].map((count) => workspace.reserve(count));
  const candidates = workspace.integers(candidatesAt, 2 * size);
  const front = workspace.integers(frontAt, size);
  const counts = workspace.integers(countsAt, 2);

  leavesOf(dissection).forEach((element, index) => {
    candidates.set(elements[element]);
    kernels.recordLeaf(records, candidatesAt, elements[element].length, index + 1);
  });

  const fronts: FrontPlan[] = [];
  let lastLeaf = 0;
  function leafBlock(element: number): Block {
    lastLeaf++;
    const unknown = floating?.[element] ?? NONE;
    return { unknowns: elements[element], floating: marks[RECORD_LENGTH * unknown] === 0 ? unknown : NONE };
  }

  function visit(part: Dissection): Block {
    const firstLeaf = lastLeaf + 1;
    const isLeaf = typeof part === 'number';
    const blocks = isLeaf ? [leafBlock(part)] : part.map(visit);
    const floats = part !== dissection && blocks.every((block) => block.floating !== NONE);
    const heldBack = floats ? blocks[0].floating : NONE;
    const starts = [0];
    blocks.forEach(({ unknowns }, i) => {
      candidates.set(unknowns, starts[i]);
      starts.push(starts[i] + unknowns.length);
    });
    kernels.planFront(frontAt, countsAt, candidatesAt, starts[blocks.length], records, firstLeaf, lastLeaf, heldBack);
    const unknowns = front.slice(0, counts[1]);
    const places = blocks.map((_, i) => candidates.slice(starts[i], starts[i + 1]));
    fronts.push({ unknowns, pivots: counts[0], element: isLeaf ? part : undefined, places });
    return { unknowns: unknowns.subarray(counts[0]), floating: heldBack };
  }

  visit(dissection);
  workspace.release();
  return fronts;
}
