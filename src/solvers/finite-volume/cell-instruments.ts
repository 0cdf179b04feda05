// The numbers that describe a state on a cut grid.
//
// A force is taken from the balance of momentum around its body, and so needs no stress on the wall:
//
//   F·e = −∫ σ:∇w − ∫ (Re Du/Dt − f)·w,      w = χ e,      χ = 1 on the body and 0 on other boundaries.
import type { Point } from '../../geometry/block-mesh';
import { AXES } from '../../geometry/cut-grid';
import type { Instruments } from '../../geometry/instruments';
import { nearestOf } from '../../geometry/outline';
import type { PolymerReader } from '../derived-fields';
import type { Health, Result } from '../simulation';
import { type CellReader, POLYMER, PRESSURE } from './cell-reader';
import type { CellSpace } from './cell-space';
import { U, UX, UY, V, VX, VY } from './kinematics';
import { surfaceForce } from './surface-force';

export interface Circumstances {
  Wi: number;
  Re: number;
  polymer: PolymerReader;
  /** The solvent's, at this 2 D:D. */
  viscosityAt: (squaredRate: number) => number;
  /** Re Du/Dt at the faces, if there is any. */
  inertia?: Float64Array;
}

/** χ falls over the middle of the way to the next boundary, or of this distance. */
const REACH = 1.5;
const weightsByBody = new WeakMap<CellSpace, Map<string, { atNodes: Float64Array; cells: number[] }>>();

function weightsAround(space: CellSpace, body: string) {
  const known = weightsByBody.get(space) ?? new Map<string, { atNodes: Float64Array; cells: number[] }>();
  weightsByBody.set(space, known);
  const found = known.get(body);
  if (found) return found;
  const { grid } = space;
  const { [body]: own, ...walls } = grid.outline.walls;
  const [left, right] = [grid.lines[0][0], grid.lines[0][grid.counts[0]]];
  const other = nearestOf([
    ...Object.values(walls),
    (x) => (space.sideOf(0, 1) ? Math.min(x - left, right - x) : Infinity),
  ]);
  const atNodes = new Float64Array(space.size);
  for (const [j, y] of grid.lines[1].entries()) {
    for (const [i, x] of grid.lines[0].entries()) {
      const way =
        Math.max(0, own(x, y)) / Math.max(1e-12, Math.min(REACH, Math.max(0, own(x, y)) + Math.max(0, other(x, y))));
      const t = Math.max(0, Math.min(1, (0.8 - way) / 0.6));
      atNodes[grid.index(i, j)] = t * t * (3 - 2 * t);
    }
  }
  const cells = grid.cells.filter(
    (k) => atNodes[k] + atNodes[k + 1] + atNodes[k + grid.stride] + atNodes[k + grid.stride + 1] > 0,
  );
  known.set(body, { atNodes, cells });
  return { atNodes, cells };
}

function forceOn(
  reader: CellReader,
  body: string,
  direction: (x: number, y: number) => Point,
  driving: number,
  { Wi, polymer, viscosityAt, inertia }: Circumstances,
): number {
  const { space } = reader;
  const { grid, size } = space;
  const { atNodes, cells } = weightsAround(space, body);
  const state = Array.from({ length: reader.arrays }, (_, i) => {
    const [all, own] = [reader.array(POLYMER + i), new Float64Array(cells.length)];
    for (let n = 0; n < own.length; n++) own[n] = all[cells[n]];
    return own;
  });
  const [xx, xy, yy] = polymer.stress(state, cells.length, Wi);
  const [p, ux, uy, vx, vy] = [PRESSURE, UX, UY, VX, VY].map((index) => reader.array(index));
  let force = 0;
  for (const [n, k] of cells.entries()) {
    const [a, b, c, d] = [atNodes[k], atNodes[k + 1], atNodes[k + grid.stride], atNodes[k + grid.stride + 1]];
    // The direction is a rigid motion, which does no work against a stress.
    const [ex, ey] = direction(grid.centroids[0][k], grid.centroids[1][k]);
    const [slopeX, slopeY] = [(b + d - a - c) / (2 * grid.widthOf(k, 0)), (c + d - a - b) / (2 * grid.widthOf(k, 1))];
    const shear = uy[k] + vx[k];
    const viscosity = viscosityAt(2 * (ux[k] ** 2 + vy[k] ** 2 + (ux[k] + vy[k]) ** 2) + shear ** 2);
    const work =
      (2 * viscosity * ux[k] + xx[n] - p[k]) * ex * slopeX +
      (viscosity * shear + xy[n]) * (ex * slopeY + ey * slopeX) +
      (2 * viscosity * vy[k] + yy[n] - p[k]) * ey * slopeY;
    let unbalanced = -driving * ex;
    for (const axis of inertia ? AXES : []) {
      const open = [k, k + grid.steps[axis]].filter((face) => reader.flow.faces.isUnknown[axis][face]);
      for (const face of open)
        unbalanced += ((axis === 0 ? ex : ey) * (inertia?.[axis * size + face] ?? 0)) / open.length;
    }
    force -= grid.volumes[k] * (work + (unbalanced * (a + b + c + d)) / 4);
  }
  return force;
}

