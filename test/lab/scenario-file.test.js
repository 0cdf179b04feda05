import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileNameOf } from '../../src/lab/export/file-name';
import { InputError } from '../../src/lab/input-error';
import { readScenario } from '../../src/lab/scenario';
import { parseDocument, toScenarioFile } from '../../src/lab/scenario-file';
import { anyScenario } from '../arbitrary-scenarios';
import { scenarioWith } from '../scenarios';

const open = (bytes) => readScenario(parseDocument(bytes, 'The file'));

const EDITORS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

test('any scenario comes back from its file, whichever editor saved it last', () => {
  fc.assert(
    fc.property(anyScenario, fc.constantFrom(...EDITORS), (scenario, save) => {
      expect(open(save(toScenarioFile(scenario)))).toEqual(scenario);
    }),
  );
});

test('a file with bytes lost or changed is read, or refused in one line', () => {
  const isHandled = (bytes) => {
    try {
      return open(bytes).version === 1;
    } catch (error) {
      return error instanceof InputError && !error.message.includes('\n');
    }
  };
  const damage = fc.tuple(fc.nat(), fc.nat(20), fc.uint8Array({ maxLength: 3 }));
  fc.assert(
    fc.property(anyScenario, fc.constantFrom(...EDITORS), damage, (scenario, save, [place, lost, added]) => {
      const bytes = save(toScenarioFile(scenario));
      const at = place % bytes.length;
      expect(isHandled(Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]))).toBe(true);
    }),
    { numRuns: 200 },
  );
});

test('a title in a legacy code page is refused with its line, not garbled', () => {
  expect(() => open(Buffer.from('{\n"title": "Écoulement"\n}', 'latin1'))).toThrow('not UTF-8 text: see line 2');
});

test('a file is named for the title, in characters that are safe anywhere', () => {
  expect(fileNameOf(scenarioWith({ title: '../Größe: Wi = 0.6?' }), 'png')).toBe('größe-wi-0.6.png');
  expect(fileNameOf(scenarioWith({ title: '***' }), 'vtu')).toBe('cylinder-oldroyd-b-wi-0.6.vtu');
  fc.assert(
    fc.property(anyScenario, (scenario) => {
      const name = fileNameOf(scenario, 'json');
      expect(name).toMatch(/^[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}.-]*\.json$/u);
      expect(Buffer.byteLength(name)).toBeLessThan(255);
    }),
  );
});
