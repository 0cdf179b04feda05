// Makes a velocity free of divergence, by the gradient of a pressure:
//
//   u ← u − k ∇φ,      ∇·(k ∇φ) = ∇·u,      k = H⁻¹ 1.
//
// The mobility k is the velocity that a uniform force gives. With much inertia it is the time step, and
// this is the usual projection (Chorin 1968). In creeping flow it is the profile of a channel, so the
// pressure along a narrow passage is found at once, which plain Uzawa iterations are slow to do.
import { AXES } from '../../geometry/cut-grid';
import { type Goal, Multigrid } from '../../numerics/multigrid';
import { noConductances } from '../../numerics/multigrid-level';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import type { Faces } from './faces';
import type { Viscous } from './viscous';

const ROUGHLY: Goal = { reduction: 0.02, mostCycles: 4 };

export class Projector {
  readonly multigrid: Multigrid;
  /** Each is an array for either axis. */
  readonly areas: Address;
  readonly fluxes: Address;
  readonly mobility: Address;
  /** φ, of the last projection. */
  readonly potential: Address;
  /** The flux that each cell gained before it. */
  readonly excess: Address;
  private readonly space: CellSpace;
  private readonly pulls: Address;
  private readonly residual: Address;

  constructor(private readonly faces: Faces) {
    const { space } = faces;
    const { widths, stride, isPeriodic, areas } = space.grid;
    this.space = space;
    this.multigrid = new Multigrid(space.workspace, { widths, stride, isPeriodic });
    [this.areas, this.fluxes, this.mobility, this.pulls] = [0, 1, 2, 3].map(() => space.reserve(2));
    [this.potential, this.excess, this.residual] = [0, 1, 2].map(() => space.reserve());
    for (const axis of AXES) space.view(space.part(this.areas, axis)).set(areas[axis]);
  }

  /** After the viscous operators have changed. */
  adopt(viscous: readonly Viscous[]): void {
    const { space, faces } = this;
    const conductances = noConductances(space.size);
    for (const axis of AXES) {
      const own = viscous[axis];
      space.copy(this.residual, own.volumes);
      own.correct(space.part(this.mobility, axis), this.residual, ROUGHLY);
      const [mobility, pulls] = [this.mobility, this.pulls].map((both) => space.view(space.part(both, axis)));
      const [volumes, inverse] = [own.volumes, own.multigrid.finest.inverse].map((address) => space.view(address));
      for (const k of faces.unknowns[axis]) {
        // The true k is at least this, and a rough one must not be less.
        mobility[k] = Math.max(mobility[k], volumes[k] * inverse[k]);
        pulls[k] = mobility[k] / faces.gapOf(axis, k);
        const conductance = space.grid.areas[axis][k] * pulls[k];
        if (space.isInside(k, axis)) conductances.links[axis][k] = conductance;
        else conductances.walls[0][k - 1] = conductance;
      }
    }
    this.multigrid.setOperator(conductances);
  }

  /** Sets `fluxes`, and returns their length as a vector. */
  findFluxes(velocity: Address): number {
    const { kernels, size } = this.space;
    kernels.setProduct(this.fluxes, this.areas, velocity, 1, 2 * size);
    return Math.sqrt(kernels.dot(this.fluxes, this.fluxes, 2 * size));
  }

  /** The goal's `floor` is a share of the fluxes. False if it was missed. */
  project(velocity: Address, goal: Goal): boolean {
    const { space, potential, excess, residual } = this;
    const { steps } = space.grid;
    const floor = (goal.floor ?? 0) * this.findFluxes(velocity);
    for (const axis of AXES)
      space.pair(excess, space.isCell, space.part(this.fluxes, axis), [1, 0], [-1, steps[axis]], axis > 0);
    space.copy(residual, excess);
    const isMet = this.multigrid.solve(potential, residual, { ...goal, floor });
    space.join(potential);
    for (const axis of AXES) {
      const own = space.part(velocity, axis);
      space.pair(own, space.part(this.pulls, axis), potential, [-1, 0], [1, -steps[axis]], true);
      space.join(own);
    }
    return isMet;
  }
}
