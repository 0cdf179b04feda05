import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CutGrid } from '../../src/geometry/cut-grid';
import { drawing } from '../../src/geometry/drawing';
import { nearestOfMany } from '../../src/geometry/drawing-distance';
import { centresOf, piecesOf, THINNEST } from '../../src/geometry/drawing-figures';
import { nearestOf } from '../../src/geometry/outline';
import { InputError } from '../../src/lab/input-error';
import { reportOf, SEALED } from '../../src/lab/report';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { anyWall } from './random-drawings';

const LENGTH = 3;
const documentOf = (walls, more) => ({
  geometry: { kind: 'drawing', length: LENGTH, walls },
  fluid: { model: 'newtonian' },
  method: { resolution: 'draft' },
  ...more,
});
const solve = (...args) => new Session().solve(readScenario(documentOf(...args)));
const between = (min, max) => fc.noBias(fc.integer({ min: 1e4 * min, max: 1e4 * max })).map((n) => n / 1e4);
const stroke = (...points) => ({ shape: 'stroke', thickness: THINNEST, points });
const circle = { shape: 'circle', x: 1.5, y: 0, radius: 0.5 };
const dam = (gap) => ({ shape: 'box', x: 1.5, y: -gap, width: 0.3, height: 2 });

test('the tiled distance is that to the nearest piece, inside its box and out', () => {
  const point = fc.tuple(between(-2, 5), between(-1.5, 1.5));
  fc.assert(
    fc.property(fc.array(anyWall(LENGTH), { minLength: 1 }), fc.array(point, { minLength: 30 }), (walls, points) => {
      const pieces = walls.flatMap(piecesOf);
      const tiled = nearestOfMany(pieces, { left: -1, right: 4, bottom: -1, top: 1 });
      expect(points.map((at) => tiled(...at))).toEqual(points.map((at) => nearestOf(pieces)(...at)));
    }),
    { numRuns: 30 },
  );
});

test('the posts of a staggered array face the gaps of the column before', () => {
  const posts = { shape: 'posts', x: 2, y: 0, columns: 2, rows: 1, pitch: 1, radius: 0.1, staggered: true };
  expect(centresOf(posts).join(' ')).toBe('1.5,0 2.5,-0.5 2.5,0.5');
});

test('the thinnest wall is tight at any angle, on the coarsest grid that takes it', () => {
  fc.assert(
    fc.property(between(0.1, 2.9), between(0.1, 2.9), between(3, 3.1), (from, to, length) => {
      const { outline } = drawing.shape({ length, walls: [stroke([from, -1], [to, 1])] });
      const grid = new CutGrid(outline, outline.lines(1 / 15), false, false);
      const columns = new Set(grid.cells.map((k) => grid.placeOf(k, 0)));
      expect(columns.has(0) && columns.has(grid.counts[0] - 1)).toBe(false);
    }),
    { numRuns: 40 },
  );
});

test('a gap as wide as the message asks for is taken, at any angle', () => {
  fc.assert(
    fc.property(between(1.3, 1.7), between(-0.5, 0.5), between(0.6, 2.5), (x, y, angle) => {
      const away = (by) => [x + by * Math.cos(angle), y + by * Math.sin(angle)];
      const walls = [1, -1].map((side) => {
        const far = away(side * 0.6);
        return stroke(away((side * (0.22 + THINNEST)) / 2), far, [far[0], side]);
      });
      expect(() => readScenario(documentOf(walls))).not.toThrow();
    }),
    { numRuns: 40 },
  );
});

const posts = { shape: 'posts', x: 1.5, y: 0, columns: 15, rows: 15, pitch: 0.15, radius: 0.05 };
const scribble = stroke(...Array.from({ length: 500 }, () => [1, 0]));

