// One lattice, run from equilibrium to its steady state under the gradient κ = [0, xy; yx, 0], in units of 1/λ.
// Anderson's extrapolation between spells of steps shortens the wait, and leaves the steady state as it is.
import { Lattice } from '../../fluids/fokker-planck/lattice';
import { Anderson } from '../../numerics/anderson';
import type { Pausable } from '../../numerics/pausable';
import { createVectors } from '../../numerics/vector-ops';
import type { Job } from '../crew/crew';
import { excessOf, faultOf, type Square, squareOf } from './lattice-reading';
import { type LatticeSettings, latticeFor } from './method';

export interface LatticeSetup extends LatticeSettings {
  b: number;
}

export type Shears = readonly [xy: number, yx: number];

export interface SteadyLattice {
  /** As `excessOf` gives it. */
  excess: number[];
  square: Square;
  fault?: string;
}

/** The paper's, of the change in one step. */
const RESIDUAL = 1e-8;
/** In units of λ, in slow flow. */
const SPELL = 0.25;
const MOST_SPELLS = 400;
const REMEMBERED = 14;
/** Populations that are updated between pauses. */
const SLICE = 1_000_000;

/** Undefined if it is unstable. */
function* steadyLattice(setup: LatticeSetup, [xy, yx]: Shears): Pausable<SteadyLattice | undefined> {
  const rate = Math.max(Math.abs(xy + yx), Math.abs(xy), Math.abs(yx));
  const { side, step } = latticeFor(setup.b, rate, setup);
  const lattice = new Lattice(setup.b, side, setup.stencil);
  lattice.fill();
  lattice.drive(step, 0, xy, yx);
  const { vectors, ops } = createVectors(2 * REMEMBERED + 4, lattice.size);
  const [state, change, ...storage] = vectors;
  const anderson = new Anderson(ops, storage);
  // Some errors change sign at every step, and an odd count keeps them in sight.
  const steps = 2 * Math.ceil(SPELL / (1 + rate / 4) / step / 2) + 1;
  state.set(lattice.populations);
  for (let spell = 0; spell < MOST_SPELLS; spell++) {
    for (let n = 0; n < steps; n++) {
      lattice.step();
      if (n % Math.ceil(SLICE / lattice.size) === 0) yield;
    }
    change.set(lattice.populations);
    ops.addScaled(change, state, -1);
    const share = Math.sqrt(ops.dot(change, change) / ops.dot(state, state));
    if (!(share < 10)) return undefined;
    if (share < RESIDUAL * steps)
      return { excess: excessOf(lattice), square: squareOf(lattice), fault: faultOf(lattice) };
    anderson.advance(state, change);
    lattice.populations.set(state);
  }
  return undefined;
}

/** Its order has a gradient for each part, though the last parts may go without. */
export class LatticeJob implements Job<readonly Shears[], SteadyLattice | undefined> {
  constructor(
    private readonly setup: LatticeSetup,
    private readonly parts: readonly number[],
  ) {}

  *run(order: readonly Shears[]): Pausable<(SteadyLattice | undefined)[]> {
    const replies = [];
    for (const part of this.parts) replies.push(order[part] && (yield* steadyLattice(this.setup, order[part])));
    return replies;
  }
}
