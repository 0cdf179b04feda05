import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/lab/input-error';
import { parseNumber } from '../../src/lab/readers';
import { publishedPoints } from '../../src/lab/reference';
import { CHOSEN_SECTIONS, readScenario } from '../../src/lab/scenario';
import { parseDocument } from '../../src/lab/scenario-file';
import defaults from '../fixtures/defaults-v1.json';
import { CYLINDER, scenarioWith } from '../scenarios';

test('the defaults of format version 1 never change', () => {
  expect(readScenario(CYLINDER)).toMatchObject({
    version: 1,
    geometry: { kind: 'cylinder', blockage: 0.5 },
    fluid: { model: 'oldroyd-b', beta: 0.59 },
    flow: { Wi: 0.6, Re: 0 },
    method: { flow: 'spectral', polymer: 'log-conformation', resolution: 'normal', refinement: 1 },
    time: { mode: 'steady' },
    seed: 1,
    view: { field: 'stretch', layers: ['tracers'], probes: [] },
  });
});

test.each(defaults)('nor do those of $document', ({ document, scenario }) => {
  expect(readScenario(document)).toMatchObject(scenario);
});

test('the stored defaults cover every geometry, fluid, method and closure', () => {
  const stored = (section, key) => new Set(defaults.flatMap(({ scenario }) => scenario[section]?.[key] ?? []));
  for (const [section, { key, registry }] of Object.entries(CHOSEN_SECTIONS))
    expect(stored(section, key)).toEqual(new Set(Object.keys(registry)));
  expect(stored('method', 'polymer')).toEqual(
    new Set(CHOSEN_SECTIONS.method.registry.spectral.parameters.polymer.choices),
  );
});

test.each([
  [{ 'geometry.blockage': 0.95 }, 'geometry.blockage must be a number from 0.1 to 0.8, not 0.95'],
  [{ 'flow.Wi': -1 }, 'flow.Wi must be a number from 0 to 100'],
  [{ 'flow.Wi': 'fast' }, 'flow.Wi must be a number'],
  [{ 'flow.Wi': null }, 'flow.Wi must be a number'],
  [{ 'flow.Wi': '1/0' }, 'flow.Wi must be a number'],
  [{ 'flow.We': 1 }, '"flow.We" is not a known setting. flow takes Wi or Re'],
  [{ colour: 'red' }, '"colour" is not a known setting'],
  [{ '__proto__.x': 1 }, '"__proto__" is not a known setting'],
  [{ 'fluid.model': 'custard' }, /fluid.model must be .*oldroyd-b/],
  [{ 'fluid.model': 'constructor' }, 'fluid.model must be'],
  [{ fluid: 'oldroyd-b' }, 'fluid must be an object such as'],
  [{ geometry: undefined }, 'geometry.kind is missing. Set it to cylinder'],
  [{ 'fluid.model': 'newtonian', 'flow.Wi': 1 }, 'flow.Wi must be 0 for this fluid'],
  [{ 'fluid.model': 'ucm', 'fluid.beta': 0.5 }, 'fluid.beta must be 0'],
  [{ 'fluid.modes': [{ time: -1 }] }, 'fluid.modes[0].time must be a number'],
  [{ 'fluid.modes': [{ alpha: 0.1 }] }, '"fluid.modes[0].alpha" is not a known setting'],
  [{ 'geometry.kind': 'sphere', fluid: { model: 'fene-p', dimension: 2 } }, 'fluid.dimension must be 3'],
  [{ 'geometry.period': 8 }, 'geometry.period has no effect unless geometry.periodic is true'],
  [{ 'geometry.offset': 0.9 }, 'geometry.offset must be within ±0.75'],
  [{ geometry: { kind: 'contraction', ratio: 1.5, cornerRadius: 1 } }, 'geometry.cornerRadius must be 0, or from'],
  [{ 'geometry.kind': 'rheometer', 'flow.Re': 1 }, 'flow.Re must be 0 in the rheometer'],
  [{ 'geometry.kind': 'rheometer', 'method.flow': 'spectral' }, 'method.flow "spectral" needs a geometry with walls'],
  [{ 'time.end': 5 }, '"time.end" is not a known setting'],
  [{ time: { mode: 'transient', drive: 'step-strain' } }, 'time.drive "step-strain" needs the rheometer'],
  [{ time: { mode: 'transient', step: 1e-6 } }, 'time.step must be at least'],
  [{ 'view.revolved': [0, 30] }, 'view.revolved needs an axisymmetric geometry'],
  [{ 'method.resolution': 'best' }, 'method.resolution must be draft, normal or fine'],
  [{ 'method.degree': 4.5 }, 'method.degree must be a whole number'],
  [{ 'method.degree': 8, 'method.refinement': 5 }, /method.refinement gives about \d+ unknowns .* limit is 150000/],
  [{ version: 2, novelty: true }, 'version 2 is newer than this lab'],
  [{ version: 0 }, 'version must be 1'],
  [{ 'view.range': [2, 1] }, 'view.range must have its min below its max'],
  [{ 'view.layers': ['smoke'] }, 'view.layers[0] must be tracers'],
  [{ 'view.probes': Array.from({ length: 7 }, () => [0, 0]) }, 'view.probes must be a list of at most 6 points'],
])('%j is refused by name', (settings, message) => {
  expect(() => scenarioWith(settings)).toThrow(message);
});

test('any JSON in any place is read or refused, and what is read reads back the same', () => {
  const paths = [
    'version',
    'geometry',
    'geometry.blockage',
    'fluid.model',
    'flow',
    'flow.Wi',
    'method.degree',
    'time',
    'seed',
    'view',
    'view.range',
    'view.camera',
    'view.probes',
    'view.layers',
  ];
  const attempt = (settings) => {
    try {
      const scenario = scenarioWith(settings);
      return JSON.stringify(readScenario(JSON.parse(JSON.stringify(scenario)))) === JSON.stringify(scenario);
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(
    fc.property(fc.constantFrom(...paths), fc.jsonValue(), (path, value) => {
      expect(attempt({ [path]: value })).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test('numbers and names are taken as people type them, unless they are ambiguous', () => {
  expect(['0,6', ' .6 ', '6e-1', '3/5', '−0.6'].map(parseNumber)).toEqual([0.6, 0.6, 0.6, 0.6, -0.6]);
  expect(['', '1,000', '0x10', '1/2/3', '1 2'].map(parseNumber).every(Number.isNaN)).toBe(true);
  expect(readScenario({ Geometry: { KIND: 'Cylinder' }, fluid: { model: 'Oldroyd-B' }, flow: { wi: '0,3' } })).toEqual(
    scenarioWith({ 'flow.Wi': 0.3 }),
  );
});

test('files open in the encodings that editors write', () => {
  const text = JSON.stringify(CYLINDER, null, 2).replaceAll('\n', '\r\n');
  const encodings = [text, `\ufeff${text}`].flatMap((variant) => [
    Buffer.from(variant),
    Buffer.from(variant, 'utf16le'),
    Buffer.from(variant, 'utf16le').swap16(),
  ]);
  for (const bytes of encodings) expect(parseDocument(bytes, 'The file')).toEqual(CYLINDER);
});

test('published points are offered only for their own case', () => {
  expect(publishedPoints(scenarioWith({ 'method.resolution': 'draft' }), 'drag')).toHaveLength(11);
  for (const path of ['geometry.blockage', 'fluid.beta', 'flow.Re'])
    expect(publishedPoints(scenarioWith({ [path]: 0.4 }), 'drag')).toEqual([]);
});
