// A lattice at the one material point of the rheometer.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { Lattice } from '../../fluids/fokker-planck/lattice';
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { ClosureStepper } from '../closures/closure-stepper';
import { type PointPolymer, RheometerSystem, type Stretch } from '../closures/rheometer-system';
import { doubtOf } from '../density/density-plan';
import { dumbbellOf } from '../density/settings';
import { MarchingSimulation } from '../marching-simulation';
import type { Health, Interior, Problem, Simulation } from '../simulation';
import { densityIn, excessOf, faultOf, LATTICE_REMEDY, pictureOf, restingSpanOf, squareOf } from './lattice-reading';
import { type LatticeOptions, latticeOf } from './method';

const TOLERANCE = 1e-6;
const SAMPLES_PER_MEMORY_TIME = 8;
/** Populations that are updated between pauses. */
const SLICE = 200_000;

class LatticeSample implements PointPolymer<LatticeOptions> {
  readonly remedy = LATTICE_REMEDY;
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

  adopt(problem: Problem<LatticeOptions>): boolean {
    this.problem = problem;
    return dumbbellOf(problem).b === this.lattice.b && latticeOf(problem).side === this.lattice.side;
  }

  restart(): void {
    this.lattice.fill();
  }

  *advance({ length, amplitudes }: Stretch): Pausable<Float64Array[]> {
    const { lattice } = this;
    const { Wi, domain, fluid } = this.problem;
    const { ux, uy, vx } = (domain as Motion).gradient;
    for (const [n, amplitude] of amplitudes.entries()) {
      if (amplitude !== amplitudes[n - 1])
        lattice.drive(length / Wi, Wi * amplitude * ux, Wi * amplitude * uy, Wi * amplitude * vx);
      lattice.step();
      if (n % Math.ceil(SLICE / lattice.size) === 0) yield;
    }
    const [xx, xy, yy, spanXX, spanXY, spanYY] = excessOf(lattice);
    const modulus = polymerViscosityOf(fluid) / Wi;
    return [Float64Array.of(modulus * xx, modulus * xy, modulus * yy, 0, 1 + spanXX, spanXY, 1 + spanYY, 1)];
  }

  meanSquareLength(xx: number, yy: number): number {
    return restingSpanOf(this.lattice.b) * (xx + yy);
  }

  interior(): Interior {
    const square = squareOf(this.lattice);
    return { density: (size) => pictureOf(this.lattice.b, size, (x, y) => densityIn(square, x, y)) };
  }

  doubt(): string | undefined {
    return doubtOf(faultOf(this.lattice), this.remedy);
  }
}

export const startLattice = (problem: Problem<LatticeOptions>): Simulation<LatticeOptions> =>
  new MarchingSimulation(
    problem,
    (posed) => new ClosureStepper(new RheometerSystem(posed, new LatticeSample(posed)), { tolerance: TOLERANCE }),
  );
