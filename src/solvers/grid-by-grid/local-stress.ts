// The stress of Park (2012), equations (2.7) and (3.7)–(3.8): backward Euler with its advection lagged,
//
//   (1 + λ/Δt) τ − λ (L τ + τ Lᵀ) = λ (τⁿ/Δt − C) + 2 η_p D,      C = u·∇τ from the last pass, by MinMod.
//
// No boundary is given a stress. The ghosts at an inlet take the same solve, with C = 0.
//
// EVSS, (2.16), has the same matrix for Σ = τ − 2 η_p D, and −2 η_p λ times the convected derivative of D
// as a source. Those of its terms that are local are the matrix times 2 η_p D. So it is the solve above
// for Σ + 2 η_p D, with C = u·∇Σ + 2 η_p u·∇D.
import { AXES } from '../../geometry/cut-grid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from '../finite-volume/cell-space';
import { HOOP, UX, UY, VX, VY } from '../finite-volume/kinematics';
import type { Transport } from '../finite-volume/transport';
import type { Material } from './settings';

/** xx, xy, yy and zz. */
export const COMPONENTS = 4;
/** The iteration on a lagged C stalls at 0.5 in one dimension, sooner in two, and sooner still when EVSS lags u·∇D as well. */
export const COURANT = { plain: 0.3, split: 0.2 };
/** Of Δt times the fastest stretching. The matrix is singular from 0.5 on. */
export const STRETCH = 0.2;
/** In relaxation times, on the way to a steady state. */
const LONGEST_LOCAL_STEP = 2;
/** There, the most viscosity that the polymer may show within a step, over the fluid's. */
const ELASTIC_SHARE = 0.9;

/** The largest real part among the eigenvalues of L, less its trace. */
export function stretchRateAt(gradient: Float64Array, k: number, size: number): number {
  const [extension, hoop] = [(gradient[UX * size + k] - gradient[VY * size + k]) / 2, gradient[HOOP * size + k]];
  const square = extension * extension + gradient[UY * size + k] * gradient[VX * size + k];
  return Math.max(hoop, Math.sqrt(Math.max(0, square)) - hoop / 2);
}

export class LocalStress {
  /** τ */
  readonly stress: Address;
  /** 1/Δt in each cell. */
  readonly rates: Address;
  material: Material = { solvent: 1, viscosity: 0, memory: 0, isSplit: false };
  private readonly cutCells: number[];
  /** τⁿ/Δt */
  private readonly remembered: Address;
  private readonly known: Address;
  private readonly diagonal: Address;
  private readonly earlier: Address;
  private readonly part: Address;
  private readonly across: Address;
  private readonly perVolume: Address;

  constructor(
    private readonly space: CellSpace,
    private readonly transport: Transport,
    private readonly gradient: Address,
    private readonly fluxes: Address,
  ) {
    const { cells, fractions, volumes } = space.grid;
    this.cutCells = cells.filter((k) => fractions[k] < 1);
    [this.stress, this.remembered, this.known, this.earlier, this.part] = [0, 1, 2, 3, 4].map(() =>
      space.reserve(COMPONENTS),
    );
    [this.rates, this.diagonal, this.across] = [0, 1, 2].map(() => space.reserve());
    this.perVolume = space.tabulate(cells, (k) => 1 / volumes[k]);
  }

  get courant(): number {
    return this.material.isSplit ? COURANT.split : COURANT.plain;
  }

  /** The fastest stretching, and the largest modulus with which the polymer resists a quick strain. */
  extremes(): { stretching: number; modulus: number } {
    const { space } = this;
    const [gradient, stress] = [space.view(this.gradient, 5), space.view(this.stress, COMPONENTS)];
    let [stretching, modulus] = [0, 0];
    for (const k of space.grid.cells) {
      stretching = Math.max(stretching, stretchRateAt(gradient, k, space.size));
      modulus = Math.max(modulus, space.grid.fractions[k] * this.modulusAt(stress, k));
    }
    return { stretching, modulus };
  }

  /** A first guess from a shorter memory can have a negative conformation, which is unstable. An isotropic stress lifts it. */
  makeAdmissible(): void {
    const { space, material } = this;
    const [xx, xy, yy, zz] = [0, 1, 2, 3].map((c) => space.view(space.part(this.stress, c)));
    const least = -material.viscosity / material.memory;
    for (const k of material.memory > 0 ? space.grid.cells : []) {
      const lack = Math.max(0, least - (xx[k] + yy[k]) / 2 + Math.hypot((xx[k] - yy[k]) / 2, xy[k]));
      xx[k] += lack;
      yy[k] += lack;
      zz[k] = Math.max(zz[k], least);
    }
  }

