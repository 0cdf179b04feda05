import type { Kernels } from './kernel-types';
import { Workspace } from './workspace';

/**
 * The vector kernels, on views of one workspace. They are worth using even for plain loops: a
 * short run is over before the JavaScript engine has optimised its own version.
 */
export class VectorOps {
  readonly kernels: Kernels;

  constructor(workspace: Workspace) {
    this.kernels = workspace.kernels;
  }

  /** y += factor · x */
  addScaled(y: Float64Array, x: Float64Array, factor: number): void {
    this.kernels.addScaled(y.byteOffset, x.byteOffset, factor, y.length);
  }

  /** y += factor · a · b, entry by entry. */
  addProduct(y: Float64Array, a: Float64Array, b: Float64Array, factor: number): void {
    this.kernels.addProduct(y.byteOffset, a.byteOffset, b.byteOffset, factor, y.length);
  }

  scale(x: Float64Array, factor: number): void {
    this.kernels.scale(x.byteOffset, factor, x.length);
  }

  dot(x: Float64Array, y: Float64Array): number {
    return this.kernels.dot(x.byteOffset, y.byteOffset, x.length);
  }

  /** Brings each entry within ±bound, and returns the largest magnitude that it met. */
  clamp(x: Float64Array, bound: number): number {
    return this.kernels.clamp(x.byteOffset, bound, x.length);
  }

  /** The root mean square of `change`, relative to `state` where that is above 1. */
  relativeSize(change: Float64Array, state: Float64Array): number {
    return this.kernels.relativeSize(change.byteOffset, state.byteOffset, change.length);
  }
}

/** `count` vectors in a workspace of their own, and the operations on them. */
export function createVectors(count: number, length: number): { vectors: Float64Array[]; ops: VectorOps } {
  const workspace = new Workspace();
  const addresses = Array.from({ length: count }, () => workspace.reserve(length));
  return { vectors: addresses.map((address) => workspace.doubles(address, length)), ops: new VectorOps(workspace) };
}
