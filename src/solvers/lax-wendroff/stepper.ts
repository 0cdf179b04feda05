// Marches the split Lax–Wendroff scheme. Each of its steps is cut into as many as the fastest wave needs.

import { Polymer } from '../../fluids/differential/polymer';
import type { Shape } from '../../geometry/shape';
import type { Pausable } from '../../numerics/pausable';
import { type Circumstances, describeCells } from '../finite-volume/cell-instruments';
import { CellPortrait } from '../finite-volume/cell-portrait';
import { CellReader } from '../finite-volume/cell-reader';
import { CellSpace } from '../finite-volume/cell-space';
import { linesOf } from '../finite-volume/grid-settings';
import { StaggeredFlow } from '../finite-volume/staggered-flow';
import type { FlowState, Portrait } from '../implicit/discrete-flow';
import type { Step, Stepper } from '../marching-simulation';
import type { Problem, Result } from '../simulation';
import { March } from './march';
import { machOf, type WaveOptions, wallsSlipIn } from './method';
import type { Material } from './scheme';
import { splitOf } from './split';

/** The share by which a steady state may change in a time L/U. */
const TOLERANCES = { draft: 1e-3, normal: 3e-4, fine: 1e-4 };
/** A steady state is sought for this long, and for a viscous time as well. */
const PATIENCE = 60;
/** The stability limit is found again after so many steps. */
const STEPS_IN_A_PLAN = 4;
/** A stress that needs steps this much shorter than the fluid at rest has run away. */
const MOST_SUBSTEPS = 1000;
/** Beyond this σ, not even a plane wave is stable. */
const UNSTABLE_COURANT = 1;

/** Of ν Δt/h². The pressure drop through a contraction is 0.5% low at 20, and 10% at 2000. */
const MOST_DIFFUSION = 100;

const materialOf = ({ Wi, Re, fluid }: Problem<WaveOptions>): Material => ({ Wi, Re, solvent: fluid.solventViscosity });

export class WaveStepper implements Stepper<WaveOptions> {
  readonly remedy =
    'Lower Wi or Re, add solvent, or lengthen the channel before a step. The finite-volume method goes further.';
  readonly march: March;
  readonly reader: CellReader;
  /** The scheme's own steps. */
  substeps = 0;
  private readonly wallsSlip: boolean;
  private polymer: Polymer;
  /** The state that the march holds, with its history, and Re ∂u/∂t in it. */
  private held: { state: Float64Array; inertia: Float64Array } | undefined;

  constructor(private problem: Problem<WaveOptions>) {
    const shape = problem.domain as Shape;
    const flow = new StaggeredFlow(new CellSpace(shape, linesOf(shape, problem.options), false));
    // Every fluid that is taken has a parabola for its developed flow.
    flow.setEnds(problem.fluid, 0);
    this.wallsSlip = wallsSlipIn(problem);
    this.polymer = new Polymer(problem.fluid, 'conformation', false);
    this.march = new March(flow, this.wallsSlip, materialOf(problem));
    this.reader = new CellReader(flow, this.march, this.polymer.arrays);
  }

  /** A picture is due when a wave, riding on the speed U, has crossed the smallest cell. */
  get timeStep(): number {
    const { narrowest, material } = this.march;
    const { modulus } = splitOf(material.Wi, narrowest / STEPS_IN_A_PLAN, narrowest, 0);
    return narrowest / (1 + Math.sqrt((modulus * (1 - material.solvent)) / material.Re));
  }

  get steadiness(): Stepper<WaveOptions>['steadiness'] {
    const { options, Re } = this.problem;
    return { tolerance: TOLERANCES[options.resolution], mostSteps: Math.ceil((PATIENCE + Re) / this.timeStep) };
  }

  rest(): Float64Array {
    return new Float64Array(this.march.length);
  }

  adopt(problem: Problem<WaveOptions>): boolean {
    const polymer = new Polymer(problem.fluid, 'conformation', false);
    if (polymer.arrays !== this.polymer.arrays || wallsSlipIn(problem) !== this.wallsSlip) return false;
    [this.problem, this.polymer, this.held] = [problem, polymer, undefined];
    this.march.material = materialOf(problem);
    return true;
  }

