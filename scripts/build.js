// Builds the page into dist/site and the CLI and the library into dist/cli.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync } from 'node:fs';
import { build } from 'vite';

const logLevel = 'warn';

/** CommonJS, which Node starts sooner than modules. The program is in pieces, so that a run reads only its solver. */
const buildForNode = (name, isProgram = false) =>
  build({
    configFile: false,
    logLevel,
    ssr: { noExternal: true },
    build: {
      ssr: `src/cli/${name}.ts`,
      outDir: 'dist/cli',
      emptyOutDir: isProgram,
      copyPublicDir: false,
      target: 'node20',
      rolldownOptions: {
        output: {
          format: 'cjs',
          entryFileNames: `${name}.cjs`,
          chunkFileNames: '[name]-[hash].cjs',
          codeSplitting: isProgram,
          dynamicImportInCjs: false,
        },
      },
    },
  });

await build({ logLevel });
await buildForNode('program', true);
await buildForNode('sweep-thread');
await buildForNode('crew-thread');
await buildForNode('library');
copyFileSync('src/cli/library-types.d.ts', 'dist/cli/library.d.cts');
await buildForNode('wlab');
chmodSync('dist/cli/wlab.cjs', 0o755);

// Only compiled code is kept from this run: see src/cli/wlab.ts.
execFileSync(process.execPath, ['dist/cli/wlab.cjs', 'run', 'cylinder', '--json', '--set', 'method.resolution=draft'], {
  env: { ...process.env, WLAB_PRIME_CACHE: '1' },
});
