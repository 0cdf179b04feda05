// Pictures and measures of this method's states. Its polynomials lie within the spectral core's
// spaces of the larger degree, so they are copied there without loss and read by the core's tools.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Instruments } from '../../geometry/instruments';
import type { DevelopedEnd, Shape } from '../../geometry/shape';
import { tabulate, tensorProduct } from '../../numerics/polynomials';
import { lobattoPoints } from '../../numerics/quadrature';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import { FieldReader } from '../spectral/field-reader';
import type { Grid } from '../spectral/grid';
import { SpectralPortrait } from '../spectral/portrait';
import { Sampler } from '../spectral/sampler';
import { P, StateLayout } from '../spectral/state-layout';
import type { LobattoMesh, TensorSpace } from './lobatto-mesh';
import { PAPER_LENGTH } from './settings';

export class Readout {
  readonly reader: FieldReader;
  /** For each field of a state, in order. */
  private readonly sources: { size: number; sampler: Sampler }[];

  constructor(
    grid: Grid,
    { continuous, inner }: LobattoMesh,
    private readonly polymer: () => Polymer,
  ) {
    const { space } = grid.outline;
    const layout = new StateLayout(grid, polymer().arrays, [], { pressure: space, polymer: space });
    this.reader = new FieldReader(grid, layout);
    const sourceOf = (source: TensorSpace) => {
      const [alongXi, alongEta] = source.bases.map((basis) => tabulate(basis, lobattoPoints(grid.degree), 'value'));
      return { size: source.size, sampler: new Sampler(source, [tensorProduct(alongXi, alongEta)]) };
    };
    const [nodal, pressure] = [continuous, inner].map(sourceOf);
    this.sources = layout.fields.map((_, field) => (field === P ? pressure : nodal));
  }

  /** The same flow in the reader's layout. */
  translate({ state, Wi }: FlowState): FlowState {
    const { layout } = this.reader;
    const translated = new Float64Array(layout.size);
    let first = 0;
    this.sources.forEach(({ size, sampler }, field) => {
      const { offset, space } = layout.fields[field];
      // The core counts a mode's strain in the time of Wi, not in its own.
      const scale = field > P ? this.polymer().fluid.modes[0].time : 1;
      const values = sampler.sample(state.subarray(first, first + size));
      for (let q = 0; q < values.length; q++) translated[offset + space.numbers[q]] = scale * values[q];
      first += size;
    });
    return { state: translated, Wi };
  }

  createPortrait(shape: Shape): Portrait {
    const portrait = new SpectralPortrait(this.reader, shape, this.polymer);
    return {
      mesh: () => portrait.mesh(),
      paint: (subject) => portrait.paint(this.translate(subject)),
      probe: (point) => portrait.probe(point),
    };
  }
}

/**
 * The paper's contraction is shorter than the shape's. Beyond its ends the pressure is continued with
 * the gradient of steady developed flow, so that a measure means the same on every mesh.
 */
export function beyondPaperEnds(instruments: Instruments, { boundaries }: Shape): Instruments {
  return {
    ...instruments,
    at([x, y]) {
      const inside = Math.max(-PAPER_LENGTH, Math.min(PAPER_LENGTH, x));
      const flow = instruments.at([inside, y]);
      if (x === inside) return flow;
      const { halfWidth } = boundaries[x < 0 ? 'wide' : 'narrow'] as DevelopedEnd;
      const gradient = (2 * instruments.at([inside, 0]).u) / halfWidth ** 2;
      return { ...flow, p: flow.p - gradient * (x - inside) };
    },
  };
}
