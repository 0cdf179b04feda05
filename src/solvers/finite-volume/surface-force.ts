// The force on a wall by its causes: the midpoint rule for ∮ (−p I + 2 η_s D + τ)·n over the wall's
// pieces in the cut cells. The pressure and the gradient are first order in those cells, so they come from
// a parabola along the normal. The polymer's layer is too thin for that, and takes a fit to the nearest cells.
import type { Point } from '../../geometry/block-mesh';
import type { ForceParts } from '../../geometry/instruments';
import type { Circumstances } from './cell-instruments';
import { type CellReader, POLYMER, PRESSURE, type Stencil } from './cell-reader';
import { UX, UY, VX, VY } from './kinematics';

interface Piece {
  middle: Point;
  /** Into the fluid, and as long as the piece's area. */
  normal: Point;
  wall: string;
  near: Stencil;
  alongNormal: Stencil;
}

/** Distances from the wall, in cells. */
const STATIONS = [1.5, 3, 4.5];

/** Undefined if the gap is too narrow. */
function extrapolation(reader: CellReader, [x, y]: Point, [dx, dy]: Point): Stencil | undefined {
  const stencil: Stencil = [];
  for (const station of STATIONS) {
    const point: Point = [x + station * dx, y + station * dy];
    const k = reader.space.grid.cellAt(point);
    if (k === undefined) return undefined;
    const share = STATIONS.reduce(
      (product, other) => (other === station ? product : (product * other) / (other - station)),
      1,
    );
    for (const [cell, weight] of reader.stencilAt(point, k)) stencil.push([cell, share * weight]);
  }
  return stencil;
}

const piecesByReader = new WeakMap<CellReader, Piece[]>();

function piecesOf(reader: CellReader): Piece[] {
  const { grid } = reader.space;
  const piecesIn = (k: number): Piece[] =>
    grid.cornersOf(k).flatMap((from, n, corners) => {
      const to = corners[(n + 1) % corners.length];
      if (!from.isOnWall || !to.isOnWall) return [];
      const [[x0, y0], [x1, y1]] = [from.point, to.point];
      const middle: Point = [(x0 + x1) / 2, (y0 + y1) / 2];
      const radius = grid.radiusAt(middle[1]);
      const normal: Point = [radius * (y0 - y1), radius * (x1 - x0)];
      const scale = Math.max(grid.widthOf(k, 0), grid.widthOf(k, 1)) / Math.hypot(x1 - x0, y1 - y0);
      const near = reader.stencilAt(middle, k);
      const alongNormal = extrapolation(reader, middle, [scale * (y0 - y1), scale * (x1 - x0)]) ?? near;
      return [{ middle, normal, wall: grid.wallAt(middle), near, alongNormal }];
    });
  const pieces = piecesByReader.get(reader) ?? grid.cells.filter((k) => grid.touchesWall(k)).flatMap(piecesIn);
  piecesByReader.set(reader, pieces);
  return pieces;
}

/** For the state last read. */
export function surfaceForce(
  reader: CellReader,
  boundary: string,
  direction: (x: number, y: number) => Point,
  { Wi, polymer, viscosityAt }: Circumstances,
): ForceParts {
  const pieces = piecesOf(reader).filter(({ wall }) => wall === boundary);
  const sample = (index: number): Float64Array =>
    Float64Array.from(pieces, ({ near, alongNormal }) => reader.valueAt(index < POLYMER ? alongNormal : near, index));
  const [p, ux, uy, vx, vy] = [PRESSURE, UX, UY, VX, VY].map(sample);
  const state = Array.from({ length: reader.arrays }, (_, i) => sample(POLYMER + i));
  const [xx, xy, yy] = polymer.stress(state, pieces.length, Wi);
  const parts = { pressure: 0, viscous: 0, polymer: 0 };
  for (const [n, { middle, normal }] of pieces.entries()) {
    const [[ex, ey], [nx, ny]] = [direction(...middle), normal];
    const work = (a: number, b: number, c: number): number => ex * (a * nx + b * ny) + ey * (b * nx + c * ny);
    const shear = uy[n] + vx[n];
    const viscosity = viscosityAt(2 * (ux[n] ** 2 + vy[n] ** 2 + (ux[n] + vy[n]) ** 2) + shear ** 2);
    parts.pressure -= work(p[n], 0, p[n]);
    parts.viscous += viscosity * work(2 * ux[n], shear, 2 * vy[n]);
    parts.polymer += work(xx[n], xy[n], yy[n]);
  }
  return parts;
}
