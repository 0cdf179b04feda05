import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ChainMarch } from '../../src/fluids/brownian/chain-march';
import { ROD_TOLERANCE } from '../../src/fluids/brownian/rod-constraints';
import { Gap, potentialAt, RodPairs } from '../../src/fluids/brownian/rod-repulsion';
import { edited } from '../../src/lab/edits';
import { beadsCsv } from '../../src/lab/export/beads';
import { PRESETS } from '../../src/lab/presets';
import { problemOf } from '../../src/lab/problem';
import { readScenario, twinOf, withoutDefaults } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { finish } from '../../src/lab/verify/dna/chains';
import { BeadGrid } from '../../src/solvers/chain/bead-grid';
import { wallGradient } from '../../src/solvers/chain/wall-gradient';
import { VolumeStepper } from '../../src/solvers/finite-volume/volume-stepper';

const SCHEMES = ['predictor-corrector', 'constrained'];
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const pillar = { kind: 'posts', rows: 1, columns: 1, margin: 3 };
const scenarioOf = ({ fluid, method, ...rest } = {}) =>
  readScenario({
    geometry: pillar,
    fluid: { model: 'dna', beads: 12, ...fluid },
    method: { cells: 8, resolution: 'draft', ...method },
    time: { end: 0.3, step: 0.05 },
    ...rest,
  });

async function run(scenario, session = new Session()) {
  const simulation = await session.follow(scenario);
  const outcome = simulation.advance(Infinity);
  return { outcome, measures: outcome.result?.measures, chains: simulation.frame()?.chains };
}

function expectRods(x, stride, length) {
  for (let i = stride; i < x.length; i += stride) {
    const rod = Math.hypot(...Array.from({ length: stride }, (_, c) => x[i + c] - x[i + c - stride]));
    expect(Math.abs(rod / length - 1)).toBeLessThan(ROD_TOLERANCE);
  }
}

