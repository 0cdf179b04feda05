// Reads a display mesh's fields at any point, by linear interpolation in its triangles.
import { extent } from 'd3-array';
import type { Box } from '../geometry/shape';
import type { DisplayMesh } from '../solvers/simulation';

/** Float32 positions leave hairline cracks between elements, which this closes. */
const SLACK = -1e-3;
const WALL_SLACK = -0.2;
const TRIANGLES_PER_BIN = 4;
const QUANTILE_SAMPLES = 2000;

/** Bin edges at quantiles of one coordinate, so that graded meshes fill the bins evenly. */
function binEdges(positions: Float32Array, axis: number, bins: number): Float32Array {
  const vertices = positions.length / 2;
  // A stride that is prime keeps the samples off any one line of the lattice.
  const samples = Float32Array.from(
    { length: QUANTILE_SAMPLES },
    (_, i) => positions[2 * ((i * 7919) % vertices) + axis],
  ).sort();
  return Float32Array.from({ length: bins - 1 }, (_, i) => samples[Math.floor(((i + 1) * QUANTILE_SAMPLES) / bins)]);
}

function binOf(edges: Float32Array, value: number): number {
  let low = 0;
  let high = edges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value < edges[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

interface Bins {
  edgesX: Float32Array;
  edgesY: Float32Array;
  /** Bin b lists the triangles members[starts[b]] up to members[starts[b + 1]]. */
  starts: Uint32Array;
  members: Uint32Array;
}

function binTriangles({ positions, triangles }: DisplayMesh): Bins {
  const side = Math.ceil(Math.sqrt(triangles.length / 3 / TRIANGLES_PER_BIN));
  const edgesX = binEdges(positions, 0, side);
  const edgesY = binEdges(positions, 1, side);
  const columns = new Uint16Array(positions.length / 2).map((_, i) => binOf(edgesX, positions[2 * i]));
  const rows = columns.map((_, i) => binOf(edgesY, positions[2 * i + 1]));
  const forEachOverlap = (visit: (bin: number, triangle: number) => void): void => {
    for (let t = 0; t < triangles.length; t += 3) {
      const a = triangles[t];
      const b = triangles[t + 1];
      const c = triangles[t + 2];
      const left = Math.min(columns[a], columns[b], columns[c]);
      const right = Math.max(columns[a], columns[b], columns[c]);
      const top = Math.max(rows[a], rows[b], rows[c]);
      for (let row = Math.min(rows[a], rows[b], rows[c]); row <= top; row++) {
        for (let column = left; column <= right; column++) visit(row * side + column, t);
      }
    }
  };
  const starts = new Uint32Array(side * side + 1);
  forEachOverlap((bin) => starts[bin]++);
  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const members = new Uint32Array(starts[side * side]);
  forEachOverlap((bin, triangle) => {
    members[--starts[bin]] = triangle;
  });
  return { edgesX, edgesY, starts, members };
}

/** For each of some points, the three vertices that it is interpolated from. */
export interface Stencil {
  vertices: Uint32Array;
  weights: Float32Array;
  isInside: Uint8Array;
}

export class FieldLookup {
  private bins: Bins | undefined;
  private triangle = 0;
  private second = 0;
  private third = 0;
  private isImage = false;

  private readonly bounds: Box;

  constructor(private readonly mesh: DisplayMesh) {
    const [[left = 0, right = 0], [bottom = 0, top = 0]] = [0, 1].map((axis) =>
      extent(mesh.positions.filter((_, i) => i % 2 === axis)),
    );
    this.bounds = { left, right, bottom: mesh.mirrored ? -top : bottom, top };
  }

  /** The part of a box that the mesh reaches. */
  clip({ left, right, bottom, top }: Box): Box {
    const { bounds } = this;
    return {
      left: Math.max(left, bounds.left),
      right: Math.min(right, bounds.right),
      bottom: Math.max(bottom, bounds.bottom),
      top: Math.min(top, bounds.top),
    };
  }

  /** Goes to a point. False if it is not in the fluid. */
  moveTo(x: number, y: number, slack = SLACK): boolean {
    this.isImage = this.mesh.mirrored && y < 0;
    const height = this.isImage ? -y : y;
    this.bins ??= binTriangles(this.mesh);
    const { edgesX, edgesY, starts, members } = this.bins;
    const bin = binOf(edgesY, height) * (edgesX.length + 1) + binOf(edgesX, x);
    for (let i = starts[bin]; i < starts[bin + 1]; i++) if (this.enter(members[i], x, height, slack)) return true;
    return false;
  }

  /** A field at that point. `parity` is −1 for one that changes sign in the mirror image. */
  read(field: Float32Array, parity = 1): number {
    const { triangles } = this.mesh;
    const { triangle, second, third } = this;
    const value =
      (1 - second - third) * field[triangles[triangle]] +
      second * field[triangles[triangle + 1]] +
      third * field[triangles[triangle + 2]];
    return this.isImage ? parity * value : value;
  }

  /** `points` holds x, y of each, on the mesh's own side of any mirror. */
  stencilAt(points: Float32Array): Stencil {
    const count = points.length / 2;
    const stencil = {
      vertices: new Uint32Array(3 * count),
      weights: new Float32Array(3 * count),
      isInside: new Uint8Array(count),
    };
    for (let i = 0; i < count; i++) {
      if (!this.moveNear(points[2 * i], points[2 * i + 1])) continue;
      stencil.isInside[i] = 1;
      stencil.vertices.set(this.mesh.triangles.subarray(this.triangle, this.triangle + 3), 3 * i);
      stencil.weights.set([1 - this.second - this.third, this.second, this.third], 3 * i);
    }
    return stencil;
  }

  /** Like `moveTo`, but takes a point on a curved wall, which the straight sides of the triangles can miss. */
  moveNear(x: number, y: number): boolean {
    return this.moveTo(x, y) || this.moveTo(x, y, WALL_SLACK);
  }

  private enter(triangle: number, x: number, y: number, slack: number): boolean {
    const { positions, triangles } = this.mesh;
    const a = 2 * triangles[triangle];
    const b = 2 * triangles[triangle + 1];
    const c = 2 * triangles[triangle + 2];
    const px = x - positions[a];
    const py = y - positions[a + 1];
    const bx = positions[b] - positions[a];
    const by = positions[b + 1] - positions[a + 1];
    const cx = positions[c] - positions[a];
    const cy = positions[c + 1] - positions[a + 1];
    const area = bx * cy - by * cx;
    this.triangle = triangle;
    this.second = (px * cy - py * cx) / area;
    this.third = (bx * py - by * px) / area;
    return this.second >= slack && this.third >= slack && 1 - this.second - this.third >= slack;
  }
}
