// What is under the microscope: the solver's own molecules while they move, and otherwise riders.
import { range } from 'd3-array';
import type { Point } from '../../geometry/block-mesh';
import { isMotion, type Motion } from '../../geometry/shape';
import type { Molecules } from '../../solvers/simulation';
import type { Transient } from '../../solvers/timing';
import type { Picture } from '../picture';
import { problemOf } from '../problem';
import type { Scenario } from '../scenario';
import { type Breed, breedOf } from './breed';
import { type Gradient, gradientIn, prescribedRoute, type Route, steadyRoute } from './course';
import { Drift, Ride } from './journeys';
import { Riders } from './riders';

export interface Sight {
  molecules: Molecules;
  /** They are the solver's, and give the stress. Otherwise they only ride. */
  areDriving: boolean;
  gradient: Gradient;
  /** Where they are in the flow, if that matters. */
  point?: Point;
  path: readonly Point[];
  /** Of the solver's about a point: the distance to the farthest. */
  radius?: number;
  /** In a steady flow. */
  ride?: Pick<Route, 'start' | 'end'> & { time: number };
}

/** Quicker molecules would only flicker. In units of L/U. */
export const SHORTEST_SEEN = 0.05;
/** The work of one call, in steps of one dumbbell. A chain's springs cost about three times as much each. */
const WORK = 120_000;
const CHAIN_COST = 3;
/** Riders go on through changes of the flow, and start again once there has been none for this long. */
const QUIET_SECONDS = 0.3;
/** While the flow keeps changing, their path is traced again no more often than this. */
const REROUTING_SECONDS = 0.2;
const ORIGIN: Point = [0, 0];
const NO_PATH: Point[] = [];

/** The solver's molecules stand still once an average has ended, and riders then take their place if they can. */
export const drivingIn = ({ molecules, time }: Picture, breed: Breed, isSolving: boolean): Molecules | undefined =>
  molecules?.shapes.length && (isSolving || time !== undefined || breed.isForeign) ? molecules : undefined;

const NEAREST = { most: 120, least: 24, share: 0.04 };

/** Those nearest a point, the nearest first. */
function about({ beads, shapes, fullSpan }: Molecules, places: Float32Array, [x, y]: Point, isMirrored: boolean) {
  const sign = isMirrored && y < 0 ? -1 : 1;
  const total = places.length / 2;
  const distances = new Float64Array(total).map(
    (_, i) => (places[2 * i] - x) ** 2 + (sign * places[2 * i + 1] - y) ** 2,
  );
  const count = Math.min(total, NEAREST.most, Math.max(NEAREST.least, Math.round(NEAREST.share * total)));
  const limit = distances.toSorted()[count - 1];
  const chosen = range(total)
    .filter((i) => distances[i] <= limit)
    .sort((a, b) => distances[a] - distances[b]);
  const radius = Math.sqrt(limit);
  const size = 3 * beads;
  const molecules = {
    beads,
    fullSpan,
    shapes: new Float32Array(size * chosen.length).map(
      (_, k) => (k % 3 === 1 ? sign : 1) * shapes[size * chosen[Math.floor(k / size)] + (k % size)],
    ),
    places: Float32Array.from(chosen.flatMap((i) => [places[2 * i], sign * places[2 * i + 1]])),
  };
  return { molecules, radius };
}

/** It lasts for as long as the scenario's geometry, timing and breed do. */
export class Specimen {
  /** Undefined until there is something to see, and outside the fluid. */
  sight: Sight | undefined;
  isOutside = false;
  /** Counts the fresh starts that a change of flow or point has caused. */
  starts = 0;
  readonly breed: Breed;
  private readonly riders: Riders;
  private readonly motion: Motion | undefined;
  private readonly transient: Transient | undefined;
  private readonly mostSteps: number;
  private shown: { picture: Picture; point: Point; driving: Molecules | undefined } | undefined;
  private ride: Ride | undefined;
  private drift: Drift | undefined;
  /** Seconds since the route changed under the riders, until they have started again. */
  private sinceChange: number | undefined;

  /** `springs` is how many there are to be in all the riders. */
  constructor(scenario: Scenario, springs: number) {
    const { domain, transient } = problemOf(scenario);
    this.breed = breedOf(scenario);
    this.motion = isMotion(domain) ? domain : undefined;
    this.transient = transient;
    const each = this.breed.chain.springs;
    this.riders = new Riders(this.breed, 2 * Math.ceil(springs / Math.sqrt(each) / 2), SHORTEST_SEEN);
    this.mostSteps = Math.ceil(WORK / (this.riders.members * (each > 1 ? CHAIN_COST * each : 1)));
  }

  /** There is work to do even if no time passes. */
  get isBusy(): boolean {
    return this.ride !== undefined && (this.riders.time < this.ride.time || this.sinceChange !== undefined);
  }

  /** It moves with the screen's time, and not with a run's. */
  get isFree(): boolean {
    return this.ride !== undefined && this.shown?.picture.time === undefined && !(this.motion && this.transient);
  }

