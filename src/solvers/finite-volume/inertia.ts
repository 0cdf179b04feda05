// Re Du/Dt by BDF2 with steps of any length, and advection extrapolated from the last two levels:
//
//   Re Du/Dt = α u − known,      ω = Δt/Δt_old,      α = Re (1 + 2ω)/((1 + ω) Δt).
import type { Address } from '../../numerics/workspace';
import { MomentumAdvection } from './momentum-advection';
import type { StaggeredFlow } from './staggered-flow';

export class Inertia {
  /** For each axis. */
  readonly known: Address;
  /** α */
  rate = 0;
  private readonly advection: MomentumAdvection;
  private readonly earlier: Address;
  private readonly spare: Address;
  private carried: [now: Address, before: Address];
  private lastLength: number | undefined;

  constructor(private readonly flow: StaggeredFlow) {
    const { space } = flow;
    this.advection = new MomentumAdvection(flow.faces);
    [this.earlier, this.spare] = [0, 1].map(() => space.workspace.reserve(flow.length));
    this.known = space.reserve(2);
    this.carried = [space.reserve(2), space.reserve(2)];
  }

  /** The next step is backward Euler's. */
  forget(): void {
    this.lastLength = undefined;
  }

  /** Sets `known` and `rate` for a step from the flow's state, and moves that on to a guess at the step's end. */
  begin(length: number, Re: number): void {
    const { flow, known, earlier, spare } = this;
    const { kernels, size } = flow.space;
    const ratio = this.lastLength === undefined ? 0 : length / this.lastLength;
    this.lastLength = length;
    this.rate = (Re * (1 + 2 * ratio)) / ((1 + ratio) * length);
    kernels.setSum(
      known,
      (Re * (1 + ratio)) / length,
      flow.velocity,
      (-Re * ratio ** 2) / ((1 + ratio) * length),
      earlier,
      2 * size,
    );
    if (Re > 0) {
      this.carried = [this.carried[1], this.carried[0]];
      this.advection.find(this.carried[0], flow.velocity);
      kernels.addScaled(known, this.carried[0], Re * (1 + ratio), 2 * size);
      kernels.addScaled(known, this.carried[1], -Re * ratio, 2 * size);
    }
    // With inertia the pressure answers the velocity's errors over Δt, and is better left as it is.
    const moved = Re > 0 ? 2 * size : flow.length;
    kernels.setSum(spare, 1 + ratio, flow.velocity, -ratio, earlier, moved);
    kernels.setSum(earlier, 1, flow.velocity, 0, flow.velocity, flow.length);
    kernels.setSum(flow.velocity, 1, spare, 0, spare, moved);
  }

  /** Re Du/Dt at the faces, once the step has been solved. */
  force(): Float64Array {
    const { space, velocity } = this.flow;
    space.kernels.setSum(this.spare, this.rate, velocity, -1, this.known, 2 * space.size);
    return space.view(this.spare, 2).slice();
  }
}
