// The velocity gradients that a speck of fluid meets, against time.
import { bisector } from 'd3-array';
import type { Point } from '../../geometry/block-mesh';
import type { Motion } from '../../geometry/shape';
import { phasesOf, type Transient } from '../../solvers/timing';
import { type Station, steadyStreamline, upstreamOf } from '../pathline';
import type { Picture } from '../picture';

/** ∂u/∂x, ∂u/∂y, ∂v/∂x, ∂v/∂y and the rate across the plane. */
export type Gradient = number[];
/** xx, xy, yy, zz */
export type Conformation = number[];

export const STILL: Gradient = [0, 0, 0, 0, 0];

export interface Course {
  gradientAt(time: number): Gradient;
  /** The longest step from a time that misses nothing. */
  stepFrom(time: number): number;
}

/** A course that is known in advance. */
export interface Route extends Course {
  /** The part that is watched. One that `isEndless` goes on from its end as from its start. */
  start: number;
  end: number;
  isEndless: boolean;
  /** Molecules at rest are in their true state after this many relaxation times on it. */
  memory: number;
  /** The time up to which the fluid was at rest, if it ever was. */
  origin?: number;
  /** Empty if it goes nowhere. */
  path: Point[];
  pointAt(time: number): Point | undefined;
}

/** At the point that the picture's lookup was last moved to. */
export function readGradient({ lookup, fields }: Picture, leavesPlane: boolean): Gradient {
  const [xx, yy] = [lookup.read(fields.gradientXX), lookup.read(fields.gradientYY)];
  // About an axis, what the plane does not conserve is the hoop rate. Otherwise it is the solver's error.
  const [excess, across] = leavesPlane ? [0, -xx - yy] : [(xx + yy) / 2, 0];
  return [xx - excess, lookup.read(fields.gradientXY, -1), lookup.read(fields.gradientYX, -1), yy - excess, across];
}

/** At the same point. */
export function readConformation({ lookup, fields }: Picture): Conformation {
  const [xx, yy] = [lookup.read(fields.conformationXX), lookup.read(fields.conformationYY)];
  // The stretch and c are interpolated apart, so a small remainder of their difference is not known.
  const zz = Math.max(3 * lookup.read(fields.stretch) ** 2 - xx - yy, Math.min(1, xx, yy));
  return [xx, lookup.read(fields.conformationXY, -1), yy, zz];
}

export const gradientIn = (picture: Picture, [x, y]: Point, leavesPlane: boolean): Gradient =>
  picture.lookup.moveNear(x, y) ? readGradient(picture, leavesPlane) : STILL;

export const blend = (a: readonly number[], b: readonly number[], share: number): number[] =>
  a.map((value, i) => value + share * (b[i] - value));

const byTime = bisector(({ time }: Station) => time);
/** A step passes no more stations than this. */
const STATIONS_PER_STEP = 3;

/** Linear between stations. Before the first, as upstream of an inlet, the flow is taken to be developed. */
export function courseThrough(stations: readonly Station[], gradients: readonly Gradient[]) {
  const last = stations.length - 1;
  const between = (time: number, valueAt: (index: number) => readonly number[]): number[] => {
    const next = byTime.right(stations, time);
    const [early, late] = [Math.max(0, next - 1), Math.min(last, next)];
    const share = (time - stations[early].time) / (stations[late].time - stations[early].time);
    return blend(valueAt(early), valueAt(late), early === late ? 0 : share);
  };
  return {
    gradientAt: (time: number): Gradient => between(time, (i) => gradients[i]),
    pointAt: (time: number) => between(time, (i) => stations[i].point) as unknown as Point,
    stepFrom(time: number): number {
      const next = byTime.right(stations, time);
      return next + STATIONS_PER_STEP > last + 1 ? Infinity : stations[next + STATIONS_PER_STEP - 1].time - time;
    },
  };
}

/** In relaxation times. A lasting extension can slow the approach to a steady state, which a passing one cannot. */
const MEMORY = { passing: 10, lasting: 30 };

