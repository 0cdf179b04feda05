// Small things that the browser keeps for the lab. It may refuse to, and the lab then does without.

type Shelf = 'localStorage' | 'sessionStorage';

/** Other pages may share the lab's origin. */
export const STORAGE_PREFIX = 'weissenberg-lab.';

export function recall(shelf: Shelf, name: string): unknown {
  try {
    return JSON.parse(window[shelf].getItem(STORAGE_PREFIX + name) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined forgets. */
export function remember(shelf: Shelf, name: string, value: unknown): void {
  try {
    if (value === undefined) window[shelf].removeItem(STORAGE_PREFIX + name);
    else window[shelf].setItem(STORAGE_PREFIX + name, JSON.stringify(value));
  } catch {
    // Blocked or full.
  }
}
