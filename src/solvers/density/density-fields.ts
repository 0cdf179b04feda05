// A density at every site of a flow. A step is split: each site's configuration step, shared among
// threads, and then the transport of every coefficient by the plan that configuration fields use.
import { GRADIENT, MOMENTS } from '../../fluids/brownian/spring-batch';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { DensityReader } from '../../fluids/fokker-planck/density-reader';
import type { Pausable } from '../../numerics/pausable';
import { type Address, Workspace } from '../../numerics/workspace';
import { meanOf } from '../closures/closure-system';
import type { Attempt, FieldPolymer } from '../closures/coupled-system';
import type { Blend, Sites } from '../closures/sites';
import { TransportSweep } from '../closures/transport-sweep';
import type { Crew } from '../crew/crew';
import { Team } from '../crew/team';
import type { Health, Interior, Problem } from '../simulation';
import { type DensityOrder, densityJobOf } from './density-job';
import { type DensityMethod, type DensityPlan, doubtOf, interiorOf } from './density-plan';

const PARTS = 48;
/** The density is judged where it is most stretched, in each of this many runs of nodes. */
const JUDGED = 12;

export class DensityFields<Options, Setup> implements FieldPolymer<Options> {
  readonly tolerance = Infinity;
  readonly size: Pick<Health, 'unknowns'>;
  plan: DensityPlan<Setup>;
  private readonly reader: DensityReader;
  private readonly team: Team<Setup, DensityOrder, Float64Array>;
  private readonly workspace = new Workspace();
  private readonly sweep: TransportSweep;
  private readonly stride: number;
  /** The functionals of the moments, a column each, and what they give at the nodes. */
  private readonly functionals: Address;
  private readonly sums: Address;
  private current: Address;
  private tried: Address;
  private isFirst = true;
  private moments: Float64Array | undefined;

  constructor(
    private readonly method: DensityMethod<Options, Setup>,
    private problem: Problem<Options>,
    private readonly sites: Sites,
    private readonly fastestRate: number,
    crew?: Crew,
  ) {
    this.plan = method.plan(problem, fastestRate);
    const scheme = method.createScheme(this.plan.setup);
    this.reader = new DensityReader(scheme);
    this.stride = scheme.size + (scheme.size % 2);
    this.size = { unknowns: scheme.size * sites.count };
    this.team = new Team(
      method.job,
      densityJobOf(() => scheme),
      this.plan.setup,
      PARTS,
      crew,
    );
    this.sweep = new TransportSweep(this.workspace, sites.grid.cells.count, sites.grid.degree, this.stride);
    const columns = new Float64Array(MOMENTS * scheme.size);
    this.functionals = this.workspace.storeDoubles(
      columns.map((_, k) => scheme.functionals[(k % MOMENTS) * scheme.size + Math.floor(k / MOMENTS)]),
    );
    this.sums = this.workspace.reserve(MOMENTS * sites.nodes);
    [this.current, this.tried] = [0, 1].map(() => this.workspace.reserve(sites.count * this.stride));
  }

  get theta(): number {
    return this.plan.isCentred ? 0.5 : 1;
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  get remedy(): string {
    return this.method.remedy;
  }

  timeStep(): number {
    return this.plan.timeStep;
  }

  adopt(problem: Problem<Options>): boolean {
    const plan = this.method.plan(problem, this.fastestRate);
    if (JSON.stringify(plan.setup) !== JSON.stringify(this.plan.setup)) return false;
    [this.problem, this.plan, this.isFirst] = [problem, plan, true];
    return true;
  }

  restart(): void {
    const [rest, rows] = [this.reader.scheme.rest(), this.rowsAt(this.current)];
    for (let site = 0; site < this.sites.count; site++) rows.set(rest, site * this.stride);
    this.isFirst = true;
  }

  *attempt({ length, before, after, plan }: Attempt): Pausable<Float64Array[]> {
    const { sites, stride, isFirst } = this;
    const { Wi } = this.problem;
    if (plan) this.sweep.adopt(plan);
    const [current, rows] = [this.rowsAt(this.current), this.rowsAt(this.tried)];
    const stepped = yield* this.team.runEach((parts) => {
      const [from, to] = [parts[0], parts[0] + parts.length].map((edge) => Math.floor((edge * sites.count) / PARTS));
      const own = (values: Float64Array, width: number) => values.slice(from * width, to * width);
      // This thread has the first part, and steps its rows where they will be wanted.
      if (parts[0] === 0) rows.set(current.subarray(0, to * stride));
      return {
        length,
        Wi,
        isFirst,
        stride,
        rows: parts[0] === 0 ? rows.subarray(0, to * stride) : own(current, stride),
        before: own(before, GRADIENT),
        after: own(after, GRADIENT),
      };
    });
    for (let thread = 1, at = stepped[0].length; thread < stepped.length; at += stepped[thread++].length)
      rows.set(stepped[thread], at);
    const early = this.plan.isCentred ? [this.momentsTried()] : [];
    this.sweep.carry(this.tried);
    this.moments = meanOf([...early, this.momentsTried()]);
    return [this.moments];
  }

  commit(): void {
    [this.current, this.tried, this.isFirst] = [this.tried, this.current, false];
  }

  pending(): Promise<unknown> | undefined {
    return this.team.pending;
  }

  interiorAt({ first, weights }: Blend): Interior {
    const { reader, stride } = this;
    const rows = this.rowsAt(this.current);
    const coefficients = new Float64Array(reader.scheme.size).map((_, i) =>
      weights.reduce((sum, weight, k) => sum + weight * rows[(first + k) * stride + i], 0),
    );
    return interiorOf(reader, coefficients);
  }

  doubt(): string | undefined {
    const { moments, stride, reader } = this;
    const { nodes } = this.sites;
    const traceAt = (node: number): number => (moments ? moments[4 * nodes + node] + moments[6 * nodes + node] : 0);
    for (let run = 0; run < JUDGED; run++) {
      let most = Math.floor((run * nodes) / JUDGED);
      for (let node = most; node < ((run + 1) * nodes) / JUDGED; node++) if (traceAt(node) > traceAt(most)) most = node;
      const fault = reader.faultOf(
        this.rowsAt(this.current).subarray(most * stride, most * stride + reader.scheme.size),
      );
      if (fault) return doubtOf(fault, this.remedy);
    }
    return undefined;
  }

  private momentsTried(): Float64Array {
    const { workspace, reader, problem, sums, functionals } = this;
    const { nodes } = this.sites;
    const values = workspace.doubles(sums, MOMENTS * nodes).fill(0);
    workspace.kernels.multiplyAdd(
      sums,
      MOMENTS,
      this.tried,
      this.stride,
      1,
      functionals,
      MOMENTS,
      nodes,
      MOMENTS,
      reader.scheme.size,
      1,
    );
    return reader.momentsFrom(values, problem.Wi, polymerViscosityOf(problem.fluid));
  }

  private rowsAt(address: Address): Float64Array {
    return this.workspace.doubles(address, this.sites.count * this.stride);
  }
}
