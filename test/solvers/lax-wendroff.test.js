import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { shearWaveAmplitude, stateAt, waveProblem } from '../../src/lab/verify/trebotich-runs';
import { splitOf } from '../../src/solvers/lax-wendroff/split';
import { WaveStepper } from '../../src/solvers/lax-wendroff/stepper';

const MAXWELL = { Wi: 100, Re: 0.001, beta: 0 };
const WAVES = {
  geometry: { kind: 'short-contraction', ratio: 2 },
  fluid: { model: 'ucm' },
  flow: { Wi: 100, Re: 0.001 },
  method: { flow: 'lax-wendroff', cells: 16 },
  time: { mode: 'transient', end: 0.2 },
};

const withMethod = (settings) => ({ ...WAVES, method: { ...WAVES.method, ...settings } });

async function run(document) {
  const simulation = await new Session().follow(readScenario(document));
  const outcome = simulation.advance(Infinity);
  simulation.frame();
  return { ...outcome, probe: (point) => simulation.probe(point) };
}

test('the split loses none of the viscosity, and keeps both parts positive', () => {
  const power = (min, max) => fc.double({ min, max, noNaN: true }).map((exponent) => 10 ** exponent);
  const stress = fc.double({ min: -100, max: 100, noNaN: true });
  fc.assert(
    fc.property(power(-9, 4), power(-7, 0), power(-4, 0), stress, (Wi, length, transit, least) => {
      const { share, modulus, viscosity } = splitOf(Wi, length, transit, least);
      expect(Wi * modulus + viscosity).toBeCloseTo(1, 12);
      expect(Math.min(share, 1 - share, modulus, viscosity)).toBeGreaterThanOrEqual(0);
    }),
    { seed: 2005 },
  );
  expect(splitOf(1e-8, 0.001, 0.01, 0).viscosity).toBeCloseTo(1, 6);
  expect(splitOf(1e4, 0.001, 0.01, 0).share).toBeCloseTo(1, 6);
});

test('faint vortices in an elastic solid swing at the speed of shear waves, to second order', () => {
  const exact = Math.cos(2 * Math.PI * Math.SQRT2 * 0.2);
  const [coarse, fine] = [16, 32].map(
    (cells) => shearWaveAmplitude({ Wi: 1e4, Re: 1e-4, beta: 0 }, cells, 0.2, 1e-6) - exact,
  );
  expect(Math.abs(fine)).toBeLessThan(0.02);
  expect(Math.log2(coarse / fine)).toBeCloseTo(2, 0);
});

test('the step follows the waves in the elastic limit, but not in the viscous one', async () => {
  const elastic = (await run(WAVES)).result.measures;
  expect(elastic.elasticMach).toBeCloseTo(Math.sqrt(0.1), 12);
  expect(elastic.elasticShare).toBeCloseTo(1, 4);
  expect(elastic.timeStep).toBeLessThan(0.25 / 16 / Math.sqrt(20));
  const viscous = (await run({ ...WAVES, flow: { Wi: 1e-8, Re: 1 }, time: { mode: 'transient', end: 1 } })).result
    .measures;
  expect(viscous.elasticShare).toBeCloseTo(0, 4);
  // The whole modulus would allow σh/√(2/(Wi Re)). Only a₀² is left of it.
  expect(viscous.timeStep).toBeGreaterThan((1000 * 0.25) / 16 / Math.sqrt(2e8));
  expect((await run(withMethod({ courant: 0.05 }))).result.measures.timeStep).toBeLessThan(elastic.timeStep / 3);
});

test('vorticity spreads from the corner no faster than a shear wave', async () => {
  const { probe } = await run(withMethod({ cells: 24 }));
  // The front has come 0.2 √10 = 0.63, less the stream against it.
  const at = (distance) => Math.abs(probe([-distance, 1]).vorticity);
  expect(Math.max(at(0.4), at(0.5), at(0.6))).toBeGreaterThan(1);
  expect(Math.max(at(0.9), at(1))).toBeLessThan(0.1);
});

