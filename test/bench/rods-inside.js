// The bead-rod kernel against a plain version, and at several sizes, inside one process.
import { RodBatch } from '../../src/fluids/brownian/rod-batch';
import { Workspace } from '../../src/numerics/workspace';
import { scalarRods } from '../numerics/scalar-rods';

const [BEAD_STEPS, ROUNDS, LENGTH] = [1e6, 9, 2e-4];
const GRADIENT = [0, 0.1, 0, 0, 0];
const PARTS = { projectedNoise: true, metricForce: true, filteredStress: true, stressFrom: 'drag' };

/** Each of its runs gives the bead steps that it took. */
function ensemble(beads, members) {
  const chain = { beads, stiffness: 4, frictionRatio: 2 };
  const batch = new RodBatch(new Workspace(), chain, PARTS, 1);
  const state = batch.reserveState(members);
  batch.rest(state, members, 0);
  const plain = Array.from({ length: members }, () => new Float64Array(3 * (beads - 1)));
  for (const [member, rods] of plain.entries()) batch.read(rods, state, member);
  const count = Math.ceil(BEAD_STEPS / (beads * members));
  const steps = { length: LENGTH, gradient: GRADIENT, amplitudes: new Float64Array(count).fill(1), step: 0, stride: 1 };
  return {
    simd: (measured) => () => {
      batch.advance(state, members, 0, { ...steps, measured: Math.min(measured, count) });
      return beads * members * count;
    },
    scalar() {
      const step = scalarRods(chain, GRADIENT, LENGTH);
      return () => {
        for (const [member, rods] of plain.entries()) step(rods, 1, member, count);
        return beads * members * count;
      };
    },
  };
}

/** Bead steps in a second of the processor's time. */
export function rodKernels() {
  const usual = ensemble(12, 100);
  const runs = {
    simd: usual.simd(1),
    scalar: usual.scalar(),
    stressed: usual.simd(Infinity),
    long: ensemble(128, 100).simd(1),
    many: ensemble(12, 1000).simd(1),
  };
  const rates = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, run] of Object.entries(runs)) {
      const start = process.cpuUsage();
      const work = run();
      const { user, system } = process.cpuUsage(start);
      rates[name] = Math.max(rates[name] ?? 0, (1e6 * work) / (user + system));
    }
  }
  return rates;
}
