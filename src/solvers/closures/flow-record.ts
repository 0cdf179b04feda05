// What is seen of a coupled flow: one array of the flow's unknowns, the moments at the closure's
// nodes, and the momentum residual, which holds the forces on the walls. All of it is linear, so an
// average of records is a record.
import { MOMENTS } from '../../fluids/brownian/spring-batch';
import { finish } from '../../numerics/pausable';
import { lobattoPoints } from '../../numerics/quadrature';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Health, Measures } from '../simulation';
import { FieldReader, type Site } from '../spectral/field-reader';
import type { Face } from '../spectral/grid';
import { facesAwayFrom, instrumentsOf, stretchJumpOf } from '../spectral/instruments';
import { SpectralPortrait } from '../spectral/portrait';
import { nodalSpace } from '../spectral/space';
import { StateLayout } from '../spectral/state-layout';
import { MOMENT_READER, smallestEigenvalueOf } from './closure-system';
import type { StressedFlow } from './stressed-flow';

export class FlowRecord {
  private readonly reader: FieldReader;
  private readonly edges: Site;
  private readonly regularFaces: Face[];

  /** `space` is that of the moments which are composed. */
  constructor(
    private readonly flow: StressedFlow,
    space = flow.sites.space,
  ) {
    const { grid, shape } = flow;
    this.reader = new FieldReader(
      grid,
      new StateLayout(grid, MOMENTS, [], { isDriven: shape.periodic !== undefined, polymer: space }),
    );
    this.edges = this.reader.lattice(lobattoPoints(grid.degree - 1));
    this.regularFaces = facesAwayFrom(shape.singularities ?? [], grid);
  }

  compose(unknowns: Float64Array, moments: Float64Array, residual: Float64Array): Float64Array {
    const { size, polymerStart } = this.reader.layout;
    const record = new Float64Array(size + this.flow.velocityEnd);
    record.set(unknowns);
    record.set(moments, polymerStart);
    record.set(residual.subarray(0, this.flow.velocityEnd), size);
    return record;
  }

  measure(subject: FlowState): Measures {
    const { reader, flow } = this;
    return flow.shape.measure(
      instrumentsOf(reader, subject, flow.Re, () => subject.state.subarray(reader.layout.size)),
    );
  }

  health({ state }: FlowState): Pick<Health, 'elements' | 'degree' | 'smallestEigenvalue' | 'stretchJump'> {
    const { grid, layout } = this.reader;
    const conformation = layout.polymer.slice(4, 7).map((field) => this.edges.values(state, field));
    return {
      elements: grid.cells.count,
      degree: grid.degree,
      smallestEigenvalue: smallestEigenvalueOf(state.subarray(layout.polymerStart, layout.size)),
      stretchJump: stretchJumpOf(conformation, nodalSpace(grid.mesh, grid.degree - 1), this.regularFaces),
    };
  }

  /** The measures after the flow has answered each change of the stress at its sites, with its velocity's answer times `gain`. */
  perturbed({ state, Wi, amplitude = 1 }: FlowState, changes: readonly Float64Array[], gain = 1): Measures[] {
    const { flow } = this;
    return finish(flow.respond(state.subarray(0, flow.size), Wi, amplitude, changes)).map((response) => {
      for (let i = 0; i < flow.velocityEnd; i++) response.flow[i] *= gain;
      // No measure reads the moments themselves.
      const change = this.compose(response.flow, new Float64Array(0), response.residual);
      return this.measure({ Wi, state: state.map((value, i) => value + change[i]) });
    });
  }

  createPortrait(): Portrait {
    return new SpectralPortrait(this.reader, this.flow.shape, () => MOMENT_READER);
  }
}
