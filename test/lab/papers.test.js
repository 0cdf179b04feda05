import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import record from '../../public/validation.json';
import { PAPERS } from '../../src/lab/papers';
import { PRESETS } from '../../src/lab/presets';
import { CHECKS } from '../../src/lab/verify';

const papersOf = (items) => new Set(items.flatMap(({ paper }) => paper ?? []));

test('each of the 22 papers has presets, a quick check and a page', () => {
  const names = new Set(PAPERS.map(({ name }) => name));
  expect(names.size).toBe(22);
  expect(papersOf(PRESETS)).toEqual(names);
  expect(papersOf(CHECKS)).toEqual(names);
  expect(papersOf(CHECKS.filter(({ quick }) => quick))).toEqual(names);
  for (const { name, preset, check } of PAPERS) {
    expect(PRESETS.find((own) => own.name === preset)?.paper, preset).toBe(name);
    expect(CHECKS.find((own) => own.name === check)?.paper, check).toBe(name);
    expect(existsSync(`docs/methods/${name}.md`), name).toBe(true);
  }
});

test('the validation page has every check and no other: `npm run validation` sees to it', () => {
  expect(new Set(Object.keys(record))).toEqual(new Set(CHECKS.map(({ name }) => name)));
});
