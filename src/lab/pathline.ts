// The path of a fluid particle, dx/dt = u(x, t), by the midpoint rule on a picture's velocity.
import type { Point } from '../geometry/block-mesh';
import type { Picture } from './picture';

export interface Station {
  time: number;
  point: Point;
}

/** A step covers at most this share of the width of the flow's focus. */
const STRIDE = 1 / 500;
const LONGEST_STEP = 0.05;
/** In each direction. A particle near a wall or a stagnation point would otherwise never get anywhere. */
const LONGEST_JOURNEY = 25;
const MOST_STEPS = 1500;

type Velocity = (point: Point, time: number) => Point | undefined;

const velocityIn =
  ({ lookup, fields }: Picture) =>
  ([x, y]: Point): Point | undefined =>
    lookup.moveTo(x, y) ? [lookup.read(fields.velocityX), lookup.read(fields.velocityY, -1)] : undefined;

const strideIn = ({ mesh: { focus } }: Picture): number => STRIDE * (focus.right - focus.left);

/** The stations after `from`, toward the time `until`, for as long as the particle is in the fluid. */
function* journey(
  from: Station,
  until: number,
  velocity: Velocity,
  stride: number,
  correct = (point: Point, _heading: Point): Point => point,
): Generator<Station> {
  let { time, point } = from;
  let first = velocity(point, time);
  for (let count = 0; first && count < MOST_STEPS && Math.abs(until - time) > 1e-12; count++) {
    const step =
      Math.sign(until - time) * Math.min(Math.abs(until - time), LONGEST_STEP, stride / Math.hypot(...first));
    const middle = velocity([point[0] + (step / 2) * first[0], point[1] + (step / 2) * first[1]], time + step / 2);
    if (!middle) return;
    time += step;
    point = correct([point[0] + step * middle[0], point[1] + step * middle[1]], [step * middle[0], step * middle[1]]);
    first = velocity(point, time);
    if (first) yield { time, point };
  }
}

/** The most that a step is corrected by, over its length. */
const LARGEST_CORRECTION = 0.05;

/** Interpolated velocities are not free of divergence, and would turn a closed path into a spiral. */
function keptOnStreamline({ lookup, fields }: Picture, through: Point): (point: Point, step: Point) => Point {
  const streamAt = ([x, y]: Point): number =>
    lookup.moveTo(x, y) ? lookup.read(fields.streamFunction, -1) : Number.NaN;
  const level = streamAt(through);
  return ([x, y], [dx, dy]) => {
    const aside = (share: number): Point => [x - share * dy, y + share * dx];
    const here = streamAt([x, y]);
    const share = (LARGEST_CORRECTION * (level - here)) / (streamAt(aside(LARGEST_CORRECTION)) - here);
    return aside(Math.max(-LARGEST_CORRECTION, Math.min(LARGEST_CORRECTION, share || 0)));
  };
}

/** The path through a point, which it passes at time 0, if the flow stays as it is. A closed one goes round once. */
export function steadyStreamline(picture: Picture, through: Point): { stations: Station[]; isClosed: boolean } {
  const velocity = velocityIn(picture);
  if (!velocity(through)) return { stations: [], isClosed: false };
  const start = { time: 0, point: through };
  const stride = strideIn(picture);
  const { left, right } = picture.mesh.focus;
  const reach = Math.max(0.75 * (right - left), 1.1 * Math.abs(through[0] - (left + right) / 2));
  const follow = (until: number): { stations: Station[]; isClosed: boolean } => {
    const stations: Station[] = [];
    let farthest = 0;
    for (const station of journey(start, until, velocity, stride, keptOnStreamline(picture, through))) {
      const [x, y] = station.point;
      if (Math.abs(x - (left + right) / 2) > reach) break;
      stations.push(station);
      const distance = Math.hypot(x - through[0], y - through[1]);
      farthest = Math.max(farthest, distance);
      if (distance < Math.min(0.6 * stride, farthest / 10)) return { stations, isClosed: true };
    }
    return { stations, isClosed: false };
  };
  const ahead = follow(LONGEST_JOURNEY);
  const behind = ahead.isClosed ? [] : follow(-LONGEST_JOURNEY).stations.reverse();
  return { stations: [...behind, start, ...ahead.stations], isClosed: ahead.isClosed };
}

export const steadyPath = (picture: Picture, through: Point): Station[] => steadyStreamline(picture, through).stations;

/** The stations before one, back to an earlier time or to the inlet. The earliest is first. */
export function upstreamOf(picture: Picture, from: Station, since: number): Station[] {
  const correct = keptOnStreamline(picture, from.point);
  return [...journey(from, since, velocityIn(picture), strideIn(picture), correct)].reverse();
}

/** The stations of a particle from one picture's time to the next's, with the velocity changing evenly between. */
export function carried(from: Station, before: Picture, after: Picture, until: number): Station[] {
  const velocity: Velocity = (point, time) => {
    const [early, late] = [velocityIn(before)(point), velocityIn(after)(point)];
    const share = (time - from.time) / (until - from.time);
    return early && late && [early[0] + share * (late[0] - early[0]), early[1] + share * (late[1] - early[1])];
  };
  return [...journey(from, until, velocity, strideIn(after))];
}
