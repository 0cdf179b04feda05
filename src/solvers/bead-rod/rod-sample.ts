// An ensemble of bead-rod chains, as the rheometer sees it. With σ the stress of a chain in units of kT,
//
//   τ = (1 − β)/Wi · τ_r/(η_p/n kT) · ⟨σ + I⟩,      c = 3⟨R R⟩/⟨R²⟩_rest.
import { type RodScales, rodScalesOf } from '../../fluids/brownian/rod-scales';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { PointPolymer, Stretch } from '../closures/rheometer-system';
import type { Crew } from '../crew/crew';
import { Team } from '../crew/team';
import type { Chart, Health, Molecules } from '../simulation';
import { AngleHistogram } from './angle-histogram';
import { RodsJob, type RodsOrder, type RodsReply, type RodsSetup } from './rods-job';
import {
  chainStepOf,
  GROUPS,
  groupSizeOf,
  paceOf,
  type RodOptions,
  type RodProblem,
  rodChainOf,
  suddenStepOf,
  timeUnitOf,
} from './settings';

const SAMPLES_PER_MEMORY_TIME = 6;
/** In a run in time, so that a tumble is seen as a motion. */
const LARGEST_STRAIN_PER_SAMPLE = 0.1;
/** A joint forgets its angle in a few hundred steps, and a long chain must not hold up its thread. */
const MOST_STEPS_PER_SAMPLE = 256;
const MOST_BEAD_STEPS_PER_SAMPLE = 16_384;
/** Finding the stress adds half to the cost of a step, so an average takes it in one of so many. */
const STRESS_STRIDE = 8;
/** The stress of one step is noisy, so that of a moment is the mean over this last share of its sample. */
const MOMENT = 1 / 16;
/** With fewer beads than this, other threads would cost more than they save. */
const WORTH_SHARING = 600;

export class RodSample implements PointPolymer<RodOptions> {
  readonly remedy = 'Raise method.averaging or method.members, or use a finer resolution.';
  readonly averages = ['meanCosine', 'meanSquareCosine'];
  readonly size: Pick<Health, 'unknowns' | 'members'>;
  private readonly team: Team<RodsSetup, RodsOrder, RodsReply>;
  private scales: RodScales;
  private angles: AngleHistogram;
  private shown: { places: Float32Array[]; fullSpan: number } | undefined;
  private step = 0;

  constructor(
    private problem: RodProblem,
    crew?: Crew,
  ) {
    const { options, seed } = problem;
    const { projectedNoise, metricForce, filteredStress, stressFrom, controlVariates: hasControl } = options;
    const [chain, members] = [rodChainOf(problem), groupSizeOf(options)];
    const setup = {
      chain,
      parts: { projectedNoise, metricForce, filteredStress, stressFrom },
      members,
      seed,
      hasControl,
    };
    const chains = GROUPS * members;
    this.team = new Team('rods', RodsJob, setup, GROUPS, chains * chain.beads < WORTH_SHARING ? undefined : crew);
    this.size = { members: chains, unknowns: 3 * chains * (chain.beads - 1) };
    this.scales = rodScalesOf(chain);
    this.angles = new AngleHistogram(chain.stiffness);
  }

  get memoryTime(): number {
    return this.scales.relaxationTime * timeUnitOf(this.problem);
  }

  get timeStep(): number {
    return chainStepOf(this.problem) * timeUnitOf(this.problem);
  }

  get stepsPerSample(): number {
    const { transient } = this.problem;
    const isWatched = transient && transient.drive !== 'cessation';
    const strained = isWatched ? LARGEST_STRAIN_PER_SAMPLE / paceOf(this.problem) : Infinity;
    const time = Math.min(this.memoryTime / SAMPLES_PER_MEMORY_TIME, strained);
    const most = Math.min(MOST_STEPS_PER_SAMPLE, MOST_BEAD_STEPS_PER_SAMPLE / rodChainOf(this.problem).beads);
    return Math.ceil(Math.min(most, time / this.timeStep));
  }

  adopt(problem: RodProblem): boolean {
    const chain = rodChainOf(problem);
    if (chain.beads !== rodChainOf(this.problem).beads) return false;
    this.problem = problem;
    this.scales = rodScalesOf(chain);
    this.angles = new AngleHistogram(chain.stiffness);
    return true;
  }

  restart(): void {
    this.step = 0;
    this.angles = new AngleHistogram(rodChainOf(this.problem).stiffness);
  }

  *advance(stretch: Stretch, isAveraged: boolean): Pausable<Float64Array[] | string> {
    const { problem, scales } = this;
    const order = this.orderFor(stretch, isAveraged);
    const replies = yield* this.team.run(order);
    this.step += order.amplitudes.length;
    const modulus = polymerViscosityOf(problem.fluid) / (scales.viscosity * timeUnitOf(problem));
    const groups = replies.map(({ stress, shape }) =>
      Float64Array.of(
        ...stress.map((part) => modulus * part),
        ...shape.map((part, i) => (i < 4 ? (3 * part) / scales.squaredSpan : part)),
      ),
    );
    if (!groups.every((group) => group.every(Number.isFinite))) return 'the chains became unstable';
    const { beads } = order.chain;
    for (const { counts } of replies) this.angles.add(counts, groupSizeOf(problem.options) * (beads - 2));
    this.shown = { places: replies.map(({ places }) => places), fullSpan: (beads - 1) / Math.sqrt(scales.squaredSpan) };
    return groups;
  }

  /** In rod lengths. */
  meanSquareLength(xx: number, yy: number, zz: number): number {
    return (this.scales.squaredSpan * (xx + yy + zz)) / 3;
  }

  pending(): Promise<unknown> | undefined {
    return this.team.pending;
  }

  molecules(): Molecules | undefined {
    if (!this.shown) return undefined;
    const { places, fullSpan } = this.shown;
    const shapes = new Float32Array(GROUPS * places[0].length);
    for (const [group, own] of places.entries()) shapes.set(own, group * own.length);
    return { beads: rodChainOf(this.problem).beads, shapes, fullSpan };
  }

  charts(): Chart[] {
    return this.angles.charts();
  }

  private orderFor({ length, amplitudes }: Stretch, isAveraged: boolean): RodsOrder {
    const { problem } = this;
    const unit = timeUnitOf(problem);
    const { ux, uy, vx, vy } = (problem.domain as Motion).gradient;
    // A step strain comes in steps that are too short for the noise to matter, but too long for its tension.
    const parts = amplitudes[0] > 1 ? Math.ceil(length / unit / suddenStepOf(problem, amplitudes[0])) : 1;
    const count = parts * amplitudes.length;
    // The unfiltered drag is nearly a rate of change, whose noise cancels from step to step if none is skipped.
    const telescopes = problem.options.stressFrom === 'drag' && !problem.options.filteredStress;
    const stride = isAveraged && !telescopes ? STRESS_STRIDE : 1;
    return {
      chain: rodChainOf(problem),
      length: length / unit / parts,
      gradient: [ux, uy, vx, vy, -ux - vy].map((rate) => unit * rate),
      amplitudes:
        parts === 1 ? amplitudes : Float64Array.from({ length: count }, (_, n) => amplitudes[Math.floor(n / parts)]),
      step: this.step,
      measured: Math.ceil(isAveraged ? count / stride : count * MOMENT),
      stride,
    };
  }
}
