// The two spaces of Meng, Li and Evans (2003), equations (33)-(39), with a degree for each direction:
// continuous of degree N on the Lobatto nodes, and discontinuous of degree N − 2 on the inner ones.
// Every integral is taken on the Lobatto nodes, so that the continuous mass matrix is diagonal.
import type { Mesh } from '../../geometry/block-mesh';
import type { Dissection } from '../../numerics/dissection';
import { type Basis, lagrangeBasis, type Table, tabulate, tensorProduct } from '../../numerics/polynomials';
import { lobattoRule } from '../../numerics/quadrature';
import { type Grid, metricAt } from '../spectral/grid';
import { Sampler } from '../spectral/sampler';
import type { Cells } from '../spectral/weak-form';
import type { Degrees } from './settings';

export interface TensorSpace {
  /** Along ξ and along η. */
  bases: Basis[];
  /** The number of each element's coefficients, element after element, ξ running fastest. */
  numbers: Int32Array;
  size: number;
  /** At the Lobatto nodes: values and, in the continuous space, derivatives. */
  tables: Table[];
}

export interface LobattoMesh {
  cells: Cells;
  dissection: Dissection;
  /** Holds velocity and stress. Its `numbers` also give the node at each point of `cells`. */
  continuous: TensorSpace;
  /** Holds pressure and the projected strain rate. */
  inner: TensorSpace;
  x: Float64Array;
  y: Float64Array;
  /** The nodes on one side of an element. */
  nodesOn(element: number, side: number): number[];
}

/** Anticlockwise, and with both ends. */
function placesOnSides([alongXi, alongEta]: Degrees): number[][] {
  const row = alongXi + 1;
  const strides = [1, row, -1, -row];
  return [0, alongXi, row * (alongEta + 1) - 1, row * alongEta].map((start, side) =>
    Array.from({ length: (side % 2 === 0 ? alongXi : alongEta) + 1 }, (_, k) => start + k * strides[side]),
  );
}

/** Unequal degrees need elements that all lie the same way. */
function numberNodes({ elements, vertexCount }: Mesh, degrees: Degrees): { numbers: Int32Array; size: number } {
  const perElement = (degrees[0] + 1) * (degrees[1] + 1);
  const onSides = placesOnSides(degrees);
  const numbers = new Int32Array(elements.length * perElement).fill(-1);
  let size = vertexCount;
  elements.forEach(({ vertices, sides }, element) => {
    const own = numbers.subarray(element * perElement, (element + 1) * perElement);
    sides.forEach((beyond, side) => {
      own[onSides[side][0]] = vertices[side];
      if (typeof beyond === 'string' || beyond.element > element) return;
      onSides[beyond.side].toReversed().forEach((place, k) => {
        own[onSides[side][k]] = numbers[beyond.element * perElement + place];
      });
    });
    for (let i = 0; i < perElement; i++) if (own[i] < 0) own[i] = size++;
  });
  return { numbers, size };
}

/** On the elements of `grid`, whose own degree plays no part. */
export function createLobattoMesh({ mesh, dissection, outline }: Grid, degrees: Degrees): LobattoMesh {
  const rules = degrees.map(lobattoRule);
  const tableOf = (bases: Basis[], differentiated?: number): Table => {
    const [alongXi, alongEta] = bases.map((basis, k) =>
      tabulate(basis, rules[k].points, k === differentiated ? 'slope' : 'value'),
    );
    return tensorProduct(alongXi, alongEta);
  };
  const bases = rules.map(({ points }) => lagrangeBasis(points));
  const tables = [tableOf(bases), tableOf(bases, 0), tableOf(bases, 1)];
  const continuous = { bases, tables, ...numberNodes(mesh, degrees) };
  const innerBases = rules.map(({ points }) => lagrangeBasis(points.subarray(1, -1)));
  const size = mesh.elements.length * innerBases[0].size * innerBases[1].size;
  const numbers = Int32Array.from({ length: size }, (_, i) => i);

  const [x, y] = [0, 1].map(() => new Float64Array(continuous.size));
  const weight = new Float64Array(continuous.numbers.length);
  let q = 0;
  for (const element of mesh.elements) {
    for (let j = 0; j <= degrees[1]; j++) {
      for (let i = 0; i <= degrees[0]; i++, q++) {
        const node = continuous.numbers[q];
        [x[node], y[node]] = element.map(rules[0].points[i], rules[1].points[j]);
        weight[q] = rules[0].weights[i] * rules[1].weights[j];
      }
    }
  }
  const metric = metricAt(new Sampler(continuous, tables), { ...outline, x, y });
  const onSides = placesOnSides(degrees);
  return {
    cells: { count: mesh.elements.length, weight: weight.map((w, point) => w * metric.jacobian[point]), metric },
    dissection,
    continuous,
    inner: { bases: innerBases, numbers, size, tables: [tableOf(innerBases)] },
    x,
    y,
    nodesOn: (element, side) => onSides[side].map((place) => continuous.numbers[element * tables[0].columns + place]),
  };
}
