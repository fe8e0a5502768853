/** Runs the modules of a program in this page. */
import { type Files, MAIN } from '../project/project.ts';
import { SCRIPT_FOLDER } from './mistake.ts';
import { type Import, type TranspileOptions, transpile } from './transpile.ts';

export type Exports = Record<string, unknown>;

export interface Environment extends TranspileOptions {
  /** The packages that may be imported, by specifier. */
  readonly packages: Readonly<Record<string, () => Promise<object>>>;
  /** Stand in for the globals of these names. */
  readonly globals: Readonly<Record<string, unknown>>;
}

/** Resolves with the exports of `main.ts`. A module runs once, after those that it imports. */
export function evaluate(files: Files, environment: Environment): Promise<Exports> {
  const { packages, globals } = environment;
  const modules = new Map<string, Exports>();

  async function find(specifier: string): Promise<object | undefined> {
    if (Object.hasOwn(packages, specifier)) return packages[specifier]();
    const [, path, raw] = /^\.\/(.*?)(\?raw)?$/.exec(specifier) ?? [];
    const name = path && [path, `${path.replace(/\.js$/, '')}.ts`].find((each) => Object.hasOwn(files, each));
    if (!name) return undefined;
    return raw ? { __esModule: true, default: files[name] } : run(name);
  }

  async function load(file: string, { specifier, names, line }: Import): Promise<object> {
    const exports = await find(specifier);
    const known = [...Object.keys(packages), ...Object.keys(files).map((name) => `./${name}`)].join(', ');
    if (!exports) throw new Error(`${file}:${line}: the playground has no '${specifier}'. It has ${known}`);
    const missing = names.find((name) => !(name in exports));
    if (missing) throw new Error(`${file}:${line}: '${specifier}' has no export '${missing}'`);
    return exports;
  }

  async function run(file: string): Promise<Exports> {
    const exports = modules.get(file) ?? {};
    if (modules.has(file)) return exports;
    modules.set(file, exports);
    const { code, imports } = transpile(file, files[file], environment);
    const loaded = new Map<string, object>();
    for (const each of imports) loaded.set(each.specifier, await load(file, each));
    const scope = { ...globals, exports, require: (specifier: string) => loaded.get(specifier) };
    // The function starts on the module's first line, so that a stack trace has the editor's line numbers.
    const text = `(async (${Object.keys(scope)}) => { { ${code}\n} })\n//# sourceURL=${SCRIPT_FOLDER}${file}`;
    // biome-ignore lint/security/noGlobalEval: running the visitor's program is this file's job.
    await globalThis.eval(`'use strict'; ${text}`)(...Object.values(scope));
    return exports;
  }

  return run(MAIN);
}
