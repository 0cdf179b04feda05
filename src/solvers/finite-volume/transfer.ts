// Carries a state over to the same grid with other walls, so that a flow goes on while it is drawn in.
import { AXES } from '../../geometry/cut-grid';
import type { CellMarch } from './cell-march';

type Layout = Pick<CellMarch, 'space' | 'flow' | 'length'>;

/** Fluid that a wall has uncovered is still and relaxed. Undefined if the grids or the fluids differ. */
export function transferState(state: Float64Array, from: Layout, to: Layout): Float64Array | undefined {
  const [before, after] = [from.space.grid, to.space.grid];
  const isSameGrid = AXES.every((axis) => before.lines[axis].join() === after.lines[axis].join());
  if (!isSameGrid || from.length !== to.length || before.axisymmetric !== after.axisymmetric) return undefined;
  const [{ size }, { flow }] = [after, to];
  const moved = state.slice();
  for (let k = 0; k < size; k++) {
    for (const axis of AXES) if (!after.isOpen(axis, k)) moved[axis * size + k] = 0;
    if (before.fractions[k] === 0 || after.fractions[k] > 0) continue;
    for (let first = flow.length - size; first < moved.length; first += size) moved[first + k] = 0;
  }
  return moved;
}
