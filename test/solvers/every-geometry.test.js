import { expect, test } from 'vitest';
import { GEOMETRIES } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { CONTINUUM_FLUIDS, MESHED_GEOMETRIES } from '../scenarios.js';

const VARIANTS = [
  ...[...MESHED_GEOMETRIES, 'rheometer'].map((kind) => ({ kind })),
  { kind: 'cylinder', offset: 0.3 },
  { kind: 'cylinder', periodic: true },
  { kind: 'channel', axisymmetric: true, periodic: false },
  { kind: 'contraction', axisymmetric: true, cornerRadius: 0.3, ratio: 2.5 },
];

const solve = async (document) => (await new Session().solve(readScenario(document))).result.measures;

test.each(VARIANTS)('%j takes every fluid, and is Newtonian at small Wi', async (geometry) => {
  const session = new Session();
  const method = geometry.kind === 'rheometer' ? {} : { resolution: 'draft', refinement: 0.7 };
  const run = async (fluid, Wi) => {
    const simulation = await session.follow(readScenario({ geometry, fluid, flow: { Wi }, method }));
    const { status, result } = simulation.advance(Infinity);
    expect(status, fluid.model).toBe('converged');
    expect(Object.values(simulation.frame().fields).every((field) => field.every(Number.isFinite))).toBe(true);
    return result.measures[geometry.kind === 'cross-slot' ? 'pressureDrop' : Object.keys(result.measures)[0]];
  };
  const newtonian = await run({ model: 'newtonian' }, 0);
  const fluids = [
    ...CONTINUUM_FLUIDS.slice(1).map((model) => ({ model })),
    { model: 'ptt', xi: 0.1, modes: [{}, { time: 0.2 }] },
  ];
  // The two kinds of run take turns, from one fluid and one geometry to the next.
  for (const [n, fluid] of fluids.entries()) {
    const isSlow = (n + VARIANTS.indexOf(geometry)) % 2 === 0;
    const ratio = (await run(fluid, isSlow ? 1e-4 : 0.08 * GEOMETRIES[geometry.kind].typicalWi)) / newtonian;
    expect(Math.abs(ratio - 1), fluid.model).toBeLessThan(isSlow ? 0.005 : 1);
  }
});

test('Oldroyd-B has the Newtonian torque in a Couette cell, and the Newtonian gradient in a pipe', async () => {
  const fluid = { model: 'oldroyd-b' };
  // With radii 1 and 2: T = 4π U R₁ R₂²/(R₂² − R₁²).
  expect((await solve({ geometry: { kind: 'couette' }, fluid })).torque).toBeCloseTo((16 * Math.PI) / 3, 4);
  for (const periodic of [true, false]) {
    const measures = await solve({ geometry: { kind: 'channel', axisymmetric: true, periodic }, fluid });
    expect(measures).toMatchObject({ pressureGradient: expect.closeTo(8, 4), centreSpeed: expect.closeTo(2, 4) });
  }
});

test('a PTT fluid in a pipe has the flow rate of Oliveira and Pinho (1999)', async () => {
  const [Wi, epsilon] = [0.7, 0.25];
  const document = {
    geometry: { kind: 'channel', axisymmetric: true, drive: 'pressure' },
    fluid: { model: 'ptt', beta: 0, epsilon },
    flow: { Wi },
  };
  expect((await solve(document)).meanSpeed).toBeCloseTo(1 + (64 / 3) * epsilon * Wi * Wi, 4);
});

test('the whole cylinder, and a long period, have the drag of the half; an offset and its opposite mirror', async () => {
  const cylinder = (geometry) =>
    solve({
      geometry: { kind: 'cylinder', ...geometry },
      fluid: { model: 'oldroyd-b' },
      flow: { Wi: 0.3 },
      method: { resolution: 'draft' },
    });
  const { drag } = await cylinder({});
  expect(await cylinder({ whole: true })).toEqual({ drag: expect.closeTo(drag, 4), lift: expect.closeTo(0, 4) });
  expect((await cylinder({ periodic: true, period: 30 })).drag / drag).toBeCloseTo(1, 3);
  const above = await cylinder({ offset: 0.4 });
  expect(Math.abs(above.lift)).toBeGreaterThan(0.1);
  expect(await cylinder({ offset: -0.4 })).toEqual({
    drag: expect.closeTo(above.drag, 3),
    lift: expect.closeTo(-above.lift, 3),
  });
});

test('two half modes are one mode, and both formulations agree where the flow is resolved', async () => {
  const sphere = (fluid, polymer) =>
    solve({
      geometry: { kind: 'sphere' },
      fluid: { model: 'giesekus', ...fluid },
      method: { resolution: 'draft', polymer },
    });
  const { drag } = await sphere({});
  expect((await sphere({ modes: [{}, {}] })).drag).toBeCloseTo(drag, 5);
  expect((await sphere({}, 'conformation')).drag / drag).toBeCloseTo(1, 3);
});

test('the cross-slot breaks its symmetry by itself, in the same way steady and in time', async () => {
  const document = {
    geometry: { kind: 'cross-slot' },
    fluid: { model: 'ucm' },
    flow: { Wi: 0.36 },
    method: { resolution: 'draft' },
  };
  const { asymmetry } = await solve(document);
  expect(asymmetry).toBeGreaterThan(0.3);
  expect((await solve({ ...document, time: { mode: 'transient', end: 15 } })).asymmetry).toBeCloseTo(asymmetry, 2);
});

test('a fluid whose flow curve turns back has no developed inlet, and the failure says so', async () => {
  const document = {
    geometry: { kind: 'channel', periodic: false },
    fluid: { model: 'ptt', beta: 0, epsilon: 0, xi: 0.5 },
    flow: { Wi: 3 },
    method: { resolution: 'draft' },
  };
  expect((await new Session().solve(readScenario(document))).reason).toContain('no smooth developed flow');
});
