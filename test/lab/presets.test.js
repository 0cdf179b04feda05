import { expect, test } from 'vitest';
import { PRESETS } from '../../src/lab/presets';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';

// One that can tell its progress is long, and is left after two pictures. The rest reach their state.
test.each(PRESETS)('the preset $name advances with finite fields', async ({ document }) => {
  const simulation = await new Session().follow(readScenario(document));
  const frames = [];
  let outcome;
  do {
    outcome = simulation.advance(frames.length < 2 ? 1 : 200);
    const frame = frames.length < 2 || outcome.status !== 'running' ? simulation.frame() : undefined;
    if (frame) frames.push(frame);
  } while (outcome.status === 'running' && (frames.length < 2 || (outcome.progress ?? outcome.result) === undefined));
  expect(outcome.status).not.toBe('failed');
  const { measures, fields } = frames.at(-1);
  expect(Object.values(measures).every(Number.isFinite)).toBe(true);
  expect(Object.values(fields).every((field) => field.every(Number.isFinite))).toBe(true);
});
