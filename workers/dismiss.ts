import { releaseProxy } from 'comlink';

/** Until its proxy is released, comlink keeps a worker alive, and all that its listeners hold. */
export function dismiss(worker: Worker, remote: { [releaseProxy](): void }): void {
  remote[releaseProxy]();
  worker.terminate();
}
