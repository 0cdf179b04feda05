import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/lab/input-error';
import { readScenario, withSetting } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { rungOf } from '../../src/lab/trust/ladder';
import { conformityOf } from '../../src/lab/verify/karageorghis-system';
import { ChebyshevBasis } from '../../src/numerics/chebyshev';
import { DenseMatrix, Ledger, normOf, SingularMatrix } from '../../src/numerics/dense-matrix';
import { finish } from '../../src/numerics/pausable';
import { invert } from '../../src/numerics/small-matrix';
import { collocate } from '../../src/solvers/chebyshev/collocation';
import { DIRECT_SOLVERS } from '../../src/solvers/chebyshev/direct';
import { orderOf, residualOf, shapesOf } from '../../src/solvers/chebyshev/direct/staircase';
import { elementsOf } from '../../src/solvers/chebyshev/elements';
import { pressureOn, pressuresOf } from '../../src/solvers/chebyshev/pressure';
import { DEGREE_KEYS, degreesOf, SOLVER_NAMES, unknownsOf } from '../../src/solvers/chebyshev/settings';
import { randomNumbers } from '../random.js';
import { wlab } from '../wlab.js';

const BASE = { geometry: { kind: 'contraction' }, fluid: { model: 'newtonian' }, method: { flow: 'chebyshev' } };
const scenarioWith = (settings = {}) =>
  readScenario(Object.entries(settings).reduce((document, [path, value]) => withSetting(document, path, value), BASE));
const allDegrees = (degree) => Object.fromEntries(DEGREE_KEYS.map((key) => [key, degree]));
const SMALL = { ratio: 2, upstream: 2, downstream: 1, ...allDegrees(9) };

test('the basis has the closed form of the paper’s equation 3.2, and exact derivatives', () => {
  const basis = new ChebyshevBasis(-3, 0, 7, [
    [-1, 0],
    [-1, 1],
  ]);
  const s = 0.4;
  const at = (order) => basis.tabulate([1.5 * (s - 1)], order).entries;
  for (let m = 2; m <= 7; m++)
    expect(at(0)[m - 2]).toBeCloseTo(Math.cos(m * Math.acos(s)) + (-1) ** m * (m * m * s + m * m - 1), 11);
  // T_5 = 16s⁵ − 20s³ + 5s
  expect(at(4)[3]).toBeCloseTo((1920 * s) / 1.5 ** 4, 10);
});

