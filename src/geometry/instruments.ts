// What a shape may ask of any solver's flow in order to measure it, and searches built on that.
import type { Point } from './block-mesh';

export interface LocalFlow {
  u: number;
  v: number;
  p: number;
  ux: number;
  uy: number;
  vx: number;
  vy: number;
}

export type ForceParts = Record<'pressure' | 'viscous' | 'polymer', number>;

/** Integrals cover the blocks only: not their mirror image, and one radian about an axis. */
export interface Instruments {
  Wi: number;
  Re: number;
  /** The point must be in the blocks. */
  at(point: Point): LocalFlow;
  streamFunctionAt(point: Point): number;
  /** About where the stream function is greatest, or least for a sign of −1, among the points that `within` accepts. */
  streamExtreme(sign: 1 | -1, within?: (point: Point) => boolean): Point;
  /** The work of the fluid's traction on a boundary, were it to move with this velocity. */
  force(boundary: string, direction: (x: number, y: number) => Point): number;
  /** The same by its causes, from the stress on the boundary itself. Not every solver can tell them. */
  forceParts?(boundary: string, direction: (x: number, y: number) => Point): ForceParts;
  integral(integrand: (u: number, v: number) => number): number;
  /** The uniform −dp/dx that drives a periodic flow. */
  drivingGradient(): number;
}

export const ALONG_X = (): Point => [1, 0];
export const ALONG_Y = (): Point => [0, 1];

export const DRAG_PARTS = {
  pressureDrag: { label: 'Pressure drag', definition: 'from −p on the surface' },
  viscousDrag: { label: 'Viscous drag', definition: 'from the solvent’s stress on it' },
  polymerDrag: { label: 'Polymer drag', definition: 'from the polymer’s stress on it' },
};

/** Those measures, if the solver has them, as multiples of the force on the body. `push` adds to the pressure's. */
export function dragParts(instruments: Instruments, factor: number, push = 0): Record<string, number> {
  const parts = instruments.forceParts?.('body', ALONG_X);
  if (!parts) return {};
  return {
    pressureDrag: factor * parts.pressure + push,
    viscousDrag: factor * parts.viscous,
    polymerDrag: factor * parts.polymer,
  };
}

const NEWTON_STEPS = 6;

/** The eye of the vortex near `start`, where u = 0. It stays put if there is none `within` reach. */
export function vortexCentre(instruments: Instruments, start: Point, within: (point: Point) => boolean): Point {
  let centre = start;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const { u, v, ux, uy, vx, vy } = instruments.at(centre);
    const determinant = ux * vy - uy * vx;
    const next: Point = [centre[0] - (vy * u - uy * v) / determinant, centre[1] - (ux * v - vx * u) / determinant];
    if (!(determinant > 0 && within(next))) return start;
    centre = next;
  }
  return centre;
}

const SCAN_POINTS = 32;
const SECANT_STEPS = 8;

/** Where `f` first changes sign on the way from `from` to `to`; `to` if it never does. */
export function firstZero(f: (x: number) => number, from: number, to: number): number {
  let [a, fa] = [from, f(from)];
  for (let i = 1; i < SCAN_POINTS; i++) {
    // The scan closes in on the far end, where the zeros crowd.
    let b = to + (from - to) * (1 - i / SCAN_POINTS) ** 2;
    let fb = f(b);
    if (fa * fb >= 0) {
      [a, fa] = [b, fb];
      continue;
    }
    for (let step = 0; step < SECANT_STEPS && fb !== 0; step++) {
      // The Illinois rule: the bracket is kept, and a stale end is weighted down.
      const c = b - (fb * (b - a)) / (fb - fa);
      const fc = f(c);
      if (fc * fb < 0) [a, fa] = [b, fb];
      else fa /= 2;
      [b, fb] = [c, fc];
    }
    return b;
  }
  return to;
}
