// The fields of a state where people look at them: on the display mesh, and at probes.
import type { Point } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import { deriveFields, type FieldValues, type PolymerReader, toReading } from '../derived-fields';
import type { FlowState, Painting, Portrait } from '../implicit/discrete-flow';
import type { DisplayMesh, Reading } from '../simulation';
import { streamRangeOf } from '../stream-range';
import { displayLattice, displayMesh } from './display-mesh';
import { traceOn } from './faces';
import type { FieldReader, Site } from './field-reader';
import { U, V } from './state-layout';

interface Sitter extends FlowState {
  stream?: Float64Array;
  meanPressure: number;
}

export class SpectralPortrait implements Portrait {
  private readonly lattice: number[];
  private readonly display: Site;
  private readonly boundaryNodes: number[];
  private sitter: Sitter | undefined;
  /** A history reads one point many times over. */
  private probed: { key: string; site: Site | undefined } | undefined;

  constructor(
    private readonly reader: FieldReader,
    private readonly shape: Shape,
    private readonly polymer: () => PolymerReader,
  ) {
    const { grid } = reader;
    this.lattice = displayLattice(grid);
    this.display = reader.lattice(this.lattice);
    this.boundaryNodes = [
      ...traceOn(
        grid.nodes,
        grid.faces.filter(({ beyond }) => typeof beyond === 'string'),
      ).inside,
    ];
  }

  mesh(): DisplayMesh {
    return displayMesh(this.reader.grid, this.shape, this.lattice.length, this.display.metric);
  }

  paint({ state, Wi }: FlowState): Painting {
    const stream = this.reader.streamFunction(state);
    this.sitter = { state, Wi, stream, meanPressure: this.meanPressure(state) };
    return { fields: this.derive(this.display, this.sitter), streamRange: streamRangeOf(stream, this.boundaryNodes) };
  }

  probe([x, y]: Point, subject?: FlowState): Reading | undefined {
    const isImage = this.shape.mirrored && y < 0;
    const key = `${x} ${y}`;
    if (this.probed?.key !== key) this.probed = { key, site: this.reader.point([x, isImage ? -y : y]) };
    const { site } = this.probed;
    const sitter = subject ? { ...subject, meanPressure: this.meanPressure(subject.state) } : this.sitter;
    return site && sitter && toReading(this.derive(site, sitter), isImage);
  }

  private meanPressure(state: Float64Array): number {
    const { weight } = this.reader.grid.cells;
    const pressure = this.reader.gauss.pressure(state);
    return weight.reduce((sum, w, q) => sum + w * pressure[q], 0) / weight.reduce((sum, w) => sum + w);
  }

  private derive(site: Site, { state, Wi, stream, meanPressure }: Sitter): FieldValues {
    const [gradientXX, gradientXY] = site.gradient(state, U);
    const [gradientYX, gradientYY] = site.gradient(state, V);
    return deriveFields(
      {
        velocityX: site.values(state, U),
        velocityY: site.values(state, V),
        pressure: site.pressure(state).map((p) => p - meanPressure),
        gradientXX,
        gradientXY,
        gradientYX,
        gradientYY,
        streamFunction: stream ? site.sample(U, stream) : new Float64Array(gradientXX.length),
      },
      this.polymer(),
      this.reader.layout.polymer.map((field) => site.values(state, field)),
      Wi,
    );
  }
}
