import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edited } from '../../src/lab/edits';
import { draggedValue, handlesOf } from '../../src/lab/handles';
import { PRESETS } from '../../src/lab/presets';
import { GEOMETRIES } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { rungOf } from '../../src/lab/trust/ladder';
import { scenarioWith } from '../scenarios.js';

const duct = (geometry, settings) =>
  scenarioWith({ geometry: { kind: 'duct', ...geometry }, 'method.resolution': 'draft', ...settings });
const polygon = (...points) => ({ section: 'polygon', vertices: points.map(([x, y]) => ({ x, y })) });
const PIPE = { section: 'ellipse', aspect: 1 };

async function solved(scenario) {
  const simulation = await new Session().follow(scenario);
  const { status, result } = simulation.advance(Infinity);
  expect(status).toBe('converged');
  return { simulation, frame: simulation.frame(), ...result };
}

test('a round duct has the stresses that spectral elements give a pipe, with two modes', async () => {
  const settings = { 'flow.Wi': 0.3, 'fluid.modes': [{ weight: 2 }, { time: 0.3 }] };
  const own = (await solved(duct(PIPE, settings))).simulation;
  const pipe = await solved(scenarioWith({ geometry: { kind: 'channel', axisymmetric: true }, ...settings }));
  const [found, expected] = [own.probe([0.48, -0.64]), pipe.simulation.probe([0, 0.8])];
  for (const field of ['speed', 'stretch', 'N1', 'stressXX', 'localWi', 'birefringence', 'flowType'])
    expect(found[field], field).toBeCloseTo(expected[field], 2);
  expect(found.stressXY).toBeCloseTo(-expected.stressXY, 2);
  expect(own.probe([0.6, 0.8]).localWi).toBeCloseTo(1.2, 4);
  expect(own.probe([0.8, 0.8])).toBeUndefined();
});

test('a new Wi needs no work and no new mesh', async () => {
  const session = new Session();
  await session.solve(duct(PIPE, { 'flow.Wi': 1 }));
  session.update(duct(PIPE, { 'flow.Wi': 1 })).frame();
  const simulation = session.update(duct(PIPE, { 'flow.Wi': 2 }));
  expect(simulation.advance(0).result.measures.peakN1).toBeCloseTo(2 * 0.41 * 2 * 16, 3);
  expect(simulation.frame()).toMatchObject({ mesh: undefined, Wi: 2 });
  expect(simulation.frame()).toBeUndefined();
  simulation.anticipate(1, 0.5);
  expect(simulation.curve().map(({ Wi }) => Wi)).toEqual([0, 0.5, 1, 1.5, 2]);
});

function extentOf({ positions: p, triangles, wallEdges }) {
  let [area, perimeter] = [0, 0];
  const from = (a, b) => [p[2 * b] - p[2 * a], p[2 * b + 1] - p[2 * a + 1]];
  for (let t = 0; t < triangles.length; t += 3) {
    const [u, v] = [from(triangles[t], triangles[t + 1]), from(triangles[t], triangles[t + 2])];
    area += (u[0] * v[1] - u[1] * v[0]) / 2;
  }
  for (let e = 0; e < wallEdges.length; e += 2) perimeter += Math.hypot(...from(wallEdges[e], wallEdges[e + 1]));
  return { area, perimeter };
}

test.each([
  ...GEOMETRIES.duct.parameters.section.choices.map((section) => ({ section })),
  { cornerRadius: 1 },
  { section: 'cross', fillet: 0 },
  { section: 'annulus', eccentricity: 0.7 },
])('the picture of %j has its area and perimeter, and its handles hold', async (geometry) => {
  const scenario = duct(geometry);
  const { section } = GEOMETRIES.duct.shape(scenario.geometry);
  const { frame, health } = await solved(scenario);
  const { area, perimeter } = extentOf(frame.mesh);
  expect(area / section.area).toBeCloseTo(1, 2);
  expect(perimeter / section.perimeter).toBeCloseTo(1, 2);
  expect(health.doubt !== undefined).toBe(geometry.fillet === 0);
  for (const handle of handlesOf(scenario.geometry))
    expect(draggedValue(scenario.geometry, handle, handle.at)).toBe(scenario.geometry[handle.key]);
});

