import { runLab } from './processes.js';
import { table, targetTable } from './tables.js';

const GRIDS = [12, 24, 48];
/** The jet is well out of the nozzle by then. */
const EJECTED = 4.4;
/** Just after the pinch-off on 25 by 350 cells. */
const PINCHED = 9.2;

export function benchJet() {
  console.error('Timing the ink jet…');
  const shot = runLab('yu-jet', { 'time.end': PINCHED });
  const runs = GRIDS.map((cells) => runLab('yu-jet', { 'method.cells': cells, 'time.end': EJECTED }));
  const grids = table(
    ['Cells of fluid', 'Iterations a projection', 'MB'],
    runs.map(({ cells, iterationsPerStep, megabytes }) => [cells, iterationsPerStep.toFixed(1), megabytes.toFixed(0)]),
  );
  const { text, isMet } = targetTable([
    { name: 'Seconds to pinch-off on 25 by 350 cells', value: shot.pinchOffTime ? shot.seconds : Infinity, atMost: 30 },
    { name: 'Its memory, MB', value: shot.megabytes, atMost: 500 },
    {
      name: 'Iterations on 16 times the cells, times as many',
      value: runs[2].iterationsPerStep / runs[0].iterationsPerStep,
      atMost: 1.25,
    },
  ]);
  return { text: `### The ink jet\n\n${grids}\n\n${text}`, isMet };
}
