// A plane solution that is 0 on its walls, as triangles: the cells that no finer level covers, cut off at the walls.
// Vertices are the nodes, the points where grid lines meet a wall, and the section's corners.
import type { Point } from '../../geometry/block-mesh';
import type { Corner } from '../../geometry/section';
import type { Level } from '../../numerics/nodal/level';
import { COVERED, INTERFACE, KIND, UNKNOWN } from '../../numerics/nodal/node-grid';

export interface Vertex {
  x: number;
  y: number;
  value: number;
  slopeX: number;
  slopeY: number;
}

/** From each corner of a cell to the next, anticlockwise from the lowest. */
const ROUND_CELL = [1, 3, 0, 2];
/** In the finest cells. The tip of a corner that the grid misses by more is left out. */
const CORNER_REACH = 16;

/** The slopes at `share` of the way from one vertex to another, or beyond it. */
const slopesToward = (from: Vertex, to: Vertex, share: number): Pick<Vertex, 'slopeX' | 'slopeY'> => ({
  slopeX: from.slopeX + share * (to.slopeX - from.slopeX),
  slopeY: from.slopeY + share * (to.slopeY - from.slopeY),
});

export class SectionMesh {
  readonly vertices: Vertex[] = [];
  readonly triangles: number[] = [];
  readonly cellEdges: number[] = [];
  /** Each has the fluid on its left. */
  readonly wallEdges: number[] = [];
  cells = 0;
  private readonly solutions: Float64Array[];
  /** On each level, the vertices of nodes, and of the walls beside them. */
  private readonly known: { nodes: Map<number, number>; walls: Map<number, number> }[];

  /** `levels` starts with the base, or with wholly covered ones before it. */
  constructor(
    private readonly levels: readonly Level[],
    corners: readonly Corner[],
  ) {
    this.solutions = levels.map((level) => level.values(level.solution));
    this.known = levels.map(() => ({ nodes: new Map(), walls: new Map() }));
    levels.forEach(({ grid }, l) => {
      const finer = levels.at(l + 1)?.grid;
      for (const { low, high } of grid.patches) {
        for (let j = low[1]; j < high[1]; j++) {
          for (let i = low[0]; i < high[0]; i++) if (!finer?.hasCell(2 * i, 2 * j)) this.addCell(l, grid.node(i, j));
        }
      }
    });
    for (const corner of corners) this.addCorner(corner);
  }

  private addCell(l: number, lowest: number): void {
    const { grid } = this.levels[l];
    const up = grid.strides[1];
    const nodes = [lowest, lowest + 1, lowest + 1 + up, lowest + up];
    const isWet = nodes.map((node) => grid.kind(node) >= INTERFACE);
    if (!isWet.includes(true)) return;
    this.cells++;
    const leadsOn = nodes.map((node, c) => isWet[c] && isWet[(c + 1) % 4] && grid.isOpen(node, ROUND_CELL[c]));
    if (!leadsOn.includes(false)) {
      const whole = nodes.map((node) => this.atNode(l, node));
      this.addFan(whole);
      this.addCellEdges([...whole, whole[0]]);
      return;
    }
    // Each stretch of corners that are joined makes a piece, which a wall closes.
    for (let first = 0; first < 4; first++) {
      if (!isWet[first] || leadsOn[(first + 3) % 4]) continue;
      const piece = [this.atWall(l, nodes[first], ROUND_CELL[(first + 3) % 4] ^ 1), this.atNode(l, nodes[first])];
      let c = first;
      while (leadsOn[c]) {
        c = (c + 1) % 4;
        piece.push(this.atNode(l, nodes[c]));
      }
      piece.push(this.atWall(l, nodes[c], ROUND_CELL[c]));
      this.addFan(piece);
      this.addCellEdges(piece);
      this.wallEdges.push(piece[piece.length - 1], piece[0]);
    }
  }

  private addFan(polygon: readonly number[]): void {
    for (let i = 2; i < polygon.length; i++) this.triangles.push(polygon[0], polygon[i - 1], polygon[i]);
  }

