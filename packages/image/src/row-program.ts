/** What a kernel's memory holds at the start, as plain data that can be sent to a worker. All the rest is zeros. */
export interface MemoryImage {
  readonly pages: number;
  readonly pieces: readonly { readonly address: number; readonly bytes: Uint8Array }[];
}

/** What `step` returns when the image is whole, and when its data turns out to be damaged or unusual. */
export const FINISHED = -1;
export const FAILED = -2;

/**
 * The decoding of one file into 8-bit RGBA, as plain data that any thread can run, any number of times. The module
 * exports `step()`, which does a little work, and returns how many more rows it has put at `pixels`.
 */
export interface RowProgram extends MemoryImage {
  readonly module: WebAssembly.Module;
  readonly width: number;
  readonly height: number;
  readonly pixels: number;
  /** Whether the header shows that every pixel is opaque. */
  readonly isOpaque: boolean;
}

/**
 * Yields the pixels from the top down, some whole rows at a time, and returns whether all went well. Workers are sent
 * its source, so it may use nothing but its argument and globals.
 */
export function* runRows({ module, pages, pieces, width, pixels }: RowProgram): Generator<Uint8Array, boolean, void> {
  try {
    const env = { memory: new WebAssembly.Memory({ initial: pages, maximum: pages }) };
    const memory = new Uint8Array(env.memory.buffer);
    for (const { address, bytes } of pieces) memory.set(bytes, address);
    const step = new WebAssembly.Instance(module, { env }).exports.step as () => number;
    let rows = step();
    for (; rows >= 0; rows = step()) yield memory.subarray(pixels, pixels + 4 * width * rows);
    // This is `FINISHED`.
    return rows === -1;
  } catch {
    // Damaged data may lead a kernel to read past its memory.
    return false;
  }
}

/** Runs a program to its end on this thread. */
export function forEachStrip(program: RowProgram, take: (strip: Uint8Array, offset: number) => void): boolean {
  const strips = runRows(program);
  for (let offset = 0; ; ) {
    const { done, value } = strips.next();
    if (done) return value;
    take(value, offset);
    offset += value.length;
  }
}
