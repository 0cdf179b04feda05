// The two ends of a worker's life. One that throws, or cannot load, tells its owner by an event. One
// that is ended from outside says nothing, so each holds a lock, which the browser frees when it goes.
import { expose, type Remote, releaseProxy, wrap } from 'comlink';

/** Browsers offer none over plain HTTP, except on loopback. */
const locks = (): LockManager | undefined => navigator.locks;

/** The worker's end. */
export function serve(endpoint: object): void {
  expose(endpoint);
  const lifeline = `weissenberg-lab.worker.${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  const holdForLife = (): Promise<never> => new Promise(() => postMessage({ lifeline }));
  // Where storage is blocked, so are locks.
  locks()
    ?.request(lifeline, holdForLife)
    .catch(() => {});
}

interface Employee<Endpoint> {
  remote: Remote<Endpoint>;
  /** Rejects if the worker dies before it is dismissed. Calls to it are then never answered. */
  death: Promise<never>;
  dismiss: () => void;
}

/** The owner's end. */
export function employ<Endpoint>(worker: Worker): Employee<Endpoint> {
  const remote = wrap<Endpoint>(worker);
  const dismissal = new AbortController();
  const { signal } = dismissal;
  const death = new Promise<never>((_, reject) => {
    const die = (): void => reject(new Error('a worker stopped'));
    const hear = ({ data }: MessageEvent<{ lifeline?: string }>): void => {
      if (data.lifeline)
        locks()
          ?.request(data.lifeline, { signal }, die)
          .catch(() => {});
    };
    worker.addEventListener('error', die, { signal });
    worker.addEventListener('message', hear, { signal });
  });
  return {
    remote,
    death,
    dismiss() {
      dismissal.abort();
      // Until its proxy is released, comlink keeps a worker alive, and all that its listeners hold.
      remote[releaseProxy]();
      worker.terminate();
    },
  };
}
