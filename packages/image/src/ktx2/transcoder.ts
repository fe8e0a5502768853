/** Runs Basis Universal's transcoder, of which the build puts a copy beside this module. */
import { openFile } from '@tercet/files/internal';
import type { ImageFile } from '../header.ts';
import type { Pixmap } from '../pixmap.ts';
import { runDecoder } from '../workers/run-decoder.ts';
import type { TaskScope } from '../workers/thread.ts';

interface Ktx2File {
  isValid(): boolean;
  startTranscoding(): number;
  /** The last three are flags, and two channels that only the one- and two-channel formats use. */
  transcodeImage(to: Uint8Array, level: 0, layer: 0, face: 0, format: number, ...rest: number[]): number;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  readonly KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

interface Transcoder {
  /** Of a module that exports Emscripten's factory as `create`. */
  readonly url: string;
  readonly wasm: WebAssembly.Module;
}

interface Request extends Transcoder {
  readonly bytes: Uint8Array;
  readonly pixels: number;
}

/** A task, which also runs on the calling thread. It gives no `data` if the file is damaged. */
async function runTranscoder(request: Request, scope: Pick<TaskScope, 'state' | 'load'>) {
  const RGBA32 = 13;
  const create = (await scope.load(request.url)).create as (settings: object) => Promise<Basis>;
  const state = scope.state as { basis?: Basis | undefined };
  let { basis } = state;
  if (!basis) {
    basis = await create({
      print() {},
      printErr() {},
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
        receive(new WebAssembly.Instance(request.wasm, imports));
        return {};
      },
    });
    basis.initializeBasis();
  }
  state.basis = undefined;
  try {
    const data = new Uint8Array(4 * request.pixels);
    const file = new basis.KTX2File(request.bytes);
    if (!file.isValid() || !file.startTranscoding() || !file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1))
      return {};
    file.close();
    file.delete();
    // A failure leaves the transcoder's heap in disorder, and a large image leaves it large for good.
    if (data.length <= 2 ** 24) state.basis = basis;
    return { data };
  } catch {
    return {};
  }
}

/** In Node, the package `three` serves when the library runs from its source, where there is no copy. */
async function readAsset(name: string, copy: URL): Promise<Uint8Array<ArrayBuffer>> {
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  if (!fs) return (await openFile(copy)).bytes.slice();
  const { resolve } = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  return fs.readFileSync(fs.existsSync(copy) ? copy : resolve(`three/examples/jsm/libs/basis/${name}`));
}

async function loadTranscoder(): Promise<Transcoder> {
  const [script, wasm] = await Promise.all([
    readAsset('basis_transcoder.js', new URL('three/examples/jsm/libs/basis/basis_transcoder.js', import.meta.url)),
    readAsset('basis_transcoder.wasm', new URL('three/examples/jsm/libs/basis/basis_transcoder.wasm', import.meta.url)),
  ]);
  // The script is not a module. It would call `require` if it saw Node's `process`.
  const source = `const process = undefined;\n${new TextDecoder().decode(script)}\nexport { BASIS as create };`;
  const isNode = globalThis.process?.getBuiltinModule !== undefined;
  const url = isNode
    ? `data:text/javascript,${encodeURIComponent(source)}`
    : URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  return { url, wasm: await WebAssembly.compile(wasm) };
}

let loading: Promise<Transcoder> | undefined;
const local: Pick<TaskScope, 'state' | 'load'> = {
  state: {},
  load: (url) => import(/* @vite-ignore */ /* webpackIgnore: true */ url),
};

/** The RGBA bytes of the largest level of a file whose header has been checked, or nothing if it is damaged. */
export async function transcode(file: ImageFile, size: Omit<Pixmap, 'data'>): Promise<Uint8Array | undefined> {
  loading ??= loadTranscoder().catch((error) => {
    loading = undefined;
    throw error;
  });
  const request = { ...(await loading), bytes: file.bytes, pixels: size.width * size.height };
  return (await runDecoder<Request, { data?: Uint8Array }>(runTranscoder, request, local, file, size)).data;
}
