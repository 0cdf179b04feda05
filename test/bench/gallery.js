import { runLab } from './processes.js';
import { targetTable } from './tables.js';

/** The slowest, apart from those of a paper's full size. */
const PRESETS = [
  'trebotich-benchmark',
  'yu-satellites',
  'drawing',
  'prieto-contraction',
  'yu-retraction',
  'knezevic-contraction',
];

export function benchGallery() {
  console.error('Timing the slowest presets…');
  const runs = PRESETS.map((name) => ({ name, ...runLab(name) }));
  const { text, isMet } = targetTable([
    ...runs.map(({ name, seconds }) => ({ name: `\`${name}\`, seconds`, value: seconds, atMost: 60 })),
    { name: 'The most memory of any, MB', value: Math.max(...runs.map(({ megabytes }) => megabytes)), atMost: 500 },
  ]);
  return { text: `### The slowest presets, to their ends\n\n${text}`, isMet };
}
