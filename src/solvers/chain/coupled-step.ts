// One step of chains and solvent together, in the order of each paper. Time runs from 0 within the step.
import type { Surroundings } from '../../fluids/brownian/bead-chains';
import { ChainMarch } from '../../fluids/brownian/chain-march';
import { RodConstraints } from '../../fluids/brownian/rod-constraints';
import type { Pausable } from '../../numerics/pausable';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';
import type { BeadGrid } from './bead-grid';
import { type ChainProblem, modelOf, strandsOf, strideOf } from './settings';
import { type Amplitude, type Solvent, TGA } from './solvent';

export class CoupledStep implements Surroundings {
  readonly march: ChainMarch;
  /** The force of each bead on the fluid, averaged over the chains' last interval. */
  readonly forces: Float64Array;
  /** The beads see a blend of two velocities at the cells' centres. */
  private readonly early: Float64Array;
  private readonly late: Float64Array;
  private weightsAt = (_time: number): [early: number, late: number] => [1, 0];

  constructor(
    private readonly problem: ChainProblem,
    private readonly flow: StaggeredFlow,
    private readonly solvent: Solvent,
    private readonly beadGrid: BeadGrid,
  ) {
    const { options, seed } = problem;
    this.march = new ChainMarch(modelOf(problem), this, options.scheme, seed, strideOf(options));
    this.forces = this.march.chains.vector();
    [this.early, this.late] = [0, 1].map(() => new Float64Array(2 * flow.space.size));
  }

  velocities(out: Float64Array, x: Float64Array, time: number): void {
    const [a, b] = this.weightsAt(time);
    this.beadGrid.sample(out, x, a, this.early, b, this.late);
  }

  distance(x: number, y: number): number {
    return this.flow.space.grid.distance(this.beadGrid.wrap(x), y);
  }

  /** A chain that has just been released moves with the flow as it is, and has not pulled on it yet. */
  setAdrift(chain: number): void {
    const { chains } = this.march;
    const [x, v, forces] = [chains.x, chains.v, this.forces].map((vector) => chains.each(vector)[chain]);
    this.beadGrid.capture(this.early);
    this.beadGrid.sample(v, x, 1, this.early, 0, this.early);
    const rods = new RodConstraints([x.length / 3], chains.model.rodLength);
    rods.align(x);
    rods.project(v);
    forces.fill(0);
  }

  /** Each returns false if the chains could not be moved. This one takes the flow as it is, times the amplitude. */
  *frozen(length: number, amplitudeAt: Amplitude): Pausable<boolean> {
    this.beadGrid.capture(this.early);
    this.weightsAt = (time) => [amplitudeAt(time / length), 0];
    return yield* this.march.advance(0, length);
  }

  /** Trebotich and others (2004), steps 1 to 4. */
  *interleaved(length: number, amplitudeAt: Amplitude): Pausable<boolean> {
    const { march, solvent, beadGrid, forces } = this;
    const { x, state } = march.chains;
    const [before, clock] = [state.slice(), { ...march.clock }];
    solvent.begin(length, amplitudeAt);
    beadGrid.capture(this.early);

    this.weightsAt = () => [1, 0];
    if (!(yield* this.moveChains(0, length, true))) return false;
    const predicted = x.slice();

    beadGrid.spread(solvent.force.fill(0), before.subarray(0, x.length), forces, 1);
    yield* solvent.euler(1);
    this.follow(length);

    // With the clock put back, the corrector draws the predictor's random numbers.
    state.set(before);
    march.clock = clock;
    if (!(yield* this.moveChains(0, length))) return false;

    const { force } = solvent;
    for (let k = 0; k < force.length; k++) force[k] /= 2;
    beadGrid.spread(force, predicted, forces, 0.5);
    solvent.centreAdvection(1);
    yield* solvent.euler(1);
    return true;
  }

  /** Kallemov and others (2011), section 3.3. */
  *staggered(length: number, amplitudeAt: Amplitude): Pausable<boolean> {
    const { march, solvent, beadGrid, forces } = this;
    const { x } = march.chains;
    solvent.begin(length, amplitudeAt);
    beadGrid.capture(this.early);

    // The predictor has the length of a TGA stage, and so shares its operator.
    beadGrid.spread(solvent.force.fill(0), x, forces, 1);
    yield* solvent.euler(TGA.share);
    solvent.centreAdvection(TGA.share);
    this.follow(TGA.share * length);

    const earlier = forces.slice();
    if (!(yield* this.moveChains(0, length / 2))) return false;

    // The means over the last two half steps lie at −Δt/4 and Δt/4, and the force is wanted at Δt/2.
    // A chain that has just been released has no earlier one.
    const centred = forces.map((force, i) => (earlier[i] === 0 ? force : 1.5 * force - 0.5 * earlier[i]));
    beadGrid.spread(solvent.force.fill(0), x, centred, 1);
    yield* solvent.tga();
    this.follow(length);

    return yield* this.moveChains(length / 2, length / 2);
  }

  /** The beads' fluid changes steadily, from the step's start to the flow as it is at this time. */
  private follow(reached: number): void {
    this.beadGrid.capture(this.late);
    this.weightsAt = (time) => [1 - time / reached, time / reached];
  }

  private *moveChains(from: number, length: number, isRough = false): Pausable<boolean> {
    const { march, forces, problem } = this;
    const { drag, damping } = strandsOf(problem);
    if (!(yield* march.advance(from, length, isRough))) return false;
    const [sum, scale] = problem.options.coupling === 'drag' ? [march.slip, drag] : [march.gain, -drag / damping];
    for (let i = 0; i < forces.length; i++) forces[i] = (scale * sum[i]) / length;
    return true;
  }
}
