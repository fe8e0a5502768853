import { roundUp } from '@tercet/wasm/internal';

const PAGE_BYTES = 65536;
/** Kernels read and write whole vectors, and may pass either end of a piece by this many bytes. */
const MARGIN = 32;

/** What a kernel's memory holds at the start, as plain data that can be sent to a worker. All the rest is zeros. */
export interface MemoryImage {
  readonly pages: number;
  readonly pieces: readonly { readonly address: number; readonly bytes: Uint8Array }[];
}

/** Gives out the addresses of a WebAssembly memory that does not exist yet, from 0 up. */
export class MemoryPlan {
  readonly #pieces: MemoryImage['pieces'][number][] = [];
  #end = 0;

  get image(): MemoryImage {
    return { pages: Math.ceil(this.#end / PAGE_BYTES), pieces: this.#pieces };
  }

  reserve(bytes: number): number {
    const address = this.#end;
    this.#end = roundUp(address + bytes + MARGIN, MARGIN);
    return address;
  }

  /** The array is kept, so it may still be written to. */
  add({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const address = this.reserve(byteLength);
    this.#pieces.push({ address, bytes: new Uint8Array(buffer, byteOffset, byteLength) });
    return address;
  }
}

/** Starts a module on this thread, in a memory of its own. Throws where WebAssembly is missing or refused. */
export function instantiate<Name extends string>(module: WebAssembly.Module, { pages, pieces }: MemoryImage) {
  const env = { memory: new WebAssembly.Memory({ initial: pages, maximum: pages }) };
  const memory = new Uint8Array(env.memory.buffer);
  for (const { address, bytes } of pieces) memory.set(bytes, address);
  const { exports } = new WebAssembly.Instance(module, { env });
  return { memory, kernels: exports as Record<Name, (...args: number[]) => number> };
}
