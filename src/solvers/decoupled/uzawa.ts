// Uzawa's decoupling, equations (44)-(49) of Meng, Li and Evans (2003), with B for their −D:
//
//   A u + Bᵀ p = f,   B u = g      become      S p = B A⁻¹ f − g,   S = B A⁻¹ Bᵀ,   A u = f − Bᵀ p.
//
// Conjugate gradients solve for p, and within each product with S, for A⁻¹. The inner iteration is
// preconditioned by symmetric Gauss-Seidel. The outer one follows Cahouet and Chabard (1988):
//
//   S⁻¹ ≈ ν E⁻¹ + (B K Bᵀ)⁻¹,
//
// with ν the viscosity in A, E the pressure's mass matrix, and K diagonal. Their K is Δt/Re over the
// mass. Here it is the speed that a uniform force gives, A⁻¹ M 1, over the mass: the same when
// inertia rules, and otherwise the mobility of a long channel, which E alone misses.
import { addScaled, largestOf } from '../../numerics/arrays';
import { conjugateGradients, type SymmetricSystem } from '../../numerics/conjugate-gradients';
import { finish, type Pausable } from '../../numerics/pausable';
import { SparseMatrix } from '../../numerics/sparse-matrix';
import { DX, DY, VALUE } from '../spectral/weak-form';
import type { LobattoMesh } from './lobatto-mesh';
import type { Projection } from './projection';
import { type Subsystem } from './subsystem';

/** The outer iteration takes S to be exact, so the inner one must be this much closer. */
const INNER_SHARE = 0.01;
const MOST_OUTER_ITERATIONS = 500;
const MOST_INNER_ITERATIONS = 5000;
const MOBILITY_REDUCTION = 1e-6;
/** On a rectangle most entries vanish, but for round-off below this share of their row. */
const NEGLIGIBLE = 1e-12;
/** A flow that has ceased dwindles until the squares in the iteration would underflow. */
const AT_REST = 1e-100;

/** S cannot see a constant pressure, and round-off must not ask it to. */
function removeMean(values: Float64Array): void {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  for (let i = 0; i < values.length; i++) values[i] -= mean;
}

export class Uzawa {
  private readonly velocities: number;
  private helmholtz!: SymmetricSystem;
  private divergence!: SparseMatrix;
  private viscosity = 1;

  /** `system` has the fields u, v and p. Its factors are used for the preconditioner. */
  constructor(
    private readonly mesh: LobattoMesh,
    private readonly system: Subsystem,
    private readonly fixed: ReadonlySet<number>,
    private readonly projection: Projection,
  ) {
    this.velocities = 2 * mesh.continuous.size;
  }

  /** Takes the matrices of the whole system. False if they are singular. */
  *prepare(elementMatrix: (element: number) => Float64Array, viscosity: number): Pausable<boolean> {
    const { system, mesh } = this;
    this.viscosity = viscosity;
    yield* this.assemble(elementMatrix);
    const { numbers, size } = mesh.continuous;
    const mobility = system.residual(([u, v, p]) => {
      for (const flux of [...u, ...v, ...p]) flux.fill(0);
      for (const flux of [u, v]) flux[VALUE].fill(1);
    });
    if (!this.invertHelmholtz(mobility.subarray(0, 2 * size), MOBILITY_REDUCTION)) return false;
    const [dragX, dragY] = [0, size].map((first) =>
      Float64Array.from(numbers, (node) => 1 / (Math.abs(mobility[first + node]) || 1)),
    );
    return yield* system.factor(
      system.matricesOf(([alongX, alongY, continuity], [u, v, [p]]) => {
        for (let q = 0; q < p.length; q++) {
          alongX[VALUE][q] = dragX[q] * u[VALUE][q];
          alongY[VALUE][q] = dragY[q] * v[VALUE][q];
          alongX[DX][q] = alongY[DY][q] = -p[q];
          alongX[DY][q] = alongY[DX][q] = 0;
          continuity[VALUE][q] = -u[DX][q] - v[DY][q];
        }
      }),
    );
  }

  /** Replaces f and g by u and p, and returns the number of outer iterations. Undefined if it fails. */
  *solve(values: Float64Array, reduction: number): Pausable<number | undefined> {
    if (largestOf(values) < AT_REST) {
      values.fill(0);
      return 0;
    }
    const { velocities, divergence } = this;
    const [u, p] = [values.subarray(0, velocities), values.subarray(velocities)];
    const work = new Float64Array(velocities);
    const inner = INNER_SHARE * reduction;
    if (!this.invertHelmholtz(u, inner)) return undefined;
    const given = p.slice();
    divergence.multiply(p, u);
    addScaled(p, given, -1);
    removeMean(p);

    const schur: SymmetricSystem = {
      multiply: (out, pressure) => {
        divergence.multiplyTransposed(work, pressure);
        const isSolved = this.invertHelmholtz(work, inner);
        divergence.multiply(out, work);
        removeMean(out);
        return isSolved;
      },
      precondition: (out, residual) => this.precondition(out, residual),
    };
    const iterations = yield* conjugateGradients(p, schur, { reduction, mostIterations: MOST_OUTER_ITERATIONS });
    divergence.multiplyTransposed(work, p);
    if (iterations === undefined || !this.invertHelmholtz(work, inner)) return undefined;
    addScaled(u, work, -1);
    // The level of the pressure is the direct solver's.
    const [level] = p;
    for (let i = 0; i < p.length; i++) p[i] -= level;
    return iterations;
  }

  private precondition(out: Float64Array, residual: Float64Array): void {
    const { velocities, system, viscosity } = this;
    const darcy = new Float64Array(system.size);
    darcy.set(residual, velocities);
    system.solve(darcy);
    out.set(residual);
    this.projection.solve(out);
    for (let i = 0; i < out.length; i++) out[i] = viscosity * out[i] - darcy[velocities + i];
    removeMean(out);
  }

  private invertHelmholtz(values: Float64Array, reduction: number): boolean {
    for (const index of this.fixed) values[index] = 0;
    const stopping = { reduction, mostIterations: MOST_INNER_ITERATIONS };
    return finish(conjugateGradients(values, this.helmholtz, stopping)) !== undefined;
  }

  /** A given velocity keeps only a 1 on the diagonal of A. */
  private *assemble(elementMatrix: (element: number) => Float64Array): Pausable<void> {
    const { system, fixed, velocities } = this;
    const rows = Array.from({ length: system.size }, (_, i) => new Map(fixed.has(i) ? [[i, 1]] : []));
    for (const [element, unknowns] of system.elements.entries()) {
      const matrix = elementMatrix(element);
      const count = unknowns.filter((unknown) => unknown < velocities).length;
      unknowns.forEach((row, i) => {
        if (fixed.has(row)) return;
        const entries = matrix.subarray(i * unknowns.length, i * unknowns.length + count);
        const smallest = NEGLIGIBLE * largestOf(entries);
        entries.forEach((entry, j) => {
          if (Math.abs(entry) > smallest && !fixed.has(unknowns[j]))
            rows[row].set(unknowns[j], (rows[row].get(unknowns[j]) ?? 0) + entry);
        });
      });
      yield;
    }
    const matrix = new SparseMatrix(rows.slice(0, velocities));
    this.divergence = new SparseMatrix(rows.slice(velocities));
    this.helmholtz = {
      multiply(out, x) {
        matrix.multiply(out, x);
        return true;
      },
      precondition: (out, residual) => matrix.sweep(out, residual),
    };
  }
}
