// A homogeneous flow has no place of its own, so it is pictured on a patch about the origin.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import type { Motion } from '../../geometry/shape';
import { deriveFields, type FieldValues, toReading } from '../derived-fields';
import type { FlowState, Painting, Portrait } from '../implicit/discrete-flow';
import { latticeTriangles } from '../lattice';
import type { DisplayMesh, Reading } from '../simulation';

const COUNT = 91;
const HALF_SIZE = 6;

export class PatchPortrait implements Portrait {
  private readonly x = Float64Array.from(
    { length: COUNT ** 2 },
    (_, i) => HALF_SIZE * ((2 * (i % COUNT)) / (COUNT - 1) - 1),
  );
  private readonly y = this.x.map((_, i) => this.x[Math.floor(i / COUNT)]);
  private sitter: FlowState | undefined;

  constructor(
    private readonly motion: Motion,
    private readonly polymer: () => Polymer,
  ) {}

  mesh(): DisplayMesh {
    return {
      positions: Float32Array.from({ length: 2 * COUNT ** 2 }, (_, i) => (i % 2 === 0 ? this.x : this.y)[i >> 1]),
      triangles: latticeTriangles(1, COUNT),
      cellEdges: new Uint32Array(0),
      wallEdges: new Uint32Array(0),
      mirrored: false,
      axisymmetric: false,
      focus: this.motion.focus,
    };
  }

  paint(subject: FlowState): Painting {
    this.sitter = subject;
    const fields = this.derive(this.x, this.y, this.sitter);
    // The stream function grows as the square of the distance, and the middle third is what is seen.
    const reach = fields.streamFunction.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    return { fields, streamRange: [-reach / 9, reach / 9] };
  }

  probe([x, y]: Point, subject = this.sitter): Reading | undefined {
    return subject && toReading(this.derive(Float64Array.of(x), Float64Array.of(y), subject));
  }

  private derive(x: Float64Array, y: Float64Array, { state, Wi, amplitude = 1 }: FlowState): FieldValues {
    const { ux, uy, vx, vy } = this.motion.gradient;
    const field = (at: (x: number, y: number) => number): Float64Array => x.map((_, q) => amplitude * at(x[q], y[q]));
    // Constant along the paths in this plane, even when fluid leaves it.
    const stream = (a: number, b: number): number =>
      ux === 0
        ? (uy * b * b - vx * a * a) / 2
        : Math.sign(a * b) * Math.abs(a) ** ((-2 * vy) / (ux - vy)) * Math.abs(b) ** ((2 * ux) / (ux - vy));
    const kinematics = {
      velocityX: field((a, b) => ux * a + uy * b),
      velocityY: field((a, b) => vx * a + vy * b),
      pressure: field(() => 0),
      gradientXX: field(() => ux),
      gradientXY: field(() => uy),
      gradientYX: field(() => vx),
      gradientYY: field(() => vy),
      streamFunction: field(stream),
    };
    return deriveFields(
      kinematics,
      this.polymer(),
      Array.from(state, (value) => x.map(() => value)),
      Wi,
    );
  }
}
