import { expect, test } from 'vitest';
import { PRESETS } from '../../src/lab/presets';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';

const SLICES = 10;

// Each is left once it has given two pictures and had some more slices of work.
test.each(PRESETS)('the preset $name advances with finite fields', async ({ document }) => {
  const simulation = await new Session().follow(readScenario(document));
  const frames = [];
  let outcome = simulation.advance(0);
  for (let slice = 0; outcome.status === 'running' && (frames.length < 2 || slice < SLICES); slice++) {
    outcome = simulation.advance(10);
    const frame = frames.length < 2 || outcome.status !== 'running' ? simulation.frame() : undefined;
    if (frame) frames.push(frame);
  }
  expect(outcome.status).not.toBe('failed');
  const { measures, fields } = simulation.frame() ?? frames.at(-1);
  expect(Object.values(measures).every(Number.isFinite)).toBe(true);
  expect(Object.values(fields).every((field) => field.every(Number.isFinite))).toBe(true);
});
