import { WLAB } from '../wlab.js';
import { interleaved, runLab, timed } from './processes.js';
import { table, targetTable } from './tables.js';

/** On one core, `wlab sweep` takes one job. */
const runSweep = () => timed(process.execPath, WLAB, 'sweep', 'cylinder', '--vary', 'flow.Wi=0:1:11');

export function benchSweep() {
  console.error('Timing a sweep…');
  const { cold, sweep } = interleaved(7, { cold: () => runLab('cylinder'), sweep: runSweep });
  const targets = targetTable([{ name: 'The sweep, in cold solves', value: sweep.seconds / cold.seconds, atMost: 4 }]);
  const runs = [
    ['A cold solve at Wi = 0.6', cold.seconds.toFixed(3)],
    ['11 points from Wi = 0 to 1', sweep.seconds.toFixed(3)],
  ];
  const text = ['### A sweep of the cylinder', table(['Run', 'Seconds'], runs), targets.text].join('\n\n');
  return { text, isMet: targets.isMet };
}
