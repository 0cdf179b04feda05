import { runInside } from './processes.js';
import { targetTable } from './tables.js';

export function benchDrawing() {
  console.error('Timing the drawing…');
  const { stepsPerSecond, toWalls, toFlow, toCrowdedWalls, megabytes } = runInside('drawing');
  const { text, isMet } = targetTable([
    { name: 'The `drawing` preset, with its pictures: steps a second', value: stepsPerSecond, atLeast: 30 },
    { name: 'From a moved wall to its picture, ms', value: toWalls, atMost: 100 },
    { name: 'From a moved wall to the next measured flow, ms', value: toFlow, atMost: 400 },
    { name: 'From 247 moved posts in the longest channel to their picture, ms', value: toCrowdedWalls, atMost: 1000 },
    { name: 'Peak memory over 100 moves, MB', value: megabytes, atMost: 500 },
  ]);
  return { text: `### Draw your own\n\n${text}`, isMet };
}
