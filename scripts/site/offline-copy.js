// Names a built site's release, and writes the service worker that keeps it for use offline.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformWithOxc } from 'vite';

const SOURCE = fileURLToPath(new URL('../../workers/service-worker.ts', import.meta.url));
const WORKER = 'service-worker.js';
/** Every browser that runs the lab takes the WOFF2 form of a font. */
const NEVER_ASKED_FOR = /\.(ttf|woff)$|^404\.html$/;
const RELEASE_TAG = /(?<=<meta name="release" content=")\w*/;

const hashOf = (content, encoding) => createHash('sha256').update(content).digest(encoding);

export async function writeServiceWorker(site) {
  const hashes = readdirSync(site, { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => path !== WORKER && !NEVER_ASKED_FOR.test(path) && statSync(join(site, path)).isFile())
    .sort((a, b) => (a < b ? -1 : 1))
    .map((path) => [path, `sha256-${hashOf(readFileSync(join(site, path)), 'base64')}`]);
  const source = readFileSync(SOURCE, 'utf8');
  const release = hashOf(source + JSON.stringify(hashes), 'hex').slice(0, 16);
  const page = join(site, 'index.html');
  writeFileSync(page, readFileSync(page, 'utf8').replace(RELEASE_TAG, release));

  // Some hosts rewrite pages and pictures, so only assets must arrive exactly as they were built.
  const files = Object.fromEntries(hashes.map(([path, hash]) => [path, path.startsWith('assets/') ? hash : '']));
  const { code } = await transformWithOxc(source, SOURCE);
  // It is registered as a classic script, which every browser takes.
  const script = code.replace('export {};', '');
  writeFileSync(
    join(site, WORKER),
    `const RELEASE = '${release}';\nconst FILES = ${JSON.stringify(files)};\n${script}`,
  );
}

export const offlineCopy = () => ({
  name: 'offline-copy',
  apply: 'build',
  writeBundle: ({ dir }) => writeServiceWorker(dir),
});
