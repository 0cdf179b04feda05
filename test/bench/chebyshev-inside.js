// The four direct solvers of the Chebyshev contraction, inside one process and on the same kernels.
import { Ledger } from '../../src/numerics/dense-matrix';
import { finish } from '../../src/numerics/pausable';
import { collocate } from '../../src/solvers/chebyshev/collocation';
import { DIRECT_SOLVERS } from '../../src/solvers/chebyshev/direct';
import { elementsOf } from '../../src/solvers/chebyshev/elements';
import { DEGREE_KEYS } from '../../src/solvers/chebyshev/settings';

/** The least processor time of some rounds, in each of which every solver has its turn. */
export function directSolves(degree, rounds) {
  const degrees = Object.fromEntries(DEGREE_KEYS.map((key) => [key, Number(degree)]));
  const system = finish(collocate(elementsOf({ ratio: 2, upstream: 2, downstream: 1, ...degrees })));
  const ledger = new Ledger();
  const rows = Object.values(DIRECT_SOLVERS).map(({ title }) => ({
    title,
    unknowns: system.right.length,
    seconds: Infinity,
  }));
  for (let round = 0; round < Number(rounds); round++) {
    for (const [index, solver] of Object.values(DIRECT_SOLVERS).entries()) {
      ledger.clear();
      const start = process.cpuUsage();
      finish(solver.solve(system, ledger));
      const { user, system: kernel } = process.cpuUsage(start);
      rows[index].seconds = Math.min(rows[index].seconds, (user + kernel) / 1e6);
      rows[index].operations = ledger.operations;
    }
  }
  return rows;
}
