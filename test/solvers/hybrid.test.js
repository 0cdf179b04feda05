import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edited } from '../../src/lab/edits';
import { problemOf } from '../../src/lab/problem';
import { readScenario, withoutDefaults } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { rungOf } from '../../src/lab/trust/ladder';
import { finish } from '../../src/numerics/pausable';
import { BridgeFlow } from '../../src/solvers/hybrid/bridge-flow';
import { BridgeMesh } from '../../src/solvers/hybrid/bridge-mesh';
import { Distribution } from '../../src/solvers/hybrid/distribution';
import { FilamentStepper } from '../../src/solvers/hybrid/filament-stepper';
import { NECK_FORCE, nodeState, PLATE_FORCE } from '../../src/solvers/hybrid/node-state';
import { ldbShares, psiShares } from '../../src/solvers/hybrid/shares';
import { TriangleMesh } from '../../src/solvers/hybrid/triangle-mesh';
import { CONTINUUM_FLUIDS } from '../scenarios.js';

const fluid = { model: 'oldroyd-b', beta: 1 / 9 };
const COARSE = { radial: 3, axial: 8, resolution: 'draft' };
const filament = (changes) =>
  readScenario({ geometry: { kind: 'filament' }, fluid, flow: { Wi: 4 }, method: COARSE, ...changes });
const sink = (changes) => readScenario({ geometry: { kind: 'sink' }, fluid, flow: { Wi: 0.1 }, ...changes });
const measuresOf = async (scenario) => (await new Session().solve(scenario)).result.measures;
const between = (min, max) => fc.double({ min, max, noNaN: true });

function cylinder(counts, radius) {
  const mesh = new TriangleMesh(counts);
  const state = nodeState(mesh.nodes, { arrays: 0 });
  new BridgeMesh(mesh).layCylinder(state, radius);
  return { mesh, state };
}

describe('the distribution', () => {
  test('LDB has the shares that the paper gives by angles', () => {
    fc.assert(
      fc.property(between(0.05, 1.5), between(0.05, 1.5), between(0.2, 5), (first, second, length) => {
        // The flow runs along x from a corner at the origin, at the angle γ₂ to corner i and γ₁ to corner j.
        const x = Float64Array.of(0, length * Math.cos(second), Math.cos(first));
        const y = [0, -length * Math.sin(second), Math.sin(first)];
        const k = x.map((_, l) => (y[(l + 1) % 3] - y[(l + 2) % 3]) / 2);
        const shares = new Float64Array(3);
        ldbShares(shares, 0, k, x);
        const toI = (Math.sin(first) * Math.cos(second)) / Math.sin(first + second);
        expect([...shares]).toEqual([0, expect.closeTo(toI, 10), expect.closeTo(1 - toI, 10)]);
      }),
    );
  });

  test('PSI is the N scheme under the minmod limiter', () => {
    const minmod = (a, b) => (a * b > 0 ? Math.sign(a) * Math.min(Math.abs(a), Math.abs(b)) : 0);
    fc.assert(
      fc.property(between(0.1, 2), between(0.1, 2), between(-3, 3), between(-3, 3), (ki, kj, atI, atJ) => {
        const [i, j] = [-ki * atI, -kj * atJ];
        const shares = new Float64Array(3);
        psiShares(shares, 0, Float64Array.of(ki, -ki - kj, kj), atI, 0, atJ);
        expect(shares[0] * (i + j)).toBeCloseTo(i - minmod(i, -j), 10);
        expect(shares[2] * (i + j)).toBeCloseTo(j - minmod(j, -i), 10);
      }),
    );
  });

  test.each(['lax', 'ldb', 'lda', 'psi'])(
    'consistent %s keeps a linear steady state, and inconsistent does not',
    (scheme) => {
      const { mesh, state } = cylinder({ radial: 3, axial: 3 }, 1);
      // A source that varies, and balances the advection of τ = x + 2y.
      state.u.set(state.y.map((y) => 1 + 3 * y));
      state.v.fill(-0.5);
      const largestRate = (update) => {
        const distribution = new Distribution(mesh, {
          update,
          scheme,
          sourceScheme: 'same',
          integral: 'area',
          upwind: 'fluid',
        });
        distribution.prepare(state, state, 0.01, 1);
        const rates = new Float64Array(mesh.nodes);
        distribution.distribute(
          rates,
          state.x.map((x, n) => x + 2 * state.y[n]),
          state.u.map((u) => u - 1),
        );
        return Math.max(...rates.map(Math.abs));
      };
      expect(largestRate('consistent')).toBeLessThan(1e-12);
      expect(largestRate('inconsistent')).toBeGreaterThan(0.01);
    },
  );
});

