import { expect, test } from 'vitest';
import { edited, newtonianTwin, withSettings } from '../../src/lab/edits';
import { draggedValue, handlesOf, nudgedValue } from '../../src/lab/handles';
import { decodeLink, encodeFragment } from '../../src/lab/link';
import { GEOMETRIES } from '../../src/lab/registry';
import { readScenario, twinOf } from '../../src/lab/scenario';
import { labelAgainst } from '../../src/lab/twin-labels';
import { CYLINDER, FLOWING_FLUIDS, scenarioWith } from '../scenarios';

const edit = (scenario, changes) =>
  Object.entries(changes).reduce((from, [path, value]) => readScenario(edited(from, path, value)), scenario);

const UNITS = {
  relaxationTime: '0,1',
  solventViscosity: 0.003,
  polymerViscosity: '1e-3',
  density: 1000,
  size: '1/1000',
  speed: 0.005,
};

test('SI units give Wi, Re and β', () => {
  const { flow, fluid } = scenarioWith({ units: UNITS });
  expect({ ...flow, beta: fluid.beta }).toEqual({ Wi: 0.5, Re: 1.25, beta: 0.75 });
});

test('an edit of a number moves one quantity, and an edit of a quantity moves the numbers', () => {
  const start = scenarioWith({ units: UNITS });
  expect(edit(start, { 'flow.Wi': 1 }).units).toEqual({ ...start.units, relaxationTime: 0.2 });
  expect(edit(start, { 'fluid.beta': '1/9' }).fluid.beta).toBe(1 / 9);
  expect(edit(start, { 'units.speed': 0.01 }).flow).toEqual({ Wi: 1, Re: 2.5 });
  expect(edit(start, { 'fluid.model': 'newtonian' }).units).toMatchObject({
    solventViscosity: 0.004,
    polymerViscosity: 0,
    relaxationTime: 0,
  });
  expect(edit(start, { units: undefined })).toEqual({ ...start, units: undefined });
  expect(withSettings({ ...CYLINDER, units: UNITS }, [['FLOW.wi', 1]])).toEqual(edit(start, { 'flow.Wi': 1 }));
  expect(withSettings(start, [['units.speed', 0.01]]).flow).toEqual({ Wi: 1, Re: 2.5 });
});

test.each([
  [{ units: UNITS, 'flow.Wi': 0.6 }, 'flow.Wi disagrees with units, which make it 0.5'],
  [{ units: { ...UNITS, relaxationTime: 100 } }, /These units give Wi = 500.*flow.Wi must be/],
  [{ units: { ...UNITS, size: undefined } }, 'units.size is missing'],
  [{ units: { ...UNITS, speed: 0 } }, 'units.speed must be'],
  [{ units: { size: 1, speed: 1 } }, 'add up to 0'],
  [{ units: UNITS, fluid: { model: 'newtonian' } }, 'units.polymerViscosity must be 0'],
  [{ units: UNITS, fluid: { model: 'ucm' } }, 'fluid.beta must be 0'],
  [{ compare: { flow: { Wi: -1 } } }, 'In compare, flow.Wi must be'],
  [{ compare: { fluid: { alpha: 0.1 } } }, /In compare, "fluid.alpha" is not a known/],
  [{ compare: { fluid: 3 } }, 'In compare, fluid must be an object'],
  [{ compare: { layout: 'above' } }, 'compare.layout must be'],
  [{ title: 'x'.repeat(121) }, 'the limit is 120'],
])('%j is refused by name', (settings, message) => {
  expect(() => scenarioWith(settings)).toThrow(message);
});

test('B follows A in all that was not set for it', () => {
  const start = scenarioWith({ compare: { FLOW: { wi: '0,1' } } });
  expect(start.compare).toEqual({ layout: 'halves', flow: { Wi: 0.1 } });
  const changed = edit(start, { 'compare.fluid.beta': 0.2, 'geometry.blockage': 0.3, 'flow.Wi': 1, 'fluid.beta': 0.9 });
  expect(twinOf(changed)).toMatchObject({ geometry: { blockage: 0.3 }, flow: { Wi: 0.1 }, fluid: { beta: 0.2 } });
  expect(labelAgainst(twinOf(changed), changed)).toBe('β = 0.2, Wi = 0.1');
  expect(twinOf(edit(changed, { 'compare.fluid.model': 'giesekus', 'fluid.model': 'ptt' })).fluid.model).toBe(
    'giesekus',
  );
});

test('neither a comparison, units nor a derivative stands in the way of another geometry or fluid', () => {
  const start = scenarioWith({
    units: UNITS,
    'view.sensitivity': true,
    compare: { geometry: { offset: 0.2 }, fluid: { beta: 0.1 }, flow: { Wi: 0.2 } },
  });
  for (const [path, names] of [
    ['geometry.kind', Object.keys(GEOMETRIES)],
    ['fluid.model', FLOWING_FLUIDS],
  ]) {
    for (const name of names) {
      const changed = edit(start, { [path]: name });
      expect(Object.keys(changed)).toEqual(expect.arrayContaining(['units', 'compare']));
      expect(readScenario(decodeLink(encodeFragment(changed)))).toEqual(changed);
      expect(twinOf(edit(changed, { compare: newtonianTwin(changed) })).flow.Wi).toBe(0);
    }
  }
});

test.each(Object.keys(GEOMETRIES).filter((kind) => 'handles' in GEOMETRIES[kind]))(
  'each handle of the %s finds the value that puts it there',
  (kind) => {
    const { geometry } = scenarioWith({ geometry: { kind } });
    for (const handle of handlesOf(geometry)) {
      expect(draggedValue(geometry, handle, handle.at)).toBe(geometry[handle.key]);
      const nudges = [
        [1, 0],
        [0, 1],
      ].flatMap((direction) => nudgedValue(geometry, handle, direction) ?? []);
      expect(Math.abs(nudges[0] - geometry[handle.key])).toBeCloseTo(handle.parameter.step, 9);
      const farOff = draggedValue(geometry, handle, [500, 500]);
      expect(scenarioWith({ geometry: { kind, [handle.key]: farOff } }).geometry[handle.key]).toBe(farOff);
    }
  },
);
