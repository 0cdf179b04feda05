// `npm run bench`: speed and memory, as ratios within one run. `-- NAME…` measures only those sections, and
// `-- --write` puts the tables into docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { benchChebyshev } from './chebyshev.js';
import { benchCylinder } from './cylinder.js';
import { benchDna } from './dna.js';
import { benchDrawing } from './drawing.js';
import { benchFilament } from './filament.js';
import { benchModes, benchTransients, benchWarmSteps } from './flows.js';
import { benchGallery } from './gallery.js';
import { benchJet } from './jet.js';
import { benchLozinski } from './lozinski.js';
import { benchMolecules } from './molecules.js';
import { benchNodal } from './nodal.js';
import { benchPage } from './page.js';
import { benchParticles } from './particles.js';
import { isPinned } from './processes.js';
import { benchRods } from './rods.js';
import { benchSweep } from './sweep.js';
import { benchVolumes } from './volumes.js';
import { benchWaves } from './waves.js';

const SECTIONS = {
  cylinder: benchCylinder,
  steps: benchWarmSteps,
  transients: benchTransients,
  modes: benchModes,
  sweep: benchSweep,
  volumes: benchVolumes,
  molecules: benchMolecules,
  particles: benchParticles,
  rods: benchRods,
  lozinski: benchLozinski,
  drawing: benchDrawing,
  waves: benchWaves,
  jet: benchJet,
  dna: benchDna,
  nodal: benchNodal,
  chebyshev: benchChebyshev,
  filament: benchFilament,
  gallery: benchGallery,
  page: benchPage,
};

const { values: flags, positionals: asked } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section “${unknown}”. Choose from ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}

// The in-process measurements need the solver's parts, which the CLI does not export.
await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    ssr: 'test/bench/inside.js',
    outDir: 'node_modules/.cache/wlab-bench',
    copyPublicDir: false,
    rolldownOptions: { output: { entryFileNames: '[name].mjs', chunkFileNames: '[name].mjs' } },
  },
});

/** Replaces one section of the page's figures, and keeps the others. */
function write(name, text) {
  const [before, figures, after] = readFileSync(PAGE, 'utf8').split(/<!-- (?:measured|end) -->\n/);
  const parts = figures.matchAll(/<!-- (\w+) -->\n([^]*?)\n\n(?=<!--|$)/g);
  const texts = { ...Object.fromEntries([...parts].map(([, key, kept]) => [key, kept])), machine, [name]: text };
  const kept = ['machine', ...Object.keys(SECTIONS)].filter((key) => key in texts);
  const renewed = kept.map((key) => `<!-- ${key} -->\n${texts[key]}\n\n`).join('');
  writeFileSync(PAGE, `${before}<!-- measured -->\n${renewed}<!-- end -->\n${after}`);
}

const PAGE = 'docs/performance.md';
const machine = `Measured on ${cpus()[0].model}, Node ${process.versions.node}, ${isPinned ? 'pinned to one core' : 'not pinned: taskset is absent'}.`;
console.log(machine);
for (const name of asked.length ? asked : Object.keys(SECTIONS)) {
  const { text, isMet } = await SECTIONS[name]();
  console.log(`\n${text}`);
  if (flags.write) write(name, text);
  if (!isMet) process.exitCode = 1;
}
