import { runInside } from './processes.js';
import { table, targetTable } from './tables.js';

export function benchNodal() {
  console.error('Timing nodal multigrid…');
  const rows = runInside('nodalSolves');
  const plane = rows.filter(({ dimension }) => dimension === 2);
  const spreadOf = (key) => Math.max(...plane.map((row) => row[key])) / Math.min(...plane.map((row) => row[key]));
  const { text, isMet } = targetTable([
    { name: 'Range of nodes in the duct', value: spreadOf('nodes'), atLeast: 16 },
    { name: 'V-cycles, most over fewest', value: spreadOf('cycles'), atMost: 1.5 },
    { name: 'Time a node to solve, most over least', value: spreadOf('solve'), atMost: 1.5 },
  ]);
  const runs = table(
    ['Problem, on two levels', 'Nodes', 'V-cycles', 'Set-up, ns a node', 'Solve, ns a node'],
    rows.map(({ dimension, nodes, cycles, setUp, solve }) => [
      dimension === 2 ? 'Elliptical duct' : 'Charge in a sphere',
      nodes.toLocaleString('en'),
      cycles,
      setUp.toFixed(0),
      solve.toFixed(0),
    ]),
  );
  return { text: `### Nodal multigrid\n\n${runs}\n\n${text}`, isMet };
}
