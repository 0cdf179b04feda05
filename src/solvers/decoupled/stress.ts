// The Oldroyd-B stress at the end of a step, equations (31) and (42) of Meng, Li and Evans (2003):
// plain Galerkin in the continuous space, with the new velocity. For e = τ/(1 − β) and L_ij = ∂u_i/∂x_j,
//
//   e + Wi ((e − e₀)/Δt + u·∇e − L e − e Lᵀ) = 2D.
//
// The matrix is not symmetric and changes with u. The factors of an earlier one correct the residual
// for as long as they do so quickly.
//
// Stress is given only where fluid enters: a wall is a characteristic, along which it evolves.
import { addScaled, largestOf } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import { DX, DY, type Law, VALUE } from '../spectral/weak-form';
import type { BoundaryValues } from './boundary-values';
import type { LobattoMesh } from './lobatto-mesh';
import type { Kinematics } from './momentum';
import { Subsystem } from './subsystem';

export interface StressStep {
  Wi: number;
  /** Wi/Δt */
  memory: number;
  amplitude: number;
  /** The share of the first correction that the last may be. */
  reduction: number;
}

/** Factors are renewed when a correction is more than this share of the one before. */
const SLOWEST_CONTRACTION = 0.2;
const MOST_CORRECTIONS = 40;
const ROUND_OFF = 1e-13;

export class Stress {
  readonly size: number;
  factorisations = 0;
  private readonly system: Subsystem;
  private isFactored = false;

  constructor(
    private readonly mesh: LobattoMesh,
    private readonly inlet: BoundaryValues['inlet'],
  ) {
    const { continuous } = mesh;
    const field = { space: continuous, fluxes: 1 } as const;
    const fixed = [...inlet.keys()].flatMap((node) => [0, 1, 2].map((k) => k * continuous.size + node));
    this.system = new Subsystem(mesh, [field, field, field], { fixed });
    this.size = this.system.size;
  }

  /** Factors for another Wi or step would mislead the first correction. */
  discardFactors(): void {
    this.isFactored = false;
  }

  /** Moves `stress` on by a step. Returns why it could not, if it could not. */
  *advance(stress: Float64Array, kinematics: Kinematics, step: StressStep): Pausable<string | undefined> {
    const { system } = this;
    const law = this.lawOf(stress.slice(), kinematics, step);
    this.advanceInlet(stress, step);
    let target = ROUND_OFF * (1 + largestOf(stress));
    let previous = Infinity;
    for (let count = 0; count < MOST_CORRECTIONS; count++) {
      system.sample(stress);
      if (!this.isFactored) {
        this.factorisations++;
        this.isFactored = yield* system.factor(system.linearise(law));
        if (!this.isFactored) return 'the stress equations are singular';
      }
      const correction = system.residual(law);
      system.solve(correction);
      addScaled(stress, correction, -1);
      const size = largestOf(correction);
      if (count === 0) target = Math.max(target, step.reduction * size);
      if (size <= target) return undefined;
      this.isFactored = size < SLOWEST_CONTRACTION * previous;
      previous = this.isFactored ? size : Infinity;
    }
    return 'the stress equations could not be solved';
  }

  /** The same equation in the inlet's simple shear. It settles to the paper's Table II. */
  private advanceInlet(stress: Float64Array, { Wi, memory, amplitude }: StressStep): void {
    const { size } = this.mesh.continuous;
    const relaxed = (index: number, source: number): number => (memory * stress[index] + source) / (1 + memory);
    for (const [node, [uy, vx]] of this.inlet) {
      const xy = relaxed(size + node, amplitude * (uy + vx));
      stress[size + node] = xy;
      stress[node] = relaxed(node, 2 * Wi * amplitude * uy * xy);
      stress[2 * size + node] = relaxed(2 * size + node, 2 * Wi * amplitude * vx * xy);
    }
  }

  private lawOf(old: Float64Array, { u, v, ux, uy, vx, vy }: Kinematics, { Wi, memory }: StressStep): Law {
    const { numbers, size } = this.mesh.continuous;
    return (fluxes, inputs) => {
      for (let k = 0; k < 3; k++) {
        const [flux, e, ex, ey] = [fluxes[k][VALUE], inputs[k][VALUE], inputs[k][DX], inputs[k][DY]];
        for (let q = 0; q < u.length; q++)
          flux[q] = e[q] + memory * (e[q] - old[k * size + numbers[q]]) + Wi * (u[q] * ex[q] + v[q] * ey[q]);
      }
      const [[fluxXX], [fluxXY], [fluxYY]] = fluxes;
      const [[xx], [xy], [yy]] = inputs;
      for (let q = 0; q < u.length; q++) {
        fluxXX[q] -= 2 * (ux[q] + Wi * (ux[q] * xx[q] + uy[q] * xy[q]));
        fluxXY[q] -= uy[q] + vx[q] + Wi * (vx[q] * xx[q] + uy[q] * yy[q] + (ux[q] + vy[q]) * xy[q]);
        fluxYY[q] -= 2 * (vy[q] + Wi * (vx[q] * xy[q] + vy[q] * yy[q]));
      }
    };
  }
}
