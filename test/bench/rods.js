import { interleaved, runInside, runUnpinned } from './processes.js';
import { table, targetTable } from './tables.js';

const ROUNDS = 3;
const SHEARED = { 'time.end': 20, 'method.members': 400 };

export function benchRods() {
  console.error('Timing bead-rod chains…');
  const { simd, scalar, stressed, long, many } = runInside('rodKernels');
  const { one, two } = interleaved(ROUNDS, {
    one: () => runUnpinned('montesi-buckling', SHEARED, '--jobs', '1'),
    two: () => runUnpinned('montesi-buckling', SHEARED, '--jobs', '2'),
  });
  const rows = [
    ['100 chains of 12 beads, SIMD', simd],
    ['The same in plain TypeScript', scalar],
    ['SIMD, with the stress at every step', stressed],
    ['100 chains of 128 beads', long],
    ['1,000 chains of 12 beads', many],
  ];
  const { text, isMet } = targetTable([
    { name: 'SIMD against plain, times faster', value: simd / scalar, atLeast: 2.5 },
    { name: 'Two threads against one, times faster', value: one.seconds / two.seconds, atLeast: 1.6 },
    { name: 'Ten times the beads: growth in time', value: (10 * simd) / long, atMost: 12 },
    { name: 'Ten times the chains: growth in time', value: (10 * simd) / many, atMost: 12 },
  ]);
  const rates = table(
    ['Run', 'Million bead steps a second'],
    rows.map(([name, value]) => [name, (value / 1e6).toFixed(1)]),
  );
  return { text: `### Bead-rod chains\n\n${rates}\n\n${text}`, isMet };
}
