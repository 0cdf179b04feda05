// Triangles for drawing: a regular lattice in every element, not shared with its neighbours, so
// that discontinuous fields are shown as they are.
import type { Shape } from '../../geometry/shape';
import { latticeTriangles } from '../lattice';
import type { DisplayMesh } from '../simulation';
import type { Grid, Metric } from './grid';
import { nodesOnSides } from './space';

/** Three a polynomial degree look smooth; large meshes get fewer, to keep a frame small. */
const INTERVALS_PER_DEGREE = 3;
const MOST_VERTICES = 80_000;

/** The lattice's coordinates along one direction of the reference square. */
export function displayLattice({ degree, mesh }: Grid): number[] {
  const affordable = Math.floor(Math.sqrt(MOST_VERTICES / mesh.elements.length)) - 1;
  const intervals = Math.max(degree, Math.min(INTERVALS_PER_DEGREE * degree, affordable));
  return Array.from({ length: intervals + 1 }, (_, i) => (2 * i) / intervals - 1);
}

export function displayMesh(grid: Grid, shape: Shape, count: number, { x, y }: Metric): DisplayMesh {
  const positions = new Float32Array(2 * x.length);
  for (let i = 0; i < x.length; i++) {
    positions[2 * i] = x[i];
    positions[2 * i + 1] = y[i];
  }
  const sides = nodesOnSides(count);
  const cellEdges: number[] = [];
  const wallEdges: number[] = [];
  for (const { element, side, beyond } of grid.faces) {
    const isBoundary = typeof beyond === 'string';
    if (!isBoundary && beyond.element < element) continue;
    const edges = isBoundary && shape.boundaries[beyond].type === 'wall' ? wallEdges : cellEdges;
    const first = element * count * count;
    for (let k = 1; k < count; k++) edges.push(first + sides[side][k - 1], first + sides[side][k]);
  }
  return {
    positions,
    triangles: latticeTriangles(grid.cells.count, count),
    cellEdges: Uint32Array.from(cellEdges),
    wallEdges: Uint32Array.from(wallEdges),
    mirrored: shape.mirrored,
    focus: shape.focus,
    axisymmetric: shape.axisymmetric,
  };
}
