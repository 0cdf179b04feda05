// Values on the edge of a level's patches, from the coarse nodes in line with that edge (McCorquodale, Colella, Grote and
// Vay 2004, sections 2.4 and 3.2). The rule is cubic where it can be, and turns one-sided where a wall is in the way.
import { RowList } from '../sparse-rows';
import { COVERED, FIXED, INTERFACE, KIND, type NodeGrid, UNKNOWN } from './node-grid';

type Rule = [node: number, weight: number][];

/** From the nodes 1, 3 and 5 cells off on one side, as many as can be reached. */
const ONE_SIDED = [[], [1], [3 / 2, -1 / 2], [15 / 8, -10 / 8, 3 / 8]];

/** The nodes at odd distances that can be reached along the interface, the nearest first. */
function reached(grid: NodeGrid, from: number, direction: number): number[] {
  const found: number[] = [];
  for (let node = from, distance = 1; distance <= 5 && grid.isOpen(node, direction); distance++) {
    node += grid.steps[direction];
    if (grid.kind(node) === UNKNOWN) break;
    if (distance & 1) found.push(node);
  }
  return found;
}

/** The coarse nodes that can be reached in line from a fine one, as far as they are not covered. */
function reachedBelow(fine: NodeGrid, coarse: NodeGrid, from: number, direction: number): number[] {
  if (!fine.isOpen(from, direction)) return [];
  const found = [fine.below(from + fine.steps[direction], coarse)];
  for (let node = found[0]; found.length < 3 && coarse.isOpen(node, direction); found.push(node)) {
    node += coarse.steps[direction];
    if (coarse.flags[node] & COVERED) break;
  }
  return found;
}

/** (4) to (6), and section 3.2.1. */
function alongLine(axis: number, reach: (direction: number) => number[]): Rule {
  const [long, short] = [reach(2 * axis), reach(2 * axis + 1)].sort((a, b) => b.length - a.length);
  const rule = (nodes: number[], weights: number[]): Rule => weights.map((weight, i) => [nodes[i], weight]);
  if (short.length === 0) return rule(long, ONE_SIDED[long.length]);
  if (long.length === 1) return rule([long[0], short[0]], [1 / 2, 1 / 2]);
  if (short.length === 1) return rule([long[1], long[0], short[0]], [-1 / 8, 6 / 8, 3 / 8]);
  return rule([long[1], long[0], short[0], short[1]], [-1 / 16, 9 / 16, 9 / 16, -1 / 16]);
}

/**
 * (7) and (8), written with the face's four edge nodes, which already hold the second derivatives. By a wall, the
 * rule for a line is applied to the edge nodes, along whichever axis reaches more of them.
 */
function atFaceCentre(grid: NodeGrid, node: number, [first, second]: number[]): Rule {
  const { steps } = grid;
  const [along, across] = [first, second].map((axis) => [2 * axis, 2 * axis + 1]);
  const isClear =
    [...along, ...across].every((direction) => grid.isOpen(node, direction)) &&
    along.every((one) => across.every((other) => grid.isOpen(node + steps[one], other)));
  if (!isClear) {
    const [one, other] = [first, second].map((axis) => alongLine(axis, (direction) => reached(grid, node, direction)));
    return one.length >= other.length ? one : other;
  }
  return [
    ...[...along, ...across].map((direction): Rule[number] => [node + steps[direction], 1 / 2]),
    ...along.flatMap((one) => across.map((other): Rule[number] => [node + steps[one] + steps[other], -1 / 4])),
  ];
}

/**
 * `fromCoarse` reads the coarse level, and `onFaces` then fills in the centres of faces from the fine level's own
 * values. A node that reaches no other has walls on both sides, and is made a boundary node.
 */
export function interfaceRows(fine: NodeGrid, coarse: NodeGrid): { fromCoarse: RowList; onFaces: RowList } {
  const [fromCoarse, onFaces] = [new RowList(), new RowList()];
  const add = (rows: RowList, source: NodeGrid, node: number, rule: Rule): void => {
    for (const [from, weight] of rule) rows.add(source.slot(from), weight);
    if (rule.length > 0) rows.close(fine.slot(node));
    else fine.flags[node] ^= INTERFACE ^ FIXED;
  };
  fine.forEach(KIND, INTERFACE, (node) => {
    const indices = fine.indices(node);
    const axes = [0, 1, 2].filter((axis) => indices[axis] & 1);
    const reach = (direction: number): number[] => reachedBelow(fine, coarse, node, direction);
    if (axes.length === 2) add(onFaces, fine, node, atFaceCentre(fine, node, axes));
    else add(fromCoarse, coarse, node, axes.length === 1 ? alongLine(axes[0], reach) : [[fine.below(node, coarse), 1]]);
  });
  return { fromCoarse, onFaces };
}
