// The flow in half a filament, on quadratic velocities and linear pressures (Taylor and Hood 1973). For
// every test function w and q, with the weight r in each integral,
//
//   ∫ Re ((u − u_old)/Δt + a·∇u)·w + (2η D + τ − p I):∇w + (1/Ca) ∫_surface ∇_s·w = 0,      ∫ q ∇·u = 0.
//
// The first column of nodes is the mid-plane, the last is the plate, and the last row is the free surface.
// The mesh moves, so the matrix is factored for every solve.
import { zeros } from '../../fluids/differential/polymer';
import { dissect } from '../../numerics/dissection';
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { Pausable } from '../../numerics/pausable';
import { NECK_FORCE, type NodeState, PLATE_FORCE, type Velocities } from './node-state';
import { AT_NODES, combine, gradientsAt, type LinePoint, pointsAlong, QUADRATURE } from './quadratic-element';
import type { TriangleMesh } from './triangle-mesh';

/** An element's unknowns are six of u, six of v from `V` on, and three of p from `P` on. */
const [V, P, SIZE] = [6, 12, 15];

export interface Forcing {
  viscosity: number;
  tension: number;
  /** xx, xy, yy and hoop. Left out if `viscosity` stands for the polymer too. */
  stress?: readonly Float64Array[];
  inertia?: { Re: number; step: number; before: Velocities; carrying: Velocities };
}

/** The sum of the equations of u over one column, whose residual is the force on it. */
interface Section {
  column: number;
  row: Float64Array;
  load: number;
}

export class BridgeFlow {
  readonly size: number;
  factorisations = 0;
  private readonly unknowns: Int32Array[];
  private readonly lu: MultifrontalLU;
  private readonly surface: LinePoint[];
  private readonly plate: number[];
  private readonly sections: Section[];
  private readonly matrix = new Float64Array(SIZE * SIZE);
  private readonly load = new Float64Array(SIZE);
  private readonly alongX = new Float64Array(6);
  private readonly alongY = new Float64Array(6);
  private readonly given: Float64Array;
  private readonly solution: Float64Array;
  private readonly weights: Float64Array;

  constructor(private readonly mesh: TriangleMesh) {
    const { nodes, rows, columns, elements } = mesh;
    const corners = [...new Set(elements.flatMap((own) => [...own.subarray(0, 3)]))];
    const pressureOf = new Map(corners.map((node, index) => [node, 2 * nodes + index]));
    this.size = 2 * nodes + corners.length;
    this.unknowns = elements.map((own) =>
      Int32Array.of(
        ...own,
        ...own.map((n) => nodes + n),
        ...own.subarray(0, 3).map((n) => pressureOf.get(n) as number),
      ),
    );
    this.plate = mesh.column(columns - 1);
    const fixed = new Set([...mesh.column(0), ...this.plate, ...[...this.plate, ...mesh.row(0)].map((n) => nodes + n)]);
    const dissection = dissect(mesh.neighbours());
    this.lu = new MultifrontalLU({ size: this.size, elements: this.unknowns, dissection, fixed: [...fixed] });
    this.surface = pointsAlong(mesh.row(rows - 1));
    this.sections = [0, columns - 1].map((column) => ({ column, row: new Float64Array(this.size), load: 0 }));
    [this.given, this.solution] = zeros(2, this.size);
    this.weights = new Float64Array(nodes);
  }

  /** Sets the state's velocity, gradient, pressure and forces. False if the matrix is singular. */
  *solve(state: NodeState, forcing: Forcing): Pausable<boolean> {
    const { mesh, given, solution, sections } = this;
    // A plate at x = L/2 moves at that speed, since L = exp t.
    for (const node of this.plate) given[node] = state.x[node];
    solution.fill(0);
    for (const section of sections) Object.assign(section, { load: 0 }).row.fill(0);
    this.addTension(state, forcing.tension);
    this.factorisations++;
    const isRegular = yield* this.lu.factor((element) => {
      this.integrate(mesh.elements[element], state, forcing);
      this.collect(this.unknowns[element]);
      return this.matrix;
    });
    if (!isRegular) return false;
    this.lu.solve(solution);
    for (const node of this.plate) solution[node] = given[node];
    state.u.set(solution.subarray(0, mesh.nodes));
    state.v.set(solution.subarray(mesh.nodes, 2 * mesh.nodes));
    for (const own of this.unknowns) for (let a = 0; a < 3; a++) state.p[own[a]] = solution[own[P + a]];
    mesh.fillMiddles(state.p);
    const [neck, plate] = sections.map(({ row, load }) =>
      row.reduce((sum, entry, i) => sum + entry * solution[i], -load),
    );
    state.scalars[NECK_FORCE] = -2 * Math.PI * neck;
    state.scalars[PLATE_FORCE] = 2 * Math.PI * plate;
    this.recoverGradient(state);
    return true;
  }

  private addTension({ x, y }: NodeState, tension: number): void {
    for (const { nodes, value, slope, weight } of this.surface) {
      const [dx, dy, radius] = [combine(slope, x, nodes), combine(slope, y, nodes), combine(value, y, nodes)];
      const length = Math.hypot(dx, dy);
      nodes.forEach((node, a) => {
        const pull = (tension * weight * radius * slope[a]) / length;
        this.solution[node] -= pull * dx;
        this.solution[this.mesh.nodes + node] -= pull * dy + tension * weight * value[a] * length;
        const section = this.sectionOf(node);
        if (section) section.load -= pull * dx;
      });
    }
  }

