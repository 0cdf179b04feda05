import type { DisplayMesh, Frame } from '../lab/types';
import { FieldLookup } from './field-lookup';

/** A frame together with its mesh. */
export interface Picture {
  mesh: DisplayMesh;
  fields: Frame['fields'];
  streamRange: Frame['streamRange'];
  lookup: FieldLookup;
}

/** Holds the newest picture outside React, for the layers to pull when they draw. */
export class PictureFeed {
  current: Picture | undefined;
  private readonly listeners = new Set<() => void>();

  push({ mesh, fields, streamRange }: Frame): void {
    const base = mesh ? { mesh, lookup: new FieldLookup(mesh) } : this.current;
    this.current = base && { ...base, fields, streamRange };
    for (const listener of this.listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
