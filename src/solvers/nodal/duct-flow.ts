// Developed flow along a straight duct, of a fluid whose viscosity is 1 at any rate:
//
//   Δw = −G,   w = 0 on the walls,   with G such that the mean of w is 1.
//
// It is solved for G = 1 and scaled. Neither Wi nor the polymer's share enters.
import type { Point } from '../../geometry/block-mesh';
import type { CrossSection } from '../../geometry/section';
import { Multilevel } from '../../numerics/nodal/multilevel';
import type { Field, Refinement } from '../../numerics/nodal/problem';
import { alongWalls } from '../../numerics/nodal/wall-patches';
import type { Pausable } from '../../numerics/pausable';
import type { DisplayMesh, Measures } from '../simulation';
import { SectionMesh, type Vertex } from './section-mesh';
import { baseGridOf, hydraulicDiameterOf, type NodalOptions } from './settings';

/** Twice the area of the triangle that a point makes with two vertices. */
const spanOf = (x: number, y: number, a: Vertex, b: Vertex): number => (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);

/** How far the middle of an edge lies above the mean of its ends, from their slopes. */
const bulgeOf = (a: Vertex, b: Vertex): number =>
  ((a.slopeX - b.slopeX) * (b.x - a.x) + (a.slopeY - b.slopeY) * (b.y - a.y)) / 8;

type Triangle = [Vertex, Vertex, Vertex];
type Local = Pick<Vertex, 'value' | 'slopeX' | 'slopeY'>;

/** The value is quadratic over a triangle, and the slopes are linear. */
function within([a, b, c]: Triangle, [p, q, r]: readonly number[]): Local {
  const bulge = 4 * (p * q * bulgeOf(a, b) + q * r * bulgeOf(b, c) + r * p * bulgeOf(c, a));
  return {
    value: p * a.value + q * b.value + r * c.value + bulge,
    slopeX: p * a.slopeX + q * b.slopeX + r * c.slopeX,
    slopeY: p * a.slopeY + q * b.slopeY + r * c.slopeY,
  };
}

/** The peak is sought on this many steps along the sides of each triangle at the highest vertex. */
const PEAK_STEPS = 16;
/** In a triangle's own coordinates. The first takes a point on its side, and the second one on a curved wall beyond it. */
const SLACK = { inside: 1e-9, wall: 1 };
/** A point this far into a solid is taken to be on its wall. */
const ON_WALL = 1e-9;
const MOST_POINTS = 12;

export class DuctFlow {
  readonly measures: Measures;
  /** w and |∇w| at each vertex. */
  readonly speed: Float64Array;
  readonly rate: Float64Array;
  private readonly gradient: number;
  private readonly readings = new Map<string, { speed: number; rate: number } | undefined>();

  private constructor(
    private readonly section: CrossSection,
    readonly mesh: SectionMesh,
    readonly unknowns: number,
    readonly residuals: readonly number[],
  ) {
    const gradient = section.area / this.flowRate();
    this.gradient = gradient;
    this.speed = Float64Array.from(mesh.vertices, ({ value }) => gradient * value);
    this.rate = Float64Array.from(mesh.vertices, ({ slopeX, slopeY }) => gradient * Math.hypot(slopeX, slopeY));
    this.measures = {
      pressureGradient: gradient,
      frictionReynolds: 2 * gradient * hydraulicDiameterOf(section) ** 2,
      peakSpeed: gradient * this.peak(),
      peakWallShear: mesh.wallEdges.reduce((most, vertex) => Math.max(most, this.rate[vertex]), 0),
    };
  }

  /** The flow, or why there is none. */
  static *solve(section: CrossSection, options: NodalOptions): Pausable<DuctFlow | string> {
    const box = { ...baseGridOf(section, options), distance: section.distance as Field };
    const solver = yield* Multilevel.build({
      ...box,
      dimension: 2,
      refinements: alongWalls(box, options.levels, options.ratio as Refinement['ratio']),
      stencil: options.stencil,
      source: () => -1,
      boundary: () => 0,
    });
    if (solver.unknowns === 0) return 'No node lies in this duct. Raise method.resolution or method.levels.';
    if (!(yield* solver.solve()))
      return 'Multigrid did not converge: its coarse grids miss a thin wall of this duct. Widen that, or change method.cells.';
    const mesh = new SectionMesh(solver.levels, section.corners);
    yield;
    return new DuctFlow(section, mesh, solver.unknowns, solver.residuals);
  }

  displayMesh(focus: DisplayMesh['focus']): DisplayMesh {
    const { vertices, triangles, cellEdges, wallEdges } = this.mesh;
    return {
      positions: new Float32Array(2 * vertices.length).map((_, i) => (i & 1 ? vertices[i >> 1].y : vertices[i >> 1].x)),
      triangles: Uint32Array.from(triangles),
      cellEdges: Uint32Array.from(cellEdges),
      wallEdges: Uint32Array.from(wallEdges),
      mirrored: false,
      axisymmetric: false,
      focus,
    };
  }

  /** Undefined outside the fluid. */
  at(point: Point): { speed: number; rate: number } | undefined {
    const { readings, gradient } = this;
    const key = point.join();
    if (!readings.has(key)) {
      if (readings.size === MOST_POINTS) readings.clear();
      const local = this.section.distance(...point) < -ON_WALL ? undefined : this.search(point);
      readings.set(
        key,
        local && {
          speed: gradient * Math.max(0, local.value),
          rate: gradient * Math.hypot(local.slopeX, local.slopeY),
        },
      );
    }
    return readings.get(key);
  }

  private search([x, y]: Point): Local | undefined {
    let best: { miss: number; triangle: Triangle; shares: number[] } | undefined;
    for (let t = 0; t < this.mesh.triangles.length && (!best || best.miss > SLACK.inside); t += 3) {
      const [a, b, c] = this.triangleAt(t);
      const whole = spanOf(a.x, a.y, b, c);
      const shares = [spanOf(x, y, b, c) / whole, spanOf(x, y, c, a) / whole, spanOf(x, y, a, b) / whole];
      const miss = -Math.min(...shares);
      if (whole > 0 && miss < (best?.miss ?? SLACK.wall)) best = { miss, triangle: [a, b, c], shares };
    }
    return best && within(best.triangle, best.shares);
  }

  private triangleAt(t: number): Triangle {
    const { vertices, triangles } = this.mesh;
    return [vertices[triangles[t]], vertices[triangles[t + 1]], vertices[triangles[t + 2]]];
  }

  /** By the middles of each triangle's sides, which is exact for a quadratic. */
  private flowRate(): number {
    let sum = 0;
    for (let t = 0; t < this.mesh.triangles.length; t += 3) {
      const [a, b, c] = this.triangleAt(t);
      sum += spanOf(a.x, a.y, b, c) * (a.value + b.value + c.value + bulgeOf(a, b) + bulgeOf(b, c) + bulgeOf(c, a));
    }
    return sum / 6;
  }

  private peak(): number {
    const { vertices, triangles } = this.mesh;
    const highest = vertices.reduce((best, { value }, i) => (value > vertices[best].value ? i : best), 0);
    let most = 0;
    for (let k = triangles.indexOf(highest); k >= 0; k = triangles.indexOf(highest, k + 1)) {
      const triangle = this.triangleAt(k - (k % 3));
      for (let p = 0; p <= PEAK_STEPS; p++) {
        for (let q = 0; p + q <= PEAK_STEPS; q++) {
          const shares = [p, q, PEAK_STEPS - p - q].map((steps) => steps / PEAK_STEPS);
          most = Math.max(most, within(triangle, shares).value);
        }
      }
    }
    return most;
  }
}
