// Configuration fields of springs, as the coupled flow sees them.
import { type ChainScales, scalesOf } from '../../fluids/brownian/chain-scales';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import type { Attempt, FieldPolymer } from '../closures/coupled-system';
import type { Sites } from '../closures/sites';
import type { Crew } from '../crew/crew';
import { Team } from '../crew/team';
import type { Health, Problem } from '../simulation';
import { type FieldOptions, fieldCount } from './configuration-fields';
import { FieldsJob, type FieldsOrder, type FieldsSetup } from './fields-job';
import { chainOf, isSameShape, membersPerGroup, STOCHASTIC_RESOLUTIONS } from './settings';
import { Strata } from './strata';

const GROUPS = 16;
const USUAL_CONSISTENCY = 1e-3;
/** The fastest rate of a flow is a shear at a wall, which the rule takes exactly. */
const SHEAR_ALLOWANCE = 3;

/**
 * The flow answers the stress a step late. A wave along stretched chains then grows if Δt times their
 * tension passes 2 (1 + η_p). This is half of that, for FENE-P's tension in the fastest shear.
 */
function stableStep(problem: Problem<FieldOptions>, rate: number): number {
  const { b, springs } = chainOf(problem);
  const viscosity = polymerViscosityOf(problem.fluid);
  const stiffening = Math.max(1, Math.cbrt((2 * (problem.Wi * rate) ** 2) / (b * springs)));
  return ((1 + viscosity) * stiffening ** 2) / (2 * viscosity * problem.Wi * rate ** 2);
}

export class SpringFields implements FieldPolymer<FieldOptions> {
  readonly theta: number | undefined;
  readonly remedy =
    'Lower Wi or method.timeStep, or raise the resolution. Hookean springs stretch without limit, and those of fene do not.';
  readonly tolerance: number;
  readonly size: Pick<Health, 'unknowns' | 'members'>;
  private readonly team: Team<FieldsSetup, FieldsOrder, Float64Array>;
  private readonly strata: Strata | undefined;
  private step = 0;

  constructor(
    private problem: Problem<FieldOptions>,
    sites: Sites,
    crew?: Crew,
  ) {
    const { options, seed } = problem;
    const chain = chainOf(problem);
    const members = membersPerGroup(fieldCount(options), GROUPS);
    const { isSimple, periodic } = problem.domain as Shape;
    const strata = isSimple && periodic ? new Strata(sites) : undefined;
    const { nodes, count } = strata ? { nodes: strata.count, count: strata.count } : sites;
    const mesh = strata ? undefined : { elements: sites.grid.cells.count, degree: sites.grid.degree };
    const setup = { chain, members, seed, mesh, nodes, sites: count, hasControl: options.controlVariates };
    [this.strata, this.theta] = [strata, strata ? undefined : 0.5];
    this.team = new Team('fields', FieldsJob, setup, GROUPS, crew);
    this.tolerance = options.consistency ?? USUAL_CONSISTENCY;
    this.size = { members: GROUPS * members, unknowns: GROUPS * members * count * chain.springs * chain.dimension };
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  private get scales(): ChainScales {
    const { problem } = this;
    return scalesOf(chainOf(problem), problem.Wi, polymerViscosityOf(problem.fluid));
  }

  timeStep(fastestRate: number): number {
    const { problem } = this;
    const { timeStep, resolution } = problem.options;
    const accurate =
      STOCHASTIC_RESOLUTIONS[resolution].stride * Math.min(this.scales.springTime, SHEAR_ALLOWANCE / fastestRate);
    return timeStep ?? Math.min(accurate, stableStep(problem, fastestRate));
  }

  adopt(problem: Problem<FieldOptions>): boolean {
    if (!isSameShape(chainOf(problem), chainOf(this.problem))) return false;
    this.problem = problem;
    return true;
  }

  restart(): void {
    this.step = 0;
  }

  *attempt(attempt: Attempt): Pausable<Float64Array[]> {
    const { strata, team } = this;
    const order = { ...attempt, step: this.step, b: chainOf(this.problem).b, scales: this.scales };
    if (!strata) return yield* team.run(order);
    const groups = yield* team.run({
      ...order,
      before: strata.gather(order.before),
      after: strata.gather(order.after),
    });
    return groups.map((moments) => strata.spread(moments));
  }

  commit(): void {
    this.step++;
  }

  pending(): Promise<unknown> | undefined {
    return this.team.pending;
  }
}
