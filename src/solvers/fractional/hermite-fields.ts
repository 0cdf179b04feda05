// Time-fractional dumbbells at every site of a flow. Only the coefficients of the stress take part
// in the passes that reconcile it with the flow. The picture's follow once a step is agreed.
//
// A young fluid is stiff: over a step it answers a rate of strain with a viscosity e that grows as
// t^(α−1) toward t = 0, and the flow's passes diverge once e passes about 1. So the gradient that
// the dumbbells feel moves only the share 1/(β + e) of the way to the flow's in each pass, and the
// rest of the way is made up with the viscosity 1 − β. That term vanishes as the two agree.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import { effectiveStep } from '../../fluids/fokker-planck/fractional-memory';
import type { HermiteBasis } from '../../fluids/fokker-planck/hermite';
import type { Shape } from '../../geometry/shape';
import { finish, type Pausable } from '../../numerics/pausable';
import { Workspace } from '../../numerics/workspace';
import type { Attempt, FieldPolymer } from '../closures/coupled-system';
import type { Blend, Sites } from '../closures/sites';
import type { TransportPlan } from '../closures/transport-plan';
import { TransportSweep } from '../closures/transport-sweep';
import type { Chart, Health, Interior } from '../simulation';
import { U, V } from '../spectral/state-layout';
import { Expansion } from './expansion';
import { dumbbellOf, FINENESS, type HermiteOptions, type HermiteProblem, setupOf } from './settings';
import { type Carrier, SplitMarch, strideOf, USUAL_CORRECTIONS } from './split-march';
import { Spreading } from './spreading';

/** At `normal`: a step over the relaxation time, and the fewest and most steps of a run that this may ask for. */
const STRIDE = 0.02;
const FEWEST_STEPS = 200;
const MOST_STEPS = 2000;
const STEADY_STRIDE = 0.2;
/** Passes end when the gradient changes by less than this share of itself. */
const AGREED = 1e-4;
/** A split step whose stages differ by more has failed. */
const LARGEST_GAP = 0.05;
const LOOP_SWEEPS = 3;

function timeStepOf(problem: HermiteProblem, fastestRate: number): number {
  const { Wi, Re, transient, options } = problem;
  if (options.timeStep !== undefined) return options.timeStep;
  if (!transient) return Math.min(STEADY_STRIDE * Math.max(Wi, Math.min(Re / 8, 1)), 1 / fastestRate);
  const { drive, frequency, end } = transient;
  const longest = Math.min(
    Math.max(STRIDE * Wi, end / MOST_STEPS),
    drive === 'oscillation' ? STRIDE / frequency : Infinity,
    dumbbellOf(problem)?.alpha === 1 ? Infinity : end / FEWEST_STEPS,
    0.5 / fastestRate,
  );
  return longest / FINENESS[options.resolution];
}

/**
 * B is in the plan's matrices already, and what they solve for is the step's end. Round a closed
 * streamline a sweep leaves an error that changes with the plan, so it is made several times.
 */
function resolventOf(plan: TransportPlan): TransportPlan {
  const sweeps = plan.visits.length > plan.sources.length ? LOOP_SWEEPS : 1;
  return { ...plan, theta: 1, visits: Array.from({ length: sweeps }, () => plan.visits).flat() };
}

export class HermiteFields implements FieldPolymer<HermiteOptions> {
  readonly size: Pick<Health, 'unknowns'>;
  private readonly expansion: Expansion;
  private readonly spreading: Spreading | undefined;
  private readonly sweeps: TransportSweep[] = [];
  private readonly stress: SplitMarch;
  private readonly picture: SplitMarch;
  private length = 1;
  /** The flow that the last step left. */
  private flow: Float64Array | undefined;
  private isOpen = false;
  /** The gradient that the dumbbells last felt. */
  private felt: Gradients | undefined;

  constructor(
    private problem: HermiteProblem,
    private readonly sites: Sites,
    private readonly fastestRate: number,
  ) {
    this.expansion = new Expansion(setupOf(problem, this.timeStep()));
    const { low, high, kernel, setup } = this.expansion;
    const { boundaries } = problem.domain as Shape;
    const mirrors = Object.keys(boundaries).filter((name) => boundaries[name].type === 'symmetry');
    const { diffusion } = setup.dumbbell;
    this.spreading = diffusion > 0 ? new Spreading(sites, diffusion, mirrors) : undefined;
    const marchOf = (basis: HermiteBasis) => new SplitMarch(basis, kernel, sites.count, this.carrierOf(basis));
    this.stress = marchOf(low);
    this.picture = high.degree > low.degree ? marchOf(high) : this.stress;
    this.size = { unknowns: high.size * (1 + kernel.modes.length) * sites.count };
  }

  /** Makes the plan of the shared transport one for the step B. */
  get theta(): number {
    return effectiveStep(this.expansion.kernel, this.length) / this.length;
  }

  get tolerance(): number {
    const { felt } = this;
    return felt ? AGREED * this.length * this.sites.distance(felt, new Float64Array(felt.length)) : 0;
  }

  get remedy(): string {
    const { alpha, diffusion } = this.expansion.setup.dumbbell;
    return [
      `Hookean dumbbells stretch without limit in a strong extension. Lower Wi or method.timeStep${alpha < 1 ? ', or raise fluid.alpha' : ''}.`,
      ...(diffusion > 0 ? ['If fluid.diffusion is too weak for the mesh to resolve, set it to 0.'] : []),
    ].join(' ');
  }

