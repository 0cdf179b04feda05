import { expect, test } from 'vitest';
import { Reel } from '../../src/lab/reel';

const MESH = {};
const stillAt = (time, mesh = MESH) => ({
  picture: { mesh, time, fields: { speed: Float32Array.of(2 * time, 5 - time) } },
  measures: { drag: 0.5 + 3 * time, drops: Math.floor(time) },
});

function reelOf(...stills) {
  const reel = new Reel();
  for (const still of stills) reel.add(still);
  return reel;
}

test('what is linear in time is found exactly between two pictures, and a count stays whole', () => {
  const { picture, measures } = reelOf(stillAt(1), stillAt(2), stillAt(4)).at(2.5);
  expect(picture.time).toBe(2.5);
  expect([...picture.fields.speed]).toEqual([5, 2.5]);
  expect(measures).toEqual({ drag: 8, drops: 2 });
});

test('a mesh that moves gives its nearest picture, with that one’s own time', () => {
  const reel = reelOf(stillAt(1, {}), stillAt(2, {}));
  expect([1.4, 1.6].map((time) => reel.at(time).picture.time)).toEqual([1, 2]);
});

test('nothing is extrapolated, and a run that starts again forgets the last', () => {
  const reel = reelOf(stillAt(2), stillAt(4));
  expect(reel.at(1).picture.time).toBe(2);
  expect(reel.at(5)).toBeUndefined();
  expect(reel.at(3).picture.time).toBe(3);
  reel.add(stillAt(1));
  expect(reel.at(3)).toBeUndefined();
});