describe('chains', () => {
  test('keep their rods and stay out of a ball that a stream presses them on, in 2-D and 3-D', () => {
    const cases = fc.record({
      scheme: fc.constantFrom(...SCHEMES),
      dimension: fc.constantFrom(2, 3),
      damping: fc.constantFrom(30, 1e9),
      diffusivity: between(0, 0.02),
      offset: between(-0.5, 0.5),
      repulsion: fc.constantFrom(undefined, { strength: 24, screening: 0.1 }),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(cases, ({ scheme, offset, seed, ...model }) => {
        const distance = (x, y, z) => Math.hypot(x, y, z) - 0.5;
        const velocities = (out) => out.set(out.map((_, i) => Number(i % 3 === 0)));
        const march = new ChainMarch(
          { ...model, counts: [10], rodLength: 0.2 },
          { distance, velocities },
          scheme,
          seed,
          0.1,
        );
        const { x, v, contacts } = march.chains;
        for (let n = 0; n < 10; n++) x.set([-0.55, offset + 0.2 * (n - 4.5), 0], 3 * n);
        let hasTouched = false;
        for (let step = 0; step < 40; step++) {
          expect(finish(march.advance(0, 0.02))).toBe(true);
          hasTouched ||= contacts.some((share) => share >= 0);
          expect(Math.min(...contacts.map((_, n) => distance(...x.subarray(3 * n, 3 * n + 3))))).toBeGreaterThan(0);
        }
        expect(hasTouched).toBe(true);
        expectRods(x, 3, 0.2);
        const stretching = [0, 1, 2].reduce((sum, c) => sum + (x[3 + c] - x[c]) * (v[3 + c] - v[c]), 0);
        expect(Math.abs(stretching)).toBeLessThan(scheme === 'constrained' ? 1e-10 * Math.hypot(...v) : Infinity);
      }),
      { numRuns: 24, seed: 1 },
    );
  });

  test('repel by −∇U, with no net force or torque', () => {
    const law = { strength: 24, screening: 0.5 };
    const unit = (a, b) => [Math.cos(a) * Math.cos(b), Math.sin(a) * Math.cos(b), Math.sin(b)];
    fc.assert(
      fc.property(fc.array(between(-1, 1), { minLength: 7, maxLength: 7 }), ([a, b, c, d, ...from]) => {
        const x = Float64Array.of(
          0,
          0,
          0,
          ...unit(3 * a + 0.1, b + 0.2),
          ...from,
          ...unit(3 * c, d).map((step, i) => from[i] + step),
        );
        const gapOf = (beads) => new Gap().between(beads, 0, 2);
        fc.pre(gapOf(x) > 0.1);
        const forces = new Float64Array(12);
        new RodPairs([2, 2], 1).repel(forces, x, law, 1, Infinity);
        const scale = Math.hypot(...forces);
        for (let i = 0; i < 12; i++) {
          const [more, less] = [1e-6, -1e-6].map((by) => potentialAt(gapOf(x.with(i, x[i] + by)), law));
          expect(Math.abs(forces[i] + (more - less) / 2e-6)).toBeLessThan(1e-6 * scale);
        }
        const total = (term) => Math.abs([0, 3, 6, 9].reduce((sum, i) => sum + term(i), 0));
        expect(total((i) => forces[i])).toBeLessThan(1e-12 * scale);
        expect(total((i) => x[i] * forces[i + 1] - x[i + 1] * forces[i])).toBeLessThan(1e-12 * scale);
      }),
      { numRuns: 50, seed: 1 },
    );
  });

  test('have every crossing found, as a search of all pairs finds them', () => {
    fc.assert(
      fc.property(fc.array(between(0, 2 * Math.PI), { minLength: 59, maxLength: 59 }), (angles) => {
        const x = new Float64Array(180);
        for (const [n, angle] of angles.entries())
          x.set([x[3 * n] + Math.cos(angle + n), x[3 * n + 1] + Math.sin(angle + n)], 3 * n + 3);
        const side = (i, j) =>
          Math.sign((x[i + 3] - x[i]) * (x[j + 1] - x[i + 1]) - (x[i + 4] - x[i + 1]) * (x[j] - x[i]));
        const straddles = (i, j) => side(i, j) !== side(i, j + 3);
        const rods = angles.map((_, n) => 3 * n).filter((i) => i !== 3 * 39);
        const crossed = rods.flatMap((i) => rods.filter((j) => j > i + 3 && straddles(i, j) && straddles(j, i)));
        expect(new RodPairs([40, 20], 1).crossings(x).length / 2).toBe(crossed.length);
      }),
      { numRuns: 20, seed: 1 },
    );
  });
});

describe('between beads and the grid', () => {
  const { march } = new VolumeStepper(
    problemOf(readScenario({ geometry: pillar, fluid: { model: 'newtonian' }, method: { cells: 8 } })),
  );
  const { grid } = march.space;

  test('the wall gradient of a linear field is exact', () => {
    const placeOf = (k) => [grid.centroids[0][k], grid.centroids[1][k]];
    for (let angle = 0.1; angle < 6.2; angle += 0.3) {
      const wall = [Math.cos(angle), Math.sin(angle)];
      const stencil = wallGradient(grid, grid.cellAt(wall), wall, wall, placeOf);
      const rise = (k) => 2 * (placeOf(k)[0] - wall[0]) - 3 * (placeOf(k)[1] - wall[1]);
      for (const [axis, slope] of [2, -3].entries())
        expect(stencil.reduce((sum, { cell, weight }) => sum + weight[axis] * rise(cell), 0)).toBeCloseTo(slope, 12);
    }
  });

  test('the fluid gets all of a bead’s force, even beside a wall', () => {
    const beadGrid = new BeadGrid(march.flow, march.kinematics);
    fc.assert(
      fc.property(between(1.001, 1.9), between(0, 6.28), (radius, angle) => {
        const density = new Float64Array(2 * grid.size);
        beadGrid.spread(
          density,
          Float64Array.of(radius * Math.cos(angle), radius * Math.sin(angle), 0),
          Float64Array.of(2, -3, 0),
          1,
        );
        for (const [axis, force] of [2, -3].entries()) {
          const volumes = march.space.view(march.flow.viscous[axis].volumes);
          expect(volumes.reduce((sum, volume, k) => sum + volume * density[axis * grid.size + k], 0)).toBeCloseTo(
            force,
            10,
          );
        }
      }),
      { numRuns: 40, seed: 1 },
    );
  });
});

describe('in a flow', () => {
  test.each(SCHEMES)('%s: a seed gives one run, and another seed another', async (scheme) => {
    const ends = [];
    for (const seed of [1, 1, 2]) ends.push((await run(scenarioOf({ method: { scheme }, seed }))).chains.positions);
    expect(ends[1]).toEqual(ends[0]);
    expect(ends[2]).not.toEqual(ends[0]);
  });

  test('a hooked chain’s drag holds the fluid back, and its momentum does not', async () => {
    const fluid = { beads: 16, rodLength: 0.22, drag: 0.3, start: 'straight', tilt: 90, releaseX: -1.1, releaseY: 0 };
    const found = {};
    for (const coupling of ['drag', 'momentum', 'frozen'])
      found[coupling] = (
        await run(scenarioOf({ fluid, method: { coupling }, flow: { Wi: 1e6 }, time: { end: 1.5, step: 0.05 } }))
      ).measures;
    // The two forces differ by a factor of γh, which is about 10⁷.
    expect(found.drag.forceOnFluid).toBeLessThan(-1e5 * Math.abs(found.momentum.forceOnFluid));
    expect(found.drag.pressureDrop).toBeGreaterThan(found.frozen.pressureDrop + 0.03);
    expect(Math.abs(found.momentum.forceOnFluid)).toBeLessThan(1e-6);
    expect(found.frozen.forceOnFluid).toBe(0);
  });

  test.each(['cylinder', 'channel', 'couette', 'constriction', 'cavity', 'cross-slot'])(
    '%s takes chains',
    async (kind) => {
      const scenario = scenarioOf({ geometry: { kind } });
      const { outcome, chains } = await run(scenario);
      expect(outcome.status).toBe('finished');
      const { walls } = problemOf(scenario).domain.outline;
      for (let i = 0; i < 24; i += 2)
        for (const wall of Object.values(walls))
          expect(wall(chains.positions[i], chains.positions[i + 1])).toBeGreaterThan(0);
    },
  );

  test('the whole of a mirrored channel carries a chain at the speed of Poiseuille flow', async () => {
    const fluid = { beads: 2, start: 'straight', tilt: 0, releaseX: 0, releaseY: -0.5 };
    const { measures, chains } = await run(
      scenarioOf({ geometry: { kind: 'channel' }, fluid, method: { cells: 24 }, flow: { Wi: 1e7 } }),
    );
    expect(measures.position).toBeCloseTo(0.3 * 1.125, 2);
    expect(measures.pressureGradient).toBeCloseTo(3, 1);
    expectRods(chains.positions, 2, 0.1);
    expect(beadsCsv(chains).trim().split('\n')[2]).toBe(`1,2,${chains.positions[2]},${chains.positions[3]}`);
  });

  test('a run goes on when a wall moves, and a chain that it covers starts again', async () => {
    const geometry = { ...pillar, rows: 2, columns: 2, margin: 2 };
    const settings = {
      fluid: { beads: 4, releaseX: 4, releaseY: 0 },
      flow: { Wi: 1e5 },
      time: { end: 0.2, step: 0.02 },
    };
    const session = new Session();
    (await session.follow(scenarioOf({ ...settings, geometry: { ...geometry, staggered: false } }))).advance(
      Infinity,
      0.03,
    );
    const moved = await session.follow(scenarioOf({ ...settings, geometry }));
    expect(moved.history()).toHaveLength(2);
    expect(moved.advance(Infinity).status).toBe('finished');
    const { positions } = moved.frame().chains;
    expect(Math.hypot(positions[0] - 4, positions[1])).toBeGreaterThan(1);
  });

  test('a chain that has left is released again, and one with no room says so', async () => {
    const time = { end: 3, step: 0.1 };
    const { measures } = await run(
      scenarioOf({ fluid: { releaseX: 2, releaseY: 1.2 }, method: { coupling: 'frozen' }, time }),
    );
    expect(measures.passages).toBeGreaterThan(0);
    const { outcome } = await run(scenarioOf({ fluid: { beads: 100, rodLength: 0.5, start: 'straight' } }));
    expect(outcome.reason).toContain('no room');
  });
});

describe('scenarios', () => {
  const after = (scenario, path, value) => readScenario(edited(scenario, path, value));

  test('the fluid brings its method, timing and Wi, and takes them away again', () => {
    const chosen = after(
      readScenario({ geometry: { kind: 'cylinder' }, fluid: { model: 'oldroyd-b' } }),
      'fluid.model',
      'dna',
    );
    expect(chosen).toMatchObject({ method: { flow: 'chain' }, time: { mode: 'transient' }, flow: { Wi: 100 } });
    const moved = after(after(chosen, 'flow.Wi', 5000), 'geometry.kind', 'posts');
    expect(moved).toMatchObject({ method: { flow: 'chain' }, flow: { Wi: 5000 } });
    expect(after(moved, 'fluid.model', 'oldroyd-b')).toMatchObject({
      method: { flow: 'finite-volume' },
      flow: { Wi: 0.5 },
    });
  });

  test('presets survive a link, and the comparison differs in its repulsion', () => {
    const scenarios = PRESETS.map(({ document }) => document)
      .filter(({ fluid }) => fluid.model === 'dna')
      .map(readScenario);
    for (const scenario of scenarios) expect(readScenario(withoutDefaults(scenario))).toEqual(scenario);
    const compared = scenarios.find(({ compare }) => compare);
    expect([compared, twinOf(compared)].map(({ fluid }) => fluid.repulsion)).toEqual([false, true]);
  });

  test.each([
    [{ time: { mode: 'steady' } }, 'time.mode'],
    [{ flow: { Wi: 0 } }, 'flow.Wi'],
    [{ geometry: { kind: 'sphere' } }, 'planar'],
    [{ fluid: { drag: 1 } }, 'fluid.drag'],
    [{ fluid: { shortest: 5 } }, 'fluid.shortest'],
  ])('%j is refused', (settings, text) => expect(() => scenarioOf(settings)).toThrow(text));
});
