// The state vector: u, v, p, the driving force of a periodic flow, and each component of each
// polymer mode, one whole field after another.
//
// Velocity is continuous and of degree N, pressure discontinuous and of degree N − 2, and the
// polymer discontinuous and of degree N − 1. Each polymer field ends with ghost nodes, which hold
// what enters through the inlets.
import { legendreBasis } from '../../numerics/polynomials';
import type { Face, Grid } from './grid';
import { discontinuousSpace, modalSpace, nodalSpace, type Space } from './space';

export const U = 0;
export const V = 1;
export const P = 2;

export class StateLayout {
  readonly size: number = 0;
  readonly fields: { space: Space; offset: number }[] = [];
  readonly polymerSpace: Space;
  /** The numbers of the fields after the pressure. */
  readonly drive: number | undefined;
  readonly polymer: number[];
  readonly polymerStart: number;

  /** `inlets` are the faces that have ghost nodes. A method may choose other spaces than the above. */
  constructor(
    { mesh, degree, nodes }: Grid,
    polymerArrays: number,
    readonly inlets: readonly Face[] = [],
    { isDriven = false, pressure = modalSpace(mesh, degree - 2), polymer = nodalSpace(mesh, degree - 1) } = {},
  ) {
    const add = (space: Space): number => {
      this.fields.push({ space, offset: this.fields.reduce((sum, field) => sum + field.space.size, 0) });
      return this.fields.length - 1;
    };
    for (const space of [nodes, nodes, pressure]) add(space);
    const constant = discontinuousSpace(mesh, legendreBasis(0));
    this.drive = isDriven ? add({ ...constant, numbers: constant.numbers.fill(0), size: 1 }) : undefined;
    this.polymerSpace = { ...polymer, size: polymer.size + inlets.length * polymer.basis.size };
    this.polymerStart = this.fields.reduce((sum, { space }) => sum + space.size, 0);
    this.polymer = Array.from({ length: polymerArrays }, () => add(this.polymerSpace));
    this.size = this.polymerStart + polymerArrays * this.polymerSpace.size;
  }

  /** The number of the first ghost node in the polymer's space. */
  get firstGhost(): number {
    return this.polymerSpace.size - this.inlets.length * this.polymerSpace.basis.size;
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
