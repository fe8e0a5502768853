/** Runs jSquash's WebAssembly builds of MozJPEG and libwebp. */
import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { ImageFile } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import { runDecoder } from '../workers/run-decoder.ts';
import type { TaskScope } from '../workers/thread.ts';

export interface Codec {
  /** The specifier of Emscripten's two files, without `.js` or `.wasm`. */
  readonly path: string;
  /** Imports the first by its literal name, for bundlers. */
  load(): Promise<unknown>;
  /** What its `decode` takes after the bytes. */
  readonly extra: readonly unknown[];
}

export interface Decoded {
  /** Absent if the codec gave up. */
  readonly data?: Uint8Array;
  /** The warnings and errors that it printed. */
  readonly log: string;
}

interface Request {
  readonly url: string;
  /** Absent in a page, where Emscripten fetches it. */
  readonly wasm: WebAssembly.Module | undefined;
  readonly bytes: Uint8Array;
  readonly extra: readonly unknown[];
}

interface Instance {
  readonly ready: Promise<{ decode(bytes: Uint8Array, ...extra: unknown[]): ImageData | null }>;
  readonly log: string[];
  readonly ImageData: unknown;
}

/** A task, which also runs on the calling thread. */
async function runCodec(request: Request, scope: Pick<TaskScope, 'state' | 'load'>): Promise<Decoded> {
  const { url, wasm, bytes, extra } = request;
  const create = (await scope.load(url)).default as (settings: object) => Instance['ready'];
  const instances = scope.state as Record<string, Instance | undefined>;
  // In Node the codec defines a global ImageData, which would mislead other code: it gets that only while it runs.
  const globals = globalThis as { ImageData?: unknown };
  for (;;) {
    const borrowed = !globals.ImageData;
    if (!instances[url]) {
      const log: string[] = [];
      const settings = {
        printErr: log.push.bind(log),
        instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
          const made = new WebAssembly.Instance(wasm as WebAssembly.Module, imports);
          receive(made);
          return made.exports;
        },
      };
      instances[url] = {
        ready: create(wasm ? settings : { printErr: settings.printErr }),
        log,
        ImageData: globals.ImageData,
      };
      if (borrowed) delete globals.ImageData;
    }
    const instance = instances[url];
    const codec = await instance.ready.catch((error) => {
      instances[url] = undefined;
      throw error;
    });
    if (instances[url] !== instance) continue;
    instance.log.length = 0;
    let pixels: Uint8ClampedArray | undefined;
    try {
      if (borrowed) globals.ImageData = instance.ImageData;
      pixels = codec.decode(bytes, ...extra)?.data;
    } catch {
      // The codec exits on an error, having printed the cause.
    } finally {
      if (borrowed) delete globals.ImageData;
    }
    // A failure leaves the codec's heap in disorder, and a large image leaves it large for good.
    if (!pixels || pixels.length > 2 ** 25) instances[url] = undefined;
    const log = instance.log.join(' ');
    return pixels ? { data: new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.length), log } : { log };
  }
}

const state: Record<string, unknown> = {};
const compiled = /* @__PURE__ */ new Map<string, Pick<Request, 'url' | 'wasm'>>();

/** Node's `fetch` does not read files, so there the WebAssembly is compiled here. */
export function locate({ path }: Pick<Codec, 'path'>): Pick<Request, 'url' | 'wasm'> {
  const modules = globalThis.process?.getBuiltinModule?.('node:module');
  if (!modules) return { url: path, wasm: undefined };
  const { resolve } = modules.createRequire(import.meta.url);
  const found = compiled.get(path) ?? {
    url: process.getBuiltinModule('node:url').pathToFileURL(resolve(`${path}.js`)).href,
    wasm: new WebAssembly.Module(process.getBuiltinModule('node:fs').readFileSync(resolve(`${path}.wasm`))),
  };
  compiled.set(path, found);
  return found;
}

/** Decodes a file whose header has been checked. */
export async function decodeWith(codec: Codec, file: ImageFile, size: Omit<Pixmap, 'data'>): Promise<Decoded> {
  try {
    const request = { ...locate(codec), bytes: file.bytes, extra: codec.extra };
    const decoded = await runDecoder(runCodec, request, { state, load: codec.load as TaskScope['load'] }, file, size);
    return decoded.data?.length === size.width * size.height * 4 ? decoded : { log: decoded.log };
  } catch (cause) {
    const reason = `its decoder, ${codec.path}.wasm, could not be loaded (${messageOf(cause)})`;
    throw new FileError('unreadable', file.name, reason, { cause });
  }
}
