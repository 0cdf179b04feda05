// Velocity and pressure at the end of a step, equations (29), (30), (40) and (41) of Meng, Li and
// Evans (2003). With 0 for the step's start, and α = 1 − β for DEVSS or else 0:
//
//   Re ((u − u₀)/Δt + u₀·∇u₀) = −∇p + (β + α) ∇²u + ∇·(τ₀ − 2α d₀),      ∇·u = 0.
//
// The last term is integrated by parts, which keeps the jumps of d between elements. Its sign is
// that of their (19) and (29); their (25) has the other.
import { addScaled } from '../../numerics/arrays';
import type { Pausable } from '../../numerics/pausable';
import { DX, DY, type Law, VALUE } from '../spectral/weak-form';
import type { LobattoMesh } from './lobatto-mesh';
import { Projection } from './projection';
import type { DecoupledOptions } from './settings';
import { Subsystem } from './subsystem';
import { Uzawa } from './uzawa';

export interface Material {
  Re: number;
  solventViscosity: number;
  polymerViscosity: number;
}

/** At the points. */
export type Kinematics = Record<'u' | 'v' | 'ux' | 'uy' | 'vx' | 'vy', Float64Array>;

/** What is known from the step's start, at the points: a force per volume and a stress. */
type Load = Record<'x' | 'y' | 'xx' | 'xy' | 'yy', Float64Array>;

export interface MomentumStep extends Material {
  length: number;
  amplitude: number;
  /** The share of its error that an iteration may leave. */
  reduction: number;
}

const stokesLaw =
  (inertia: number, viscosity: number, load?: Load): Law =>
  ([alongX, alongY, [continuity]], [u, v, [p]]) => {
    for (let q = 0; q < p.length; q++) {
      alongX[VALUE][q] = inertia * u[VALUE][q] - (load ? load.x[q] : 0);
      alongY[VALUE][q] = inertia * v[VALUE][q] - (load ? load.y[q] : 0);
      alongX[DX][q] = viscosity * u[DX][q] - p[q] + (load ? load.xx[q] : 0);
      alongX[DY][q] = viscosity * u[DY][q] + (load ? load.xy[q] : 0);
      alongY[DX][q] = viscosity * v[DX][q] + (load ? load.xy[q] : 0);
      alongY[DY][q] = viscosity * v[DY][q] - p[q] + (load ? load.yy[q] : 0);
      continuity[q] = -u[DX][q] - v[DY][q];
    }
  };

/** A flow is all u, all v and all p. A stress is all xx, all xy and all yy of τ/(1 − β). */
export class Momentum {
  readonly size: number;
  iterations = 0;
  factorisations = 0;
  private readonly system: Subsystem;
  private readonly projection: Projection;
  private readonly uzawa: Uzawa | undefined;
  private prepared: { inertia: number; viscosity: number } | undefined;

  constructor(
    private readonly mesh: LobattoMesh,
    private readonly given: ReadonlyMap<number, number>,
    private readonly options: Pick<DecoupledOptions, 'devss' | 'pressure'>,
  ) {
    const { continuous, inner, cells } = mesh;
    const floating = Array.from(
      { length: cells.count },
      (_, k) => 2 * continuous.size + (k * inner.size) / cells.count,
    );
    const velocity = { space: continuous, fluxes: 3 } as const;
    // With the normal velocity given all round, one pressure sets the level.
    const fixed = [...given.keys(), floating[0]];
    this.system = new Subsystem(mesh, [velocity, velocity, { space: inner, fluxes: 1 }], { fixed, floating });
    this.size = this.system.size;
    this.projection = new Projection(mesh);
    if (options.pressure === 'uzawa') this.uzawa = new Uzawa(mesh, this.system, new Set(given.keys()), this.projection);
  }

  /** Valid until this object is next used. */
  kinematics(flow: Float64Array): Kinematics {
    const [[u, ux, uy], [v, vx, vy]] = this.system.sample(flow);
    return { u, v, ux, uy, vx, vy };
  }

  /** Moves `flow` on by a step. Returns why it could not, if it could not. */
  *advance(flow: Float64Array, stress: Float64Array, step: MomentumStep): Pausable<string | undefined> {
    const { system, uzawa } = this;
    const inertia = step.Re / step.length;
    const viscosity = step.solventViscosity + this.addedViscosity(step);
    if (!(yield* this.prepare(inertia, viscosity))) return 'the momentum equations are singular';
    const load = this.loadOf(this.kinematics(flow), stress, step, inertia);
    for (const [index, value] of this.given) flow[index] = step.amplitude * value;
    // Solving for the change makes an iteration's error vanish as the flow settles.
    system.sample(flow);
    const correction = system.residual(stokesLaw(inertia, viscosity, load));
    if (uzawa) {
      const iterations = yield* uzawa.solve(correction, step.reduction);
      if (iterations === undefined) return 'the Uzawa iteration did not converge';
      this.iterations += iterations;
    } else system.solve(correction);
    addScaled(flow, correction, -1);
    return undefined;
  }

  /** The force that holds each velocity to its value, laid out as a flow. A wall is taken not to accelerate. */
  reactions(flow: Float64Array, stress: Float64Array, material: Material): Float64Array {
    const kinematics = this.kinematics(flow);
    const { ux, uy, vx, vy } = kinematics;
    const load = this.loadOf(kinematics, stress, material, 0);
    const viscosity = material.solventViscosity + this.addedViscosity(material);
    // A traction needs 2D, of which the Laplacian holds only ∇u.
    for (let q = 0; q < ux.length; q++) {
      load.xx[q] += 2 * viscosity * ux[q];
      load.xy[q] += viscosity * (uy[q] + vx[q]);
      load.yy[q] += 2 * viscosity * vy[q];
    }
    return this.system.residual(stokesLaw(0, 0, load));
  }

  private addedViscosity({ polymerViscosity }: Material): number {
    return this.options.devss ? polymerViscosity : 0;
  }

  private *prepare(inertia: number, viscosity: number): Pausable<boolean> {
    const { system, uzawa } = this;
    if (this.prepared?.inertia === inertia && this.prepared.viscosity === viscosity) return true;
    this.prepared = undefined;
    const matrices = system.matricesOf(stokesLaw(inertia, viscosity));
    if (!(yield* uzawa ? uzawa.prepare(matrices, viscosity) : system.factor(matrices))) return false;
    this.factorisations++;
    this.prepared = { inertia, viscosity };
    return true;
  }

  private loadOf(kinematics: Kinematics, stress: Float64Array, material: Material, inertia: number): Load {
    const { u, v, ux, uy, vx, vy } = kinematics;
    const { numbers, size } = this.mesh.continuous;
    const { Re, polymerViscosity } = material;
    const [x, y, shear, xx, xy, yy] = Array.from({ length: 6 }, () => new Float64Array(u.length));
    for (let q = 0; q < u.length; q++) {
      x[q] = inertia * u[q] - Re * (u[q] * ux[q] + v[q] * uy[q]);
      y[q] = inertia * v[q] - Re * (u[q] * vx[q] + v[q] * vy[q]);
      shear[q] = (uy[q] + vx[q]) / 2;
    }
    const added = this.addedViscosity(material);
    for (const [k, component] of polymerViscosity > 0 ? [xx, xy, yy].entries() : []) {
      const d = added > 0 ? this.projection.project([ux, shear, vy][k]) : undefined;
      for (let q = 0; q < u.length; q++)
        component[q] = polymerViscosity * stress[k * size + numbers[q]] - (d ? 2 * added * d[q] : 0);
    }
    return { x, y, xx, xy, yy };
  }
}
