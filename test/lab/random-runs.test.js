import { expect, test } from 'vitest';
import { decodeLink, encodeFragment } from '../../src/lab/link';
import { readScenario } from '../../src/lab/scenario';
import { randomWalk, tryWalk } from '../random-runs.js';

// `WLAB_WALKS=500 npx vitest run random-runs` takes more of them.
const SEEDS = Array.from({ length: Number(process.env.WLAB_WALKS ?? 12) }, (_, seed) => seed);

test.each(SEEDS)('random walk %i through the settings gives finite results or named failures', async (seed) => {
  expect(await tryWalk(seed, 2)).toHaveLength(3);
});

test('wherever a walk leads, its link restores it', () => {
  for (const scenario of Array.from({ length: 60 }, (_, seed) => randomWalk(seed)).flat())
    expect(readScenario(decodeLink(encodeFragment(scenario)))).toEqual(scenario);
});

test.each([
  { geometry: { kind: 'nozzle' }, fluid: { model: 'oldroyd-b' }, time: { end: 10 } },
  { geometry: { kind: 'drawing' }, fluid: { model: 'fene', dimension: 2 } },
])('so does that of %j, whose defaults are not the usual ones', (document) => {
  const scenario = readScenario(document);
  expect(readScenario(decodeLink(encodeFragment(scenario)))).toEqual(scenario);
});
