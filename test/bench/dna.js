import { runLab } from './processes.js';
import { targetTable } from './tables.js';

const PRESETS = ['trebotich-hook', 'trebotich-crossing', 'trebotich-array', 'kallemov-threading'];

export function benchDna() {
  console.error('Timing DNA chains…');
  const { text, isMet } = targetTable(
    PRESETS.flatMap((name) => {
      const { seconds, megabytes } = runLab(name, {});
      return [
        { name: `\`${name}\`, seconds`, value: seconds, atMost: 60 },
        ...(megabytes === undefined ? [] : [{ name: 'Its memory, MB', value: megabytes, atMost: 500 }]),
      ];
    }),
  );
  return { text: `### DNA chains\n\n${text}`, isMet };
}
