import { expect, test } from 'vitest';
import { FieldLookup } from '../../src/lab/field-lookup';
import { Session } from '../../src/lab/session';
import { randomNumbers } from '../random';
import { scenarioWith } from '../scenarios';

test('the picture’s velocity is the solver’s to 1% of U everywhere, mirror image included', async () => {
  const simulation = await new Session().follow(scenarioWith());
  simulation.advance(Infinity);
  const { mesh, fields } = simulation.frame();
  const lookup = new FieldLookup(mesh);
  const random = randomNumbers(3);
  for (let i = 0; i < 300; i++) {
    const [x, y] = random(2).map((value) => 2.5 * value);
    const reading = simulation.probe([x, y]);
    expect(lookup.moveTo(x, y)).toBe(reading !== undefined);
    if (!reading) continue;
    expect(Math.abs(lookup.read(fields.velocityX) - reading.velocityX)).toBeLessThan(0.01);
    expect(Math.abs(lookup.read(fields.velocityY, -1) - reading.velocityY)).toBeLessThan(0.01);
  }
});
