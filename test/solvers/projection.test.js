import { expect, test } from 'vitest';
import { rectangle } from '../../src/geometry/block-mesh';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { hamel, wannier } from '../../src/lab/verify/kondaxakis-flows';
import { finish } from '../../src/numerics/pausable';
import { gaussRule } from '../../src/numerics/quadrature';
import { symmetricEigen } from '../../src/numerics/symmetric-eigen';
import { Collocation } from '../../src/solvers/projection/collocation';
import { InfluenceSolver } from '../../src/solvers/projection/influence-solver';
import { isRectangle } from '../../src/solvers/projection/rectangle';
import { WeakOperator } from '../../src/solvers/projection/weak-operator';
import { createGrid, nodesOn } from '../../src/solvers/spectral/grid';

const scenarioOf = (geometry, Re, method = {}, time) =>
  readScenario({
    geometry,
    fluid: { model: 'newtonian' },
    flow: { Re },
    method: { flow: 'projection', resolution: 'draft', ...method },
    time,
  });
const solve = (...settings) => new Session().solve(scenarioOf(...settings));
const channel = { kind: 'channel', periodic: false };
const cavity = { kind: 'cavity' };

test('the second difference has its known eigenvalues', () => {
  const n = 7;
  const matrix = new Float64Array(n * n).map((_, k) => [2, -1][Math.abs((k % n) - Math.floor(k / n))] ?? 0);
  for (const [k, value] of symmetricEigen(matrix, n).values.sort().entries())
    expect(value).toBeCloseTo(2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)), 13);
});

// The solution is cos πx times `ofY`, whose own Laplacian is `curvature`. It has no flux through the ends.
test.each([
  { name: 'a plane', axisymmetric: false, isRadial: false, ofY: (y) => 1 - y * y, curvature: () => -2 },
  { name: 'a pipe', axisymmetric: true, isRadial: false, ofY: (y) => 1 - y * y, curvature: () => -4 },
  { name: 'a pipe, for v', axisymmetric: true, isRadial: true, ofY: (y) => y - y ** 3, curvature: (y) => -8 * y },
])(
  'rectangles and curved elements together solve a Helmholtz problem in $name',
  ({ axisymmetric, isRadial, ofY, curvature }) => {
    const bulging = {
      map: (s, t) => [s + 0.1 * Math.sin(Math.PI * s) * Math.sin(Math.PI * t), t],
      s: [1, 1.5, 2],
      t: [0, 0.4, 1],
      boundaries: ['axis', 'end', 'top', null],
    };
    const grid = createGrid([rectangle([0, 0.3, 1], bulging.t, ['axis', null, 'top', 'end']), bulging], 14, {
      axisymmetric,
    });
    const operator = new WeakOperator(new Collocation(grid), isRadial);
    expect(grid.mesh.elements.filter((_, element) => isRectangle(operator, element))).toHaveLength(4);

    const shift = 3;
    const solver = new InfluenceSolver(operator, [...nodesOn(grid, 'top'), ...(isRadial ? nodesOn(grid, 'axis') : [])]);
    expect(finish(solver.factor(shift))).toBe(true);
    const { x, y } = grid.outline;
    const source = (q) => Math.cos(Math.PI * x[q]) * ((shift + Math.PI ** 2) * ofY(y[q]) - curvature(y[q]));
    const values = operator.collocation.assemble(operator.weight.map((weight, q) => weight * source(q)));
    solver.solve(values);
    const errors = values.map((value, i) => Math.abs(value - Math.cos(Math.PI * grid.x[i]) * ofY(grid.y[i])));
    expect(Math.max(...errors)).toBeLessThan(1e-8);
  },
);

test('the exact solutions meet their own conditions', () => {
  const { velocity } = wannier();
  const [x, y] = [0.25 * Math.cos(1), 0.25 * Math.sin(1)];
  expect(velocity(x, y)).toEqual([expect.closeTo(-2 * y, 12), expect.closeTo(2 * x, 12)]);
  expect(velocity(0.7, -0.5)).toEqual([expect.closeTo(1, 12), expect.closeTo(0, 12)]);
  expect(velocity(0.6, 0.4)).toEqual([expect.closeTo(0.279612, 6), expect.closeTo(-0.323, 6)]);

  const { points, weights } = gaussRule(12);
  const half = Math.tan(Math.PI / 9) / 2;
  const flux = points.reduce(
    (sum, point, q) => sum + half * weights[q] * hamel(20).velocity(1, half * (1 + point))[0],
    0,
  );
  expect(flux).toBeCloseTo(1, 10);
});

test.each([
  { axisymmetric: false, gradient: 3 },
  { axisymmetric: true, gradient: 8 },
])('Poiseuille flow has the pressure gradient $gradient in units of viscosity', async ({ axisymmetric, gradient }) => {
  const { result } = await solve({ ...channel, axisymmetric }, 10);
  expect(result.measures.pressureGradient).toBeCloseTo(gradient, 3);
});

test('the torque in a Couette cell is exact', async () => {
  const { result } = await solve({ kind: 'couette' }, 5);
  expect(result.measures.torque).toBeCloseTo((16 * Math.PI) / 3, 3);
});

test('a run in time agrees with the spectral method, and can be pictured', async () => {
  const time = { mode: 'transient', end: 1 };
  const scenario = scenarioOf(cavity, 200, { mesh: '2x2', resolution: 'normal' }, time);
  const simulation = await new Session().follow(scenario);
  const { status, result } = simulation.advance(Infinity);
  const other = await new Session().solve(readScenario({ ...scenario, method: { resolution: 'fine' } }));
  expect(status).toBe('finished');
  expect(result.measures.kineticEnergy / other.result.measures.kineticEnergy).toBeCloseTo(1, 2);
  expect(Object.values(simulation.frame().fields).every((field) => field.every(Number.isFinite))).toBe(true);
  expect(simulation.probe([0.5, 1]).velocityX).toBeCloseTo(1, 2);
});

test('too long a step fails with a remedy and the last good state', async () => {
  const outcome = await solve(cavity, 1000, { mesh: '2x2' }, { mode: 'transient', end: 50, step: 0.5 });
  expect(outcome.status).toBe('failed');
  expect(outcome.reason).toMatch(/time\.step/);
  expect(Object.values(outcome.lastGood.measures).every(Number.isFinite)).toBe(true);
});

test.each([
  [/^flow\.Re must be above 0/, () => scenarioOf(cavity, 0)],
  [/^method\.flow .*periodic/, () => scenarioOf({ kind: 'channel' }, 1)],
  [/^method\.flow .*walls/, () => scenarioOf({ kind: 'rheometer' }, 1)],
  [/^method\.mesh must be graded/, () => scenarioOf(channel, 1, { mesh: '2x2' })],
  [/^method\.degree must be at most/, () => scenarioOf({ kind: 'cylinder' }, 1, { degree: 32 })],
  [/^method\.timeStep/, () => scenarioOf(cavity, 1, { timeStep: 0.1 }, { mode: 'transient', step: 0.1 })],
  [/^fluid\.model/, () => readScenario({ ...scenarioOf(cavity, 1), fluid: { model: 'oldroyd-b' } })],
])('settings that cannot work are refused: %s', (message, read) => {
  expect(read).toThrow(message);
});
