import { openFile } from '@tercet/files/internal';
import type { DecoderModule } from 'draco3d';

type Create = (settings: object) => Promise<DecoderModule>;

let fetched: { create: Create; wasmBinary: Uint8Array } | undefined;

/** Draco's script requires `node:fs`, which stops bundlers, so a page takes both files as assets. */
async function fetchDecoder() {
  const [script, wasm] = await Promise.all([
    openFile(new URL('draco3dgltf/draco_decoder_gltf_nodejs.js', import.meta.url)),
    openFile(new URL('draco3dgltf/draco_decoder_gltf.wasm', import.meta.url)),
  ]);
  const parts = [script.bytes.slice(), '\nexport { DracoDecoderModule as create };'];
  const url = URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));
  const { create } = await import(/* @vite-ignore */ /* webpackIgnore: true */ url).finally(() =>
    URL.revokeObjectURL(url),
  );
  return { create: create as Create, wasmBinary: wasm.bytes };
}

/** A new instance of Google's WebAssembly decoder. */
export async function instantiateDraco(): Promise<DecoderModule> {
  const quiet = { print() {}, printErr() {} };
  const modules = globalThis.process?.getBuiltinModule?.('node:module');
  if (modules)
    return (modules.createRequire(import.meta.url)('draco3dgltf/draco_decoder_gltf_nodejs.js') as Create)(quiet);
  fetched ??= await fetchDecoder();
  return fetched.create({ ...quiet, wasmBinary: fetched.wasmBinary });
}