  *step(from: Float64Array, step: Step): Pausable<{ state: Float64Array; residual: number } | string> {
    const { march } = this;
    const isNew = this.held?.state !== from || step.isFirst;
    // The step may be dropped half way.
    this.held = undefined;
    if (isNew) march.load(from);
    if (isNew && march.amplitude !== step.amplitudeAt(0)) march.jolt(step.amplitudeAt(0));
    const cause = yield* this.follow(step);
    if (cause) return cause;
    const isConserved = march.scheme.conserveMass();
    const state = march.save();
    const residual = this.changeOf(from, state) / step.length;
    if (!isConserved || !Number.isFinite(residual)) return 'the flow grew without bound';
    const inertia = state.slice(0, march.flow.faces.amplitudeIndex);
    for (let k = 0; k < inertia.length; k++) inertia[k] = (this.problem.Re * (state[k] - from[k])) / step.length;
    this.held = { state, inertia };
    return { state, residual };
  }

  describe({ state, Wi }: FlowState): Pick<Result, 'measures' | 'health'> {
    const { reader, march, problem, polymer, held } = this;
    const circumstances: Circumstances = {
      Wi,
      Re: problem.Re,
      polymer,
      viscosityAt: () => problem.fluid.solventViscosity,
      inertia: held?.state === state ? held.inertia : undefined,
    };
    const { length, share } = march.lastStepOf(state);
    const { measures, health } = describeCells(reader, state, circumstances, this.substeps);
    const doubt = this.doubtOf(state, health.smallestEigenvalue);
    return {
      measures: { ...measures, elasticMach: machOf({ ...problem, Wi }), elasticShare: share, timeStep: length },
      health: { ...health, ...(doubt && { doubt }) },
    };
  }

  createPortrait(): Portrait {
    return new CellPortrait(this.reader, () => this.polymer, this.wallsSlip);
  }

  private doubtOf(state: Float64Array, smallestEigenvalue: number): string | undefined {
    const { march } = this;
    const { Wi, Re, solvent } = march.material;
    const { length, share } = march.lastStepOf(state);
    const viscosity = solvent + ((1 - solvent) * (1 - share) * length) / (2 * Wi + length);
    if ((viscosity * length) / (Re * march.narrowest ** 2) > MOST_DIFFUSION)
      return 'Viscosity spreads so far in a step that the pressure lags behind. Raise Re, or use finite-volume.';
    if (smallestEigenvalue > 0) return undefined;
    return 'The conformation is no longer positive definite, as happens first at a corner. Add solvent, end sooner, or use finite-volume.';
  }

  private *follow(step: Step): Pausable<string | undefined> {
    const { length, seeksSteadyState } = step;
    const { march } = this;
    const { options, transient } = this.problem;
    const isFixed = transient?.step !== undefined && !seeksSteadyState;
    for (let done = 0; done < 1 - 1e-9; ) {
      const left = (1 - done) * length;
      let [count, courant] = [1, 0];
      const part =
        march.plan((limit) => {
          courant = left / limit;
          count = isFixed ? 1 : Math.ceil(courant / options.courant - 1e-9);
          return left / count;
        }) / length;
      if (isFixed && courant > UNSTABLE_COURANT)
        return `time.step lets a wave cross ${courant.toPrecision(2)} cells, which is unstable, so shorten it or leave it out`;
      if (!(courant < MOST_SUBSTEPS)) return 'the stress grew without bound';
      for (let n = 0; n < Math.min(count, STEPS_IN_A_PLAN); n++, done += part) {
        yield* march.step(step.amplitudeAt(done + part / 2), step.amplitudeAt(done + part));
        this.substeps++;
      }
    }
    return undefined;
  }

  /** The root mean square of the change, over the size of the velocity and of the stress. */
  private changeOf(from: Float64Array, to: Float64Array): number {
    const { flow, centres } = this.march;
    const shareIn = (first: number, end: number): number => {
      let [change, size] = [0, 1e-12];
      for (let i = first; i < end; i++) {
        change += (to[i] - from[i]) ** 2;
        size += to[i] ** 2;
      }
      return Math.sqrt(change / size);
    };
    return Math.max(shareIn(flow.length, centres), shareIn(centres, centres + 2 * flow.space.size));
  }
}