  /** A new ride starts at the point if it is to be `isHeld` there, and otherwise upstream. */
  show(picture: Picture, chosen: Point | undefined, isSolving: boolean, isHeld: boolean): void {
    const { shown, riders, breed, motion } = this;
    const point = (!motion && chosen) || ORIGIN;
    const driving = drivingIn(picture, breed, isSolving);
    const isMoved = shown?.point.join() !== point.join();
    if (shown?.picture.fields === picture.fields && shown.driving === driving && !isMoved) return;
    const isJustRouted = !motion && (this.sinceChange ?? Infinity) < REROUTING_SECONDS;
    if (isJustRouted && !isMoved && !driving && picture.time === undefined) return;
    this.shown = { picture, point, driving };
    this.isOutside = !picture.lookup.moveTo(...point);
    riders.Wi = picture.Wi ?? 0;
    if (this.isOutside || driving) {
      this.ride = this.drift = this.sinceChange = undefined;
      this.sight = driving && !this.isOutside ? this.solversSight(picture, point, driving) : undefined;
    } else if (picture.time !== undefined && !(motion && this.transient)) {
      if (isMoved || !this.drift) this.drift = new Drift(riders, point);
      this.ride = undefined;
      this.drift.show(picture, picture.time, 2 * this.mostSteps);
      const path = motion ? NO_PATH : this.drift.trail.map((station) => station.point);
      const { gradient } = this.drift;
      this.sight = { molecules: riders.molecules(), areDriving: false, gradient, point: path.at(-1), path };
    } else {
      const route = motion
        ? prescribedRoute(motion, this.transient, riders.Wi)
        : (steadyRoute(picture, point, riders.Wi, breed.leavesPlane) as Route);
      this.drift = undefined;
      this.board(route, picture, isMoved, isHeld);
    }
  }

  /** Lets some of the screen's time pass, and does a little of any work that is owed. */
  advance(seconds: number, isHeld: boolean): void {
    const { ride, riders } = this;
    if (!ride) return;
    const { route } = ride;
    if (this.sinceChange !== undefined && !ride.isSettling) this.sinceChange += seconds;
    if ((this.sinceChange ?? 0) > QUIET_SECONDS) this.restart(ride, ride.time);
    const isMoving = this.isFree && !isHeld && riders.time >= ride.time;
    if (!isMoving && riders.time >= ride.time && !ride.isSettling && this.sight) return;
    if (isMoving && !route.isEndless && ride.time >= route.end) ride.seek(route.start);
    const later = ride.time + (isMoving && !ride.isSettling ? seconds * this.paceOn(route) : 0);
    ride.reach(route.isEndless ? later : Math.min(later, route.end), this.mostSteps);
    if (!ride.isSettling) this.sight = this.ridersSight(ride);
  }

  /** To a time on a steady ride. */
  seek(time: number): void {
    if (!this.ride) return;
    if (time > this.ride.time) this.ride.time = time;
    else this.ride.seek(time);
  }

  private board(route: Route, { time, molecules }: Picture, isMoved: boolean, isHeld: boolean): void {
    const isNew = !this.ride || isMoved;
    const ride = this.ride ?? new Ride(this.riders, route);
    [this.ride, ride.route] = [ride, route];
    if (!this.isFree) {
      const now = time ?? 0;
      if (isNew || now < ride.time) this.restart(ride, now);
      ride.time = now;
    } else if (isNew && this.motion && molecules && this.breed.kinship === 'own' && this.isAlike(molecules)) {
      this.riders.takeOver(molecules);
      this.riders.time = ride.time;
      this.sight = this.ridersSight(ride);
    } else if (isNew) this.restart(ride, isHeld ? 0 : route.start);
    else if (route.isEndless || (ride.time >= route.start && ride.time <= route.end)) this.sinceChange = 0;
    else this.restart(ride, route.start);
  }

  /** The picture can still be that of the scenario before. */
  private isAlike({ beads, fullSpan }: Molecules): boolean {
    return beads === this.breed.chain.springs + 1 && fullSpan === this.breed.fullSpan;
  }

  private restart(ride: Ride, time: number): void {
    ride.seek(time);
    this.sinceChange = undefined;
    this.starts++;
  }

  /** The flow's time that passes in a second: slow enough to follow both the molecules and the marker. */
  private paceOn(route: Route): number {
    const { relaxationTime } = this.riders;
    if (route.path.length === 0)
      return Math.min(0.7 * relaxationTime, 5 / Math.max(...route.gradientAt(0).map(Math.abs)));
    const { left, right } = (this.shown as { picture: Picture }).picture.mesh.focus;
    const usual = Math.min(1, (right - left) / 3);
    return Math.max(usual / 4, Math.min(usual, 1.2 * relaxationTime));
  }

  private ridersSight({ route }: Ride): Sight {
    const { time } = this.riders;
    const { start, end, path } = route;
    return {
      molecules: this.riders.molecules(),
      areDriving: false,
      gradient: route.gradientAt(time),
      point: route.pointAt(time),
      path,
      ride: path.length > 0 ? { start, end, time: route.isEndless ? time % end : time } : undefined,
    };
  }

  private solversSight(picture: Picture, point: Point, molecules: Molecules): Sight {
    const gradient = gradientIn(picture, point, this.breed.leavesPlane);
    const near = molecules.places && { point, ...about(molecules, molecules.places, point, picture.mesh.mirrored) };
    return { molecules, areDriving: true, gradient, path: NO_PATH, ...near };
  }
}
