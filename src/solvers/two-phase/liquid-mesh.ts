// The part of the grid that holds liquid, cut along the surface, for pictures. The staircase is drawn as the wall that
// it stands for.
import { boreAt } from '../../geometry/phases';
import type { DisplayMesh } from '../simulation';
import type { PhaseGrid } from './grid';

/** `levelAt` gives φ at a corner of the cells. */
export function liquidMesh(grid: PhaseGrid, levelAt: (corner: number) => number): DisplayMesh {
  const { cells, stride, size, h, left, phases, columns, rows } = grid;
  const { tube } = phases;
  const [positions, triangles, cellEdges, wallEdges, surfaceEdges]: number[][] = [[], [], [], [], []];
  const isOnBore = new Uint8Array(size);
  for (const { axis, face } of grid.walls) if (axis === 1) isOnBore.fill(1, face, face + 2);
  const xOf = (corner: number): number => left + h * grid.columnOf(corner);
  const yOf = (corner: number): number =>
    tube && isOnBore[corner] ? boreAt(tube, xOf(corner)) : h * grid.rowOf(corner);

  // A corner has three keys: its own, and those of the surface's crossings on its edges along x and along y.
  const vertexOf = new Int32Array(3 * size).fill(-1);
  const vertexBetween = (from: number, to: number): number => {
    const key = 3 * Math.min(from, to) + Math.min(2, Math.abs(to - from));
    if (vertexOf[key] < 0) {
      const share = from === to ? 0 : levelAt(from) / (levelAt(from) - levelAt(to));
      vertexOf[key] = positions.length / 2;
      positions.push(xOf(from) + share * (xOf(to) - xOf(from)), yOf(from) + share * (yOf(to) - yOf(from)));
    }
    return vertexOf[key];
  };

  for (const k of cells) {
    if (levelAt(k) < -2) continue;
    const corners = [k, k + 1, k + stride + 1, k + stride];
    const ring: { vertex: number; isLeaving: boolean }[] = [];
    for (const [n, corner] of corners.entries()) {
      const [next, isWet] = [corners[(n + 1) % 4], levelAt(corner) > 0];
      if (isWet) ring.push({ vertex: vertexBetween(corner, corner), isLeaving: false });
      if (isWet !== levelAt(next) > 0) ring.push({ vertex: vertexBetween(corner, next), isLeaving: isWet });
    }
    for (const [n, { vertex, isLeaving }] of ring.entries()) {
      const after = ring[(n + 1) % ring.length].vertex;
      if (n > 0 && n < ring.length - 1) triangles.push(ring[0].vertex, vertex, after);
      if (isLeaving) surfaceEdges.push(vertex, after);
      else if (vertex < after) cellEdges.push(vertex, after);
    }
  }

  const wall = tube ? [[0, rows * h], ...tube.profile.toReversed()] : [];
  for (const [n, point] of wall.entries()) {
    const vertex = positions.push(...point) / 2 - 1;
    if (n > 0) wallEdges.push(vertex - 1, vertex);
  }
  return {
    positions: Float32Array.from(positions),
    triangles: Uint32Array.from(triangles),
    cellEdges: Uint32Array.from(cellEdges),
    wallEdges: Uint32Array.from(wallEdges),
    surfaceEdges: Uint32Array.from(surfaceEdges),
    mirrored: true,
    axisymmetric: true,
    focus: { left, right: left + columns * h, bottom: -rows * h, top: rows * h },
  };
}