test('walls slip without a solvent, unless they are told not to', async () => {
  expect((await run(WAVES)).probe([1.5, 1]).velocityX).toBeGreaterThan(0.8);
  expect(Math.abs((await run(withMethod({ walls: 'no-slip' }))).probe([1.5, 1]).velocityX)).toBeLessThan(0.15);
});

test('every section carries the inflow', () => {
  const stepper = new WaveStepper(waveProblem({ kind: 'short-contraction' }, MAXWELL, 8));
  const state = stateAt(stepper, 0.3, 10);
  const { counts, areas, stride } = stepper.reader.space.grid;
  for (let i = 0; i <= counts[0]; i++) {
    let flux = 0;
    for (let j = 1; j <= counts[1]; j++) flux += areas[0][j * stride + i + 1] * state[j * stride + i + 1];
    expect(flux).toBeCloseTo(1, 5);
  }
});

test('the filter damps a chequerboard, which the projection cannot see, and spares a uniform stream', () => {
  const { scheme } = new WaveStepper(waveProblem({ kind: 'channel' }, MAXWELL, 16)).march;
  const { grid } = scheme.space;
  const v = scheme.space.view(scheme.fields[1]);
  const u = scheme.space.view(scheme.fields[0]);
  for (const k of grid.cells) [u[k], v[k]] = [1, (-1) ** (grid.placeOf(k, 0) + grid.placeOf(k, 1))];
  scheme.filter([1, 1]);
  expect(v[grid.index(4, 8)]).toBeCloseTo(1 - 4 / 5, 12);
  expect(u[grid.index(4, 8)]).toBeCloseTo(1, 12);
});

test('a channel starts up under a pressure gradient as the spectral method has it', async () => {
  const channel = {
    geometry: { kind: 'channel', drive: 'pressure' },
    fluid: { model: 'oldroyd-b', beta: 0.1 },
    flow: { Wi: 1, Re: 1 },
    time: { mode: 'transient', end: 1 },
  };
  const [own, other] = [await run({ ...channel, method: { flow: 'lax-wendroff' } }), await run(channel)];
  expect(own.result.measures.centreSpeed / other.result.measures.centreSpeed).toBeCloseTo(1, 2);
});

test('a step that is too long fails with its cause, and one that viscosity outruns is doubted', async () => {
  const failed = await run({ ...WAVES, time: { ...WAVES.time, step: 0.1 } });
  expect(failed).toMatchObject({ status: 'failed', reason: expect.stringMatching(/time\.step lets a wave cross/) });
  expect((await run({ ...WAVES, flow: { Wi: 0, Re: 0.001 } })).result.health.doubt).toMatch(/Raise Re/);
});

test.each([
  [{ flow: { Wi: 1, Re: 0 } }, /flow\.Re .* finite-volume/],
  [{ fluid: { model: 'giesekus' } }, /fluid\.model .* finite-volume/],
  [{ fluid: { model: 'white-metzner' } }, /fluid\.model .* finite-volume/],
  [{ fluid: { model: 'oldroyd-b', modes: [{}, { time: 0.2 }] } }, /fluid\.modes .* finite-volume/],
  [{ geometry: { kind: 'cylinder' } }, /follow its grid\. Use finite-volume/],
  [{ geometry: { kind: 'contraction', cornerRadius: 0.005 } }, /follow its grid/],
  [{ geometry: { kind: 'contraction', axisymmetric: true } }, /is planar/],
  [{ geometry: { kind: 'rheometer' } }, /needs a geometry with walls/],
  [withMethod({ cells: 512 }), /method\.cells .* Lower it/],
])('%j is refused with a remedy', (change, message) => {
  expect(() => readScenario({ ...WAVES, ...change })).toThrow(message);
});
