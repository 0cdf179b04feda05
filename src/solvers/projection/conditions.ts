// A shape's boundaries as conditions on the three scalar problems (Kondaxakis and Tsangaris 2003, §4.4, §5.6):
//
//   walls and given streams   u = g,               ∂p/∂n from the momentum equation
//   symmetry or axis          ∂u/∂n = 0, v = 0,    ∂p/∂n = 0
//   open end                  ∂u/∂n = 0, v = 0,    p = 0
import type { Polymer } from '../../fluids/differential/polymer';
import type { Boundary, Shape } from '../../geometry/shape';
import { STEADY } from '../implicit/discrete-flow';
import { traceOn } from '../spectral/faces';
import type { FieldReader } from '../spectral/field-reader';
import type { Face, Grid } from '../spectral/grid';
import { isOpen, Prescribed } from '../spectral/prescribed';
import { U, V } from '../spectral/state-layout';

export interface Conditions {
  /** For u and for v: the nodes where it is given, and a global array that is g there at full driving and 0 elsewhere. */
  velocity: { nodes: number[]; values: Float64Array }[];
  /** Where both components are given. */
  closedFaces: Face[];
  openNodes: number[];
}

export const facesWhere = ({ faces }: Grid, { boundaries }: Shape, accepts: (boundary: Boundary) => boolean): Face[] =>
  faces.filter(({ beyond }) => typeof beyond === 'string' && accepts(boundaries[beyond]));

export function conditionsOf(
  { grid, layout }: FieldReader,
  shape: Shape,
  polymer: Polymer,
  mayShed: boolean,
): Conditions {
  const prescribed = new Prescribed(grid, layout, shape, polymer, mayShed);
  const state = new Float64Array(layout.size);
  prescribed.impose(state, 0, STEADY);
  const openFaces = facesWhere(grid, shape, (boundary) => isOpen(boundary, mayShed));
  return {
    velocity: [U, V].map((field) => ({
      nodes: prescribed.indices
        .map((index) => index - layout.fields[field].offset)
        .filter((node) => node >= 0 && node < grid.nodes.size),
      values: layout.part(state, field),
    })),
    closedFaces: facesWhere(grid, shape, (boundary) => boundary.type !== 'symmetry' && !isOpen(boundary, mayShed)),
    openNodes: [...new Set(traceOn(grid.nodes, openFaces).inside)],
  };
}
