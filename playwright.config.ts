import { defineConfig } from '@playwright/test';
import { findBrowser } from './test/browser/find-browser.js';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.js',
  workers: 1,
  reporter: 'list',
  // Timeouts only catch hangs: WebGL is drawn in software here, and shares the cores with the solver.
  timeout: 180_000,
  expect: { timeout: 90_000 },
  use: {
    locale: 'en-US',
    viewport: { width: 1200, height: 720 },
    reducedMotion: 'reduce',
    // Or each test would also copy the whole site, for use offline.
    serviceWorkers: 'block',
    launchOptions: { executablePath: await findBrowser() },
  },
});
