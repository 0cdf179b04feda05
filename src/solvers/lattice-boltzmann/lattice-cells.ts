// The polymer's stress in every cell, after Bergamasco, Izquierdo and Ammar (2013), equation 14:
//
//   τ + Δt_x u·∇τ = τ*,      with τ* that of a steady lattice under the cell's own gradient.
//
// It is solved together with the flow, by relaxation in which each cell takes its own step.
import type { Address } from '../../numerics/workspace';
import type { PolymerReader } from '../derived-fields';
import type { CellMarch } from '../finite-volume/cell-march';
import { UX, UY, VX, VY } from '../finite-volume/kinematics';
import { EXCESS, type LatticeTable } from './lattice-table';

/** Of the time in which a cell is flushed. */
const COURANT = 0.6;
/** The share of its way to τ* that a relaxed polymer goes in a sweep. */
const RELAXATION = 0.5;

/** A cell holds τ, and its own lattice's c − I, which is for pictures only and is not advected. */
export const LATTICE_READER: PolymerReader = {
  stress: ([xx, xy, yy], count) => [xx, xy, yy, new Float64Array(count)],
  conformation: ([, , , xx, xy, yy], count) => [
    xx.map((value) => 1 + value),
    xy,
    yy.map((value) => 1 + value),
    new Float64Array(count).fill(1),
  ],
};

export class LatticeCells {
  readonly state: Address;
  /** The cells that hold fluid, and the ghosts through which it enters. */
  private readonly live: Int32Array;
  /** τ* */
  private readonly goal: Address;
  private readonly gains: Address;
  private readonly rate: Address;
  private readonly before: Address;

  constructor(private readonly march: CellMarch) {
    const { space } = march;
    this.live = march.cells.live;
    [this.state, this.goal] = [space.reserve(EXCESS), space.reserve(3)];
    [this.gains, this.rate, this.before] = [0, 1, 2].map(() => space.reserve());
    march.addOtherStress = (stress) => space.kernels.addScaled(stress, this.state, 1, 3 * space.size);
  }

  /** Gives the polymer the stress of a Newtonian fluid of this viscosity. */
  startViscous(viscosity: number): void {
    const { space, gradient } = this.march;
    const [ux, uy, vx, vy] = [UX, UY, VX, VY].map((part) => space.part(gradient, part));
    space.kernels.setSum(space.part(this.state, 0), viscosity, ux, -viscosity, vy, space.size);
    space.kernels.setSum(space.part(this.state, 1), viscosity, uy, viscosity, vx, space.size);
    space.kernels.setSum(space.part(this.state, 2), -viscosity, ux, viscosity, vy, space.size);
  }

  /** Looks up every cell's lattice. Returns the keys of the entries that the table lacks for that. */
  consult(table: LatticeTable, Wi: number, viscosity: number): number[] {
    const { live } = this;
    const { space } = this.march;
    const { size } = space;
    const [gradient, goal, state] = [
      space.view(this.march.gradient, 4),
      space.view(this.goal, 3),
      space.view(this.state, EXCESS),
    ];
    const { excess } = table;
    const missing = new Set<number>();
    for (let n = 0; n < live.length; n++) {
      const k = live[n];
      const stretch = gradient[UX * size + k] - gradient[VY * size + k];
      table.locate(Wi * stretch, Wi * gradient[UY * size + k], Wi * gradient[VX * size + k]);
      if (!table.evaluate(missing)) continue;
      for (let c = 0; c < 3; c++) {
        goal[c * size + k] = (viscosity / Wi) * excess[c];
        state[(3 + c) * size + k] = excess[3 + c];
      }
    }
    return [...missing].sort((a, b) => a - b);
  }

  /** One sweep, after `consult`. `lag` is Δt_x. */
  relax(lag: number, Wi: number): void {
    const { live, rate, before } = this;
    const { space, transport } = this.march;
    const { kernels, size } = space;
    const [gains, flushing, goal] = [space.view(this.gains), space.view(transport.flushing), space.view(this.goal, 3)];
    for (let n = 0; n < live.length; n++) {
      const k = live[n];
      // A taut polymer answers a change of the gradient as a very viscous fluid would, and so must move slowly.
      const tension = Wi * Math.abs(goal[k] + goal[2 * size + k]);
      gains[k] = 1 / ((1 + tension) / RELAXATION + (lag * flushing[k]) / COURANT);
    }
    for (let c = 0; c < 3; c++) {
      const stress = space.part(this.state, c);
      space.copy(before, stress);
      // Heun's two stages, since one alone lets ripples grow on a fine grid.
      for (let stage = 0; stage < 2; stage++) {
        kernels.setSum(rate, 1 / lag, space.part(this.goal, c), -1 / lag, stress, size);
        transport.add(rate, stress, c === 1 ? -1 : 1);
        kernels.addProduct(stress, this.gains, rate, lag, size);
      }
      kernels.setSum(stress, 0.5, stress, 0.5, before, size);
    }
  }
}
