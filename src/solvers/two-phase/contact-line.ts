// The slipping contact line with hysteresis (Yu, Sakai and Sethian 2007, section 2.2). It moves toward the air if
// θ ≥ θ_a and the fluid beside it does, and toward the liquid if θ ≤ θ_r and the fluid does. The wall around it then
// slips, and a force acts on it. The paper omits that force: ours is Young's, (cos θ_a − cos θ)/We or the same with θ_r.
import type { Tube } from '../../geometry/phases';
import type { Pair, PhaseGrid, RimFace } from './grid';
import type { Surface } from './surface';

/** The fluid's speed is read this far from the wall: the paper's 0.5 µm. */
const GAUGE = 0.02;
/** In cells along the wall, on each side of the line. */
const VICINITY = 3;

const cosineOf = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);

export class ContactLine {
  /** By the face's axis: 1 where the wall slips. */
  readonly slips: Pair<Uint8Array>;
  private readonly isWall: Pair<Uint8Array>;

  constructor(private readonly grid: PhaseGrid) {
    const blank = () => new Uint8Array(grid.size);
    this.slips = [blank(), blank()];
    this.isWall = [blank(), blank()];
    for (const { axis, face } of grid.walls) this.isWall[axis][face] = 1;
  }

  /** Finds where the wall slips, and adds the force to the surface's tension. */
  apply(surface: Surface, level: Float64Array, velocity: Pair<Float64Array>): void {
    const { walls, steps, h, phases, isFluid } = this.grid;
    for (const { axis, face } of walls) this.slips[axis][face] = 0;
    for (const wall of walls) {
      const { cell, face, axis } = wall;
      const [along, isWall] = [steps[1 - axis], this.isWall[axis]];
      if (!isWall[face + along] || level[cell] > 0 === level[cell + along] > 0) continue;
      const pull = this.pullAt(wall, surface.bend, level, velocity[1 - axis]);
      if (pull === undefined) continue;
      for (let n = 1 - VICINITY; n <= VICINITY; n++) {
        if (!isWall[face + n * along] || !isFluid[cell + n * along] || this.slips[axis][face + n * along]) continue;
        this.slips[axis][face + n * along] = 1;
        surface.tension[cell + n * along] += pull / (h * phases.weber);
      }
    }
  }

  /** The unbalanced cosine of a line that lies between this face and the next. Undefined if it is pinned. */
  private pullAt(
    { cell, axis, side }: RimFace,
    bend: Float64Array,
    level: Float64Array,
    speed: Float64Array,
  ): number | undefined {
    const { steps, h, phases } = this.grid;
    const { advancing, receding } = phases.tube as Tube;
    const [along, inward] = [steps[1 - axis], -side * steps[axis]];
    const share = level[cell] / (level[cell] - level[cell + along]);
    const atLine = (values: Float64Array, k: number): number => values[k] + share * (values[k + along] - values[k]);
    const tangential = (level[cell + along] - level[cell] + level[cell + inward + along] - level[cell + inward]) / 2;
    const normal = -atLine(level, cell + inward);
    // That is the surface's slope a cell from the wall, and its bend carries it the rest of the way.
    const nearby = normal / (Math.hypot(normal, tangential) + 1e-12);
    const cosine = Math.max(-1, Math.min(1, nearby + atLine(bend, cell) * (1 - nearby ** 2)));
    const towardAir =
      Math.sign(level[cell] - level[cell + along]) * atLine(speed, cell + Math.floor(GAUGE / h) * inward);
    if (cosine <= cosineOf(advancing) && towardAir >= 0) return cosineOf(advancing) - cosine;
    if (cosine >= cosineOf(receding) && towardAir <= 0) return cosineOf(receding) - cosine;
    return undefined;
  }
}
