// Polynomial spaces on a mesh: a tensor-product basis in each element, and its global numbering.
import type { Mesh } from '../../geometry/block-mesh';
import { type Basis, lagrangeBasis, legendreBasis } from '../../numerics/polynomials';
import { lobattoPoints } from '../../numerics/quadrature';

export interface Space {
  /** Along one direction. */
  basis: Basis;
  perElement: number;
  /** The number of each element's coefficients, element after element, ξ running fastest. */
  numbers: Int32Array;
  size: number;
  /** In a nodal space, the nodes on each side of an element, in anticlockwise order. */
  sideNodes: Int32Array[];
}

export function nodesOnSides(count: number): Int32Array[] {
  const strides = [1, count, -1, -count];
  return [0, count - 1, count * count - 1, (count - 1) * count].map((start, side) =>
    Int32Array.from({ length: count }, (_, k) => start + k * strides[side]),
  );
}

/** Values at the Lobatto nodes, shared between neighbours. */
export function continuousSpace({ elements, vertexCount }: Mesh, degree: number): Space {
  const perElement = (degree + 1) ** 2;
  const numbers = new Int32Array(elements.length * perElement).fill(-1);
  const sideNodes = nodesOnSides(degree + 1);
  let size = vertexCount;
  elements.forEach(({ vertices, sides }, element) => {
    const first = element * perElement;
    sides.forEach((beyond, side) => {
      numbers[first + sideNodes[side][0]] = vertices[side];
      const isNumbered = typeof beyond !== 'string' && beyond.element < element;
      for (let k = 1; k < degree; k++) {
        numbers[first + sideNodes[side][k]] = isNumbered
          ? numbers[beyond.element * perElement + sideNodes[beyond.side][degree - k]]
          : size++;
      }
    });
    for (let i = first; i < first + perElement; i++) if (numbers[i] < 0) numbers[i] = size++;
  });
  return { basis: lagrangeBasis(lobattoPoints(degree)), perElement, numbers, size, sideNodes };
}

export function discontinuousSpace({ elements }: Mesh, basis: Basis): Space {
  const perElement = basis.size ** 2;
  const numbers = new Int32Array(elements.length * perElement);
  for (let i = 0; i < numbers.length; i++) numbers[i] = i;
  return { basis, perElement, numbers, size: numbers.length, sideNodes: nodesOnSides(basis.size) };
}

/** Values at each element's own Lobatto nodes, so that only edge values meet a neighbour. */
export function nodalSpace(mesh: Mesh, degree: number): Space {
  return discontinuousSpace(mesh, lagrangeBasis(lobattoPoints(degree)));
}

/** Legendre coefficients, so that each element's constant is its first. */
export function modalSpace(mesh: Mesh, degree: number): Space {
  return discontinuousSpace(mesh, legendreBasis(degree));
}
