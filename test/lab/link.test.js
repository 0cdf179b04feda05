import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/lab/input-error';
import { decodeLink, encodeFragment, holdsLink } from '../../src/lab/link';
import { PRESETS } from '../../src/lab/presets';
import { readScenario } from '../../src/lab/scenario';
import { anyScenario, noise } from '../arbitrary-scenarios';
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

test('every preset’s link is under 500 characters, with a title and a sentence of note', () => {
  const words = { title: 'Lecture 7: elastic wakes', note: 'Drag Wi slowly up to 1, and watch the strand grow.' };
  for (const { name, document } of PRESETS) {
    const fragment = encodeFragment(readScenario({ ...document, ...words }));
    expect(`https://example.org/lab/${fragment}`.length, name).toBeLessThan(500);
  }
});

test('any scenario, with any title and note, comes back from its link', () => {
  fc.assert(
    fc.property(anyScenario, (original) => {
      expect(encodeFragment(original)).toMatch(/^#v1\.[\w-]+\.[\da-f]{8}$/);
      expect(open(encodeFragment(original))).toEqual(original);
    }),
    { numRuns: 200 },
  );
});

const broken = (text, width, joint) => text.match(new RegExp(`.{1,${width}}`, 'g')).join(joint);
const hex = (mark) => (letter) => mark + letter.charCodeAt(0).toString(16).toUpperCase();
const safeLink = (text) => `https://safe.example/?url=${encodeURIComponent(text)}&data=05%7C02&reserved=0`;

const MANGLINGS = {
  'punctuation after it': (text) => `(see “${text}”).`,
  'angle brackets': (text) => `<URL:${text}>`,
  'line breaks': (text, width) => broken(text, width, '\r\n '),
  'quoted replies': (text, width) => `> > ${broken(text, width, '\n> > ')}\n>\n> Best, A.`,
  'a quoted reply in an address bar': (text, width) => encodeURI(broken(text, width, ' > ')),
  'percent-encoding': (text) => text.replaceAll(/[#._-]/g, hex('%')),
  'markdown escapes': (text) => text.replaceAll(/[#._-]/g, '\\$&'),
  'markdown emphasis': (text) => `**_${text}_**`,
  'a markdown link with shortened text': (text) => `[${text.slice(0, 45)}…](${text})`,
  'tracking parameters': (text) => `${text.replace('#', '?fbclid=a1#')}?utm_source=chat&utm_medium=x`,
  'soft hyphens': (text, width) => broken(text, width, '\u00ad'),
  'zero-width characters': (text, width) => `\u202a${broken(text, width, '\u200b\u2060')}\ufeff`,
  'invisible characters in an address bar': (text, width) => encodeURI(broken(text, width, '\u00ad\u200b')),
  'HTML mail': (text, width) => broken(text, width, '<wbr>').replace('#', '&#35;'),
  'quoted-printable breaks': (text, width) => broken(text, width, '=\r\n'),
  'quoted-printable escapes': (text, width) => broken(text.replaceAll(/[#._]/g, hex('=')), width, '=\n'),
  'quoted-printable in an address bar': (text, width) => broken(text, width, '='),
  'a hyphen at each break': (text, width) => broken(text, width, '-\n'),
  'a dash for two hyphens': (text) => text.replaceAll('--', '—'),
  'non-breaking hyphens': (text) => text.replaceAll('-', '\u2011'),
  'a redirector': safeLink,
  'two redirectors, in a quoted reply': (text, width) => broken(safeLink(safeLink(text)), width, '\n> '),
  'a redirector that writes - for %': (text) =>
    `https://defense.example/v2/url?u=${text.replaceAll(/[-_#:]/g, hex('-')).replaceAll('/', '_')}&d=DwMF`,
  'a redirector that writes * for #': (text) => `https://defense.example/v3/__${text.replace('#', '*')}__;Iw!!Ab$`,
};

const anyLink = anyScenario.map((original) => [original, `https://example.org/lab/${encodeFragment(original)}`]);
const SAMPLES = fc.sample(fc.tuple(anyLink, fc.integer({ min: 5, max: 78 })), 30);

test.each(Object.keys(MANGLINGS))('a link survives %s', (name) => {
  for (const [[original, whole], width] of SAMPLES) {
    const mangled = MANGLINGS[name](whole, width);
    expect(holdsLink(mangled)).toBe(true);
    expect(open(mangled)).toEqual(original);
  }
});

function outcomeOf(text) {
  try {
    return open(text);
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
}

test('a damaged link opens as it was sent or is refused, and is never another scenario', () => {
  const damage = fc.tuple(fc.nat(), fc.nat(40), fc.string({ unit: 'binary', maxLength: 4 }));
  fc.assert(
    fc.property(
      fc.constantFrom(...SAMPLES),
      fc.constantFrom(...Object.values(MANGLINGS)),
      damage,
      (sample, mangle, [place, lost, added]) => {
        const [[original, whole], width] = sample;
        const text = mangle(whole, width);
        const at = place % text.length;
        expect([original, 'refused']).toContainEqual(outcomeOf(text.slice(0, at) + added + text.slice(at + lost)));
      },
    ),
    { numRuns: 500 },
  );
});

test('text that is no link is refused', () => {
  const piece = fc.oneof(fc.constantFrom('#v1.', '.', '%', '%E2', '=', '&#', '&#x', ';', '0123abcd'), fc.string());
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(outcomeOf(pieces.join(''))).toBe('refused');
    }),
  );
  expect(['v1.2 of the notes', 'https://example.org/#top', '0.6'].filter(holdsLink)).toEqual([]);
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

test('a link is made only if it can be opened, however it is then wrapped', () => {
  const fragmentWith = (letters) => encodeFragment({ ...scenario, note: noise(letters) });
  expect(() => fragmentWith(8200)).toThrow('the limit is 8000. Share the scenario as a file.');
  const wrapped = broken(safeLink(`https://example.org/${fragmentWith(7400)}`), 20, '\n> ');
  expect(wrapped.length).toBeGreaterThan(8000);
  expect(decodeLink(wrapped).note).toBe(noise(7400));
});
