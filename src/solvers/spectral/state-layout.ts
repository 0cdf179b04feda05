// The state vector: u, v, p, s_xx, s_xy and s_yy, one whole field after another.
//
// Velocity is continuous and of degree N, pressure discontinuous and of degree N − 2, and the
// log-conformation discontinuous and of degree N − 1.
import type { Grid } from './grid';
import { modalSpace, nodalSpace, type Space } from './space';

export class StateLayout {
  readonly size: number = 0;
  readonly fields: { space: Space; offset: number }[] = [];

  constructor({ mesh, degree, nodes }: Grid) {
    const stress = nodalSpace(mesh, degree - 1);
    for (const space of [nodes, nodes, modalSpace(mesh, degree - 2), stress, stress, stress]) {
      this.fields.push({ space, offset: this.size });
      this.size += space.size;
    }
  }

  /** A view of one field's coefficients. */
  part(state: Float64Array, field: number): Float64Array {
    const { offset, space } = this.fields[field];
    return state.subarray(offset, offset + space.size);
  }

  /** Turns numbers in a field's space into indices of the state. */
  unknownsOf(field: number, numbers = this.fields[field].space.numbers): Int32Array {
    const { offset } = this.fields[field];
    const unknowns = new Int32Array(numbers.length);
    for (let i = 0; i < numbers.length; i++) unknowns[i] = offset + numbers[i];
    return unknowns;
  }
}
