// Nodal multigrid on ever larger grids, inside one process.
import { ellipse } from '../../src/geometry/section';
import { Multilevel } from '../../src/numerics/nodal/multilevel';
import { alongWalls } from '../../src/numerics/nodal/wall-patches';
import { finish } from '../../src/numerics/pausable';
import { chargeInSphere } from '../../src/solvers/nodal/paper-problems';
import { baseGridOf } from '../../src/solvers/nodal/settings';

const ROUNDS = 5;

function duct(cells) {
  const section = ellipse(1.5);
  const box = { ...baseGridOf(section, { cells }), distance: section.distance };
  const refinements = alongWalls(box, 1, 2);
  return { ...box, dimension: 2, refinements, stencil: 'shortley-weller', source: () => -1, boundary: () => 0 };
}

function timed(work) {
  const start = process.cpuUsage();
  const value = work();
  const { user, system } = process.cpuUsage(start);
  return [value, 1e3 * (user + system)];
}

/** The least processor time of a few rounds, in nanoseconds a node. */
export function nodalSolves() {
  const problems = [...[96, 192, 480].map(duct), ...[64, 128].map((n) => chargeInSphere(n, 'shortley-weller'))];
  const rows = problems.map(({ dimension }) => ({ dimension, setUp: Infinity, solve: Infinity }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [p, row] of rows.entries()) {
      const [solver, setUp] = timed(() => finish(Multilevel.build(problems[p])));
      const [, solve] = timed(() => finish(solver.solve()));
      row.nodes = solver.unknowns;
      row.cycles = solver.residuals.length - 1;
      row.setUp = Math.min(row.setUp, setUp / row.nodes);
      row.solve = Math.min(row.solve, solve / row.nodes);
    }
  }
  return rows;
}
