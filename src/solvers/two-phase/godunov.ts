// The unsplit second-order Godunov scheme of Colella (1990), as in equations 27 to 29 of Yu, Sakai and Sethian (2007).
// A value is extrapolated from each cell to its faces at the half step,
//
//   q ± (h/2) q_x − (Δt/2) (u q_x + v q_y − F),
//
// with limited fourth-order slopes along the face's normal and an upwind difference across it. A face then takes the
// value from its upwind side.
import { type Address, Workspace } from '../../numerics/workspace';
import { AXES, type Pair, type PhaseGrid } from './grid';

/** In cells: how near the surface a ridge matters, and the second difference that marks one. */
const RIDGE = { depth: 3, bend: 0.6 };

export class Godunov {
  private readonly workspace = new Workspace();
  /** Across a cell. */
  private readonly slopes: Address[];
  /** The values at the half step, from which the slopes along each axis reach the faces. */
  private readonly centres: Address[];
  private readonly inner: Address[];
  private readonly values: Address;
  private readonly jumps: Address;
  private readonly rough: Address;
  private readonly speed: Address;
  private readonly span: [from: number, to: number];
  /** By axis, the faces on the rim or the axis, with the step to the opposite face of their cell. */
  private readonly rim: { face: number; inward: number }[][];

  /** A field that `isDistance` keeps its slope up to the rim and up to a ridge. Any other is level there. */
  constructor(
    private readonly grid: PhaseGrid,
    private readonly isDistance: boolean,
  ) {
    const { walls, openings, steps, cells, stride, size, rows } = grid;
    const reserve = () => this.workspace.reserve(size);
    [this.slopes, this.centres] = [AXES.map(reserve), AXES.map(reserve)];
    [this.values, this.jumps, this.rough, this.speed] = Array.from({ length: 4 }, reserve);
    this.inner = grid.isInner.map((isInner) => this.workspace.storeDoubles(isInner));
    this.span = [stride, stride * (rows + 1)];
    const onAxis = Array.from(cells.subarray(0, grid.columns), (face) => ({ axis: 1, face, inward: stride }));
    const others = [...walls, ...openings].map(({ axis, face, side }) => ({ axis, face, inward: -side * steps[axis] }));
    this.rim = AXES.map((axis) => [...onAxis, ...others].filter((end) => isDistance && end.axis === axis));
  }

  /** `source` is F. */
  predict(values: Float64Array, velocity: Pair<Float64Array>, dt: number, source?: Float64Array): void {
    const { centres, jumps, speed, span } = this;
    const { kernels } = this.workspace;
    const { steps, h, size } = this.grid;
    this.view(this.values).set(values);
    if (source) this.view(speed).set(source);
    for (const own of centres) kernels.setSum(own, 1, this.values, source ? dt / 2 : 0, speed, size);
    for (const axis of AXES) {
      const [step, inner, slopes, differences] = [steps[axis], this.inner[axis], this.slopes[axis], this.view(jumps)];
      kernels.faceJumps(jumps, this.values, inner, step, span[0], size - 2);
      for (const { face, inward } of this.rim[axis]) differences[face] = differences[face + inward];
      kernels.fourthOrderSlopes(slopes, this.rough, jumps, inner, step, ...span);
      if (this.isDistance) this.sharpenRidges(values, velocity[axis], axis);
      this.view(speed).set(velocity[axis]);
      kernels.carryCentres(centres[axis], centres[1 - axis], slopes, jumps, inner, speed, dt / h, step, ...span);
    }
  }

  /** For the velocity along `axis`: its own values on the faces that it crosses, by Burgers's Riemann problem. */
  solveRiemann(out: Float64Array, axis: 0 | 1): void {
    const { cells, openings } = this.grid;
    const [step, isInner] = [this.grid.steps[axis], this.grid.isInner[axis]];
    const [centres, slopes] = [this.view(this.centres[axis]), this.view(this.slopes[axis])];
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
    const { centres, slopes, inner, speed, rough, span } = this;
    const { cells, h, steps } = this.grid;
    const sums = this.view(rough).fill(0);
    for (const axis of AXES) {
      this.view(speed).set(crossing[axis]);
      this.workspace.kernels.addFaceTransport(
        rough,
        centres[axis],
        slopes[axis],
        inner[axis],
        speed,
        steps[axis],
        ...span,
      );
    }
    const scale = factor / (2 * h);
    for (let n = 0; n < cells.length; n++) out[cells[n]] += scale * sums[cells[n]];
  }

  /** A sheet a few cells thick has a ridge of φ down its middle. Were that levelled, the sheet would thin too slowly. */
  private sharpenRidges(values: Float64Array, speed: Float64Array, axis: 0 | 1): void {
    const { cells, steps } = this.grid;
    const [step, jumps, slopes] = [steps[axis], this.view(this.jumps), this.view(this.slopes[axis])];
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      if (Math.abs(values[k]) < RIDGE.depth && Math.abs(jumps[k + step] - jumps[k]) > RIDGE.bend)
        slopes[k] = speed[k] > 0 ? jumps[k] : jumps[k + step];
    }
  }

  private view(address: Address): Float64Array {
    return this.workspace.doubles(address, this.grid.size);
  }
}
