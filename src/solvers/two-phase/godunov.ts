// The unsplit second-order Godunov scheme of Colella (1990), as in equations 27 to 29 of Yu, Sakai and Sethian (2007).
// A value is extrapolated from each cell to its faces at the half step,
//
//   q ± (h/2) q_x − (Δt/2) (u q_x + v q_y − F),
//
// with limited fourth-order slopes along the face's normal and an upwind difference across it. A face then takes the
// value from its upwind side.
import { AXES, type Pair, type PhaseGrid } from './grid';

/** `wanted`, but no steeper than twice either difference, and level at an extremum. */
function limited(wanted: number, before: number, after: number): number {
  if (before * after <= 0) return 0;
  const most = 2 * (Math.abs(before) < Math.abs(after) ? before : after);
  return Math.abs(wanted) < Math.abs(most) ? wanted : most;
}

export class Godunov {
  /** Across a cell. */
  private readonly slopes: Pair<Float64Array>;
  /** The values at the half step, from which the slopes along each axis reach the faces. */
  private readonly centres: Pair<Float64Array>;
  private readonly jumps: Pair<Float64Array>;
  private readonly rough: Float64Array;
  /** The cells that have each face on the rim or the axis, with the step from there to the opposite face. */
  private readonly rim: { axis: number; face: number; inward: number }[];

  /** A field that `isDistance` keeps its slope up to the rim. Any other is level there. */
  constructor(
    private readonly grid: PhaseGrid,
    isDistance: boolean,
  ) {
    [this.slopes, this.centres, this.jumps] = [grid.blankPair(), grid.blankPair(), grid.blankPair()];
    this.rough = grid.blank();
    const { walls, openings, steps, cells, stride } = grid;
    const onAxis = Array.from(cells.subarray(0, grid.columns), (face) => ({ axis: 1, face, inward: stride }));
    const others = [...walls, ...openings].map(({ axis, face, side }) => ({ axis, face, inward: -side * steps[axis] }));
    this.rim = isDistance ? [...onAxis, ...others] : [];
  }

  /** `source` is F. */
  predict(values: Float64Array, [u, v]: Pair<Float64Array>, dt: number, source?: Float64Array): void {
    const { cells, stride, h, isInner } = this.grid;
    for (const axis of AXES) this.findSlopes(values, axis);
    const [alongX, alongY] = this.slopes;
    const [jumpsX, jumpsY] = this.jumps;
    const [centresX, centresY] = this.centres;
    const [isInnerX, isInnerY] = isInner;
    const ratio = dt / h;
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const cx = ratio * u[k];
      const cy = ratio * v[k];
      const upwindX =
        cx > 0
          ? jumpsX[k] + 0.5 * isInnerX[k] * (1 - cx) * (alongX[k] - alongX[k - 1])
          : jumpsX[k + 1] + 0.5 * isInnerX[k + 1] * (1 + cx) * (alongX[k] - alongX[k + 1]);
      const upwindY =
        cy > 0
          ? jumpsY[k] + 0.5 * isInnerY[k] * (1 - cy) * (alongY[k] - alongY[k - stride])
          : jumpsY[k + stride] + 0.5 * isInnerY[k + stride] * (1 + cy) * (alongY[k] - alongY[k + stride]);
      const forced = source ? values[k] + 0.5 * dt * source[k] : values[k];
      centresX[k] = forced - 0.5 * (cx * alongX[k] + cy * upwindY);
      centresY[k] = forced - 0.5 * (cy * alongY[k] + cx * upwindX);
    }
  }

  /** For the velocity along `axis`: its own values on the faces that it crosses, by Burgers's Riemann problem. */
  solveRiemann(out: Float64Array, axis: 0 | 1): void {
    const { cells, openings } = this.grid;
    const [step, isInner] = [this.grid.steps[axis], this.grid.isInner[axis]];
    const [centres, slopes] = [this.centres[axis], this.slopes[axis]];
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const before = centres[k - step] + 0.5 * slopes[k - step];
      const after = centres[k] - 0.5 * slopes[k];
      out[k] = !isInner[k] || (before < 0 && after > 0) ? 0 : before + after > 0 ? before : after;
    }
    for (const opening of openings) if (opening.axis === axis) out[opening.face] = centres[opening.cell];
  }

  /** Adds `factor` times u·∇q at the half step, where u is given on the faces. */
  addTransport(out: Float64Array, crossing: Pair<Float64Array>, factor: number): void {
    const { cells, h } = this.grid;
    const scale = factor / (2 * h);
    for (const axis of AXES) {
      const [step, isInner, speed] = [this.grid.steps[axis], this.grid.isInner[axis], crossing[axis]];
      const [centres, slopes] = [this.centres[axis], this.slopes[axis]];
      for (let n = 0; n < cells.length; n++) {
        const k = cells[n];
        const next = k + step;
        const near =
          speed[k] > 0 && isInner[k] ? centres[k - step] + 0.5 * slopes[k - step] : centres[k] - 0.5 * slopes[k];
        const far =
          speed[next] < 0 && isInner[next] ? centres[next] - 0.5 * slopes[next] : centres[k] + 0.5 * slopes[k];
        out[k] += scale * (speed[k] + speed[next]) * (far - near);
      }
    }
  }

  private findSlopes(values: Float64Array, axis: 0 | 1): void {
    const { rough, grid } = this;
    const { cells } = grid;
    const [step, isInner, jumps, slopes] = [grid.steps[axis], grid.isInner[axis], this.jumps[axis], this.slopes[axis]];
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      jumps[k] = isInner[k] * (values[k] - values[k - step]);
    }
    for (const end of this.rim) if (end.axis === axis) jumps[end.face] = jumps[end.face + end.inward];
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      rough[k] = limited(0.5 * (jumps[k] + jumps[k + step]), jumps[k], jumps[k + step]);
    }
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const wanted = (2 / 3) * (jumps[k] + jumps[k + step]) - (rough[k - step] + rough[k + step]) / 6;
      slopes[k] = isInner[k] & isInner[k + step] ? limited(wanted, jumps[k], jumps[k + step]) : rough[k];
    }
  }
}
