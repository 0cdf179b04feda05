// A density at the one material point of the rheometer.
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { DensityReader } from '../../fluids/fokker-planck/density-reader';
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { PointPolymer, Stretch } from '../closures/rheometer-system';
import type { Chart, Health, Interior, Problem } from '../simulation';
import { type DensityMethod, type DensityPlan, doubtOf, interiorOf } from './density-plan';

const SAMPLES_PER_MEMORY_TIME = 4;
const MOST_STEPS_PER_SAMPLE = 200;

export class DensitySample<Options, Setup> implements PointPolymer<Options> {
  readonly size: Pick<Health, 'unknowns'>;
  plan: DensityPlan<Setup>;
  private readonly reader: DensityReader;
  private readonly rates: Float64Array;
  private coefficients: Float64Array;
  private lastLength: number | undefined;

  constructor(
    private readonly method: DensityMethod<Options, Setup>,
    private problem: Problem<Options>,
  ) {
    const { ux, uy, vx, vy } = (problem.domain as Motion).gradient;
    this.rates = Float64Array.of(ux, uy, vx, vy, -ux - vy);
    this.plan = this.planOf(problem);
    this.reader = new DensityReader(method.createScheme(this.plan.setup));
    this.coefficients = this.reader.scheme.rest();
    this.size = { unknowns: this.coefficients.length };
  }

  get timeStep(): number {
    return this.plan.timeStep;
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  get stepsPerSample(): number {
    return Math.min(MOST_STEPS_PER_SAMPLE, Math.ceil(this.memoryTime / SAMPLES_PER_MEMORY_TIME / this.timeStep));
  }

  get remedy(): string {
    return this.method.remedy;
  }

  adopt(problem: Problem<Options>): boolean {
    const plan = this.planOf(problem);
    if (JSON.stringify(plan.setup) !== JSON.stringify(this.plan.setup)) return false;
    [this.problem, this.plan, this.lastLength] = [problem, plan, undefined];
    return true;
  }

  restart(): void {
    [this.coefficients, this.lastLength] = [this.reader.scheme.rest(), undefined];
  }

  *advance({ length, amplitudes }: Stretch): Pausable<Float64Array[]> {
    const { reader } = this;
    const { Wi, fluid } = this.problem;
    const next = this.coefficients.slice();
    for (const [n, amplitude] of amplitudes.entries()) {
      const gradient = this.rates.map((rate) => amplitude * rate);
      reader.scheme.step(next, next.length, {
        length,
        Wi,
        before: gradient,
        after: gradient,
        isFirst: n === 0 && length !== this.lastLength,
      });
      yield;
    }
    [this.coefficients, this.lastLength] = [next, length];
    return [reader.moments(next, next.length, 1, Wi, polymerViscosityOf(fluid))];
  }

  meanSquareLength(xx: number, yy: number, zz: number): number {
    return this.reader.restingSpan * (xx + yy + (this.reader.scheme.dimension === 3 ? zz : 0));
  }

  interior(): Interior {
    return interiorOf(this.reader, this.coefficients);
  }

  doubt(): string | undefined {
    return doubtOf(this.reader.faultOf(this.coefficients), this.remedy);
  }

  charts(): Chart[] {
    return this.method.charts?.(this.problem, this.reader, this.coefficients) ?? [];
  }

  private planOf(problem: Problem<Options>): DensityPlan<Setup> {
    return this.method.plan(problem, Math.max(...this.rates.map(Math.abs)));
  }
}
