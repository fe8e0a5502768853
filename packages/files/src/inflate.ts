import { FileError, messageOf } from './error.ts';
import { checkLimit, type Limits } from './limits.ts';

export interface InflateOptions {
  readonly format: 'zlib' | 'gzip' | 'raw';
  readonly file: string;
  readonly limits: Limits;
  /** The exact size of the result, where the file states it. Any other size is an error. */
  readonly size?: number;
}

/** Deflate cannot expand data by more than this, so a larger declared size is refused without taking any memory. */
export const MAX_DEFLATE_RATIO = 1032;
const OUTPUT_CHUNK_BYTES = 1 << 18;
/** fflate expands all that it is given at once: this bounds a step to about 16 MB. */
const INPUT_CHUNK_BYTES = 1 << 14;

type Sink = (chunk: Uint8Array) => void;

/** Node's zlib runs on its thread pool, so that several streams inflate at once. */
async function inflateNatively(zlib: typeof import('node:zlib'), bytes: Uint8Array, format: string, sink: Sink) {
  const create = format === 'zlib' ? zlib.createInflate : format === 'gzip' ? zlib.createGunzip : zlib.createInflateRaw;
  const stream = create({ chunkSize: OUTPUT_CHUNK_BYTES });
  await new Promise((resolve, reject) => {
    stream.on('error', reject).on('end', resolve);
    stream.on('data', (chunk: Uint8Array) => {
      try {
        sink(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length));
      } catch (error) {
        stream.destroy(error as Error);
      }
    });
    stream.end(bytes);
  });
}

async function inflatePortably(bytes: Uint8Array, format: string, sink: Sink) {
  const { Gunzip, Inflate, Unzlib } = await import('./portable-inflate.ts');
  const stream = new (format === 'zlib' ? Unzlib : format === 'gzip' ? Gunzip : Inflate)(sink);
  for (let at = 0; at < bytes.length; at += INPUT_CHUNK_BYTES) {
    stream.push(bytes.subarray(at, at + INPUT_CHUNK_BYTES), at + INPUT_CHUNK_BYTES >= bytes.length);
  }
}

/** Hands the result to `sink` piece by piece. The sink may keep the pieces, and may throw a `FileError` to stop. */
export async function inflateChunks(bytes: Uint8Array, options: InflateOptions, sink: Sink): Promise<void> {
  const { format, file, limits, size } = options;
  const short = () => new FileError('truncated', file, 'the compressed data ends too soon');
  if (size !== undefined) checkLimit(limits, 'decompressedBytes', size, file);
  if (bytes.length === 0 || (size ?? 0) > bytes.length * MAX_DEFLATE_RATIO) throw short();
  let total = 0;
  const counted: Sink = (chunk) => {
    total += chunk.length;
    if (total > (size ?? total)) throw new FileError('corrupt', file, `the data is longer than its ${size} bytes`);
    checkLimit(limits, 'decompressedBytes', total, file);
    sink(chunk);
  };
  const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
  try {
    await (zlib ? inflateNatively(zlib, bytes, format, counted) : inflatePortably(bytes, format, counted));
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    if (/unexpected (end|EOF)/.test(messageOf(cause))) throw short();
    throw new FileError('corrupt', file, `the compressed data is damaged (${messageOf(cause)})`, { cause });
  }
  if (total < (size ?? 0)) throw short();
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Decompresses, and gives up as soon as the result passes `limits.decompressedBytes`. */
export async function inflate(bytes: Uint8Array, options: InflateOptions): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  await inflateChunks(bytes, options, (chunk) => chunks.push(chunk));
  return concatenate(chunks);
}