describe('the direct solvers', () => {
  const ledger = new Ledger();
  const solve = (name, system) => {
    ledger.clear();
    return finish(DIRECT_SOLVERS[name].solve(system, ledger));
  };
  const three = (arbitrary) => fc.tuple(arbitrary, arbitrary, arbitrary);

  test.each(SOLVER_NAMES)('%s solves any staircase, also one whose leading columns are singular', (name) => {
    const sizes = [three(fc.integer({ min: 2, max: 80 })), three(fc.integer({ min: 1, max: 9 }))];
    const property = fc.property(...sizes, fc.integer({ min: 1, max: 1e6 }), (owns, halves, seed) => {
      const noise = randomNumbers(seed);
      const shapes = shapesOf(owns, [2 * halves[0], 2 * halves[1]]);
      const strips = shapes.map((shape) => ({ ...shape, entries: noise(shape.rows * shape.columns) }));
      for (let i = 0; i < owns[0]; i++) strips[0].entries[i * strips[0].columns] = 0;
      const system = { strips, right: noise(orderOf(strips)) };
      expect(residualOf(system, solve(name, system).unknowns)).toBeLessThan(1e-8);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test.each(SOLVER_NAMES)('%s reports a singular matrix', (name) => {
    const strips = shapesOf([3, 3, 3], [2, 2]).map((shape) => ({
      ...shape,
      entries: new Float64Array(shape.rows * shape.columns),
    }));
    expect(() => solve(name, { strips, right: new Float64Array(orderOf(strips)) })).toThrow(SingularMatrix);
  });

  test('the estimated condition is that of the explicit inverse', () => {
    const system = finish(collocate(elementsOf(SMALL)));
    const order = system.right.length;
    const matrix = new DenseMatrix(new Ledger(), order, order);
    for (const strip of system.strips) matrix.place(strip.row, strip.column, strip, { ...strip, row: 0, column: 0 });
    const norm = normOf(matrix);
    invert(matrix.entries, order);
    expect(finish(solve('full-lu', system).last.condition()) / (norm * normOf(matrix))).toBeCloseTo(1, 6);
  });

  test('the counted operations are those of the paper’s section 4.4', () => {
    const system = finish(collocate(elementsOf({ ...SMALL, ...allDegrees(17) })));
    const [n1, n2, n3, n4, n5] = [228, 28, 200, 28, 196];
    // The paper's flop is a multiplication and an addition.
    const sum = (count, a, b) =>
      Array.from({ length: count }, (_, j) => 2 * (a - j - 1) * (b - j - 1)).reduce((x, y) => x + y);
    const expected = {
      'full-lu': (2 / 3) * 736 ** 3,
      'almost-block-diagonal':
        sum(n1, n1 + 2 * n2, n1 + n2) +
        sum(n2, 2 * n2 + n3 + n4, 2 * n2) +
        sum(n2 + n3, n2 + n3 + 2 * n4, n2 + n3 + n4) +
        sum(n4, 2 * n4 + n5, 2 * n4) +
        sum(n4 + n5, n4 + n5, n4 + n5),
    };
    for (const [name, operations] of Object.entries(expected)) {
      solve(name, system);
      expect(ledger.operations / operations).toBeCloseTo(1, 2);
    }
  });
});

test('the elements conform, at any ratio and degrees and with any solver', () => {
  const degree = fc.integer({ min: 6, max: 13 });
  const layouts = fc.record({
    ratio: fc.integer({ min: 3, max: 16 }).map((twice) => twice / 2),
    upstream: fc.integer({ min: 2, max: 9 }),
    downstream: fc.integer({ min: 1, max: 4 }),
    ...allDegrees(degree),
  });
  const property = fc.property(layouts, fc.constantFrom(...SOLVER_NAMES), (layout, solver) => {
    for (const jump of conformityOf(layout, solver)) expect(jump).toBeLessThan(1e-8);
  });
  fc.assert(property, { numRuns: 12 });
});

test('the pressure of a biharmonic stream function is exact', () => {
  // On the square [−1, 1]², ψ = G(y) + x³y has p = 3x² − 3y² − 3x, and x³ = (3 T_1 + T_3)/4.
  const basis = new ChebyshevBasis(-1, 1, 4, []);
  const coefficients = new Float64Array(25);
  [coefficients[6], coefficients[8]] = [3 / 4, 1 / 4];
  const element = { alongX: basis, alongY: basis, halfHeight: 1, coefficients };
  const { pressures, drop } = pressuresOf([element, element, element]);
  const square = { left: -1, right: 1, bottom: -1, top: 1 };
  const [x, y] = [0.3, -0.8];
  // The mean of that on the inlet is 5, and ∫(6xy − 3y)² is 28.
  expect(pressureOn(pressures[0], square, { x: [x], y: [y] })[0]).toBeCloseTo(3 * x * x - 3 * y * y - 3 * x - 5, 11);
  expect(drop).toBeCloseTo(3 * 28, 10);
});

test('the flow is the spectral-element one, on both sides of the axis and beyond the elements', async () => {
  const points = [
    [-12, 1],
    [-3, 0.5],
    [-1.5, -2],
    [1.5, 0.4],
    [20, -0.7],
  ];
  const [own, spectral] = await Promise.all(
    [{ 'method.resolution': 'fine' }, { 'method.flow': 'spectral' }].map(async (settings) => {
      const simulation = await new Session().follow(scenarioWith(settings));
      simulation.advance(Infinity);
      simulation.frame();
      expect(simulation.probe([1, 2])).toBeUndefined();
      return points.map((point) => simulation.probe(point));
    }),
  );
  // About a hundredth of each one's scale in the narrow channel: 1.5, and 3 for stresses, or its fall over ten half-heights.
  const tolerances = { velocityX: 0.015, velocityY: 0.015, streamFunction: 0.01, vorticity: 0.03, pressure: 0.3 };
  for (const [field, tolerance] of Object.entries(tolerances)) {
    for (const [p, reading] of own.entries())
      expect(Math.abs(reading[field] - spectral[p][field]), `${field} ${p}`).toBeLessThan(tolerance);
  }
});

test('a change of solver keeps the race, even midway, and a change of degree starts another', async () => {
  const session = new Session();
  const finished = (simulation) => simulation.race().entrants.filter((entrant) => entrant.finish).length;
  const simulation = await session.follow(scenarioWith({ 'method.degree': 10 }));
  const { measures } = simulation.advance(Infinity).result;
  while (finished(simulation) < 1) simulation.anticipate(0.01);
  await session.solve(scenarioWith({ 'method.degree': 10, 'method.solver': 'splitting' }));
  expect(simulation.advance(0).result.measures.vortexLength).toBeCloseTo(measures.vortexLength, 7);
  expect([simulation.race().chosen, finished(simulation) > 0]).toEqual(['splitting', true]);
  expect(simulation.anticipate(Infinity)).toBe(true);
  for (const {
    finish: { difference },
  } of simulation.race().entrants)
    expect(difference).toBeLessThan(1e-8);
  await session.solve(scenarioWith({ 'method.degree': 8 }));
  expect([simulation.race().unknowns, finished(simulation)]).toEqual([133, 0]);
});

test('the false eddy of the paper’s degrees is warned of, and is gone at the usual ones', async () => {
  const doubtAt = async (resolution) =>
    (await new Session().solve(scenarioWith({ 'method.resolution': resolution }))).result.health.doubt;
  expect(await doubtAt('draft')).toContain('false eddy');
  expect(await doubtAt('normal')).toBeUndefined();
});

test('degrees that do not suit each other are warned of', async () => {
  const scenario = scenarioWith({ 'geometry.ratio': 2, 'method.narrowDegree': 6, 'method.coreDegree': 20 });
  expect((await new Session().solve(scenario)).result.health.doubt).toContain('do not fit');
});

test.each([
  {},
  { 'method.resolution': 'fine' },
  { 'method.resolution': 'draft' },
  { 'method.degree': 12 },
  { 'method.coreDegree': 9 },
])('%j has a finer and a coarser neighbour', (settings) => {
  const [coarser, own, finer] = [-1, 0, 1].map((steps) =>
    unknownsOf(degreesOf(rungOf(scenarioWith(settings), steps).method)),
  );
  expect(Math.min(own / coarser, finer / own)).toBeGreaterThan(1.3);
});

const paths = (degree) => Object.fromEntries(DEGREE_KEYS.map((key) => [`method.${key}`, degree]));

test.each([
  [{ 'geometry.kind': 'constriction' }, 'method.flow'],
  [{ 'geometry.axisymmetric': true }, 'geometry.axisymmetric'],
  [{ 'geometry.cornerRadius': 0.1 }, 'geometry.cornerRadius'],
  [{ 'fluid.model': 'oldroyd-b' }, 'fluid.model'],
  [{ 'flow.Re': 1 }, 'flow.Re'],
  [{ 'time.mode': 'transient' }, 'time.mode'],
  [{ 'method.upstream': 16 }, 'method.upstream'],
  [{ 'method.degree': 10, 'method.resolution': 'fine' }, 'method.resolution'],
  [{ 'method.degree': 10, ...paths(9) }, 'method.degree'],
  [{ ...paths(40), 'method.stepDegree': 48 }, 'method.stepDegree'],
])('%j is refused, by %s', (settings, path) => {
  expect(() => scenarioWith(settings)).toThrow(InputError);
  expect(() => scenarioWith(settings)).toThrow(new RegExp(`^${path} `));
});

test('the command line reports the race', () => {
  const { stdout } = wlab('run', 'karageorghis-solvers', '--set', 'method.degree=9');
  expect(stdout).toMatch(/^capacitance \(used\) .* F, order 48$/m);
  expect(stdout).toMatch(/^splitting +P 64×64, R 64×64, T 48×48/m);
});