test('any star-shaped polygon is solved, either way round, and carries less than a pipe of its area', async () => {
  const radii = fc.array(fc.integer({ min: 2, max: 20 }), { minLength: 3, maxLength: 9 });
  const property = fc.asyncProperty(radii, async (lengths) => {
    const turn = (2 * Math.PI) / lengths.length;
    const points = lengths.map((r, i) => [(r / 10) * Math.cos(i * turn), (r / 10) * Math.sin(i * turn)]);
    const [one, other] = [points, points.toReversed()].map((list) => duct(polygon(...list), { 'method.levels': 1 }));
    const [{ frame, measures }, reversed] = [await solved(one), await solved(other)];
    expect(Object.values(frame.fields).every((field) => field.every(Number.isFinite))).toBe(true);
    expect(reversed.measures.pressureGradient / measures.pressureGradient).toBeCloseTo(1, 3);
    expect(measures.pressureGradient * GEOMETRIES.duct.shape(one.geometry).section.area).toBeGreaterThan(8 * Math.PI);
  });
  await fc.assert(property, { numRuns: 15 });
});

test('a right isosceles triangle has its known Fanning f Re of 13.154, with a coordinate left out', async () => {
  const { measures } = await solved(duct(polygon([0, 0], [2], [0, 2], [])));
  expect(measures.frictionReynolds / (4 * 13.154)).toBeCloseTo(1, 2);
});

test('every setting of the grid takes effect, and so does refining', async () => {
  const changes = [{}, { stencil: 'linear' }, { levels: 0 }, { levels: 1, ratio: 4 }, { cells: 20 }];
  const scenarios = changes.map((method) =>
    duct({ section: 'regular-polygon' }, { method: { resolution: 'draft', ...method } }),
  );
  const found = new Set();
  for (const scenario of [...scenarios, rungOf(scenarios[0], 1), rungOf(scenarios[0], -1)])
    found.add((await solved(scenario)).measures.pressureGradient);
  expect(found.size).toBe(changes.length + 2);
});

test.each([
  [{}, { 'method.flow': 'spectral' }, /method.flow must be nodal/],
  [{}, { 'method.flow': 'finite-volume' }, /method.flow must be nodal/],
  [{ kind: 'cavity' }, { 'method.flow': 'nodal' }, /serves the duct only/],
  ...['giesekus', 'carreau-yasuda', 'white-metzner'].map((model) => [
    {},
    { fluid: { model } },
    /fluid.model must be newtonian, oldroyd-b or ucm/,
  ]),
  ...['fene', 'fractional-hookean'].map((model) => [{}, { fluid: { model } }, /fluid.model .* as oldroyd-b has/]),
  [{}, { 'time.mode': 'transient' }, /time.mode must be steady/],
  [{}, { 'flow.Re': 1 }, /flow.Re must be 0/],
  [{}, { 'method.ratio': 3 }, /method.ratio must be 2 or 4/],
  [{}, { 'method.cells': 512, 'method.levels': 4 }, /method.levels gives too many nodes/],
  [polygon([0, 0], [1, 1], [1, 0], [0, 1]), {}, /cross or touch/],
  [polygon([0, 0], [1, 0], [2, 0]), {}, /cross or touch/],
  [polygon([0, 0], [1, 0], []), {}, /three different points/],
  [polygon([0, 0]), {}, /three different points/],
  [polygon([0], [1, 0], [1, 1]), {}, /both x and y/],
  [polygon([0, 0], [0.1, 0], [0, 0.1]), {}, /Scale them up/],
])('%j with %j is refused with a remedy', (geometry, settings, message) => {
  expect(() => duct(geometry, settings)).toThrow(message);
});

test('every preset can become a duct, and that any usual geometry again', () => {
  const to = (scenario, kind) => readScenario(edited(scenario, 'geometry.kind', kind));
  const units = {
    relaxationTime: 0.1,
    solventViscosity: 1,
    polymerViscosity: 1,
    density: 1000,
    size: 0.01,
    speed: 0.05,
  };
  for (const scenario of [...PRESETS.map(({ document }) => readScenario(document)), scenarioWith({ units })]) {
    expect(to(scenario, 'duct').method.flow).toBe('nodal');
    expect(to(to(scenario, 'duct'), 'channel').method.flow).toBe('spectral');
  }
  const stencils = readScenario(PRESETS.find(({ name }) => name === 'duct-stencils').document);
  for (const kind of Object.keys(GEOMETRIES)) expect(to(stencils, kind).geometry.kind).toBe(kind);
});

test('the paper’s test is charted in idle time', async () => {
  const { simulation } = await solved(duct(PIPE, { 'method.study': true }));
  simulation.anticipate(Infinity, 1);
  const { x, series } = simulation.charts().find(({ name }) => name === 'gradient-error');
  const found = series.map(({ y }) => y[x.indexOf(1 / 32)]);
  expect(found).toEqual([expect.closeTo(0.683, 2), expect.closeTo(3.302, 2)]);
});
