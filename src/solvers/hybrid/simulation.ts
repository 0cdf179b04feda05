// A march of the hybrid method. In the sink flow, idle time goes to the paper's study of convergence.
import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { Task } from '../implicit/run';
import { MarchingSimulation } from '../marching-simulation';
import type { Chart } from '../simulation';
import { FilamentStepper } from './filament-stepper';
import type { HybridOptions, HybridProblem } from './settings';
import { SinkStepper } from './sink-stepper';

/** Radial elements of the paper's meshes. Its structured ones all have as many along the axis as the first. */
export const STUDIED = [5, 10, 20, 40];
const SLICE_MILLISECONDS = 4;
const LABELS = { consistent: 'Consistent', inconsistent: 'Inconsistent', ct3: 'CT3' };

/** The steady error in the radial stress on each of those meshes, or null from the first on which the march does not settle. */
export function* sinkErrors(problem: HybridProblem): Pausable<(number | null)[]> {
  const errors: number[] = [];
  for (const radial of STUDIED) {
    const options = { ...problem.options, radial, axial: problem.options.mesh === 'structured' ? STUDIED[0] : radial };
    const march = new MarchingSimulation(
      { ...problem, options, transient: undefined },
      (posed) => new SinkStepper(posed),
    );
    while (march.advance(SLICE_MILLISECONDS).status === 'running') yield;
    const [settled] = march.curve();
    if (!settled) break;
    errors.push(settled.measures.stressError);
  }
  return STUDIED.map((_, n) => errors.at(n) ?? null);
}

/** The mean over meshes that each halve the spacing. Null unless the first and the last have an error. */
export function orderOf(errors: readonly (number | null)[]): number | null {
  const [coarse, fine] = [errors[0], errors.at(-1)];
  return coarse && fine ? Math.log2(coarse / fine) / (errors.length - 1) : null;
}

function* convergenceChart(problem: HybridProblem): Pausable<Chart> {
  const series: Chart['series'] = [];
  for (const update of new Set(['consistent', 'inconsistent', problem.options.update] as const)) {
    const sourceScheme = problem.options.update === 'consistent' ? problem.options.sourceScheme : 'same';
    const errors = yield* sinkErrors({ ...problem, options: { ...problem.options, update, sourceScheme } });
    const order = orderOf(errors);
    const found = order === null ? 'unsettled' : `order ${order.toFixed(1)}`;
    series.push({ label: `${LABELS[update]}, ${found}`, y: errors.toReversed() });
  }
  return {
    name: 'convergence',
    title: 'Four meshes',
    xAxis: { label: 'h', isLogarithmic: true },
    yAxis: { label: 'Error in τ_yy', isLogarithmic: true },
    x: STUDIED.map((count) => 1 / count).toReversed(),
    series,
  };
}

export class HybridSimulation extends MarchingSimulation<HybridOptions> {
  private readonly studying = new Task();
  private study: Chart | undefined;

  constructor(private posed: HybridProblem) {
    super(posed, (problem) =>
      (problem.domain as Shape).bridge ? new FilamentStepper(problem) : new SinkStepper(problem),
    );
  }

  override update(problem: HybridProblem): void {
    const { posed } = this;
    if ((['domain', 'fluid', 'Wi', 'options', 'seed'] as const).some((key) => problem[key] !== posed[key])) {
      this.studying.drop();
      this.study = undefined;
    }
    this.posed = problem;
    super.update(problem);
  }

  override anticipate(milliseconds = Infinity): boolean {
    // At Wi = 0 nothing is transported, and there is no error.
    if (!(this.posed.domain as Shape).sink || this.posed.Wi === 0) return true;
    for (const deadline = performance.now() + milliseconds; !this.study && performance.now() < deadline; )
      this.studying.resume(() => this.runStudy());
    return this.study !== undefined;
  }

  override charts(): Chart[] {
    return this.study ? [this.study] : super.charts();
  }

  private *runStudy(): Pausable<void> {
    this.study = yield* convergenceChart(this.posed);
  }
}
