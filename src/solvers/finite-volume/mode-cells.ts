// One mode of a differential fluid in every cell. The kernels find the axes of its conformation and its
// rates. Between them the model acts on principal values, which a Hookean one leaves as they are.
import type { Mode, PrincipalPoint } from '../../fluids/differential/fluid';
import type { Address } from '../../numerics/workspace';
import type { CellSpace } from './cell-space';
import { HOOP, UX, UY, VX, VY } from './kinematics';

/** The share by which c is scaled to see how stiff the law is. */
const NUDGE = 1e-4;

const point: PrincipalPoint = {
  strain: new Float64Array(3),
  Wi: 1,
  rateSquared: 0,
  stress: new Float64Array(3),
  relaxation: new Float64Array(3),
};

export class ModeCells {
  mode!: Mode;
  private Wi = 1;
  private readonly axes: Address;
  /** The principal values of S, and then of P. */
  private readonly response: Address;

  /** `live` lists the cells that hold fluid, and the ghosts through which it enters. */
  constructor(
    private readonly space: CellSpace,
    private readonly live: Int32Array,
    readonly state: Address,
    private readonly components: number,
  ) {
    [this.axes, this.response] = [space.reserve(6), space.reserve(6)];
  }

  adopt(mode: Mode, Wi: number): void {
    [this.mode, this.Wi] = [mode, Wi];
  }

  private get memory(): number {
    return this.Wi * this.mode.time;
  }

  /** After the state has changed. */
  findAxes(): void {
    this.space.kernels.principalAxes(this.axes, this.state, this.components, this.Wi, this.space.size);
  }

  /** After that, or a change of the gradient. */
  respond(gradient: Address): void {
    const { space, live, memory } = this;
    const { law } = this.mode;
    if (law.isHookean) return;
    const { size } = space;
    const [axes, response, rates] = [space.view(this.axes, 3), space.view(this.response, 6), space.view(gradient, 5)];
    point.Wi = memory;
    for (let n = 0; n < live.length; n++) {
      const k = live[n];
      for (let i = 0; i < 3; i++) point.strain[i] = axes[i * size + k] / memory;
      point.rateSquared = squaredRateAt(rates, k, size);
      law.respond(point);
      for (let i = 0; i < 3; i++) {
        response[i * size + k] = point.stress[i];
        response[(3 + i) * size + k] = point.relaxation[i];
      }
    }
  }

  addStress(stress: Address): void {
    const { viscosity, law } = this.mode;
    const [values, factor] = law.isHookean ? [this.axes, viscosity / this.memory] : [this.response, viscosity];
    this.space.kernels.addPrincipal(stress, values, this.axes, this.components, factor, this.space.size);
  }

  /** Ds/Dt */
  setRates(rate: Address, gradient: Address): void {
    const { space, axes, components, Wi } = this;
    const { law } = this.mode;
    const [values, factor] = law.isHookean ? [axes, 1 / this.memory] : [space.part(this.response, 3), 1];
    space.kernels.conformationRates(
      rate,
      axes,
      values,
      gradient,
      components,
      factor,
      1 - (law.slip ?? 0),
      Wi,
      space.size,
    );
  }

  /** Raises `stiffness` to the fastest rate of relaxation, and adds to `tension` the modulus with which the mode resists a quick strain. */
  gauge(stiffnessAt: Address, tensionAt: Address, gradient: Address): void {
    const { space, live, memory } = this;
    const { law, viscosity } = this.mode;
    const { size } = space;
    if (law.isHookean) return space.kernels.gaugeHookean(stiffnessAt, tensionAt, this.axes, memory, viscosity, size);
    const [stiffness, tension] = [space.view(stiffnessAt), space.view(tensionAt)];
    const [axes, response, rates] = [space.view(this.axes, 3), space.view(this.response, 6), space.view(gradient, 5)];
    point.Wi = memory;
    for (let n = 0; n < live.length; n++) {
      const k = live[n];
      let rate = 1 / (memory * (1 + Math.min(axes[size + k], axes[2 * size + k])));
      let modulus = (1 + Math.max(axes[k], axes[2 * size + k])) / memory;
      for (let i = 0; i < 3; i++) point.strain[i] = (axes[i * size + k] + NUDGE * (1 + axes[i * size + k])) / memory;
      point.rateSquared = squaredRateAt(rates, k, size);
      law.respond(point);
      for (let i = 0; i < 3; i++) {
        const change = point.relaxation[i] / (1 + NUDGE) - response[(3 + i) * size + k];
        rate = Math.max(rate, change / (NUDGE * (1 + axes[i * size + k])));
        modulus = Math.max(modulus, (point.stress[i] - response[i * size + k]) / NUDGE);
      }
      stiffness[k] = Math.max(stiffness[k], rate);
      tension[k] += viscosity * modulus;
    }
  }
}

/** 2 D:D */
export function squaredRateAt(gradient: Float64Array, k: number, size: number): number {
  const extension = gradient[UX * size + k] - gradient[VY * size + k];
  const shear = gradient[UY * size + k] + gradient[VX * size + k];
  return extension * extension + shear * shear + 3 * gradient[HOOP * size + k] ** 2;
}
