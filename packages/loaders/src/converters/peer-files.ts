import { messageOf, openFile } from '@tercet/files/internal';
import type { Reading } from '../reading/reading.ts';

/** An optional peer that is C++ compiled by Emscripten: `dist/<name>.js` and `dist/<name>.wasm`. */
export interface Peer {
  readonly name: string;
  /** The variable that its script defines. */
  readonly factory: string;
}

/** In a page, an import map may say where the script is. Otherwise it is served beside the chunks. */
function locateInPage(name: string): string {
  try {
    return import.meta.resolve(name);
  } catch {
    // The path is kept from bundlers, which would fail without the package and copy megabytes with it.
    const [path, here] = [`${name}/dist/${name}.js`, import.meta.url];
    return new URL(path, here).href;
  }
}

/** The script and the WebAssembly of a peer, or an error that says how to get them. `format` is for that error. */
export async function loadPeer({ name, factory }: Peer, format: string, reading: Reading) {
  const modules = globalThis.process?.getBuiltinModule?.('node:module');
  try {
    const path = modules ? modules.createRequire(import.meta.url).resolve(name) : locateInPage(name);
    const open = (location: string) => openFile(location, { signal: reading.signal });
    const [script, wasm] = await Promise.all([open(path), open(path.replace(/\.js$/, '.wasm'))]);
    const text = new TextDecoder().decode(script.bytes);
    // Many servers answer a missing path with their home page.
    if (!text.includes(`var ${factory}`)) throw new Error(`${script.name} is not its script`);
    return { script: text, wasm: wasm.bytes };
  } catch (error) {
    reading.signal?.throwIfAborted();
    const advice = modules ? `: npm install ${name}` : `, served with the page (${messageOf(error)})`;
    throw reading.fault('unsupported', `reading ${format} needs the package ${name}${advice}`);
  }
}
