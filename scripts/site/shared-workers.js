// Vite builds each worker apart, with its own copy of the registry and of every solver. Built as
// further entries of the page, they share its files, and a visitor fetches each piece of code once.
import { dirname, join } from 'node:path';

const WORKER_ADDRESS = /new URL\('(\.\/[\w-]+\.worker\.ts)', import\.meta\.url\)/g;

export const sharedWorkers = () => ({
  name: 'shared-workers',
  apply: 'build',
  enforce: 'pre',
  // Vite's helper for import() expects a page: it preloads through `document`, and reports to `window`.
  config: () => ({
    build: { modulePreload: { resolveDependencies: (_, files, { hostType }) => (hostType === 'html' ? files : []) } },
  }),
  renderChunk: (code) =>
    code.includes('vite:preloadError') ? code.replaceAll('window.dispatchEvent', 'dispatchEvent') : null,
  transform: {
    filter: { code: '.worker.ts' },
    handler(code, id) {
      return code.replace(WORKER_ADDRESS, (_, path) => {
        const chunk = this.emitFile({ type: 'chunk', id: join(dirname(id), path) });
        return `import.meta.ROLLUP_FILE_URL_${chunk}`;
      });
    },
  },
});
