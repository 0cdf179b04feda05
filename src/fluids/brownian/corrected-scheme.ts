// The particle steps of Trebotich and others (2004, 2008). Predictor and corrector each make the free move of
// `langevin.ts` with the same kicks, and then restore the rods, repel them, and bounce off walls, in that order.
// The corrector takes the mean of the fluid's velocity at the start and at the predicted end (2004, eqs. 23 and 24).
import type { BeadChains, ChainScheme } from './bead-chains';
import { type Kicks, weightsOf } from './langevin';

export class CorrectedScheme implements ChainScheme {
  readonly limit = 3;
  readonly carried: Float64Array;
  readonly gained: Float64Array;
  private readonly before: Float64Array;
  private readonly free: Float64Array;
  private readonly spare: Float64Array;

  constructor(private readonly chains: BeadChains) {
    [this.carried, this.gained, this.free, this.spare] = [0, 1, 2, 3].map(() => chains.vector());
    this.before = chains.state.slice();
  }

  move(time: number, h: number, kicks: Kicks, isRough: boolean): boolean {
    const { chains, carried, spare: later } = this;
    const { x, contacts, normals, surroundings } = chains;
    this.before.set(chains.state);
    surroundings.velocities(carried, x, time);
    if (!this.attempt(h, kicks)) return false;
    if (isRough) return true;
    surroundings.velocities(later, x, time + h);
    for (let bead = 0, i = 0; i < x.length; bead++, i += 3) {
      const share = contacts[bead];
      if (share < 0) {
        for (let c = i; c < i + 3; c++) carried[c] = (carried[c] + later[c]) / 2;
        continue;
      }
      // The weights sum to ½, since the fluid is still where the bead met the wall.
      const across = later[i] * normals[i] + later[i + 1] * normals[i + 1] + later[i + 2] * normals[i + 2];
      for (let c = i; c < i + 3; c++)
        carried[c] = (share * carried[c] + (1 - share) * (later[c] - 2 * across * normals[c])) / 2;
    }
    return this.attempt(h, kicks);
  }

  private attempt(h: number, kicks: Kicks): boolean {
    const { chains, before, carried, gained, free, spare: pushes } = this;
    const { x, v, rods, model } = chains;
    const { decay, lag } = weightsOf(model.damping, h);
    for (let i = 0; i < x.length; i++) {
      const slip = before[x.length + i] - carried[i];
      v[i] = carried[i] + slip * decay + kicks.velocity[i];
      free[i] = before[i] + h * (carried[i] + slip * (1 - lag)) + kicks.position[i];
      gained[i] = v[i] - before[x.length + i];
    }
    rods.tension.fill(0);
    if (!rods.restoreFrom(x, free)) return false;
    if (model.repulsion) {
      chains.addRepulsion(pushes.fill(0), h * lag, h);
      for (let i = 0; i < x.length; i++) x[i] += pushes[i];
      if (!rods.restore(x)) return false;
    }
    for (let i = 0; i < x.length; i++) v[i] += (x[i] - free[i]) / h;
    return chains.bounce(before.subarray(0, x.length));
  }
}