describe('the sink flow', () => {
  test.each(['conformation', 'log-conformation'])(
    'has both stresses to second order, in the %s of two modes',
    async (polymer) => {
      const on = (radial) =>
        measuresOf(
          sink({
            fluid: { ...fluid, modes: [{}, { time: 0.3 }] },
            flow: { Wi: 0.7 },
            method: { scheme: 'ldb', polymer, radial, axial: 3 },
          }),
        );
      const [coarse, fine] = [await on(8), await on(16)];
      for (const name of ['stressError', 'hoopError']) expect(Math.log2(coarse[name] / fine[name])).toBeCloseTo(2, 0.7);
      expect(fine.outletStress).toBeCloseTo(32 / 9, 2);
    },
  );

  test('charts the two orders in idle time, and drops the chart with its problem', async () => {
    const session = new Session();
    const simulation = await session.follow(sink({ method: { scheme: 'ldb' } }));
    simulation.advance(Infinity);
    expect(simulation.anticipate(Infinity)).toBe(true);
    expect(simulation.charts()[0].series.map(({ label }) => label)).toEqual([
      'Consistent, order 2.0',
      'Inconsistent, order 0.9',
    ]);
    await session.follow(sink({ method: { scheme: 'psi' } }));
    expect(simulation.charts()).toEqual([]);
  });

  test('a step that is too long fails with a finite last state', async () => {
    const outcome = await new Session().solve(
      sink({ method: { polymer: 'log-conformation' }, time: { mode: 'transient', end: 9, step: 0.04 } }),
    );
    expect(outcome.reason).toContain('without bound');
    expect(Object.values(outcome.lastGood.measures).every(Number.isFinite)).toBe(true);
  });
});

describe('the filament', () => {
  const solved = (radius, tension) => {
    const { mesh, state } = cylinder({ radial: 16, axial: 4 }, radius);
    finish(new BridgeFlow(mesh).solve(state, { viscosity: 1, tension }));
    return state;
  };

  test('surface tension adds Laplace’s pressure and the force πRχ, and no flow', () => {
    const [plain, tense] = [solved(2, 0), solved(2, 3)];
    tense.p.forEach((p, n) => {
      expect(p - plain.p[n]).toBeCloseTo(3 / 2, 8);
      expect(tense.v[n]).toBeCloseTo(plain.v[n], 8);
    });
    for (const force of [NECK_FORCE, PLATE_FORCE])
      expect(tense.scalars[force] - plain.scalars[force]).toBeCloseTo(6 * Math.PI, 8);
  });

  test('a thin gap pulls with Stefan’s force', () => {
    expect(solved(40, 0).scalars[PLATE_FORCE] / (1.5 * Math.PI * 40 ** 4)).toBeCloseTo(1, 1.7);
  });

  test('with inertia, a plate pulls harder than the neck by what accelerates the liquid', () => {
    const [Re, radius, length, steps] = [0.1, 0.1, 0.01, 50];
    const scenario = filament({ geometry: { kind: 'filament', radius, capillary: 1000 }, flow: { Wi: 0, Re } });
    const stepper = new FilamentStepper(problemOf(scenario));
    let state = stepper.rest();
    for (let n = 0; n < steps; n++) ({ state } = finish(stepper.step(state, { length, isFirst: n === 0 })));
    const scalars = state.subarray(-3);
    // Each slice accelerates at its own x, and the half's centre of mass lies at about L/4.
    const expected = (Re * Math.PI * radius ** 2 * Math.exp(length * steps)) / 8;
    expect((scalars[PLATE_FORCE] - scalars[NECK_FORCE]) / expected).toBeCloseTo(1, 0.7);
  });

  test('steps are of second order, and lose volume only at that order', async () => {
    const runs = [];
    for (const step of [0.04, 0.02, 0.01])
      runs.push(
        await measuresOf(
          filament({
            geometry: { kind: 'filament', radius: 1 },
            method: { ...COARSE, update: 'inconsistent' },
            flow: { Wi: 0 },
            time: { end: 0.4, step },
          }),
        ),
      );
    const [a, b, c] = runs.map(({ neckRadius }) => neckRadius);
    expect(Math.log2((a - b) / (b - c))).toBeCloseTo(2, 0.7);
    expect(Math.log2((runs[1].volume - 1) / (runs[2].volume - 1))).toBeCloseTo(2, 0.7);
  });

  test('only Lax gives stress to the surface of the neck', async () => {
    const by = (scheme) => measuresOf(filament({ method: { ...COARSE, scheme }, time: { end: 0.1, step: 0.01 } }));
    const [lax, ldb] = [await by('lax'), await by('ldb')];
    expect(ldb.surfaceStress).toBe(0);
    expect(lax.surfaceStress).toBeGreaterThan(0.01);
  });

  test('every closed fluid is nearly Newtonian at a small Wi', async () => {
    const forceOf = async (model, Wi) =>
      (
        await measuresOf(
          filament({
            fluid: { model },
            flow: { Wi },
            method: { radial: 2, axial: 3 },
            geometry: { kind: 'filament', radius: 0.5 },
            time: { end: 0.2 },
          }),
        )
      ).force;
    const newtonian = await forceOf('newtonian', 0);
    for (const model of CONTINUUM_FLUIDS.filter(
      (name) => !['newtonian', 'carreau-yasuda', 'ucm', 'dna'].includes(name),
    ))
      expect((await forceOf(model, 0.02)) / newtonian, model).toBeCloseTo(1, 1);
  });

  test('each frame has a mesh of its own in one focus, which probes follow', async () => {
    const simulation = await new Session().follow(filament({ time: { end: 1 } }));
    const frames = [0.2, 1].map((time) => {
      simulation.advance(Infinity, time);
      return simulation.frame();
    });
    for (const { mesh, time, fields } of frames) {
      const surface = [...mesh.surfaceEdges].map((vertex) => mesh.positions[2 * vertex]);
      expect([Math.min(...surface), Math.max(...surface)]).toEqual(
        [-1, 1].map((side) => expect.closeTo((side * Math.exp(time)) / 2, 3)),
      );
      expect(fields.speed.length).toBe(mesh.positions.length / 2);
      expect(mesh.focus).toEqual(frames[0].mesh.focus);
    }
    const [here, opposite] = [simulation.probe([0.4, 0.5]), simulation.probe([-0.4, 0.5])];
    expect(opposite).toMatchObject({ velocityX: -here.velocityX, stressXY: -here.stressXY, stressXX: here.stressXX });
    // The surface has passed this point on its way in.
    expect(simulation.probe([0, 2])).toBeUndefined();
    expect(simulation.probeHistory([0, 2]).at(-1).time).toBeCloseTo(Math.log(3 / 2) / 0.75, 1);
  });

  test.each([
    ['the mesh tangled', { time: { end: 5 } }],
    [
      'the filament broke',
      {
        geometry: { kind: 'filament', capillary: 0.1 },
        method: { ...COARSE, axial: 16 },
        flow: { Wi: 0 },
        time: { end: 5 },
      },
    ],
  ])('stops when %s, and keeps its last good state', async (cause, changes) => {
    const simulation = await new Session().follow(filament(changes));
    const { status, reason, lastGood } = simulation.advance(Infinity);
    expect([status, reason]).toEqual(['failed', expect.stringContaining(cause)]);
    expect(lastGood.measures.volume).toBeCloseTo(1, 2);
    const { time, fields, mesh } = simulation.frame();
    expect(time).toBe(lastGood.time);
    expect([mesh.positions, ...Object.values(fields)].every((values) => values.every(Number.isFinite))).toBe(true);
  });
});

