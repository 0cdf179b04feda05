// A velocity in the elements' own coordinates, dξ/dt = ∇ξ·u and dη/dt = ∇η·u, in which points are moved:
//
//   ξ(t + h) = ξ(t) + h ξ̇(½ ξ(t) + ½ ξ(t + h)).
//
// The rule is iterated. Its step is halved if that does not converge or if it would cross a wall (Prieto,
// Bermejo and Laso 2010, Algorithms 1 and 2), and it is cut where it meets a side, to go on in the neighbour.
import type { Shape } from '../../geometry/shape';
import { lagrangeBasis, type Table, tabulate, tensorProduct } from '../../numerics/polynomials';
import { lobattoPoints } from '../../numerics/quadrature';
import { invert } from '../../numerics/small-matrix';
import type { Address, Workspace } from '../../numerics/workspace';
import { FieldReader, type Site } from '../spectral/field-reader';
import type { Grid } from '../spectral/grid';
import { Sampler } from '../spectral/sampler';
import { type StateLayout, U, V } from '../spectral/state-layout';

/** Two components, at each element's own Lobatto nodes. */
export type Pair = readonly [Float64Array, Float64Array];

export const WALL = -1;
export const OPEN = -2;

/** For each side of each element: 4 × element + side of its neighbour, or the kind of its boundary. */
export const linksOf = ({ faces }: Grid, { boundaries }: Shape): Int32Array =>
  Int32Array.from(faces, ({ beyond }) => {
    if (typeof beyond !== 'string') return 4 * beyond.element + beyond.side;
    return boundaries[beyond].type === 'wall' || boundaries[beyond].type === 'symmetry' ? WALL : OPEN;
  });

export class Currents {
  readonly links: Int32Array;
  private readonly nodes: Site;

  constructor(
    private readonly grid: Grid,
    layout: StateLayout,
    shape: Shape,
  ) {
    this.links = linksOf(grid, shape);
    this.nodes = new FieldReader(grid, layout).lattice(lobattoPoints(grid.degree));
  }

  of(flow: Float64Array): Pair {
    const { nodes, links } = this;
    const { xiX, xiY, etaX, etaY } = nodes.metric;
    const [first, second] = [nodes.values(flow, U), nodes.values(flow, V)];
    for (let q = 0; q < first.length; q++) {
      const u = first[q];
      first[q] = xiX[q] * u + xiY[q] * second[q];
      second[q] = etaX[q] * u + etaY[q] * second[q];
    }
    // A curved wall that moves along itself does so only to the accuracy of its polynomials.
    const { perElement, sideNodes } = this.grid.nodes;
    for (let face = 0; face < links.length; face++) {
      if (links[face] !== WALL) continue;
      for (const node of sideNodes[face & 3]) (face & 1 ? first : second)[(face >> 2) * perElement + node] = 0;
    }
    return [first, second];
  }
}

/** From the values at Lobatto nodes to the coefficients of 1, z, z², … on each patch, where z spans [−1, 1]. */
function toPowers(degree: number, patches: number, patchDegree: number): Table {
  const [points, count] = [lobattoPoints(patchDegree), patchDegree + 1];
  const inverse = Float64Array.from({ length: count ** 2 }, (_, i) => points[Math.floor(i / count)] ** (i % count));
  invert(inverse, count);
  const places = Array.from(
    { length: patches * count },
    (_, i) => (2 * Math.floor(i / count) + 1 + points[i % count]) / patches - 1,
  );
  const { rows, columns, entries } = tabulate(lagrangeBasis(lobattoPoints(degree)), places, 'value');
  const powers = entries.map((_, i) => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const power = row % count;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += inverse[power * count + k] * entries[(row - power + k) * columns + column];
    return sum;
  });
  return { rows, columns, entries: powers };
}

/** A pair of fields as the kernels evaluate it: whole, or else as biquadratics on `patches`² parts of each element. */
export class PatchTable {
  readonly address: Address;
  private readonly length: number;
  private readonly sampler: Sampler;

  constructor(
    private readonly workspace: Workspace,
    elements: number,
    degree: number,
    patches?: number,
  ) {
    const line = patches ? toPowers(degree, patches, 2) : toPowers(degree, 1, degree);
    const size = elements * (degree + 1) ** 2;
    this.sampler = new Sampler({ numbers: Int32Array.from({ length: size }, (_, i) => i), size }, [
      tensorProduct(line, line),
    ]);
    this.length = 2 * elements * line.rows ** 2;
    this.address = workspace.reserve(this.length);
  }

  load(pair: Pair): void {
    const table = this.workspace.doubles(this.address, this.length);
    const [first, second] = pair.map((values) => this.sampler.sample(values));
    for (let i = 0; i < first.length; i++) {
      table[2 * i] = first[i];
      table[2 * i + 1] = second[i];
    }
  }
}
