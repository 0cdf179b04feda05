// A conforming mesh of curved quadrilaterals, cut from blocks that are images of rectangles.

export type Point = readonly [x: number, y: number];

/** Sides are numbered anticlockwise from the bottom, and each runs anticlockwise. */
export type FourSides<T> = readonly [bottom: T, right: T, top: T, left: T];

export interface Block {
  /** Must keep orientation, and agree with the neighbouring block's map along a shared side. */
  map(s: number, t: number): Point;
  /** Where elements meet, ascending. */
  s: readonly number[];
  t: readonly number[];
  /** The name of the boundary on each side; null where another block continues. */
  boundaries: FourSides<string | null>;
}

export interface Neighbour {
  element: number;
  side: number;
}

export interface Element {
  /** From the reference square [−1, 1]². */
  map(xi: number, eta: number): Point;
  /** The vertex at which each side starts. */
  vertices: number[];
  /** What lies beyond each side: an element or a named boundary. */
  sides: (Neighbour | string)[];
}

export interface Mesh {
  elements: Element[];
  vertexCount: number;
}

const CORNERS: FourSides<Point> = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** Corners closer than this are one vertex. */
const COINCIDENCE = 1e-8;

export const between = (from: number, to: number, share: number): number => from + (to - from) * share;

/** With a `period`, the ends x = ±period/2 are joined. At least three elements must lie between them. */
export function meshBlocks(blocks: readonly Block[], period = Infinity): Mesh {
  const vertexAt = new Map<string, number>();
  const vertexOf = ([x, y]: Point): number => {
    const wrapped = x > period / 2 - COINCIDENCE ? x - period : x;
    const key = `${Math.round(wrapped / COINCIDENCE)} ${Math.round(y / COINCIDENCE)}`;
    const vertex = vertexAt.get(key) ?? vertexAt.size;
    vertexAt.set(key, vertex);
    return vertex;
  };

  const elements: Element[] = [];
  const unmatched = new Map<string, Neighbour>();
  for (const block of blocks) {
    const { s, t } = block;
    for (let j = 0; j < t.length - 1; j++) {
      for (let i = 0; i < s.length - 1; i++) {
        const map = (xi: number, eta: number): Point =>
          block.map(between(s[i], s[i + 1], (xi + 1) / 2), between(t[j], t[j + 1], (eta + 1) / 2));
        const vertices = CORNERS.map((corner) => vertexOf(map(corner[0], corner[1])));
        const onRim = [j === 0, i === s.length - 2, j === t.length - 2, i === 0];
        const element: Element = { map, vertices, sides: [] };
        for (let side = 0; side < 4; side++) {
          const here = { element: elements.length, side };
          const from = vertices[side];
          const to = vertices[(side + 1) % 4];
          const boundary = onRim[side] ? block.boundaries[side] : null;
          const neighbour = unmatched.get(`${to} ${from}`);
          if (boundary !== null) {
            element.sides[side] = boundary;
          } else if (neighbour) {
            element.sides[side] = neighbour;
            elements[neighbour.element].sides[neighbour.side] = here;
            unmatched.delete(`${to} ${from}`);
          } else {
            unmatched.set(`${from} ${to}`, here);
          }
        }
        elements.push(element);
      }
    }
  }
  if (unmatched.size > 0) throw new Error(`${unmatched.size} element sides of the blocks do not meet.`);
  return { elements, vertexCount: vertexAt.size };
}

export function neighboursOf({ elements }: Mesh): number[][] {
  return elements.map(({ sides }) => sides.flatMap((side) => (typeof side === 'string' ? [] : [side.element])));
}

export function rectangle(x: readonly number[], y: readonly number[], boundaries: Block['boundaries']): Block {
  return { map: (s, t) => [s, t], s: x, t: y, boundaries };
}

/** Breakpoints reflected about 0, still ascending. */
export const reflected = (breaks: readonly number[]): number[] => breaks.map((value) => -value).reverse();

/** The mirror image of a block, with x or y changed in sign. */
export function mirrorImage(block: Block, coordinate: 'x' | 'y'): Block {
  const [bottom, right, top, left] = block.boundaries;
  return {
    // Reversing s as well keeps the orientation.
    map(s, t) {
      const [x, y] = block.map(-s, t);
      return coordinate === 'x' ? [-x, y] : [x, -y];
    },
    s: reflected(block.s),
    t: block.t,
    boundaries: [bottom, left, top, right],
  };
}

export const countElements = (blocks: readonly Block[]): number =>
  blocks.reduce((sum, { s, t }) => sum + (s.length - 1) * (t.length - 1), 0);