describe('its scenarios', () => {
  test.each([
    ['method.flow must be hybrid', () => filament({ method: { flow: 'spectral' } })],
    ['"hybrid" serves', () => sink({ geometry: { kind: 'cavity' }, method: { flow: 'hybrid' } })],
    ['time.mode must be transient', () => filament({ time: { mode: 'steady' } })],
    ['time.end is the filament’s Hencky strain', () => filament({ time: { end: 10 } })],
    ['time.drive must be start-up', () => filament({ time: { drive: 'oscillation' } })],
    ['fluid.beta must be at least', () => filament({ fluid: { model: 'ucm' } })],
    ['fluid.model must have a closed equation', () => filament({ fluid: { model: 'fene' } })],
    ['flow.Wi must be 0, or', () => filament({ flow: { Wi: 0.001 } })],
    ['method.radial gives 200 × 200', () => filament({ method: { radial: 200, axial: 200 } })],
    ['method.mesh must be structured', () => filament({ method: { mesh: 'unstructured' } })],
    ['method.upwind has no effect', () => filament({ method: { upwind: 'relative' } })],
    ['fluid.model must be oldroyd-b', () => sink({ fluid: { model: 'giesekus' } })],
    ['flow.Re must be 0', () => sink({ flow: { Re: 1 } })],
  ])('%s', (message, read) => expect(read).toThrow(message));

  test('a filament runs to strain 1.6 unasked, and its settings stay behind when the geometry changes', () => {
    const cylinderFlow = readScenario({
      geometry: { kind: 'cylinder' },
      fluid: { model: 'ucm' },
      method: { flow: 'finite-volume' },
    });
    const entered = readScenario(edited(cylinderFlow, 'geometry.kind', 'filament'));
    expect(entered).toMatchObject({ fluid: { model: 'oldroyd-b' }, method: { flow: 'hybrid' }, time: { end: 1.6 } });
    expect(readScenario(withoutDefaults(filament({ time: { step: 0.01 } }))).time).toMatchObject({
      end: 1.6,
      step: 0.01,
    });
    expect(readScenario(edited(entered, 'geometry.kind', 'cylinder'))).toMatchObject({
      method: { flow: 'spectral', polymer: 'log-conformation' },
      time: { mode: 'steady' },
    });
  });

  test('a mesh that was set by hand is refined', () => {
    expect(rungOf(filament(), 1).method).toMatchObject({ radial: 5, axial: 13, resolution: 'normal' });
  });
});
