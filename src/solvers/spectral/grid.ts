// A mesh at one degree N: isoparametric elements x(ξ, η) = Σ x_ij l_i(ξ) l_j(η) on the Lobatto
// nodes, and their metric terms at the (N + 1)² Gauss points on which every integral is taken.
import { type Block, type Mesh, meshBlocks, type Neighbour, neighboursOf } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import { type Dissection, dissect } from '../../numerics/dissection';
import type { Table } from '../../numerics/polynomials';
import { gaussRule, lobattoPoints, type Rule } from '../../numerics/quadrature';
import { ALONG_ETA, ALONG_XI, type Evaluator, Sampler, tabulateOnSquare } from './sampler';
import { continuousSpace, nodalSpace, type Space } from './space';

export interface Face {
  element: number;
  side: number;
  beyond: Neighbour | string;
}

export interface Grid {
  mesh: Mesh;
  degree: number;
  /** y is a radius, and every weight carries it. */
  axisymmetric: boolean;
  dissection: Dissection;
  /** The four sides of every element. */
  faces: Face[];
  /** The continuous space of degree N, and where its nodes are. */
  nodes: Space;
  x: Float64Array;
  y: Float64Array;
  /** The same places element by element, which differ where the ends of a period are joined. */
  outline: { space: Space; x: Float64Array; y: Float64Array };
  rule: Rule;
  /** The basis of `nodes` at the Gauss points, with its derivatives. */
  tables: Table[];
  cells: { count: number; weight: Float64Array; metric: Metric };
}

export interface Metric {
  x: Float64Array;
  y: Float64Array;
  /** The determinant of ∂(x, y)/∂(ξ, η). */
  jacobian: Float64Array;
  /** ∂ξ/∂x and so on. */
  xiX: Float64Array;
  xiY: Float64Array;
  etaX: Float64Array;
  etaY: Float64Array;
}

export function createGrid(
  blocks: readonly Block[],
  degree: number,
  { axisymmetric, periodic }: Pick<Shape, 'axisymmetric' | 'periodic'>,
): Grid {
  const mesh = meshBlocks(blocks, periodic?.length);
  const nodes = continuousSpace(mesh, degree);
  const lobatto = lobattoPoints(degree);
  const [x, y] = [nodes.size, nodes.size].map((size) => new Float64Array(size));
  const space = nodalSpace(mesh, degree);
  const outline = { space, x: new Float64Array(space.size), y: new Float64Array(space.size) };
  let next = 0;
  for (const element of mesh.elements) {
    for (let j = 0; j <= degree; j++) {
      for (let i = 0; i <= degree; i++, next++) {
        const point = element.map(lobatto[i], lobatto[j]);
        x[nodes.numbers[next]] = outline.x[next] = point[0];
        y[nodes.numbers[next]] = outline.y[next] = point[1];
      }
    }
  }
  const count = degree + 1;
  const rule = gaussRule(count);
  const tables = tabulateOnSquare(nodes.basis, rule.points);
  const metric = metricAt(new Sampler(space, tables), outline);
  const weight = new Float64Array(metric.jacobian.length);
  for (let q = 0; q < weight.length; q++) {
    const radius = axisymmetric ? metric.y[q] : 1;
    weight[q] = radius * metric.jacobian[q] * rule.weights[q % count] * rule.weights[Math.floor(q / count) % count];
  }
  const dissection = dissect(neighboursOf(mesh));
  const faces = mesh.elements.flatMap(({ sides }, element) => sides.map((beyond, side) => ({ element, side, beyond })));
  const cells = { count: mesh.elements.length, weight, metric };
  return { mesh, degree, axisymmetric, dissection, faces, nodes, x, y, outline, rule, tables, cells };
}

export function metricAt(sampler: Evaluator, { x, y }: Grid['outline']): Metric {
  const etaY = sampler.sample(x, ALONG_XI);
  const xiY = sampler.sample(x, ALONG_ETA);
  const etaX = sampler.sample(y, ALONG_XI);
  const xiX = sampler.sample(y, ALONG_ETA);
  const jacobian = new Float64Array(xiX.length);
  for (let q = 0; q < jacobian.length; q++) {
    // The inverse of a 2 by 2 matrix is its own entries, moved and scaled.
    jacobian[q] = etaY[q] * xiX[q] - xiY[q] * etaX[q];
    xiX[q] /= jacobian[q];
    xiY[q] /= -jacobian[q];
    etaX[q] /= -jacobian[q];
    etaY[q] /= jacobian[q];
  }
  return { x: sampler.sample(x), y: sampler.sample(y), jacobian, xiX, xiY, etaX, etaY };
}

/** The velocity nodes on a named boundary. */
export function nodesOn({ faces, nodes }: Grid, boundary: string): number[] {
  const found = faces
    .filter(({ beyond }) => beyond === boundary)
    .flatMap(({ element, side }) =>
      Array.from(nodes.sideNodes[side], (node) => nodes.numbers[element * nodes.perElement + node]),
    );
  return [...new Set(found)];
}
