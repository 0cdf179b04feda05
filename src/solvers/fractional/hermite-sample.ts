// Time-fractional dumbbells at the one material point of the rheometer. The four or five
// coefficients of the stress take many short steps, and the picture's take one for each sample.
//
// A step strain is taken as given at t = 0, before the memory starts: ψ is deformed affinely, and
// then relaxes as the Mittag-Leffler function E_α(−t^α/Wi).
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { Memory } from '../../fluids/fokker-planck/fractional-memory';
import { type HermiteBasis, stretchingRate } from '../../fluids/fokker-planck/hermite';
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { PointPolymer, Stretch } from '../closures/rheometer-system';
import type { Chart, Health, Interior } from '../simulation';
import { Expansion } from './expansion';
import { dumbbellOf, FINENESS, type HermiteOptions, type HermiteProblem, setupOf } from './settings';

/** At `normal`: a step over the shortest time of the problem, and the fewest and most steps of a run with memory. */
const STRIDE = 2e-4;
const FEWEST_STEPS = 4e4;
const MOST_STEPS = 5e5;
const SAMPLES = 500;
const SAMPLES_PER_RADIAN = 10;
const SAMPLES_PER_MEMORY_TIME = 20;
const STEPS_PER_PAUSE = 2000;
/** The most strain in a trapezoidal step of a step strain. */
const STRAIN_STEP = 2e-3;

interface March {
  basis: HermiteBasis;
  memory: Memory;
  /** The g of its last step. */
  solved: Float64Array;
}

function ratesOf({ domain }: HermiteProblem): Float64Array {
  const { ux, uy, vx, vy } = (domain as Motion).gradient;
  return Float64Array.of(ux, uy, vx, vy, -ux - vy);
}

const frequencyOf = ({ transient }: HermiteProblem): number =>
  transient?.drive === 'oscillation' ? transient.frequency : 0;

function timeStepOf(problem: HermiteProblem): number {
  const { Wi, transient, options } = problem;
  if (options.timeStep !== undefined) return options.timeStep;
  // A search that fails is carried on in time with these steps.
  if (!transient) return STRIDE * Math.min(Wi, 1);
  const alpha = dumbbellOf(problem)?.alpha ?? 1;
  // Past the coil-stretch transition, the stress grows as the exponential of this rate.
  const growth = Math.max(0, 2 * stretchingRate(ratesOf(problem)) - 1 / Wi) ** (1 / alpha);
  const wanted = Math.min(
    STRIDE / Math.max(growth, frequencyOf(problem)),
    alpha === 1 ? STRIDE * Wi : transient.end / FEWEST_STEPS,
  );
  return Math.max(wanted, transient.end / MOST_STEPS) / FINENESS[options.resolution];
}

export class HermiteSample implements PointPolymer<HermiteOptions> {
  readonly size: Pick<Health, 'unknowns'>;
  readonly remedy =
    'In extension, Hookean dumbbells stretch without limit once Wi passes ½. Lower Wi, or run in time to an earlier time.end with a short step.';
  private readonly expansion: Expansion;
  private readonly rates: Float64Array;
  private readonly gradient = new Float64Array(5);
  private readonly stress: March;
  private readonly picture: March;

  constructor(private problem: HermiteProblem) {
    this.expansion = new Expansion(setupOf(problem, this.timeStep));
    const { low, high, kernel } = this.expansion;
    this.rates = this.expansion.dragOf(ratesOf(problem));
    [this.stress, this.picture] = [low, high].map((basis) => ({
      basis,
      memory: new Memory(kernel, basis.size),
      solved: new Float64Array(basis.size),
    }));
    this.size = { unknowns: high.size * (1 + kernel.modes.length) };
    this.restart();
  }

  get timeStep(): number {
    return timeStepOf(this.problem);
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  get stepsPerSample(): number {
    const { transient, Wi } = this.problem;
    const interval =
      !transient || transient.drive === 'cessation'
        ? Math.max(Wi / SAMPLES_PER_MEMORY_TIME, (transient?.end ?? 0) / SAMPLES)
        : Math.min(transient.end / SAMPLES, 1 / (SAMPLES_PER_RADIAN * frequencyOf(this.problem)));
    return Math.max(1, Math.round(interval / this.timeStep));
  }

  adopt(problem: HermiteProblem): boolean {
    if (!this.expansion.fits(setupOf(problem, timeStepOf(problem)))) return false;
    this.problem = problem;
    return true;
  }

  restart(): void {
    for (const { basis, memory } of [this.stress, this.picture]) {
      memory.values.set(basis.rest());
      memory.forget();
    }
  }

  *advance({ length, amplitudes }: Stretch, seeksSteadyState: boolean): Pausable<Float64Array[] | string> {
    const { stress, picture } = this;
    const { Wi, fluid, transient } = this.problem;
    const whole = length * amplitudes.length;
    const mean = amplitudes.reduce((sum, amplitude) => sum + amplitude) / amplitudes.length;
    if (transient?.drive === 'step-strain' && mean !== 0) return [this.strain(mean * whole)];
    // A steady state does not depend on the step.
    const [step, drives] = seeksSteadyState ? [whole, [mean]] : [length, amplitudes];
    for (let n = 0; n < drives.length; n++) {
      if (n > 0) stress.memory.close(stress.solved);
      this.solve(stress, step, drives[n]);
      if (stress.memory.effectiveStep * (2 * stretchingRate(this.gradient) - 1 / Wi) >= 1)
        return 'the dumbbells stretch faster than a step can follow';
      if ((n + 1) % STEPS_PER_PAUSE === 0) yield;
    }
    const moments = this.expansion.moments(stress.memory, stress.solved, 0, 1, polymerViscosityOf(fluid) / (Wi * step));
    this.solve(picture, whole, mean);
    for (const { memory, solved } of [stress, picture]) memory.close(solved);
    return [moments];
  }

  meanSquareLength(xx: number, yy: number, zz: number): number {
    return xx + yy + (this.expansion.setup.dumbbell.dimension === 3 ? zz : 0);
  }

  interior(): Interior {
    return this.expansion.interior(this.stress.memory.values.slice(), this.picture.memory.values.slice());
  }

  doubt(): string | undefined {
    return this.expansion.doubt(this.picture.memory.values, 0, 1);
  }

  charts(): Chart[] {
    return this.expansion.charts();
  }

  private solve({ basis, memory, solved }: March, length: number, amplitude: number): void {
    const { gradient, rates } = this;
    for (let i = 0; i < rates.length; i++) gradient[i] = amplitude * rates[i];
    memory.open(length);
    solved.set(memory.load);
    basis.solve(solved, 0, gradient, 0, this.problem.Wi, memory.effectiveStep);
  }

  /** Deforms ψ in no time, and gives its moments with the stress of ordinary dumbbells. */
  private strain(amount: number): Float64Array {
    const count = Math.ceil(amount / STRAIN_STEP);
    for (const { basis, memory, solved } of [this.stress, this.picture]) {
      const { values } = memory;
      for (let n = 0; n < count; n++) {
        solved.set(values);
        basis.solve(solved, 0, this.rates, 0, Infinity, amount / count / 2);
        for (let i = 0; i < values.length; i++) values[i] = 2 * solved[i] - values[i];
      }
    }
    const { basis, memory } = this.stress;
    const modulus = polymerViscosityOf(this.problem.fluid) / this.problem.Wi;
    const conformation = [0, 1, 2, 3].map((c) => basis.moment(memory.values, 0, c));
    return Float64Array.of(...conformation.map((value, c) => modulus * (c === 1 ? value : value - 1)), ...conformation);
  }
}
