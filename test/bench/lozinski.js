import { settings, WLAB } from '../wlab.js';
import { interleaved, runLab, runUnpinned, timed } from './processes.js';
import { table, targetTable } from './tables.js';

const ROUNDS = 3;
const PRESET = 'lozinski-cylinder';
const DRAFT = { 'flow.Wi': 0.6, 'method.resolution': 'draft' };
const PAPER = { ...DRAFT, 'method.angular': 10, 'method.radial': 20 };
const FIELDS = { ...DRAFT, 'method.polymer': 'configuration-fields', 'method.members': 1000 };

/** A whole step's time, with transport and the flow, from two runs that differ only in their number of steps. */
function secondsPerStep(densitySolver, more, rounds) {
  const runOf = (steps) => () =>
    runLab(PRESET, {
      ...PAPER,
      'method.densitySolver': densitySolver,
      time: { mode: 'transient', end: 0.01 * steps, step: 0.01 },
    });
  const { few, many } = interleaved(rounds, { few: runOf(1), many: runOf(1 + more) });
  return (many.seconds - few.seconds) / (many.iterations - few.iterations);
}

export function benchLozinski() {
  console.error('Timing the rotated Fokker-Planck solver…');
  const [fast, slow] = [secondsPerStep('fast', 100, ROUNDS), secondsPerStep('slow', 1, 1)];
  const threaded = { ...PAPER, 'method.angular': 15, time: { mode: 'transient', end: 2, step: 0.02 } };
  const { density, one, two } = interleaved(ROUNDS, {
    density: () => runLab(PRESET, DRAFT),
    one: () => runUnpinned(PRESET, threaded, '--jobs', '1'),
    two: () => runUnpinned(PRESET, threaded, '--jobs', '2'),
  });
  // On one mesh, the density's error is that of its steps and terms, and that of the fields at least their noise.
  const converged = runLab(PRESET, { ...PAPER, 'method.timeStep': 0.008 });
  const error = Math.abs(density.drag - converged.drag);
  const fields = timed(process.execPath, WLAB, 'run', PRESET, '--json', ...settings(FIELDS));
  const noise = JSON.parse(fields.stdout).uncertainty.drag;
  const { text, isMet } = targetTable([
    { name: 'Fast solver against slow, times faster', value: slow / fast, atLeast: 30 },
    {
      name: 'Against Brownian fields at equal error, times faster',
      value: (fields.seconds * (noise / error) ** 2) / density.seconds,
      atLeast: 1,
    },
    { name: 'Two threads against one, times faster', value: one.seconds / two.seconds, atLeast: 1.3 },
  ]);
  const percent = (part) => `${((100 * part) / converged.drag).toFixed(2)}%`;
  const runs = table(
    ['Run', 'Seconds', 'Error of the drag'],
    [
      ['A step of the fast solver, 10 harmonics by 20 points', fast.toFixed(3), ''],
      ['A step of the slow solver', slow.toFixed(3), ''],
      ['The steady state, by the density', density.seconds.toFixed(1), percent(error)],
      ['The steady state, by 1,000 Brownian fields', fields.seconds.toFixed(1), percent(noise)],
    ],
  );
  return { text: `### The FENE density on the cylinder, at \`draft\`\n\n${runs}\n\n${text}`, isMet };
}
