import { readdirSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/lab/presets';
import { groupsMatching } from '../../src/ui/gallery/catalogue';
import { PresetShelf } from '../../src/ui/gallery/preset-shelf';
import stored from '../fixtures/own-presets-v1.json';
import { scenarioWith } from '../scenarios';

test('each preset has a small picture, and each picture a preset: `npm run pictures` sees to it', () => {
  const files = readdirSync('public/presets');
  expect(new Set(files)).toEqual(new Set(PRESETS.map(({ name }) => `${name}.webp`)));
  for (const file of files) {
    // A blank picture takes a few hundred bytes.
    expect(statSync(`public/presets/${file}`).size, file).toBeGreaterThan(700);
    expect(statSync(`public/presets/${file}`).size, file).toBeLessThan(30_000);
  }
});

test('a search takes words in any order and case, from the title, the fluid or the paper', () => {
  const found = (query) => groupsMatching(query).flatMap(([, entries]) => entries.map(({ name }) => name));
  expect(found(' ')).toHaveLength(PRESETS.length);
  expect(found('LISSAJOUS giesekus')).toContain('rheometer-large-oscillation');
  expect(found('fenep cylinder')).toContain('cylinder-array');
  expect(found('2003 Meng')).toEqual(PRESETS.filter(({ paper }) => paper === 'meng-2003').map(({ name }) => name));
  expect(found('cavity lissajous')).toEqual([]);
});

function storageOf(records = {}, room = Infinity) {
  const items = new Map(Object.entries(records).map(([key, record]) => [key, JSON.stringify(record)]));
  return {
    items,
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      if ([...new Map([...items, [key, text]]).values()].join('').length > room)
        throw new DOMException('', 'QuotaExceededError');
      items.set(key, text);
    },
  };
}

const shelfOn = (storage) => new PresetShelf(() => storage);
const namesOn = (shelf) => shelf.list().map(({ name }) => name);
const [[KEY, RECORD]] = Object.entries(stored);

test('a preset stored in version 1 opens whole', () => {
  const { name, scenario, picture } = RECORD;
  expect(shelfOn(storageOf({ ...stored, 'another.page': 1 })).list()).toMatchObject([{ name, scenario, picture }]);
});

test('two tabs keep each other’s work', () => {
  const storage = storageOf(stored);
  const [one, other] = [shelfOn(storage), shelfOn(storage)];
  one.save('Twin', scenarioWith({ 'flow.Wi': 0.1 }));
  other.save('Twin', scenarioWith({ 'flow.Wi': 0.2 }));
  other.rename(KEY, ' Renamed ');
  const removed = one.remove(KEY);
  expect(() => other.rename(KEY, 'Back')).toThrow('deleted in another tab');
  one.restore(removed);
  expect(namesOn(other)).toEqual(['Twin', 'Twin', 'Renamed']);
});

test('full storage gives up the picture first, then says so and changes nothing', () => {
  const storage = storageOf(stored, 1300);
  const shelf = shelfOn(storage);
  expect(shelf.save('Bare', scenarioWith(), `data:image/png;base64,${'A'.repeat(2000)}`)).toBe(false);
  const before = new Map(storage.items);
  expect(() => shelf.save('No room', scenarioWith())).toThrow('storage is full');
  expect(() => shelf.rename(KEY, ' ')).toThrow('name is empty');
  expect(storage.items).toEqual(before);
  expect(namesOn(shelf)).toEqual(['Bare', RECORD.name]);
});

test('a record that is newer or damaged is listed with the reason, and left as it is', () => {
  const storage = storageOf({
    [`${KEY}a`]: { ...RECORD, version: 2 },
    [`${KEY}b`]: { ...RECORD, scenario: { ...RECORD.scenario, flow: { Wi: -1 } }, picture: 'elsewhere.png' },
  });
  storage.setItem(`${KEY}c`, '{"version":1,"na');
  const before = new Map(storage.items);
  expect(shelfOn(storage).list()).toMatchObject([
    { problem: expect.stringContaining('newer') },
    { problem: expect.stringContaining('flow.Wi must be'), picture: undefined },
    { problem: expect.stringContaining('damaged') },
  ]);
  expect(storage.items).toEqual(before);
});
