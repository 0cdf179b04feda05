// DEVSS for a polymer with no solvent, whose flow is solved for once a step. The usual term 2 η* (D − D̄) takes D̄
// from the step before, so it holds a false inertia η* Δt ∂D/∂t, which rings against the polymer's elasticity.
// Here the term is a Maxwell mode of viscosity η* and modulus G*, and acts on running means:
//
//   2 η* ⟨D − D̄⟩,      ⟨x⟩ⁿ⁺¹ = (1 − s) ⟨x⟩ⁿ + s xⁿ⁺¹,      s = G* Δt/(η* + G* Δt).
//
// Steady states are the same. The operator's viscosity, η_s + s η*, is near what the polymer itself shows within
// a step, so one solve is nearly Newton's. It is factored again only when Δt or G* changes.
import type { Gradients } from '../../fluids/brownian/spring-batch';
import { type DifferentialFluid, polymerViscosityOf } from '../../fluids/differential/fluid';
import type { StressedFlow } from './stressed-flow';

/** η* and G*, over the polymer's viscosity. G* must not be far below the polymer's stiffest modulus. */
export interface Splitting {
  viscosity: number;
  modulus: number;
}

interface Means {
  flow: Float64Array;
  gradients: Gradients;
  /** The s η* of the step that made them. */
  implicit: number;
}

const toward = (mean: Float64Array | undefined, latest: Float64Array, share: number): Float64Array =>
  latest.map((value, i) => (1 - share) * (mean ? mean[i] : 0) + share * value);

export class ElasticSplit {
  private means: Means | undefined;
  private attempted!: Gradients;
  private viscosity = 0;
  private share = 1;

  constructor(private readonly flow: StressedFlow) {}

  restart(): void {
    this.means = undefined;
  }

  prepare({ viscosity, modulus }: Splitting, fluid: DifferentialFluid, length: number): void {
    this.viscosity = viscosity * polymerViscosityOf(fluid);
    this.share = (modulus * length) / (viscosity + modulus * length);
    this.flow.setViscosity(fluid.solventViscosity + this.share * this.viscosity);
  }

  /** The load under which the last step's flow still balances, now that the operator may have changed. */
  loadAfter({ flow, load }: { flow: Float64Array; load: Float64Array | undefined }): Float64Array | undefined {
    const lost = this.means ? this.means.implicit - this.share * this.viscosity : 0;
    return load && lost !== 0 ? this.withRate(load.slice(), flow, lost) : load;
  }

  loadOf(moments: Float64Array, given: Gradients): Float64Array {
    const { means, share, viscosity } = this;
    this.attempted = toward(means?.gradients, given, share);
    const load = this.flow.loadOfStress(moments, this.attempted, viscosity);
    return means ? this.withRate(load, means.flow, (1 - share) * viscosity) : load;
  }

  commit(flow: Float64Array): void {
    const { means, share, viscosity } = this;
    this.means = { flow: toward(means?.flow, flow, share), gradients: this.attempted, implicit: share * viscosity };
  }

  private withRate(load: Float64Array, flow: Float64Array, viscosity: number): Float64Array {
    const rate = this.flow.loadOfRate(flow);
    for (let i = 0; i < load.length; i++) load[i] += viscosity * rate[i];
    return load;
  }
}
