// What the level set φ says of each cell: the share H of liquid, the density, and the curvature κ = ∇·(∇φ/|∇φ|).
// H rises smoothly over |φ| < ε (Yu, Sakai and Sethian 2007, section 3.4).
import type { PhaseGrid } from './grid';

/** ε, in cells: 0.75 (Δr + Δz). */
export const HALF_WIDTH = 1.5;
/** Beyond this, H is level over a whole cell. */
const REACH = HALF_WIDTH + 1.5;
/** Per cell. No sharper bend can be told from the grid, and the time step is chosen for this one. */
const SHARPEST = 2;

function heaviside(level: number): number {
  if (level >= HALF_WIDTH) return 1;
  if (level <= -HALF_WIDTH) return 0;
  return 0.5 * (1 + level / HALF_WIDTH + Math.sin((Math.PI * level) / HALF_WIDTH) / Math.PI);
}

/** A principal curvature of the zero level, from that of the level that lies `depth` inside it. */
const atSurface = (curvature: number, depth: number): number =>
  Math.max(-SHARPEST, Math.min(SHARPEST, curvature / Math.max(0.25, 1 - depth * curvature)));

export class Surface {
  readonly share: Float64Array;
  readonly cornerShare: Float64Array;
  /** From the mean of H over the cell's corners, so that surface tension acts only where there is mass. */
  readonly density: Float64Array;
  /** κ/We */
  readonly tension: Float64Array;
  /** The curvature in the plane of the picture, per cell. */
  readonly bend: Float64Array;
  /** One over the number of cells at each corner. */
  private readonly cornerWeights: Float64Array;
  /** 1 where all eight neighbours are cells, or their images in the axis. */
  private readonly isSurrounded: Uint8Array;
  private readonly besideRim: number[];
  private readonly around: number[];

  constructor(private readonly grid: PhaseGrid) {
    const { isFluid, stride } = grid;
    [this.share, this.cornerShare] = grid.blankPair();
    [this.tension, this.bend] = grid.blankPair();
    this.density = grid.blank().fill(1);
    this.cornerWeights = grid.blank().map((_, k) => {
      const count = k > stride ? isFluid[k] + isFluid[k - 1] + isFluid[k - stride] + isFluid[k - stride - 1] : 0;
      return count && 1 / count;
    });
    this.around = [-stride, 0, stride].flatMap((row) => [row - 1, row, row + 1]);
    const isCell = (k: number): number => isFluid[k < stride ? k + stride : k];
    this.isSurrounded = isFluid.map((own, k) => Number(own && this.around.every((step) => isCell(k + step))));
    this.besideRim = Array.from(grid.cells).filter((k) => !this.isSurrounded[k]);
  }

  /** `level` is 0 outside the cells. */
  levelAtCorner(level: Float64Array, k: number): number {
    const below = k - this.grid.stride;
    return this.cornerWeights[k] * (level[k] + level[k - 1] + level[below] + level[below - 1]);
  }

  read(level: Float64Array): void {
    const { share, cornerShare, density, tension, isSurrounded, grid } = this;
    const { cells, stride, size } = grid;
    const air = 1 / grid.phases.densityRatio;
    for (let k = stride + 1; k < size; k++)
      if (this.cornerWeights[k] > 0) cornerShare[k] = heaviside(this.levelAtCorner(level, k));
    for (let n = 0; n < cells.length; n++) {
      const k = cells[n];
      const mean = 0.25 * (cornerShare[k] + cornerShare[k + 1] + cornerShare[k + stride] + cornerShare[k + stride + 1]);
      share[k] = heaviside(level[k]);
      density[k] = air + (1 - air) * mean;
      if (isSurrounded[k] && Math.abs(level[k]) < REACH + 1) this.findCurvature(level, k);
      else tension[k] = 0;
    }
    for (const k of this.besideRim) if (Math.abs(level[k]) < REACH) this.borrowCurvature(level, k);
  }

  private findCurvature(level: Float64Array, k: number): void {
    const { stride, radii, h, phases } = this.grid;
    const above = k + stride;
    const below = radii[k] < 1 ? k : k - stride;
    const x = 0.5 * (level[k + 1] - level[k - 1]);
    const y = 0.5 * (level[above] - level[below]);
    const xx = level[k + 1] - 2 * level[k] + level[k - 1];
    const yy = level[above] - 2 * level[k] + level[below];
    const xy = 0.25 * (level[above + 1] - level[above - 1] - level[below + 1] + level[below - 1]);
    const slope = Math.sqrt(x * x + y * y) + 1e-9;
    // Where φ has a ridge, as on the axis of a thread, its central difference is no guide to the depth.
    const depth = slope > 0.75 ? level[k] / slope : level[k];
    this.bend[k] = atSurface((xx * y * y - 2 * x * y * xy + yy * x * x) / (slope * slope * slope), depth);
    this.tension[k] = (this.bend[k] + atSurface(y / (slope * radii[k]), depth)) / (h * phases.weber);
  }

  /** The mean over the neighbours that have their own, the nearest to the surface counting most. */
  private borrowCurvature(level: Float64Array, k: number): void {
    let [total, tension, bend] = [1e-12, 0, 0];
    for (const step of this.around) {
      const weight = this.isSurrounded[k + step] ? Math.max(0, REACH + 1 - Math.abs(level[k + step])) ** 2 : 0;
      total += weight;
      tension += weight * this.tension[k + step];
      bend += weight * this.bend[k + step];
    }
    [this.tension[k], this.bend[k]] = [tension / total, bend / total];
  }
}
