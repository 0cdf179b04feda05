import { defineConfig } from 'vitest/config';

// Timeouts only catch hangs: speed is measured by `npm run bench`.
export default defineConfig({
  test: { include: ['test/**/*.test.js'], setupFiles: 'test/seed.js', testTimeout: 240_000, maxWorkers: '100%' },
});