  /** Those that run right or up. The cell beyond gives the others. */
  private addCellEdges(path: readonly number[]): void {
    for (let i = 1; i < path.length; i++) {
      const [from, to] = [this.vertices[path[i - 1]], this.vertices[path[i]]];
      if (to.x > from.x || to.y > from.y) this.cellEdges.push(path[i - 1], path[i]);
    }
  }

  private atNode(l: number, node: number): number {
    const known = this.known[l].nodes.get(node);
    if (known !== undefined) return known;
    const vertex = this.findNode(l, node);
    this.known[l].nodes.set(node, vertex);
    return vertex;
  }

  /** Slopes come from the level on which a node is valid. Between two such on an interface, they are the mean. */
  private findNode(l: number, node: number): number {
    const level = this.levels[l];
    const { grid } = level;
    if (grid.flags[node] & COVERED) return this.atNode(l + 1, grid.above(node, this.levels[l + 1].grid));
    const phi = this.solutions[l];
    const [x, y] = grid.point(node);
    const value = phi[grid.slot(node)];
    if ((grid.flags[node] & KIND) === UNKNOWN) {
      const [slopeX, slopeY] = [level.derivative(phi, node, 0), level.derivative(phi, node, 1)];
      return this.vertices.push({ x, y, value, slopeX, slopeY }) - 1;
    }
    const axis = grid.indices(node).findIndex((index) => index & 1);
    if (axis < 0) return this.atNode(l - 1, grid.below(node, this.levels[l - 1].grid));
    const [before, after] = [-1, 1].map((way) => this.vertices[this.atNode(l, node + way * grid.strides[axis])]);
    return this.vertices.push({ x, y, value, ...slopesToward(before, after, 0.5) }) - 1;
  }

  /** The slopes of the last two nodes are carried on to the wall. */
  private atWall(l: number, node: number, direction: number): number {
    const known = this.known[l].walls.get(4 * node + direction);
    if (known !== undefined) return known;
    const { grid } = this.levels[l];
    const arm = grid.arm(node, direction) ?? 1;
    const behind = node - grid.steps[direction];
    const hasBehind = grid.isOpen(node, direction ^ 1) && grid.kind(behind) >= INTERFACE;
    const [last, before] = [node, hasBehind ? behind : node].map((own) => this.vertices[this.atNode(l, own)]);
    const [x, y] = grid.point(node, direction, arm);
    const vertex = this.vertices.push({ x, y, value: 0, ...slopesToward(last, before, -arm) }) - 1;
    this.known[l].walls.set(4 * node + direction, vertex);
    return vertex;
  }

  /** A grid cuts a corner off. The wall's nearest edge is bent out to it again. */
  private addCorner({ at, isReentrant }: Corner): void {
    const { vertices, wallEdges } = this;
    const gapOf = (edge: number, [x, y]: Point): number => {
      const [a, b] = [vertices[wallEdges[edge]], vertices[wallEdges[edge + 1]]];
      return Math.hypot((a.x + b.x) / 2 - x, (a.y + b.y) / 2 - y);
    };
    let nearest = 0;
    for (let edge = 2; edge < wallEdges.length; edge += 2) if (gapOf(edge, at) < gapOf(nearest, at)) nearest = edge;
    if (gapOf(nearest, at) > CORNER_REACH * this.levels[this.levels.length - 1].grid.spacing) return;
    const [from, to] = wallEdges.slice(nearest, nearest + 2);
    // Fluid is still in a corner that it fills.
    const slopes = isReentrant ? slopesToward(vertices[from], vertices[to], 0.5) : { slopeX: 0, slopeY: 0 };
    const tip = vertices.push({ x: at[0], y: at[1], value: 0, ...slopes }) - 1;
    if (!isReentrant) this.triangles.push(from, tip, to);
    wallEdges[nearest + 1] = tip;
    wallEdges.push(tip, to);
  }
}
