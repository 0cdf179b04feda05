// The two ways of riding: along a route that is known in advance, and through pictures as they come.
import type { Point } from '../../geometry/block-mesh';
import { carried, type Station } from '../pathline';
import type { Picture } from '../picture';
import {
  blend,
  courseThrough,
  type Gradient,
  gradientIn,
  type Route,
  readConformation,
  STILL,
  watchedFrom,
} from './course';
import type { Riders } from './riders';

export class Ride {
  /** The time on the route that the riders are to reach. */
  time = 0;
  /** They are still on their way from rest, and not in their true state. */
  isSettling = false;

  constructor(
    private readonly riders: Riders,
    public route: Route,
  ) {}

  private get memory(): number {
    return this.route.memory * this.riders.relaxationTime;
  }

  /** Starts them from rest, long enough before a time for that to be forgotten. */
  seek(time: number): void {
    this.riders.rest();
    this.riders.time = Math.max(this.route.origin ?? -Infinity, Math.min(time, this.earliestFor(time)));
    this.time = time;
    this.isSettling = true;
  }

  /** Takes at most so many steps toward a time. True once they are there. */
  reach(time: number, mostSteps = Infinity): boolean {
    const { riders } = this;
    if (time < this.time) this.seek(time);
    this.time = time;
    // Riders that have fallen far behind skip what they would forget anyway.
    if (riders.time >= 0 && time - riders.time > 3 * this.memory) riders.time = time - this.memory;
    riders.follow(this.route, time, mostSteps);
    this.isSettling &&= riders.time < time;
    return riders.time >= time;
  }

  /** A stretch can outlast any memory, so a ride with a start is always taken from before that. */
  private earliestFor(time: number): number {
    return (this.route.isEndless ? time : this.route.start) - this.memory;
  }
}

const MOST_TRAIL = 2000;

/** Riders in a run in time. They are released at a point with the conformation there, and again once they have left. */
export class Drift {
  /** Where they have been since then. It is empty if the point is not in the fluid. */
  trail: Station[] = [];
  gradient: Gradient = STILL;
  private last: Picture | undefined;

  constructor(
    private readonly riders: Riders,
    private readonly point: Point,
  ) {}

  /** If they would need more steps than these to keep up, they take the conformation where they are. */
  show(picture: Picture, time: number, mostSteps = Infinity): void {
    const { riders, last } = this;
    const { leavesPlane } = riders.breed;
    const from = this.trail.at(-1);
    this.last = picture;
    if (!from || !last || time < from.time) return this.release(picture, time);
    if (time === from.time) return;
    const stations = [from, ...carried(from, last, picture, time)];
    const to = stations[stations.length - 1];
    if (time - to.time > 1e-9 || !watchedFrom(picture, this.point)(to.point)) return this.release(picture, time);
    const gradients = stations.map(({ point, time: own }) =>
      blend(
        gradientIn(last, point, leavesPlane),
        gradientIn(picture, point, leavesPlane),
        (own - from.time) / (time - from.time),
      ),
    );
    riders.follow(courseThrough(stations, gradients), time, mostSteps);
    if (riders.time < time) this.conform(picture, to);
    this.gradient = gradients[gradients.length - 1];
    this.trail = [...this.trail, ...stations.slice(1)].slice(-MOST_TRAIL);
  }

  private release(picture: Picture, time: number): void {
    const station = { time, point: this.point };
    this.trail = this.conform(picture, station) ? [station] : [];
    this.gradient = gradientIn(picture, this.point, this.riders.breed.leavesPlane);
  }

  private conform(picture: Picture, { time, point }: Station): boolean {
    if (!picture.lookup.moveTo(...point)) return false;
    this.riders.conform(readConformation(picture));
    this.riders.time = time;
    return true;
  }
}
