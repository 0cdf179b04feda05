import type { Address, Kernels } from './kernel-types';
import { kernelBinary } from './kernels.generated';

export type { Address };

export const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

const PAGE_BYTES = 65536;
/** Growing is slow, and pages cost nothing until they are touched. */
const SMALLEST_GROWTH = 2 ** 20;
const CACHE_LINE = 64;
/** The product kernel reads, and discards, up to three doubles past the end of an array. */
const PADDING = 3 * DOUBLE;

let compiled: WebAssembly.Module | undefined;

/**
 * An instance of the kernels with a memory of its own, which is freed with it.
 *
 * Growing the memory empties every view of it. So an owner reserves all its arrays first, keeps
 * their addresses, and takes views afterwards.
 */
export class Workspace {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  private top = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(kernelBinary);
    const { exports } = new WebAssembly.Instance(compiled);
    this.kernels = exports as unknown as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
  }

  /** Room for `count` doubles. It starts as zeros unless it was in use before a `release`. */
  reserve(count: number): Address {
    const address = this.top;
    this.top += Math.ceil((count * DOUBLE + PADDING) / CACHE_LINE) * CACHE_LINE;
    const held = this.memory.buffer.byteLength;
    if (this.top > held) {
      this.memory.grow(Math.ceil(Math.max(this.top - held, held / 2, SMALLEST_GROWTH) / PAGE_BYTES));
    }
    return address;
  }

  storeDoubles(values: ArrayLike<number>): Address {
    const address = this.reserve(values.length);
    this.doubles(address, values.length).set(values);
    return address;
  }

  storeIntegers(values: ArrayLike<number>): Address {
    const address = this.reserve(Math.ceil(values.length / 2));
    this.integers(address, values.length).set(values);
    return address;
  }

  /** A view, valid until the next reservation. */
  doubles(address: Address, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }

  integers(address: Address, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, count);
  }

  /** Gives up every reservation, keeping the memory for the next ones. */
  release(): void {
    this.top = 0;
  }
}
