// Takes chains through an interval in steps of their own, and sums what they do to the fluid on the way.
import type { Pausable } from '../../numerics/pausable';
import { BeadChains, type ChainScheme, type Surroundings } from './bead-chains';
import { type ChainModel, thermalStepOf } from './chain-model';
import { ConstrainedScheme } from './constrained-scheme';
import { CorrectedScheme } from './corrected-scheme';
import { drawKicks, type Kicks } from './langevin';

export const SCHEMES = { 'predictor-corrector': CorrectedScheme, constrained: ConstrainedScheme };
export type SchemeName = keyof typeof SCHEMES;

/** A taut chain zigzags once a multiplier passes ¼. */
const MOST_TENSION = 0.22;
const GROWTH = 1.25;
/** The repulsion shortens a step by no more than this. A barrier that needs more is overrun, and the rods cross. */
const STIFFEST = 30;
const MOST_HALVINGS = 16;
const BEAD_STEPS_A_PAUSE = 2000;

export class ChainMarch {
  readonly chains: BeadChains;
  readonly scheme: ChainScheme;
  /** Over the last interval: ∫(v − u) dt, and the velocity that drag and noise gave. */
  readonly slip: Float64Array;
  readonly gain: Float64Array;
  /** The most pairs of rods that the repulsion found crossed in it. */
  crossed = 0;
  /** The steps so far, which key the noise, and the length that the last one suggests for the next. */
  clock = { steps: 0, allowed: Infinity };
  private readonly kicks: Kicks;
  private readonly before: Float64Array;

  /** A bead moves about `stride` rods in a step, at most. */
  constructor(
    model: ChainModel,
    surroundings: Surroundings,
    name: SchemeName,
    private readonly seed: number,
    private readonly stride: number,
  ) {
    const chains = new BeadChains(model, surroundings);
    this.chains = chains;
    this.scheme = new SCHEMES[name](chains);
    [this.slip, this.gain] = [chains.vector(), chains.vector()];
    this.kicks = { position: chains.vector(), velocity: chains.vector() };
    this.before = chains.state.slice();
  }

  /** False if no step was short enough. */
  *advance(from: number, length: number, isRough = false): Pausable<boolean> {
    const { chains, scheme, slip, gain, kicks, before, clock } = this;
    const { x, state, model } = chains;
    const pause = Math.ceil((3 * BEAD_STEPS_A_PAUSE) / x.length);
    slip.fill(0);
    gain.fill(0);
    this.crossed = 0;
    chains.surroundings.velocities(scheme.carried, x, from);
    for (let left = length; left > 0; ) {
      const usual = this.usualStep();
      let wanted = Math.min(usual, clock.allowed);
      let h = 0;
      before.set(state);
      for (let halvings = 0; ; halvings++) {
        h = left / Math.max(1, Math.ceil(left / wanted - 1e-9));
        drawKicks(kicks, model, h, this.seed, clock.steps, scheme.limit);
        if (scheme.move(from + length - left, h, kicks, isRough)) break;
        state.set(before);
        if (halvings === MOST_HALVINGS) return false;
        wanted = h / 2;
      }
      for (let i = 0; i < x.length; i++) {
        slip[i] += x[i] - before[i] - h * scheme.carried[i];
        gain[i] += scheme.gained[i];
      }
      left -= h;
      this.crossed = Math.max(this.crossed, chains.pairs.crossed);
      const relaxing = 1 / (model.diffusivity * chains.pairs.stiffness);
      clock.allowed = Math.min(
        GROWTH * wanted,
        (h * MOST_TENSION) / this.tension(),
        Math.max(relaxing, usual / STIFFEST),
      );
      if (++clock.steps % pause === 0) yield;
    }
    return true;
  }

  private usualStep(): number {
    const { carried } = this.scheme;
    const { model } = this.chains;
    let fastest = 0;
    for (let i = 0; i < carried.length; i += 3)
      fastest = Math.max(fastest, carried[i] ** 2 + carried[i + 1] ** 2 + carried[i + 2] ** 2);
    return Math.min((this.stride * model.rodLength) / Math.sqrt(fastest), thermalStepOf(model, this.stride));
  }

  private tension(): number {
    let most = 0;
    for (const multiplier of this.chains.rods.tension) most = Math.max(most, multiplier);
    return most;
  }
}
