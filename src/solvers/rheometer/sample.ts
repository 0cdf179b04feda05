// One material point in a homogeneous motion, and what a rheometer reads from it.
import type { Formulation } from '../../fluids/differential/evolution';
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { MaterialPoints } from '../../fluids/differential/material-points';
import { Polymer, zeros } from '../../fluids/differential/polymer';
import type { Measures, Motion } from '../../geometry/shape';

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

  /** Stresses are the solvent's and the polymer's together. */
  measure(state: Float64Array, Wi: number): Measures {
    const { fluid, points, amplitude } = this;
    const { polymer } = points;
    const { ux, uy, vx, vy } = this.gradient;
    const twiceD = [2 * ux, uy + vx, 2 * vy, -2 * (ux + vy)].map((rate) => amplitude * rate);
    const squaredRate = twiceD[1] ** 2 + (twiceD[0] ** 2 + twiceD[2] ** 2 + twiceD[3] ** 2) / 2;
    const solvent = fluid.thinning?.(Wi * Wi * squaredRate) ?? fluid.solventViscosity;
    const arrays = points.arraysOf(state);
    const [xx, xy, yy, zz] = polymer.stress(arrays, 1, Wi).map(([stress], c) => stress + solvent * twiceD[c]);
    const measures = { viscosity: this.isSheared ? xy : xx - yy, shearStress: xy, N1: xx - yy, N2: yy - zz };
    if (fluid.modes.length === 0) return measures;
    const [[cxx], , [cyy], [czz]] = polymer.conformation(arrays, 1, Wi);
    return { ...measures, meanSquareLength: fluid.modes[0].law.meanSquareLength?.(cxx, cyy, czz) ?? cxx + cyy + czz };
  }
}
