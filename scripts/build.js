// Builds the page into dist/site and the CLI into dist/cli.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { build } from 'vite';

const logLevel = 'warn';

/** One CommonJS file, which Node starts sooner than modules. */
const buildForNode = (name, emptyOutDir) =>
  build({
    configFile: false,
    logLevel,
    ssr: { noExternal: true },
    build: {
      ssr: `src/cli/${name}.ts`,
      outDir: 'dist/cli',
      emptyOutDir,
      copyPublicDir: false,
      target: 'node20',
      rolldownOptions: {
        output: { format: 'cjs', entryFileNames: `${name}.cjs`, codeSplitting: false, dynamicImportInCjs: false },
      },
    },
  });

await build({ logLevel });
await buildForNode('program', true);
await buildForNode('sweep-thread', false);
await buildForNode('crew-thread', false);
await buildForNode('wlab', false);
chmodSync('dist/cli/wlab.cjs', 0o755);

// Only compiled code is kept from this run: see src/cli/wlab.ts.
execFileSync(process.execPath, ['dist/cli/wlab.cjs', 'run', 'cylinder', '--json', '--set', 'method.resolution=draft'], {
  env: { ...process.env, WLAB_PRIME_CACHE: '1' },
});
