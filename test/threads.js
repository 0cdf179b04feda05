import { expect } from 'vitest';
import { createHand, crewOf } from '../src/lab/crew';

/** `solve` takes settings and a crew. Gives how many requests the other threads answered. */
export async function expectSameOnThreads(solve, settings) {
  let asked = 0;
  const thread = () => {
    const hand = createHand();
    return { ask: (request) => hand(structuredClone(request)).finally(() => asked++), close() {} };
  };
  const alone = await solve(settings);
  for (const threads of [2, 3]) expect(await solve(settings, crewOf(threads, thread))).toEqual(alone);
  const answered = asked;
  expect((await solve({ ...settings, seed: 2 })).measures).not.toEqual(alone.measures);
  return answered;
}
