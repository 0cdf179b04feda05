import type { Painted } from '../lab/types';

/** Holds the newest picture outside React, for the layers to pull when they draw. */
export class PictureFeed<Shown = Painted> {
  current: Shown | undefined;
  private readonly listeners = new Set<() => void>();

  push(picture: Shown | undefined): void {
    this.current = picture;
    for (const listener of this.listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
