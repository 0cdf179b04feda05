// The explicit viscous term ∇·(2μD)/ρ about an axis, by central differences. A face has the harmonic mean of its cells'
// viscosities, so that liquid cannot drag the light air beside it faster than a step can follow.
import type { Kernels } from '../../numerics/kernel-types';
import { createVectors } from '../../numerics/vector-ops';
import type { Pair, PhaseGrid } from './grid';

/** Of Gershgorin's bound, which leaves out the mixed derivatives. */
const SAFETY = 0.9;

export class Viscosity {
  private readonly inCells: Float64Array;
  /** μ r on the faces: 0 on the axis and the open sides, and doubled at a wall, which is half a cell off. */
  private readonly onFaces: Pair<Float64Array>;
  /** The same for the velocity along the face, which is 0 where the wall slips. */
  private readonly grips: Pair<Float64Array>;
  /** 1/(ρ r h²) */
  private readonly mobility: Float64Array;
  private readonly hoop: Float64Array;
  /** ∂v/∂x and ∂u/∂y in the cells, times h. */
  private readonly crossRates: Pair<Float64Array>;
  private readonly forcing: Pair<Float64Array>;
  /** One component of the velocity, after an even number of steps and after an odd one. */
  private readonly levels: Pair<Float64Array>;
  private readonly kernels: Kernels;

  constructor(private readonly grid: PhaseGrid) {
    const { vectors, ops } = createVectors(10, grid.size);
    const pair = (n: number): Pair<Float64Array> => [vectors[2 * n], vectors[2 * n + 1]];
    this.kernels = ops.kernels;
    [this.onFaces, this.grips, this.forcing, this.levels, [this.mobility, this.hoop]] = [0, 1, 2, 3, 4].map(pair);
    [this.crossRates, this.inCells] = [grid.blankPair(), grid.blank()];
  }

  /** Takes the cells' materials, and returns the longest stable step. */
  set(share: Float64Array, density: Float64Array, liquid: number, air: number, slips: Pair<Uint8Array>): number {
    const { inCells, onFaces, grips, mobility, hoop } = this;
    const { cells, radii, stride, isInner, walls, h } = this.grid;
    const [across, up] = onFaces;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const own = air + (liquid - air) * share[k];
      inCells[k] = own;
      across[k] = (isInner[0][k] * 2 * radii[k] * own * inCells[k - 1]) / (own + inCells[k - 1]);
      up[k] = (isInner[1][k] * (2 * radii[k] - 1) * own * inCells[k - stride]) / (own + inCells[k - stride]);
      mobility[k] = 1 / (density[k] * radii[k] * h * h);
      hoop[k] = (2 * own * mobility[k]) / radii[k];
    }
    for (const { cell, face, axis, side } of walls)
      onFaces[axis][face] = (2 * radii[cell] + axis * side) * inCells[cell];
    grips[0].set(across);
    grips[1].set(up);
    for (const { face, axis } of walls) if (slips[axis][face]) grips[axis][face] = 0;
    let fastest = 0;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const alongX = across[k] + across[k + 1];
      const alongY = up[k] + up[k + stride];
      const rate = mobility[k] * (alongX + alongY + (alongX > alongY ? alongX : alongY));
      if (rate > fastest) fastest = rate;
    }
    return SAFETY / fastest;
  }

  /** Integrates ∂u/∂t = ∇·(2μD)/ρ + `others` over `count` steps. The mixed derivatives keep their first values. */
  advance(velocity: Pair<Float64Array>, others: Pair<Float64Array>, dt: number, count: number): void {
    this.setForcing(velocity, others);
    const { onFaces, grips, forcing, levels, mobility, hoop } = this;
    const { stride, size } = this.grid;
    for (let axis = 0; axis < 2; axis++) {
      const links = axis === 0 ? [onFaces[0], grips[1]] : [grips[0], onFaces[1]];
      const [given, weights, across, up, around] = [forcing[axis], mobility, ...links, hoop].map(
        (view) => view.byteOffset,
      );
      levels[0].set(velocity[axis]);
      for (let taken = 0; taken < count; taken++) {
        const [from, to] = [levels[taken % 2].byteOffset, levels[1 - (taken % 2)].byteOffset];
        this.kernels.diffuseCells(to, from, given, weights, across, up, around, axis, dt, stride, size);
      }
      velocity[axis].set(levels[count % 2]);
    }
  }

  private setForcing([u, v]: Pair<Float64Array>, [othersX, othersY]: Pair<Float64Array>): void {
    const { cells, stride } = this.grid;
    const { mobility } = this;
    const [isInnerX, isInnerY] = this.grid.isInner;
    const [vx, uy] = this.crossRates;
    const [across, up] = this.onFaces;
    const [forcingX, forcingY] = this.forcing;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      vx[k] = 0.5 * (isInnerX[k] * (v[k] - v[k - 1]) + isInnerX[k + 1] * (v[k + 1] - v[k]));
      uy[k] = 0.5 * (isInnerY[k] * (u[k] - u[k - stride]) + isInnerY[k + stride] * (u[k + stride] - u[k]));
    }
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const above = k + stride;
      const shearX = isInnerY[above] * up[above] * (vx[k] + vx[above]) - isInnerY[k] * up[k] * (vx[k] + vx[k - stride]);
      const shearY =
        isInnerX[k + 1] * across[k + 1] * (uy[k] + uy[k + 1]) - isInnerX[k] * across[k] * (uy[k] + uy[k - 1]);
      forcingX[k] = othersX[k] + 0.5 * mobility[k] * shearX;
      forcingY[k] = othersY[k] + 0.5 * mobility[k] * shearY;
    }
    // Where ∂u/∂n = 0, the other half of the shear stress still acts.
    for (const { cell, axis, side } of this.grid.openings) {
      const stress = this.inCells[cell] * this.crossRates[1 - axis][cell];
      this.forcing[1 - axis][cell] += side * mobility[cell] * (this.grid.radii[cell] + axis / 2) * stress;
    }
  }
}
