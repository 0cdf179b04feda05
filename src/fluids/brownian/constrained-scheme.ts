// The chain of Kallemov, Miller and Trebotich (2011), whose rods' forces are solved for inside the Langevin equation:
//
//   dv = γ (F − v) dt + γ √(2D) P dW,      F = P (u + repulsion) + centripetal/γ,
//
// where P(x) projects on the motions that keep the rods' lengths. The paper's expansion needs stochastic integrals
// that it does not define. This is the exponential trapezoidal rule (Cox and Matthews 2002) on the same equation: F and
// P vary linearly from the start to a predicted end. Positions and velocities are then projected, as in the paper.
import type { BeadChains, ChainScheme } from './bead-chains';
import { type Kicks, weightsOf } from './langevin';

/** F, and the kicks under P, at one end of a step. */
interface Terms extends Kicks {
  drive: Float64Array;
  fluid: Float64Array;
}

export class ConstrainedScheme implements ChainScheme {
  readonly limit = Infinity;
  readonly carried: Float64Array;
  readonly gained: Float64Array;
  private readonly before: Float64Array;
  private readonly ends: Terms[];

  constructor(private readonly chains: BeadChains) {
    const vector = () => chains.vector();
    [this.carried, this.gained] = [vector(), vector()];
    this.before = chains.state.slice();
    this.ends = [0, 1].map(() => ({ drive: vector(), fluid: vector(), position: vector(), velocity: vector() }));
  }

  move(time: number, h: number, kicks: Kicks): boolean {
    const { chains, before, carried, gained } = this;
    const { x, model } = chains;
    const [start, end] = this.ends;
    before.set(chains.state);
    chains.rods.align(x);
    this.evaluate(start, time, h, kicks);
    if (!this.attempt(h, start, start)) return false;
    this.evaluate(end, time + h, h, kicks);
    if (!this.attempt(h, start, end)) return false;
    for (let i = 0; i < x.length; i++) {
      carried[i] = (start.fluid[i] + end.fluid[i]) / 2;
      gained[i] = Math.expm1(-model.damping * h) * (before[x.length + i] - carried[i]) + kicks.velocity[i];
    }
    return true;
  }

  private evaluate(terms: Terms, time: number, h: number, kicks: Kicks): void {
    const { chains } = this;
    const { x, v, rods, model } = chains;
    chains.surroundings.velocities(terms.fluid, x, time);
    terms.drive.set(terms.fluid);
    chains.addRepulsion(terms.drive, 1, h);
    rods.tension.fill(0);
    rods.project(terms.drive, h * weightsOf(model.damping, h).lag, { velocity: v, damping: model.damping });
    for (const part of ['position', 'velocity'] as const) {
      terms[part].set(kicks[part]);
      rods.project(terms[part]);
    }
  }

  private attempt(h: number, start: Terms, end: Terms): boolean {
    const { chains, before } = this;
    const { x, v, rods, model } = chains;
    const { decay, lag, late } = weightsOf(model.damping, h);
    for (let i = 0; i < x.length; i++) {
      const slip = before[x.length + i] - start.drive[i];
      const change = end.drive[i] - start.drive[i];
      const turned = end.position[i] - start.position[i];
      x[i] =
        before[i] + h * (start.drive[i] + slip * (1 - lag) + late * lag * change) + start.position[i] + late * turned;
      // The early part of the noise met the rods before they turned.
      v[i] = start.drive[i] + slip * decay + lag * change + end.velocity[i] - turned / h;
    }
    if (!rods.restore(x) || !chains.bounce(before.subarray(0, x.length))) return false;
    rods.project(v);
    return true;
  }
}
