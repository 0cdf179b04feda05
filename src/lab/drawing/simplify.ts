// Thins out the trail of a pointer, by the method of Douglas and Peucker (1973).
import type { Point } from '../../geometry/block-mesh';
import { outsideSegment } from '../../geometry/drawing-figures';

/** Some of the points, with both ends, on a path that passes within `tolerance` of them all. */
export function simplified(points: readonly Point[], tolerance: number): Point[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const offChord = outsideSegment(first, last, 0);
  let [worst, most] = [0, tolerance];
  for (const [index, point] of points.entries()) {
    const distance = offChord(...point);
    if (distance > most) [worst, most] = [index, distance];
  }
  if (worst === 0) return [first, last];
  return [...simplified(points.slice(0, worst + 1), tolerance), ...simplified(points.slice(worst), tolerance).slice(1)];
}
