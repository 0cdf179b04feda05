// A lattice at the one material point of the rheometer.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { negativeFault } from '../../fluids/fokker-planck/density-reader';
import { Lattice } from '../../fluids/fokker-planck/lattice';
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { ClosureStepper } from '../closures/closure-stepper';
import { type PointPolymer, RheometerSystem, type Stretch } from '../closures/rheometer-system';
import { doubtOf } from '../density/density-plan';
import { dumbbellOf } from '../density/settings';
import { MarchingSimulation } from '../marching-simulation';
import type { Health, Interior, Problem, Simulation } from '../simulation';
import { type LatticeOptions, latticeOf } from './method';

const TOLERANCE = 1e-6;
const SAMPLES_PER_MEMORY_TIME = 8;
/** Populations that are updated between pauses. */
const SLICE = 200_000;
/** If more of the probability than this lies in the outermost cells, the rim's treatment decides the stress. */
const AT_THE_RIM = 0.01;

class LatticeSample implements PointPolymer<LatticeOptions> {
  readonly remedy = 'Raise method.lattice, or lower method.collision.';
  readonly size: Pick<Health, 'unknowns'>;
  private readonly lattice: Lattice;

  constructor(private problem: Problem<LatticeOptions>) {
    this.lattice = new Lattice(dumbbellOf(problem).b, latticeOf(problem).side, problem.options.stencil);
    this.size = { unknowns: this.lattice.size };
  }

  get timeStep(): number {
    return this.problem.Wi * latticeOf(this.problem).step;
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  get stepsPerSample(): number {
    return Math.ceil(this.memoryTime / SAMPLES_PER_MEMORY_TIME / this.timeStep);
  }

  private get restingSpan(): number {
    return this.lattice.b / (this.lattice.b + 4);
  }

  adopt(problem: Problem<LatticeOptions>): boolean {
    this.problem = problem;
    return dumbbellOf(problem).b === this.lattice.b && latticeOf(problem).side === this.lattice.side;
  }

  restart(): void {
    this.lattice.fill();
  }

  *advance({ length, amplitudes }: Stretch): Pausable<Float64Array[]> {
    const { lattice, restingSpan } = this;
    const { Wi, domain, fluid } = this.problem;
    const { ux, uy, vx } = (domain as Motion).gradient;
    for (const [n, amplitude] of amplitudes.entries()) {
      if (amplitude !== amplitudes[n - 1])
        lattice.drive(length / Wi, Wi * amplitude * ux, Wi * amplitude * uy, Wi * amplitude * vx);
      lattice.step();
      if (n % Math.ceil(SLICE / lattice.size) === 0) yield;
    }
    const [xx, xy, yy, , ...spans] = lattice.integrals();
    const modulus = polymerViscosityOf(fluid) / (Wi * restingSpan);
    return [
      Float64Array.of(
        ...[xx - 1, xy, yy - 1, 0].map((part) => modulus * part),
        ...spans.slice(0, 3).map((part) => part / restingSpan),
        1,
      ),
    ];
  }

  meanSquareLength(xx: number, yy: number): number {
    return this.restingSpan * (xx + yy);
  }

  interior(): Interior {
    const { cells, side, spacing, b } = this.lattice;
    return {
      density: (size) => {
        const square = new Float32Array(side * side);
        for (const [cell, density] of this.lattice.densities().entries()) square[cells[cell].place] = density;
        const nearest = (i: number): number =>
          Math.floor((((i + 0.5) / size - 0.5) * 2 * Math.sqrt(b)) / spacing + side / 2);
        const values = new Float32Array(size * size).map(
          (_, i) => square[nearest(i % size) + side * nearest(Math.floor(i / size))],
        );
        return { dimension: 2, size, reach: Math.sqrt(b), isBounded: true, values };
      },
    };
  }

  doubt(): string | undefined {
    const { cells, spacing, b } = this.lattice;
    const densities = this.lattice.densities();
    const atRim = cells.reduce(
      (sum, { x, y }, cell) => sum + (Math.hypot(x, y) > Math.sqrt(b) - spacing ? densities[cell] * spacing ** 2 : 0),
      0,
    );
    const crowded = atRim > AT_THE_RIM ? `${Math.round(100 * atRim)}% of it lies within a cell of the rim` : undefined;
    return doubtOf(negativeFault(densities) ?? crowded, this.remedy);
  }
}

export const startLattice = (problem: Problem<LatticeOptions>): Simulation<LatticeOptions> =>
  new MarchingSimulation(
    problem,
    (posed) => new ClosureStepper(new RheometerSystem(posed, new LatticeSample(posed)), { tolerance: TOLERANCE }),
  );
