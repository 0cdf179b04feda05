import { expect, test } from 'vitest';
import { newtonian } from '../../src/fluids/differential/models/newtonian';
import { sphere } from '../../src/geometry/sphere';
import { readScenario, withSetting } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { jacobiLobattoRule } from '../../src/numerics/jacobi';
import { finish } from '../../src/numerics/pausable';
import { fiveElements } from '../../src/solvers/jacobi/five-elements';
import { StokesSystem } from '../../src/solvers/jacobi/stokes-system';

const SPHERE = {
  geometry: { kind: 'sphere', length: 8 },
  fluid: { model: 'newtonian' },
  method: { flow: 'jacobi', mesh: 'five-element' },
};

const scenarioWith = (settings = {}) =>
  readScenario(
    Object.entries(settings).reduce((document, [path, value]) => withSetting(document, path, value), SPHERE),
  );

const sum = (values) => values.reduce((total, value) => total + value, 0);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const shape = sphere.shape({ blockage: 0.5, length: 8 });

test('the rule integrates (1 + x) x^k up to k = 2N − 1', () => {
  const moment = (k) => (k % 2 === 0 ? 2 / (k + 1) : 0);
  for (let degree = 3; degree <= 18; degree++) {
    const { points, weights } = jacobiLobattoRule(degree);
    for (let k = 0; k < 2 * degree; k++)
      expect(sum(weights.map((weight, j) => weight * points[j] ** k))).toBeCloseTo(moment(k) + moment(k + 1), 12);
  }
});

test.each([
  [2, 4],
  [1.25, 3],
  [1.25, 100],
  [10, 6],
  [10, 100],
])('five elements fill a tube of radius %d and half-length %d with positive masses', (radius, halfLength) => {
  for (const skew of [0, 1]) {
    const blocks = fiveElements({ radius, halfLength }, skew);
    const { cells } = new StokesSystem(shape, newtonian.fluid(), { blocks, degree: 10, basis: 'jacobi' });
    const masses = cells.flatMap(({ element }) => [...element.mass]);
    expect(Math.min(...masses)).toBeGreaterThan(0);
    expect(sum(masses)).toBeCloseTo(radius ** 2 * halfLength - 2 / 3, 7);
  }
});

/** A potential flow, and so a Stokes flow at constant pressure. */
const straining = (x, r) => [-2 * x + r * r - 2 * x * x, r + 2 * x * r];

test.each(['jacobi', 'legendre'])(
  '%s nodes reproduce a potential flow where elements meet the axis at a vertex',
  (basis) => {
    const wall = { type: 'wall', velocity: straining };
    const driven = { ...shape, boundaries: { axis: { type: 'symmetry' }, end: wall, wall, body: wall } };
    const blocks = shape.blocks({ size: 2, Re: 0 });
    const system = new StokesSystem(driven, newtonian.fluid(), { blocks, degree: 12, basis });
    expect(system.cells.filter(({ borrowed }) => borrowed.length > 0)).toHaveLength(basis === 'jacobi' ? 2 : 0);

    const state = new Float64Array(system.size);
    const residual = state.slice();
    system.impose({ state });
    system.residual(residual, state);
    expect(finish(system.factor())).toBe(true);
    system.solve(residual);
    const solution = state.map((value, i) => value - residual[i]);
    for (const cell of system.cells) {
      const { element } = cell;
      const values = system.valuesIn(cell, solution);
      const errors = [...element.x].flatMap((x, node) => {
        const r = element.y[node];
        const found = [values[node], values[node + element.x.length], ...element.stressAt(node, values)];
        const exact = [...straining(x, r), -4 - 8 * x, 4 * r, 2 + 4 * x, 2 + 4 * x];
        return found.map((value, k) => value - exact[k]);
      });
      // Curved elements hold a polynomial in x and r only to spectral accuracy.
      expect(largest(errors)).toBeLessThan(1e-6);
    }
  },
);

test('the axis has mass with Jacobi nodes and none with Legendre nodes', async () => {
  const masses = async (basis) => {
    const simulation = await new Session().follow(scenarioWith({ 'method.basis': basis }));
    simulation.advance(Infinity);
    const { series } = simulation.charts().find(({ name }) => name === 'axis-mass');
    return series[0].y.filter((mass) => mass !== null);
  };
  // Four sides of nine nodes lie on the axis, and the sphere's sides end on it twice.
  expect((await masses('jacobi')).filter((mass) => mass > 0)).toHaveLength(4 * 9 + 2);
  expect(largest(await masses('legendre'))).toBe(0);
});

test('idle time gives a chart of falling errors, which a change of degree keeps', async () => {
  const session = new Session();
  const simulation = await session.follow(scenarioWith());
  const convergence = () => simulation.charts().find(({ name }) => name === 'drag-convergence');
  simulation.advance(Infinity);
  expect(simulation.anticipate(Infinity, 1)).toBe(true);
  const chart = convergence();
  expect(chart.series).toHaveLength(4);
  for (const { y } of chart.series) expect(y.at(-1)).toBeLessThan(y[0] / 1000);
  await session.follow(scenarioWith({ 'method.degree': 5 }));
  expect(convergence()).toBe(chart);
  await session.follow(scenarioWith({ 'method.skew': 0.5 }));
  expect(convergence()).toBeUndefined();
});

test('the picture of a constriction agrees with that of the spectral method', async () => {
  const readings = [];
  for (const flow of ['jacobi', 'spectral']) {
    const geometry = { kind: 'constriction', axisymmetric: true };
    const simulation = await new Session().follow(scenarioWith({ geometry, method: { flow, degree: 5 } }));
    expect(simulation.advance(Infinity).status).toBe('converged');
    expect(Object.values(simulation.frame().fields).every((field) => field.every(Number.isFinite))).toBe(true);
    readings.push(simulation.probe([-1.3, 0.1]));
  }
  for (const field of ['velocityX', 'velocityY', 'pressure'])
    expect(readings[0][field]).toBeCloseTo(readings[1][field], 3);
});

test.each([
  ['method.flow', { geometry: { kind: 'cylinder' } }],
  ['method.flow', { geometry: { kind: 'rheometer' } }],
  ['geometry.periodic', { geometry: { kind: 'channel', axisymmetric: true } }],
  ['method.mesh', { geometry: { kind: 'contraction', axisymmetric: true } }],
  ['fluid.model', { 'fluid.model': 'oldroyd-b' }],
  ['flow.Re', { 'flow.Re': 1 }],
  ['time.mode', { 'time.mode': 'transient' }],
  ['method.resolution', { 'method.resolution': 'fine', 'method.degree': 6 }],
  ['method.degree', { 'method.mesh': 'graded', 'method.degree': 18, 'method.resolution': 'fine' }],
])('an objection names %s', (path, settings) => {
  expect(() => scenarioWith(settings)).toThrow(new RegExp(`^${path} `));
});
