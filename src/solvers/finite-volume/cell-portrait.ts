// The fields of a state where people look at them: at the corners of the cut cells, and at probes.
import type { Point } from '../../geometry/block-mesh';
import type { Corner } from '../../geometry/cut-grid';
import { RowList, SparseRows } from '../../numerics/sparse-rows';
import type { Address } from '../../numerics/workspace';
import { deriveFields, type FieldValues, type PolymerReader, toReading } from '../derived-fields';
import type { FlowState, Painting, Portrait } from '../implicit/discrete-flow';
import type { DisplayMesh, Reading } from '../simulation';
import { streamRangeOf } from '../stream-range';
import { type CellReader, POLYMER, PRESSURE } from './cell-reader';
import { U, UX, UY, V, VX, VY } from './kinematics';

export class CellPortrait implements Portrait {
  private readonly corners: Corner[] = [];
  private readonly triangles: number[] = [];
  private readonly cellEdges: number[] = [];
  private readonly wallEdges: number[] = [];
  private readonly onWalls: { vertex: number; velocity: Point }[];
  private readonly onAxis: number[];
  private readonly onRim: number[];
  private readonly interpolation: SparseRows;
  private readonly atCorners: Address;
  private sitter: FlowState | undefined;

  constructor(
    private readonly reader: CellReader,
    private readonly polymer: () => PolymerReader,
    private readonly wallsSlip = false,
  ) {
    const { space, flow } = reader;
    const { grid, shape } = space;
    const vertexOf = new Int32Array(3 * space.size).fill(-1);
    const list = new RowList();
    for (const k of grid.cells) {
      const corners = grid.cornersOf(k);
      for (const corner of corners) {
        if (vertexOf[corner.key] >= 0) continue;
        vertexOf[corner.key] = this.corners.push(corner) - 1;
        for (const [cell, weight] of reader.stencilAt(corner.point, k)) list.add(cell, weight);
        list.close(vertexOf[corner.key]);
      }
      const vertices = corners.map(({ key }) => vertexOf[key]);
      for (const [n, vertex] of vertices.entries()) {
        const after = (n + 1) % vertices.length;
        if (n > 0 && after > 0) this.triangles.push(vertices[0], vertex, vertices[after]);
        const isWall = corners[n].isOnWall && corners[after].isOnWall;
        if (isWall || vertex < vertices[after])
          (isWall ? this.wallEdges : this.cellEdges).push(vertex, vertices[after]);
      }
    }
    const where = (test: (corner: Corner) => boolean): number[] =>
      this.corners.flatMap((corner, vertex) => (test(corner) ? [vertex] : []));
    this.onWalls = where(({ isOnWall }) => isOnWall).map((vertex) => ({
      vertex,
      velocity: flow.faces.wallVelocity(this.corners[vertex].point),
    }));
    this.onAxis = where(({ point }) => shape.mirrored && point[1] === 0);
    this.onRim = [...this.onWalls.map(({ vertex }) => vertex), ...this.onAxis];
    this.interpolation = new SparseRows(space.workspace, list);
    this.atCorners = space.workspace.reserve(this.corners.length);
  }

  mesh(): DisplayMesh {
    const { mirrored, axisymmetric, focus } = this.reader.space.shape;
    return {
      positions: Float32Array.from(this.corners.flatMap(({ point }) => point)),
      triangles: Uint32Array.from(this.triangles),
      cellEdges: Uint32Array.from(this.cellEdges),
      wallEdges: Uint32Array.from(this.wallEdges),
      mirrored,
      axisymmetric,
      focus,
    };
  }

  paint(subject: FlowState): Painting {
    const { reader, corners, atCorners } = this;
    const { space } = reader;
    this.sitter = subject;
    reader.read(subject.state);
    const amplitude = subject.state[reader.flow.faces.amplitudeIndex];
    const byKey = reader.streamFunction();
    const stream = new Float64Array(corners.length).map((_, vertex) => byKey[corners[vertex].key]);
    const fields = this.derive(subject.Wi, stream, (index) => {
      this.interpolation.set(atCorners, space.part(reader.values, index));
      const values = space.workspace.doubles(atCorners, corners.length).slice();
      if ((index === U || index === V) && !this.wallsSlip)
        for (const { vertex, velocity } of this.onWalls) values[vertex] = amplitude * velocity[index - U];
      if (index === V) for (const vertex of this.onAxis) values[vertex] = 0;
      return values;
    });
    return { fields, streamRange: streamRangeOf(stream, this.onRim) };
  }

  probe([x, y]: Point, subject = this.sitter): Reading | undefined {
    const { reader } = this;
    const { grid, shape } = reader.space;
    const isImage = shape.mirrored && y < 0;
    const point: Point = [x, isImage ? -y : y];
    const k = grid.cellAt(point);
    if (k === undefined || !subject || grid.distance(...point) < -1e-9) return undefined;
    reader.read(subject.state);
    const stencil = reader.stencilAt(point, k);
    const stream = Float64Array.of(subject === this.sitter ? reader.streamFunctionAt(point, k) : 0);
    return toReading(
      this.derive(subject.Wi, stream, (index) => Float64Array.of(reader.valueAt(stencil, index))),
      isImage,
    );
  }

  private derive(Wi: number, streamFunction: Float64Array, sample: (index: number) => Float64Array): FieldValues {
    const [velocityX, velocityY, pressure, gradientXX, gradientXY, gradientYX, gradientYY] = [
      U,
      V,
      PRESSURE,
      UX,
      UY,
      VX,
      VY,
    ].map(sample);
    return deriveFields(
      { velocityX, velocityY, pressure, gradientXX, gradientXY, gradientYX, gradientYY, streamFunction },
      this.polymer(),
      Array.from({ length: this.reader.arrays }, (_, i) => sample(POLYMER + i)),
      Wi,
    );
  }
}
