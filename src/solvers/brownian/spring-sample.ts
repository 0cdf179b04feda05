// An ensemble of bead-spring chains, as the rheometer sees it.
import { type ChainScales, scalesOf } from '../../fluids/brownian/chain-scales';
import { fullSpanOf } from '../../fluids/brownian/spring-shapes';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Motion } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { PointPolymer, Stretch } from '../closures/rheometer-system';
import type { Crew } from '../crew/crew';
import { Team } from '../crew/team';
import type { Health, Molecules, Problem } from '../simulation';
import { moleculeCount } from './configuration-fields';
import { chainOf, isSameShape, membersPerGroup, STOCHASTIC_RESOLUTIONS, type StochasticOptions } from './settings';
import { SpringsJob, type SpringsOrder, type SpringsReply, type SpringsSetup } from './springs-job';

const GROUPS = 64;
/** With fewer springs than this, other threads would cost more than they save. */
const WORTH_SHARING = 30_000;
const SAMPLES_PER_MEMORY_TIME = 4;
const MOST_STEPS_PER_SAMPLE = 100;

export class SpringSample<Options extends StochasticOptions> implements PointPolymer<Options> {
  readonly remedy =
    'Hookean springs stretch without limit in a strong extension: lower Wi, or use fene. Near that limit, raise method.averaging.';
  readonly size: Pick<Health, 'unknowns' | 'members'>;
  private readonly team: Team<SpringsSetup, SpringsOrder, SpringsReply>;
  private shapes: Float32Array[] = [];
  private step = 0;

  constructor(
    private problem: Problem<Options>,
    crew?: Crew,
  ) {
    const { options, seed, domain } = problem;
    const { ux, uy, vx, vy } = (domain as Motion).gradient;
    const chain = chainOf(problem);
    const members = membersPerGroup(moleculeCount(options), GROUPS);
    const setup = {
      chain,
      members,
      seed,
      gradient: [ux, uy, vx, vy, -ux - vy],
      hasControl: options.controlVariates ?? false,
    };
    const springs = GROUPS * members * chain.springs;
    this.team = new Team('springs', SpringsJob, setup, GROUPS, springs < WORTH_SHARING ? undefined : crew);
    this.size = { members: GROUPS * members, unknowns: springs * chain.dimension };
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  /** The rate of the motion is 1, and a spring that is nearly taut answers faster. */
  get timeStep(): number {
    const { timeStep, resolution } = this.problem.options;
    return timeStep ?? (STOCHASTIC_RESOLUTIONS[resolution].stride / 2) * Math.min(this.scales.springTime, 1);
  }

  get stepsPerSample(): number {
    return Math.min(MOST_STEPS_PER_SAMPLE, Math.ceil(this.memoryTime / SAMPLES_PER_MEMORY_TIME / this.timeStep));
  }

  private get scales(): ChainScales {
    const { problem } = this;
    return scalesOf(chainOf(problem), problem.Wi, polymerViscosityOf(problem.fluid));
  }

  adopt(problem: Problem<Options>): boolean {
    if (!isSameShape(chainOf(problem), chainOf(this.problem))) return false;
    this.problem = problem;
    return true;
  }

  restart(): void {
    this.step = 0;
  }

  *advance(stretch: Stretch, isAveraged: boolean): Pausable<Float64Array[]> {
    const replies = yield* this.team.run({
      ...stretch,
      isAveraged,
      step: this.step,
      b: chainOf(this.problem).b,
      scales: this.scales,
    });
    this.step += stretch.amplitudes.length;
    this.shapes = replies.map(({ shapes }) => shapes);
    return replies.map(({ moments }) => moments);
  }

  meanSquareLength(xx: number, yy: number, zz: number): number {
    return this.scales.restingSpan * (xx + yy + (chainOf(this.problem).dimension === 3 ? zz : 0));
  }

  pending(): Promise<unknown> | undefined {
    return this.team.pending;
  }

  molecules(): Molecules | undefined {
    if (this.shapes.length === 0) return undefined;
    const chain = chainOf(this.problem);
    const shapes = new Float32Array(GROUPS * this.shapes[0].length);
    for (const [group, own] of this.shapes.entries()) shapes.set(own, group * own.length);
    return { beads: chain.springs + 1, shapes, fullSpan: fullSpanOf(chain, this.scales) };
  }
}
