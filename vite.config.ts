import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site work from any sub-folder.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  // three.js alone is past the default limit.
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1200 },
});
