import type { VertexLayout } from '@tercet/commands';
import { fail, type PrimitiveRecords } from '@tercet/commands/internal';
import type { DrawContext } from '../draw/draw-context.ts';
import { type BufferSlice, DataBuffer } from '../resource/data-buffer.ts';

/** The largest buffer that every backend can hold. */
const MOST_BYTES = 2 ** 28;
/** Records that no draw has used for this many frames are freed when others are made from the same buffer. */
const IDLE_FRAMES = 4;

interface Range {
  readonly slices: readonly BufferSlice[];
  readonly indices: DataBuffer | undefined;
  readonly first: number;
  readonly count: number;
  readonly instances: number;
}

interface Entry {
  readonly buffer: DataBuffer<Uint32Array>;
  /** The sum of the edits of its sources when it was filled. */
  edits: number;
  usedIn: number;
}

interface Entries {
  readonly byRange: Map<string, Entry>;
  sweptIn: number;
}

function wordsOf({ buffer: { data }, offset }: BufferSlice): Uint32Array {
  const isAligned = data.byteOffset % 4 === 0;
  const { buffer, byteOffset } = isAligned
    ? data
    : new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  return new Uint32Array(buffer, byteOffset, data.byteLength >>> 2).subarray(offset / 4);
}

/** Keeps the records of one program's points or lines for one renderer, and fills them again when their data changes. */
export class RecordCache {
  readonly #records: PrimitiveRecords;
  /** Entries go with one of the buffers that they are made from. This is its place among a draw's vertex buffers. */
  readonly #ownerAt: number;
  readonly #byOwner = new WeakMap<object, Entries>();
  readonly #ids = new WeakMap<object, number>();
  #nextId = 0;

  constructor(records: PrimitiveRecords, layouts: readonly VertexLayout[]) {
    this.#records = records;
    this.#ownerAt = Math.max(
      0,
      layouts.findIndex(({ step }) => step === 'vertex'),
    );
  }

  /** The buffer is filled when the frame ends, since streamed vertices may be written until then. */
  bufferFor(context: DrawContext, range: Range): DataBuffer {
    const { slices, indices } = range;
    const sources = [...slices.map(({ buffer }) => buffer), ...(indices ? [indices] : [])];
    for (const source of sources) source.checkLive('buffer');
    const entry = this.#entryFor(range, sources, context.frames);
    entry.usedIn = context.frames;
    context.beforeSubmit.push((cache) => {
      const edits = sources.reduce((sum, source) => sum + source.edits, 0);
      if (edits === entry.edits) return;
      this.#records.fill(entry.buffer.data, { ...range, vertices: slices.map(wordsOf), indices: indices?.data });
      entry.edits = edits;
      entry.buffer.update();
      entry.buffer.resolve(cache, 'vertex');
    });
    return entry.buffer;
  }

  #entryFor({ slices, first, count, instances }: Range, sources: readonly DataBuffer[], frame: number): Entry {
    const owner = sources[this.#ownerAt] ?? this;
    const entries = this.#byOwner.get(owner) ?? { byRange: new Map<string, Entry>(), sweptIn: frame };
    const key = [
      first,
      count,
      instances,
      slices.map(({ offset }) => offset),
      sources.map((each) => this.#idOf(each)),
    ].join(' ');
    const known = entries.byRange.get(key);
    if (known) return known;
    if (entries.sweptIn !== frame) sweep(entries, frame);
    const bytes = this.#records.primitivesIn(count) * instances * this.#records.stride;
    if (bytes > MOST_BYTES) {
      fail(
        'limit-exceeded',
        `A draw of points or lines needs ${bytes} bytes. Split it into draws within ${MOST_BYTES}.`,
      );
    }
    const entry = { buffer: new DataBuffer(new Uint32Array(bytes / 4)), edits: -1, usedIn: frame };
    entries.byRange.set(key, entry);
    this.#byOwner.set(owner, entries);
    return entry;
  }

  #idOf(source: DataBuffer): number {
    if (!this.#ids.has(source)) this.#ids.set(source, this.#nextId++);
    return this.#ids.get(source) as number;
  }
}

function sweep(entries: Entries, frame: number): void {
  entries.sweptIn = frame;
  for (const [key, { buffer, usedIn }] of entries.byRange) {
    if (frame - usedIn < IDLE_FRAMES) continue;
    buffer.dispose();
    entries.byRange.delete(key);
  }
}
