import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/lab/input-error';
import { decodeLink, encodeFragment } from '../../src/lab/link';
import { readScenario } from '../../src/lab/scenario';
import links from '../fixtures/links-v1.json';
import { scenarioWith } from '../scenarios';

const open = (link) => readScenario(decodeLink(link));
const between = (min, max) => fc.double({ min, max, noNaN: true });
const scenario = scenarioWith({ 'flow.Wi': 0.35, 'view.field': 'N1' });
const link = `https://example.org/lab/${encodeFragment(scenario)}`;

test.each(links)('a stored link of version 1 opens whole', (stored) => {
  expect(open(stored.link)).toMatchObject(stored.scenario);
});

test('a link restores its scenario to the last bit, in under 500 characters', () => {
  const settings = fc.record(
    {
      'geometry.blockage': between(0.1, 0.8),
      'fluid.beta': between(0, 1),
      'flow.Wi': between(0, 100),
      'method.degree': fc.integer({ min: 3, max: 8 }),
      seed: fc.nat(),
      'view.layers': fc.subarray(['tracers', 'streamlines', 'ellipses', 'mesh']),
      'view.range': fc.tuple(between(-9, 0), between(1, 9)),
      'view.camera': fc.record({ x: between(-9, 9), y: between(-9, 9), width: between(0.01, 99) }),
      'view.probes': fc.array(fc.tuple(between(-9, 9), between(-9, 9)), { maxLength: 2 }),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(settings, (changes) => {
      const original = scenarioWith(changes);
      expect(open(encodeFragment(original))).toEqual(original);
      expect(encodeFragment(original).length).toBeLessThan(500);
    }),
  );
});

test('a link survives line breaks, brackets and a full stop', () => {
  for (const mangled of [`${link}.`, `<${link}>`, `(${link}),`, `${link.slice(0, 60)}\r\n ${link.slice(60)}`])
    expect(open(mangled)).toEqual(scenario);
});

test('a link that is cut or altered anywhere is refused', () => {
  for (let i = link.indexOf('#') + 3; i < link.length; i++) {
    expect(() => open(link.slice(0, i))).toThrow('cut short');
    expect(() => open(link.slice(0, i) + (link[i] === 'a' ? 'b' : 'a') + link.slice(i + 1))).toThrow(InputError);
  }
});

test('newer and oversized links are refused by name', () => {
  expect(() => open(link.replace('#v1', '#v2'))).toThrow('version 2 is newer');
  expect(() => open(`${link}${'a'.repeat(8000)}`)).toThrow('the limit is 8000');
  const bomb = encodeFragment({ ...scenario, padding: ' '.repeat(1e6) });
  expect(() => open(bomb)).toThrow('limit of 100 kB');
});
