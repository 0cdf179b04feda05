// Six-node triangles, two to each cell of a lattice, and the four sub-triangles of each. Nodes are
// numbered along y first. Where they lie is part of a state, not of the mesh.
import type { Counts } from './settings';

/** Of an element whose nodes are its corners, anticlockwise, and then the middles of the sides that follow them. */
const SUB_TRIANGLES = [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5];

export class TriangleMesh {
  /** Nodes along y and along x. */
  readonly rows: number;
  readonly columns: number;
  readonly nodes: number;
  /** Six nodes each. */
  readonly elements: Int32Array[] = [];
  /** Three nodes for each sub-triangle, anticlockwise. */
  readonly cells: Uint32Array;

  /** `rises` tells whether the cell with these corners, anticlockwise from the lower left, is cut from that one. */
  constructor({ radial, axial }: Counts, rises: (corners: readonly number[]) => boolean = () => false) {
    this.rows = 2 * radial + 1;
    this.columns = 2 * axial + 1;
    this.nodes = this.rows * this.columns;
    for (let i = 0; i < axial; i++) {
      for (let j = 0; j < radial; j++) {
        const a = 2 * (i * this.rows + j);
        const [b, c, d] = [a + 2 * this.rows, a + 2 * this.rows + 2, a + 2];
        const isRising = rises([a, b, c, d]);
        this.addElement(a, b, isRising ? c : d);
        this.addElement(c, d, isRising ? a : b);
      }
    }
    this.cells = Uint32Array.from(this.elements.flatMap((nodes) => SUB_TRIANGLES.map((local) => nodes[local])));
  }

  /** The nodes of one column, outward from the axis. */
  column(index: number): number[] {
    return Array.from({ length: this.rows }, (_, j) => index * this.rows + j);
  }

  row(index: number): number[] {
    return Array.from({ length: this.columns }, (_, i) => i * this.rows + index);
  }

  /** The elements that share a side with each. */
  neighbours(): number[][] {
    const firstAt = new Int32Array(this.nodes).fill(-1);
    const neighbours = this.elements.map((): number[] => []);
    this.elements.forEach((nodes, element) => {
      for (const middle of nodes.subarray(3)) {
        if (firstAt[middle] < 0) firstAt[middle] = element;
        else {
          neighbours[element].push(firstAt[middle]);
          neighbours[firstAt[middle]].push(element);
        }
      }
    });
    return neighbours;
  }

  /** Makes a field linear in each element, from its values at the corners. */
  fillMiddles(values: Float64Array): void {
    for (const nodes of this.elements)
      for (let side = 0; side < 3; side++)
        values[nodes[3 + side]] = (values[nodes[side]] + values[nodes[(side + 1) % 3]]) / 2;
  }

  private addElement(a: number, b: number, c: number): void {
    this.elements.push(Int32Array.of(a, b, c, (a + b) / 2, (b + c) / 2, (c + a) / 2));
  }
}

export interface Places {
  x: Float64Array;
  y: Float64Array;
}

/** Twice the area, which is negative if the corners run clockwise. */
export const doubleArea = ({ x, y }: Places, a: number, b: number, c: number): number =>
  (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
