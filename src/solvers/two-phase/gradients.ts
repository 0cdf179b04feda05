// ∇u at the centres of the cells, from velocities on their faces. A face has the mean of its two cells weighted by
// mass, so that liquid is not stretched by the air that slides past it. In one fluid this is the central difference.
import type { Pair, PhaseGrid } from './grid';

export class Gradients {
  /** ∂u/∂x and ∂v/∂x. */
  readonly alongX: Pair<Float64Array>;
  readonly alongY: Pair<Float64Array>;
  /** On each face, the share of the two cells' mass that lies in the one before it. It is 0 on the rim. */
  readonly before: Pair<Float64Array>;
  readonly after: Pair<Float64Array>;

  constructor(private readonly grid: PhaseGrid) {
    [this.alongX, this.alongY] = [grid.blankPair(), grid.blankPair()];
    [this.before, this.after] = [grid.blankPair(), grid.blankPair()];
  }

  weigh(density: Float64Array): void {
    const { cells, steps, isInner } = this.grid;
    for (let axis = 0; axis < 2; axis++) {
      const [step, isOpen, before, after] = [steps[axis], isInner[axis], this.before[axis], this.after[axis]];
      for (let n = 0; n < cells.length; n++) {
        const k = cells[n];
        before[k] = (isOpen[k] * density[k - step]) / (density[k - step] + density[k]);
        after[k] = isOpen[k] - before[k];
      }
    }
  }

  find(velocity: Pair<Float64Array>, slips?: Pair<Uint8Array>): void {
    const { cells, steps, walls, columns, h } = this.grid;
    const [along, scale] = [[this.alongX, this.alongY], 1 / h];
    for (let axis = 0; axis < 2; axis++) {
      const [step, before, after] = [steps[axis], this.before[axis], this.after[axis]];
      for (let part = 0; part < 2; part++) {
        const [values, out] = [velocity[part], along[axis][part]];
        for (let n = 0; n < cells.length; n++) {
          const k = cells[n];
          out[k] =
            scale * (after[k + step] * (values[k + step] - values[k]) + before[k] * (values[k] - values[k - step]));
        }
      }
    }
    for (const { cell, face, axis, side } of walls)
      for (let part = 0; part < 2; part++)
        if (part === axis || !slips?.[axis][face]) along[axis][part][cell] -= side * scale * velocity[part][cell];
    for (let n = 0; n < columns; n++) this.alongY[1][cells[n]] += scale * velocity[1][cells[n]];
  }
}
