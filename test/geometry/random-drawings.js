// Random walls for a drawing of a given length, rounded as the page rounds them.
import fc from 'fast-check';
import { boundsOf } from '../../src/geometry/drawing-figures';

const hundredths = (min, max) => fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((n) => n / 100);

export function anyWall(length) {
  const [x, y] = [hundredths(0, length), hundredths(-1, 1)];
  const shaped = (shape, members) => fc.record({ shape: fc.constant(shape), ...members }, { noNullPrototype: true });
  return fc
    .oneof(
      shaped('circle', { x, y, radius: hundredths(0.05, 0.5) }),
      shaped('box', { x, y, width: hundredths(0.1, 1), height: hundredths(0.1, 1) }),
      shaped('stroke', {
        thickness: hundredths(0.1, 0.2),
        points: fc.array(fc.tuple(x, y), { minLength: 2, maxLength: 4 }),
      }),
      shaped('posts', {
        x,
        y,
        columns: fc.integer({ min: 1, max: 3 }),
        rows: fc.integer({ min: 1, max: 3 }),
        pitch: hundredths(0.15, 0.75),
        radius: hundredths(0.05, 0.2),
        staggered: fc.boolean(),
      }),
    )
    .filter((wall) => boundsOf(wall).left >= 0 && boundsOf(wall).right <= length);
}
