import { interleaved, runInside, runLab, runUnpinned } from './processes.js';
import { table, targetTable } from './tables.js';

const ROUNDS = 3;
/** A fixed number of steps, each of one pass. */
const FIELDS = {
  fluid: { model: 'fene', b: 100 },
  time: { mode: 'transient', end: 1.5, step: 0.015 },
  'method.polymer': 'configuration-fields',
  'method.resolution': 'draft',
  'method.consistency': 1,
};
const RHEOMETER = {
  fluid: { model: 'fene', b: 100 },
  time: { mode: 'transient', end: 60, step: 0.05 },
  'flow.Wi': 2,
  'method.controlVariates': false,
};

export function benchMolecules() {
  console.error('Timing ensembles…');
  const { simd, scalar } = runInside('springKernels');
  const fields = (members, springs = 1) => ({ ...FIELDS, 'fluid.springs': springs, 'method.members': members });
  const chains = (members, springs) => ({ ...RHEOMETER, 'fluid.springs': springs, 'method.members': members });
  const runs = interleaved(ROUNDS, {
    few: () => runLab('cylinder', fields(256)),
    many: () => runLab('cylinder', fields(2560)),
    short: () => runLab('rheometer', chains(8192, 2)),
    long: () => runLab('rheometer', chains(8192, 6)),
    most: () => runLab('rheometer', chains(27_392, 6)),
    one: () => runUnpinned('cylinder', fields(2560), '--jobs', '1'),
    two: () => runUnpinned('cylinder', fields(2560), '--jobs', '2'),
  });
  const rate = ({ unknowns, iterations, seconds }) => (unknowns * iterations) / 3 / seconds;
  const rows = [
    ['Dumbbell kernels, SIMD', simd],
    ['The same in plain TypeScript', scalar],
    ['Rheometer, 8,192 chains of 2 springs', rate(runs.short)],
    ['Rheometer, 8,192 chains of 6', rate(runs.long)],
    ['Rheometer, 27,392 chains of 6', rate(runs.most)],
    ['Cylinder, 256 fields, with transport and the flow', rate(runs.few)],
    ['Cylinder, 2,560 fields', rate(runs.many)],
    ['The same on two threads', rate(runs.two)],
  ];
  const { text, isMet } = targetTable([
    { name: 'SIMD against plain, times faster', value: simd / scalar, atLeast: 2.5 },
    { name: 'Two threads against one, times faster', value: runs.one.seconds / runs.two.seconds, atLeast: 1.6 },
    { name: 'Ten times the fields: growth in time', value: runs.many.seconds / runs.few.seconds, atMost: 12 },
    { name: 'Ten times the springs: growth in time', value: runs.most.seconds / runs.short.seconds, atMost: 12 },
  ]);
  const rates = table(
    ['Run', 'Million spring updates a second'],
    rows.map(([name, value]) => [name, (value / 1e6).toFixed(0)]),
  );
  return { text: `### Ensembles of FENE springs\n\n${rates}\n\n${text}`, isMet };
}
