// The relation between the flow's coordinates, with y up, and the screen's pixels, with y down.
import type { Box, Camera, Point } from '../lab/types';

export interface Size {
  width: number;
  height: number;
}

const MARGIN = 1.08;

export function cameraFitting({ left, right, bottom, top }: Box, size: Size): Camera {
  const width = Math.max(right - left, (MARGIN * (top - bottom) * size.width) / size.height);
  return { x: (left + right) / 2, y: (bottom + top) / 2, width };
}

export function visibleBox({ x, y, width }: Camera, size: Size): Box {
  const height = (width * size.height) / size.width;
  return { left: x - width / 2, right: x + width / 2, bottom: y - height / 2, top: y + height / 2 };
}

export function toFlow([px, py]: Point, camera: Camera, size: Size): Point {
  const perPixel = camera.width / size.width;
  return [camera.x + (px - size.width / 2) * perPixel, camera.y - (py - size.height / 2) * perPixel];
}

export function toScreen([x, y]: Point, camera: Camera, size: Size): Point {
  const perPixel = camera.width / size.width;
  return [size.width / 2 + (x - camera.x) / perPixel, size.height / 2 - (y - camera.y) / perPixel];
}

/** The camera of this width that shows a point of the flow at a given pixel. */
export function cameraPinning(point: Point, pixel: Point, width: number, size: Size): Camera {
  const [dx, dy] = toFlow(pixel, { x: 0, y: 0, width }, size);
  return { x: point[0] - dx, y: point[1] - dy, width };
}

/** In pixels, from the top left of the stage. */
export interface Rectangle extends Size {
  left: number;
  top: number;
}

/** The camera's picture fills `frame`, and the part of it within `clip` is seen. */
export interface Pane {
  frame: Rectangle;
  clip: Rectangle;
}

export type Arrangement = 'single' | 'halves' | 'side-by-side';

const GUTTER = 4;

/** Side by side, a tall stage puts one above the other. */
export function framesOf(arrangement: Arrangement, { width, height }: Size): Rectangle[] {
  const whole = { left: 0, top: 0, width, height };
  if (arrangement !== 'side-by-side') return arrangement === 'halves' ? [whole, whole] : [whole];
  const [start, extent] = height > 0.8 * width ? (['top', 'height'] as const) : (['left', 'width'] as const);
  const length = Math.max(1, Math.floor((whole[extent] - GUTTER) / 2));
  return [0, length + GUTTER].map((offset) => ({ ...whole, [start]: offset, [extent]: length }));
}

/** Halves meet at the flow's height `middle`. */
export function panesOf(arrangement: Arrangement, size: Size, camera: Camera, middle: number): Pane[] {
  const frames = framesOf(arrangement, size);
  if (arrangement !== 'halves') return frames.map((frame) => ({ frame, clip: frame }));
  const [frame] = frames;
  const seam = Math.round(Math.max(0, Math.min(size.height, toScreen([0, middle], camera, size)[1])));
  return [
    { frame, clip: { ...frame, height: seam } },
    { frame, clip: { ...frame, top: seam, height: size.height - seam } },
  ];
}
