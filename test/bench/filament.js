import { runLab } from './processes.js';
import { table, targetTable } from './tables.js';

export function benchFilament() {
  console.error('Timing the stretched filament…');
  const [draft, normal, fine] = ['draft', 'normal', 'fine'].map((resolution) => ({
    resolution,
    ...runLab('chandio-filament', { 'method.resolution': resolution, 'time.end': 1.6 }),
  }));
  const costOf = ({ seconds, factorisations, elements }) => (1e6 * seconds) / factorisations / elements;
  const runs = table(
    ['Resolution', 'Elements', 'Steps', 'Seconds', 'Microseconds an element and solve', 'MB'],
    [draft, normal, fine].map((run) => [
      run.resolution,
      run.elements,
      run.iterations,
      run.seconds.toFixed(1),
      costOf(run).toFixed(0),
      run.megabytes.toFixed(0),
    ]),
  );
  const { text, isMet } = targetTable([
    { name: '`chandio-filament` to strain 1.6, seconds', value: normal.seconds, atMost: 15 },
    { name: 'Its memory, MB', value: normal.megabytes, atMost: 500 },
    { name: 'Time an element and solve at `fine`, times longer', value: costOf(fine) / costOf(normal), atMost: 1.5 },
  ]);
  return { text: `### The stretched filament\n\n${runs}\n\n${text}`, isMet };
}
