// Massless particles carried by the velocity, dx/dt = u. Each leaves a short
// trail, lives a few seconds, and is then born again somewhere in view.
import { MathUtils } from 'three';
import type { Box, Picture } from '../lab/types';
import { carry } from './carry';
import type { Strokes } from './strokes';

/** The positions kept for each tracer: the newest is its head. */
const TRAIL = 5;
/** All in seconds on screen. */
const TRAIL_INTERVAL = 0.07;
const LIFETIME = 4;
const FADE = 0.5;
const BIRTH_ATTEMPTS = 4;
const ENTRY_ATTEMPTS = 16;

export class TracerCloud {
  private readonly trails: Float32Array;
  /** Seconds lived, or LIFETIME and more while waiting for a place in the fluid. */
  private readonly ages: Float32Array;
  /** Set for each that has been given a new place, until `visit` has told of it. */
  private readonly births: Uint8Array;
  private sinceMark = 0;
  private isNew = true;

  constructor(
    readonly count: number,
    seed: number,
  ) {
    this.trails = new Float32Array(2 * TRAIL * count);
    this.ages = new Float32Array(count).fill(LIFETIME);
    this.births = new Uint8Array(count);
    MathUtils.seededRandom(seed);
  }

  /** `pace` is the flow's time that passes in a second. */
  advance(picture: Picture, view: Box, seconds: number, pace: number): void {
    const visible = picture.lookup.clip(view);
    if (this.isNew) this.fill(picture, visible, pace);
    this.sinceMark += seconds;
    const isMarking = this.sinceMark >= TRAIL_INTERVAL;
    if (isMarking) this.sinceMark = 0;
    for (let i = 0; i < this.count; i++) {
      const head = 2 * TRAIL * i;
      this.ages[i] += seconds;
      const isAlive = this.ages[i] < LIFETIME && carry(this.trails, head, picture, seconds * pace);
      if (!isAlive || !(this.isIn(head, visible) || this.reenter(head, picture, visible))) {
        this.ages[i] = this.place(head, picture, visible) ? 0 : LIFETIME;
      }
      if (isMarking) this.trails.copyWithin(head + 2, head, head + 2 * TRAIL - 2);
    }
  }

  draw(strokes: Strokes): void {
    const { trails } = this;
    // The newest segment grows as the oldest fades, so the trail's length never jumps.
    const growth = this.sinceMark / TRAIL_INTERVAL;
    const opacityAt = (k: number): number => (k === 0 ? 1 : Math.max(0, 1 - (k - 1 + growth) / (TRAIL - 2)));
    strokes.redraw(this.count * TRAIL, () => {
      for (let i = 0; i < this.count; i++) {
        const life = 0.85 * this.opacityOf(i);
        for (let k = 0; life > 0 && k < TRAIL - 1; k++) {
          const at = 2 * (TRAIL * i + k);
          strokes.segment(
            trails[at],
            trails[at + 1],
            trails[at + 2],
            trails[at + 3],
            life * opacityAt(k),
            life * opacityAt(k + 1),
          );
        }
      }
    });
  }

  /** Tells of each head. One that is waiting for a place has no opacity. */
  visit(visitor: (index: number, x: number, y: number, opacity: number, isNewborn: boolean) => void): void {
    for (let i = 0; i < this.count; i++)
      visitor(i, this.trails[2 * TRAIL * i], this.trails[2 * TRAIL * i + 1], this.opacityOf(i), this.births[i] > 0);
    this.births.fill(0);
  }

  private opacityOf(i: number): number {
    return Math.max(0, Math.min(1, this.ages[i] / FADE, (LIFETIME - this.ages[i]) / FADE));
  }

  /** Starts with tracers of every age and with whole trails, so that the first picture is complete. */
  private fill(picture: Picture, visible: Box, pace: number): void {
    this.isNew = false;
    this.advance(picture, visible, 0, pace);
    for (let i = 0; i < this.count; i++) this.ages[i] += MathUtils.seededRandom() * (LIFETIME - TRAIL * TRAIL_INTERVAL);
    for (let k = 0; k < TRAIL; k++) this.advance(picture, visible, TRAIL_INTERVAL, pace);
  }

  private isIn(head: number, { left, right, bottom, top }: Box): boolean {
    const x = this.trails[head];
    const y = this.trails[head + 1];
    return x >= left && x <= right && y >= bottom && y <= top;
  }

  private place(head: number, { lookup }: Picture, { left, right, bottom, top }: Box): boolean {
    for (let attempt = 0; attempt < BIRTH_ATTEMPTS; attempt++) {
      const x = MathUtils.lerp(left, right, MathUtils.seededRandom());
      const y = MathUtils.lerp(bottom, top, MathUtils.seededRandom());
      if (lookup.moveTo(x, y)) return this.startAt(head, x, y);
    }
    return false;
  }

  /** Brings one that has left the view back in where fluid enters it, or the upstream side would empty. */
  private reenter(head: number, { lookup, fields }: Picture, { left, right, bottom, top }: Box): boolean {
    const chosen = { x: 0, y: 0 };
    let inflowSoFar = 0;
    for (let attempt = 0; attempt < ENTRY_ATTEMPTS; attempt++) {
      const along = MathUtils.seededRandom();
      const isUpright = attempt % 2 === 0;
      const inward = attempt % 4 < 2 ? 1 : -1;
      const x = MathUtils.lerp(left, right, isUpright ? (1 - inward) / 2 : along);
      const y = MathUtils.lerp(bottom, top, isUpright ? along : (1 - inward) / 2);
      if (!lookup.moveTo(x, y)) continue;
      const across = isUpright
        ? (top - bottom) * lookup.read(fields.velocityX)
        : (right - left) * lookup.read(fields.velocityY, -1);
      const inflow = Math.max(0, inward * across);
      inflowSoFar += inflow;
      if (MathUtils.seededRandom() * inflowSoFar < inflow) Object.assign(chosen, { x, y });
    }
    return inflowSoFar > 0 && this.startAt(head, chosen.x, chosen.y);
  }

  private startAt(head: number, x: number, y: number): true {
    for (let k = 0; k < 2 * TRAIL; k++) this.trails[head + k] = k % 2 === 0 ? x : y;
    this.births[head / (2 * TRAIL)] = 1;
    return true;
  }
}