function instrumentsOf(reader: CellReader, state: Float64Array, circumstances: Circumstances): Instruments {
  const { grid, size } = reader.space;
  const { Wi, Re } = circumstances;
  reader.read(state);
  const cellAt = (point: Point): number => {
    const k = grid.cellAt(point);
    if (k === undefined)
      throw new Error(`A measure asks for the flow at (${point.join(', ')}), which is outside the fluid`);
    return k;
  };
  const drivingGradient = (): number => state[2 * size + 1];
  return {
    Wi,
    Re,
    at(point) {
      const stencil = reader.stencilAt(point, cellAt(point));
      const [u, v, p, ux, uy, vx, vy] = [U, V, PRESSURE, UX, UY, VX, VY].map((index) => reader.valueAt(stencil, index));
      return { u, v, p, ux, uy, vx, vy };
    },
    streamFunctionAt: (point) => reader.streamFunctionAt(point, cellAt(point)),
    streamExtreme(sign, within = () => true) {
      const stream = reader.streamFunction();
      let best = -1;
      for (const k of grid.cells)
        if (grid.signs[k] > 0 && (best < 0 || sign * stream[k] > sign * stream[best]) && within(grid.nodeAt(k)))
          best = k;
      return grid.nodeAt(best);
    },
    force: (boundary, direction) => forceOn(reader, boundary, direction, drivingGradient(), circumstances),
    forceParts: (boundary, direction) => surfaceForce(reader, boundary, direction, circumstances),
    integral(integrand) {
      const [u, v] = [reader.array(U), reader.array(V)];
      return grid.cells.reduce((sum, k) => sum + grid.volumes[k] * integrand(u[k], v[k]), 0);
    },
    drivingGradient,
  };
}

/** Beyond this, a corner's singularity is no excuse for a jump. */
const SINGULAR_RADIUS = 0.25;

/** Of the state last read. A jump is that between the straight lines through two neighbouring cells. */
function conformationHealth(
  reader: CellReader,
  polymer: PolymerReader,
  Wi: number,
): Pick<Health, 'smallestEigenvalue' | 'stretchJump'> {
  const { grid, size, isRegular, shape } = reader.space;
  const [xx, xy, yy, zz] = polymer.conformation(
    Array.from({ length: reader.arrays }, (_, i) => reader.array(POLYMER + i)),
    size,
    Wi,
  );
  const stretch = new Float64Array(size);
  let [smallestEigenvalue, peak, jump] = [Infinity, 1, 0];
  for (const k of grid.cells) {
    const [mean, radius] = [(xx[k] + yy[k]) / 2, Math.sqrt(((xx[k] - yy[k]) / 2) ** 2 + xy[k] ** 2)];
    smallestEigenvalue = Math.min(smallestEigenvalue, mean - radius, zz[k]);
    stretch[k] = Math.sqrt(Math.abs(mean + radius));
    peak = Math.max(peak, stretch[k]);
  }
  const isSingular = (k: number): boolean =>
    (shape.singularities ?? []).some(
      ([x, y]) => Math.hypot(x - grid.centroids[0][k], y - grid.centroids[1][k]) < SINGULAR_RADIUS,
    );
  for (const k of grid.cells) {
    for (const step of grid.steps) {
      if (!isRegular[k] || !isRegular[k + step] || stretch[k - step] === 0 || stretch[k + 2 * step] === 0) continue;
      const own = Math.abs(stretch[k + 2 * step] - 3 * (stretch[k + step] - stretch[k]) - stretch[k - step]) / 4;
      if (own > jump && !isSingular(k)) jump = own;
    }
  }
  return { smallestEigenvalue, stretchJump: jump / peak };
}

/** The shape's measures of a state, and its health. */
export function describeCells(
  reader: CellReader,
  state: Float64Array,
  circumstances: Circumstances,
  iterations: number,
): Pick<Result, 'measures' | 'health'> {
  const { grid, shape } = reader.space;
  const cells = grid.cells.length;
  return {
    measures: shape.measure(instrumentsOf(reader, state, circumstances)),
    health: {
      cells,
      ...(grid.sealed > 0 && { sealedCells: grid.sealed }),
      unknowns: cells * (3 + reader.arrays),
      ...conformationHealth(reader, circumstances.polymer, circumstances.Wi),
      iterations,
      factorisations: 0,
    },
  };
}
