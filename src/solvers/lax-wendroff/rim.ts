// The edges at which the fluid ends, and what holds there. A field is either given on an edge, or is copied
// from the cell inside it (Trebotich, Colella and Miller 2005, sections 4.1 and 4.2).
import { type Axis, otherAxis } from '../../geometry/cut-grid';
import { velocityOn } from '../finite-volume/faces';
import type { StaggeredFlow } from '../finite-volume/staggered-flow';

/** The velocity's components come first, by their axes. */
export const [XX, XY, YY, PRESSURE] = [2, 3, 4, 5];
/** Followed by the axis: the velocity as the viscous solve sees it. */
export const VISCOUS = 6;
export const STRESSES = [XX, XY, YY];
/** Those that the scheme carries: all but the pressure. */
export const FIELDS = 5;

/** The stress that pulls along `axis` on an edge across `way`. */
export const stressOf = (axis: Axis, way: Axis): number => XX + axis + way;

export interface RimEdge {
  edge: number;
  cell: number;
  /** 1 if the edge lies on the cell's high side, and −1 on its low one. */
  sign: number;
  /** From the cell's centre. */
  distance: number;
  /** Fluid passes it at a given velocity. */
  isEnd: boolean;
  /** By field, at full driving; undefined where it is copied. The inlet's stress is that of steady shear at Wi = 1. */
  given: (number | undefined)[];
}

/** The flow's ends must have been set. */
export function rimOf({ space, faces, given: ends }: StaggeredFlow, axis: Axis, wallsSlip: boolean): RimEdge[] {
  const { grid } = space;
  const along = otherAxis(axis);
  const rates = new Map(ends.shear.map(({ ghost, rate }) => [ghost, rate]));
  const edgeAt = (cell: number, sign: number): RimEdge[] => {
    const edge = sign < 0 ? cell : cell + grid.steps[axis];
    const isWall = !grid.isOpen(axis, edge);
    if (!isWall && space.isInside(grid.next(cell, axis, sign), axis)) return [];
    const distance = grid.widthOf(cell, axis) / 2;
    const [x, y] = grid.centroids.map((centres, way) => centres[cell] + (way === axis ? sign * distance : 0));
    const side = space.sideOf(axis, sign);
    const given = Array.from<number | undefined>({ length: VISCOUS });
    const found = { edge, cell, sign, distance, isEnd: false, given };
    if (isWall) [given[axis], given[along]] = [0, wallsSlip ? undefined : faces.wallVelocity([x, y])[along]];
    else if (side?.type === 'symmetry') given[axis] = given[XY] = 0;
    else if (faces.isUnknown[axis][edge]) given[PRESSURE] = 0;
    else {
      const speed = ends.velocities.get(faces.indexOf(axis, edge)) ?? 0;
      const rate = rates.get(cell + sign * grid.steps[axis]) ?? 0;
      [given[axis], given[along], found.isEnd] = [speed, velocityOn(side, [x, y])[along], true];
      if (sign * speed < 0)
        [given[stressOf(axis, axis)], given[XY], given[stressOf(along, along)]] = [2 * rate * rate, rate, 0];
    }
    given.push(given[0], given[1]);
    // A shear wave can travel upstream, and with both its stress and its velocity given it would have no way out.
    if (found.isEnd && given[XY] !== undefined) given[along] = undefined;
    return [found];
  };
  return grid.cells.flatMap((cell) =>
    space.isRegular[cell] &&
    space.isInside(cell - grid.steps[axis], axis) &&
    space.isInside(cell + grid.steps[axis], axis)
      ? []
      : [...edgeAt(cell, -1), ...edgeAt(cell, 1)],
  );
}
