/**
 * Runs the command's build as scripts. Node 20 can keep the bytecode of a script, but not that of a module. Each script
 * is one function, as scripts/build/command-scripts.ts writes it.
 */
import type { Script } from 'node:vm';
import { CodeCache } from './code-cache.ts';

interface Loaded {
  readonly source: Uint8Array;
  readonly script: Script;
  readonly module: { exports: object };
}

/** Gives a script's exports. `launcherUrl` is that of a file beside the folder `scripts`, and their `import.meta.url`. */
export function loadScript(entry: string, launcherUrl: string): object {
  const { readFileSync } = process.getBuiltinModule('node:fs');
  const { fileURLToPath } = process.getBuiltinModule('node:url');
  const requirePackage = process.getBuiltinModule('node:module').createRequire(launcherUrl);
  const [folder, cacheFolder] = ['scripts', 'code-cache'].map((name) => fileURLToPath(new URL(name, launcherUrl)));
  const cache = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : new CodeCache(cacheFolder);
  const loaded = new Map<string, Loaded>();
  let hasMissed = false;

  function load(name: string): Loaded {
    const filename = `${folder}/${name}`;
    const source = readFileSync(filename);
    const cachedData = cache?.read(name, source);
    const script = new (process.getBuiltinModule('node:vm').Script)(source.toString(), { filename, cachedData });
    hasMissed ||= script.cachedDataRejected !== false;
    const made = { source, script, module: { exports: {} } };
    loaded.set(name, made);
    script.runInThisContext()(made.module, made.module.exports, require, (url: string) => import(url), launcherUrl);
    return made;
  }

  function require(specifier: string): unknown {
    if (!specifier.startsWith('./')) return requirePackage(specifier);
    return (loaded.get(specifier.slice(2)) ?? load(specifier.slice(2))).module.exports;
  }

  // Bytecode covers only the functions that have run. A new script is a sign of a new kind of work, so all are saved again.
  process.once('exit', (status) => {
    if (!hasMissed || status !== 0) return;
    for (const [name, { source, script }] of loaded) cache?.write(name, source, () => script.createCachedData());
  });
  return load(entry).module.exports;
}
