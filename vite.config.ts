import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { leanThree } from './scripts/site/lean-three.js';
import { offlineCopy } from './scripts/site/offline-copy.js';
import { sharedWorkers } from './scripts/site/shared-workers.js';

export default defineConfig({
  // Relative addresses let the site work from any sub-folder.
  base: './',
  plugins: [react(), sharedWorkers(), leanThree(), offlineCopy()],
  // three.js alone is past the default limit.
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1200 },
});
