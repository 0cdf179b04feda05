// The molecules that are drawn in one pane of the flow, and where each is.
import { hasWalls } from '../../lab/edits';
import { type Breed, breedOf } from '../../lab/microscope/breed';
import { type Gradient, readConformation, readGradient, STILL } from '../../lab/microscope/course';
import { Riders } from '../../lab/microscope/riders';
import { drivingIn, SHORTEST_SEEN, Specimen } from '../../lab/microscope/specimen';
import type { Scenario } from '../../lab/scenario';
import type { Box, Molecules, Picture } from '../../lab/types';
import { TracerCloud } from '../../view/tracer-cloud';

export interface Member {
  /** Among the molecules. */
  index: number;
  x: number;
  y: number;
  opacity: number;
  isImage?: boolean;
}

export interface Flight {
  molecules: Molecules;
  members: Member[];
  areDriving: boolean;
}

export interface Moment {
  visible: Box;
  /** The screen's time that passes, and the flow's in a second of it. */
  seconds: number;
  pace: number;
  isSolving: boolean;
  /** Nothing is to move. */
  isStill: boolean;
}

/** Fluid is carried in steps of at most this many seconds, and no more than these of them. */
const CARRYING = { seconds: 0.07, steps: 3 };
const SPRING_STEPS = 8;

/** About `count` of those in sight and of their mirror images. The same ones are kept from frame to frame. */
function sampled(places: Float32Array, isMirrored: boolean, box: Box, count: number): Member[] {
  const inSight: Member[] = [];
  for (let index = 0; index < places.length / 2; index++) {
    const x = places[2 * index];
    if (x < box.left || x > box.right) continue;
    for (let sign = 1; sign >= (isMirrored ? -1 : 1); sign -= 2) {
      const y = sign * places[2 * index + 1];
      if (y >= box.bottom && y <= box.top) inSight.push({ index, x, y, opacity: 1, isImage: sign < 0 });
    }
  }
  const share = Math.SQRT2 ** Math.floor(2 * Math.log2(count / inSight.length));
  return inSight.filter(({ index, isImage }) => (index * 0.6180339887 + (isImage ? 0.5 : 0)) % 1 < share);
}

export class Flock {
  readonly breed: Breed;
  /** Where the flow is the same everywhere, one ensemble serves, and places are only for show. */
  private readonly uniform: Specimen | undefined;
  private riders: Riders | undefined;
  private cloud: TracerCloud;
  private last: { picture: Picture; visible: Box } | undefined;

  /** `count` must be even. */
  constructor(
    scenario: Scenario,
    private readonly count: number,
  ) {
    this.breed = breedOf(scenario);
    const springs = count * Math.sqrt(this.breed.chain.springs);
    this.uniform = hasWalls(scenario) ? undefined : new Specimen(scenario, springs);
    this.cloud = this.scatter();
  }

  /** It needs another frame even if no time passes. */
  get isBusy(): boolean {
    return this.uniform?.isBusy ?? false;
  }

  /** In a run in time they move with the run, so that their stretch is that of the moment shown. */
  advance(picture: Picture, moment: Moment): Flight | undefined {
    const { uniform, last } = this;
    const { visible, pace, isSolving, isStill } = moment;
    const driving = drivingIn(picture, this.breed, isSolving);
    this.last = { picture, visible };
    if (driving?.places) {
      this.riders = undefined;
      const members = sampled(driving.places, picture.mesh.mirrored, visible, 1.8 * this.count);
      return { molecules: driving, members, areDriving: true };
    }
    const passed = picture.time === undefined ? moment.seconds : (picture.time - (last?.picture.time ?? 0)) / pace;
    const seconds = isStill ? 0 : passed;
    const isChanged = picture.fields !== last?.picture.fields;
    const isLeap = passed < 0 || passed > CARRYING.seconds * CARRYING.steps || (isStill && isChanged);
    // A free surface brings a new mesh with every frame of one scene.
    const isSameMesh =
      picture.mesh === last?.picture.mesh || (picture.mesh.surfaceEdges && last?.picture.mesh.surfaceEdges);
    const isNewScene = !isSameMesh || (seconds === 0 && visible !== last?.visible);
    if (isNewScene || (!uniform && !this.riders)) this.cloud = this.scatter();
    const duration = Math.max(0, Math.min(seconds, CARRYING.seconds * CARRYING.steps));
    const steps = Math.max(1, Math.ceil(duration / CARRYING.seconds));
    for (let step = 0; step < steps; step++) this.cloud.advance(picture, visible, duration / steps, pace);
    if (!uniform) return this.ride(picture, isLeap ? 0 : duration * pace, isLeap);

    uniform.show(picture, undefined, isSolving, isStill);
    uniform.advance(moment.seconds, isStill);
    const members: Member[] = [];
    this.cloud.visit((index, x, y, opacity) => members.push({ index, x, y, opacity }));
    return uniform.sight && { ...uniform.sight, members };
  }

  private scatter(): TracerCloud {
    // With the tracers' own seed, each would sit on one.
    return new TracerCloud(this.count, this.breed.seed + 1);
  }

  /** One that is born, or that has missed part of its history, takes the conformation of the flow where it is. */
  private ride(picture: Picture, duration: number, isLeap: boolean): Flight {
    this.riders ??= new Riders(this.breed, this.count, SHORTEST_SEEN);
    const { riders } = this;
    const gradients: Gradient[] = [];
    const members: Member[] = [];
    riders.Wi = picture.Wi ?? 0;
    this.cloud.visit((index, x, y, opacity, isNewborn) => {
      const isInFluid = picture.lookup.moveTo(x, y);
      gradients.push(isInFluid ? readGradient(picture, this.breed.leavesPlane) : STILL);
      if (!isInFluid) return;
      if (isNewborn || isLeap) riders.conformOne(index, readConformation(picture));
      members.push({ index, x, y, opacity });
    });
    if (duration > 0) riders.scatter(gradients, duration, SPRING_STEPS);
    return { molecules: riders.molecules(), members, areDriving: false };
  }
}
