// Between beads and the grid: velocities by linear interpolation between the cells' centres, and forces by a
// cloud in a cell. Centres that a wall cuts off take the wall's least-squares gradient, so a bead there finds no slip.
import type { Point } from '../../geometry/block-mesh';
import { AXES, type CutGrid } from '../../geometry/cut-grid';
import type { Distance } from '../../geometry/outline';
import type { Address } from '../../numerics/workspace';
import { KINEMATICS, type Kinematics, U } from '../finite-volume/kinematics';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';
import { wallGradient } from './wall-gradient';

/** Finds a coordinate among ascending marks. Beyond them it finds the nearest. */
class Ruler {
  /** Of the last search: the share of the way to the next mark. */
  share = 0;
  private readonly marks: Float64Array;
  private last = 0;

  constructor(marks: readonly number[]) {
    this.marks = Float64Array.from(marks);
  }

  /** The search walks from the last one, since beads follow one another closely. */
  find(x: number): number {
    const { marks } = this;
    let i = this.last;
    while (i > 0 && x < marks[i]) i--;
    while (i < marks.length - 2 && x > marks[i + 1]) i++;
    this.share = Math.max(0, Math.min(1, (x - marks[i]) / (marks[i + 1] - marks[i])));
    this.last = i;
    return i;
  }
}

/** With a ghost at each end. */
function centresOf(lines: readonly number[]): number[] {
  const inner = lines.slice(1).map((line, i) => (line + lines[i]) / 2);
  return [2 * lines[0] - inner[0], ...inner, 2 * lines[lines.length - 1] - inner[inner.length - 1]];
}

function normalAt(distance: Distance, [x, y]: Point, step: number): Point {
  const [nx, ny] = [distance(x + step, y) - distance(x - step, y), distance(x, y + step) - distance(x, y - step)];
  const size = Math.hypot(nx, ny) || 1;
  return [nx / size, ny / size];
}

/** A centre whose velocity is `wall` times the amplitude, and these shares of whole and cut cells' velocities. */
interface Ghost {
  k: number;
  wall: Point;
  terms: [cell: number, share: number][];
}

export class BeadGrid {
  private readonly grid: CutGrid;
  private readonly centres: number[][];
  private readonly amongCentres: Ruler[];
  private readonly amongLines: Ruler[];
  private readonly ghosts: Ghost[] = [];
  /** The ring beyond open sides and joins, and the centre that each copies. */
  private readonly copies: [ghost: number, cell: number][] = [];
  private readonly values: Address;

  constructor(
    private readonly flow: StaggeredFlow,
    private readonly kinematics: Kinematics,
  ) {
    const { grid } = flow.space;
    this.grid = grid;
    this.centres = grid.lines.map(centresOf);
    this.amongCentres = this.centres.map((marks) => new Ruler(marks));
    this.amongLines = grid.lines.map((marks) => new Ruler(marks));
    this.values = flow.space.reserve(KINEMATICS);
    const [columns, rows] = grid.counts;
    for (let j = -1; j <= rows; j++) {
      for (let i = -1; i <= columns; i++) {
        const k = grid.index(i, j);
        if (grid.fractions[k] === 1) continue;
        const column = grid.isPeriodic ? (i + columns) % columns : Math.max(0, Math.min(columns - 1, i));
        const inner = grid.index(column, Math.max(0, Math.min(rows - 1, j)));
        const [x, y] = [this.centres[0][i + 1], this.centres[1][j + 1]];
        const isBeside = [-1, 0, 1].some((up) =>
          [-1, 0, 1].some((on) => grid.fractions[k + up * grid.stride + on] > 0),
        );
        if (inner !== k && grid.distance(x, y) > 0) this.copies.push([k, inner]);
        else if (isBeside) this.ghosts.push(this.ghostAt(k, [x, y]));
      }
    }
  }

  /** x brought within the period, if there is one. */
  wrap(x: number): number {
    const period = this.flow.space.shape.periodic?.length;
    return period === undefined ? x : x - period * Math.round(x / period);
  }