function standing(gradient: Gradient, point?: Point): Route {
  return {
    gradientAt: () => gradient,
    stepFrom: () => Infinity,
    pointAt: () => point,
    start: 0,
    end: 0,
    isEndless: true,
    memory: MEMORY.lasting,
    path: [],
  };
}

/** The rheometer's motion, which is known exactly at every time. */
export function prescribedRoute({ gradient }: Motion, transient: Transient | undefined, Wi: number): Route {
  const { ux, uy, vx, vy } = gradient;
  const full = [ux, uy, vx, vy, -ux - vy];
  if (!transient) return standing(full);
  const phases = phasesOf(transient, Wi);
  const phaseAt = (time: number) => phases.find(({ end }) => time < end) ?? phases[phases.length - 1];
  return {
    ...standing(full),
    gradientAt: (time) => (time < 0 ? full : blend(STILL, full, phaseAt(time).amplitude(time))),
    stepFrom: (time) => (time < 0 ? -time : Math.min(phaseAt(time).longestStep / 2, phaseAt(time).end - time)),
    end: transient.end,
    isEndless: false,
    origin: transient.drive === 'cessation' ? undefined : 0,
  };
}

/** The most that is watched before the point and after it, in units of L/U. */
const LEAD = 8;
const TAIL = 12;
/** Shares of the width of the flow's focus: a way too short to see, and the margin that is still watched. */
const UNSEEN = 0.004;
const MARGIN = 0.02;

/** Whether a point is in the part of the flow that is watched from `through`. */
export function watchedFrom({ mesh: { focus } }: Picture, through: Point): (point: Point) => boolean {
  const margin = MARGIN * (focus.right - focus.left);
  const isWithin = (value: number, own: number, low: number, high: number): boolean =>
    value >= Math.min(low, own - 5 * margin) - margin && value <= Math.max(high, own + 5 * margin) + margin;
  return ([x, y]) =>
    isWithin(x, through[0], focus.left, focus.right) && isWithin(y, through[1], focus.bottom, focus.top);
}

/** The streamline that passes a point at time 0. Undefined if that is not in the fluid. */
export function steadyRoute(picture: Picture, through: Point, Wi: number, leavesPlane: boolean): Route | undefined {
  const { stations, isClosed } = steadyStreamline(picture, through);
  if (stations.length === 0) return undefined;
  const { left, right } = picture.mesh.focus;
  const isApart = ([x, y]: Point, from: Point) => Math.hypot(x - from[0], y - from[1]) > UNSEEN * (right - left);
  if (!stations.some(({ point }) => isApart(point, through)))
    return standing(gradientIn(picture, through, leavesPlane), through);

  const courseOf = (all: readonly Station[]) =>
    courseThrough(
      all,
      all.map(({ point }) => gradientIn(picture, point, leavesPlane)),
    );
  const partOf = (watched: readonly Station[]) => ({
    start: watched[0].time,
    end: watched[watched.length - 1].time,
    isEndless: isClosed,
    memory: MEMORY.passing,
    path: watched.map(({ point }) => point),
  });
  if (isClosed) {
    const [lap, part] = [courseOf(stations), partOf(stations)];
    const inLap = (time: number): number => time - part.end * Math.floor(time / part.end);
    return {
      ...part,
      gradientAt: (time) => lap.gradientAt(inLap(time)),
      pointAt: (time) => lap.pointAt(inLap(time)),
      stepFrom: (time) => Math.min(lap.stepFrom(inLap(time)), part.end - inLap(time) + stations[1].time),
    };
  }

  const isWatched = watchedFrom(picture, through);
  // Fluid that comes from a stagnation point has been there for ever, which is not worth waiting for.
  const first = stations.findLastIndex(
    ({ time, point }) => time < 0 && (time < -LEAD || !isWatched(point) || !isApart(point, stations[0].point)),
  );
  const beyond = stations.findIndex(({ time, point }) => time > TAIL || (time > 0 && !isWatched(point)));
  const part = partOf(stations.slice(first + 1, beyond < 0 ? undefined : beyond));
  const earlier = upstreamOf(picture, stations[0], Math.min(stations[0].time, part.start - MEMORY.passing * Wi));
  return { ...part, ...courseOf([...earlier, ...stations]) };
}
