import { interleaved, runInside, runLab } from './processes.js';
import { targetTable } from './tables.js';

/** A step of 0.05 up to the default Wi, in each geometry with all its defaults. */
export function benchWarmSteps() {
  console.error('Timing warm steps…');
  const kinds = runInside('geometries');
  const steps = interleaved(
    3,
    Object.fromEntries(kinds.map((kind) => [kind, () => runInside('warm', kind, '0.55', '0.6')])),
  );
  const { text, isMet } = targetTable(
    kinds
      .filter((kind) => kind !== 'cylinder')
      .map((kind) => ({
        name: `\`${kind}\`: ${(1000 * steps[kind].seconds).toFixed(0)} ms, over the cylinder’s`,
        value: steps[kind].seconds / steps.cylinder.seconds,
        atMost: 4,
      })),
  );
  return { text: `### A warm step from Wi = 0.55 to 0.6 in each geometry\n\n${text}`, isMet };
}

/** A fluid with no relaxation time is timed over L/U. */
export function benchTransients() {
  console.error('Timing runs in time…');
  const { text, isMet } = targetTable(
    runInside('transients').map(({ name, seconds, time, Wi }) => ({
      name: `\`${name}\`: ${seconds.toFixed(1)} s in all; seconds a relaxation time`,
      value: (seconds * (Wi || 1)) / time,
      atMost: 2,
    })),
  );
  return { text: `### The presets that run in time\n\n${text}`, isMet };
}

export function benchModes() {
  console.error('Timing modes…');
  const counts = [1, 2, 4, 8];
  const modesOf = (count) => Array.from({ length: count }, (_, k) => ({ time: 10 ** (-k / count) }));
  const runs = interleaved(
    3,
    Object.fromEntries(
      counts.map((count) => [count, () => runLab('verbeeten-sphere', { 'fluid.modes': modesOf(count) })]),
    ),
  );
  const { text, isMet } = targetTable(
    counts.slice(1).map((count) => ({
      name: `${count} modes: ${runs[count].seconds.toFixed(2)} s, over one mode’s`,
      value: runs[count].seconds / runs[1].seconds,
      atMost: count,
    })),
  );
  return {
    text: `### Modes on the lagged path\n\nCold runs of \`verbeeten-sphere\` with M modes of equal weight and times 10^(−k/M).\n\n${text}`,
    isMet,
  };
}