  /** Sets u and then v at every centre, from the flow as it is. */
  capture(field: Float64Array): void {
    const { flow, values } = this;
    const { space } = flow;
    this.kinematics.find(values, flow.velocity);
    const amplitude = flow.state[flow.faces.amplitudeIndex];
    for (const axis of AXES) {
      const [from, to] = [space.view(space.part(values, U + axis)), field.subarray(axis * space.size)];
      to.set(from);
      for (const { k, wall, terms } of this.ghosts) {
        to[k] = amplitude * wall[axis];
        for (const [cell, share] of terms) to[k] += share * from[cell];
      }
      for (const [ghost, cell] of this.copies) to[ghost] = to[cell];
    }
  }

  /** The velocity at each bead, in the field `a` times `early` plus `b` times `late`. */
  sample(out: Float64Array, x: Float64Array, a: number, early: Float64Array, b: number, late: Float64Array): void {
    const { stride, size } = this.grid;
    const [across, up] = this.amongCentres;
    for (let i = 0; i < x.length; i += 3) {
      const first = across.find(this.wrap(x[i])) + stride * up.find(x[i + 1]);
      const s = across.share;
      const t = up.share;
      for (let axis = 0, k = first; axis < 2; axis++, k += size) {
        const m = k + stride;
        out[i + axis] =
          (1 - t) * ((1 - s) * (a * early[k] + b * late[k]) + s * (a * early[k + 1] + b * late[k + 1])) +
          t * ((1 - s) * (a * early[m] + b * late[m]) + s * (a * early[m + 1] + b * late[m + 1]));
      }
    }
  }

  /** Adds `scale` times each bead's force to a density at the faces. The faces in the fluid share all of it. */
  spread(density: Float64Array, x: Float64Array, forces: Float64Array, scale: number): void {
    const { flow, grid } = this;
    for (const axis of AXES) {
      const volumes = flow.space.view(flow.viscous[axis].volumes);
      const [across, up] = AXES.map((way) => (way === axis ? this.amongLines : this.amongCentres)[way]);
      for (let i = 0; i < x.length; i += 3) {
        if (!this.isInBox(x[i], x[i + 1])) continue;
        const first = across.find(this.wrap(x[i])) + grid.stride * up.find(x[i + 1]) + grid.steps[axis];
        const faces = [first, first + 1, first + grid.stride, first + grid.stride + 1].map((k) => grid.next(k, 0, 0));
        const shares = faces.map((k, corner) =>
          volumes[k] > 0 ? (corner % 2 ? across.share : 1 - across.share) * (corner > 1 ? up.share : 1 - up.share) : 0,
        );
        const total = shares[0] + shares[1] + shares[2] + shares[3];
        for (const [corner, k] of faces.entries())
          if (shares[corner] > 0)
            density[axis * grid.size + k] += (scale * forces[i + axis] * shares[corner]) / (total * volumes[k]);
      }
    }
  }

  isInBox(x: number, y: number): boolean {
    const { lines, counts, isPeriodic } = this.grid;
    return (
      (isPeriodic || (x >= lines[0][0] && x <= lines[0][counts[0]])) && y >= lines[1][0] && y <= lines[1][counts[1]]
    );
  }

  private ghostAt(k: number, centre: Point): Ghost {
    const { grid, flow } = this;
    const step = 1e-4 * Math.min(grid.widthOf(k, 0), grid.widthOf(k, 1));
    const [distance, normal] = [grid.distance(...centre), normalAt(grid.distance, centre, step)];
    const along = (by: number): Point => [centre[0] + by * normal[0], centre[1] + by * normal[1]];
    const foot = along(-distance);
    const cell = grid.cellAt(along(100 * step - distance));
    const stencil =
      cell === undefined
        ? []
        : wallGradient(grid, cell, foot, normal, (m) => [grid.centroids[0][m], grid.centroids[1][m]]);
    const terms = stencil.map(({ cell: m, weight }): [number, number] => [
      m,
      distance * (weight[0] * normal[0] + weight[1] * normal[1]),
    ]);
    // With no fit, a cut cell in the fluid keeps its own velocity.
    if (terms.length === 0 && distance > 0 && grid.fractions[k] > 0) terms.push([k, 1]);
    const rest = terms.reduce((left, [, share]) => left - share, 1);
    const [u, v] = flow.faces.wallVelocity(foot);
    return { k, wall: [rest * u, rest * v], terms };
  }
}
