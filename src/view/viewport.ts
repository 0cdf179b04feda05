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
