import { runInside, runLab } from './processes.js';
import { table, targetTable } from './tables.js';

export function benchChebyshev() {
  console.error('Timing the Chebyshev contraction’s direct solvers…');
  // The paper's largest degree, and one that gives the eddy within about a tenth.
  const sizes = [runInside('directSolves', '17', '20'), runInside('directSolves', '28', '3')];
  const [full, ...structured] = sizes[0];
  const { megabytes } = runLab('karageorghis-solvers', { 'method.degree': 40 });
  const { text, isMet } = targetTable([
    ...structured.map(({ title, seconds }) => ({
      name: `${title}: full LU’s time over its own, at the paper’s largest size`,
      value: full.seconds / seconds,
      atLeast: 1,
    })),
    { name: 'All four at the highest degree allowed, peak MB', value: megabytes, atMost: 500 },
  ]);
  const runs = table(
    ['Solver', 'Unknowns', 'Million operations', 'ms', 'GFLOP/s'],
    sizes
      .flat()
      .map(({ title, unknowns, operations, seconds }) => [
        title,
        unknowns.toLocaleString('en'),
        (operations / 1e6).toFixed(0),
        (1e3 * seconds).toFixed(1),
        (operations / seconds / 1e9).toFixed(1),
      ]),
  );
  return { text: `### Direct solvers of the Chebyshev contraction\n\n${runs}\n\n${text}`, isMet };
}