test.each([
  [[dam(0)], 'geometry.walls block the channel near x = 1.3. Move or erase one, to open a gap of 0.22'],
  [[dam(0.1)], 'geometry.walls leave only a gap too narrow for the grid, near x = 1.3. Widen it to 0.22'],
  [[circle, { ...circle, x: 0.3 }], 'geometry.walls[1] reaches x = -0.2, into the inlet'],
  [[{ ...circle, x: 2.7 }], 'geometry.walls[0] reaches x = 3.2, into the outlet'],
  [[{ ...circle, radius: 0.01 }], 'geometry.walls[0].radius must be a number from 0.05 to 2'],
  [[{ ...circle, y: undefined }], 'geometry.walls[0].y is missing'],
  [[{ ...circle, width: 1 }], '"geometry.walls[0].width" is not a known setting'],
  [[{ shape: 'star' }], 'geometry.walls[0].shape must be circle, box, stroke or posts'],
  [[3], 'geometry.walls[0] must be an object'],
  [[stroke([1, 0])], 'geometry.walls[0].points must be a list of 2 to 800 points'],
  [[stroke([1, 0], [1, 'up'])], 'geometry.walls[0].points[1][1] must be a number'],
  [[scribble, scribble], 'geometry.walls have 1000 points in all, and the limit is 800'],
  [[posts, posts, posts], 'geometry.walls hold 675 posts, and the limit is 600'],
  [Array(101).fill(circle), 'geometry.walls must be a list of at most 100'],
  ['none', 'geometry.walls must be a list'],
])('a bad drawing is refused by name: %#', (walls, message) => {
  expect(() => readScenario(documentOf(walls))).toThrow(message);
});

test('what a grid can hold depends on its cells', () => {
  const on = (cells, wall) => () => readScenario(documentOf([wall], { method: { cells } }));
  expect(on(14, stroke([1, 0], [2, 0]))).toThrow('method.cells must be at least 15');
  expect(on(8, circle)).not.toThrow();
  expect(on(36, dam(0.1))).not.toThrow();
});

test('the empty channel has Poiseuille’s pressure drop, with an elastic fluid too', async () => {
  const { result } = await solve([], { fluid: { model: 'oldroyd-b' }, flow: { Wi: 0.6 } });
  expect(result.measures.pressureDrop / (3 * (LENGTH + 1))).toBeCloseTo(1, 2);
  expect(result.measures.resistance).toBeCloseTo(1, 2);
});

test('a drawn circle has the drag of the confined cylinder, 132.358, and no lift', async () => {
  const { measures } = (await solve([circle])).result;
  expect(Math.abs(measures.drag / 132.358 - 1)).toBeLessThan(0.01);
  expect(Math.abs(measures.lift)).toBeLessThan(0.01);
});

test('a sealed pocket acts as a solid, and is reported', async () => {
  const ring = stroke([1.1, -0.4], [1.9, -0.4], [1.9, 0.4], [1.1, 0.4], [1.1, -0.4]);
  const hollow = await solve([ring]);
  const solid = await solve([ring, { shape: 'box', x: 1.5, y: 0, width: 0.8, height: 0.8 }]);
  expect(hollow.result.measures.pressureDrop / solid.result.measures.pressureDrop).toBeCloseTo(1, 4);
  expect(reportOf(readScenario(documentOf([ring])), hollow, 0).warnings).toEqual([SEALED]);
  expect(solid.result.health.sealedCells).toBeUndefined();
});

test.each([
  ['a narrow slot', { shape: 'box', x: 1.73, y: 0.49, width: 0.65, height: 0.71 }],
  ['a circle that bulges over a face', { shape: 'circle', x: 1.28, y: 0.97, radius: 0.16 }],
])('creeping flow converges with %s', async (_, wall) => {
  expect((await solve([wall])).status).toBe('converged');
});

test.each([
  ['newtonian', 0, 0, 0],
  ['oldroyd-b', 0.3, 0, 21],
  ['newtonian', 0, 100, 6],
  ['oldroyd-b', 0.3, 10, 27],
])('%s at Wi = %s and Re = %s flows on through random edits', async (model, Wi, Re, seed) => {
  const session = new Session();
  const more = { fluid: { model }, flow: { Wi, Re }, time: { mode: 'transient', end: 20 } };
  let [walls, time, edits] = [[], 0, 0];
  for (const [n, wall] of fc.sample(anyWall(LENGTH), { seed, numRuns: 5 }).entries()) {
    const next = [...walls.slice(n === 3 ? 1 : 0), wall];
    let scenario;
    try {
      scenario = readScenario(documentOf(next, more));
    } catch (error) {
      if (error instanceof InputError) continue;
      throw error;
    }
    const simulation = await session.follow(scenario);
    expect(simulation.history().at(-1)?.time ?? 0).toBe(time);
    const { status, result } = simulation.advance(Infinity, time);
    expect(status).toBe('running');
    expect(result.measures.pressureDrop).toBeGreaterThan(0);
    expect(Object.values(simulation.frame().fields).every((field) => field.every(Number.isFinite))).toBe(true);
    [walls, time, edits] = [next, result.time, edits + 1];
  }
  expect(edits).toBeGreaterThan(2);
});
