import { expect, test } from 'vitest';
import { streamRangeOf } from '../../src/solvers/stream-range';

test('an error at one point of a wall does not hide a weaker eddy', () => {
  const boundary = [0, 0, -0.001, 0.5, 1, 1, 1, 1.001];
  expect(streamRangeOf(Float64Array.of(...boundary, 1.0007), [...boundary.keys()])).toEqual([0, 1]);
});

test('a closed vortex spans the whole stream function', () => {
  expect(streamRangeOf(Float64Array.of(0, 0, -0.1), [0, 1])).toEqual([-0.1, 0]);
  expect(streamRangeOf(Float64Array.of(0, 2), [])).toEqual([0, 2]);
});
