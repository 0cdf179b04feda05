// The equal-order discretisation of a shape: u, v and p all continuous and of degree N.
import { newtonian } from '../../fluids/differential/models/newtonian';
import { Polymer } from '../../fluids/differential/polymer';
import type { Block } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import type { FieldReader } from '../spectral/field-reader';
import { createGrid } from '../spectral/grid';
import { StateLayout } from '../spectral/state-layout';
import { Collocation } from './collocation';
import { conditionsOf } from './conditions';
import { ProjectionScheme, type Variant } from './scheme';
import { TensorReader } from './tensor-reader';

export const NO_POLYMER = new Polymer(newtonian.fluid({}), 'conformation', false);

export interface Discretised {
  reader: FieldReader;
  scheme: ProjectionScheme;
}

/** With `mayShed`, an end that lies in a wake is left open. */
export function discretise(
  shape: Shape,
  blocks: readonly Block[],
  degree: number,
  { mayShed = false, hasAdvection = true, wallHistory = 'computed' }: Partial<Variant> & { mayShed?: boolean } = {},
): Discretised {
  const grid = createGrid(blocks, degree, shape);
  const reader = new TensorReader(grid, new StateLayout(grid, 0, [], { pressure: grid.nodes }));
  const conditions = conditionsOf(reader, shape, NO_POLYMER, mayShed);
  return { reader, scheme: new ProjectionScheme(new Collocation(grid), conditions, { hasAdvection, wallHistory }) };
}
