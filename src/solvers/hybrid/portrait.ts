// Pictures of the hybrid method's states, on their sub-triangles.
import { extent } from 'd3-array';
import type { Polymer } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import { deriveFields, type FieldValues, toReading } from '../derived-fields';
import type { FlowState, Painting, Portrait } from '../implicit/discrete-flow';
import type { DisplayMesh, Reading } from '../simulation';
import { type NodeState, nodeState } from './node-state';
import { doubleArea, type TriangleMesh } from './triangle-mesh';

/** Gives a field at the points of a picture. `parity` is −1 for one that changes sign across the mid-plane. */
type Sampler = (values: Float64Array, parity: number) => Float64Array;

/** What differs between the two flows. */
interface Drawing {
  sample: Sampler;
  lines(state: NodeState): Pick<DisplayMesh, 'positions' | 'triangles' | 'wallEdges' | 'surfaceEdges'>;
  streamFunction(state: NodeState): Float64Array;
}

/** A point on a side belongs to the triangle, in spite of round-off. */
const SLACK = 1e-9;

const edgesAlong = (line: readonly number[]): number[] => line.slice(1).flatMap((to, i) => [line[i], to]);

function sidesOf(triangles: Uint32Array): Uint32Array {
  const sides = new Map<number, number[]>();
  triangles.forEach((from, l) => {
    const to = triangles[l % 3 === 2 ? l - 2 : l + 1];
    sides.set(Math.min(from, to) * triangles.length + Math.max(from, to), [from, to]);
  });
  return Uint32Array.from([...sides.values()].flat());
}

class NodePortrait implements Portrait {
  readonly isMoving: boolean;
  private painted: FlowState | undefined;
  private cellEdges: Uint32Array | undefined;

  constructor(
    private readonly grid: TriangleMesh,
    private readonly shape: Shape,
    private readonly polymerOf: () => Polymer,
    private readonly drawing: Drawing,
  ) {
    this.isMoving = shape.bridge !== undefined;
  }

  mesh(): DisplayMesh {
    const { mirrored, axisymmetric, focus } = this.shape;
    const lines = this.drawing.lines(this.view(this.painted as FlowState));
    this.cellEdges ??= sidesOf(lines.triangles);
    return { ...lines, cellEdges: this.cellEdges.slice(), mirrored, axisymmetric, focus };
  }

  paint(subject: FlowState): Painting {
    this.painted = subject;
    const fields = this.fieldsOf(this.view(subject), subject.Wi, this.drawing.sample);
    const [from = 0, to = 0] = extent(fields.streamFunction);
    return { fields, streamRange: [from, to] };
  }

  probe([atX, atY]: Point, subject = this.painted): Reading | undefined {
    if (!subject) return undefined;
    const state = this.view(subject);
    const { x, y } = state;
    const { cells } = this.grid;
    const [isBeyond, isBelow] = [this.isMoving && atX < 0, this.shape.mirrored && atY < 0];
    const [px, py] = [isBeyond ? -atX : atX, isBelow ? -atY : atY];
    for (let at = 0; at < cells.length; at += 3) {
      const [a, b, c] = [cells[at], cells[at + 1], cells[at + 2]];
      const area = doubleArea(state, a, b, c);
      const second = ((px - x[a]) * (y[c] - y[a]) - (py - y[a]) * (x[c] - x[a])) / area;
      const third = ((x[b] - x[a]) * (py - y[a]) - (y[b] - y[a]) * (px - x[a])) / area;
      if (Math.min(second, third, 1 - second - third) < -SLACK) continue;
      const sample: Sampler = (values, parity) =>
        Float64Array.of(
          (isBeyond ? parity : 1) * ((1 - second - third) * values[a] + second * values[b] + third * values[c]),
        );
      return toReading(this.fieldsOf(state, subject.Wi, sample), isBelow);
    }
    return undefined;
  }

  private view({ state }: FlowState): NodeState {
    return nodeState(this.grid.nodes, this.polymerOf(), state);
  }

