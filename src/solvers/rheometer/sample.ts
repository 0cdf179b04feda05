// One material point in a homogeneous motion, and what a rheometer reads from it.
import type { Formulation } from '../../fluids/differential/evolution';
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { MaterialPoints } from '../../fluids/differential/material-points';
import { Polymer, zeros } from '../../fluids/differential/polymer';
import type { Measures, Motion } from '../../geometry/shape';

/** What the rheometer reads: the polymer's stress and the solvent's together. */
export function readStress(
  { ux, uy, vx, vy }: Motion['gradient'],
  amplitude: number,
  polymerStress: ArrayLike<number>,
  solventViscosity: (squaredRate: number) => number,
): Measures {
  const twiceD = [2 * ux, uy + vx, 2 * vy, -2 * (ux + vy)].map((rate) => amplitude * rate);
  const solvent = solventViscosity(twiceD[1] ** 2 + (twiceD[0] ** 2 + twiceD[2] ** 2 + twiceD[3] ** 2) / 2);
  const [xx, xy, yy, zz] = twiceD.map((rate, c) => polymerStress[c] + solvent * rate);
  return { viscosity: ux === 0 ? xy : xx - yy, shearStress: xy, N1: xx - yy, N2: yy - zz };
}

export class Sample {
  readonly points: MaterialPoints;
  /** Shear has no stretching along the axes, and extension nothing else. */
  readonly isSheared: boolean;
  private amplitude = 1;

  constructor(
    readonly fluid: DifferentialFluid,
    formulation: Formulation,
    readonly gradient: Motion['gradient'],
  ) {
    const [ux, uy, vx, vy, hoop] = zeros(5, 1);
    this.points = new MaterialPoints(new Polymer(fluid, formulation, true), { ux, uy, vx, vy, hoop });
    this.isSheared = gradient.ux === 0;
    this.drive(1);
  }

  drive(amplitude: number): void {
    const { ux, uy, vx, vy } = this.gradient;
    this.amplitude = amplitude;
    for (const [name, rate] of Object.entries({ ux, uy, vx, vy, hoop: -ux - vy })) {
      (this.points.gradient[name as keyof Motion['gradient']] as Float64Array)[0] = amplitude * rate;
    }
  }

  measure(state: Float64Array, Wi: number): Measures {
    const { fluid, points, amplitude } = this;
    const { polymer } = points;
    const arrays = points.arraysOf(state);
    const stress = polymer.stress(arrays, 1, Wi).map(([component]) => component);
    const measures = readStress(
      this.gradient,
      amplitude,
      stress,
      (squaredRate) => fluid.thinning?.(Wi * Wi * squaredRate) ?? fluid.solventViscosity,
    );
    if (fluid.modes.length === 0) return measures;
    const [[cxx], , [cyy], [czz]] = polymer.conformation(arrays, 1, Wi);
    return { ...measures, meanSquareLength: fluid.modes[0].law.meanSquareLength?.(cxx, cyy, czz) ?? cxx + cyy + czz };
  }
}
