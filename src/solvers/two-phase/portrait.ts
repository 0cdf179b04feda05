// The fields of the liquid where people look at them. Cells count by their mass, so that the surface shows the
// liquid's own values and not the air's. The stress fades across the smoothed surface, and is read at its inner edge.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import { boreAt } from '../../geometry/phases';
import { deriveFields, type FieldValues, toReading } from '../derived-fields';
import type { FlowState, Painting, Portrait } from '../implicit/discrete-flow';
import type { DisplayMesh, Reading } from '../simulation';
import { streamRangeOf } from '../stream-range';
import { Gradients } from './gradients';
import { AXES, type Pair, type PhaseGrid } from './grid';
import { liquidMesh } from './liquid-mesh';
import { PhaseState } from './state';
import { HALF_WIDTH, Surface } from './surface';

/** How a field behaves on the rim. One that `isOdd` is 0 on the axis, and one that `sticks` on the tube's bore. */
interface Habit {
  isOdd?: boolean;
  sticks?: boolean;
}

export class LiquidPortrait implements Portrait {
  readonly isMoving = true;
  private readonly surface: Surface;
  private readonly gradients: Gradients;
  /** Both in the cells. */
  private readonly pressure: Float64Array;
  private readonly stream: Float64Array;
  /** The way from each cell to that inner edge. */
  private readonly inward: Pair<Float64Array>;
  private state!: PhaseState;
  private read: Float64Array | undefined;
  private sitter: FlowState | undefined;
  private painted!: DisplayMesh;

  constructor(
    private readonly grid: PhaseGrid,
    private readonly polymer: Polymer,
    private readonly Re: number,
  ) {
    [this.surface, this.gradients] = [new Surface(grid), new Gradients(grid)];
    [this.pressure, this.stream] = grid.blankPair();
    this.inward = grid.blankPair();
  }

  mesh(): DisplayMesh {
    return this.painted;
  }

  paint(subject: FlowState): Painting {
    this.sitter = subject;
    this.look(subject.state);
    this.painted = liquidMesh(this.grid, (corner) => this.surface.levelAtCorner(this.state.level, corner));
    const fields = this.fieldsAt(this.painted.positions, subject.Wi);
    return { fields, streamRange: streamRangeOf(fields.streamFunction, []) };
  }

  probe([x, y]: Point, subject = this.sitter): Reading | undefined {
    const { left, h, columns, rows, phases } = this.grid;
    const point = [x, Math.abs(y)];
    const top = phases.tube && x < 0 ? boreAt(phases.tube, x) : rows * h;
    if (!subject || x < left || x > left + columns * h || point[1] > top) return undefined;
    this.look(subject.state);
    const [level] = this.samplerAt(point, this.grid.isFluid)(this.state.level);
    return level > 0 ? toReading(this.fieldsAt(point, subject.Wi), y < 0) : undefined;
  }

  private look(values: Float64Array): void {
    if (values === this.read) return;
    const { grid, surface, gradients, pressure, stream } = this;
    const { cells, stride, radii, h, steps, isInner } = grid;
    [this.read, this.state] = [values, new PhaseState(grid, values)];
    const { level, velocity, pressure: p } = this.state;
    surface.read(level);
    gradients.weigh(surface.density);
    gradients.find(velocity);
    const [{ cornerShare, tension }, [u]] = [surface, velocity];
    const meanOf = (corners: Float64Array, k: number): number =>
      (corners[k] + corners[k + 1] + corners[k + stride] + corners[k + stride + 1]) / 4;
    for (const k of cells) {
      // The smoothed jump is completed, to give the pressure on the liquid's side of the surface.
      pressure[k] = this.Re * (meanOf(p, k) + tension[k] * (meanOf(cornerShare, k) - 1));
      const inner = u[k - stride] * (radii[k] - 0.75) + u[k] * (radii[k] - 0.25);
      stream[k] = stream[k - stride] + 0.5 * h * h * inner;
      for (const axis of AXES) {
        const [step, isOpen] = [steps[axis], isInner[axis]];
        const slope = (isOpen[k] * (level[k] - level[k - step]) + isOpen[k + step] * (level[k + step] - level[k])) / 2;
        this.inward[axis][k] = h * slope * Math.max(0, HALF_WIDTH - level[k]);
      }
    }
  }

  /** Interpolates between the centres, each with this weight as well. `points` holds x, y of each. */
  private samplerAt(points: ArrayLike<number>, mass: ArrayLike<number>) {
    const { left, h, columns, rows, stride, isFluid, phases } = this.grid;
    const count = points.length / 2;
    const [firsts, weights] = [new Int32Array(count), new Float64Array(4 * count)];
    const [fromAxis, fromBore] = [new Float64Array(count), new Float64Array(count)];
    const around = [0, 1, stride, stride + 1];
    for (let n = 0; n < count; n++) {
      const [x, y] = [points[2 * n], points[2 * n + 1]];
      const along = Math.max(0, Math.min(columns - 1, (x - left) / h - 0.5));
      const across = Math.max(0, Math.min(rows - 1, y / h - 0.5));
      const [i, j] = [Math.floor(along), Math.floor(across)];
      firsts[n] = (j + 1) * stride + i + 1;
      let total = 1e-30;
      for (let c = 0; c < 4; c++) {
        const k = firsts[n] + around[c];
        const share = (c % 2 === 0 ? 1 - along + i : along - i) * (c < 2 ? 1 - across + j : across - j);
        weights[4 * n + c] = isFluid[k] * mass[k] * (share + 1e-9);
        total += weights[4 * n + c];
      }
      for (let c = 0; c < 4; c++) weights[4 * n + c] /= total;
      fromAxis[n] = Math.max(0, Math.min(1, (2 * y) / h));
      fromBore[n] = phases.tube && x < 0 ? Math.max(0, Math.min(1, (2 * (boreAt(phases.tube, x) - y)) / h)) : 1;
    }
    return (values: Float64Array, { isOdd, sticks }: Habit = {}): Float64Array => {
      const samples = new Float64Array(count);
      for (let n = 0; n < count; n++) {
        for (let c = 0; c < 4; c++) samples[n] += weights[4 * n + c] * values[firsts[n] + around[c]];
        samples[n] *= (isOdd ? fromAxis[n] : 1) * (sticks ? fromBore[n] : 1);
      }
      return samples;
    };
  }

  private fieldsAt(points: ArrayLike<number>, Wi: number): FieldValues {
    const { velocity, strain } = this.state;
    const { alongX, alongY } = this.gradients;
    const sample = this.samplerAt(points, this.surface.density);
    const kinematics = {
      velocityX: sample(velocity[0], { sticks: true }),
      velocityY: sample(velocity[1], { sticks: true, isOdd: true }),
      pressure: sample(this.pressure),
      streamFunction: sample(this.stream, { isOdd: true }),
      gradientXX: sample(alongX[0]),
      gradientXY: sample(alongY[0], { isOdd: true }),
      gradientYX: sample(alongX[1], { isOdd: true }),
      gradientYY: sample(alongY[1]),
    };
    const shifts = this.inward.map((values) => sample(values));
    const beneath = Float64Array.from(points, (value, i) => value + shifts[i % 2][i >> 1]);
    const sampleBeneath = this.samplerAt(beneath, this.surface.density);
    const state = strain
      .slice(0, this.polymer.arrays)
      .map((values, part) => sampleBeneath(values, { isOdd: part === 1 }));
    return deriveFields(kinematics, this.polymer, state, Wi);
  }
}