  get memoryTime(): number {
    return this.problem.Wi;
  }

  timeStep(): number {
    return timeStepOf(this.problem, this.fastestRate);
  }

  adopt(problem: HermiteProblem): boolean {
    if (!this.expansion.fits(setupOf(problem, timeStepOf(problem, this.fastestRate)))) return false;
    this.problem = problem;
    return true;
  }

  restart(): void {
    for (const march of [this.stress, this.picture]) march.restart();
    this.flow = this.felt = undefined;
  }

  /** Comes before a step's first attempt. */
  announce(length: number): void {
    [this.length, this.isOpen] = [length, false];
  }

  /** Comes after a step, with a state that starts with its flow. Diffusing dumbbells are carried by it in the next. */
  follow(flow: Float64Array): void {
    this.flow = flow;
  }

  *attempt({ length, before, after, plan }: Attempt): Pausable<Float64Array[] | string> {
    const { stress, sites, expansion, flow } = this;
    const { Wi, fluid, options } = this.problem;
    for (const sweep of this.sweeps) if (plan) sweep.adopt(resolventOf(plan));
    if (!this.isOpen) {
      stress.open(length);
      const velocity = () =>
        [U, V].map((field) => (flow ? sites.site.values(flow, field) : new Float64Array(sites.nodes)));
      if (this.spreading && !(yield* this.spreading.factor(stress.memory.effectiveStep, velocity())))
        return 'the equations of the dumbbells’ diffusion are singular';
    }
    const felt = this.feel(after, this.isOpen ? after : before);
    [this.felt, this.isOpen] = [felt, true];
    const gap = yield* stress.solve(expansion.dragOf(felt), Wi, options.corrections);
    if (options.corrections === undefined && !(gap < LARGEST_GAP))
      return 'the dumbbells stretch faster than the split step can follow';
    const { nodes } = sites;
    const viscosity = polymerViscosityOf(fluid);
    const moments = expansion.moments(stress.memory, stress.solved, stress.stride, nodes, viscosity / (Wi * length));
    for (let q = 0; q < nodes; q++) {
      const unfelt = (i: number): number => viscosity * (after[GRADIENT * q + i] - felt[GRADIENT * q + i]);
      moments[q] += 2 * unfelt(0);
      moments[nodes + q] += unfelt(1) + unfelt(2);
      moments[2 * nodes + q] += 2 * unfelt(3);
      moments[3 * nodes + q] += 2 * unfelt(4);
    }
    return [moments];
  }

  commit(): void {
    const { stress, picture } = this;
    const { Wi, options } = this.problem;
    stress.close();
    if (picture === stress) return;
    picture.open(this.length);
    finish(picture.solve(this.expansion.dragOf(this.felt as Gradients), Wi, options.corrections ?? USUAL_CORRECTIONS));
    picture.close();
  }

  interiorAt({ first, weights }: Blend): Interior {
    const [low, high] = [this.stress, this.picture].map(({ basis, memory, stride }) =>
      new Float64Array(basis.size).map((_, i) =>
        weights.reduce((sum, weight, k) => sum + weight * memory.values[(first + k) * stride + i], 0),
      ),
    );
    return this.expansion.interior(low, high);
  }

  doubt(): string | undefined {
    return this.expansion.doubt(this.picture.memory.values, this.picture.stride, this.sites.nodes);
  }

  charts(): Chart[] {
    return this.expansion.charts();
  }

  /** `answer` is how the flow answered what was last felt. Any change from it to `given` is the driving's, and is felt at once. */
  private feel(given: Gradients, answer: Gradients): Gradients {
    const { felt, length } = this;
    if (!felt || this.expansion.setup.dumbbell.isCorotational) return given;
    const { basis, memory, solved, stride } = this.stress;
    const { Wi, fluid } = this.problem;
    const stiffness = (polymerViscosityOf(fluid) * memory.effectiveStep) / ((Wi + memory.effectiveStep) * length);
    const next = given.slice();
    for (let q = 0; q < this.sites.nodes; q++) {
      const stretch = (basis.moment(solved, q * stride, 0) + basis.moment(solved, q * stride, 2)) / 2;
      const kept = 1 - 1 / Math.max(1, fluid.solventViscosity + stiffness * stretch);
      for (let i = GRADIENT * q; i < GRADIENT * (q + 1); i++) next[i] += kept * (felt[i] - answer[i]);
    }
    return next;
  }

  private carrierOf(basis: HermiteBasis): Carrier {
    const { spreading, sites } = this;
    const stride = strideOf(basis);
    const areOdd = basis.orders.map(([, n]) => n % 2 === 1);
    if (spreading) return (rows) => spreading.carry(rows, stride, areOdd);
    const workspace = new Workspace();
    const sweep = new TransportSweep(workspace, sites.grid.cells.count, sites.grid.degree, stride);
    const address = workspace.reserve(sites.count * stride);
    this.sweeps.push(sweep);
    return (rows) => {
      const copy = workspace.doubles(address, rows.length);
      copy.set(rows);
      sweep.carry(address);
      rows.set(copy);
    };
  }
}
