// Keeps a whole release of the site for use offline. scripts/site/offline-copy.js builds it.
//
// Files in assets/ are named by their content, so a page can only ever get those of its own release.
// The rest come from the host while it answers, so a reload shows a new release at once. An old
// release's copy is deleted when no open page holds the lock of its name: see src/ui/offline.ts.
declare const self: ServiceWorkerGlobalScope;
declare const RELEASE: string;
/** Each file's path, and the hash of its content if it is an asset. */
declare const FILES: Record<string, string>;

const PAGE = 'index.html';
/** A host that takes longer is as good as absent. */
const PATIENCE_MILLISECONDS = 3000;

const { scope } = self.registration;
/** Another copy of the lab, in another folder, has caches of its own. */
const FAMILY = `weissenberg-lab ${scope} `;
const CACHE = FAMILY + RELEASE;

async function download(path: string, integrity: string): Promise<Response> {
  const kept = integrity ? await caches.match(scope + path) : undefined;
  const response = kept ?? (await fetch(scope + path, { integrity, cache: 'no-cache' }));
  if (!response.ok) throw new Error(`${path} is missing.`);
  const body = await response.blob();
  if (path === PAGE && !(await body.text()).includes(RELEASE)) throw new Error(`${PAGE} is of another release.`);
  // Made afresh, since a page may not be answered with a response that was redirected.
  return new Response(body, { headers: { 'content-type': response.headers.get('content-type') ?? '' } });
}

/** All of the release or none of it. After a failure the last copy stays in use, and the next visit tries again. */
async function install(): Promise<void> {
  const files = await Promise.all(
    Object.entries(FILES).map(async ([path, integrity]) => [path, await download(path, integrity)] as const),
  );
  const cache = await caches.open(CACHE);
  try {
    await Promise.all(files.map(([path, response]) => cache.put(scope + path, response)));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await self.skipWaiting();
}

async function deleteUnusedReleases(): Promise<void> {
  const [names, { held = [] }] = await Promise.all([caches.keys(), navigator.locks.query()]);
  // One of them is then the next release's.
  if (self.registration.installing ?? self.registration.waiting) return;
  const used = [CACHE, ...held.map(({ name }) => name)];
  const unused = names.filter((name) => name.startsWith(FAMILY) && !used.includes(name));
  await Promise.all(unused.map((name) => caches.delete(name)));
}

/** Other pages of the same origin may have emptied the caches. */
async function tidy(): Promise<void> {
  await deleteUnusedReleases();
  if (!(await caches.has(CACHE))) await install();
}

async function fromCopy(request: Request): Promise<Response> {
  return (await caches.match(request.url).catch(() => undefined)) ?? fetch(request);
}

async function fromHost(request: Request, path: string): Promise<Response> {
  const asked = fetch(request, { cache: 'no-cache' });
  const late = new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), PATIENCE_MILLISECONDS));
  const answer = await Promise.race([asked, late]).catch(() => undefined);
  if (answer && answer.status < 500) return answer;
  return (await caches.match(scope + path, { cacheName: CACHE }).catch(() => undefined)) ?? asked;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim().then(deleteUnusedReleases)));
self.addEventListener('message', (event) => event.waitUntil(tidy()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, '') || PAGE;
  if (path.startsWith('assets/')) event.respondWith(fromCopy(request));
  else if (Object.hasOwn(FILES, path)) event.respondWith(fromHost(request, path));
});

export type {};
