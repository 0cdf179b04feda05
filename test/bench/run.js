// `npm run bench`: speed and memory, as ratios within one run. `-- --write` puts the tables into
// docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { build } from 'vite';
import { benchCylinder } from './cylinder.js';
import { benchDna } from './dna.js';
import { benchDrawing } from './drawing.js';
import { benchModes, benchTransients, benchWarmSteps } from './flows.js';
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

const sections = [
  benchCylinder(),
  benchWarmSteps(),
  benchTransients(),
  benchModes(),
  benchSweep(),
  benchVolumes(),
  benchMolecules(),
  benchParticles(),
  benchRods(),
  benchLozinski(),
  benchDrawing(),
  benchWaves(),
  benchDna(),
  benchNodal(),
  await benchPage(),
];
const machine = `${cpus()[0].model}, Node ${process.versions.node}, ${isPinned ? 'pinned to one core' : 'not pinned: taskset is absent'}.`;
const report = [`Measured on ${machine}`, ...sections.map(({ text }) => text)].join('\n\n');
console.log(report);

if (process.argv.includes('--write')) {
  const page = readFileSync('docs/performance.md', 'utf8');
  writeFileSync(
    'docs/performance.md',
    page.replace(/(<!-- measured -->)[^]*(<!-- end -->)/, (_, start, end) => `${start}\n${report}\n${end}`),
  );
}
process.exitCode = sections.every(({ isMet }) => isMet) ? 0 : 1;
