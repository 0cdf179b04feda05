// Counts the bodies of liquid in a state, and measures them.
import type { Body } from '../../geometry/phases';
import type { Health } from '../simulation';
import type { PhaseGrid } from './grid';
import type { PhaseState } from './state';
import { HALF_WIDTH } from './surface';

/** Of a cell whose centre lies this many cells inside the surface. */
export const liquidFraction = (level: number): number => Math.max(0, Math.min(1, level + 0.5));

/** The volume that enters by the left side in a unit of time. */
export function inflowOf({ stride, rows, radii, h }: PhaseGrid, { velocity: [u] }: PhaseState): number {
  let rate = 0;
  for (let k = stride + 1; k < stride * (rows + 1); k += stride) rate += 2 * Math.PI * radii[k] * h * h * u[k];
  return rate;
}

const UNMEASURED = { tail: Infinity, head: -Infinity, headSpeed: 0, hole: Infinity, radius: 0 };

/** In the order of their first cells, from the axis outward and along x. */
export function bodiesOf(grid: PhaseGrid, { level, velocity: [u] }: PhaseState): Body[] {
  const { cells, isFluid, stride, h } = grid;
  const isCounted = new Uint8Array(grid.size);
  const neighbours = [1, -1, stride, -stride];
  const bodies: Body[] = [];
  for (const seed of cells) {
    if (level[seed] <= 0 || isCounted[seed]) continue;
    const isAttached = grid.phases.tube !== undefined && seed === cells[0];
    const body = { volume: 0, outside: 0, momentum: 0, waist: 0, isAttached, ...UNMEASURED };
    isCounted[seed] = 1;
    for (const waiting = [seed]; waiting.length > 0; ) {
      const k = waiting.pop() as number;
      const [x, y, volume] = [grid.xOf(k), grid.yOf(k), grid.volumeOf(k) * liquidFraction(level[k])];
      body.volume += volume;
      body.momentum += volume * u[k];
      if (y < h) body.waist += h * liquidFraction(level[k]);
      if (x > 0) body.outside += volume;
      if (level[k] <= 0) continue;
      for (const step of neighbours) {
        const next = k + step;
        if (isFluid[next] && !isCounted[next]) waiting.push(next);
        isCounted[next] = 1;
        if (level[next] > 0) continue;
        const share = isFluid[next] ? level[k] / (level[k] - level[next]) : 0.5;
        if (step === -1) body.tail = Math.min(body.tail, x - share * h);
        else if (step === stride) body.radius = Math.max(body.radius, y + share * h);
        else if (step === -stride) body.hole = Math.min(body.hole, y - share * h);
        else if (x + share * h > body.head) {
          body.head = x + share * h;
          body.headSpeed = isFluid[next] ? u[k] + share * (u[next] - u[k]) : u[k];
        }
      }
    }
    bodies.push(body);
  }
  return bodies;
}

/** Over the cells whose centres lie in the liquid. The jump is between the slopes that meet on a face, far inside it. */
export function conformationOf(
  { cells, steps, size }: PhaseGrid,
  { level, strain: [xx, xy, yy, hoop] }: PhaseState,
  Wi: number,
): Pick<Health, 'smallestEigenvalue' | 'stretchJump'> {
  const stretch = new Float64Array(size);
  let [least, peak, jump] = [Infinity, 1, 0];
  for (const k of cells) {
    if (level[k] <= 0) continue;
    const mean = (xx[k] + yy[k]) / 2;
    const radius = Math.sqrt(((xx[k] - yy[k]) / 2) ** 2 + xy[k] ** 2);
    least = Math.min(least, mean - radius, hoop[k]);
    const own = Math.sqrt(Math.abs(1 + Wi * (mean + radius)));
    peak = Math.max(peak, own);
    if (level[k] > HALF_WIDTH) stretch[k] = own;
  }
  for (const step of steps) {
    for (const k of cells) {
      if (!(stretch[k - step] * stretch[k] * stretch[k + step] * stretch[k + 2 * step] > 0)) continue;
      const third = stretch[k + 2 * step] - 3 * (stretch[k + step] - stretch[k]) - stretch[k - step];
      jump = Math.max(jump, Math.abs(third) / 4);
    }
  }
  return { smallestEigenvalue: least < Infinity ? 1 + Wi * least : 1, stretchJump: jump / peak };
}