  private sectionOf(node: number): Section | undefined {
    const { rows, nodes } = this.mesh;
    return node < rows ? this.sections[0] : node >= nodes - rows ? this.sections[1] : undefined;
  }

  /** Sets `matrix` and `load`. */
  private integrate(nodes: Int32Array, state: NodeState, { viscosity, stress, inertia }: Forcing): void {
    const { matrix, load, alongX, alongY } = this;
    matrix.fill(0);
    load.fill(0);
    for (const point of QUADRATURE) {
      const { value, linear } = point;
      const radius = combine(value, state.y, nodes);
      const volume = point.weight * radius * gradientsAt(alongX, alongY, point, state, nodes);
      for (let a = 0; a < 6; a++) {
        const ax = volume * viscosity * alongX[a];
        const ay = volume * viscosity * alongY[a];
        const hoop = (2 * volume * viscosity * value[a]) / (radius * radius);
        for (let b = 0; b < 6; b++) {
          matrix[a * SIZE + b] += 2 * ax * alongX[b] + ay * alongY[b];
          matrix[a * SIZE + V + b] += ay * alongX[b];
          matrix[(V + a) * SIZE + V + b] += ax * alongX[b] + 2 * ay * alongY[b] + hoop * value[b];
        }
        const spreading = alongY[a] + value[a] / radius;
        for (let b = 0; b < 3; b++) {
          matrix[a * SIZE + P + b] -= volume * linear[b] * alongX[a];
          matrix[(V + a) * SIZE + P + b] -= volume * linear[b] * spreading;
        }
      }
      if (stress) this.addStress(nodes, value, volume, radius, stress);
      if (inertia) this.addInertia(nodes, value, volume, inertia);
    }
    for (let a = 0; a < P; a++) for (let b = a < V ? V : P; b < SIZE; b++) matrix[b * SIZE + a] = matrix[a * SIZE + b];
  }

  private addStress(
    nodes: Int32Array,
    value: Float64Array,
    volume: number,
    radius: number,
    stress: readonly Float64Array[],
  ): void {
    const { load, alongX, alongY } = this;
    const xx = volume * combine(value, stress[0], nodes);
    const xy = volume * combine(value, stress[1], nodes);
    const yy = volume * combine(value, stress[2], nodes);
    const hoop = (volume * combine(value, stress[3], nodes)) / radius;
    for (let a = 0; a < 6; a++) {
      load[a] -= xx * alongX[a] + xy * alongY[a];
      load[V + a] -= xy * alongX[a] + yy * alongY[a] + hoop * value[a];
    }
  }

  private addInertia(
    nodes: Int32Array,
    value: Float64Array,
    volume: number,
    inertia: NonNullable<Forcing['inertia']>,
  ): void {
    const { matrix, load, alongX, alongY } = this;
    const { Re, step, before, carrying } = inertia;
    const [u, v] = [combine(value, carrying.u, nodes), combine(value, carrying.v, nodes)];
    const [oldU, oldV] = [combine(value, before.u, nodes), combine(value, before.v, nodes)];
    for (let a = 0; a < 6; a++) {
      const mass = Re * volume * value[a];
      load[a] += (mass * oldU) / step;
      load[V + a] += (mass * oldV) / step;
      for (let b = 0; b < 6; b++) {
        const entry = mass * (value[b] / step + u * alongX[b] + v * alongY[b]);
        matrix[a * SIZE + b] += entry;
        matrix[(V + a) * SIZE + V + b] += entry;
      }
    }
  }

  /** Adds an element to the right-hand side, less what the plate's speed gives, and to the sections. */
  private collect(unknowns: Int32Array): void {
    const { matrix, load, solution, given } = this;
    for (let a = 0; a < SIZE; a++) solution[unknowns[a]] += load[a];
    for (let a = 0; a < V; a++) {
      const section = this.sectionOf(unknowns[a]);
      if (!section) continue;
      section.load += load[a];
      for (let b = 0; b < SIZE; b++) {
        section.row[unknowns[b]] += matrix[a * SIZE + b];
        solution[unknowns[b]] -= matrix[b * SIZE + a] * given[unknowns[a]];
      }
    }
  }

  /** At each node, the mean of its elements' gradients by their areas, without its trace. */
  private recoverGradient(state: NodeState): void {
    const { alongX, alongY, weights } = this;
    const { y, u, v, ux, uy, vx, vy, hoop } = state;
    for (const values of [ux, uy, vx, vy, weights]) values.fill(0);
    for (const nodes of this.mesh.elements) {
      for (let a = 0; a < 6; a++) {
        const weight = gradientsAt(alongX, alongY, AT_NODES[a], state, nodes);
        const n = nodes[a];
        weights[n] += weight;
        ux[n] += weight * combine(alongX, u, nodes);
        uy[n] += weight * combine(alongY, u, nodes);
        vx[n] += weight * combine(alongX, v, nodes);
        vy[n] += weight * combine(alongY, v, nodes);
      }
    }
    for (let n = 0; n < weights.length; n++) {
      ux[n] /= weights[n];
      vy[n] /= weights[n];
      // On the axis and the mid-plane, mirror images cancel the shear.
      const isOnMirror = y[n] === 0 || n < this.mesh.rows;
      uy[n] = isOnMirror ? 0 : uy[n] / weights[n];
      vx[n] = isOnMirror ? 0 : vx[n] / weights[n];
      hoop[n] = y[n] === 0 ? vy[n] : v[n] / y[n];
      const excess = (ux[n] + vy[n] + hoop[n]) / 3;
      ux[n] -= excess;
      vy[n] -= excess;
      hoop[n] -= excess;
    }
  }
}
