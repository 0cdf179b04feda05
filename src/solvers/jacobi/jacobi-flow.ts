// The Stokes system as the steady driver sees it, measured and pictured by the spectral core.
import type { Shape } from '../../geometry/shape';
import { type DiscreteFlow, type FlowState, type Portrait, STEADY } from '../implicit/discrete-flow';
import type { Chart, Measures, Problem } from '../simulation';
import { FieldReader } from '../spectral/field-reader';
import { instrumentsOf, polymerHealth } from '../spectral/instruments';
import { SpectralPortrait } from '../spectral/portrait';
import { P } from '../spectral/state-layout';
import { axisCharts } from './axis-charts';
import { discretisation, type JacobiOptions } from './method';
import { StokesSystem } from './stokes-system';

export class JacobiFlow extends StokesSystem implements DiscreteFlow<JacobiOptions> {
  moment = STEADY;
  readonly velocityEnd = this.layout.fields[P].offset;
  readonly polymerStart = this.size;
  /** No time step is ever taken. */
  readonly timeTolerance = 0;
  private readonly reader = new FieldReader(this.grid, this.layout);
  private solution: Float64Array | undefined;
  private profiles: Chart[] | undefined;

  constructor({ domain, fluid, options }: Problem<JacobiOptions>) {
    super(domain as Shape, fluid, discretisation(domain as Shape, options));
  }

  /** The method accepts one fluid and one Re. */
  adopt(): boolean {
    return true;
  }

  nonlinearity(): { first: number; reach: number } {
    return { first: this.size, reach: Infinity };
  }

  guessPolymer(state: Float64Array): Float64Array {
    return state.slice();
  }

  /** The fluid has no relaxation time. */
  fastestRate(): number {
    return 0;
  }

  measure({ state, Wi }: FlowState): Measures {
    this.solution ??= state;
    const subject = { state: this.onLegendreNodes(state), Wi };
    return this.shape.measure(instrumentsOf(this.reader, subject, 0, () => this.reactions(state)));
  }

  health(subject: FlowState) {
    const { cells, grid, size } = this;
    const polymer = polymerHealth(this.reader, this.polymer, subject);
    return { elements: cells.length, degree: grid.degree, unknowns: size, ...polymer };
  }

  createPortrait(): Portrait {
    const portrait = new SpectralPortrait(this.reader, this.shape, () => this.polymer);
    return {
      mesh: () => portrait.mesh(),
      paint: ({ state, Wi }) => portrait.paint({ state: this.onLegendreNodes(state), Wi }),
      probe: (point) => portrait.probe(point),
    };
  }

  charts(): Chart[] {
    this.profiles ??= this.solution && axisCharts(this, this.solution);
    return this.profiles ?? [];
  }
}
