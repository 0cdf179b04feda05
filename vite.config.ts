import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site work from any sub-folder.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  // three.js alone is past the default limit.
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1200 },
  builder: {},
  ssr: { noExternal: true },
  environments: {
    ssr: {
      build: {
        outDir: 'dist/cli',
        copyPublicDir: false,
        target: 'node20',
        rolldownOptions: {
          input: { wlab: 'src/cli/wlab.ts' },
          // Node starts CommonJS sooner than modules, by a noticeable share of a whole solve.
          output: {
            format: 'cjs',
            entryFileNames: '[name].cjs',
            chunkFileNames: '[name].cjs',
            dynamicImportInCjs: false,
          },
        },
      },
    },
  },
});
