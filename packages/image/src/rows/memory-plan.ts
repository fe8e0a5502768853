import { type Layout, roundUp } from '@tercet/wasm/internal';
import type { MemoryImage } from '../row-program.ts';

const PAGE_BYTES = 65536;
/** Kernels read and write whole vectors, and may pass either end of a piece by this many bytes. */
const MARGIN = 32;
/** Less data than this is copied to a worker sooner than shared memory is made for it. */
const LEAST_SHARED_BYTES = 2 ** 16;

type Fields<Field extends string> = { readonly [Name in NoInfer<Field>]?: number };

/** The bytes of a list of records whose fields are 32-bit integers. */
export function pack<Field extends string>(layout: Layout<Field>, records: readonly Fields<Field>[]): Uint8Array {
  const words = new Int32Array((records.length * layout.bytes) / 4);
  for (const [i, fields] of records.entries()) {
    for (const name of Object.keys(fields) as Field[]) words[(i * layout.bytes + layout[name]) / 4] = fields[name] ?? 0;
  }
  return new Uint8Array(words.buffer);
}

const sizeOf = (parts: readonly ArrayBufferView[]) => parts.reduce((sum, { byteLength }) => sum + byteLength, 0);

function join(parts: readonly ArrayBufferView[]): Uint8Array {
  const size = sizeOf(parts);
  const isShared = size >= LEAST_SHARED_BYTES && typeof SharedArrayBuffer === 'function';
  const bytes = new Uint8Array(isShared ? new SharedArrayBuffer(size) : new ArrayBuffer(size));
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of parts) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  return bytes;
}

/** Gives out the addresses of a WebAssembly memory that does not exist yet, from 0 up. */
export class MemoryPlan {
  readonly #contents = new Map<number, readonly ArrayBufferView[]>();
  #end = 0;

  reserve(bytes: number): number {
    const address = this.#end;
    this.#end = roundUp(address + bytes + MARGIN, MARGIN);
    return address;
  }

  /** Places an array, or several end to end. They may still be written to until `image` copies them. */
  add(content: ArrayBufferView | readonly ArrayBufferView[]): number {
    const parts = ArrayBuffer.isView(content) ? [content] : content;
    const address = this.reserve(sizeOf(parts));
    this.#contents.set(address, parts);
    return address;
  }

  image(): MemoryImage {
    const pieces = Array.from(this.#contents, ([address, parts]) => ({ address, bytes: join(parts) }));
    return { pages: Math.ceil(this.#end / PAGE_BYTES), pieces };
  }
}
