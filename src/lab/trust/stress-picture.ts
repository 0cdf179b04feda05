// The part of a picture by which two resolutions are compared.
import type { DisplayMesh, Frame } from '../../solvers/simulation';

export interface StressPicture {
  mesh: DisplayMesh;
  /** The polymer's stress, or the viscous one of a fluid whose polymer exerts none. */
  kind: 'polymer' | 'viscous';
  /** xx, xy, yy, zz */
  components: Float32Array[];
}

export function stressPictureOf({ mesh, fields }: { mesh: DisplayMesh; fields: Frame['fields'] }): StressPicture {
  const polymer = [fields.stressXX, fields.stressXY, fields.stressYY, fields.stressZZ];
  if (polymer.some((component) => component.some((value) => value !== 0)))
    return { mesh, kind: 'polymer', components: polymer };
  const { gradientXX: ux, gradientXY: uy, gradientYX: vx, gradientYY: vy } = fields;
  const components = [
    ux.map((value) => 2 * value),
    uy.map((value, i) => value + vx[i]),
    vy.map((value) => 2 * value),
    ux.map((value, i) => -2 * (value + vy[i])),
  ];
  return { mesh, kind: 'viscous', components };
}