  private fieldsOf(state: NodeState, Wi: number, sample: Sampler): FieldValues {
    const kinematics = {
      velocityX: sample(state.u, -1),
      velocityY: sample(state.v, 1),
      pressure: sample(state.p, 1),
      streamFunction: sample(this.drawing.streamFunction(state), -1),
      gradientXX: sample(state.ux, 1),
      gradientXY: sample(state.uy, -1),
      gradientYX: sample(state.vx, -1),
      gradientYY: sample(state.vy, 1),
    };
    const polymer = this.polymerOf();
    const unknowns = state.polymer.map((values, k) => sample(values, k % polymer.components === 1 ? -1 : 1));
    return deriveFields(kinematics, polymer, unknowns, Wi);
  }
}

const interleaved = (x: Float64Array, y: Float64Array): Float32Array =>
  new Float32Array(2 * x.length).map((_, i) => (i % 2 === 0 ? x : y)[i >> 1]);

export const sinkPortrait = (mesh: TriangleMesh, shape: Shape, polymerOf: () => Polymer): Portrait =>
  new NodePortrait(mesh, shape, polymerOf, {
    sample: (values) => values,
    lines: ({ x, y }) => ({
      positions: interleaved(x, y),
      triangles: mesh.cells.slice(),
      wallEdges: new Uint32Array(),
    }),
    streamFunction: ({ x, y, v }) => x.map((along, n) => -v[n] * y[n] * along),
  });

/** The back of a plate and its shaft, from the rim to the axis, as offsets in units of its radius. */
const PLATE_BACK = [
  [0.07, 1],
  [0.07, 0.14],
  [0.45, 0.14],
  [0.45, 0],
];

/** The whole filament: the half that is solved, with its plate, and then their images beyond the mid-plane. */
export function filamentPortrait(mesh: TriangleMesh, shape: Shape, polymerOf: () => Polymer): Portrait {
  const { rows, columns, nodes, cells } = mesh;
  const half = nodes + PLATE_BACK.length;
  const imageOf = (vertex: number): number => (vertex < rows ? vertex : vertex + half - rows);
  // Read backwards, the image's triangles and edges keep their sense.
  const withImage = (indices: number[]): Uint32Array =>
    Uint32Array.from([...indices, ...indices.map(imageOf).toReversed()]);
  const triangles = withImage([...cells]);
  // Taken from the shaft outward, the rim counts as an outer wall, which is cut away in 3-D to show the fluid.
  const back = [nodes - 1, ...PLATE_BACK.map((_, k) => nodes + k)];
  const wallEdges = withImage(
    [mesh.column(columns - 1), back.slice(0, 3).toReversed(), back.slice(2)].flatMap(edgesAlong),
  );
  const surfaceEdges = withImage(edgesAlong(mesh.row(rows - 1).toReversed()));
  // The back of a plate holds no fluid, and repeats the values at its rim.
  const sample: Sampler = (values, parity) => {
    const whole = new Float64Array(2 * half - rows).fill(values[nodes - 1]);
    whole.set(values);
    for (let vertex = rows; vertex < half; vertex++) whole[imageOf(vertex)] = parity * whole[vertex];
    return whole;
  };
  return new NodePortrait(mesh, shape, polymerOf, {
    sample,
    lines({ x, y }) {
      const [plate, radius] = [x[nodes - 1], y[nodes - 1]];
      const alongX = Float64Array.from([...x, ...PLATE_BACK.map(([back]) => plate + back * radius)]);
      const alongY = Float64Array.from([...y, ...PLATE_BACK.map(([, out]) => out * radius)]);
      return {
        positions: interleaved(sample(alongX, -1), sample(alongY, 1)),
        triangles: triangles.slice(),
        wallEdges: wallEdges.slice(),
        surfaceEdges: surfaceEdges.slice(),
      };
    },
    streamFunction({ y, u }) {
      const flux = new Float64Array(nodes);
      for (let n = 1; n < nodes; n++)
        if (n % rows > 0) flux[n] = flux[n - 1] + ((u[n - 1] * y[n - 1] + u[n] * y[n]) * (y[n] - y[n - 1])) / 2;
      return flux;
    },
  });
}
