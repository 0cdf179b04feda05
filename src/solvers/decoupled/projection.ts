// The L² projection onto the discontinuous space of degree N − 2, equations (32) and (43) of Meng,
// Li and Evans (2003):   ∫ q (d − f) = 0   for every q,   or E d = h.
import { finish } from '../../numerics/pausable';
import { VALUE } from '../spectral/weak-form';
import type { LobattoMesh } from './lobatto-mesh';
import { Subsystem } from './subsystem';

export class Projection extends Subsystem {
  constructor(mesh: LobattoMesh) {
    super(mesh, [{ space: mesh.inner, fluxes: 1 }]);
    finish(this.factor(this.matricesOf(([flux], [input]) => flux[VALUE].set(input[VALUE]))));
  }

  /** Takes and gives values at the points. The result is valid until the next projection. */
  project(values: Float64Array): Float64Array {
    const coefficients = this.residual(([flux]) => flux[VALUE].set(values));
    this.solve(coefficients);
    return this.sample(coefficients)[0][VALUE];
  }
}
