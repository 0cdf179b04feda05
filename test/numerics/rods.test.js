import { expect, test } from 'vitest';
import { RodBatch } from '../../src/fluids/brownian/rod-batch';
import { rodScalesOf } from '../../src/fluids/brownian/rod-scales';
import { Workspace } from '../../src/numerics/workspace';
import { literalStep } from './literal-rods';
import { scalarRods } from './scalar-rods';

const WHOLE = { projectedNoise: true, metricForce: true, filteredStress: true, stressFrom: 'drag' };
const [SEED, GRADIENT] = [7, [0.3, 1, -0.2, -0.5, 0.2]];

function ensemble(chain, members, first = 0, parts = WHOLE) {
  const batch = new RodBatch(new Workspace(), chain, parts, SEED);
  const state = batch.reserveState(members);
  batch.rest(state, members, first);
  return {
    rods(member) {
      const rods = new Float64Array(3 * (chain.beads - 1));
      batch.read(rods, state, member);
      return rods;
    },
    advance(count, length, more) {
      const steps = { length, gradient: GRADIENT, amplitudes: new Float64Array(count).fill(1), step: 0 };
      return batch.advance(state, members, first, { ...steps, measured: 1, stride: 1, ...more });
    },
  };
}

const distance = (a, b) => Math.max(...[...a].map((part, i) => Math.abs(part - b[i])));

test.each([
  [3, 0, 1, {}],
  [6, 2, 2, {}],
  [7, 1, 10, {}],
  [6, 2, 3, { projectedNoise: false }],
  [6, 2, 3, { metricForce: false }],
  [6, 2, 3, { filteredStress: false }],
  [6, 2, 3, { stressFrom: 'forces' }],
  [6, 2, 3, { stressFrom: 'forces', filteredStress: false }],
])('a step of %d beads at K = %d and a ratio of %d is the paper’s, with %j', (beads, stiffness, frictionRatio, off) => {
  const [chain, parts, length] = [{ beads, stiffness, frictionRatio }, { ...WHOLE, ...off }, 1e-7];
  const chains = ensemble(chain, 2, 10, parts);
  const literal = [0, 1].map((k) => literalStep(chains.rods(k), chain, parts, GRADIENT, length, [SEED, 10 + k, 5]));
  const stress = chains.advance(1, length, { step: 5 });
  // A ten-thousandth of what a force of kT/a would do.
  for (const k of [0, 1]) expect(distance(chains.rods(k), literal[k].rods)).toBeLessThan(1e-4 * length);
  // The two differ by terms of order √Δt that have no mean.
  const both = literal[0].stress.map((part, c) => part + literal[1].stress[c]);
  expect(distance(stress, both)).toBeLessThan(0.01);
});

test('the benchmark’s plain version follows the kernel', () => {
  const chain = { beads: 9, stiffness: 4, frictionRatio: 2 };
  const chains = ensemble(chain, 6);
  const plain = chains.rods(5);
  scalarRods(chain, GRADIENT, 1e-3)(plain, SEED, 5, 200);
  chains.advance(200, 1e-3);
  expect(distance(chains.rods(5), plain)).toBeLessThan(1e-10);
});

test('a chain does not depend on its neighbours, nor on how its steps are divided', () => {
  const chain = { beads: 5, stiffness: 1, frictionRatio: 2 };
  const [many, pair, again] = [ensemble(chain, 10), ensemble(chain, 2, 6), ensemble(chain, 2, 6)];
  many.advance(2400, 1e-3);
  const whole = pair.advance(2400, 1e-3, { measured: 300, stride: 8 });
  const thirds = [0, 800, 1600].map((step) => again.advance(800, 1e-3, { step, measured: 100, stride: 8 }));
  expect([pair.rods(1), again.rods(1)]).toEqual([many.rods(7), many.rods(7)]);
  expect(whole[1]).toBeCloseTo((thirds[0][1] + thirds[1][1] + thirds[2][1]) / 3, 10);
});

test('the longest chain keeps the length of every rod', () => {
  const chains = ensemble({ beads: 256, stiffness: 0, frictionRatio: 10 }, 2);
  chains.advance(300, 2e-4, { gradient: GRADIENT.map((rate) => rate / 100) });
  const rods = chains.rods(1);
  for (let k = 0; k < rods.length; k += 3) expect(Math.hypot(...rods.subarray(k, k + 3))).toBeCloseTo(1, 13);
});

test('the filtered stress keeps its variance as the step shrinks, and the plain one does not', () => {
  const chain = { beads: 5, stiffness: 1, frictionRatio: 2 };
  const growth = (filteredStress) => {
    const chains = ensemble(chain, 2, 0, { ...WHOLE, filteredStress });
    const [coarse, fine] = [1e-4, 1e-6].map((length) =>
      Math.hypot(...Array.from({ length: 2000 }, (_, step) => chains.advance(1, length, { step })[1])),
    );
    return fine / coarse;
  };
  expect(Math.abs(Math.log(growth(true)))).toBeLessThan(0.4);
  expect(Math.abs(Math.log(growth(false) / 10))).toBeLessThan(0.4);
});

test('a stiff chain at rest has no tension by its drag, and one that falls with the step by its forces', () => {
  const falseTension = (stressFrom, length) => {
    const chains = ensemble({ beads: 3, stiffness: 500, frictionRatio: 2 }, 40, 0, { ...WHOLE, stressFrom });
    const [xx, , yy, zz] = chains.advance(10_000, length, { gradient: [0, 0, 0, 0, 0], measured: 10_000 });
    return (xx + yy + zz) / 40 + 3;
  };
  expect(Math.abs(falseTension('drag', 1e-4))).toBeLessThan(0.02);
  expect(Math.abs(Math.log2(falseTension('forces', 1e-4) / falseTension('forces', 5e-5)) - 1)).toBeLessThan(0.3);
});

test('the scales are those of a rod, and of a freely jointed chain', () => {
  const scales = (stiffness, frictionRatio) => rodScalesOf({ beads: 9, stiffness, frictionRatio });
  expect(scales(1e9, 2)).toEqual({
    rotationTime: 10,
    relaxationTime: expect.closeTo(10, 5),
    viscosity: expect.closeTo(8, 5),
    squaredSpan: expect.closeTo(64, 5),
  });
  // Kramers: (N² − 1)/36.
  expect(scales(0, 1)).toMatchObject({ viscosity: expect.closeTo(80 / 36, 12), squaredSpan: 8 });
  expect(scales(1, 2).squaredSpan).toBeCloseTo(13.96, 2);
});
