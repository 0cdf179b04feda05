// The spectral discretisation of a problem, as the steady and transient drivers see it.
import { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import { mayShed } from '../common-parameters';
import type { DiscreteFlow, FlowState, Portrait } from '../implicit/discrete-flow';
import type { Measures, Problem } from '../simulation';
import { FieldReader } from './field-reader';
import { FlowSystem } from './flow-system';
import { createGrid, type Face } from './grid';
import { facesAwayFrom, instrumentsOf, polymerHealth } from './instruments';
import { discretisation, meshReynolds, type SpectralOptions } from './method';
import { SpectralPortrait } from './portrait';
import { P } from './state-layout';

const polymerOf = ({ fluid, options, domain }: Problem<SpectralOptions>): Polymer =>
  new Polymer(fluid, options.polymer, (domain as Shape).axisymmetric);

export class SpectralFlow extends FlowSystem implements DiscreteFlow<SpectralOptions> {
  readonly velocityEnd: number;
  readonly polymerStart: number;
  readonly timeTolerance: number;
  readonly isPastPitchfork?: () => boolean;
  private readonly reader: FieldReader;
  private readonly regularFaces: Face[];

  constructor(problem: Problem<SpectralOptions>) {
    const shape = problem.domain as Shape;
    const { blocks, degree, timeTolerance } = discretisation(shape, problem.Re, problem.options);
    super(createGrid(blocks, degree, shape), shape, polymerOf(problem), problem.Re);
    this.timeTolerance = timeTolerance;
    this.velocityEnd = this.layout.fields[P].offset;
    this.polymerStart = this.layout.polymerStart;
    this.reader = new FieldReader(this.grid, this.layout);
    this.regularFaces = facesAwayFrom(shape.singularities ?? [], this.grid);
    if (!shape.hasPitchfork) return;
    // In a stable flow, each free unknown but the velocities turns the determinant's sign once.
    const turns =
      this.size - this.velocityEnd - this.prescribed.indices.filter((index) => index >= this.velocityEnd).length;
    this.isPastPitchfork = () => this.lu?.determinantSign() !== (-1) ** turns;
  }

  get trouble(): string | undefined {
    return this.prescribed.trouble;
  }

  adopt(problem: Problem<SpectralOptions>): boolean {
    const polymer = polymerOf(problem);
    const hasSameUnknowns = polymer.arrays === this.polymer.arrays && polymer.components === this.polymer.components;
    if (
      !hasSameUnknowns ||
      meshReynolds(problem.Re) !== meshReynolds(this.Re) ||
      mayShed(problem.Re) !== mayShed(this.Re)
    )
      return false;
    this.polymer = polymer;
    this.Re = problem.Re;
    this.prescribed.setPolymer(polymer);
    return true;
  }

  measure(subject: FlowState): Measures {
    let residual: Float64Array | undefined;
    // The force on a wall is the momentum residual that holding it still leaves over.
    const reactions = (): Float64Array => {
      if (!residual) this.residual((residual = new Float64Array(this.size)), subject.state, subject.Wi);
      return residual;
    };
    return this.shape.measure(instrumentsOf(this.reader, subject, this.Re, reactions));
  }

  health(subject: FlowState) {
    return {
      elements: this.grid.cells.count,
      degree: this.grid.degree,
      unknowns: this.size,
      ...polymerHealth(this.reader, this.polymer, subject, this.regularFaces),
    };
  }

  createPortrait(): Portrait {
    return new SpectralPortrait(this.reader, this.shape, () => this.polymer);
  }
}
