// The mixed update of the Oldroyd-B stress (Yu, Sakai and Sethian 2007, equations 24 to 26 and 34 to 36): first-order
// upwind transport and explicit stretching, with implicit relaxation. With e the stress over the polymer's viscosity,
//
//   (λ + Δt) e′ = λ [e + Δt (−u·∇e + L e + e Lᵀ)] + 2 Δt H D,      λ = Wi H,      L_ij = ∂u_i/∂x_j.
//
// The paper divides by λ, which is 0 in the air.
import type { Gradients } from './gradients';
import type { Pair, PhaseGrid } from './grid';

export class PolymerStress {
  private readonly carried: Float64Array[];
  /** The cells that hold some liquid. */
  private readonly wet: Int32Array;

  constructor(
    private readonly grid: PhaseGrid,
    private readonly gradients: Gradients,
  ) {
    this.carried = [...grid.blankPair(), ...grid.blankPair()];
    this.wet = new Int32Array(grid.cells.length);
  }

  /** The gradients must be those of `velocity`. */
  advance(
    strain: readonly Float64Array[],
    velocity: Pair<Float64Array>,
    share: Float64Array,
    Wi: number,
    dt: number,
  ): void {
    const { cells, radii, h } = this.grid;
    let count = 0;
    for (let n = 0; n < cells.length; n++) if (share[cells[n]] > 0) this.wet[count++] = cells[n];
    const wet = this.wet.subarray(0, count);
    for (const [part, values] of strain.entries()) this.carry(this.carried[part], values, velocity, wet, dt / h);
    const [oldXX, oldXY, oldYY, oldHoop] = this.carried;
    const [xx, xy, yy, hoop] = strain;
    const [[ux, vx], [uy, vy], v] = [this.gradients.alongX, this.gradients.alongY, velocity[1]];
    for (const values of strain) values.fill(0);
    for (let n = 0; n < count; n++) {
      const k = wet[n];
      const memory = (Wi * share[k]) / (Wi * share[k] + dt);
      const gain = (dt * share[k]) / (Wi * share[k] + dt);
      const [a, b, c] = [oldXX[k], oldXY[k], oldYY[k]];
      const around = v[k] / (radii[k] * h);
      xx[k] = memory * (a + 2 * dt * (ux[k] * a + uy[k] * b)) + 2 * gain * ux[k];
      xy[k] = memory * (b + dt * (vx[k] * a + (ux[k] + vy[k]) * b + uy[k] * c)) + gain * (uy[k] + vx[k]);
      yy[k] = memory * (c + 2 * dt * (vx[k] * b + vy[k] * c)) + 2 * gain * vy[k];
      hoop[k] = memory * oldHoop[k] * (1 + 2 * dt * around) + 2 * gain * around;
    }
  }

  /**
   * Adds `viscosity` ∇·e/ρ. On a face, each cell's stress counts as much as the other's mass: the lighter side sets the
   * traction, and the work done matches that of `Gradients`. At the rim the stress is copied outward.
   */
  addForce(
    [outX, outY]: Pair<Float64Array>,
    [xx, xy, yy, hoop]: readonly Float64Array[],
    density: Float64Array,
    viscosity: number,
  ): void {
    const { cells, radii, stride, h } = this.grid;
    const { before, after } = this.gradients;
    const [[beforeX, beforeY], [afterX, afterY]] = [before, after];
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const above = k + stride;
      const below = k - stride;
      const inverse = 1 / radii[k];
      const east = beforeX[k + 1];
      const west = afterX[k];
      const north = beforeY[above] * (1 + 0.5 * inverse);
      const south = afterY[k] * (1 - 0.5 * inverse);
      const scale = viscosity / (h * density[k]);
      outX[k] +=
        scale *
        (east * (xx[k + 1] - xx[k]) +
          west * (xx[k] - xx[k - 1]) +
          north * (xy[above] - xy[k]) +
          south * (xy[k] - xy[below]) +
          inverse * xy[k]);
      outY[k] +=
        scale *
        (east * (xy[k + 1] - xy[k]) +
          west * (xy[k] - xy[k - 1]) +
          north * (yy[above] - yy[k]) +
          south * (yy[k] - yy[below]) +
          inverse * (yy[k] - hoop[k]));
    }
  }

  private carry(
    out: Float64Array,
    values: Float64Array,
    [u, v]: Pair<Float64Array>,
    wet: Int32Array,
    ratio: number,
  ): void {
    const { stride } = this.grid;
    const [isInnerX, isInnerY] = this.grid.isInner;
    for (let n = 0; n < wet.length; n++) {
      const k = wet[n];
      const own = values[k];
      const alongX = u[k] > 0 ? isInnerX[k] * (own - values[k - 1]) : isInnerX[k + 1] * (values[k + 1] - own);
      const alongY =
        v[k] > 0 ? isInnerY[k] * (own - values[k - stride]) : isInnerY[k + stride] * (values[k + stride] - own);
      out[k] = own - ratio * (u[k] * alongX + v[k] * alongY);
    }
  }
}