  /** Begins a step in time. */
  begin(length: number): void {
    this.space.view(this.rates).fill(1 / length);
    this.remember();
  }

  /** Begins one in which each cell takes this share of the longest step that it can. */
  beginLocally(share: number): void {
    const { space, courant } = this;
    const { memory } = this.material;
    const [rates, flushing] = [space.view(this.rates), space.view(this.transport.flushing)];
    const [gradient, stress] = [space.view(this.gradient, 5), space.view(this.stress, COMPONENTS)];
    const slowest = 1 / (LONGEST_LOCAL_STEP * memory);
    rates.fill(slowest);
    for (const k of space.grid.cells) {
      const elastic = this.modulusAt(stress, k) / ELASTIC_SHARE - 1 / memory;
      const stretching = stretchRateAt(gradient, k, space.size) / STRETCH;
      rates[k] = Math.max(slowest, flushing[k] / courant, stretching, elastic) / share;
    }
    this.remember();
  }

  /** Finds C, and solves everywhere. Returns the change. */
  pass(): number {
    const { space, stress, known, diagonal, earlier, part } = this;
    const { kernels, size } = space;
    const { memory, viscosity, isSplit } = this.material;
    space.copy(earlier, stress, COMPONENTS);
    space.copy(known, this.remembered, COMPONENTS);
    if (isSplit) {
      this.setViscousStress(part);
      kernels.addScaled(stress, part, -1, COMPONENTS * size);
      this.carryCentrally(part);
    }
    this.carry(stress);
    space.copy(diagonal, this.rates);
    this.relaxCutCells();
    kernels.invertPoints(stress, known, diagonal, this.gradient, memory, viscosity, size);
    kernels.addScaled(earlier, stress, -1, COMPONENTS * size);
    return kernels.relativeSize(earlier, stress, COMPONENTS * size);
  }

  /** 2 η D, which is the solve without memory. */
  setViscousStress(out: Address, viscosity = this.material.viscosity): void {
    const { space } = this;
    space.kernels.invertPoints(out, this.known, this.rates, this.gradient, 0, viscosity, space.size);
  }

  private remember(): void {
    const { space } = this;
    for (let c = 0; c < COMPONENTS; c++)
      space.kernels.setProduct(space.part(this.remembered, c), this.rates, space.part(this.stress, c), 1, space.size);
  }

  private modulusAt(stress: Float64Array, k: number): number {
    const { size } = this.space;
    const { viscosity, memory } = this.material;
    return viscosity / memory + Math.max(0, stress[k] + stress[2 * size + k], stress[3 * size + k]);
  }

  private carry(tensor: Address): void {
    const { space } = this;
    for (let c = 0; c < (space.grid.axisymmetric ? COMPONENTS : COMPONENTS - 1); c++)
      this.transport.add(space.part(this.known, c), space.part(tensor, c), c === 1 ? -1 : 1);
  }

  /** As the paper has u·∇D, without a limiter, whose switching on second derivatives would never settle. */
  private carryCentrally(tensor: Address): void {
    const { space, across } = this;
    for (let c = 0; c < COMPONENTS; c++) {
      space.fillGhosts(space.part(tensor, c), 1);
      for (const axis of AXES) {
        const step = space.grid.steps[axis];
        space.pair(across, space.part(this.fluxes, axis), space.part(tensor, c), [1, 0], [-1, -step]);
        space.join(across);
        space.pair(space.part(this.known, c), this.perVolume, across, [-0.5, 0], [-0.5, step], true);
      }
    }
  }

  /** A sliver is flushed many times in a step. It is under-relaxed to the Courant limit, which leaves its answer as it is. */
  private relaxCutCells(): void {
    const { space, courant } = this;
    const [diagonal, flushing] = [space.view(this.diagonal), space.view(this.transport.flushing)];
    const [known, earlier] = [space.view(this.known, COMPONENTS), space.view(this.earlier, COMPONENTS)];
    for (const k of this.cutCells) {
      const excess = Math.max(0, flushing[k] / courant - diagonal[k]);
      diagonal[k] += excess;
      for (let i = k; i < known.length; i += space.size) known[i] += excess * earlier[i];
    }
  }
}
