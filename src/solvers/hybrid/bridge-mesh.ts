// The moving mesh of half a filament. Each column of nodes runs evenly from the axis to the surface
// r = h(x), whose nodes move with the fluid and slide along it:
//
//   dx_i/dt = u_i + σ_i t_i,      t_i ⊥ ∫ φ_i n r ds.
//
// That is the kinematic condition ∂h/∂t = v − u ∂h/∂x, in a form that keeps the volume exactly as Δt → 0.
// The sliding σ holds each node at its own share of the surface's length, graded toward the plate.
import { zeros } from '../../fluids/differential/polymer';
import type { NodeState, Velocities } from './node-state';
import { AT_NODES, combine, gradientsAt, type LinePoint, pointsAlong } from './quadratic-element';
import { doubleArea, type Places, type TriangleMesh } from './triangle-mesh';

/** Columns lie 1 + this times their mean distance apart at the mid-plane, and 1 − this at the plate. */
const GRADING = 0.6;
/** What a radial length counts for, against an axial one. */
const RADIAL_WEIGHT = 0.5;
/** The rate at which a node that has drifted from its share returns. */
const RETURN_RATE = 5;

export class BridgeMesh {
  private readonly surface: number[];
  private readonly points: LinePoint[];
  private readonly shares: number[];

  constructor(private readonly mesh: TriangleMesh) {
    this.surface = mesh.row(mesh.rows - 1);
    this.points = pointsAlong(this.surface);
    this.shares = this.surface.map((_, i) => i / (mesh.columns - 1)).map((even) => even + GRADING * even * (1 - even));
  }

  layCylinder({ x, y }: Places, radius: number): void {
    const { rows, nodes } = this.mesh;
    for (let n = 0; n < nodes; n++) {
      x[n] = this.shares[Math.floor(n / rows)] / 2;
      y[n] = radius * ((n % rows) / (rows - 1));
    }
  }

  /** The velocity of every node. */
  motion(out: Velocities, state: NodeState): void {
    const { rows, columns } = this.mesh;
    const { x, y, u, v } = state;
    const [lengths, growths, tangentX, tangentY] = zeros(4, columns);
    for (let i = 1; i < columns; i++) {
      const [from, to] = [this.surface[i - 1], this.surface[i]];
      const [dx, dy] = [x[to] - x[from], RADIAL_WEIGHT * (y[to] - y[from])];
      const length = Math.hypot(dx, dy);
      lengths[i] = lengths[i - 1] + length;
      growths[i] = growths[i - 1] + (dx * (u[to] - u[from]) + dy * RADIAL_WEIGHT * (v[to] - v[from])) / length;
    }
    for (const { nodes, value, slope, weight } of this.points) {
      const ring = weight * combine(value, y, nodes);
      nodes.forEach((node, a) => {
        tangentX[Math.floor(node / rows)] += ring * value[a] * combine(slope, x, nodes);
        tangentY[Math.floor(node / rows)] += ring * value[a] * combine(slope, y, nodes);
      });
    }
    for (const [i, node] of this.surface.entries()) {
      const lag = (along: Float64Array): number => this.shares[i] * along[columns - 1] - along[i];
      const slide = (lag(growths) + RETURN_RATE * lag(lengths)) / Math.hypot(tangentX[i], RADIAL_WEIGHT * tangentY[i]);
      for (let j = 0; j < rows; j++) {
        out.u[i * rows + j] = u[node] + slide * tangentX[i];
        out.v[i * rows + j] = (v[node] + slide * tangentY[i]) * (j / (rows - 1));
      }
    }
  }

  /** Of the whole filament. */
  volume({ x, y }: Places): number {
    let sum = 0;
    for (const { nodes, value, slope, weight } of this.points)
      sum += weight * combine(value, y, nodes) ** 2 * combine(slope, x, nodes);
    return 2 * Math.PI * sum;
  }

  /** A node at which a sub-triangle or a curved element has turned inside out, if there is one. */
  tangleIn(places: Places): number | undefined {
    const { cells, elements } = this.mesh;
    for (let at = 0; at < cells.length; at += 3)
      if (!(doubleArea(places, cells[at], cells[at + 1], cells[at + 2]) > 0)) return cells[at];
    const unused = new Float64Array(6);
    for (const nodes of elements)
      for (let a = 0; a < 3; a++) if (!(gradientsAt(unused, unused, AT_NODES[a], places, nodes) > 0)) return nodes[a];
    return undefined;
  }
}
