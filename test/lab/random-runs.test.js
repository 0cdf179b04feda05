import { expect, test } from 'vitest';
import { tryWalk } from '../random-runs.js';

// `WLAB_WALKS=500 npx vitest run random-runs` takes more of them.
const SEEDS = Array.from({ length: Number(process.env.WLAB_WALKS ?? 12) }, (_, seed) => seed);

test.each(SEEDS)('random walk %i through the settings gives finite results or named failures', async (seed) => {
  expect(await tryWalk(seed, 2)).toHaveLength(3);
});
