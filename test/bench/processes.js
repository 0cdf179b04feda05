// Whole processes on one core, timed from outside.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { settings, WLAB, wlab } from '../wlab.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const exists = (command) => !spawnSync(command, ['--help'], { stdio: 'ignore' }).error;

export const isPinned = exists('taskset');
export const hasFreeFem = exists('FreeFem++-nw');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function timed(...command) {
  const [program, ...args] = isPinned ? ['taskset', '-c', '0', ...command] : command;
  // Node would read the extra certificates at every start, which takes a tenth of a small run.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function runFreeFem(...args) {
  const { seconds, stdout } = timed('FreeFem++-nw', '-v', '0', here('cylinder.edp'), '-Wi', '0.6', ...args);
  return { seconds, drag: Number(/K=(\S+)/.exec(stdout)[1]), unknowns: Number(/unknowns=(\d+)/.exec(stdout)[1]) };
}

export function runLab(preset, changes = {}) {
  const { seconds, stdout, stderr } = timed(
    process.execPath,
    '-r',
    here('peak-memory.cjs'),
    WLAB,
    'run',
    preset,
    '--json',
    ...settings(changes),
  );
  const { measures, health } = JSON.parse(stdout);
  return { seconds, megabytes: Number(/peak kB (\d+)/.exec(stderr)[1]) / 1024, ...measures, ...health };
}

export function runInside(...args) {
  return JSON.parse(timed(process.execPath, 'node_modules/.cache/wlab-bench/inside.mjs', ...args).stdout);
}

/** Runs the cases in turn, round after round, so that a slow spell hits them all. Gives median times. */
export function interleaved(rounds, cases) {
  const results = Array.from({ length: rounds }, () => Object.values(cases).map((run) => run()));
  return Object.fromEntries(
    Object.keys(cases).map((name, i) => [
      name,
      { ...results[0][i], seconds: median(results.map((round) => round[i].seconds)) },
    ]),
  );
}

/** On as many cores as it likes. The time is the solver's own, with the start of its threads. */
export function runUnpinned(preset, changes, ...flags) {
  const { status, stdout, stderr } = wlab('run', preset, '--json', ...settings(changes), ...flags);
  if (status !== 0) throw new Error(stderr);
  const { health, seconds } = JSON.parse(stdout);
  return { seconds, ...health };
}
