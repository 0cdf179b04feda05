// The fields of a duct's flow, which is steady shear at the rate γ̇ = |∇w| at every point. A Hookean mode has
//
//   τ_xy = η_k γ̇,   τ_xx = 2 η_k λ_k γ̇²,   c_xy = λ_k γ̇,   c_xx = 1 + 2 (λ_k γ̇)²
//
// in the axes of that shear: x along the duct, and y along ∇w. Tensors are given in those axes, so that N1, the
// birefringence and the coil mean what they do in a channel. Velocities within the picture are 0, since they move
// tracers, and w stands in for the stream function, whose contours are drawn.
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { deriveFields, type FieldValues, type PolymerReader } from '../derived-fields';

/** The polymer's viscosity, and the means of λ_k/λ and of its square, weighted by the modes' viscosities. */
function momentsOf({ modes }: DifferentialFluid): { viscosity: number; time: number; squaredTime: number } {
  const viscosity = modes.reduce((sum, mode) => sum + mode.viscosity, 0);
  const [time, squaredTime] = [1, 2].map((power) =>
    modes.reduce(
      (sum, mode) => sum + (viscosity > 0 ? mode.viscosity / viscosity : 1 / modes.length) * mode.time ** power,
      0,
    ),
  );
  return { viscosity, time, squaredTime };
}

/** N1/γ̇² */
export function normalCoefficientOf(fluid: DifferentialFluid, Wi: number): number {
  const { viscosity, time } = momentsOf(fluid);
  return 2 * viscosity * time * Wi;
}

/** Of the slowest mode's c. It falls from 1 to ½ as the rate rises. */
export function smallestEigenvalueOf({ modes }: DifferentialFluid, Wi: number, rate: number): number {
  const shear = Wi * rate * Math.max(0, ...modes.map(({ time }) => time));
  return 1 - shear / (shear + Math.hypot(1, shear));
}

export function ductFields(speed: Float64Array, rate: Float64Array, fluid: DifferentialFluid, Wi: number): FieldValues {
  const { viscosity, time, squaredTime } = momentsOf(fluid);
  const normal = normalCoefficientOf(fluid, Wi);
  const none = new Float64Array(rate.length);
  const ones = new Float64Array(rate.length).fill(1);
  const polymer: PolymerReader = {
    stress: () => [rate.map((own) => normal * own * own), rate.map((own) => viscosity * own), none, none],
    conformation: () => [
      rate.map((own) => 1 + 2 * squaredTime * (Wi * own) ** 2),
      rate.map((own) => time * Wi * own),
      ones,
      ones,
    ],
  };
  const kinematics = {
    velocityX: none,
    velocityY: none,
    pressure: none,
    streamFunction: speed,
    gradientXX: none,
    gradientXY: rate,
    gradientYX: none,
    gradientYY: none,
  };
  return { ...deriveFields(kinematics, polymer, [], Wi), speed };
}
