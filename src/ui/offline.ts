// The page's end of workers/service-worker.ts.
import { pictures } from './solver-link';

/** Copying the site waits this long after the first picture, so as not to compete with drawing it. */
const DELAY_MILLISECONDS = 1000;

const firstPicture = (): Promise<void> =>
  new Promise((resolve) => {
    const unsubscribe = pictures.subscribe(() => {
      unsubscribe();
      resolve();
    });
  });

async function register(release: string): Promise<void> {
  const folder = new URL('.', location.href).href;
  // Held for as long as the page is open, it keeps this release's copy from being deleted.
  const holding = navigator.locks.request(
    `weissenberg-lab ${folder} ${release}`,
    { mode: 'shared' },
    () => new Promise(() => {}),
  );
  await Promise.race([holding, Promise.all([firstPicture(), import('../view/flow-canvas')])]);
  await new Promise((resolve) => setTimeout(resolve, DELAY_MILLISECONDS));
  navigator.serviceWorker.controller?.postMessage('tidy');
  const registration = await navigator.serviceWorker.register('service-worker.js');
  await registration.update();
}

export function keepOfflineCopy(): void {
  // It is empty under `npm run dev`.
  const release = document.querySelector<HTMLMetaElement>('meta[name="release"]')?.content;
  // Plain HTTP, a private window, full storage or no network: the lab works all the same.
  if (release) register(release).catch(() => {});
}
