// The ensemble kernels against a plain version, inside one process.
import { SpringBatch } from '../../src/fluids/brownian/spring-batch';
import { Workspace } from '../../src/numerics/workspace';
import { stepDumbbells } from '../numerics/scalar-springs';

const [MEMBERS, STEPS, ROUNDS, B, LENGTH] = [256, 4000, 9, 50, 0.05];
const RATES = Float64Array.of(0.3, 1, 0, -0.3, 0);

export function springKernels() {
  const batch = new SpringBatch(new Workspace(), { kind: 'springs', springs: 1, b: B, dimension: 3 }, MEMBERS, 1);
  const state = batch.reserveState();
  batch.rest(state, 1, 0);
  batch.prepare({ length: LENGTH, springTime: 1, before: RATES, after: RATES });
  const [plain, sums] = [batch.workspace.doubles(state, batch.width).slice(), new Float64Array(8)];
  const halfStrain = [...RATES].map((rate) => (rate * LENGTH) / 2);
  const steps = {
    simd(n) {
      batch.begin(state);
      batch.finish(state, 1, 0, n);
    },
    scalar: (n) => stepDumbbells(plain, sums, halfStrain, LENGTH / 4, B, 1, n),
  };
  const rates = { simd: 0, scalar: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, step] of Object.entries(steps)) {
      const start = performance.now();
      for (let n = 0; n < STEPS; n++) step(n);
      rates[name] = Math.max(rates[name], (1000 * MEMBERS * STEPS) / (performance.now() - start));
    }
  }
  return rates;
}
