import { interleaved, runLab } from './processes.js';
import { table, targetTable } from './tables.js';

const ROUNDS = 3;
const GRIDS = [24, 96];

/** From two runs that differ only in their number of steps. */
function nanosecondsPerCell(cells) {
  const runOf = (end) => () => runLab('trebotich-waves', { 'method.cells': cells, 'time.end': end });
  const end = (0.1 * GRIDS[0]) / cells;
  const { few, many } = interleaved(ROUNDS, { few: runOf(end), many: runOf(5 * end) });
  return {
    cells: many.cells,
    nanoseconds: (1e9 * (many.seconds - few.seconds)) / (many.iterations - few.iterations) / many.cells,
    megabytes: many.megabytes,
  };
}

export function benchWaves() {
  console.error('Timing the split Lax-Wendroff scheme…');
  const [coarse, fine] = GRIDS.map(nanosecondsPerCell);
  const runs = table(
    ['Cells', 'Nanoseconds a cell and step', 'MB'],
    [coarse, fine].map(({ cells, nanoseconds, megabytes }) => [cells, nanoseconds.toFixed(0), megabytes.toFixed(0)]),
  );
  const { text, isMet } = targetTable([
    {
      name: 'Time a cell on 16 times the cells, times longer',
      value: fine.nanoseconds / coarse.nanoseconds,
      atMost: 1.5,
    },
  ]);
  return { text: `### Shear waves by the split Lax-Wendroff scheme\n\n${runs}\n\n${text}`, isMet };
}
