import { interleaved, runLab, runUnpinned } from './processes.js';
import { table, targetTable } from './tables.js';

const [ROUNDS, STEPS] = [3, 150];

const dumbbells = (members) => ({
  fluid: { model: 'fene' },
  time: { mode: 'transient', end: 3, step: 3 / STEPS },
  'method.polymer': 'particles',
  'method.resolution': 'draft',
  'method.members': members,
});

export function benchParticles() {
  console.error('Timing particles…');
  const runs = interleaved(ROUNDS, {
    few: () => runLab('cylinder', dumbbells(50_000)),
    many: () => runLab('cylinder', dumbbells(500_000)),
    one: () => runUnpinned('cylinder', dumbbells(500_000), '--jobs', '1'),
    two: () => runUnpinned('cylinder', dumbbells(500_000), '--jobs', '2'),
  });
  const rows = [
    ['50,000 dumbbells', runs.few],
    ['500,000', runs.many],
    ['The same on two threads', runs.two],
  ].map(([name, { members, seconds, megabytes }]) => [
    name,
    ((members * STEPS) / seconds / 1e6).toFixed(1),
    megabytes?.toFixed(0) ?? '',
  ]);
  const { text, isMet } = targetTable([
    { name: 'Two threads against one, times faster', value: runs.one.seconds / runs.two.seconds, atLeast: 1.6 },
    { name: 'Ten times the dumbbells: growth in time', value: runs.many.seconds / runs.few.seconds, atMost: 12 },
  ]);
  const rates = table(['FENE on the cylinder, with paths, stress and flow', 'Million updates a second', 'MB'], rows);
  return { text: `### Tracked dumbbells\n\n${rates}\n\n${text}`, isMet };
}
