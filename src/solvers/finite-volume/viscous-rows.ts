// The vector Laplacian of one component, times the volume about each face.
//
// Each unknown has four arms, which end at a neighbour or where they meet a wall (Shortley and Weller
// 1938). Cut faces do not line up, so an arm across them ends at a parabola through the three nearest
// values. The error is then O(h) beside a wall, and the velocity is second order up to it.
//
// Those rows are not symmetric. Multigrid gets the nearest operator that is, and its answer is used as
// a correction, so the result is that of the true rows.
import type { Point } from '../../geometry/block-mesh';
import { AXES, type Axis, otherAxis, wayToWall } from '../../geometry/cut-grid';
import { type Conductances, noConductances } from '../../numerics/multigrid-level';
import { RowList } from '../../numerics/sparse-rows';
import { type Faces, velocityOn } from './faces';

interface Arm {
  length: number;
  /** The value at its end, as indices and weights. None where nothing passes that way. */
  terms: [index: number, weight: number][];
  /** The unknown that it nearly ends at. */
  face?: number;
}

export interface ViscousRows {
  symmetric: Conductances;
  /** The true rows, where they differ. */
  irregular: RowList;
  volumes: Float64Array;
}

/** Of a cell's width. A curved wall can bulge over a face's centre, and passes diverge if that all but shuts the face. */
const SHORTEST_ARM = 1e-2;

const moved = ([x, y]: Point, axis: Axis, by: number): Point => (axis === 0 ? [x + by, y] : [x, y + by]);

const wallArm = (faces: Faces, axis: Axis, length: number, end: Point): Arm => ({
  length,
  terms: [[faces.amplitudeIndex, faces.wallVelocity(end)[axis]]],
});

function armAlong(faces: Faces, axis: Axis, face: number, sign: number): Arm {
  const { space } = faces;
  const { grid } = space;
  const along = otherAxis(axis);
  const halfOf = (k: number): number => (grid.openTo[axis][k] - grid.openFrom[axis][k]) / 2;
  const half = halfOf(face);
  const end = moved(grid.faceCentre(axis, face), along, sign * half);
  if (grid.signs[sign < 0 ? face : face + grid.steps[along]] <= 0) return wallArm(faces, axis, half, end);
  const next = grid.next(face, along, sign);
  if (space.isInside(next, along))
    return { length: half + halfOf(next), terms: [[faces.indexOf(axis, next), 1]], face: next };
  const side = space.sideOf(along, sign);
  if (side?.type === 'symmetry' || (along === 0 && sign > 0 && space.hasOutlet)) return { length: 2 * half, terms: [] };
  return { length: half, terms: [[faces.amplitudeIndex, velocityOn(side, end)[axis]]] };
}

function armAcross(faces: Faces, axis: Axis, face: number, sign: number): Arm {
  const { space } = faces;
  const { grid } = space;
  if (sign > 0 && !space.isInside(face, axis)) return { length: 0, terms: [] };
  const next = grid.next(face, axis, sign);
  const width = grid.widthOf(sign < 0 ? next : face, axis);
  const centre = grid.faceCentre(axis, face);
  const level = centre[otherAxis(axis)];
  const [from, to] = [grid.openFrom[axis][next], grid.openTo[axis][next]];
  if (!(from < level && level < to)) {
    const length = width * Math.max(SHORTEST_ARM, wayToWall(grid.distance, centre, moved(centre, axis, sign * width)));
    return wallArm(faces, axis, length, moved(centre, axis, sign * length));
  }
  const own = faces.indexOf(axis, next);
  const offset = level - (from + to) / 2;
  if (Math.abs(offset) < 1e-9 * width) return { length: width, terms: [[own, 1]], face: next };
  const [low, high] = [-1, 1].map((way) => armAlong(faces, axis, next, way));
  const [a, b] = [-low.length, high.length];
  const [atLow, atHigh] = [(offset * (offset - b)) / (a * (a - b)), (offset * (offset - a)) / (b * (b - a))];
  const weighted = ({ terms }: Arm, share: number): Arm['terms'] =>
    terms.length > 0 ? terms.map(([index, weight]) => [index, share * weight]) : [[own, share]];
  return {
    length: width,
    terms: [[own, 1 - atLow - atHigh], ...weighted(low, atLow), ...weighted(high, atHigh)],
    face: next,
  };
}

