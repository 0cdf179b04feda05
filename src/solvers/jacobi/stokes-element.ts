// One element of the three-field Stokes problem about an axis (Gerritsma and Phillips 2000):
//
//   τ = 2 d(w),      ∇·τ − ∇p = 0,      ∇·w = 0.
//
// Their z, r and s are x, y and η here. Velocity and stress have degree N on the element's nodes, and
// pressure has degree N − 2 on the interior ones. Every integral is a sum over the nodes with the mass
//
//   m = w_i w_j |J| r̃,      r̃ = r with Legendre nodes, and r/(1 + η) with Jacobi nodes,
//
// which is ∂r/∂η on the axis (their 24, 25). The stress's mass matrix A is diagonal, so the stress is
// eliminated node by node, leaving B A⁻¹ B* w − D* p = 0 and D w = 0 (their 35).
import type { Element } from '../../geometry/block-mesh';
import { type NodeLine, scaledRadius } from './node-line';

/** The stress's components in order, and how often each occurs in τ : d. */
export const COMPONENTS = ['zz', 'rz', 'rr', 'θθ'] as const;
const MULTIPLICITY = [1, 2, 1, 1];
const [ZZ, RZ, RR, HOOP] = [0, 1, 2, 3];

/** Maps put the axis at y = 0 to round-off only. */
const ON_AXIS = 1e-12;

/** What the fields at one node are made of, as weights of the element's unknowns. */
interface Stencil {
  /** Both velocities on the two grid lines through the node. */
  velocities: number[];
  /** A row for each component of d. */
  strain: Float64Array[];
  divergence: Float64Array;
  pressures: { unknown: number; weight: number }[];
}

/** Its unknowns are u and v at every node and then p at the interior ones, ξ running fastest. */
export class StokesElement {
  readonly size: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly mass: Float64Array;
  private readonly stencils: Stencil[];

  /** With Jacobi nodes `alongEta`, the side η = −1 must lie on the axis. */
  constructor(
    element: Element,
    readonly alongXi: NodeLine,
    readonly alongEta: NodeLine,
  ) {
    const count = alongXi.points.length;
    const places = [...alongEta.points].flatMap((eta) => Array.from(alongXi.points, (xi) => element.map(xi, eta)));
    this.size = 2 * places.length + (count - 2) ** 2;
    this.x = Float64Array.from(places, ([x]) => x);
    this.y = Float64Array.from(places, ([, y]) => (y < ON_AXIS ? 0 : y));
    this.mass = new Float64Array(places.length);
    this.stencils = places.map((_, node) => this.measureNode(node % count, Math.floor(node / count)));
  }

  stressAt(node: number, unknowns: Float64Array): number[] {
    const { velocities, strain } = this.stencils[node];
    return strain.map((row) => 2 * velocities.reduce((sum, unknown, k) => sum + row[k] * unknowns[unknown], 0));
  }

  pressureAt(node: number, unknowns: Float64Array): number {
    return this.stencils[node].pressures.reduce((sum, { unknown, weight }) => sum + weight * unknowns[unknown], 0);
  }

  /** B τ − D* p for the velocities, and −D w for the pressures. */
  residual(unknowns: Float64Array): Float64Array {
    const residual = new Float64Array(this.size);
    this.stencils.forEach(({ velocities, strain, divergence, pressures }, node) => {
      const mass = this.mass[node];
      const stress = this.stressAt(node, unknowns);
      const pressure = this.pressureAt(node, unknowns);
      let expansion = 0;
      velocities.forEach((unknown, k) => {
        let work = -pressure * divergence[k];
        for (let c = 0; c < strain.length; c++) work += MULTIPLICITY[c] * stress[c] * strain[c][k];
        residual[unknown] += mass * work;
        expansion += divergence[k] * unknowns[unknown];
      });
      for (const { unknown, weight } of pressures) residual[unknown] -= mass * weight * expansion;
    });
    return residual;
  }

  /** Overwrites `matrix` with that of `residual`, which is symmetric. */
  writeMatrix(matrix: Float64Array): void {
    const { size } = this;
    matrix.fill(0);
    this.stencils.forEach(({ velocities, strain, divergence, pressures }, node) => {
      const mass = this.mass[node];
      velocities.forEach((row, k) => {
        strain.forEach((rates, c) => {
          const factor = 2 * mass * MULTIPLICITY[c] * rates[k];
          if (factor === 0) return;
          for (let l = 0; l < velocities.length; l++) matrix[row * size + velocities[l]] += factor * rates[l];
        });
        for (const { unknown, weight } of pressures) {
          matrix[row * size + unknown] -= mass * weight * divergence[k];
          matrix[unknown * size + row] -= mass * weight * divergence[k];
        }
      });
    });
  }

  /** Also sets the node's mass. */
  private measureNode(i: number, j: number): Stencil {
    const { alongXi, alongEta, x, y } = this;
    const count = alongXi.points.length;
    const node = j * count + i;
    const cross: { other: number; xi: number; eta: number }[] = [];
    for (let k = 0; k < count; k++) {
      const xi = alongXi.derivative.entries[i * count + k];
      const eta = alongEta.derivative.entries[j * count + k];
      cross.push({ other: j * count + k, xi, eta: k === i ? alongEta.derivative.entries[j * count + j] : 0 });
      if (k !== j) cross.push({ other: k * count + i, xi: 0, eta });
    }
    const slope = (values: Float64Array, along: 'xi' | 'eta'): number =>
      cross.reduce((sum, entry) => sum + entry[along] * values[entry.other], 0);
    const [xXi, xEta, yXi, yEta] = [slope(x, 'xi'), slope(x, 'eta'), slope(y, 'xi'), slope(y, 'eta')];
    const jacobian = xXi * yEta - xEta * yXi;
    const radius = y[node];
    const scaled = scaledRadius(alongEta.family, alongEta.points[j], radius, yEta);
    this.mass[node] = alongXi.weights[i] * alongEta.weights[j] * jacobian * scaled;

    const strain = COMPONENTS.map(() => new Float64Array(2 * cross.length));
    cross.forEach(({ other, xi, eta }, u) => {
      const v = u + cross.length;
      const alongX = (xi * yEta - eta * yXi) / jacobian;
      const alongY = (eta * xXi - xi * xEta) / jacobian;
      strain[ZZ][u] = alongX;
      strain[RR][v] = alongY;
      // On the axis v/r is ∂v/∂r, by l'Hôpital's rule, and τ_rz = 0 is a boundary condition.
      strain[HOOP][v] = radius === 0 ? alongY : other === node ? 1 / radius : 0;
      if (radius === 0) return;
      strain[RZ][u] = alongY / 2;
      strain[RZ][v] = alongX / 2;
    });
    return {
      velocities: [0, x.length].flatMap((first) => cross.map(({ other }) => first + other)),
      strain,
      divergence: strain[ZZ].map((rate, k) => rate + strain[RR][k] + strain[HOOP][k]),
      pressures: this.pressuresAt(i, j),
    };
  }

  private pressuresAt(i: number, j: number): Stencil['pressures'] {
    const count = this.alongXi.interior.length;
    const pressures: Stencil['pressures'] = [];
    for (let b = 0; b < count; b++) {
      for (let a = 0; a < count; a++) {
        const weight = this.alongXi.pressure.entries[i * count + a] * this.alongEta.pressure.entries[j * count + b];
        if (weight !== 0) pressures.push({ unknown: 2 * this.x.length + b * count + a, weight });
      }
    }
    return pressures;
  }
}
