// Verbeeten's discretisation of a problem, as the steady driver sees it.
import type { VelocityGradients } from '../../fluids/differential/evolution';
import { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import { lobattoPoints } from '../../numerics/quadrature';
import type { DiscreteFlow, FlowState, Portrait } from '../implicit/discrete-flow';
import type { Measures, Problem } from '../simulation';
import { FieldReader, type Site } from '../spectral/field-reader';
import { createGrid } from '../spectral/grid';
import { instrumentsOf, polymerHealth } from '../spectral/instruments';
import { SpectralPortrait } from '../spectral/portrait';
import { P, U, V } from '../spectral/state-layout';
import { LaggedSystem } from './lagged-system';
import { discretisation, type LaggedOptions } from './method';

const polymerOf = ({ fluid, domain }: Problem<LaggedOptions>): Polymer =>
  new Polymer(fluid, 'conformation', (domain as Shape).axisymmetric);

export class LaggedFlow extends LaggedSystem implements DiscreteFlow<LaggedOptions> {
  readonly velocityEnd: number;
  readonly polymerStart: number;
  /** No time step is ever taken. */
  readonly timeTolerance = 0;
  private readonly reader: FieldReader;
  private readonly stressNodes: Site;

  constructor(problem: Problem<LaggedOptions>) {
    const shape = problem.domain as Shape;
    const { strainRateDegree, stabilisation } = problem.options;
    const { blocks, degree } = discretisation(shape, problem.options);
    super(createGrid(blocks, degree, shape), shape, polymerOf(problem), {
      degree: strainRateDegree === 'N' ? degree : degree - 1,
      weight: stabilisation,
    });
    this.velocityEnd = this.layout.fields[P].offset;
    this.polymerStart = this.layout.polymerStart;
    this.reader = new FieldReader(this.grid, this.layout);
    this.stressNodes = this.reader.lattice(lobattoPoints(degree - 1));
  }

  get trouble(): string | undefined {
    return this.prescribed.trouble;
  }

  adopt(problem: Problem<LaggedOptions>): boolean {
    const polymer = polymerOf(problem);
    if (polymer.arrays !== this.polymer.arrays || polymer.components !== this.polymer.components) return false;
    this.polymer = polymer;
    this.prescribed.setPolymer(polymer);
    return true;
  }

  guessPolymer(state: Float64Array, Wi: number): Float64Array {
    const guess = state.slice();
    const arrays = this.layout.polymer.map((field) => this.layout.part(guess, field));
    this.polymer.guess(arrays, this.gradientsOf(state), Wi);
    return guess;
  }

  fastestRate(state: Float64Array): number {
    const { ux, uy, vx } = this.gradientsOf(state);
    const largest = (part: Float64Array): number => part.reduce((most, rate) => Math.max(most, Math.abs(rate)), 0);
    const times = this.polymer.fluid.modes.map(({ time }) => time);
    return Math.max(...[ux, uy, vx].map(largest)) * (times.length > 0 ? Math.max(...times) : 1);
  }

  measure(subject: FlowState): Measures {
    let residual: Float64Array | undefined;
    const reactions = (): Float64Array => {
      if (!residual) this.residual((residual = new Float64Array(this.size)), subject.state, subject.Wi);
      return residual;
    };
    return this.shape.measure(instrumentsOf(this.reader, subject, 0, reactions));
  }

  health(subject: FlowState) {
    return {
      elements: this.grid.cells.count,
      degree: this.grid.degree,
      unknowns: this.size,
      ...polymerHealth(this.reader, this.polymer, subject),
    };
  }

  createPortrait(): Portrait {
    return new SpectralPortrait(this.reader, this.shape, () => this.polymer);
  }

  /** At the stress nodes. Some lie on the axis, so the hoop rate comes from continuity and not from v/y. */
  private gradientsOf(state: Float64Array): VelocityGradients {
    const [ux, uy] = this.stressNodes.gradient(state, U);
    const [vx, vy] = this.stressNodes.gradient(state, V);
    return { ux, uy, vx, vy, hoop: this.grid.axisymmetric ? ux.map((rate, q) => -rate - vy[q]) : undefined };
  }
}