export function viscousRows(faces: Faces, axis: Axis): ViscousRows {
  const { grid, size, isRegular } = faces.space;
  const along = otherAxis(axis);
  const isUnknown = faces.isUnknown[axis];
  const symmetric = noConductances(size);
  const volumes = new Float64Array(size);
  const irregular = new RowList();
  /** What each unknown's own row asks of each arm: low and high along x, then along y. */
  const asked = new Float64Array(4 * size);
  const isLinked = new Uint8Array(4 * size);
  const isPlainRow = new Uint8Array(size);
  const lengths = [0, 0, 0, 0];

  for (const k of faces.unknowns[axis]) {
    let isPlain = isRegular[k] === 1 && isRegular[grid.next(k, axis, -1)] === 1;
    for (let side = 0; side < 4 && isPlain; side++) {
      const [way, sign] = [(side >> 1) as Axis, 2 * (side & 1) - 1];
      const next = grid.next(k, way, sign);
      isPlain = isUnknown[next] === 1;
      lengths[side] =
        way === axis ? grid.widthOf(sign < 0 ? next : k, way) : (grid.widthOf(k, way) + grid.widthOf(next, way)) / 2;
    }
    const arms = isPlain
      ? undefined
      : AXES.flatMap((way) => [-1, 1].map((sign) => (way === along ? armAlong : armAcross)(faces, axis, k, sign)));
    for (let side = 0; arms && side < 4; side++) lengths[side] = arms[side].length;
    const y = grid.axisymmetric ? grid.faceCentre(axis, k)[1] : 1;
    const [width, height] = [(lengths[0] + lengths[1]) / 2, (lengths[2] + lengths[3]) / 2];
    volumes[k] = y * width * height;
    symmetric.mass[k] = grid.axisymmetric && axis === 1 ? volumes[k] / (y * y) : 0;
    let diagonal = symmetric.mass[k];
    for (let side = 0; side < 4; side++) {
      const arm = arms?.[side];
      if (arm?.terms.length === 0) continue;
      const section = side < 2 ? y * height : width * grid.radiusAt(y + (side - 2.5) * lengths[side]);
      const conductance = section / lengths[side];
      diagonal += conductance;
      asked[4 * k + side] = conductance;
      isLinked[4 * k + side] = !arm ? 1 : arm.face === undefined ? 0 : isUnknown[arm.face];
      for (const [index, weight] of arm?.terms ?? []) irregular.add(index, -conductance * weight);
    }
    isPlainRow[k] = Number(isPlain);
    if (!arms) continue;
    irregular.add(faces.indexOf(axis, k), diagonal);
    irregular.close(k);
  }

  for (const k of faces.unknowns[axis]) {
    for (let side = 0; side < 4; side++) {
      const way = (side >> 1) as Axis;
      const [own, other] = [4 * k + side, 4 * grid.next(k, way, 2 * (side & 1) - 1) + (side ^ 1)];
      // A plain row is not replaced, so it must get just what it asks.
      const agreed = isPlainRow[k]
        ? asked[own]
        : isPlainRow[other >> 2]
          ? asked[other]
          : Math.min(asked[own], asked[other]);
      const link = isLinked[own] && isLinked[other] ? agreed : 0;
      if (side % 2 === 0) symmetric.links[way][k] = link;
      symmetric.walls[way][k] += Math.max(0, asked[own] - link);
    }
  }
  return { symmetric, irregular, volumes };
}
