import { runInside } from './processes.js';
import { table, targetTable } from './tables.js';

export function benchDrawing() {
  console.error('Timing the drawing…');
  const { stepsPerSecond, toWalls, toFlow, toCrowdedWalls, megabytes } = runInside('drawing');
  const delays = table(
    ['From a move to', 'Milliseconds'],
    [
      ['The picture of the new walls', toWalls],
      ['The next measured flow round them', toFlow],
      ['The picture, with 247 posts in the longest channel', toCrowdedWalls],
    ].map(([name, value]) => [name, value.toFixed(0)]),
  );
  const { text, isMet } = targetTable([
    { name: 'The `drawing` preset, with its pictures: steps a second', value: stepsPerSecond, atLeast: 30 },
    { name: 'Peak memory over 100 moves of a wall, MB', value: megabytes, atMost: 500 },
  ]);
  return { text: `### Draw your own\n\n${delays}\n\n${text}`, isMet };
}
