// A melt in a flow, carried by backward-tracked particles (Wapperom and Keunings 2000, section 3). A step
// tracks each node back, interpolates the tubes there, and advances them along the path.
import { GRADIENT, type Gradients } from '../../fluids/brownian/spring-batch';
import { ORIENTATION } from '../../fluids/integral/orientation';
import type { Pausable } from '../../numerics/pausable';
import { meanOf } from '../closures/closure-system';
import type { Attempt, FieldPolymer, Flows } from '../closures/coupled-system';
import type { Splitting } from '../closures/elastic-split';
import type { Blend, Sites } from '../closures/sites';
import type { Health, Interior, Measures, Problem } from '../simulation';
import { BackTracker } from './back-tracker';
import { MeltState } from './melt-state';
import { ParticleNodes } from './particle-nodes';
import { MELT_RESOLUTIONS, type MeltOptions, USUAL_AUXILIARY } from './settings';
import { interpolate } from './tubes';

/** The least modulus of DEVSS over the melt's at rest. Oriented tubes are stiffer than that against bending. */
const STIFFNESS = 2;

export class MeltFlow implements FieldPolymer<MeltOptions> {
  /** As in the paper, the flow is solved for once a step. */
  readonly tolerance = Infinity;
  readonly size: Pick<Health, 'unknowns'>;
  private readonly nodes: ParticleNodes;
  private readonly tracker: BackTracker;
  private readonly state: MeltState;

  constructor(
    problem: Problem<MeltOptions>,
    private readonly sites: Sites,
  ) {
    this.nodes = new ParticleNodes(sites);
    const { space } = this.nodes;
    this.tracker = new BackTracker(sites, space);
    this.state = new MeltState(problem, space.size, space.perElement, (node) => this.nodes.placeOf(node));
    this.size = { unknowns: this.state.unknowns };
  }

  get memoryTime(): number {
    return this.state.problem.Wi;
  }

  get remedy(): string {
    return this.state.remedy;
  }

  get splitting(): Splitting {
    const { options, Wi } = this.state.problem;
    const viscosity = options.auxiliaryViscosity ?? USUAL_AUXILIARY;
    // It must not remember for longer than the melt does.
    return { viscosity, modulus: Math.max(STIFFNESS, viscosity) / Wi };
  }

  timeStep(fastestRate: number): number {
    const { options, Wi } = this.state.problem;
    return options.timeStep ?? MELT_RESOLUTIONS[options.resolution].stride * Math.min(Wi, 1 / fastestRate);
  }

  adopt(problem: Problem<MeltOptions>): boolean {
    this.state.problem = problem;
    return true;
  }

  restart(): void {
    this.state.restart();
  }

  gradientsOf(flow: Float64Array): Gradients {
    return this.nodes.project(flow).atSites;
  }

  *attempt({ length, before, after }: Attempt, flows: Flows): Pausable<Float64Array[] | string> {
    const { nodes, tracker, state } = this;
    const feet = tracker.feetOf(meanOf([flows.before, flows.after]), length);
    const ending = nodes.project(flows.after).atNodes;
    const gradients = meanOf([interpolate(feet, nodes.project(flows.before).atNodes, GRADIENT), ending]);
    const atSites = meanOf([before, after]);
    for (const [face, { element, side }] of this.sites.inlets.entries())
      if (tracker.entersBy(element, side)) nodes.imposeInlet(gradients, face, atSites);
    yield;
    const orientations = state.attempt({ length, ageing: length, feet, gradients }, ending);
    return typeof orientations === 'string'
      ? orientations
      : [state.momentsOf(nodes.toSites(orientations, ORIENTATION))];
  }

  commit(): void {
    this.state.commit();
  }

  measures(): Measures {
    const { release, leastRate } = this.state;
    return { leastRelease: release.least, greatestRelease: release.greatest, leastRelaxationRate: leastRate };
  }

  interiorAt(blend: Blend): Interior {
    return { charts: () => this.state.chartsAt(this.nodes.stencilOf(blend)) };
  }

  doubt(): string | undefined {
    return this.state.doubt();
  }
}
