// A crew of threads, whatever kind the platform has.
import type { Crew, Request } from '../solvers/crew/crew';

export { createHand } from '../solvers/crew/jobs';
export type { Crew, Request };

export interface Thread {
  ask(request: Request): Promise<unknown[]>;
  close(): void;
}

/** Past this, the flow's own solve is what takes the time. */
export const MOST_THREADS = 8;

/** `threads` counts the caller's. The others start when they are first asked. */
export function crewOf(threads: number, start: () => Thread): Crew {
  const started: Thread[] = [];
  return {
    hands: threads - 1,
    ask: (hand, request) => (started[hand] ??= start()).ask(request),
    dismiss() {
      for (const thread of started.splice(0)) thread.close();
    },
  };
}
