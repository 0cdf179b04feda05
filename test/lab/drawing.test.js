import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawing } from '../../src/geometry/drawing';
import { piecesOf, WALLS } from '../../src/geometry/drawing-figures';
import { nearestOf } from '../../src/geometry/outline';
import { drawn, gripsOf, moved, wallAt } from '../../src/lab/drawing/walls';
import { edited, withSettings } from '../../src/lab/edits';
import { decodeLink, encodeFragment } from '../../src/lab/link';
import { PRESETS } from '../../src/lab/presets';
import { readParameters } from '../../src/lab/readers';
import { FLUIDS, GEOMETRIES } from '../../src/lab/registry';
import { readScenario, twinOf } from '../../src/lab/scenario';
import { readVariation } from '../../src/lab/sweep/syntax';
import { spelledPath, tryVaried, variablesOf } from '../../src/lab/sweep/variables';
import { labelAgainst } from '../../src/lab/twin-labels';

const AREA = { left: 0, right: 6, bottom: -1, top: 1 };
const circle = { shape: 'circle', x: 1, y: 0, radius: 0.3 };
const box = { shape: 'box', x: 3, y: 0, width: 0.4, height: 0.6 };
const withWalls = (walls) => readScenario({ geometry: { kind: 'drawing', walls }, fluid: { model: 'oldroyd-b' } });
const scenario = withWalls([circle, box]);
const between = (min, max) => fc.noBias(fc.integer({ min: 1e4 * min, max: 1e4 * max })).map((n) => n / 1e4);
const anyPoint = fc.tuple(between(-3, 9), between(-4, 4));

test('whatever a hand draws, drags and resizes is in range, in hundredths, and clear of the ends', () => {
  const gestures = [fc.constantFrom(...Object.keys(WALLS.shapes)), fc.array(anyPoint, { minLength: 1 })];
  fc.assert(
    fc.property(...gestures, anyPoint, anyPoint, (shape, trail, by, to) => {
      const first = drawn(shape, trail, AREA);
      const second = moved(first, by, AREA);
      for (const wall of [first, second, ...gripsOf(second, AREA).map((grip) => grip.draggedTo(to))]) {
        const values = readParameters({ walls: [wall] }, 'geometry', drawing.parameters);
        expect(drawing.objection(values)).toBeUndefined();
        expect(JSON.stringify(wall)).not.toMatch(/\.\d{3}/);
      }
    }),
    { numRuns: 300 },
  );
});

test('a stroke keeps to the trail, with few of its points', () => {
  const trail = Array.from({ length: 400 }, (_, n) => [1 + n / 100, 0.5 * Math.sin(n / 50)]);
  const wall = drawn('stroke', trail, AREA);
  expect(wall.points.length).toBeLessThan(30);
  const distance = nearestOf(piecesOf({ ...wall, thickness: 0 }));
  expect(Math.max(...trail.map((point) => distance(...point)))).toBeLessThan(0.02);
});

test('a corner resizes a box about the opposite one, and a press finds the uppermost wall', () => {
  expect(gripsOf(box, AREA)[0].draggedTo([3.8, 0.5])).toEqual({ ...box, x: 3.3, y: 0.1, width: 1, height: 0.8 });
  const walls = [circle, { ...circle, x: 1.2 }];
  expect([1.1, 0.88, 1.53, 2].map((x) => wallAt(walls, [x, 0], 0.05))).toEqual([1, 0, 1, -1]);
});

test('a drawing at the limits fits in a link', () => {
  const numbers = fc.sample(fc.noBias(fc.nat(99)), { seed: 1, numRuns: 1600 });
  const walls = Array.from({ length: WALLS.mostFigures }, (_, i) => ({
    shape: 'stroke',
    points: Array.from({ length: WALLS.mostPoints / WALLS.mostFigures }, (_point, j) => [
      (10 + 100 * (j % 5) + numbers[16 * i + 2 * j]) / 100,
      -numbers[16 * i + 2 * j + 1] / 100,
    ]),
  }));
  expect(readScenario(decodeLink(encodeFragment(withWalls(walls))))).toEqual(withWalls(walls));
});

test('a path sets, adds or removes one wall', () => {
  const set = (path, value) => withSettings(scenario, [[path, value]]).geometry.walls;
  expect(set('geometry.walls.0.radius', '0.4')).toEqual([{ ...circle, radius: 0.4 }, box]);
  expect(set('geometry.walls[1].X', 4)).toEqual([circle, { ...box, x: 4 }]);
  expect(set('geometry.walls.2', circle)).toEqual([circle, box, circle]);
  expect(set('geometry.walls.0', undefined)).toEqual([box]);
  expect(() => set('geometry.walls.2.radius', 1)).toThrow('names no item: the list has 2');
});

test('a wall’s numbers can be swept, and a value that blocks the channel is refused alone', () => {
  const path = spelledPath(scenario, readVariation('geometry.walls[0].Radius=0.1:0.5:3').path);
  expect(variablesOf(scenario).get(path).label).toBe('Circle 1: radius');
  expect(tryVaried(scenario, [path], [0.5]).geometry.walls[0].radius).toBe(0.5);
  expect(tryVaried(scenario, [path], [1])).toMatch('block the channel');
});

test('two drawings are compared, and told apart', () => {
  const compared = readScenario({ ...scenario, compare: {} });
  const labels = (path, value) => {
    const both = readScenario(edited(compared, path, value));
    return [labelAgainst(both, twinOf(both)), labelAgainst(twinOf(both), both)];
  };
  expect(labels('compare.geometry.walls.0.radius', 0.5)).toEqual(['radius = 0.3', 'radius = 0.5']);
  expect(labels('compare.geometry.walls', [box])).toEqual(['walls: 2', 'walls: 1']);
  expect(labels('compare.geometry.walls', [box, circle])).toEqual(['its own walls', 'its own walls']);
});

test('the drawing can be chosen from any preset whose fluid has a closed equation, and left for any geometry', () => {
  const starts = PRESETS.map(({ document }) => readScenario(document));
  const choose = (from) => readScenario(edited(from, 'geometry.kind', 'drawing'));
  const isMolecular = ({ fluid, method }) => FLUIDS[fluid.model].defaultPolymer && method.flow !== 'finite-volume';
  for (const from of starts.filter(isMolecular)) expect(() => choose(from)).toThrow('closed equation');
  for (const from of starts.filter((own) => !isMolecular(own))) expect(choose(from).geometry.kind).toBe('drawing');
  for (const kind of Object.keys(GEOMETRIES))
    expect(readScenario(edited(scenario, 'geometry.kind', kind)).geometry.kind).toBe(kind);
});
