// Pulses of dye from a wire. Each is a material line, which the flow bends, stretches and folds.
import type { Box, Picture, Point } from '../lab/types';
import { carry } from './carry';
import type { Strokes } from './strokes';

const PULSES = 9;
const FIRST_POINTS = 50;
const MOST_POINTS = 220;
/** In seconds on screen. */
const PULSE_INTERVAL = 0.9;
const PREPARING_STEP = 0.09;
/** A piece is halved at this many times its first length, and is too thin to see at the second. */
const SPLITTING_STRETCH = 1.6;
const VANISHING_STRETCH = 8;

const ENTERING_SPEED = 0.003;

interface Pulse {
  /** x, y of each point; x is NaN for one that is not in the fluid. */
  points: Float32Array;
  count: number;
  spacing: number;
  age: number;
}

const gapOf = ({ points }: Pulse, i: number): number =>
  Math.sqrt((points[2 * i + 2] - points[2 * i]) ** 2 + (points[2 * i + 3] - points[2 * i + 1]) ** 2);

function refine(pulse: Pulse): void {
  const { points } = pulse;
  for (let i = pulse.count - 2; i >= 0 && pulse.count < MOST_POINTS; i--) {
    if (!(gapOf(pulse, i) > SPLITTING_STRETCH * pulse.spacing)) continue;
    points.copyWithin(2 * i + 4, 2 * i + 2, 2 * pulse.count++);
    for (let k = 2 * i + 2; k < 2 * i + 4; k++) points[k] = (points[k - 2] + points[k + 2]) / 2;
  }
}

export class DyeLines {
  private pulses: Pulse[] = [];
  private focus: Box | undefined;

  /** Without a `source`, the wire stands across the flow near its upstream end, or in the middle of a closed one. */
  constructor(private readonly source: readonly Point[] | undefined) {}

  advance(picture: Picture, _view: Box, seconds: number, pace: number): void {
    if (JSON.stringify(picture.mesh.focus) !== JSON.stringify(this.focus)) {
      // The first picture of a flow shows dye that has been running for a while.
      [this.focus, this.pulses] = [picture.mesh.focus, []];
      for (let age = 0; age < (PULSES - 1) * PULSE_INTERVAL; age += PREPARING_STEP)
        this.step(picture, PREPARING_STEP, pace);
    }
    this.step(picture, seconds, pace);
  }

  draw(strokes: Strokes): void {
    strokes.redraw(PULSES * MOST_POINTS, () => {
      for (const pulse of this.pulses) {
        const { points, count, spacing, age } = pulse;
        const life = 0.9 * Math.min(1, (PULSES - age / PULSE_INTERVAL) / 2);
        for (let i = 0; i < count - 1; i++) {
          const thickness = Math.min(1, 2 - (2 * gapOf(pulse, i)) / (VANISHING_STRETCH * spacing));
          if (thickness > 0)
            strokes.segment(points[2 * i], points[2 * i + 1], points[2 * i + 2], points[2 * i + 3], life * thickness);
        }
      }
    });
  }

  private step(picture: Picture, seconds: number, pace: number): void {
    if ((this.pulses.at(-1)?.age ?? Infinity) >= PULSE_INTERVAL)
      this.pulses = [...this.pulses.slice(1 - PULSES), this.release(picture)];
    for (const pulse of this.pulses) {
      pulse.age += seconds;
      for (let at = 0; at < 2 * pulse.count; at += 2) {
        if (!Number.isNaN(pulse.points[at]) && !carry(pulse.points, at, picture, seconds * pace))
          pulse.points[at] = Number.NaN;
      }
      refine(pulse);
    }
  }

  private release({ mesh, lookup, fields }: Picture): Pulse {
    const { left, right, bottom, top } = mesh.focus;
    const isEntered =
      lookup.moveTo(left + 1e-4 * (right - left), (bottom + top) / 2) && lookup.read(fields.speed) > ENTERING_SPEED;
    const x = left + (isEntered ? 0.08 : 0.5) * (right - left);
    const [from, to] = this.source ?? [
      [x, bottom],
      [x, top],
    ];
    const points = new Float32Array(2 * MOST_POINTS);
    for (let k = 0; k < 2 * FIRST_POINTS; k++)
      points[k] = from[k % 2] + (((k >> 1) + 0.5) / FIRST_POINTS) * (to[k % 2] - from[k % 2]);
    return {
      points,
      count: FIRST_POINTS,
      spacing: Math.hypot(to[0] - from[0], to[1] - from[1]) / FIRST_POINTS,
      age: 0,
    };
  }
}
